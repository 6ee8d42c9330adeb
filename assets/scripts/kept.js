// Scenarios kept in this browser. Each is a scenario file under a key of its own, so a full store
// or a damaged entry can never cost the others.
refugia.kept = (() => {
  const { byId, say } = refugia;
  const [PREFIX, ORDER] = ["refugia.scenario.", "refugia.order"];
  const tell = (...parts) => refugia.notices.report(byId("kept-outcome"), ...parts);
  const valuesOnScreen = () => JSON.stringify(refugia.screen.state.values);
  let [lastTime, named] = [0, {}];

  function entry(id) {
    const text = localStorage.getItem(id);
    try {
      const scenario = JSON.parse(text);
      if (scenario.format === 1 && typeof scenario.model === "string")
        return { id, text, scenario };
    } catch {
      // It is listed as unreadable, and can still be downloaded.
    }
    return { id, text };
  }

  function all() {
    try {
      const ids = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
      const moved = (localStorage.getItem(ORDER) ?? "").split(" ").filter((id) => ids.includes(id));
      return [...new Set([...moved, ...ids.sort()])].map(entry);
    } catch {
      return [];
    }
  }

  /** Tells whether it was stored. If not, it is offered as a file. */
  function store(id, text) {
    try {
      localStorage.setItem(id, text);
    } catch {
      const save = () => refugia.sharing.download(text, say("scenario"), "json");
      tell({ error: say("storeFull") }, refugia.notices.button("scenarioFile", save));
      return false;
    }
    list();
    return true;
  }

  const add = (scenario) => addText(JSON.stringify(scenario));

  function addText(text) {
    lastTime = Math.max(lastTime + 1, Date.now());
    const id = `${PREFIX}${lastTime}-${Math.random().toString(36).slice(2, 6)}`;
    return store(id, text) && id;
  }

  // Those that came with a link have no id, only a name.
  const isSame = (kept, other) =>
    other.id ? other.id === kept.id : other.name === kept.scenario?.name;

  function fillRow(row, kept) {
    const { scenario } = kept;
    const field = (name) => row.querySelector(`[name=${name}]`);
    const comparable = scenario?.model === refugia.screen.state.model;
    row.dataset.id = kept.id;
    const model = refugia.words().models[scenario?.model] ?? say("unreadable");
    row.firstChild.textContent = [model, scenario?.date].filter(Boolean).join(" · ");
    for (const box of [field("name"), field("note")]) {
      if (box !== document.activeElement) box.value = scenario?.[box.name] ?? "";
      box.disabled = !scenario;
    }
    const checked = comparable && refugia.screen.compared().some((other) => isSame(kept, other));
    Object.assign(field("compare"), { checked, disabled: !comparable });
    field("compare").parentElement.title = comparable ? "" : say("otherModel");
    row.querySelector("[data-command=openKept]").disabled = !scenario;
  }

  /** Rows stay in place, so that another tab's change wipes nothing that is being typed here. */
  function list() {
    if (!byId("kept")?.open) return;
    const [entries, rows] = [all(), byId("kept-list")];
    for (const row of [...rows.children])
      if (!entries.some(({ id }) => id === row.dataset.id)) row.remove();
    entries.forEach((kept, i) => {
      if (rows.children[i]?.dataset.id !== kept.id)
        rows.insertBefore(byId("kept-row").content.cloneNode(true), rows.children[i] ?? null);
      fillRow(rows.children[i], kept);
    });
  }

  function compare(kept, box) {
    const others = refugia.screen.compared().filter((other) => !isSame(kept, other));
    const count = refugia.words().mostCompared;
    if (box.checked && others.length >= count) {
      box.checked = false;
      return tell({ error: say("tooManyCompared", { count }) });
    }
    const { name = "", parameters, display } = kept.scenario;
    const values = { ...parameters, ...(display?.origin && { origin: display.origin }) };
    const compared = box.checked ? [...others, { id: kept.id, name, values }] : others;
    refugia.screen.want({ compare: compared });
    // A scenario that is on screen as it was kept is shown with this comparison from now on.
    const { id, scenario } = (isOnScreen() && named.id && entry(named.id)) || {};
    if (!scenario) return;
    const beside = compared.filter((other) => other.id !== id);
    const compare = beside.map((other) => ({ name: other.name, values: other.values }));
    store(id, JSON.stringify({ ...scenario, slide: { ...scenario.slide, compare } }));
  }

  function move(button) {
    const ids = all().map(({ id }) => id);
    const [{ id }, { by }] = [owner(button), button.dataset];
    const place = ids.indexOf(id) + Number(by);
    if (!(place in ids)) return;
    const order = ids.filter((other) => other !== id).toSpliced(place, 0, id);
    try {
      localStorage.setItem(ORDER, order.join(" "));
    } catch {
      return tell({ error: say("storeFull") });
    }
    byId("kept-list").replaceChildren();
    list();
    byId("kept-list").children[place].querySelector(`[data-by="${by}"]`).focus();
  }

  function rename(kept, { name, value }) {
    if (!store(kept.id, JSON.stringify({ ...kept.scenario, [name]: value }))) return;
    const compared = refugia.screen.compared();
    if (name !== "name" || !compared.some((other) => isSame(kept, other))) return;
    const renamed = (other) => (isSame(kept, other) ? { ...other, name: value } : other);
    refugia.screen.want({ compare: compared.map(renamed) });
  }

  const owner = (part) => entry(part.closest("li").dataset.id);

  document.addEventListener("change", ({ target }) => {
    if (target.closest?.("#kept-list"))
      (target.name === "compare" ? compare : rename)(owner(target), target);
  });

  document.addEventListener("submit", async (event) => {
    if (event.target.id !== "keep-form") return;
    event.preventDefault();
    const fields = event.target.elements;
    const name = fields.name.value.trim() || `${say("scenario")} ${all().length + 1}`;
    const naming = { name, note: fields.note.value };
    const body = {
      ...naming,
      tab: refugia.navigation.tab(),
      population: refugia.populations.sending(refugia.populations.shown()),
    };
    const reply = await refugia.screen.errand(refugia.screen.storeOf("keep"), body);
    if (reply.error) return tell(reply);
    const id = add(reply.scenario);
    if (!id) return;
    nameScreen({ ...naming, id });
    refugia.populations.holdAgainst(reply.scenario.forecast);
    event.target.reset();
    refugia.drafts.used(event.target);
    tell({ notes: [say("kept", { name })] });
  });

  /** The entries of a file from `saveAllKept`, as they were stored. Nothing for any other file. */
  function entriesIn({ base64 }) {
    try {
      const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
      const { kept } = JSON.parse(new TextDecoder().decode(bytes));
      return kept.map((each) => (typeof each === "string" ? each : JSON.stringify(each)));
    } catch {
      return null;
    }
  }

  /** Gives a note on what was done, or nothing if the store is full. */
  function restore(texts) {
    const present = new Set(all().map(({ text }) => text));
    const missing = texts.filter((text) => !present.has(text));
    const counts = { count: missing.length, known: texts.length - missing.length };
    return missing.every(addText) && say("restored", counts);
  }

  async function importFiles(files) {
    const [notes, errors] = [[], []];
    for (const file of files) {
      const texts = entriesIn(file);
      if (texts) {
        notes.push(restore(texts));
        if (notes.at(-1)) continue;
        return;
      }
      const reply = await refugia.screen.errand("import-kept", { files: [file] });
      if (reply.cancelled) return tell({ notes: [...notes, reply.error] });
      const name = reply.scenario?.name || file.name.replace(/\.json$/i, "").slice(0, 200);
      if (reply.error) errors.push(`${file.name}: ${reply.error}`);
      else if (add({ ...reply.scenario, name })) notes.push(say("kept", { name }), ...reply.notes);
      else return;
    }
    tell(errors.length ? { error: [...errors, ...notes] } : { notes });
  }

  Object.assign(refugia.commands, {
    showKept() {
      byId("kept").showModal();
      tell({});
      list();
      refugia.drafts.restore(byId("keep-form"));
      byId("keep-form").elements.name.focus();
    },
    moveKept: move,
    closeKept: () => byId("kept").close(),
    openKept(button) {
      byId("kept").close();
      refugia.presenting.open(owner(button));
    },
    downloadKept(button) {
      const { text, scenario } = owner(button);
      refugia.sharing.download(text, scenario?.name ?? "", "json");
    },
    removeKept(button) {
      const { id, text, scenario } = owner(button);
      const [{ undoButton, reversible }, name] = [refugia.notices, scenario?.name ?? ""];
      function remove() {
        localStorage.removeItem(id);
        list();
      }
      const back = reversible(() => store(id, text), remove);
      const undo = undoButton(say("theRemoval", { name }), back, (notes, b) => tell({ notes }, b));
      remove();
      tell({ notes: [say("removed", { name })] }, undo);
      undo.focus();
    },
    saveAllKept() {
      const kept = all().map(({ scenario, text }) => scenario ?? text);
      if (!kept.length) return tell({ error: say("noneKept") });
      refugia.sharing.download(JSON.stringify({ format: 1, kept }), "refugia-kept", "json");
    },
    async reportKept() {
      const scenarios = all().flatMap((kept) => kept.scenario ?? []);
      tell(scenarios.length ? {} : { error: say("noneKept") });
      if (scenarios.length)
        tell(await refugia.screen.errand("report-kept", { scenarios, ready: 0 }));
    },
  });

  addEventListener("storage", list);

  function nameScreen({ id, name, note }) {
    named = { id, name: name ?? "", note: note ?? "", values: valuesOnScreen() };
  }

  /** Whether what is on screen is still what was last kept or opened. */
  const isOnScreen = () => named.values === valuesOnScreen();
  const nameOnScreen = () => (isOnScreen() ? { name: named.name, note: named.note } : {});

  /** As `nameOnScreen`, or else the name of a kept scenario that has the very same values. */
  async function nameForExport() {
    const { model } = refugia.screen.state;
    const alike = all().flatMap(({ scenario }) => (scenario?.model === model ? scenario : []));
    if (nameOnScreen().name || !alike.length) return nameOnScreen();
    // The screen holds only what differs from the defaults, so the server fills in the rest.
    const { scenario } = await refugia.screen.errand(refugia.screen.storeOf("keep"), {});
    const values = JSON.stringify(scenario?.parameters);
    const same = alike.findLast(({ parameters }) => JSON.stringify(parameters) === values);
    return { name: same?.name ?? "", note: same?.note ?? "" };
  }
  const isKept = () => isOnScreen() && Boolean(named.id);

  return { all, list, importFiles, nameScreen, nameOnScreen, nameForExport, isKept };
})();
