// Stands in for `AgGrid`: fetches its library when a table is first shown (see
// components/server/dashboard.py), again if that fails, and gives it the rows of `editors.js`.
refugia.grids = (() => {
  const h = React.createElement;
  const LONGEST_PAUSE = 10_000;
  const mounted = new Map();
  let [Library, failures] = [null, 0];

  /** The library fetches a second file itself. It forgets a failure only by being run again. */
  function renewLibrary() {
    Library = React.lazy(async () => {
      const { src } = refugia.byId("grid-library").dataset;
      await new Promise((onload, fail) => {
        const onerror = () => fail(Object.assign(new Error(src), { name: "ChunkLoadError" }));
        document.head.append(refugia.element("script", { src, onload, onerror }));
      });
      const library = window.dash_ag_grid;
      window.dash_ag_grid = { ...library, AgGrid };
      return { default: library.AgGrid };
    });
  }

  class AgGrid extends React.Component {
    state = { table: {}, Library, error: null, hasFailed: false };

    static getDerivedStateFromError = (error) => ({ error, hasFailed: true });

    componentDidMount() {
      this.name = JSON.parse(this.props.id).grid;
      mounted.set(this.name, this);
    }

    componentDidCatch() {
      const retry = () => {
        if (this.state.Library === Library) renewLibrary();
        this.setState({ Library, error: null });
      };
      this.timer = setTimeout(retry, Math.min(500 * 2 ** failures++, LONGEST_PAUSE));
    }

    componentWillUnmount() {
      clearTimeout(this.timer);
      if (mounted.get(this.name) === this) mounted.delete(this.name);
    }

    render() {
      const { table, error, hasFailed } = this.state;
      if (error && error.name !== "ChunkLoadError") throw error;
      const { className, style, ...given } = { ...this.props, ...table };
      // The frame holds the table's place while the library is on its way.
      const framed = (contents) => h("div", { className, style }, contents);
      // A table that is further down the page has no columns yet, and needs no library.
      if (!given.columnDefs?.length) return framed(null);
      const words = h("p", { className: "refusal", role: "alert" }, refugia.say("noGrid"));
      // The grid skips a render that it takes for the echo of its own change.
      const own = { className: "", style: { height: "100%" }, dashRenderType: "parent" };
      const grid = h(this.state.Library, { ...given, ...own });
      return framed(error ? words : h(React.Suspense, { fallback: hasFailed && words }, grid));
    }
  }

  renewLibrary();
  window.dash_ag_grid = { AgGrid };

  return {
    /** `table` takes the grid's options, and gives its rows, columns and size. */
    fill: (id, table) =>
      mounted.get(id)?.setState((_state, props) => ({ table: table(props.dashGridOptions) })),
  };
})();
