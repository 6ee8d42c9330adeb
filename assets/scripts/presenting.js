// Presentation mode. Arrow keys step through the kept scenarios; Escape leaves.
refugia.presenting = (() => {
  const { byId } = refugia;
  const STEPS = {
    ArrowRight: 1,
    ArrowDown: 1,
    PageDown: 1,
    ArrowLeft: -1,
    ArrowUp: -1,
    PageUp: -1,
  };
  /** The kept scenario on screen, as `{id, name, note}`, and the one that is on its way. */
  let [slide, coming] = [{}, null];
  /** Restores work that was on screen, and not kept, when the slides began. */
  let wayBack = null;

  const isOn = () => document.body.classList.contains("present");
  const show = (on) => document.body.classList.toggle("present", on);
  const slides = () => refugia.kept.all().filter((entry) => entry.scenario);
  const position = (id) => slides().findIndex((entry) => entry.id === id);
  const keysOf = ({ name, note }) => (isOn() ? { present: 1, slide: name, note } : {});

  function writeCaptions() {
    const [count, number] = [slides().length, position(slide.id) + 1 || "–"];
    byId("slide-name").textContent = slide.name;
    byId("slide-note").textContent = slide.note;
    byId("slide-count").textContent = count ? refugia.say("slide", { number, count }) : "";
    for (const button of refugia.all("[data-command=step]")) button.hidden = !count;
  }

  async function open({ id, scenario }) {
    const own = { id, name: scenario.name, note: scenario.note };
    coming = own;
    const { link, error } = await refugia.screen.errand("open-kept", { scenarios: [scenario] });
    refugia.notices.refusal(error);
    if (coming !== own) return;
    if (error) coming = null;
    else {
      const query = refugia.navigation.joined(link.query, keysOf(own));
      own.linked = true;
      refugia.navigation.goTo(link.route, query, {
        replace: isOn(),
        scenario: { forecast: scenario.forecast },
      });
    }
  }

  function step(by) {
    // From where the last key was heading, so that quick presses each count.
    const at = position((coming ?? slide).id);
    const next = slides()[at < 0 ? 0 : at + by];
    if (next) open(next);
  }

  function toggle(on) {
    const [back, first] = [wayBack, on && slides()[0]];
    wayBack = first && !refugia.kept.isKept() && refugia.navigation.wayBack();
    show(on);
    if (first) return open(first);
    coming = null;
    if (back && !on) return back();
    writeCaptions();
    scrollTo(0, 0);
    refugia.screen.redraw();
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
    const typing = event.key.startsWith("Arrow") && event.target.matches("input, select");
    if (!STEPS[event.key] || typing) return;
    event.preventDefault();
    step(STEPS[event.key]);
  });

  /** `linked` is the name and note that the link gave. */
  function arrive(linked) {
    const id = slides().find((entry) => entry.scenario.name === linked.name)?.id;
    slide = coming?.linked ? coming : { ...linked, id };
    if (slide === coming) coming = null;
    refugia.kept.nameScreen(slide);
    if (refugia.screen.state.model) writeCaptions();
    else show(false);
  }

  return { show, open, arrive, linkKeys: () => keysOf(slide) };
})();
