// Links, files and pictures, going out and coming in.
refugia.sharing = (() => {
  const { element, say } = refugia;
  const [LONGEST_LINK, LARGEST_FILE, LARGEST_UPLOAD, MOST_FILES] = [16_000, 20e6, 20e6, 50];
  const show = (...parts) => refugia.notices.show(...parts);

  function download(content, name, extension, base64 = false) {
    const stem = name.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
    const filename = `${stem.slice(0, 60) || "refugia"}.${extension}`;
    dash_clientside.set_props("download", { data: { content, filename, base64 } });
  }

  /** Asks a callback whose output is the page's `dcc.Download`. */
  async function save(request, body) {
    refugia.notices.dismiss("export");
    const { error, cancelled } = await refugia.screen.errand(refugia.screen.storeOf(request), body);
    if (error) show("export", error, { error: !cancelled });
  }
  /** The brief's author, date and paragraph. They last from page to page, and head reports too. */
  let byline = {};
  const AUTHOR = "refugia.author";
  try {
    byline.author = localStorage.getItem(AUTHOR) ?? "";
  } catch {
    // With the store switched off, she types it again.
  }
  async function exportAs(kind, naming) {
    const { populations, screen } = refugia;
    await screen.atRest();
    save("export", {
      kind,
      ready: 0,
      site: location.origin + document.body.dataset.base,
      population: populations.sending(populations.shown()),
      ...byline,
      ...(naming ?? (await refugia.kept.nameForExport())),
    });
  }

  /** A file as the server takes it. */
  const encoded = (file) =>
    new Promise((done) => {
      const reader = new FileReader();
      reader.onload = () =>
        done({ name: file.name.slice(0, 300), base64: reader.result.split(",")[1] ?? "" });
      reader.readAsDataURL(file);
    });

  document.addEventListener("submit", (event) => {
    if (event.target.id !== "brief-form") return;
    event.preventDefault();
    const { name, ...rest } = Object.fromEntries(new FormData(event.target));
    byline = rest;
    try {
      localStorage.setItem(AUTHOR, rest.author);
    } catch {
      // The brief is made all the same.
    }
    refugia.drafts.used(event.target);
    refugia.byId("brief").close();
    exportAs("brief", name.trim() ? { name } : null);
  });

  /** The refusal, if there is one. The server checks the same limits again. */
  function tooLarge(files) {
    const large = files.find((file) => file.size > LARGEST_FILE);
    if (large) return say("tooLarge", { name: large.name || "…" });
    const size = files.reduce((sum, file) => sum + file.size, 0);
    return (size > LARGEST_UPLOAD || files.length > MOST_FILES) && say("tooMuch");
  }

  // `dcc.Upload` would pass over a large file without a word, so it is refused before that.
  function refuseLargeFiles(event) {
    const owner = event.target.closest?.(".upload")?.closest("[data-panel], dialog");
    const error = owner && tooLarge([...(event.dataTransfer ?? event.target).files]);
    if (!error) return;
    event.stopPropagation();
    event.preventDefault();
    refugia.panels.report(owner, { error });
  }
  for (const type of ["change", "drop"]) document.addEventListener(type, refuseLargeFiles, true);

  dash_clientside.refugia.receiveFiles = () => {
    const { id, value, part } = refugia.panels.trigger();
    if (!value) return;
    const names = [dash_component_api.getLayout(id).props.filename].flat();
    const files = [value].flat().map((contents, i) => ({
      name: names[i].slice(0, 300),
      base64: contents.split(",")[1] ?? "",
    }));
    // Emptied, so that the same file can be chosen again.
    dash_clientside.set_props(id, { contents: null });
    part.querySelector("input").value = "";
    const panel = refugia.panels.panelOf(part);
    if (panel) refugia.uploads.read(panel, files);
    else refugia.kept.importFiles(files);
  };

  /** Tells whether the browser let it. */
  async function copied(content) {
    if (!navigator.clipboard) return false;
    dash_clientside.set_props("clipboard", { content, n_clicks: Date.now() });
    // `dcc.Clipboard` shows its tick once the browser has let it write.
    for (let tries = 0; tries < 20; tries++) {
      if (refugia.byId("clipboard").textContent) return true;
      await new Promise((done) => setTimeout(done, 40));
    }
    return false;
  }

  async function copyPassage({ previousElementSibling: passage }) {
    if (await copied(passage.textContent)) return show("link", say("textCopied"));
    getSelection().selectAllChildren(passage);
    show("link", say("textSelected"));
  }

  async function copyLink() {
    await refugia.screen.atRest();
    const link = refugia.navigation.link(document.documentElement.lang);
    if (link.length > LONGEST_LINK || refugia.screen.state.query.length > LONGEST_LINK) {
      const extra = refugia.notices.button("scenarioFile", () => exportAs("scenario"));
      return show("link", say("linkTooLong"), { extra });
    }
    if (await copied(link)) return show("link", say("copied"));
    const extra = element("input", { type: "text", value: link, ariaLabel: say("copyByHand") });
    show("link", say("copyByHand"), { extra });
    extra.select();
  }

  /** The page's legend and title are HTML, so a picture gets Plotly's own. */
  async function chartImage(button) {
    const [frame, { format }] = [button.closest(".chart"), button.dataset];
    const plot = frame.querySelector(".js-plotly-plot");
    const [data, layout] = structuredClone([plot.data, plot.layout]);
    const listed = new Set([undefined, ""]);
    for (const trace of data.filter((each) => each.showlegend !== false)) {
      trace.name = trace.meta?.label ?? trace.name;
      trace.showlegend = trace.type !== "heatmap" && !listed.has(trace.name);
      listed.add(trace.name);
    }
    for (const [name, color] of layout.meta.key)
      data.push({ x: [null], y: [null], name, mode: "markers", marker: { color, size: 16 } });
    Object.assign(layout, {
      title: { text: layout.meta.title, x: 0.02, xanchor: "left", font: { size: 22, weight: 600 } },
      font: { ...layout.font, size: 16 },
      margin: { l: 100, t: 90, r: 40, b: 130 },
      showlegend: true,
      legend: {
        orientation: "h",
        yref: "container",
        y: 0.01,
        yanchor: "bottom",
        traceorder: "normal",
      },
    });
    const size = { width: 1200, height: Math.max(720, plot.clientHeight + 160) };
    const options = { format, ...size, scale: format === "png" ? 2 : 1, imageDataOnly: true };
    const image = await Plotly.toImage({ data, layout, config: { typesetMath: false } }, options);
    download(image, frame.querySelector(".chart-title").textContent, format, format === "png");
  }

  Object.assign(refugia.commands, {
    copyLink,
    copyPassage,
    chartImage,
    showBrief() {
      const { elements } = refugia.byId("brief-form");
      for (const [name, text] of Object.entries(byline)) elements[name].value = text;
      refugia.byId("brief").showModal();
      elements.name.value = refugia.kept.nameOnScreen().name ?? "";
      refugia.drafts.restore(refugia.byId("brief-form"));
      elements.name.focus();
    },
    closeBrief: () => refugia.byId("brief").close(),
    export: (button) => exportAs(button.dataset.kind),
  });

  return { download, save, tooLarge, encoded };
})();
