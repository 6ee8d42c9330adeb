// The low and high value beside a number. See components/screen/range_edits.py.
refugia.ranges = (() => {
  const h = React.createElement;
  const { say } = refugia;

  /** Two boxes. They are sent once both are filled, and the focus leaves them or Enter is hit. */
  function Pair({ labels, values, send, unit }) {
    const [typed, setTyped] = React.useState(null);
    const texts = typed ?? values;
    function commit() {
      if (typed?.every((text) => text.trim())) send(typed);
    }
    const boxes = labels.map((label, i) =>
      h(
        "label",
        {},
        label,
        h("input", {
          ...{ type: "text", inputMode: "decimal", autoComplete: "off", value: texts[i] },
          onChange: ({ target }) => setTyped(texts.with(i, target.value)),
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

  function Editor({ field, id }) {
    const { spelled, parsed } = refugia.controls;
    const ends = (field.range ?? [null, null]).map((end) => spelled(field, end));
    // The value goes too, since the one shown may only stand in for one that is not set.
    const send = (range) =>
      refugia.screen.change(
        { [field.path]: field.value, [`range:${field.path}`]: range },
        { id, by: "range" },
      );
    return h(
      "div",
      {
        className: "range-editor",
        role: "group",
        "aria-label": say("range", { name: field.label }),
      },
      h("p", {}, say("rangeMeans")),
      h(Pair, {
        ...{ key: String(ends), labels: [say("low"), say("high")], values: ends },
        unit: field.units[1],
        send: (texts) => send(texts.map((text) => parsed(field, text))),
      }),
      field.survival &&
        h(Pair, {
          ...{ labels: [say("survivors"), say("marked")], values: ["", ""] },
          send: (texts) => {
            const [survivors, marked] = texts.map(refugia.parse);
            send({ survivors, marked });
          },
        }),
      field.range &&
        h("button", { className: "button quiet", onClick: () => send(null) }, say("noRange")),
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

  return { Editor, toggle, markedIn };
})();
