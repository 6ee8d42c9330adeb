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
  let [wanted, sent, refusal, telling] = [null, null, null, 0];
  /** Values that the server has accepted in a drag, and has not yet put in the controls. */
  let slid = {};
  let [held, wordsAt, chartHeight] = [null, 0, 0];
  /** In a drag the chart goes first, and the words change once in so many milliseconds. */
  const READING = 500;

  const storeOf = (name) => `${state.model}-${name}`;
  const unanswered = () => ({ ...sent?.changes, ...wanted?.changes });
  const isMoving = () => Boolean(wanted || sent);
  function tellControls() {
    telling = clearTimeout(telling);
    for (const listener of [...listeners]) listener();
  }
  const wishJob = (body, done) => ({
    store: storeOf("wish"),
    replyIn: storeOf("scenario"),
    body,
    done,
  });

  const live = lanes.open("live", () => {
    if (!wanted || refugia.navigation.isTravelling()) return null;
    [sent, wanted] = [wanted, null];
    if (!Object.keys(slid).length) wordsAt = Date.now();
    sent.chart_only = sent.sliding && Date.now() < wordsAt + READING;
    if (!sent.chart_only) wordsAt = Date.now();
    if (sent.sliding && !sent.chart_only && chartHeight) limitChart(`${chartHeight}px`);
    return wishJob(sent, ({ figure, ...reply }) => {
      const { sliding, changes, source, stage } = sent;
      const smooth = sliding && !reply.error && !refusal;
      refusal = reply.error && source ? { ...reply, source } : null;
      if (!reply.error) slid = sliding ? { ...slid, ...changes } : {};
      sent = null;
      refugia.notices.refusal(refusal ? null : reply.error);
      if (!reply.error) accept(reply);
      held = figure;
      if (!wanted) drawHeldFigure();
      if (!wanted && stage === "released") refugia.panels.waitForPaint();
      refugia.kept.list();
      if (wanted?.sliding) wanted.hurried = true;
      if (!smooth) tellControls();
    });
  });

  /** Drawing holds up the browser, so in a drag the server is first given its next step. */
  function drawHeldFigure() {
    if (held && !refugia.navigation.isTravelling())
      dash_clientside.set_props({ chart: `${state.model}-chart` }, { figure: held });
    held = null;
  }

  // An errand, such as an export, waits until the sliders' last values are in.
  const errandLane = lanes.open("errand", () => {
    if (isMoving() || !errands.length) return null;
    return { ...errands.shift(), ...refugia.transfers.progress(() => lanes.cancel(errandLane)) };
  });

  function want(wish) {
    const changes = "preset" in wish ? {} : { ...wanted?.changes, ...wish.changes };
    const sliding = wish.source?.by === "sliding" && (wanted?.sliding ?? true);
    wanted = { ...wanted, source: null, stage: "rough", ...wish, changes, sliding };
    if (!sliding) limitChart("");
    refugia.panels.waitForRest();
    refugia.navigation.record();
    lanes.advance();
    // A slider shows its own place. Its box follows ten times a second.
    if (sliding) telling ||= setTimeout(tellControls, 100);
    else tellControls();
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
    const [menu, note] = [byId("preset"), byId("preset-note")];
    // Each write, even of the same value, has the browser's autofill read every field on the page.
    if (menu.value !== String(state.preset)) menu.value = state.preset;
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

  const tryAgain = () => refugia.notices.button("tryAgain", redraw);

  const viewport = () => ({
    width: innerWidth,
    presenting: document.body.classList.contains("present"),
    slide: refugia.presenting.linkKeys().slide ?? "",
    tables: [...openTables],
  });

  /** A slider is soon set again, but a table of the user's own is not. */
  function replaceWithPreset(preset) {
    if (state.preset === "" && Object.values(state.values).some(Array.isArray)) {
      const extra = refugia.notices.button("undo", refugia.navigation.wayBack());
      refugia.notices.show("undo", refugia.say("replaced"), { extra });
    }
    for (const panel of refugia.all("[data-panel]")) refugia.uploads.forget(panel);
    want({ preset });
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
    ...{ state, storeOf, wishJob, want, redraw, tryAgain, viewport, isMoving, unanswered },
    change: (changes, source) => want({ changes, source }),
    compared: () => wanted?.compare ?? sent?.compare ?? state.compare,
    /** Dash's `request_pre` hook. */
    asking: () => held && queueMicrotask(drawHeldFigure),
    newestValue: (path) => ({ ...slid, ...unanswered() })[path],
    /** The slow lane has brought the rest of an answer. */
    complete({ stage, draft = false, doubting = false, error, passing }) {
      Object.assign(state, { stage, draft, doubting });
      if (error) return refugia.notices.refusal(error, passing && tryAgain());
      slid = {};
      tellControls();
    },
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
      if (sent?.stage === "rough" && state.rough)
        recall({ stage: "released", sliding: false, hurried: false });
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
      [wanted, sent, refusal, held, slid] = [null, null, null, null, {}];
      if (errandLane.job?.store.startsWith(`${state.model}-`) && model !== state.model)
        lanes.abandon(errandLane);
      errands.length = 0;
      if (model !== state.model) openTables.clear();
      Object.assign(state, { model, clickable, query: "", draft: false, doubting: false });
      fitting.disconnect();
      if (scenario) {
        accept(scenario);
        fitting.observe(byId(`${model}-chart-plot`));
      }
      tellControls();
    },
  };
})();
