// Dash sends its requests with `fetch`, which cannot report an upload's progress, and which only
// its caller can cancel. So a request that carries a watched ticket goes by XMLHttpRequest.
refugia.transfers = (() => {
  const { element, say } = refugia;
  const plainFetch = window.fetch.bind(window);
  const watched = new Map();
  /** Bytes. An answer this small is word of a job's progress, and not its file. */
  const SMALL = 50_000;

  window.fetch = (url, options) => {
    const ticket = typeof options?.body === "string" && /"ticket":(\d+),/.exec(options.body)?.[1];
    const transfer = watched.get(Number(ticket));
    watched.delete(Number(ticket));
    return transfer ? send(url, options, transfer) : plainFetch(url, options);
  };

  const send = (url, { method, headers, body }, transfer) =>
    new Promise((resolve, reject) => {
      const request = new XMLHttpRequest();
      const answer = (text, status) => resolve(new Response(text || null, { status }));
      request.open(method, url);
      for (const [name, value] of new Headers(headers)) request.setRequestHeader(name, value);
      request.upload.onprogress = ({ loaded, total }) =>
        transfer.moved(loaded < total ? "sending" : "waiting", loaded, total);
      request.onprogress = ({ loaded }) => transfer.moved("receiving", loaded);
      request.onload = () => answer(request.responseText, request.status);
      request.onerror = () => reject(new TypeError("Failed to fetch"));
      request.onabort = () => answer("", 204); // To Dash: nothing changes.
      transfer.hangUp = () => request.abort();
      request.send(body);
    });

  /** `moved(phase, bytes, total)` hears of every sign of life. `hangUp()` ends the transfer. */
  function watch(ticket, moved) {
    const transfer = { moved, hangUp: () => watched.delete(ticket) };
    watched.set(ticket, transfer);
    return transfer;
  }

  /** A notice with a bar and Cancel, for a job that takes more than a moment. */
  function progress(cancel) {
    const [words, bar] = [element("p", {}, say("working")), element("progress")];
    const button = refugia.notices.button("cancel", cancel);
    const look = { id: "transfer", className: "notice" };
    const notice = element("div", look, element("div", {}, words, bar), button);
    // An open dialog makes the rest of the page inert.
    const place = () => document.querySelector("dialog[open]") ?? refugia.byId("notices");
    const timer = setTimeout(() => place().append(notice), 600);
    const [began, taken] = [Date.now(), element("small", { ariaHidden: true })];
    const clock = setInterval(() => {
      taken.textContent = say("seconds", { seconds: Math.round((Date.now() - began) / 1000) });
    }, 1000);
    let steps = null;
    bar.setAttribute("aria-label", say("working"));
    bar.after(taken);
    function show(text, share) {
      words.textContent = text;
      if (share === undefined) bar.removeAttribute("value");
      else bar.value = share;
    }
    return {
      moved(phase, bytes, total) {
        if (steps && (phase !== "receiving" || bytes < SMALL)) return;
        const done = phase === "sending" ? Math.floor((100 * bytes) / total) : bytes / 1e6;
        const share = phase === "sending" ? bytes / total : undefined;
        show(say(phase, { done: refugia.spell(done, 2) }), share);
      },
      /** Writing the file is one step more. */
      advanced(ready, total) {
        steps = total + 1;
        show(say(ready < total ? "computed" : "writing", { ready, total }), ready / steps);
      },
      ended() {
        clearTimeout(timer);
        clearInterval(clock);
        notice.remove();
      },
    };
  }

  /** Asks only for the server's health, until it answers or `isWanted()` is false. */
  async function untilReachable(isWanted) {
    for (let tries = 1; isWanted(); tries++) {
      await new Promise((done) => setTimeout(done, Math.min(150 * tries ** 2, 2000)));
      const options = { cache: "no-store", signal: AbortSignal.timeout(15_000) };
      const health = plainFetch(`${document.body.dataset.base}/health`, options);
      if (await health.then(({ ok }) => ok).catch(() => false)) return;
      if (isWanted()) refugia.notices.connectionLost();
    }
  }

  return { watch, progress, untilReachable };
})();
