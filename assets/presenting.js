// Presentation mode. Arrow keys step through the kept scenarios; Escape leaves.
refugia.presenting = (() => {
  /** The kept scenario that is on screen, as `{id, name, note}`. */
  let slide = {};
  let heading = null;

  const isOn = () => document.body.classList.contains("present");
  const slides = () => refugia.kept.all().filter((entry) => entry.scenario);
  const position = (id) => slides().findIndex((entry) => entry.id === id);

  function turn(on) {
    document.body.classList.toggle("present", on && Boolean(refugia.frame.model));
    if (!refugia.frame.model) return;
    const write = (id, text) => refugia.write(document.getElementById(id), text ?? "");
    const count = slides().length;
    write("slide-name", slide.name);
    write("slide-note", slide.note);
    write(
      "slide-count",
      count ? refugia.say("slide", { number: position(slide.id) + 1 || "–", count }) : "",
    );
    for (const button of document.querySelectorAll("[data-command=step]")) button.hidden = !count;
  }

  function step(by) {
    // From where the last key was heading, so that quick presses each count.
    const at = position(heading ?? slide.id);
    const next = slides()[at < 0 ? 0 : at + by];
    if (!next) return;
    heading = next.id;
    const { name, note } = next.scenario;
    refugia.navigation.openScenario(next.scenario, { id: next.id, name, note, presenting: true });
  }

  function toggle(on) {
    turn(on);
    scrollTo(0, 0);
    refugia.navigation.record();
    document.querySelector(on ? "h1" : "[data-command=present]").focus();
  }

  Object.assign(refugia.commands, {
    present: () => toggle(true),
    leave: () => toggle(false),
    step: (button) => step(Number(button.dataset.by)),
  });

  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") document.querySelector(".menu[open]")?.removeAttribute("open");
    if (!isOn()) return;
    if (event.key === "Escape") return toggle(false);
    const by = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1 }[
      event.key
    ];
    if (!by || (event.key.startsWith("Arrow") && event.target.matches("input, select"))) return;
    event.preventDefault();
    step(by);
  });

  // After a drag the arrow keys should turn slides again, not move that slider.
  document.addEventListener(
    "pointerup",
    ({ target }) => isOn() && target.type === "range" && target.blur(),
  );

  return {
    linkKeys: () => (isOn() ? { present: 1, slide: slide.name, note: slide.note } : {}),

    arrive(keys, opened) {
      const [name, note] = [keys.get("slide"), keys.get("note")];
      slide = opened ?? {
        name,
        note,
        id: slides().find((entry) => entry.scenario.name === name)?.id,
      };
      if (heading === slide.id) heading = null;
      turn(
        opened ? Boolean(opened.presenting) && isOn() : ["1", "true"].includes(keys.get("present")),
      );
    },
  };
})();
