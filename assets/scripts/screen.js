// The scenario on screen, as the server last accepted it, and the lane that sends `edits.js`'s.
refugia.screen = (() => {
  const { byId, edits, lanes } = refugia;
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
  /** `sent` is the edit in flight. A step is `hurried` if it was waiting for the one before. */
  let [sent, hurried, telling] = [null, false, 0];
  /** Values that the server has accepted in a drag, and has not yet put in the controls. */
  let slid = {};
  let [undrawn, wordsAt, chartHeight] = [null, 0, 0];
  /** In a drag the chart goes first, and the words change once in so many milliseconds. */
  const READING = 500;

  const storeOf = (name) => `${state.model}-${name}`;
  const isMoving = () => edits.waiting().length > 0;
  /** The newest value of this part of an edit that is still to be answered. */
  const newest = (part) =>
    edits
      .waiting()
      .map(part)
      .findLast((value) => value !== undefined);
  function tellControls() {
    telling = clearTimeout(telling);
    for (const listener of [...listeners]) listener();
  }
  const answerJob = (body, done) => ({
    store: storeOf("wish"),
    replyIn: storeOf("scenario"),
    body,
    done,
  });

  const live = lanes.open("live", () => {
    if (!isMoving() || refugia.navigation.isTravelling()) return null;
    sent = Object.assign(edits.waiting()[0], { sent: true });
    const { changes, table, preset, compare, stage = "rough", sliding = false } = sent;
    if (!Object.keys(slid).length) wordsAt = Date.now();
    const chart_only = sliding && Date.now() < wordsAt + READING;
    if (!chart_only) wordsAt = Date.now();
    if (sliding && !chart_only && chartHeight) limitChart(`${chartHeight}px`);
    const pace = { stage, sliding, chart_only, hurried: hurried && sliding };
    const typed = sent.source?.by === "typing";
    const mayAddACount = (table || sent.origin) && !sent.another;
    const earlier = mayAddACount ? refugia.populations.earlier() : undefined;
    return answerJob({ changes, table, preset, compare, typed, earlier, ...pace }, answered);
  });

  function answered({ figure, notes, ...reply }) {
    const [edit, isAccepted] = [sent, "values" in reply];
    sent = null;
    if (isAccepted) {
      slid = edit.sliding ? { ...slid, ...edit.changes } : {};
      edits.accepted(edit);
      const before = { ...state };
      accept(reply);
      refugia.populations.accepted(edit, before);
      refugia.navigation.record();
    } else {
      edits.refused(edit, { notes, ...reply });
      refugia.navigation.record();
    }
    // A control or a table shows its own refusal.
    if (edit.table) refugia.editors.answered(edit, { notes, ...reply });
    if (reply.passing)
      refugia.notices.show("unsent", reply.error, { error: true, extra: tryAgain() });
    else refugia.notices.refusal(edit.source?.by || edit.table ? null : reply.error);
    [undrawn, hurried] = [figure, isMoving()];
    if (!isMoving()) drawFigure();
    if (!isMoving() && edit.stage === "released") refugia.panels.waitForPaint();
    refugia.kept.list();
    if (!(edit.sliding && isAccepted)) tellControls();
  }

  /** Drawing holds up the browser, so in a drag the server is first given its next step. */
  function drawFigure() {
    if (undrawn && !refugia.navigation.isTravelling())
      dash_clientside.set_props({ chart: `${state.model}-chart` }, { figure: undrawn });
    undrawn = null;
  }

  // An errand, such as an export, waits until the sliders' last values are in.
  const errandLane = lanes.open("errand", () => {
    if (isMoving() || !errands.length) return null;
    return { ...errands.shift(), ...refugia.transfers.progress(() => lanes.cancel(errandLane)) };
  });

  function want(edit) {
    const { sliding } = edit;
    edits.add({ ...edit, late: refugia.navigation.isTravelling() });
    if (!sliding) limitChart("");
    refugia.panels.waitForRest();
    refugia.navigation.record();
    lanes.advance();
    // A slider shows its own place. Its box follows ten times a second.
    if (sliding) telling ||= setTimeout(tellControls, 100);
    else tellControls();
  }

  /** Leaves the edit in flight as if it had not been sent. */
  function recall() {
    sent.sent = false;
    sent = null;
    lanes.abandon(live);
  }

  /** For what is typed but cannot be sent yet, and for taking it back. */
  function hold(id, texts) {
    if (texts) edits.add({ source: { id, texts }, held: {} });
    else edits.discard(id);
    refugia.navigation.record();
    tellControls();
  }

  function accept(scenario) {
    Object.assign(state, { forecast: null }, scenario, { version: state.version + 1 });
    const [menu, note] = [byId("preset"), byId("preset-note")];
    // Each write, even of the same value, has the browser's autofill read every field on the page.
    if (menu.value !== String(state.preset)) menu.value = state.preset;
    // A preset's note stays until the next preset, or the sliders below would jump in mid-drag.
    if (state.preset !== "" && !document.querySelector(".control input:active"))
      note.textContent = state.presetNote;
    note.classList.toggle("outdated", state.preset === "");
    refugia.panels.watch();
  }

  /** Charts are drawn by the server, so a change in how they are shown asks for them again. */
  function redraw() {
    if (refugia.navigation.isTravelling()) return;
    if (state.model) want({ source: { id: "redraw" } });
    else refugia.navigation.reload();
  }

  // A verdict that grows and shrinks in a drag would have the chart drawn twice for each change.
  const limitChart = (height) =>
    byId(storeOf("chart-plot"))?.style.setProperty("max-height", height);
  addEventListener("resize", () => limitChart(""));

  const fitting = new ResizeObserver(([{ target, contentRect: room }]) => {
    chartHeight = room.height;
    const [plot, drawn] = [".js-plotly-plot", ".main-svg"].map((part) =>
      target.querySelector(part),
    );
    const misfit = (side) => Math.abs(drawn.getAttribute(side) - room[side]) > 1;
    if (drawn && room.height && ["width", "height"].some(misfit))
      Plotly.relayout(plot, { autosize: true });
  });

  const tryAgain = () =>
    refugia.notices.button("tryAgain", () => {
      refugia.notices.dismiss("unsent");
      edits.sendAgain();
      redraw();
    });

  const viewport = () => ({
    width: innerWidth,
    presenting: document.body.classList.contains("present"),
    slide: refugia.presenting.linkKeys().slide ?? "",
    tables: [...openTables],
  });

  /** A slider is soon set again, but a table of the user's own is not. */
  function replaceWithPreset(preset) {
    const hasTable = state.preset === "" && Object.values(state.values).some(Array.isArray);
    const kept = refugia.populations.shown();
    if (kept || hasTable || edits.written()) {
      const extra = refugia.notices.undoButton(
        refugia.say("thePreset"),
        refugia.navigation.wayBack(),
      );
      const name = refugia.populations.labelOf(kept);
      const isKept = refugia.populationStore.ids().includes(kept);
      refugia.notices.show("undo", refugia.say(isKept ? "stillKept" : "replaced", { name }), {
        extra,
      });
    }
    for (const panel of refugia.all("[data-panel]")) refugia.uploads.forget(panel);
    want({ preset, source: { id: "preset" } });
  }

  matchMedia("(max-width: 900px)").addEventListener("change", redraw);
  document.addEventListener("change", ({ target }) => {
    if (target.id === "preset") replaceWithPreset(Number(target.value));
  });
  Object.assign(refugia.commands, {
    reset: () => replaceWithPreset(-1),
    stopComparing: () => want({ compare: [] }),
    chartTable(button) {
      const { id } = button.closest(".chart");
      if (!openTables.delete(id)) openTables.add(id);
      button.setAttribute("aria-pressed", openTables.has(id));
      redraw();
    },
  });

  return {
    ...{ state, storeOf, answerJob, want, hold, redraw, tryAgain, viewport, isMoving },
    /** Once no edit or errand is waiting, or after so many milliseconds. */
    async atRest(patience = Infinity) {
      const until = Date.now() + patience;
      const isBusy = () => isMoving() || (errandLane.job && !errandLane.job.patient);
      while (isBusy() && Date.now() < until) await new Promise((done) => setTimeout(done, 20));
    },
    /** `source.by` is "sliding" in a drag, "key" for one step, and otherwise what was used. */
    change(changes, source) {
      const stage = source?.by === "key" ? "released" : "rough";
      want({ changes, source, stage, sliding: source?.by === "sliding" });
    },
    compared: () => newest(({ compare }) => compare) ?? state.compare,
    /** Dash's `request_pre` hook. */
    asking: () => undrawn && queueMicrotask(drawFigure),
    newestValue(path) {
      const unanswered = newest(({ changes }) => changes?.[path]);
      return unanswered === undefined ? slid[path] : unanswered;
    },
    /** The slow lane has brought the rest of an answer. */
    complete({ stage, draft = false, doubting = false, forecast, error, passing }) {
      Object.assign(state, { stage, draft, doubting });
      refugia.populations.forecasted(forecast);
      if (error) return refugia.notices.refusal(error, passing && tryAgain());
      slid = {};
      tellControls();
    },
    /** An export's `body` says how many of its scenarios are `ready`, and may take many steps. */
    errand: (store, body) =>
      new Promise((done) => {
        errands.push({ store, body, done, patient: "ready" in body });
        lanes.advance();
      }),

    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },

    /** A slider is let go in mid-request: its last value goes straight to the final chart. */
    release({ target }) {
      const last = edits.waiting().at(-1);
      if (sent?.sliding && last.sliding && state.rough) {
        recall();
        edits.add({ ...last, stage: "released", sliding: false });
      }
      // After a drag in a presentation, the arrow keys should turn slides again.
      if (viewport().presenting) target.blur();
      refugia.panels.rest();
    },

    /** The page is about to be replaced. No late answer may land on the next one. */
    leave() {
      if (sent) recall();
      if (refugia.panels.abandon() || isMoving())
        dash_clientside.set_props(storeOf("wish"), { data: null });
    },

    /** `keys` are those of the page's link. */
    begin({ model = "", clickable, scenario }, keys) {
      [sent, undrawn, hurried, slid] = [null, null, false, {}];
      edits.begin(model ? keys : new Map(), model === state.model);
      errands.length = 0;
      if (errandLane.job?.store.startsWith(`${state.model}-`) && model !== state.model)
        lanes[errandLane.job.patient ? "cancel" : "abandon"](errandLane);
      if (model !== state.model) openTables.clear();
      Object.assign(state, { model, clickable, query: "", draft: false, doubting: false });
      Object.assign(state, { ownData: "", isExample: false, forecast: null });
      fitting.disconnect();
      if (scenario) {
        accept(scenario);
        fitting.observe(byId(`${model}-chart-plot`));
      }
      tellControls();
    },
  };
})();
