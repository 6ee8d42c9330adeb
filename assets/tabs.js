// The tabs of detail under the main chart.
refugia.tabs = (() => {
  const all = () => [...document.querySelectorAll("[role=tab]")];

  /** Chooses the first tab if there is none of this name. */
  function choose(name) {
    const chosen = all().find((tab) => tab.dataset.tab === name) ?? all()[0];
    for (const tab of all()) {
      tab.setAttribute("aria-selected", tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      document.getElementById(tab.getAttribute("aria-controls")).hidden = tab !== chosen;
    }
  }

  refugia.commands.tab = (tab) => {
    choose(tab.dataset.tab);
    refugia.navigation.record();
    if (tab.getBoundingClientRect().top > innerHeight - 240)
      tab.parentElement.scrollIntoView({ block: "center" });
  };

  document.addEventListener("keydown", (event) => {
    if (!event.target.matches?.("[role=tab]")) return;
    const at = all().indexOf(event.target);
    const next = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    const tab = all().at(next % all().length);
    tab.focus();
    refugia.commands.tab(tab);
  });

  /** The chosen tab's name, unless it is the first. */
  const current = () =>
    all()
      .slice(1)
      .find((tab) => tab.getAttribute("aria-selected") === "true")?.dataset.tab;

  return { choose, current };
})();
