// Requests to the server. Each lane has one in flight at most, and builds the next one only when
// that returns. Left to Dash, a drag queues every position, and none is drawn until the last.
refugia.lanes = (() => {
  const PATIENCE = 30_000;
  const lanes = [];

  /** `next()` gives `{body, done}` for the newest thing to ask, or nothing. */
  function open(name, next) {
    const lane = { name, next, job: null, failures: 0, poke: () => poke(lane) };
    /** Sends the next request now, and drops the answer to the one in flight. */
    lane.overtake = () => poke(Object.assign(lane, { job: null }));
    lanes.push(lane);
    return lane;
  }

  function poke(lane) {
    if (!lane.job && (lane.job = lane.next() ?? null)) carry(lane, lane.job);
    document.body.classList.toggle(`${lane.name}-busy`, Boolean(lane.job));
  }

  /** Calls the lane's Dash callback. Dash's renderer would add a fifth to a slider's step. */
  async function ask(name, body) {
    const [from, to] = [`${name}-request`, `${name}-answer`];
    const value = { ...body, lang: refugia.navigation.language() };
    const response = await fetch(`${document.body.dataset.base}/_dash-update-component`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      signal: AbortSignal.timeout(PATIENCE),
      body: JSON.stringify({
        output: `${to}.data`,
        outputs: { id: to, property: "data" },
        inputs: [{ id: from, property: "data", value }],
        changedPropIds: [`${from}.data`],
      }),
    });
    if ([400, 413, 415].includes(response.status)) return { error: refugia.say("refused") };
    return (await response.json()).response[to].data;
  }

  /** The server keeps nothing, so asking again is always safe. */
  async function carry(lane, job) {
    const answer = await ask(lane.name, job.body).catch(() => null);
    if (lane.job !== job) return;
    if (!answer) {
      if (lane.failures++ === 1) refugia.notices.show("lost", refugia.say("lost"), { error: true });
      return void setTimeout(carry, Math.min(150 * lane.failures ** 2, 2000), lane, job);
    }
    lane.failures = 0;
    if (lanes.every((each) => !each.failures)) refugia.notices.dismiss("lost");
    try {
      job.done(answer);
    } finally {
      lane.job = null;
      lanes.forEach(poke);
    }
  }

  return { open };
})();
