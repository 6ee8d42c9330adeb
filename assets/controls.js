// Sliders, boxes and menus. Their markup comes from components/controls.py.
refugia.controls = (() => {
  const { element, parse, spell } = refugia;
  const all = () => document.querySelectorAll(".control");
  let shown = {};

  const detailsOf = (control) => JSON.parse(control.dataset.details);
  const tidy = (value) => Number(value.toPrecision(12));

  function spelled(control, value) {
    if (typeof value !== "number") return value ?? "";
    const { percent, calendar } = detailsOf(control);
    return spell(percent ? value * 100 : value, Number.isInteger(value) ? 15 : 5, !calendar);
  }

  function display(control, value, except = null) {
    const { slider, units } = detailsOf(control);
    const text = spelled(control, value);
    if (units) refugia.write(control.querySelector(".unit"), units[value === 1 ? 0 : 1]);
    for (const input of control.querySelectorAll("input, select")) {
      if (input.type === "range") {
        const scaled = slider.log ? Math.log10 : (x) => x;
        const range = { min: scaled(slider.low), max: scaled(slider.high), step: slider.step };
        for (const [name, end] of Object.entries(range))
          if (input[name] !== String(end)) input[name] = end;
        if (input !== except) input.value = scaled(Math.max(value ?? slider.low, slider.low));
        input.style.setProperty("--filled", (input.value - range.min) / (range.max - range.min));
        input.setAttribute("aria-valuenow", input.value);
        input.setAttribute(
          "aria-valuetext",
          `${text} ${control.querySelector(".unit").textContent}`.trim() || "–",
        );
      } else if (input.type === "checkbox") input.checked = Boolean(value);
      else if (input !== except && !input.dataset.typing) {
        input.value = input.type === "text" ? text : value;
        input.style.setProperty("--length", input.value.length || 1);
      }
    }
    control.shown = value;
  }

  function valueOf(control, input) {
    const { percent, slider } = detailsOf(control);
    if (input.type === "checkbox") return input.checked;
    if (input.type === "range")
      return slider.log ? Number((10 ** input.value).toPrecision(2)) : Number(input.value);
    if (!control.classList.contains("number")) return input.value;
    const typed = parse(percent ? input.value.replace(/%\s*$/, "") : input.value);
    if (typeof typed === "string") return typed || null;
    return percent ? tidy(typed / 100) : typed;
  }

  function send(control, input) {
    const value = valueOf(control, input);
    delete input.dataset.typing;
    if (input.type === "range") display(control, value, input);
    control.shown = undefined;
    refugia.screen.change({ [control.dataset.path]: value });
  }

  document.addEventListener("input", ({ target }) => {
    const control = target.closest?.(".control");
    if (control && target.type === "range") send(control, target);
    else if (control && target.type === "text") target.dataset.typing = true;
  });
  document.addEventListener("change", ({ target }) => {
    const control = target.closest?.(".control");
    if (control && target.type !== "range") send(control, target);
    if (target.id === "preset") refugia.screen.want({ preset: Number(target.value), changes: {} });
  });
  document.addEventListener("focusout", ({ target }) => delete target.dataset?.typing);

  function forgive() {
    refugia.notices.dismiss("refusal");
    for (const refusal of document.querySelectorAll(".refusal")) {
      refusal.closest(".control")?.querySelector("[aria-invalid]")?.removeAttribute("aria-invalid");
      refusal.remove();
    }
  }

  /** The typed text stays, to be corrected; a slider or a menu goes back to the last good value. */
  function refuse({ error, parameter }, paths) {
    forgive();
    const sent = [...all()].filter((control) => paths.includes(control.dataset.path));
    const visible = sent.filter((control) => control.offsetParent);
    const blamed = visible.find((control) => control.dataset.path === parameter) ?? visible[0];
    const box = blamed?.querySelector("input[type=text]");
    for (const control of sent) display(control, shown[control.dataset.path], box);
    if (!blamed) return refugia.notices.show("refusal", error, { error: true });
    blamed.shown = undefined;
    box?.setAttribute("aria-invalid", true);
    blamed.append(element("p", { className: "refusal", role: "alert" }, error));
  }

  /** `pending` holds the values that are newer than this answer. */
  function show(answer, pending) {
    for (const [id, { signature, children }] of Object.entries(answer.controls)) {
      refugia.fill(id, children);
      refugia.controls.signatures[id] = signature;
      const region = document.getElementById(id);
      for (const control of region.children) control.shown = undefined;
      if (region.parentElement.matches(".group")) region.parentElement.hidden = !children.length;
    }
    shown = answer.shown;
    for (const control of all()) {
      const path = control.dataset.path;
      if (!(path in pending) && control.shown !== shown[path]) display(control, shown[path]);
      refugia.write(control.querySelector(".idle"), answer.idle[path] ?? "");
    }
    document.getElementById("preset").value = answer.preset;
    // A preset's note stays until the next preset, or the sliders below would jump in mid-drag.
    if (answer.preset !== "" && !document.querySelector(".control input:active")) {
      refugia.write(document.getElementById("preset-note"), answer.presetNote);
    }
    document.getElementById("preset-note").classList.toggle("outdated", answer.preset === "");
  }

  return { show, refuse, forgive, signatures: {} };
})();
