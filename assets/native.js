// Draws the markup that the server sends. It is kept out of Dash's store, where each of a page's
// hundreds of elements would be told of every request: that took a third of a slider step.
window.refugia_components = (() => {
  const h = (...parts) => React.createElement(...parts);
  const setters = new Map();
  const aligned = (numeric, column) => (numeric[column] ? "numeric" : undefined);
  let pages = 0;

  /** Those of components/elements.py. */
  const own = {
    Native: ({ tag, attributes, children }) => h(tag, attributes, ...drawAll(children)),

    Icon: ({ path }) =>
      h(
        "svg",
        { className: "icon", viewBox: "0 0 24 24", "aria-hidden": true },
        h("path", { d: path }),
      ),

    Table({ title, headings, rows, numeric }) {
      const line = (tag, cells, key) =>
        h(
          "tr",
          { key },
          ...cells.map((cell, i) => h(tag, { className: aligned(numeric, i) }, cell)),
        );
      return h(
        "table",
        null,
        title ? h("caption", null, title) : null,
        h("thead", null, line("th", headings)),
        h(
          "tbody",
          null,
          rows.map((row, i) => line("td", row, i)),
        ),
      );
    },
  };

  /** An element with an id, whose children `refugia.fill` can replace. */
  function Slot({ tag, attributes, given }) {
    const [filled, fill] = React.useState(null);
    React.useLayoutEffect(() => {
      setters.set(attributes.id, fill);
      return () => setters.get(attributes.id) === fill && setters.delete(attributes.id);
    }, []);
    return h(tag, attributes, ...drawAll(filled ?? given));
  }

  function draw(node) {
    if (!node?.namespace) return node;
    const { children, ...attributes } = node.props;
    if (node.namespace === "refugia_components") return h(own[node.type], node.props);
    if (node.namespace !== "dash_html_components") {
      return h(
        React.Suspense,
        null,
        h(window[node.namespace][node.type], { ...node.props, setProps() {} }),
      );
    }
    const tag = node.type.toLowerCase();
    if (!attributes.id) return h(tag, attributes, ...drawAll(children));
    return h(Slot, { key: attributes.id, tag, attributes, given: children });
  }

  const drawAll = (children) => [children ?? []].flat().map(draw);

  /** Replaces an element's children, and returns once they are in the document. */
  refugia.fill = (id, children) => ReactDOM.flushSync(() => setters.get(id)(children));

  return {
    /** The one component in Dash's layout. Being mounted tells that Dash is ready. */
    Page() {
      const [tree, setTree] = React.useState(null);
      React.useEffect(() => {
        setters.set("page", setTree);
        setTimeout(refugia.navigation.start);
      }, []);
      return React.useMemo(() => h("div", { id: "page", key: pages++ }, draw(tree)), [tree]);
    },
  };
})();
