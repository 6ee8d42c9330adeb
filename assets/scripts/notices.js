// Messages: beside their cause where there is one, otherwise at the foot of the window.
refugia.notices = (() => {
  const { element, say } = refugia;
  const paragraphs = (lines) => [lines].flat().map((line) => element("p", {}, line));
  const dismiss = (name) => refugia.byId(`notice-${name}`)?.remove();
  const button = (word, onclick) => element("button", { className: "button", onclick }, say(word));

  /** One notice for each `name`. Those that are not errors and ask for nothing fade by themselves. */
  function show(name, lines, { error = false, extra = "" } = {}) {
    dismiss(name);
    const close = button("close", () => dismiss(name));
    const look = { id: `notice-${name}`, className: error ? "notice error" : "notice" };
    const notice = element("div", look, element("div", {}, ...paragraphs(lines)), extra, close);
    notice.setAttribute("role", error ? "alert" : "status");
    refugia.byId("notices").append(notice);
    const toRead = Math.max(5000, 60 * notice.textContent.length);
    if (!error && !extra) setTimeout(() => notice.remove(), toRead);
  }

  /** Puts a reply's refusal or notes into an `.outcome` element. */
  function report(place, { error, notes = [] }, ...extras) {
    place.className = error ? "outcome error" : "outcome";
    place.replaceChildren(...paragraphs(error ?? notes), ...extras);
    if (place.children.length) place.scrollIntoView({ block: "nearest" });
  }

  return {
    ...{ show, dismiss, report, button },
    refusal: (error, extra) =>
      error ? show("refusal", error, { error: true, extra }) : dismiss("refusal"),
    connectionLost: () => refugia.byId("notice-lost") ?? show("lost", say("lost"), { error: true }),
  };
})();
