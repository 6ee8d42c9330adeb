// The buttons over each chart: its numbers as a table, and itself as a picture.
refugia.chartTools = (() => {
  const { element, say } = refugia;
  const [MOST_ROWS, MOST_COLUMNS] = [210, 16];

  /** Evenly spaced indices of a list. */
  const thinned = ({ length }, most) =>
    Array.from({ length: Math.min(length, most) }, (_, i) =>
      length > most ? Math.round((i * (length - 1)) / (most - 1)) : i,
    );

  function speller(axis = {}) {
    return (value) => {
      if (typeof value !== "number") return value ?? "–";
      if (axis.ticktext && axis.tickvals.includes(value))
        return axis.ticktext[axis.tickvals.indexOf(value)];
      if (axis.tickformat?.endsWith("%")) return `${refugia.spell(100 * value, 4)}%`;
      return axis.separatethousands === false
        ? refugia.spell(value, 7, false)
        : refugia.spell(value, 4);
    };
  }

  function table(caption, headings, rows) {
    const line = (tag, cells) => element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
    const body = element("tbody", {}, ...rows.map((row) => line("td", row)));
    return element(
      "table",
      {},
      element("caption", {}, caption),
      element("thead", {}, line("th", headings)),
      body,
    );
  }

  function mapTable({ x, y, z, name, meta, colorbar }, across, up) {
    const value = speller({ tickformat: colorbar.tickformat });
    const cell = (v) =>
      v === null
        ? "–"
        : meta?.kinds
          ? meta.kinds[Math.floor(v / (meta.shades ?? 1))]
          : value(meta?.log ? 10 ** v : v);
    const columns = thinned(x, MOST_COLUMNS);
    const rows = thinned(y, MOST_COLUMNS).map((i) => [
      speller(up)(y[i]),
      ...columns.map((j) => cell(z[i][j])),
    ]);
    const caption =
      Math.max(x.length, y.length) > MOST_COLUMNS ? `${name}. ${say("thinned")}` : name;
    const corner = `${up.title?.text ?? ""} ↓ ${across.title?.text ?? ""} →`;
    return table(caption, [corner, ...columns.map((j) => speller(across)(x[j]))], rows);
  }

  /** Traces that share their positions, as the columns of one table. */
  function seriesTable(traces, across, up) {
    const turned = traces[0].orientation === "h";
    const [along, value, keys, values] = turned ? ["y", "x", up, across] : ["x", "y", across, up];
    const positions = traces[0][along];
    const columns = traces.flatMap((trace) => {
      const error = trace[`error_${value}`];
      return [[trace.name, trace[value]], ...(error ? [[say("range"), error.array]] : [])];
    });
    const rows = thinned(positions, MOST_ROWS).map((i) => [
      speller(keys)(positions[i]),
      ...columns.map(([, cells]) => speller(values)(cells[i])),
    ]);
    const caption = [values.title?.text, positions.length > MOST_ROWS && say("thinned")]
      .filter(Boolean)
      .join(". ");
    return table(
      caption,
      [keys.title?.text || say("series"), ...columns.map(([name]) => name)],
      rows,
    );
  }

  function tables({ data, layout }) {
    if (layout.meta?.table) return [table("", layout.meta.table[0], layout.meta.table.slice(1))];
    const shown = data.filter((trace) => trace.name && trace.x.length);
    const together = Map.groupBy(shown, (trace, i) =>
      trace.type === "heatmap"
        ? i
        : `${trace.xaxis} ${trace.orientation === "h" ? trace.y : trace.x}`,
    );
    return [...together.values()].map((traces) =>
      traces[0].type === "heatmap"
        ? mapTable(traces[0], layout.xaxis, layout.yaxis)
        : seriesTable(traces, layout.xaxis, layout.yaxis),
    );
  }

  function refresh(frame) {
    const holder = frame.querySelector(".chart-table");
    if (holder.hidden) return;
    const { figure } = frame.querySelector(".plot");
    holder.setAttribute("aria-label", figure.title);
    holder.replaceChildren(...tables(figure));
  }

  refugia.commands.chartTable = (button) => {
    const frame = button.closest(".chart");
    const holder = frame.querySelector(".chart-table");
    holder.hidden = !holder.hidden;
    button.setAttribute("aria-pressed", !holder.hidden);
    refresh(frame);
  };

  refugia.commands.chartImage = async (button) => {
    const { figure } = button.closest(".chart").querySelector(".plot");
    const { format } = button.dataset;
    const [width, height] = [1200, Math.max(720, (figure.height ?? 0) + 160)];
    const { escaped } = refugia.charts;
    const { data, layout } = refugia.charts.prepared(figure, width, height, 16);
    const listed = new Set();
    for (const trace of data) {
      trace.name = trace.meta?.label ?? trace.name;
      trace.showlegend =
        trace.showlegend !== false &&
        trace.type !== "heatmap" &&
        Boolean(trace.name) &&
        !listed.has(trace.name);
      if (trace.showlegend) listed.add(trace.name);
    }
    for (const [label, color] of figure.key) {
      data.push({
        x: [null],
        y: [null],
        mode: "markers",
        name: escaped(label),
        marker: { color, symbol: "square", size: 16 },
      });
    }
    layout.title = {
      text: escaped(figure.title),
      x: 0.02,
      xanchor: "left",
      font: { size: 22, weight: 600 },
    };
    layout.margin = { ...layout.margin, t: 90, r: 40 };
    layout.showlegend = true;
    layout.legend = {
      orientation: "h",
      yref: "container",
      y: 0.01,
      yanchor: "bottom",
      traceorder: "normal",
    };
    const options = { format, width, height, scale: format === "png" ? 2 : 1, imageDataOnly: true };
    const image = await Plotly.toImage({ data, layout, config: { typesetMath: false } }, options);
    refugia.download(format === "svg" ? image : refugia.bytes(image), figure.title, format);
  };

  return { refresh };
})();
