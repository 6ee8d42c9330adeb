// Which population the page shows, and noting each edit to it. See docs/populations.md.
// That is part of a history entry and never of an address, so no link can write to a population.
refugia.populations = (() => {
  const { populationStore: store, say } = refugia;
  /** In milliseconds: for gathering a drag's steps, and before another tab's edits are shown. */
  const [GATHERING, QUIET] = [300, 1000];
  /** The id of the one on screen, and the kept `scenario` if that is what was opened. */
  let [shown, scenario, lastTable] = [null, null, null];
  /** What the visit under way was sent, and the edit that is not in the store yet. */
  let [sent, gathered, writing, refreshing] = [null, null, 0, 0];
  /** This page's forecasts as it found them, and the one that a later count is held against. */
  let [found, earlier, isFirstForecast] = [[], null, false];

  const screen = () => refugia.screen.state;
  const isSame = (one, other) => JSON.stringify(one) === JSON.stringify(other);
  const nameOf = (id) =>
    store.read(id)?.name || say(store.homeOf(id) ? "unnamedTable" : "unnamedPopulation");
  /** The route of this page, if it is one of several populations. */
  const overview = () => refugia.words().overviews[screen().model];
  /** The table that such a page opens on: the one that `id` came from, or else the latest. */
  const tableAt = (route, id) =>
    [id, store.read(id)?.table, lastTable, ...store.ids().reverse()].find(
      (each) => store.homeOf(each) === route,
    ) ?? null;
  /** As `nameOf`, with a number if an older one has the same name. */
  function labelOf(id) {
    const namesakes = store.ids().filter((other) => nameOf(other) === nameOf(id));
    const place = namesakes.indexOf(id) + 1;
    return place > 1 ? `${nameOf(id)} (${place})` : nameOf(id);
  }
  /** Whether the page shows values of her own that no population holds. */
  const isUnkept = () => !shown && screen().ownData && !(scenario && store.last());

  function flush() {
    clearTimeout(writing);
    const { id, query, ...edit } = gathered ?? {};
    gathered = null;
    function parts({ journal, queries, name }) {
      const last = journal.at(-1);
      const joins = last && follows(last, edit);
      const isRenamed = edit.before.population !== edit.after.population;
      return {
        journal: joins ? journal.with(-1, joined(last, edit)) : [...journal, edit],
        queries: { ...queries, [edit.model]: query },
        name: isRenamed ? (edit.after.population ?? "") : name,
      };
    }
    store.update(id, parts, { isEdit: true });
  }

  const follows = (last, edit) =>
    !last.begins &&
    isSame([last.model, last.source, last.after], [edit.model, edit.source, edit.before]);
  const joined = (last, edit) => ({
    ...edit,
    before: last.before,
    typed: { ...last.typed, ...edit.typed },
  });

  /** `parts` are those of a `Noted` (components/screen/request.py) that the screen does not tell. */
  function note(parts) {
    const { model, values, query } = screen();
    const edit = { id: shown, query, model, after: values, typed: {}, ...parts };
    if (gathered && !follows(gathered, edit)) flush();
    gathered = gathered ? joined(gathered, edit) : edit;
    clearTimeout(writing);
    writing = setTimeout(flush, GATHERING);
  }

  function show(id) {
    flush();
    shown = id;
    if (id && overview()) lastTable = id;
    else if (id && !store.read(id).isExample) store.use(id);
    store.tell();
  }

  /** Makes a population of what is on screen, unless one opens on just this and may be `reused`. */
  function begin(edit, { isExample = false, reused = false }) {
    const { model, query, population, values } = screen();
    const known = reused && store.ids().find((id) => store.read(id).queries?.[model] === query);
    const other = !known && !isExample && !overview() && store.last();
    refugia.navigation.forgetWork();
    found = [values.forecast ?? []].flat();
    show(known || store.add({ name: isExample ? population : values.population, isExample }));
    if (other) refugia.notices.show("begun", say("newPopulation", { name: labelOf(other) }));
    if (!known) note(edit);
    flush();
    refugia.navigation.record();
  }

  function keepScreen(options) {
    begin({ before: screen().values, begins: true }, { reused: true, ...options });
    return shown;
  }

  /** The population of a row of this table. One that is kept already takes only what is new. */
  function memberOf({ model, values }) {
    const table = shown ?? keepScreen();
    const isIt = ({ table: from, taken }) =>
      from === table && taken?.population === values.population;
    const known = store.ids().find((id) => isIt(store.read(id)));
    const id = known ?? store.add({ name: values.population, isExample: false, table });
    const source = { kind: "button", name: labelOf(table) };
    const parts = ({ journal, taken = {} }) => ({
      journal: [...journal, { model, before: taken, after: values, source, begins: !known }],
      taken: values,
    });
    if (!isSame(store.read(id).taken, values)) store.update(id, parts, { isEdit: true });
    return id;
  }

  /** The server has accepted an edit. `before` is the screen's state as it was. */
  function accepted({ preset, another, origin, changes, table, sliding }, before) {
    const edit = { before: before.values, source: origin, typed: origin ? {} : { ...changes } };
    const isNewData = screen().ownData && screen().ownData !== before.ownData;
    const isHers = !screen().isExample && (isNewData || ["file", "pasted"].includes(origin?.kind));
    if (preset !== undefined) {
      [scenario, earlier, isFirstForecast] = [null, null, false];
      refugia.navigation.forgetWork();
      show(null);
    } else if (another) {
      [earlier, isFirstForecast] = [null, false];
      begin({ ...edit, before: another }, { reused: true });
    } else if (!changes && !table) return;
    else if (shown) note(edit);
    else if (isHers) begin({ ...edit, begins: true }, {});
    else if (
      scenario &&
      !scenario.isChanged &&
      store.last() &&
      !refugia.screen.viewport().presenting
    ) {
      scenario = { ...scenario, isChanged: true };
      refugia.notices.show("begun", say("onlyTheScenario", { name: labelOf(store.last()) }));
    }
    refugia.notices.dismiss("carried");
    if (sliding) return;
    flush();
    store.tell();
    forecasted(screen().forecast);
  }

  /** Of forecasts from the same counts the latest is kept, and of equal ones the first. */
  function forecasted(forecast) {
    if (!forecast) return;
    const known = found.findLast(({ last_count }) => last_count === forecast.last_count);
    if (isFirstForecast) [earlier, isFirstForecast] = [known ?? forecast, false];
    if (!shown) return;
    const older = found.filter(({ last_count }) => last_count < forecast.last_count);
    const own = [...older, isSame(known?.inputs, forecast.inputs) ? known : forecast].slice(-2);
    store.update(shown, ({ profile }) => ({
      profile: { ...profile, forecasts: { ...profile.forecasts, [screen().model]: own } },
    }));
  }

  /** For a request. It is a `Kept`, with the `id` and `revision` that `caughtUp` needs. */
  function sending(id) {
    flush();
    const { profile, journal, revision } = store.read(id) ?? {};
    return profile ? { id, revision, profile, journal } : null;
  }

  /** Stores the server's profile in place of what was sent. Tells whether that still stood. */
  function caughtUp({ id, revision }, profile, options) {
    if (store.read(id)?.revision !== revision) return false;
    const parts = (record) => ({
      profile: { ...profile, forecasts: record.profile.forecasts ?? {} },
      journal: [],
      name: profile.values.population ?? profile.example,
    });
    store.update(id, parts, options);
    return true;
  }

  function refreshWhenQuiet() {
    clearTimeout(refreshing);
    refreshing = setTimeout(() => {
      const isTyping =
        document.hasFocus() && document.querySelector("input:active, textarea:focus");
      const isAsked = document.querySelector("dialog[open], .reading .open, .grid input:focus");
      if (document.hidden || isTyping || isAsked || refugia.screen.isMoving()) refreshWhenQuiet();
      else if (shown) refugia.navigation.reopen();
    }, QUIET);
  }

  refugia.commands.hideForecast = () => refugia.screen.change({ forecast: null });

  return {
    ...{ flush, accepted, forecasted, sending, caughtUp, keepScreen, nameOf, labelOf, isUnkept },
    ...{ memberOf, overview },
    shown: () => shown,
    /** The one that the menu opens on, unless the screen `isUnkept`. */
    current: () => shown ?? (overview() ? tableAt(overview()) : store.last()),
    forHistory: () => ({ population: shown, scenario }),
    earlier: () => earlier,
    holdAgainst(forecast) {
      earlier = forecast ?? earlier;
    },
    /** The one to take to the next page. `always` takes an example too. */
    onward({ always = false } = {}) {
      if (refugia.navigation.isTravelling()) return history.state?.population ?? store.last();
      if (shown || !screen().model || !(always || isUnkept())) return shown ?? store.last();
      return keepScreen({ isExample: screen().isExample });
    },
    /** As `onward`, for the page at that route: a table and a population do not share pages. */
    onwardTo(route) {
      const id = refugia.populations.onward();
      if (Object.values(refugia.words().overviews).includes(route)) return tableAt(route, id);
      return store.homeOf(id) ? store.last() : id;
    },
    /** Gives what the server needs to open a page on that history entry's population. */
    visiting(entry) {
      clearTimeout(refreshing);
      [sent, scenario] = [sending(entry?.population), entry?.scenario];
      return sent;
    },
    arrive({ model, profile }) {
      const id = profile && store.read(sent.id) ? sent.id : null;
      if (id && !caughtUp(sent, profile)) refreshWhenQuiet();
      show(id);
      found = store.read(id)?.profile.forecasts?.[model] ?? [scenario?.forecast ?? []].flat();
      [earlier, isFirstForecast] = [found.at(-1), Boolean(id || scenario)];
      store.update(id, ({ queries }) => ({ queries: { ...queries, [model]: screen().query } }));
      forecasted(screen().forecast);
    },
    changedElsewhere(id) {
      if (id !== shown) return;
      if (store.read(id)) refreshWhenQuiet();
      else show(null);
    },
    /** Gives a function that returns the present history entry, and may first undo later edits. */
    wayBack(undoing) {
      flush();
      const [entry, record] = [{ population: shown, scenario }, store.read(shown)];
      const [known, last] = [store.ids(), store.last()];
      return () => {
        flush();
        if (!undoing) return entry;
        if (shown !== entry.population && !known.includes(shown)) store.remove(shown);
        if (record) store.add(record, entry.population);
        store.use(last);
        return entry;
      };
    },
  };
})();
