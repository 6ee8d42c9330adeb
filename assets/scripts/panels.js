// The slow lane: once the sliders rest, the full answer, each panel in view, and then the doubt.
refugia.panels = (() => {
  // In milliseconds: a pause that counts as rest, and time for a chart that has come to be shown.
  const [REST, PAINTING] = [180, 30];
  const { all, lanes } = refugia;
  const inView = new WeakSet();
  let [resting, timer] = [true, 0];

  const state = () => refugia.screen.state;
  const isStale = (panel) => !panel.hidden && !panel.lasting && panel.version !== state().version;
  const isEager = (panel) => state().eager.includes(panel.dataset.panel);
  const panelOf = (part) => part.closest("[data-panel]");
  const named = (name) => all("[data-panel]").find((each) => each.dataset.panel === name);
  const report = (panel, ...parts) =>
    refugia.notices.report(panel.querySelector(".outcome"), ...parts);

  const slow = lanes.open("slow", () => {
    if (refugia.navigation.isTravelling()) return null;
    const calm = resting && !refugia.screen.isMoving();
    if (calm && state().draft) {
      if (state().stage === "rough") return fullerAnswer("released");
      // These need no more than the main chart does, and so go before the advice.
      const isQuick = (panel) => panel.matches(".beside") || isEager(panel);
      const quick = all("[data-panel]").find((p) => inView.has(p) && isStale(p) && isQuick(p));
      return quick ? contentsOf(quick) : fullerAnswer("full");
    }
    const wanted = (panel) => calm || isEager(panel);
    const due = all("[data-panel]").filter(
      (each) => inView.has(each) && isStale(each) && wanted(each),
    );
    // The one that has waited longest, so that panels which follow a drag take turns.
    if (due.length) return contentsOf(due.sort((a, b) => (a.version ?? 0) - (b.version ?? 0))[0]);
    return calm && state().doubting ? fullerAnswer("doubt") : null;
  });

  const observer = new IntersectionObserver(
    (entries) => {
      for (const entry of entries) inView[entry.isIntersecting ? "add" : "delete"](entry.target);
      lanes.advance();
    },
    { rootMargin: "0px 0px -24px 0px" },
  );

  /** Shows a bar, and after a second the time taken, until the returned function is called. */
  function working(place) {
    const bar = place.querySelector(".progress");
    let seconds = 0;
    const count = () =>
      bar.setAttribute(
        "data-elapsed",
        refugia.say(++seconds < 5 ? "seconds" : "queued", { seconds }),
      );
    const clock = setInterval(count, 1000);
    place.setAttribute("aria-busy", true);
    return () => {
      clearInterval(clock);
      bar.removeAttribute("data-elapsed");
      place.removeAttribute("aria-busy");
    };
  }

  function fullerAnswer(stage) {
    const job = refugia.screen.answerJob({ stage }, (reply) => {
      refugia.screen.complete({ ...reply, stage });
      if (stage === "released") restAfter(PAINTING);
    });
    return { ...job, patient: true, ended: working(refugia.byId("main")) };
  }

  function contentsOf(panel) {
    const { version } = state();
    return {
      store: refugia.screen.storeOf(`panel-${panel.dataset.panel}-request`),
      body: { grid: panel.grid },
      ended: working(panel),
      outlastsAStep: panel.querySelector(".grid") || isEager(panel),
      patient: true,
      done({ error, passing, lasting, grid = panel.grid, table }) {
        if (error || panel.failed)
          report(panel, { error }, passing ? refugia.screen.tryAgain() : "");
        Object.assign(panel, { version, lasting, grid, failed: error });
        if (grid && !error) refugia.editors.receive(panel, table, version);
        panel.classList.toggle("stale", isStale(panel));
        panel.classList.toggle("failed", Boolean(error));
      },
    };
  }

  function rest() {
    resting = true;
    lanes.advance();
  }

  function restAfter(milliseconds) {
    resting = false;
    clearTimeout(timer);
    timer = setTimeout(rest, milliseconds);
  }

  /** Hides what does not apply, and marks what is out of date. */
  function watch() {
    const { hidden } = state();
    for (const panel of all("[data-panel]")) {
      panel.hidden = hidden.includes(panel.dataset.panel);
      panel.classList.toggle("stale", isStale(panel));
      for (const button of all("[data-action]", panel))
        button.hidden = hidden.includes(`${panel.dataset.panel}/${button.dataset.action}`);
      observer.observe(panel);
    }
  }

  /** Asks what a button, a click or a file would change, and then makes that change, but
   * for a file's, which `uploads.js` makes.
   * `origin` is a `model.profile.Source`. Gives the reply, or nothing for a file whose page has
   * been left meanwhile. */
  async function propose(panel, request, body, origin) {
    const ended = working(panel ?? refugia.byId("main"));
    const store = refugia.screen.storeOf(request);
    const before = refugia.edits.count();
    const reply = await refugia.screen.errand(store, { ...body, panel: panel?.dataset.panel });
    ended();
    const isLeft = !panel?.isConnected || refugia.navigation.isTravelling();
    if (request === "read" && isLeft) return null;
    if (panel?.isConnected === false) return reply;
    if (reply.changes && request === "press") {
      // A button works on the table as the server knew it, and so would undo any newer typing.
      if (refugia.edits.count() !== before) return propose(panel, request, body, origin);
      if (refugia.editors.reportHeld(panel)) return reply;
    }
    if (reply.changes && request === "read") refugia.editors.forget(panel);
    if (panel && request !== "read") refugia.uploads.forget(panel);
    if (panel) report(panel, reply);
    else refugia.notices.refusal(reply.error);
    if (reply.link) follow(reply);
    if (reply.changes && request !== "read")
      refugia.screen.want({ changes: reply.changes, origin });
    return reply;
  }

  /** A button that leads to another page takes her whole population, if that page can. */
  function follow({ link: { route, query }, notes, taker, member }) {
    const { navigation, populations } = refugia;
    if (member)
      return navigation.goTo(route, `model=${member.model}`, {
        population: populations.memberOf(member),
      });
    if (taker && (populations.shown() || populations.isUnkept()))
      return navigation.takeTo({ route, to: taker });
    navigation.goTo(route, query);
    if (notes.length) refugia.notices.show("carried", notes);
  }

  /** The element, the id and the value behind the clientside callback that is running. */
  function trigger() {
    const { triggered, triggered_id: id } = dash_clientside.callback_context;
    const value = triggered.length === 1 && triggered[0].value;
    return value ? { id, value, part: refugia.byId(dash_component_api.stringifyId(id)) } : {};
  }

  dash_clientside.refugia.clickChart = () => {
    const { id, value, part } = trigger();
    if (!value) return;
    const [{ x, y, curveNumber }] = value.points;
    const [panel, trace] = [panelOf(part), part.querySelector(".js-plotly-plot").data[curveNumber]];
    const clickable = panel ? panel.dataset.clickable === "true" : state().clickable;
    dash_clientside.set_props(id, { clickData: null });
    // Of compared maps, only the first is the scenario on screen.
    if (clickable && (trace.xaxis ?? "x") === "x") propose(panel, "click", { point: [x, y] });
  };

  refugia.commands.openRow = ({ dataset }) => propose(null, "click", { point: [0, +dataset.row] });

  refugia.commands.showPanel = async ({ dataset: { tab, target } }) => {
    refugia.byId(`tab-${tab}`).click();
    await new Promise(requestAnimationFrame);
    named(target)?.scrollIntoView({ block: "start" });
  };

  refugia.commands.press = (button) => {
    const cell = button.dataset.cell && refugia.editors.chosenCell(panelOf(button));
    const [body, origin] = [
      { action: +button.dataset.action, cell },
      { kind: "button", name: button.textContent },
    ];
    if (cell !== null) propose(panelOf(button), "press", body, origin);
  };

  return {
    ...{ watch, rest, propose, panelOf, named, report, trigger },
    waitForRest() {
      if (!slow.job?.outlastsAStep) lanes.abandon(slow);
      restAfter(REST);
    },
    waitForPaint: () => restAfter(PAINTING),
    /** Tells whether anything was in flight. */
    abandon() {
      const { job } = slow;
      lanes.abandon(slow);
      return Boolean(job);
    },
  };
})();
