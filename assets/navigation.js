// Pages and the address bar, which always holds a link that restores the screen.
refugia.navigation = (() => {
  // Servers refuse longer request lines, so a longer link rides in the fragment, which is never sent.
  const LONGEST_QUERY = 3500;
  const LANGUAGE = "refugia.language";
  const base = () => document.body.dataset.base;
  /** The last query seen on each route and model, so that coming back loses no work. */
  const remembered = {};
  let [language, recordedAt, timer] = [null, 0, 0];

  function link(extras = {}) {
    const own = {
      tab: refugia.tabs.current(),
      lang: language,
      ...refugia.presenting.linkKeys(),
      ...extras,
    };
    const keys = new URLSearchParams(Object.entries(own).filter(([, value]) => value));
    const query = [refugia.screen.state.query, String(keys)].filter(Boolean).join("&");
    const mark = query.length > LONGEST_QUERY ? "#" : "?";
    return location.origin + base() + refugia.frame.route + (query && mark + query);
  }

  /** Browsers refuse more than a few changes of address a second. */
  function record(least = 0) {
    const { model, query } = refugia.screen.state;
    remembered[refugia.frame.route] = remembered[model] = query;
    clearTimeout(timer);
    const wait = Math.max(least, recordedAt + 350 - Date.now());
    if (wait > 0) return void (timer = setTimeout(() => record(), wait));
    recordedAt = Date.now();
    history.replaceState(null, "", link());
  }

  function arrive(frame, { keys = new URLSearchParams(), push = false, slide = null }) {
    if (frame.error) return refugia.notices.show("refusal", frame.error, { error: true });
    if (push) {
      history.replaceState(null, "", link());
      history.pushState(null, "", base() + frame.route);
    }
    const first = !refugia.frame.route;
    refugia.frame = frame;
    document.title = frame.title;
    document.documentElement.lang = frame.locale;
    refugia.charts.clear();
    refugia.fill("page", frame.tree);
    refugia.tabs.choose(keys.get("tab"));
    refugia.presenting.arrive(keys, slide);
    refugia.screen.begin(frame.model ?? "", frame.answer);
    refugia.kept.opened(slide ?? {});
    refugia.charts.drawAll(frame.figures ?? {});
    recordedAt = 0;
    record();
    refugia.notices.dismiss("link");
    if (frame.problems?.length) refugia.notices.show("link", frame.problems, { error: true });
    if (push) scrollTo(0, 0);
    if (!first) document.querySelector("h1").focus({ preventScroll: true });
  }

  function visit(address, push = false) {
    const url = new URL(address);
    const query = [url.search, url.hash]
      .map((part) => part.slice(1))
      .filter(Boolean)
      .join("&");
    const keys = new URLSearchParams(query);
    if (!push) clearTimeout(timer);
    language = keys.get("lang") ?? language;
    const route = url.pathname.slice(base().length).slice(0, 200);
    refugia.screen.open({ route, query }, (frame) => arrive(frame, { keys, push }));
  }

  function openScenario(scenario, slide = null) {
    refugia.screen.open({ scenarios: [scenario] }, (frame) =>
      arrive(frame, { push: !slide?.presenting, slide }),
    );
  }

  function start() {
    try {
      language = localStorage.getItem(LANGUAGE);
    } catch {
      // With the store switched off, the link and the browser still give a language.
    }
    visit(location.href);
  }

  document.addEventListener("click", (event) => {
    const button = event.target.closest?.("[data-command]");
    for (const menu of document.querySelectorAll(".menu[open]")) {
      if (button || !menu.contains(event.target)) menu.open = false;
    }
    if (button) return void refugia.commands[button.dataset.command](button);
    const anchor = event.target.closest?.("#page a[href]");
    if (
      !anchor ||
      anchor.origin !== location.origin ||
      event.ctrlKey ||
      event.metaKey ||
      event.shiftKey
    )
      return;
    event.preventDefault();
    const url = new URL(anchor.href);
    url.search = remembered[anchor.dataset.remember] || url.search;
    visit(url.href, true);
  });

  document.addEventListener("change", ({ target }) => {
    if (target.dataset?.files) {
      refugia.pickers[target.dataset.files](target, [...target.files]);
      target.value = "";
    }
    if (target.id !== "language") return;
    visit(link({ lang: target.value }));
    try {
      localStorage.setItem(LANGUAGE, target.value);
    } catch {
      // The choice still lasts as long as the link does.
    }
  });

  addEventListener("popstate", () => visit(location.href));
  refugia.commands.skip = () => document.querySelector("h1").focus();

  return { start, link, record, openScenario, language: () => language };
})();
