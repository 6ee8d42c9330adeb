// Editable tables, uploads and pasted tables.
refugia.editors = (() => {
  const { element, say } = refugia;
  const panelOf = (part) => refugia.panels.panelOf(part);
  const gridOf = (panel) => dash_ag_grid.getApi(JSON.parse(panel.querySelector(".grid").id));

  // Stands in for the grid until its library has been fetched; see components/server/dashboard.py.
  const Grid = React.lazy(async () => {
    const { src } = refugia.byId("grid-library").dataset;
    await new Promise((onload) => document.head.append(element("script", { src, onload })));
    const library = window.dash_ag_grid;
    window.dash_ag_grid = { ...library, AgGrid };
    return { default: library.AgGrid };
  });
  const AgGrid = (props) =>
    React.createElement(React.Suspense, {}, React.createElement(Grid, props));
  window.dash_ag_grid = { AgGrid };

  const spellCell = (value) => (typeof value === "number" ? refugia.spell(value, 8, false) : value);

  /** In a table of `counts`, "3,000" and "3.000" go as typed, for the server to judge. */
  function parseCell({ newValue: text, oldValue }, counts) {
    if (typeof text !== "string") return text;
    if (text === spellCell(oldValue)) return oldValue;
    return counts && /^\s*[1-9]\d{0,2}[.,]\d{3}\s*$/.test(text) ? text : refugia.parse(text);
  }
  window.dashAgGridFunctions = { ...window.dashAgGridFunctions, spellCell, parseCell };

  /** Once a change is accepted, the server's table replaces the one on screen. */
  async function propose(panel, request, body) {
    const reply = await refugia.panels.propose(panel, request, body);
    if (reply.changes) panel.grid = "";
    return reply;
  }

  function sendTable(panel, withoutRow) {
    const [grid, rows] = [gridOf(panel), []];
    const cells = (data) => grid.getColumns().map((_column, i) => data[`c${i}`] ?? null);
    grid.forEachNode(({ data, rowIndex }) => rowIndex !== withoutRow && rows.push(cells(data)));
    propose(panel, "edit", { rows });
  }

  dash_clientside.refugia.editCell = () => {
    const { part } = refugia.panels.trigger();
    if (part) sendTable(panelOf(part));
  };

  function readText(panel, text) {
    const [file, reader] = [new File([text], ""), new FileReader()];
    const error = refugia.sharing.tooLarge([file]);
    if (error) return refugia.panels.report(panel, { error });
    reader.onload = () =>
      refugia.uploads.read(panel, [{ name: "", base64: reader.result.split(",")[1] ?? "" }]);
    reader.readAsDataURL(file);
  }

  function chosenCell(panel) {
    const cell = gridOf(panel).getFocusedCell();
    if (!cell) refugia.panels.report(panel, { error: say("chooseCell") });
    return cell ? [cell.rowIndex, Number(cell.column.getColId())] : null;
  }

  // The free edition of the grid cannot paste a range, so a pasted table goes to the reader.
  document.addEventListener("paste", (event) => {
    const panel = event.target.closest?.(".grid") && panelOf(event.target);
    const text = event.clipboardData.getData("text");
    if (!panel?.querySelector(".paste") || !text.trim().includes("\n")) return;
    event.preventDefault();
    gridOf(panel).stopEditing(true);
    readText(panel, text);
  });

  Object.assign(refugia.commands, {
    showPaste(button) {
      const box = panelOf(button).querySelector(".paste");
      box.hidden = !box.hidden;
      box.querySelector("textarea").focus();
    },
    paste: (button) => readText(panelOf(button), panelOf(button).querySelector("textarea").value),
    template: (button) =>
      refugia.sharing.save("template", { panel: panelOf(button).dataset.panel }),
    removeRow(button) {
      const cell = chosenCell(panelOf(button));
      if (cell) sendTable(panelOf(button), cell[0]);
    },
  });

  return { propose, chosenCell };
})();
