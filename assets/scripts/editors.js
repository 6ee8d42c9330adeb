// Editable tables. A grid shows the server's table with the user's edit over it.
// An open-ended table's edit holds all its `rows`, since the server may sort them. Any other's
// holds only the `cells` typed, so that it cannot undo what a slider does to the rest.
refugia.editors = (() => {
  const { element, say } = refugia;
  const TALLEST = 460;
  /** One to type in, and one that is drawn already when Tab or Enter leaves it. */
  const SPARE_ROWS = 2;
  const panelOf = (part) => refugia.panels.panelOf(part);
  const idOf = (panel) => refugia.screen.storeOf(`panel-${panel.dataset.panel}-grid`);
  const editOf = (panel) => refugia.edits.at(idOf(panel));
  const isFilled = (row) => row.some((cell) => cell !== null && cell !== "");

  const pictureOf = ({ rows, table }) => JSON.stringify([rows, table.columns, table.marked]);

  /** Gives the grid new rows, unless it shows them already. `marked` cells are `[row, column]`. */
  function paint(panel, rows) {
    const { columns, marked } = panel.table;
    panel.rows = rows;
    const picture = pictureOf(panel);
    if (picture === panel.picture) return;
    panel.picture = picture;
    const rowData = rows.map((row, i) => ({
      ...Object.fromEntries(row.map((cell, j) => [`c${j}`, cell])),
      id: String(i),
      marked: [],
    }));
    for (const [row, column] of marked) rowData[row]?.marked.push(column);
    refugia.grids.fill(idOf(panel), ({ rowHeight, headerHeight }) => {
      const height = Math.min(TALLEST, headerHeight + 20 + rowHeight * rows.length);
      return { rowData, columnDefs: columns, style: { height } };
    });
  }

  /** The server's rows replace those on screen only if they are up to date. */
  function draw(panel) {
    if (!panel?.table || !panel.isConnected) return;
    const [{ table }, typed] = [panel, editOf(panel)?.table];
    // Sorted rows would move under the cell that is open.
    const isTyping = table.openEnded && panel.querySelector(".grid input:focus");
    clearTimeout(panel.timer);
    if (isTyping) panel.timer = setTimeout(draw, 200, panel);
    const isUsable = table.version === refugia.screen.state.version && !isTyping;
    const cellAt = (key, cell) =>
      Object.hasOwn(typed?.cells ?? {}, key) ? typed.cells[key] : cell;
    const under = typed?.rows ?? (isUsable ? table.rows : (panel.rows ?? table.rows));
    const rows = under.map((row, i) => row.map((cell, j) => cellAt(`${i},${j}`, cell)));
    while (table.openEnded && rows.length <= rows.findLastIndex(isFilled) + SPARE_ROWS)
      rows.push(table.columns.map(() => null));
    paint(panel, rows);
  }

  /** A panel's answer, for this `version` of the values. `table` is absent if it is the same. */
  function receive(panel, table, version) {
    const isFirst = !panel.table;
    panel.table = { ...(table ?? panel.table), version };
    draw(panel);
    if (isFirst) reportHeld(panel);
  }

  /** Says why the table on screen is not in use, and tells whether that is so. */
  function reportHeld(panel) {
    const held = editOf(panel)?.held;
    if (!held) return false;
    const discard = refugia.notices.button("discard", () => {
      forget(panel);
      refugia.panels.report(panel, {});
    });
    const again = held.passing ? refugia.screen.tryAgain() : "";
    refugia.panels.report(panel, held, element("p", {}, say("notUsed")), again, discard);
    return true;
  }

  function forget(panel) {
    refugia.edits.discard(idOf(panel));
    refugia.navigation.record();
    draw(panel);
  }

  function send(panel, typed) {
    const table = { panel: panel.dataset.panel, ...typed };
    refugia.screen.want({ table, source: { id: idOf(panel) } });
  }

  /** For an open-ended table. */
  function setRows(panel, rows) {
    send(panel, { rows });
    draw(panel);
  }

  function answered({ table }, reply) {
    const panel = refugia.panels.named(table.panel);
    if (!panel) return;
    refugia.uploads.forget(panel);
    // With a newer edit on its way, these words are out of date.
    if (!reportHeld(panel) && !editOf(panel)) refugia.panels.report(panel, reply);
  }

  /** The grid's `valueSetter`. Unlike its events, this is called before the page can be left. */
  function setCell({ data, colDef, newValue = null, oldValue }, name) {
    if (newValue === oldValue) return false;
    const [panel, i, j] = [refugia.panels.named(name), Number(data.id), Number(colDef.colId)];
    data[colDef.field] = newValue;
    panel.rows = panel.rows.with(i, panel.rows[i].with(j, newValue));
    panel.picture = pictureOf(panel);
    if (panel.table.openEnded) send(panel, { rows: panel.rows });
    else send(panel, { cells: { ...editOf(panel)?.table.cells, [`${i},${j}`]: newValue } });
    queueMicrotask(() => draw(panel));
    return true;
  }

  const spellCell = (value) => (typeof value === "number" ? refugia.spell(value, 8, false) : value);

  /** In a table of `counts`, "3,000" and "3.000" go as typed, for the server to judge. */
  function parseCell({ newValue: text, oldValue }, counts) {
    if (typeof text !== "string") return text;
    if (text === spellCell(oldValue)) return oldValue;
    return counts && /^\s*[1-9]\d{0,2}[.,]\d{3}\s*$/.test(text) ? text : refugia.parse(text);
  }
  window.dashAgGridFunctions = { ...window.dashAgGridFunctions, spellCell, parseCell, setCell };

  const gridOf = (panel) => dash_ag_grid.getApi({ grid: idOf(panel) });

  function chosenCell(panel) {
    const cell = panel.querySelector(".grid") && gridOf(panel).getFocusedCell();
    if (!cell) refugia.panels.report(panel, { error: say("chooseCell") });
    return cell ? [cell.rowIndex, Number(cell.column.getColId())] : null;
  }

  Object.assign(refugia.commands, {
    template: (button) =>
      refugia.sharing.save("template", { panel: panelOf(button).dataset.panel }),
    emptyTable(button) {
      const back = refugia.navigation.wayBack({ undoing: true });
      const extra = refugia.notices.undoButton(say("theEmptying"), back);
      refugia.notices.show("undo", say("emptied"), { extra });
      setRows(panelOf(button), []);
    },
    /** The blank row may be out of sight, at the end of a long table. */
    addRow(button) {
      const panel = panelOf(button);
      if (!panel.querySelector(".ag-cell")) return;
      const [grid, row] = [gridOf(panel), panel.rows.findLastIndex(isFilled) + 1];
      grid.ensureIndexVisible(row);
      grid.setFocusedCell(row, "0");
      grid.startEditingCell({ rowIndex: row, colKey: "0" });
    },
    removeRow(button) {
      const [panel, cell] = [panelOf(button), chosenCell(panelOf(button))];
      if (cell) setRows(panel, panel.rows.toSpliced(cell[0], 1));
    },
  });

  return {
    receive,
    answered,
    reportHeld,
    forget,
    chosenCell,
    gridOf,
    setRows,
    isFilled,
    parseCell,
  };
})();
