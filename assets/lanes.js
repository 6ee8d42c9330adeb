// Requests to the server. Each lane has one in flight at most, and builds the next one only when
// that returns. Left to Dash, a drag queues every position, and none is drawn until the last.
refugia.lanes = (() => {
  const PATIENCE = 30_000;
  const lanes = {};
  let [tickets, postponed] = [0, null];

  /** `next()` gives `{body, done}` for the newest thing to ask, or nothing. */
  function open(name, next) {
    const lane = { name, next, job: null, failures: 0, poke: () => poke(lane) };
    return (lanes[name] = lane);
  }

  function poke(lane) {
    if (!lane.job && (lane.job = lane.next() ?? null)) send(lane);
    document.body.classList.toggle(`${lane.name}-busy`, Boolean(lane.job));
  }

  function send(lane) {
    lane.ticket = String(++tickets);
    lane.watchdog = setTimeout(() => lost(lane), PATIENCE);
    const data = { ...lane.job.body, ticket: lane.ticket, lang: refugia.navigation.language() };
    dash_clientside.set_props(`${lane.name}-request`, { data });
  }

  /** The server keeps nothing, so asking again is always safe. */
  function lost(lane) {
    clearTimeout(lane.watchdog);
    lane.ticket = null;
    if (lane.failures++ === 1) refugia.notices.show("lost", refugia.say("lost"), { error: true });
    setTimeout(() => send(lane), Math.min(150 * lane.failures ** 2, 2000));
  }

  /** Dash's renderer calls this when any callback ends, well or badly. */
  function resolved(callback, { data, error, payload }) {
    const lane = lanes[callback.output.split("-")[0]];
    // A failure comes without its request, so only a success can be told to be outdated.
    if (!lane?.ticket || (payload && payload.inputs[0].value?.ticket !== lane.ticket)) return;
    const refused = [400, 413, 415].includes(error?.status);
    const answer = refused
      ? { error: refugia.say("refused") }
      : data?.[`${lane.name}-answer`]?.data;
    if (!answer) return lost(lane);

    clearTimeout(lane.watchdog);
    [lane.failures, lane.ticket] = [0, null];
    if (Object.values(lanes).every((each) => !each.failures)) refugia.notices.dismiss("lost");
    // Out of Dash's own call stack, which is still busy with this callback.
    queueMicrotask(() => {
      try {
        lane.job.done(answer);
      } finally {
        lane.job = null;
        Object.values(lanes).forEach(poke);
      }
    });
  }

  /** Puts off `work` until the next request has left, so that the server computes meanwhile. */
  const onceSent = (work) => (postponed = work);

  function leaving() {
    if (postponed) setTimeout(postponed);
    postponed = null;
  }

  return { open, onceSent, hooks: { callback_resolved: resolved, request_pre: leaving } };
})();
