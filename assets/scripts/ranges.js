// The low and high value beside a number. See components/screen/range_edits.py.
refugia.ranges = (() => {
  const h = React.createElement;
  const { say } = refugia;

  /** The sources of a control's edits: its low and high value, and its marked animals. */
  const sourcesOf = ({ path }) => [`ends:${path}`, `marked:${path}`];

  /** Two boxes. They are sent once both are filled, and the focus leaves them or Enter is hit. */
  function Pair({ id, labels, values, changes, unit }) {
    const edit = refugia.edits.at(id);
    const texts = values.map((value, i) => edit?.source.texts?.[i] ?? value);
    function commit() {
      if (refugia.edits.at(id)?.held && texts.every((text) => text.trim()))
        refugia.screen.change(changes(texts), { id, by: "range", texts });
    }
    function type(i, text) {
      const typed = texts.with(i, text);
      const isBlank = !typed.join("") && !values.join("");
      refugia.screen.hold(id, isBlank ? null : typed);
    }
    const boxes = labels.map((label, i) =>
      h(
        "label",
        {},
        label,
        h("input", {
          ...{ type: "text", inputMode: "decimal", autoComplete: "off", value: texts[i] },
          onChange: ({ target }) => type(i, target.value),
        }),
      ),
    );
    const handlers = {
      onKeyDown: ({ key }) => key === "Enter" && commit(),
      onBlur: ({ currentTarget, relatedTarget }) =>
        currentTarget.contains(relatedTarget) || commit(),
    };
    return h("div", { className: "pair", ...handlers }, ...boxes, h("span", {}, unit));
  }

  function Editor({ field }) {
    const { spelled, parsed } = refugia.controls;
    const ends = (field.range ?? [null, null]).map((end) => spelled(field, end));
    const [endsId, markedId] = sourcesOf(field);
    // The value goes too, unless it has a newer one: it may only stand in for one that is not set.
    const isShown = () => refugia.screen.newestValue(field.path) === undefined;
    const changes = (range) => ({
      ...(isShown() && { [field.path]: field.value }),
      [`range:${field.path}`]: range,
    });
    const remove = () => refugia.screen.change(changes(null), { id: endsId, by: "range" });
    return h(
      "div",
      {
        className: "range-editor",
        role: "group",
        "aria-label": say("range", { name: field.label }),
      },
      h("p", {}, say("rangeMeans")),
      h(Pair, {
        ...{ id: endsId, labels: [say("low"), say("high")], values: ends },
        unit: field.units[1],
        changes: (texts) => changes(texts.map((text) => parsed(field, text))),
      }),
      field.survival &&
        h(Pair, {
          ...{ id: markedId, labels: [say("survivors"), say("marked")], values: ["", ""] },
          changes: (texts) => {
            const [survivors, marked] = texts.map(refugia.parse);
            return changes({ survivors, marked });
          },
        }),
      field.range && h("button", { className: "button quiet", onClick: remove }, say("noRange")),
    );
  }

  /** It shows the range, if there is one. */
  function toggle(field, open, onClick) {
    const short = (end) => refugia.controls.spelled(field, end, 3);
    const text = field.range ? field.range.map(short).join(" – ") : "±";
    const title = say("range", { name: field.label });
    const state = { "aria-expanded": open, "aria-label": `${text} ${title}`, title };
    const className = field.range ? "range-toggle set" : "range-toggle";
    return h("button", { type: "button", className, onClick, ...state }, text);
  }

  /** The animals in a text such as "17 of 20" or "17/20", if it is one. */
  function markedIn(text) {
    const found = /^\s*(\d+)(?:\s*\/\s*|\s+(?:of|out of|de)\s+)(\d+)\s*$/i.exec(text);
    return found && { survivors: Number(found[1]), marked: Number(found[2]) };
  }

  return { Editor, sourcesOf, toggle, markedIn };
})();
