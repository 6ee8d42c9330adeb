// Dash Pages does the routing. This tells it what a link's query does not, and keeps the address
// bar holding a link that restores the screen.
refugia.navigation = (() => {
  // Servers refuse longer request lines, so a longer link rides in the fragment, which is not sent.
  const [LONGEST_QUERY, LONGEST_ADDRESS] = [3500, 1_000_000];
  const LANGUAGE = "refugia.language";
  const { base } = document.body.dataset;
  /** The work last seen on each route and model, so that coming back loses none, even after a reload.
   * For a population it is the comparison and any refused edit, as the rest is in its profile. */
  const remembered = refugia.takeBack("work") ?? {};
  const keyOf = (place, population) => (population ? `${population} ${place}` : place);
  /** By address, the route and query that it would have had, if its page had not been left first. */
  const behind = refugia.takeBack("behind") ?? {};
  /** The address as it was last written, and the keys of the link that is being opened. */
  let [written, keys] = ["", null];
  /** `carried` is a query for the next page. `awaited` is the ticket of the visit under way. */
  let [route, language, carried, awaited] = ["", null, null, 0];
  /** `failed` is the ticket of the last visit that got no answer. */
  let [timer, recordedAt, failures, failed] = [0, 0, 0, -1];
  const MOST_RETRIES = 4;
  /** In milliseconds: between changes of address, and for an edit before its page is left. */
  const [APART, LONGEST_WAIT] = [350, 8000];

  try {
    language = localStorage.getItem(LANGUAGE);
  } catch {
    // With the store switched off, the link and the browser still give a language.
  }

  /** From a change of address until its page has arrived. The old page then writes no history. */
  const isTravelling = () => awaited !== null;

  function joined(query, keys) {
    const given = Object.entries(keys).filter(([, value]) => value);
    return [query, String(new URLSearchParams(given))].filter(Boolean).join("&");
  }

  function address(path, query) {
    if (!query || query.length > LONGEST_ADDRESS) return location.origin + base + path;
    return location.origin + base + path + (query.length > LONGEST_QUERY ? "#" : "?") + query;
  }

  /** The scenario's query, with any edits that the server has not accepted. */
  const work = () => joined(refugia.screen.state.query, { pending: refugia.edits.written() });

  /** The one that is open, unless it is the first. */
  const tab = () =>
    document.querySelector("[role=tab][aria-selected=true]:not(:first-child)")?.dataset.tab;

  const screenQuery = (lang = language) =>
    joined(work(), { tab: tab(), lang, ...refugia.presenting.linkKeys() });

  function writeAddress() {
    clearTimeout(timer);
    if (isTravelling()) return;
    recordedAt = Date.now();
    history.replaceState(refugia.populations.forHistory(), "", address(route, screenQuery()));
    written = location.href;
    delete behind[written];
  }

  /** By now it is too late to change the address, so what it lacks is set aside for `catchUp`. */
  function noteIfBehind() {
    refugia.edits.finishTyping();
    if (isTravelling()) return;
    const query = screenQuery();
    if (address(route, query) !== written || query.length > LONGEST_ADDRESS)
      behind[written] = [route, query];
  }

  /** Brings an address from the history up to date. Gives its query, if it was behind. */
  function catchUp() {
    const [path, query = null] = behind[location.href] ?? [];
    delete behind[location.href];
    if (path) history.replaceState(history.state, "", address(path, query));
    return query;
  }

  // On a slow line the old page lives on after Reload is pressed, and may outgrow that address.
  const left = refugia.takeBack("left");
  if (refugia.cameBy === "reload" && left && address(...left) !== location.href)
    behind[location.href] = left;
  // A link that is opened afresh shows just what it says.
  if (refugia.cameBy !== "navigate") carried = catchUp();
  addEventListener("pagehide", () => {
    noteIfBehind();
    // With the store full or switched off, the address still holds all but the last moment.
    refugia.setAside("behind", behind);
    refugia.setAside("work", remembered);
    refugia.setAside("left", isTravelling() ? null : [route, screenQuery()]);
  });

  /** Browsers refuse more than a few changes of address a second, and each delays a due chart. */
  function record() {
    const isChartDue = refugia.screen.state.draft || refugia.screen.isMoving();
    for (const place of [route, refugia.screen.state.model])
      remembered[keyOf(place, refugia.populations.shown())] = work();
    clearTimeout(timer);
    const wait = isChartDue ? APART : Math.max(60, recordedAt + APART - Date.now());
    timer = setTimeout(writeAddress, wait);
  }

  function visitAgain(query) {
    [carried, awaited] = [query, 0];
    refugia.notices.dismiss("carried");
    dash_clientside.set_props("revisit", { data: performance.now() });
  }

  /** `dcc.Location` follows the history, and so takes the router along. */
  const followAddress = (query) =>
    dispatchEvent(new PopStateEvent("popstate", { state: { query } }));

  /** `entry` may name the `population` to open it on, or the kept `scenario` that it is. */
  function goTo(path, query, { replace = false, ...entry } = {}) {
    refugia.edits.finishTyping();
    writeAddress();
    history[replace ? "replaceState" : "pushState"](entry, "", address(path, query));
    followAddress(query);
    if (!replace) scrollTo(0, 0);
  }

  dash_clientside.refugia.describeVisit = () => {
    const query = carried ?? location.hash.slice(1);
    keys = new URLSearchParams(`${location.search}&${query}`);
    language = keys.get("lang") ?? language;
    refugia.screen.leave();
    refugia.presenting.show(["1", "true"].includes(keys.get("present")));
    const population = refugia.populations.visiting(history.state);
    const visit = { query, population, ...refugia.lanes.envelope() };
    awaited = visit.ticket;
    document.body.classList.add("routing-busy");
    return visit;
  };

  dash_clientside.refugia.arrive = (page) => {
    if (page?.ticket === awaited) arrive(page);
    return dash_clientside.no_update;
  };

  function arrive(page) {
    if (route) document.querySelector("h1").focus({ preventScroll: true });
    [route, carried, awaited, recordedAt] = [page.route, null, null, 0];
    document.documentElement.lang = page.locale;
    refugia.separators = page.separators;
    written = location.href;
    refugia.screen.begin(page, keys);
    refugia.populations.arrive(page);
    refugia.presenting.arrive(page.slide ?? {});
    for (const notice of ["link", "undo", "export", "unsent"]) refugia.notices.dismiss(notice);
    refugia.byId("kept")?.close();
    if (page.problems.length) refugia.notices.show("link", page.problems, { error: true });
    if (page.notes?.length) refugia.notices.show("carried", page.notes);
    record();
    refugia.panels.named(page.panel)?.scrollIntoView({ block: "center" });
    refugia.drafts.restorePasted();
    refugia.uploads.arrive();
    refugia.lanes.advance();
  }

  /** The router's callback, or the shell's, has ended. */
  function routed(inputs, error) {
    if (error) {
      if (failed !== awaited) retry(error);
    } else if (inputs.length > 1 && failed !== awaited) {
      failures = 0;
      refugia.notices.dismiss("lost");
      document.body.classList.remove("routing-busy");
    }
  }

  async function retry({ status }) {
    const visit = awaited;
    const again = () => visitAgain(carried);
    failed = visit;
    if (++failures > MOST_RETRIES) {
      const extra = refugia.notices.button("tryAgain", again);
      return refugia.notices.show("lost", refugia.say("gaveUp"), { error: true, extra });
    }
    refugia.notices.show("lost", refugia.say(status === 503 ? "busy" : "lost"), { error: true });
    await refugia.transfers.untilReachable(() => awaited === visit);
    setTimeout(() => awaited === visit && again(), 1000 * 2 ** (failures - 1));
  }

  const linkOf = ({ target, ctrlKey, metaKey, shiftKey, altKey }) =>
    !(ctrlKey || metaKey || shiftKey || altKey) && target.closest?.(".masthead a, .views a, .card");
  // Before `dcc.Link` adds its entry to the history, and after.
  let [population, hasWaited] = [null, false];
  async function beforeLeaving(event) {
    const link = linkOf(event);
    if (!link) return;
    const { screen, populations } = refugia;
    // The next page must have her last edit, unless the line is down.
    if (screen.isMoving() && !(screen.state.isExample || hasWaited || isTravelling())) {
      event.preventDefault();
      event.stopPropagation();
      await screen.atRest(LONGEST_WAIT);
      hasWaited = true;
      return link.click();
    }
    hasWaited = false;
    population = link.closest(".views")
      ? populations.shown()
      : populations.onwardTo(link.pathname.slice(base.length));
    writeAddress();
  }
  document.addEventListener("click", beforeLeaving, true);
  document.addEventListener("click", (event) => {
    if (!linkOf(event)) return;
    const model = new URLSearchParams(location.search).get("model");
    history.replaceState({ population }, "");
    visitAgain(
      remembered[keyOf(model ?? location.pathname.slice(base.length), population)] ?? null,
    );
  });
  addEventListener("popstate", ({ state, isTrusted }) => {
    if (!isTrusted) return visitAgain(state?.query ?? null);
    const query = catchUp();
    noteIfBehind();
    visitAgain(query);
  });

  document.addEventListener("change", ({ target }) => {
    if (target.id !== "language") return;
    language = target.value;
    const url = new URL(isTravelling() ? location.href : address(route, screenQuery()));
    if (url.searchParams.has("lang")) url.searchParams.set("lang", language);
    history.replaceState(
      isTravelling() ? history.state : refugia.populations.forHistory(),
      "",
      url,
    );
    followAddress(isTravelling() ? carried : screenQuery());
    try {
      localStorage.setItem(LANGUAGE, language);
    } catch {
      // The choice still lasts as long as the link does.
    }
  });

  /** Opens a model's page on what is on screen, even if that is an example. */
  async function takeTo({ route: path, to }) {
    await refugia.screen.atRest();
    const population = refugia.populations.onward({ always: true });
    goTo(path, remembered[keyOf(to, population)] ?? `model=${to}`, { population });
  }
  refugia.commands.travel = ({ dataset }) => takeTo(dataset);
  refugia.commands.skip = () => document.querySelector("h1")?.focus();

  return {
    ...{ record, goTo, takeTo, routed, isTravelling, joined, tab },
    language: () => language,
    link: (lang) => address(route, screenQuery(lang)),
    /** Opens a model's view with the work last seen on it, or else with `query`. */
    goToTab(path, { model, query, tab }) {
      const { populations } = refugia;
      const isApart = populations.overview() || refugia.words().overviews[model];
      const population = isApart ? populations.onwardTo(path) : populations.shown();
      goTo(path, joined(remembered[keyOf(model, population)] ?? query, { tab }), { population });
    },
    /** Gives a function that restores the screen as it is now and, if `undoing`, its population.
     * That function gives the way forth again. */
    wayBack({ undoing = false } = {}) {
      const [path, query, entry] = [route, screenQuery(), refugia.populations.wayBack(undoing)];
      return () => {
        const forth = refugia.navigation.wayBack({ undoing });
        goTo(path, query, { replace: true, ...entry() });
        return forth;
      };
    },
    /** This page on another population, or with none on its example. */
    openOn(population) {
      const home = refugia.populationStore.homeOf(population);
      if (population && home !== refugia.populations.overview())
        return goTo(home ?? refugia.words().wayIn.split("?")[0], "", { population });
      const { model } = refugia.screen.state;
      const query = remembered[keyOf(population ? model : route, population)];
      const replace = population === refugia.populations.shown();
      const otherwise = population ? `model=${model}` : "";
      goTo(route, joined(query ?? otherwise, { tab: tab() }), { population, replace });
    },
    /** With what another tab has changed. */
    reopen() {
      refugia.edits.finishTyping();
      writeAddress();
      followAddress(screenQuery());
    },
    /** The page is about to show another population, whose work this one must not come back to. */
    forgetWork() {
      for (const place of [route, refugia.screen.state.model])
        delete remembered[keyOf(place, refugia.populations.shown())];
    },
    reload: () => visitAgain(null),
  };
})();
