// Each lane has one request in flight at most, and builds the next only when that returns. Left to
// itself, Dash would send every position of a drag, and draw none until the last.
// A request is a value put in a `dcc.Store`, which is the input of an ordinary callback.
refugia.lanes = (() => {
  const PATIENCE = 30_000;
  const lanes = [];
  let lastTicket = 0;

  /** `nextJob()` gives the newest thing to ask, as `{store, body, done}`, or nothing. */
  function open(name, nextJob) {
    lanes.push({ name, nextJob, job: null, failures: 0 });
    return lanes.at(-1);
  }

  /** What every request says besides. The ticket tells which one an answer belongs to. */
  const envelope = () => ({
    ticket: ++lastTicket,
    lang: refugia.navigation.language(),
    viewport: refugia.screen.viewport(),
  });

  function advance() {
    for (const lane of lanes) {
      if (!lane.job) start(lane, lane.nextJob());
      document.body.classList.toggle(`${lane.name}-busy`, Boolean(lane.job));
    }
  }

  function start(lane, job) {
    if (!job) return;
    // Dash drops a callback's answer once the callback is asked again.
    for (const other of lanes) if (other.job?.store === job.store) abandon(other);
    const data = { ...job.body, ...envelope() };
    lane.job = Object.assign(job, { ticket: data.ticket });
    dash_clientside.set_props(job.store, { data });
    lane.timer = setTimeout(retry, PATIENCE, lane);
  }

  function abandon(lane) {
    clearTimeout(lane.timer);
    lane.job?.ended?.();
    lane.job = null;
  }

  /** The server keeps nothing, so asking again is always safe. */
  function retry(lane) {
    const { job } = lane;
    clearTimeout(lane.timer);
    if (lane.failures++ === 1) refugia.notices.connectionLost();
    const again = () => {
      lane.job = null;
      start(lane, job);
    };
    lane.timer = setTimeout(again, Math.min(150 * lane.failures ** 2, 2000));
  }

  function finish(lane, job, reply) {
    if (lane.job !== job) return;
    abandon(lane);
    lane.failures = 0;
    if (lanes.every((each) => !each.job || !each.failures)) refugia.notices.dismiss("lost");
    job.done(reply);
    advance();
  }

  /** Dash's `request_post` hook. The outputs are in place by the next tick. */
  function answered({ inputs }, outputs) {
    const lane = lanes.find(({ job }) => job && job.ticket === inputs[0]?.value?.ticket);
    const reply = { ...outputs?.[lane?.job.replyIn]?.data, ...outputs?.reply?.data };
    if (lane) setTimeout(finish, 0, lane, lane.job, reply);
  }

  /** Dash's `callback_resolved` hook, which also runs when the network fails. */
  function resolved({ inputs }, { error }) {
    const stores = inputs.map(({ id }) => id);
    if (stores.includes("visit")) refugia.navigation.routed(stores, error);
    const lane = error && lanes.find(({ job }) => stores.includes(job?.store));
    if (!lane) return;
    if ([400, 413, 415].includes(error.status))
      finish(lane, lane.job, { error: refugia.say("refused") });
    else retry(lane);
  }

  return { open, advance, abandon, envelope, answered, resolved };
})();
