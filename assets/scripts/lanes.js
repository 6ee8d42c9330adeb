// Each lane has one request in flight at most, and builds the next only when that returns. Left to
// itself, Dash would send every position of a drag, and draw none until the last.
// A request is a value put in a `dcc.Store`, which is the input of an ordinary callback.
refugia.lanes = (() => {
  // In milliseconds: a transfer that does not move, and a job that waits its turn and then runs.
  const [STALLED, LONGEST_SILENCE] = [60_000, 150_000];
  /** For a `patient` job, which may queue many times and shows that it is still waiting. */
  const PATIENCE = 1_800_000;
  /** A request this young is left to finish, since hanging up costs the page its connection. */
  const YOUNG = 400;
  const MOST_TRIES = 4;
  const lanes = [];
  let lastTicket = 0;

  /** `nextJob()` gives the newest thing to ask, as `{store, body, done}`, or nothing. */
  function open(name, nextJob) {
    lanes.push({ name, nextJob, job: null });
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
    const { ticket } = data;
    function moved(phase, ...bytes) {
      if (lane.job?.ticket !== ticket) return;
      clearTimeout(lane.timer);
      const silence = job.patient ? PATIENCE : LONGEST_SILENCE;
      lane.timer = setTimeout(retry, phase === "waiting" ? silence : STALLED, lane);
      job.moved?.(phase, ...bytes);
    }
    const transfer = refugia.transfers.watch(ticket, moved);
    lane.job = Object.assign(job, {
      ticket,
      transfer,
      since: Date.now(),
      tries: (job.tries ?? 0) + 1,
    });
    lane.timer = setTimeout(retry, STALLED, lane);
    dash_clientside.set_props(job.store, { data });
  }

  function vacate(lane) {
    clearTimeout(lane.timer);
    lane.job?.ended?.();
    lane.job = null;
  }

  /** Hanging up tells the server to drop the work. */
  function abandon(lane) {
    const { job } = lane;
    if (job) setTimeout(() => job.transfer.hangUp(), job.since + YOUNG - Date.now());
    vacate(lane);
  }

  function cancel(lane) {
    lane.job.transfer.hangUp();
    dash_clientside.set_props(lane.job.store, { data: null });
    finish(lane, lane.job, { error: refugia.say("cancelled"), cancelled: true });
  }

  /** The server keeps nothing, so asking again is safe. But the job may be what makes it fail. */
  async function retry(lane) {
    const { job } = lane;
    clearTimeout(lane.timer);
    job.ticket = null;
    job.transfer.hangUp();
    await refugia.transfers.untilReachable(() => lane.job === job);
    if (lane.job !== job) return;
    if (job.tries === MOST_TRIES)
      return finish(lane, job, { error: refugia.say("gaveUp"), passing: true });
    lane.job = null;
    start(lane, job);
  }

  /** A long job answers with how far it has come, and with what to ask `again` to go on. */
  function finish(lane, job, reply) {
    if (lane.job !== job) return;
    if (reply.again) {
      clearTimeout(lane.timer);
      job.advanced(reply.again.ready, reply.total);
      lane.job = null;
      return start(lane, Object.assign(job, { body: { ...job.body, ...reply.again }, tries: 0 }));
    }
    vacate(lane);
    if (lanes.every((each) => each.job?.ticket !== null)) refugia.notices.dismiss("lost");
    job.done(reply);
    queueMicrotask(advance); // After whoever awaits this reply has made its change.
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
    const lane = error && lanes.find(({ job }) => job?.ticket && stores.includes(job.store));
    if (!lane) return;
    if ([400, 413, 415].includes(error.status))
      finish(lane, lane.job, { error: refugia.say("refused") });
    else retry(lane);
  }

  return { open, advance, abandon, cancel, envelope, answered, resolved };
})();
