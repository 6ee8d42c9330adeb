// Messages: beside their cause where there is one, otherwise at the foot of the window.
refugia.notices = (() => {
  const { element, say } = refugia;
  const paragraphs = (lines) => [lines].flat().map((line) => element("p", {}, line));
  const dismiss = (name) => refugia.byId(`notice-${name}`)?.remove();
  const button = (word, onclick, values) =>
    element("button", { className: "button", onclick }, say(word, values));
  const MOST_NOTES = 4;

  /** A button that names `what` it undoes. `back` does that, and gives a function that redoes it,
   * and which gives the next way back in turn. `tell` shows some lines and the opposite button. */
  function undoButton(what, back, tell = (lines, extra) => show("undone", lines, { extra })) {
    const step = (word, take) =>
      button(
        word,
        async () => {
          const [next, isUndo] = [await take(), word === "undo"];
          const opposite = step(isUndo ? "redo" : "undo", next);
          tell([say(isUndo ? "undone" : "redone", { what })], opposite);
          opposite.focus({ preventScroll: true });
        },
        { what },
      );
    return step("undo", back);
  }

  /** For `undoButton`, from two functions that reverse each other. */
  const reversible = (back, forth) => async () => {
    await back();
    return reversible(forth, back);
  };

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
    const lines = paragraphs(error ?? notes);
    if (lines.length > MOST_NOTES + 1) {
      const more = lines.splice(MOST_NOTES);
      const summary = element("summary", {}, say("moreNotes", { count: more.length }));
      lines.push(element("details", {}, summary, ...more));
    }
    place.replaceChildren(...lines, ...extras);
    if (place.children.length) place.scrollIntoView({ block: "nearest" });
  }

  return {
    ...{ show, dismiss, report, button, undoButton, reversible },
    refusal: (error, extra) =>
      error ? show("refusal", error, { error: true, extra }) : dismiss("refusal"),
    connectionLost: () => refugia.byId("notice-lost") ?? show("lost", say("lost"), { error: true }),
  };
})();
