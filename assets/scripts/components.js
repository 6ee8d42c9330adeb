// `Prose`, `Unmounted` and `Tabs`, of components/screen/widgets.py.
(() => {
  const h = React.createElement;

  refugia_components.Prose = ({ html, role }) =>
    h("div", { className: "prose", role, dangerouslySetInnerHTML: { __html: html } });

  refugia_components.Unmounted = () => null;

  refugia_components.Tabs = ({ tabs, value, label, children, setProps }) => {
    const opened = React.useRef(new Set()).current.add(value);
    const chosen = tabs.findIndex((tab) => tab.name === value);
    React.useEffect(() => {
      refugia.panels.watch();
      refugia.drafts.restorePasted();
      refugia.uploads.resume();
      refugia.navigation.record();
    }, [value]);

    function choose(index, list) {
      setProps({ value: tabs[index].name });
      list.children[index].focus();
      if (list.getBoundingClientRect().top > innerHeight - 240)
        list.scrollIntoView({ block: "center" });
    }

    function onKeyDown(event) {
      const next = { ArrowRight: chosen + 1, ArrowLeft: chosen - 1, Home: 0, End: -1 }[event.key];
      if (next === undefined) return;
      event.preventDefault();
      choose((next + tabs.length) % tabs.length, event.currentTarget);
    }

    const buttons = tabs.map(({ name, title, mark }, index) => {
      const props = {
        id: `tab-${name}`,
        role: "tab",
        tabIndex: index === chosen ? 0 : -1,
        "data-tab": name,
        "aria-selected": index === chosen,
        onClick: (event) => choose(index, event.currentTarget.parentElement),
      };
      return h("button", props, title, mark && h("small", {}, ` ${mark}`));
    });
    const sheets = tabs.map(({ name }, index) =>
      h("div", { hidden: index !== chosen }, opened.has(name) && [children].flat()[index]),
    );
    const list = h("div", { role: "tablist", "aria-label": label, onKeyDown }, ...buttons);
    return h("div", { className: "details" }, list, ...sheets);
  };
})();
