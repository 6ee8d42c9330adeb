// A table that was uploaded or pasted. The server keeps no file, so each answer sends it again.
refugia.uploads = (() => {
  const { element } = refugia;
  /** The upload that is in flight or has open questions, with the `model` and `panel` it is for. */
  let unfinished = refugia.takeBack("upload");
  if (refugia.cameBy === "navigate") unfinished = null;
  /** Whether it is to be sent once its panel is there: after a reload, or from another page. */
  let isDue = true;

  /** Whether other answers can redo it from where it began: nothing has been edited since. */
  const canBeRedone = ({ edits }) => edits === refugia.edits.count();

  /** Another kept population, if the table names it or holds its counts. Next year's file must go
   * there, and not start a second one. */
  function ownerOf({ changes, words = [], another }) {
    const { populations, populationStore: store, screen } = refugia;
    const others = store
      .ids()
      .filter((id) => id !== populations.shown() && store.homeOf(id) === populations.overview());
    const here = screen.state.values.population ?? "";
    const names = changes?.population ? [changes.population] : words;
    const named = others.filter((id) => names.includes(store.read(id).name));
    const isOne = new Set(named.map(populations.nameOf)).size === 1;
    const isHere = changes?.population
      ? names[0] === here
      : names.some((name) => here.includes(name));
    if (isOne && !isHere) return named[0];
    const rows = new Set(changes?.counts?.map(String));
    const isWithin = ({ counts = [] }) =>
      counts.length > 2 && counts.every((row) => rows.has(String(row)));
    return another && others.find((id) => isWithin(store.read(id).profile.values ?? {}));
  }

  /** `upload` holds the `files`, the `answers` so far, and how to `undo` it. Once in use it has the
   * values `before` it, the count of `edits` after it, and whether it `hasBegun` a population. */
  async function send(panel, upload) {
    const { files, answers } = upload;
    const sent = { model: refugia.screen.state.model, panel: panel.dataset.panel, files, answers };
    [unfinished, isDue] = [sent, false];
    const name = files
      .map((file) => file.name)
      .join(", ")
      .slice(0, 200);
    const { before, hasBegun } = canBeRedone(upload) ? upload : {};
    const origin = { kind: name ? "file" : "pasted", name };
    const reply = await refugia.panels.propose(panel, "read", { files, answers, before });
    if (!reply) {
      isDue = unfinished === sent;
      return resume();
    }
    const owner = ownerOf(reply);
    if (owner) {
      const { population: _same, "further-years": _added, ...others } = answers;
      [unfinished, isDue] = [{ ...sent, answers: others }, true];
      refugia.navigation.openOn(owner);
      const name = refugia.populations.labelOf(owner);
      return refugia.notices.show("begun", refugia.say("ownedBy", { name }));
    }
    const place = panel.querySelector(".reading");
    panel.upload = upload;
    refugia.notices.dismiss("undone");
    // A file that changes nothing leaves the way back from the one before it.
    if (reply.changes) {
      panel.undo = refugia.notices.undoButton(useOf(files), upload.undo);
      const [{ changes, another }, { screen, edits }] = [reply, refugia];
      Object.assign(upload, {
        before: before ?? screen.state.values,
        hasBegun: hasBegun || another,
      });
      screen.want({ changes, origin, another: hasBegun ? undefined : another });
      upload.edits = edits.count();
      panel.querySelector(".paste").hidden = true;
      refugia.drafts.used(panel);
    }
    place.innerHTML = reply.reading ?? "";
    if (unfinished === sent && !place.querySelector(".open")) unfinished = null;
    const buttons = [reply.offer && offerButton(reply.offer, files), panel.undo];
    place.prepend(element("div", { className: "actions" }, ...buttons.filter(Boolean)));
    (place.querySelector(".open") ?? place.firstChild).scrollIntoView({ block: "nearest" });
    const last = Object.keys(answers).at(-1);
    const next = place.querySelector(".open :is(input, select)");
    (next ?? place.querySelector(`[name="${last}"]`))?.focus();
  }

  function useOf([{ name }, ...others]) {
    if (others.length) return refugia.say("theFiles", { count: others.length + 1 });
    return refugia.say(name ? "theFile" : "thePaste", { name: name.slice(0, 60) });
  }

  /** Lists the choices that hold every word typed, whatever their case and accents. */
  document.addEventListener("input", ({ target }) => {
    if (!target.matches?.(".reading [type=search]")) return;
    const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
    const [menu, words] = [target.nextElementSibling, plain(target.value).split(/\s+/)];
    menu.every ??= [...menu.options].filter((option) => option.value);
    menu.chosen ??= menu.value;
    const found = menu.every.filter(({ text }) => words.every((w) => plain(text).includes(w)));
    const count = refugia.say("matches", { count: found.length });
    menu.replaceChildren(element("option", { value: "", disabled: true }, count), ...found);
    menu.size = target.value ? Math.min(found.length + 1, 8) : 0;
    menu.value = found.some(({ value }) => value === menu.chosen) ? menu.chosen : "";
  });

  const read = (panel, files, answers = {}) =>
    send(panel, { files, answers, undo: refugia.navigation.wayBack({ undoing: true }) });

  function offerButton({ label, route, model, query, tab, panel }, files) {
    function onclick() {
      [unfinished, isDue] = [{ model, panel, files }, true];
      refugia.navigation.goToTab(route, { model, query, tab });
    }
    return element("button", { className: "button primary", onclick }, label);
  }

  document.addEventListener("change", ({ target }) => {
    const place = target.closest?.(".reading");
    if (!place || !target.matches("select")) return;
    const panel = refugia.panels.panelOf(place);
    const { upload } = panel;
    if (target.matches(".role")) {
      upload.answers = { ...upload.answers, [target.name]: target.value };
      return send(panel, upload);
    }
    // Later questions depend on this one, so they are asked afresh.
    const menus = refugia.all(".questions select", place);
    const settled = menus.slice(0, menus.indexOf(target) + 1).filter(({ value }) => value);
    // Those that are asked only once have no menu. They hold until the table is used anew.
    const holds = (name) =>
      !menus.some((menu) => menu.name === name) &&
      (target.closest(".open") || canBeRedone(upload) || /^(column|row)-/.test(name));
    const earlier = Object.entries(upload.answers).filter(([name]) => holds(name));
    const answers = Object.fromEntries([
      ...earlier,
      ...settled.map(({ name, value }) => [name, value]),
    ]);
    send(panel, Object.assign(upload, { answers }));
  });

  function resume() {
    const isHere = isDue && unfinished?.model === refugia.screen.state.model;
    const panel = isHere && refugia.panels.named(unfinished.panel);
    if (!panel || refugia.navigation.isTravelling()) return;
    if (unfinished.files) return read(panel, unfinished.files, unfinished.answers);
    refugia.panels.report(panel, { error: refugia.say("uploadCutOff") });
    unfinished = null;
  }

  function arrive() {
    isDue ||= unfinished?.model !== refugia.screen.state.model;
    resume();
  }

  addEventListener("pagehide", () => {
    if (!refugia.setAside("upload", unfinished))
      refugia.setAside("upload", { ...unfinished, files: null });
  });

  function forget(panel) {
    panel.undo = null;
    if (panel.querySelector(".reading .open")) unfinished = null;
    for (const outdated of refugia.all(".outcome, .reading", panel)) outdated.replaceChildren();
  }

  return { read, arrive, resume, forget };
})();
