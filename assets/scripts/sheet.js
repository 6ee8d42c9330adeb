// A population's name in the header, and its sheet. components/screen/sheet.py draws the sheet.
refugia.sheet = (() => {
  const { populations, populationStore: store, say } = refugia;
  const h = React.createElement;
  const dialog = refugia.element("dialog", { id: "sheet-of-population" });
  dialog.setAttribute("aria-labelledby", "sheet-title");
  document.body.append(dialog);
  /** The id of the one in the sheet, and whether the page behind it is out of date. */
  let [open, isPageBehind] = [null, false];

  const tell = (...parts) => refugia.notices.report(dialog.querySelector(".outcome"), ...parts);
  const errand = (...parts) => refugia.screen.errand(...parts);
  const mayKeep = () =>
    Boolean(refugia.screen.state.model) && store.read(populations.shown())?.isExample !== false;

  /** The table of species that the population on screen was opened from, if it is still kept. */
  function tableAbove() {
    const table = store.read(populations.shown())?.table;
    return store.read(table) ? table : null;
  }

  /** Buttons stay in place, or the edit that a press sends would take them from under it. */
  function replaceChanged(old, fresh) {
    const isFrame = fresh.matches(".frame, .dialog-heading, .actions");
    if (isFrame && old.children.length === fresh.children.length)
      for (const [i, child] of [...fresh.children].entries())
        replaceChanged(old.children[i], child);
    else if (!(fresh.matches("button, label") && old.isEqualNode(fresh))) old.replaceWith(fresh);
  }

  /** What is being typed stays, with its place, since edits are answered while she goes on. */
  function draw(html) {
    const typing = dialog.contains(document.activeElement) && document.activeElement;
    const isUnsent = typing?.type === "text" && typing.value !== typing.sent;
    const fresh = refugia.element("div", { innerHTML: html }).firstChild;
    if (dialog.firstChild) replaceChanged(dialog.firstChild, fresh);
    else dialog.append(fresh);
    for (const box of refugia.all("input[type=text]", dialog)) box.sent = box.value;
    if (!dialog.open) return dialog.showModal();
    const again = [...dialog.querySelectorAll("input, select, button")].find(
      (each) => typing && ["name", "id"].some((key) => each[key] && each[key] === typing[key]),
    );
    if (!typing?.isConnected) (again ?? dialog.querySelector("button")).focus();
    if (isUnsent && again) again.value = typing.value;
    if (again?.type === "text") again.setSelectionRange(typing.selectionStart, typing.selectionEnd);
  }

  async function ask(id, edit) {
    const population = populations.sending(id);
    const ids = [...new Set([...store.ids(), population?.id ?? []].flat())];
    const listed = Object.fromEntries(ids.map((each) => [each, populations.labelOf(each)]));
    const choices = { listed, current: population?.id ?? "", may_keep: mayKeep() };
    let reply = await errand("sheet", { population, edit, ...choices });
    if (reply.error && edit)
      return dialog.open ? tell(reply) : refugia.notices.refusal(reply.error);
    // Even a damaged one must leave a way to the others.
    if (reply.error) reply = { ...(await errand("sheet", choices)), error: reply.error };
    if (!reply.html) return refugia.notices.refusal(reply.error);
    const isEdit = Boolean(edit);
    if (reply.profile && !populations.caughtUp(population, reply.profile, { isEdit }))
      return ask(id, edit);
    isPageBehind ||= isEdit && edit.note === undefined;
    if (id !== open || (isEdit && !dialog.open)) return;
    if (isEdit && listed[id] !== populations.labelOf(id)) return ask(id);
    draw(reply.html);
    if (reply.error) tell(reply);
  }

  /** One at a time, so that each edit is made on the one before. */
  let queue = Promise.resolve();
  function inTurn(work) {
    queue = queue.then(work, work);
    return queue;
  }
  const show = (edit, id = open) => inTurn(() => ask(id, edit));

  function choose(id) {
    [open, isPageBehind] = [id, true];
    if (!store.read(id)?.isExample) store.use(id);
    return show();
  }

  function editOf(box) {
    const row = box.closest(".row");
    const { note, path } = box.dataset;
    if (note) return { path: note, note: box.value };
    const values = refugia.all("[data-path]", row).map((each) => {
      if (each.type === "checkbox") return each.checked;
      if (!each.inputMode) return each.value;
      const scale = { percent: "percent" in each.dataset, offset: Number(each.dataset.offset) };
      return refugia.controls.parsed(scale, each.value);
    });
    const ends = values.every((value) => value === null) ? null : values;
    return { model: row.dataset.model, path, value: values.length > 1 ? ends : values[0] };
  }

  function send(box) {
    box.sent = box.value;
    show(editOf(box));
  }

  async function openFile(file) {
    const error = refugia.sharing.tooLarge([file]);
    if (error) return tell({ error });
    const files = [await refugia.sharing.encoded(file)];
    const reply = await errand("open-population", { files });
    if (reply.error) return tell({ error: `${file.name}: ${reply.error}` });
    const { values, example } = reply.profile;
    const name = values.population ?? example;
    await choose(store.add({ profile: reply.profile, name, isExample: false }));
    tell({ notes: [say("kept", { name: populations.labelOf(open) })] });
  }

  dialog.addEventListener("change", ({ target }) => {
    if (target.id === "sheet-switch") choose(target.value || null);
    else if (target.type === "file") {
      openFile(target.files[0]);
      target.value = "";
    } else if (target.type !== "text") send(target);
  });
  // Enter also confirms an assumed value, which has not changed.
  dialog.addEventListener("keydown", ({ key, target }) => {
    if (key === "Enter" && target.type === "text") send(target);
  });
  dialog.addEventListener("focusout", ({ target }) => {
    // A box that is only being redrawn is no longer connected by then.
    if (target.type === "text" && target.value !== target.sent)
      queueMicrotask(() => target.isConnected && send(target));
  });
  dialog.addEventListener("close", () =>
    inTurn(() => {
      if (isPageBehind && refugia.screen.state.model) refugia.navigation.openOn(open);
      isPageBehind = false;
    }),
  );

  async function save(id) {
    const model = id === populations.shown() ? refugia.screen.state.model : "";
    const reply = await errand("save-population", { population: populations.sending(id), model });
    if (reply.error && dialog.open) tell(reply);
    else refugia.notices.refusal(reply.error);
  }

  function leaveFor(...place) {
    dialog.close();
    inTurn(() => {
      isPageBehind = false;
      refugia.navigation.goTo(...place);
    });
  }

  Object.assign(refugia.commands, {
    async showSheet() {
      await refugia.screen.atRest();
      open = populations.onward();
      show();
    },
    closeSheet: () => dialog.close(),
    keepPopulation() {
      store.update(populations.shown(), () => ({ isExample: false }));
      open = populations.shown() ?? populations.keepScreen();
      store.use(open);
      show();
    },
    newPopulation: () => choose(store.add({ isExample: false })),
    async copyPopulation() {
      const value = say("copyOf", { name: populations.nameOf(open) }).slice(0, 100);
      await queue;
      await choose(store.add({ ...store.read(open), queries: {}, isExample: false }));
      show({ path: "population", value });
    },
    async deletePopulation() {
      const [id, record, name] = [open, store.read(open), populations.labelOf(open)];
      const { undoButton, reversible } = refugia.notices;
      function remove() {
        store.remove(id);
        return choose(store.ids().at(-1) ?? null);
      }
      await remove();
      const back = reversible(() => choose(store.add(record, id)), remove);
      const undo = undoButton(say("theRemoval", { name }), back, (notes, b) => tell({ notes }, b));
      tell({ notes: [say("removed", { name })] }, undo);
      undo.focus();
    },
    savePopulation: () => inTurn(() => save(open)),
    editPart: ({ dataset: { route, model, tab } }) =>
      leaveFor(route, String(new URLSearchParams({ model, tab })), { population: open }),
    backToPopulation() {
      const id = tableAbove() ?? populations.current();
      if (id) refugia.navigation.openOn(id);
      else refugia.navigation.goTo(...refugia.words().wayIn.split("?"));
    },
  });

  function label(part) {
    const [id, { model, population, isExample }] = [populations.current(), refugia.screen.state];
    if (part === "way-back") {
      if (model && tableAbove()) return say("backTo", { name: populations.labelOf(tableAbove()) });
      if (!model || populations.shown()) return "";
      if (id) return say("backTo", { name: populations.labelOf(id) });
      return isExample && !populations.overview() && say("startOwn");
    }
    if (populations.isUnkept())
      return say("notKept", { name: population || say("unnamedPopulation") });
    if (!id) return say("yourPopulation");
    const name = populations.labelOf(id);
    return store.read(id)?.isExample ? say("notKept", { name }) : name;
  }

  refugia_components.Population = ({ part }) => {
    const text = React.useSyncExternalStore(store.subscribe, () => label(part));
    const [command, title] =
      part === "name" ? ["showSheet", say("openSheet")] : ["backToPopulation"];
    const props = { type: "button", id: `population-${part}`, title, "data-command": command };
    return text && h("button", { ...props, className: "button" }, h("span", {}, text));
  };

  return { save };
})();
