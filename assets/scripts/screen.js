// The scenario on screen: what the server last accepted, and what the user has wished since.
refugia.screen = (() => {
  const { byId, lanes } = refugia;
  /** The page's `scenario` store, with its `model` and a `version` that counts the changes. */
  const state = {
    model: "",
    values: {},
    compare: [],
    query: "",
    hidden: [],
    eager: [],
    version: 0,
  };
  const [listeners, openTables, errands] = [new Set(), new Set(), []];
  let [wanted, sent, refusal] = [null, null, null];

  const storeOf = (name) => `${state.model}-${name}`;
  const unanswered = () => ({ ...sent?.changes, ...wanted?.changes });
  const isMoving = () => Boolean(wanted || sent);
  const tellControls = () => [...listeners].map((listener) => listener());
  const wishJob = (body, done) => ({
    store: storeOf("wish"),
    replyIn: storeOf("scenario"),
    body,
    done,
  });

  const live = lanes.open("live", () => {
    if (!wanted || refugia.navigation.isTravelling()) return null;
    [sent, wanted] = [wanted, null];
    return wishJob(sent, (reply) => {
      refusal = reply.error && sent.source ? { ...reply, source: sent.source } : null;
      sent = null;
      refugia.notices.refusal(refusal ? null : reply.error);
      if (!reply.error) accept(reply);
      refugia.kept.list();
      tellControls();
    });
  });

  // An errand, such as an export, waits until the sliders' last values are in.
  const errandLane = lanes.open("errand", () => (isMoving() ? null : errands.shift()));

  function want(wish) {
    const changes = "preset" in wish ? {} : { ...wanted?.changes, ...wish.changes };
    wanted = { ...wanted, source: null, stage: "rough", ...wish, changes };
    refugia.panels.waitForRest();
    refugia.navigation.record();
    lanes.advance();
    tellControls();
  }

  /** Puts the request in flight back among the wishes, as if it had not been sent. */
  function recall(more) {
    const replaced = wanted && "preset" in wanted;
    wanted = { ...sent, ...wanted, changes: replaced ? wanted.changes : unanswered(), ...more };
    sent = null;
    lanes.abandon(live);
  }

  function accept(scenario) {
    Object.assign(state, scenario, { version: state.version + 1 });
    const note = byId("preset-note");
    byId("preset").value = state.preset;
    // A preset's note stays until the next preset, or the sliders below would jump in mid-drag.
    if (state.preset !== "" && !document.querySelector(".control input:active"))
      note.textContent = state.presetNote;
    note.classList.toggle("outdated", state.preset === "");
    refugia.navigation.record();
    refugia.panels.watch();
  }

  /** Charts are drawn by the server, so a change in how they are shown asks for them again. */
  function redraw() {
    if (refugia.navigation.isTravelling()) return;
    if (state.model) want({});
    else refugia.navigation.reload();
  }

  const viewport = () => ({
    width: innerWidth,
    presenting: document.body.classList.contains("present"),
    tables: [...openTables],
  });

  matchMedia("(max-width: 900px)").addEventListener("change", redraw);
  document.addEventListener("change", ({ target }) => {
    if (target.id === "preset") want({ preset: Number(target.value) });
  });
  Object.assign(refugia.commands, {
    reset: () => want({ preset: -1 }),
    stopComparing: () => want({ compare: [] }),
    chartTable(button) {
      const { id } = button.closest(".chart");
      if (!openTables.delete(id)) openTables.add(id);
      button.setAttribute("aria-pressed", openTables.has(id));
      redraw();
    },
  });

  return {
    ...{ state, storeOf, wishJob, want, redraw, viewport, isMoving, unanswered },
    change: (changes, source) => want({ changes, source }),
    compared: () => wanted?.compare ?? sent?.compare ?? state.compare,
    refusalAt: (id) => (refusal?.source.id === id ? refusal : null),
    errand: (store, body) =>
      new Promise((done) => {
        errands.push({ store, body, done });
        lanes.advance();
      }),

    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },

    /** A slider is let go in mid-request: its last value goes straight to the final chart. */
    release({ target }) {
      if (sent?.stage === "rough" && state.draft) recall({ stage: "released" });
      // After a drag in a presentation, the arrow keys should turn slides again.
      if (viewport().presenting) target.blur();
      refugia.panels.rest();
    },

    /** The page is about to be replaced. No late answer may land on the next one. */
    leave() {
      if (sent) recall();
      if (refugia.panels.abandon() || wanted)
        dash_clientside.set_props(storeOf("wish"), { data: null });
    },

    begin({ model = "", clickable, scenario }) {
      [wanted, sent, refusal] = [null, null, null];
      if (errandLane.job?.store.startsWith(`${state.model}-`) && model !== state.model)
        lanes.abandon(errandLane);
      errands.length = 0;
      if (model !== state.model) openTables.clear();
      Object.assign(state, { model, clickable, query: "", draft: false });
      if (scenario) accept(scenario);
      tellControls();
    },
  };
})();
