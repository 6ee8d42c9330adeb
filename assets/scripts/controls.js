// `Controls`, of components/screen/widgets.py: native sliders, boxes and menus.
(() => {
  const h = React.createElement;
  const { say } = refugia;

  function spelled({ percent, calendar, offset = 0 }, value, digits = 5) {
    if (typeof value !== "number") return value ?? "";
    return refugia.spell(
      percent ? value * 100 : value + offset,
      Number.isInteger(value) ? 15 : digits + (offset ? 2 : 0),
      !calendar,
    );
  }

  function parsed({ kind, percent, offset = 0 }, text) {
    if (kind === "text") return text;
    const typed = refugia.parse(percent ? text.replace(/%\s*$/, "") : text);
    if (typeof typed !== "number" || !(percent || offset)) return typed;
    return Number(percent ? (typed / 100).toPrecision(12) : (typed - offset).toFixed(9));
  }

  /** Sends on Enter or on leaving. Refused text stays, until it is corrected or Escape is hit. */
  function TextBox({ field, value, send, edit, ...props }) {
    const [typing, setTyping] = React.useState(null);
    const refused = Boolean(edit?.source.texts && edit.held);
    const text = typing ?? edit?.source.texts?.[0] ?? String(spelled(field, value));
    function commit() {
      setTyping(null);
      send(parsed(field, text), text);
    }
    function onKeyDown({ key }) {
      if (key === "Enter" && (typing !== null || refused || field.illustrative)) commit();
      if (key !== "Escape") return;
      setTyping(null);
      if (refused) refugia.screen.hold(edit.source.id, null);
    }
    return h("input", {
      ...props,
      ...(field.kind === "number" && { inputMode: "decimal", placeholder: "–" }),
      type: "text",
      autoComplete: "off",
      value: text,
      style: { "--length": text.length || 1 },
      "aria-invalid": refused || undefined,
      onChange: (event) => setTyping(event.target.value),
      onKeyDown,
      onBlur: () => typing !== null && commit(),
    });
  }

  function Slider({ field, value, send, unit, ...props }) {
    const { low, high, step, log } = field.slider;
    const scaled = log ? Math.log10 : Number;
    const [min, max] = [scaled(low), scaled(high)];
    const at = Math.min(max, scaled(Math.max(Number(value) || 0, low)));
    const ref = React.useRef();
    // One press of a key is answered in full at once. A key held down is a drag.
    const by = React.useRef("sliding");
    const fill = () =>
      ref.current.style.setProperty("--filled", (ref.current.value - min) / (max - min));
    // Not a controlled input, so that a drag need not wait for React on every frame.
    React.useLayoutEffect(() => {
      ref.current.value = at;
      fill();
    });
    return h("input", {
      ...props,
      ...{ type: "range", min, max, step, ref },
      "aria-valuetext": `${spelled(field, value)} ${unit}`.trim() || "–",
      onInput({ target }) {
        fill();
        send(Number(log ? (10 ** target.value).toPrecision(2) : target.value), by.current);
        by.current = "sliding";
      },
      onKeyDown({ repeat }) {
        by.current = repeat ? "sliding" : "key";
      },
      onPointerDown() {
        by.current = "sliding";
      },
      onPointerUp: refugia.screen.release,
      onKeyUp: refugia.panels.rest,
    });
  }

  /** Not its element's id: a control may move to another group, and its edits go with it. */
  const sourceOf = ({ path }) => `value:${path}`;

  function inputs(field, value, id, edit) {
    const send = (next, by = "choosing") =>
      refugia.screen.change({ [field.path]: next }, { id: sourceOf(field), by });
    const named = { id, "aria-describedby": field.help ? `${id}-help` : undefined };
    if (field.kind === "switch") {
      const onChange = (event) => send(event.target.checked);
      return h("input", { ...named, type: "checkbox", checked: value, onChange });
    }
    if (field.kind === "choice") {
      const options = field.choices.map(([key, label]) => h("option", { value: key }, label));
      const onChange = (event) => send(event.target.value);
      return h("select", { ...named, value: value ?? "", onChange }, ...options);
    }
    function sendTyped(next, text) {
      const counted = field.survival && field.may_range && refugia.ranges.markedIn(next);
      const changes = counted ? { [`range:${field.path}`]: counted } : { [field.path]: next };
      refugia.screen.change(changes, { id: sourceOf(field), by: "typing", texts: [text] });
    }
    const box = { field, value, edit, send: sendTyped };
    const placeholder = field.path === "population" ? say("unnamed") : undefined;
    if (field.kind === "text") return h(TextBox, { ...box, ...named, placeholder });
    const unit = field.units[value === 1 ? 0 : 1];
    const second = { "aria-label": say("typeValue", { name: field.label }) };
    return h(
      "div",
      { className: "inputs" },
      field.slider && h(Slider, { ...named, field, value, send, unit }),
      h(TextBox, { ...box, ...(field.slider ? second : named) }),
      h("span", { className: "unit" }, unit),
    );
  }

  function name({ label, help, illustrative }, id, rangeToggle) {
    const about = { "aria-label": say("about", { name: label }), "aria-describedby": `${id}-help` };
    return h(
      "div",
      { className: "name" },
      rangeToggle,
      h("label", { htmlFor: id }, label),
      illustrative && h("span", { className: "badge" }, say("illustrative")),
      help && h("button", { type: "button", className: "hint", ...about }),
      help && h("span", { id: `${id}-help`, className: "tooltip", role: "tooltip" }, help),
    );
  }

  /** Shows the user's newest value until the server has answered it. */
  function Control({ field, id }) {
    const { subscribe, newestValue } = refugia.screen;
    const newest = React.useSyncExternalStore(subscribe, () => newestValue(field.path));
    const own = [sourceOf(field), ...refugia.ranges.sourcesOf(field)].map((part) => {
      const shown = () => refugia.edits.at(part)?.held || refugia.edits.at(part)?.source.texts;
      React.useSyncExternalStore(subscribe, shown);
      return refugia.edits.at(part);
    });
    const refusal = own.find((edit) => edit?.held?.error)?.held;
    React.useSyncExternalStore(subscribe, () => refugia.separators);
    const [toggled, setOpen] = React.useState(null);
    const open = toggled ?? own.slice(1).some(Boolean);
    if (open && toggled === null) setOpen(true);
    return h(
      "div",
      { className: `control ${field.kind}`, "data-path": field.path },
      name(field, id, field.may_range && refugia.ranges.toggle(field, open, () => setOpen(!open))),
      inputs(field, newest === undefined ? field.value : newest, id, own[0]),
      open && field.may_range && h(refugia.ranges.Editor, { field }),
      field.idle && h("p", { className: "idle" }, field.idle),
      refusal && h("p", { className: "refusal", role: "alert" }, refusal.error),
    );
  }

  refugia.controls = { spelled, parsed };
  refugia_components.Controls = ({ region, fields, title }) => {
    const controls = fields.map((field) =>
      h(Control, { key: field.path, id: `${region}-${field.path}`, field }),
    );
    const list = h("div", { id: region, className: "controls" }, controls);
    if (!title) return list;
    return h(
      "details",
      { className: "group", hidden: !fields.length },
      h("summary", {}, title),
      list,
    );
  };
})();
