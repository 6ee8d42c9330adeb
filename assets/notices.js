// Messages: beside their cause where there is one, otherwise at the foot of the window.
refugia.notices = (() => {
  const { element, say } = refugia;

  function dismiss(name) {
    document.querySelector(`.notice[data-name="${name}"]`)?.remove();
  }

  /** One notice for each `name`. Those that are not errors and ask for nothing fade by themselves. */
  function show(name, lines, { error = false, extra = null } = {}) {
    dismiss(name);
    const close = element(
      "button",
      { className: "button quiet", onclick: () => dismiss(name) },
      say("close"),
    );
    const words = element("div", {}, ...[lines].flat().map((line) => element("p", {}, line)));
    const notice = element(
      "div",
      { className: error ? "notice error" : "notice" },
      words,
      extra ?? "",
      close,
    );
    notice.dataset.name = name;
    notice.setAttribute("role", error ? "alert" : "status");
    document.getElementById("notices").append(notice);
    if (!error && !extra) setTimeout(() => notice.remove(), 5000);
  }

  /** Puts an answer's refusal or notes into an `.outcome` element. */
  function report(place, { error, notes = [] }, ...extras) {
    const lines = (error ? [error] : notes).map((line) => element("p", {}, line));
    place.className = error ? "outcome error" : "outcome";
    place.replaceChildren(...lines, ...extras);
    if (lines.length) place.scrollIntoView({ block: "nearest" });
  }

  return { show, dismiss, report };
})();
