// The slow lane: once the sliders rest, the full answer and then each panel that is in view.
refugia.panels = (() => {
  const REST = 180;
  const inView = new Set();
  let [resting, timer, eager] = [true, 0, []];

  const state = () => refugia.screen.state;
  const isStale = (panel) => !panel.hidden && !panel.lasting && panel.version !== state().version;

  const slow = refugia.lanes.open("slow", () => {
    const calm = resting && !refugia.screen.isMoving();
    if (calm && state().draft) return fullAnswer();
    const due = (panel) =>
      inView.has(panel) && isStale(panel) && (calm || eager.includes(panel.dataset.panel));
    const panel = [...document.querySelectorAll("[data-panel]")].find(due);
    return panel && contentsOf(panel);
  });

  const observer = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries)
        inView[isIntersecting ? "add" : "delete"](target);
      slow.poke();
    },
    { rootMargin: "0px 0px -24px 0px" },
  );

  /** Shows a bar, and after a second the time taken, until the returned function is called. */
  function working(place) {
    const [bar, began] = [place.querySelector(".progress"), Date.now()];
    const clock = setInterval(() => {
      bar.dataset.elapsed = refugia.say("seconds", {
        seconds: Math.round((Date.now() - began) / 1000),
      });
    }, 1000);
    place.setAttribute("aria-busy", true);
    return () => {
      clearInterval(clock);
      delete bar.dataset.elapsed;
      place.removeAttribute("aria-busy");
    };
  }

  function fullAnswer() {
    const [version, finished] = [state().version, working(document.getElementById("main"))];
    const signatures = refugia.controls.signatures;
    const next = state().released ? "full" : "released";
    return {
      body: { job: "answer", ...refugia.screen.asked(), signatures, [next]: true },
      done(answer) {
        finished();
        if (version !== state().version || refugia.screen.isMoving()) return;
        if (!answer.error) return refugia.screen.show(answer, { refining: true });
        state().draft = false;
        refugia.notices.show("refusal", answer.error, { error: true });
      },
    };
  }

  function contentsOf(panel) {
    const [version, name, finished] = [state().version, panel.dataset.panel, working(panel)];
    return {
      body: { job: "panel", ...refugia.screen.asked(), panel: name },
      done(answer) {
        finished();
        if (!panel.isConnected) return;
        Object.assign(panel, { version, lasting: answer.lasting });
        panel.classList.toggle("stale", isStale(panel));
        const refusal = {
          namespace: "dash_html_components",
          type: "P",
          props: { className: "note", children: answer.error },
        };
        refugia.fill(`${name}-body`, answer.error ? [refusal] : answer.children);
        refugia.charts.drawAll(answer.figures ?? {});
        if (answer.grid && version === state().version) refugia.editors.show(panel, answer.grid);
      },
    };
  }

  function rest() {
    resting = true;
    slow.poke();
  }

  function stir() {
    resting = false;
    clearTimeout(timer);
    timer = setTimeout(rest, REST);
  }

  document.addEventListener("pointerup", ({ target }) => {
    if (target.type !== "range") return;
    refugia.screen.release();
    rest();
  });

  function outdate({ hidden, eager: names }) {
    eager = names;
    for (const panel of document.querySelectorAll("[data-panel]")) {
      const name = panel.dataset.panel;
      panel.toggleAttribute("hidden", hidden.includes(name));
      panel.classList.toggle("stale", isStale(panel));
      for (const button of panel.querySelectorAll("[data-action]")) {
        button.toggleAttribute("hidden", hidden.includes(`${name}/${button.dataset.action}`));
      }
    }
  }

  function watch() {
    observer.disconnect();
    inView.clear();
    document.querySelectorAll("[data-panel]").forEach((panel) => observer.observe(panel));
  }

  /** Runs a panel's job, and says in the panel what came of it. */
  async function propose(panel, body) {
    const finished = working(panel);
    const answer = await refugia.screen.propose({ ...body, panel: panel.dataset.panel });
    finished();
    refugia.notices.report(panel.querySelector(".outcome"), answer);
    return answer;
  }

  document.addEventListener("chartclick", async ({ target, detail: point }) => {
    const panel = target.closest("[data-panel]");
    if (panel?.dataset.clickable === "true") propose(panel, { job: "click", point });
    if (panel || !refugia.frame.clickable) return;
    const { error } = await refugia.screen.propose({ job: "click", point });
    if (error) refugia.notices.show("refusal", error, { error: true });
  });

  refugia.commands.act = (button) => {
    const panel = button.closest("[data-panel]");
    const body = { job: "act", action: Number(button.dataset.action) };
    if (button.dataset.cell !== "true") return propose(panel, body);
    const cell = refugia.editors.chosenCell(panel);
    if (cell) propose(panel, { ...body, cell });
  };

  return { stir, outdate, watch, propose };
})();
