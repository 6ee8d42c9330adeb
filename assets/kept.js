// Scenarios kept in this browser. Each is a scenario file under a key of its own, so a full store
// or a damaged entry can never cost the others.
refugia.kept = (() => {
  const { element, say } = refugia;
  const PREFIX = "refugia.scenario.";
  const byId = (id) => document.getElementById(id);
  const tell = (...parts) => refugia.notices.report(byId("kept-outcome"), ...parts);
  let lastId = 0;
  /** The kept scenario that was last on screen, and the link that it had then. */
  let named = {};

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
      return Object.keys(localStorage)
        .filter((key) => key.startsWith(PREFIX))
        .sort()
        .map(entry);
    } catch {
      return [];
    }
  }

  /** Tells whether it was stored. If not, it is offered as a file. */
  function store(id, text) {
    try {
      localStorage.setItem(id, text);
      return true;
    } catch {
      const onclick = () => refugia.download(text, say("scenario"), "json");
      tell(
        { error: say("storeFull") },
        element("button", { className: "button", onclick }, say("scenarioFile")),
      );
      return false;
    }
  }

  function add(scenario) {
    lastId = Math.max(lastId + 1, Date.now());
    return store(
      `${PREFIX}${lastId}-${Math.random().toString(36).slice(2, 6)}`,
      JSON.stringify(scenario),
    );
  }

  // Those that came with a link have no id, only a name.
  const isSame = ({ id, scenario }, other) =>
    other.id ? other.id === id : other.name === scenario?.name;

  function row(kept) {
    const item = byId("kept-row").firstElementChild.cloneNode(true);
    const { scenario } = kept;
    const field = (name) => item.querySelector(`[name=${name}]`);
    const comparable = scenario?.model === refugia.screen.state.model;
    item.dataset.id = kept.id;
    item.querySelector(".kicker").textContent =
      refugia.frame.modelTitles[scenario?.model] ?? say("unreadable");
    for (const name of ["name", "note"])
      Object.assign(field(name), { value: scenario?.[name] ?? "", disabled: !scenario });
    field("compare").checked =
      comparable && refugia.screen.compared().some((other) => isSame(kept, other));
    field("compare").disabled = !comparable;
    if (!comparable) field("compare").parentElement.title = say("otherModel");
    item.querySelector("[data-command=openKept]").disabled = !scenario;
    return item;
  }

  function list() {
    if (!byId("kept").open) return;
    const rows = all().map(row);
    byId("kept-list").replaceChildren(
      ...(rows.length ? rows : [element("li", { className: "aside" }, say("noneKept"))]),
    );
  }

  function compare(kept, box) {
    const others = refugia.screen.compared().filter((other) => !isSame(kept, other));
    if (box.checked && others.length >= refugia.frame.maxCompared) {
      box.checked = false;
      return tell({ error: say("tooManyCompared", { count: refugia.frame.maxCompared }) });
    }
    const { name = "", parameters: values = {} } = kept.scenario;
    refugia.screen.want({
      compare: box.checked ? [...others, { id: kept.id, name, values }] : others,
    });
  }

  function rename(kept, field) {
    if (!store(kept.id, JSON.stringify({ ...kept.scenario, [field.name]: field.value }))) return;
    const compared = refugia.screen.compared();
    if (field.name !== "name" || !compared.some((other) => isSame(kept, other))) return;
    refugia.screen.want({
      compare: compared.map((other) =>
        isSame(kept, other) ? { ...other, name: field.value } : other,
      ),
    });
  }

  const owner = (part) => entry(part.closest("li").dataset.id);

  document.addEventListener("change", ({ target }) => {
    if (target.closest?.("#kept-list"))
      (target.name === "compare" ? compare : rename)(owner(target), target);
  });

  document.addEventListener("submit", async (event) => {
    event.preventDefault();
    const form = event.target;
    const name = form.elements.name.value.trim() || `${say("scenario")} ${all().length + 1}`;
    const answer = await refugia.screen.task({
      job: "scenario",
      name,
      note: form.elements.note.value,
    });
    if (answer.error) return tell(answer);
    if (!add(answer.scenario)) return;
    named = { name, note: answer.scenario.note, text: JSON.stringify(refugia.screen.state.values) };
    form.reset();
    list();
    tell({ notes: [say("kept", { name })] });
  });

  refugia.pickers.importKept = async (_picker, files) => {
    const [notes, errors] = [[], []];
    for (const file of files) {
      const encoded = await refugia.sharing.encode([file]);
      const answer = encoded.error
        ? encoded
        : await refugia.screen.task({ job: "import", ...encoded });
      if (answer.error) {
        errors.push(`${file.name}: ${answer.error}`);
        continue;
      }
      const name = answer.scenario.name || file.name.replace(/\.json$/i, "").slice(0, 200);
      if (!add({ ...answer.scenario, name })) return list();
      notes.push(say("kept", { name }), ...answer.notes);
    }
    list();
    tell({ error: [...errors, ...(errors.length ? notes : [])].join("\n"), notes });
  };

  Object.assign(refugia.commands, {
    showKept() {
      byId("kept").showModal();
      tell({});
      list();
      byId("keep-form").elements.name.focus();
    },
    closeKept: () => byId("kept").close(),
    openKept(button) {
      const { id, scenario } = owner(button);
      byId("kept").close();
      refugia.navigation.openScenario(scenario, { id, name: scenario.name, note: scenario.note });
    },
    downloadKept(button) {
      const { text, scenario } = owner(button);
      refugia.download(text, scenario?.name ?? "", "json");
    },
    removeKept(button) {
      const { id, text, scenario } = owner(button);
      const onclick = () => store(id, text) && (list(), tell({}));
      const undo = element("button", { className: "button", onclick }, say("undo"));
      localStorage.removeItem(id);
      list();
      tell({ notes: [say("removed", { name: scenario?.name ?? "" })] }, undo);
      undo.focus();
    },
    async reportKept() {
      const scenarios = all().flatMap((kept) => kept.scenario ?? []);
      if (!scenarios.length) return tell({ error: say("noneKept") });
      tell({ notes: [say("working")] });
      tell(await refugia.sharing.save({ job: "report", scenarios }, "refugia"));
    },
  });

  addEventListener("storage", list);

  /** The name and note of what is on screen, as long as it is still what was kept. */
  function nameOnScreen() {
    const { name, note, text } = named;
    return text === JSON.stringify(refugia.screen.state.values) ? { name, note } : {};
  }

  const opened = ({ name, note }) =>
    (named = {
      name: name ?? "",
      note: note ?? "",
      text: JSON.stringify(refugia.screen.state.values),
    });

  return { all, list, nameOnScreen, opened };
})();
