// Editable tables. The grid's library is fetched when the first one comes into view.
refugia.editors = (() => {
  const { element, say } = refugia;
  const [ROW, HEADER, TALLEST] = [34, 58, 460];
  let library = null;

  const panelOf = (part) => part.closest("[data-panel]");
  const isOpenEnded = (panel) => panel.dataset.openEnded === "true";

  function load() {
    return (library ??= new Promise((onload, failed) => {
      const onerror = () => failed((library = null));
      document.head.append(element("script", { src: document.body.dataset.grid, onload, onerror }));
    }));
  }

  async function mount(panel) {
    await load();
    const id = `${panel.dataset.panel}-table-${Date.now()}`;
    const dashGridOptions = {
      rowHeight: ROW,
      headerHeight: HEADER,
      singleClickEdit: false,
      stopEditingWhenCellsLoseFocus: true,
      suppressMovableColumns: true,
      suppressNoRowsOverlay: true,
      loading: false,
      animateRows: false,
      ensureDomOrder: true,
    };
    const props = { id, dashGridOptions, style: { height: "100%" } };
    refugia.fill(`${panel.dataset.panel}-grid`, {
      namespace: "dash_ag_grid",
      type: "AgGrid",
      props,
    });
    const api = await dash_ag_grid.getApiAsync(id);
    api.addEventListener("cellValueChanged", () => send(panel));
    api.addEventListener("cellEditingStopped", () =>
      setTimeout(() => panel.waiting && show(panel, panel.waiting)),
    );
    return (panel.api = api);
  }

  /** In a table of counts, "3,000" and "3.000" go as typed, for the server to judge. */
  function typed(panel, text, old) {
    if (typeof text !== "string") return text;
    if (typeof old === "number" && text === spelled(old)) return old;
    if (isOpenEnded(panel) && /^\s*[1-9]\d{0,2}[.,]\d{3}\s*$/.test(text)) return text;
    const value = refugia.parse(text);
    return value === "" ? null : value;
  }

  const spelled = (value) =>
    typeof value === "number" ? refugia.spell(value, 8, false) : (value ?? "");

  function columns(panel, { headings, rows, locked }) {
    return headings.map((headerName, i) => {
      const kind = typeof rows[0]?.[i];
      const names = i === 0 && kind === "string";
      const ticks = { cellRenderer: "agCheckboxCellRenderer", cellEditor: "agCheckboxCellEditor" };
      return {
        colId: String(i),
        headerName,
        editable: !locked.includes(i),
        sortable: false,
        cellDataType: false,
        wrapHeaderText: true,
        flex: names ? 1.7 : 1,
        minWidth: names ? 130 : 84,
        pinned: names && headings.length > 8 ? "left" : null,
        cellEditorParams: { useFormatter: true, maxLength: 120 },
        cellClassRules: { marked: ({ node }) => panel.marked.has(`${node.rowIndex},${i}`) },
        valueGetter: ({ data }) => data.cells[i],
        valueFormatter: ({ value }) => spelled(value),
        valueSetter({ data, newValue, oldValue }) {
          data.cells[i] = names ? (newValue ?? "") : typed(panel, newValue, oldValue);
          return data.cells[i] !== oldValue;
        },
        ...(kind === "boolean" ? ticks : {}),
      };
    });
  }

  async function show(panel, grid) {
    const rows = grid.rows.map((cells) => ({ cells: [...cells] }));
    if (isOpenEnded(panel)) rows.push({ cells: grid.headings.map(() => null) });
    panel.querySelector(".grid").style.height =
      `${Math.min(TALLEST, HEADER + 20 + ROW * rows.length)}px`;
    let api;
    try {
      api = await (panel.mounting ??= mount(panel));
    } catch {
      return void (panel.mounting = null);
    }
    // Never under the user's fingers, nor over a row that is still being filled in.
    panel.waiting = api.getEditingCells().length ? grid : null;
    if (panel.waiting || panel.sending || (panel.refused && panel.text === JSON.stringify(grid)))
      return;
    if (panel.text === JSON.stringify(grid) && !panel.edited) return;
    const focused =
      panel.querySelector(".grid").contains(document.activeElement) && api.getFocusedCell();
    Object.assign(panel, {
      rows,
      text: JSON.stringify(grid),
      marked: new Set(grid.marked.map(String)),
    });
    panel.refused = panel.edited = false;
    api.updateGridOptions({ columnDefs: columns(panel, grid), rowData: rows });
    if (focused)
      api.setFocusedCell(Math.min(focused.rowIndex, rows.length - 1), focused.column.getColId());
  }

  async function send(panel, rows = panel.rows) {
    const cells = rows.map((row) => row.cells);
    const unfinished = (row) => row.includes(null) && row.some((cell) => cell !== null);
    Object.assign(panel, { edited: true, refused: true, waiting: null });
    if (isOpenEnded(panel) && cells.some(unfinished)) {
      return refugia.notices.report(panel.querySelector(".outcome"), {
        notes: [say("unfinished", { row: cells.findIndex(unfinished) + 1 })],
      });
    }
    panel.sending = (panel.sending ?? 0) + 1;
    const { error } = await refugia.panels.propose(panel, {
      job: "edit",
      rows: structuredClone(cells),
    });
    panel.sending -= 1;
    panel.refused = Boolean(error);
  }

  async function read(panel, files) {
    if (!files.length) return;
    const encoded = await refugia.sharing.encode(files);
    if (encoded.error) return refugia.notices.report(panel.querySelector(".outcome"), encoded);
    const { error } = await refugia.panels.propose(panel, { job: "read", ...encoded });
    if (!error) [panel.querySelector(".paste").hidden, panel.refused] = [true, false];
  }

  function chosenCell(panel) {
    const cell = panel.api?.getFocusedCell();
    if (!cell)
      refugia.notices.report(panel.querySelector(".outcome"), { error: say("chooseCell") });
    return cell && [cell.rowIndex, Number(cell.column.getColId())];
  }

  refugia.pickers.upload = (picker, files) => read(panelOf(picker), files);

  // The free edition of the grid cannot paste a range, so a pasted table goes to the reader.
  document.addEventListener("paste", (event) => {
    const panel = event.target.closest?.(".grid") && panelOf(event.target);
    const text = event.clipboardData.getData("text");
    if (!panel?.querySelector("[data-files]") || !text.trim().includes("\n")) return;
    event.preventDefault();
    panel.api.stopEditing(true);
    read(panel, [new File([text], "")]);
  });

  Object.assign(refugia.commands, {
    showPaste(button) {
      const box = panelOf(button).querySelector(".paste");
      box.hidden = !box.hidden;
      box.querySelector("textarea").focus();
    },
    paste: (button) =>
      read(panelOf(button), [new File([panelOf(button).querySelector("textarea").value], "")]),
    template(button) {
      const { panel } = panelOf(button).dataset;
      refugia.sharing.save({ job: "template", panel }, `refugia-${panel}`);
    },
    removeRow(button) {
      const panel = panelOf(button);
      const cell = chosenCell(panel);
      if (cell)
        send(
          panel,
          panel.rows.filter((_row, i) => i !== cell[0]),
        );
    },
  });

  return { show, chosenCell };
})();
