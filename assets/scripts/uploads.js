// A table that was uploaded or pasted. The server keeps no file, so each answer sends it again.
refugia.uploads = (() => {
  const { element } = refugia;
  /** An upload on its way to the page that takes it. */
  let offered = null;

  /** `upload` holds the `files`, the `answers` so far, and how to `undo` it. */
  async function send(panel, upload) {
    const { files, answers } = upload;
    const reply = await refugia.panels.propose(panel, "read", { files, answers });
    const place = panel.querySelector(".reading");
    panel.upload = upload;
    // A file that changes nothing leaves the way back from the one before it.
    if (reply.changes) panel.undo = upload.undo;
    if (reply.changes) panel.querySelector(".paste").hidden = true;
    place.innerHTML = reply.reading ?? "";
    const buttons = [
      reply.offer && offerButton(reply.offer, files),
      panel.undo && refugia.notices.button("undo", panel.undo),
    ];
    place.prepend(element("div", { className: "actions" }, ...buttons.filter(Boolean)));
    (place.querySelector(".open") ?? place.firstChild).scrollIntoView({ block: "nearest" });
    const last = Object.keys(answers).at(-1);
    (place.querySelector(".open select") ?? place.querySelector(`[name="${last}"]`))?.focus();
  }

  const read = (panel, files) =>
    send(panel, { files, answers: {}, undo: refugia.navigation.wayBack() });

  function offerButton({ label, route, model, query, tab, panel }, files) {
    function onclick() {
      offered = { route, panel, files };
      refugia.navigation.goToTab(route, { model, query, tab });
    }
    return element("button", { className: "button primary", onclick }, label);
  }

  document.addEventListener("change", ({ target }) => {
    const place = target.closest?.(".reading");
    if (!place) return;
    // Later questions depend on this one, so they are asked afresh.
    const menus = refugia.all("select", place);
    const settled = menus.slice(0, menus.indexOf(target) + 1);
    const panel = refugia.panels.panelOf(place);
    const answers = Object.fromEntries(settled.map(({ name, value }) => [name, value]));
    send(panel, Object.assign(panel.upload, { answers }));
  });

  function arrive(route) {
    const panel =
      offered?.route === route && document.querySelector(`[data-panel=${offered.panel}]`);
    if (panel) read(panel, offered.files);
    offered = null;
  }

  function forget(panel) {
    panel.undo = null;
    for (const outdated of refugia.all(".outcome, .reading", panel)) outdated.replaceChildren();
  }

  return { read, arrive, forget };
})();
