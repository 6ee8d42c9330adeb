// Text that is not yet part of any scenario: in a paste box, or in a dialog's form. It outlasts a
// reload and a visit to another page, until it has been used.
refugia.drafts = (() => {
  const FIELDS = ".paste textarea, dialog form [name]";
  const drafts = refugia.takeBack("drafts") ?? {};
  const keyOf = (field) =>
    refugia.screen.storeOf(
      `${field.form?.id ?? refugia.panels.panelOf(field).dataset.panel}-${field.name}`,
    );

  document.addEventListener("input", ({ target }) => {
    if (target.matches(FIELDS)) drafts[keyOf(target)] = target.value;
  });
  addEventListener("pagehide", () => refugia.setAside("drafts", drafts));

  function restore(within) {
    for (const field of refugia.all(FIELDS, within)) {
      const text = drafts[keyOf(field)];
      if (!text || text === field.value) continue;
      field.value = text;
      field.closest(".paste")?.removeAttribute("hidden");
    }
  }

  return {
    restore,
    /** When a page arrives, or a tab is opened. */
    restorePasted() {
      if (!refugia.navigation.isTravelling()) refugia.all(".paste").forEach(restore);
    },
    used(within) {
      for (const field of refugia.all(FIELDS, within)) delete drafts[keyOf(field)];
    },
  };
})();
