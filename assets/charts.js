// Draws the figures of components/render.py into their frames, on the page and in the report.
// Straight to Plotly: through dcc.Graph every point would also pass through React and Dash's store.
refugia.charts = (() => {
  const CONFIG = {
    displayModeBar: false,
    showSendToCloud: false,
    typesetMath: false,
    doubleClick: false,
  };
  // No zooming, so that a finger scrolls the page; and no measuring of every label for overflow.
  const AXIS = { fixedrange: true, ticklabeloverflow: "allow" };
  const drawn = new Set();

  /** Plotly reads tags in every text, and a user's names are in many of them. */
  function escaped(value, key) {
    if (typeof value === "string") {
      if (key === "hovertemplate") return value;
      return value.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`).replaceAll("\n", "<br>");
    }
    if (Array.isArray(value))
      return key === "z" || typeof value[0] === "number"
        ? value
        : value.map((entry) => escaped(entry));
    if (!value || typeof value !== "object") return value;
    return Object.fromEntries(
      Object.entries(value).map(([name, entry]) => [name, escaped(entry, name)]),
    );
  }

  /** Sets compared maps side by side, in as many rows as the width needs. */
  function tile(layout, count, em) {
    const across = Math.min(
      count === 4 ? 2 : 3,
      count,
      Math.max(1, Math.floor(layout.width / 250)),
    );
    const down = Math.ceil(count / across);
    const { l, r, t, b } = layout.margin;
    const [gapX, gapY] = [l / (layout.width - l - r), (b + 2 * em) / (layout.height - t - b)];
    const [wide, high] = [(1 + gapX) / across, (1 + gapY) / down];
    for (let i = 0; i < count; i++) {
      const [suffix, left, top] = [
        i ? i + 1 : "",
        (i % across) * wide,
        1 - Math.floor(i / across) * high,
      ];
      layout[`xaxis${suffix}`].domain = [left, Math.min(1, left + wide - gapX)];
      layout[`yaxis${suffix}`].domain = [Math.max(0, top - high + gapY), top];
      const { title } = layout[`yaxis${suffix}`];
      if (i % across && title.text === layout.yaxis.title.text) title.text = "";
    }
  }

  /** The figure as Plotly takes it, at this size. */
  function prepared(figure, width, height, em, automargin = true) {
    const layout = { ...escaped(figure.layout), width, height, hoverlabel: { namelength: -1 } };
    const tiles = layout.meta?.tiles;
    const l = automargin && !tiles ? 3 * em : 6 * em;
    layout.margin = { l, r: 1.5 * em, t: (tiles ? 1.8 : 0.8) * em, b: 3.5 * em, ...layout.margin };
    for (const [name, axis] of Object.entries(layout)) {
      if (!/^[xy]axis/.test(name)) continue;
      layout[name] = { automargin, ...AXIS, ...axis, title: { ...axis.title, font: { size: em } } };
    }
    layout.font = { ...layout.font, size: em, family: getComputedStyle(document.body).fontFamily };
    if (tiles) tile(layout, tiles, em);
    return { data: escaped(figure.data), layout };
  }

  function paint(plot) {
    const [width, height] = [plot.clientWidth, plot.clientHeight];
    if (!width || !height) return;
    const em = parseFloat(getComputedStyle(plot).fontSize);
    // Automatic margins make Plotly lay a chart out twice, which the one that follows a drag feels.
    const { data, layout } = prepared(plot.figure, width, height, em, !plot.closest("#main"));
    plot.size = `${width} ${height}`;
    Plotly.react(plot, data, layout, CONFIG);
    if (plot.listening) return;
    plot.listening = true;
    plot.on("plotly_click", ({ points: [{ x, y, xaxis }] }) => {
      if (xaxis._id === "x")
        plot.dispatchEvent(new CustomEvent("chartclick", { bubbles: true, detail: [x, y] }));
    });
  }

  const resized = new ResizeObserver((entries) => {
    for (const { target: plot } of entries) {
      if (plot.size !== `${plot.clientWidth} ${plot.clientHeight}`) paint(plot);
    }
  });

  function draw(frame, figure) {
    const plot = frame.querySelector(".plot");
    plot.figure = figure;
    plot.style.height = figure.height ? `${figure.height}px` : "";
    const tiles = figure.layout.meta?.tiles;
    if (tiles) frame.dataset.tiles = tiles;
    else delete frame.dataset.tiles;
    // A new chart is painted once its words have taken their room, by the observer.
    if (drawn.has(plot)) paint(plot);
    refugia.write(frame.querySelector(".chart-title"), figure.title);
    refugia.write(frame.querySelector(".chart-summary"), `${figure.summary} ${figure.hint}`.trim());
    refugia.legend.show(frame.querySelector(".legend"), figure);
    plot.setAttribute("aria-label", `${figure.title}. ${figure.summary}`);
    refugia.chartTools?.refresh(frame);
    if (!drawn.has(plot)) resized.observe(plot);
    drawn.add(plot);
  }

  function release(plot) {
    resized.unobserve(plot);
    drawn.delete(plot);
    Plotly.purge(plot);
  }

  function drawAll(figures) {
    [...drawn].filter((plot) => !plot.isConnected).forEach(release);
    for (const [id, figure] of Object.entries(figures)) draw(document.getElementById(id), figure);
  }

  return { draw, drawAll, prepared, escaped, clear: () => drawn.forEach(release) };
})();
