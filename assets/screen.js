// The scenario on screen: what has been asked for, and the answer that follows the sliders.
refugia.screen = (() => {
  const { element, write } = refugia;
  const byId = (id) => document.getElementById(id);

  /** What the server last accepted. `version` counts its changes. */
  const state = { model: "", values: {}, compare: [], query: "", version: 0, draft: false };
  let wanted = null;
  let [opening, figure, drawing] = [null, null, 0];
  let [filled, flying] = [{}, {}];
  const tasks = [];

  const asked = () => ({ model: state.model, values: state.values, compare: state.compare });

  const live = refugia.lanes.open("live", () => {
    const [page, wish] = [opening, wanted];
    opening = wanted = null;
    if (page) return page;
    if (!wish) return null;
    const body = { job: "answer", ...asked(), ...wish, signatures: refugia.controls.signatures };
    flying = wish.changes ?? {};
    const done = (answer) => {
      flying = {};
      if (answer.error) refuse(answer, wish);
      else accept(answer, body.compare);
    };
    return { body, done, wish };
  });

  // A task, such as an export, waits until the sliders' last values are in.
  const errands = refugia.lanes.open("task", () => {
    if (live.job || !tasks.length) return null;
    const { body, done } = tasks.shift();
    return { body: { ...asked(), ...body }, done };
  });

  function want(wish) {
    wanted = { ...wanted, ...wish };
    refugia.panels.stir();
    live.poke();
  }

  /** A slider is let go in mid-request: its last value goes straight to the final chart. */
  function release() {
    const wish = live.job?.wish;
    if (!wish || wish.released || !state.draft || "preset" in { ...wanted }) return;
    wanted = { ...wish, ...wanted, changes: { ...flying, ...wanted?.changes }, released: true };
    clearTimeout(drawing);
    live.overtake();
  }

  function refuse(answer, wish) {
    refugia.controls.refuse(answer, Object.keys(wish.changes ?? {}));
    refugia.kept.list();
  }

  function accept(answer, compare = []) {
    const { values, query, draft, released } = answer;
    Object.assign(state, { values, query, draft, released, version: state.version + 1 });
    state.compare = answer.compare.map((entry, i) => ({ ...entry, id: compare[i]?.id }));
    clearTimeout(drawing);
    refugia.controls.forgive();
    // The next request leaves first, so that the server computes while this answer is drawn.
    if (wanted) drawing = setTimeout(show, 0, answer);
    else show(answer);
    refugia.navigation.record(30);
    refugia.panels.outdate(answer);
  }

  /** `refining` is for a fuller answer to the same values, which may leave the chart as it is. */
  function show(answer, { refining = false } = {}) {
    Object.assign(state, { draft: answer.draft, released: answer.released });
    // The chart first: it measures text, and would lay out every change made before it.
    if (!refining || JSON.stringify(answer.figure) !== JSON.stringify(figure))
      refugia.charts.draw(byId("main-chart"), (figure = answer.figure));
    showVerdict(answer.verdict);
    showKeyFigures(answer.keyFigures);
    refugia.controls.show(answer, { ...flying, ...wanted?.changes });
    for (const [id, children] of Object.entries(answer.children)) {
      const text = JSON.stringify(children);
      if ((filled[id] ?? "[]") !== text) refugia.fill(id, children);
      filled[id] = text;
    }
  }

  function showVerdict({ text, tone, assumed }) {
    const verdict = byId("verdict");
    verdict.className = `verdict ${tone}`;
    write(verdict, text);
    write(byId("assumed"), assumed.join(" "));
  }

  function showKeyFigures(figures) {
    const list = byId("key-figures");
    if (list.children.length !== figures.length) {
      const blank = () =>
        element("div", {}, element("dt"), element("dd"), element("dd", { className: "aside" }));
      list.replaceChildren(...figures.map(blank));
    }
    figures.forEach(({ label, value, note }, i) =>
      [label, value, note].forEach((text, part) => write(list.children[i].children[part], text)),
    );
  }

  const task = (body) =>
    new Promise((done) => {
      tasks.push({ body, done });
      errands.poke();
    });

  refugia.commands.reset = () => want({ preset: -1, changes: {} });
  refugia.commands.stopComparing = () => want({ compare: [] });

  return {
    state,
    asked,
    show,
    task,
    want,
    release,
    isMoving: () => Boolean(live.job || wanted),
    compared: () => wanted?.compare ?? live.job?.body.compare ?? state.compare,
    change: (changes) => want({ changes: { ...wanted?.changes, ...changes } }),

    /** Takes the place of any wishes for the page that is being left. */
    open(body, done) {
      opening = { body: { job: "open", ...body }, done };
      live.poke();
    },

    /** Call this once a new page's skeleton is in the document. */
    begin(model, answer) {
      [wanted, filled] = [null, {}];
      clearTimeout(drawing);
      Object.assign(state, { model, values: {}, compare: [], query: "", draft: false });
      refugia.controls.signatures = {};
      refugia.panels.watch();
      if (answer) accept(answer);
    },

    /** Applies what a button, a click or an edited table proposes. Gives back the answer. */
    async propose(body) {
      const model = state.model;
      const answer = await task(body);
      if (answer.scenario) refugia.navigation.openScenario(answer.scenario);
      else if (answer.changes && state.model === model) refugia.screen.change(answer.changes);
      return answer;
    },
  };
})();
