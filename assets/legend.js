// A chart's legend, as HTML: it wraps on a phone, and Plotly's own is slow to measure.
refugia.legend = (() => {
  const DASHES = { dash: "6 4", dot: "2 3", dashdot: "7 3 2 3", longdash: "11 4" };
  const CIRCLE = "M8 7a5 5 0 1 0 10 0A5 5 0 1 0 8 7";
  const SHAPES = {
    diamond: "m13 1 6 6-6 6-6-6z",
    square: "M8 2h10v10H8z",
    "triangle-up": "m13 1 6 11H7z",
    "triangle-down": "m13 13 6-11H7z",
    x: "m10 1 3 3 3-3 3 3-3 3 3 3-3 3-3-3-3 3-3-3 3-3-3-3z",
    cross: "M11 1h4v4h4v4h-4v4h-4V9H7V5h4z",
    star: "m13 0 1.7 5H20l-4.3 3.2 1.6 5L13 10l-4.3 3.2 1.6-5L6 5h5.3z",
  };
  const patch = (fill) => ({ d: "M1 1h24v12H1z", fill });

  /** The SVG paths that stand for a trace. */
  function swatch({ type, mode, line, marker, fillcolor }) {
    if (type === "bar") return [patch(marker.color)];
    if (mode === "markers") {
      const open = marker.symbol.endsWith("-open");
      const fill = open ? "white" : marker.color;
      return [
        {
          d: SHAPES[marker.symbol.replace("-open", "")] ?? CIRCLE,
          fill,
          stroke: open ? marker.color : marker.line.color.replace("white", fill),
          "stroke-width": open ? 2 : 1,
        },
      ];
    }
    const stroke = {
      d: "M1 7h24",
      stroke: line.color,
      "stroke-width": Math.min(line.width, 4),
      "stroke-dasharray": DASHES[line.dash] ?? "",
    };
    return fillcolor ? [patch(fillcolor), stroke] : [stroke];
  }

  function entries({ data, key }) {
    const named = data.filter(
      (trace) => trace.name && trace.showlegend !== false && trace.type !== "heatmap",
    );
    const regions = key.map(([label, colour]) => [label, [patch(colour)]]);
    const traces = named.map((trace) => [trace.meta?.label ?? trace.name, swatch(trace)]);
    return [
      ...new Map([...regions, ...traces].map((entry) => [JSON.stringify(entry), entry])).values(),
    ];
  }

  function drawing(tag, attributes, ...children) {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    made.append(...children);
    return made;
  }

  function show(list, figure) {
    const found = entries(figure);
    if (list.shown === (list.shown = JSON.stringify(found))) return;
    const picture = (paths) =>
      drawing(
        "svg",
        { viewBox: "0 0 26 14", "aria-hidden": true },
        ...paths.map((path) => drawing("path", path)),
      );
    list.replaceChildren(
      ...found.map(([label, paths]) => refugia.element("li", {}, picture(paths), label)),
    );
  }

  return { show };
})();
