// The few React components that Dash lacks. See components/elements.py.
window.refugia_components = (() => {
  const h = (...parts) => React.createElement(...parts);
  const aligned = (numeric, column) => (numeric[column] ? "numeric" : undefined);

  return {
    Native: ({ tag, attributes, children }) => h(tag, attributes, children ?? undefined),

    Icon: ({ path }) =>
      h("svg", { className: "icon", viewBox: "0 0 24 24", "aria-hidden": true }, h("path", { d: path })),

    Table({ title, headings, rows, numeric }) {
      const line = (tag, cells, key) =>
        h("tr", { key }, ...cells.map((cell, i) => h(tag, { className: aligned(numeric, i) }, cell)));
      return h(
        "table",
        null,
        title ? h("caption", null, title) : null,
        h("thead", null, line("th", headings)),
        h("tbody", null, rows.map((row, i) => line("td", row, i))),
      );
    },

    /** Shows nothing; being mounted tells that Dash is ready. */
    Start() {
      React.useEffect(() => void setTimeout(refugia.navigation.start), []);
      return null;
    },
  };
})();
