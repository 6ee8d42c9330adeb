// Pasted text. Cells land at the chosen cell, as in a spreadsheet, which the free edition of the
// grid does not offer. A table in the box, or pasted over the first column, goes to the reader.
(() => {
  const panelOf = (part) => refugia.panels.panelOf(part);
  /** As in a message: "2026 45" or "2026: 45". Elsewhere a space or a comma is part of a number. */
  const AFTER_A_YEAR = /(?<=^\d{4})[ ,;:]+(?=\S)/;
  const LINE_END = /\r\n?|\n/;

  async function readText(panel, text) {
    const isOneLine = !LINE_END.test(text.trim());
    const file = new File([isOneLine ? cellsOf(text.trim(), 0).join("\t") : text], "");
    const error = refugia.sharing.tooLarge([file]);
    if (error) return refugia.panels.report(panel, { error });
    refugia.uploads.read(panel, [await refugia.sharing.encoded(file)]);
  }

  function cellsOf(line, column) {
    if (line.includes("\t")) return line.trimEnd().split("\t");
    const separator = !column && line.trim().match(AFTER_A_YEAR)?.[0];
    return separator ? line.trim().split(separator) : [line];
  }

  /** The table's rows with the pasted ones over them, or null if those do not fit. */
  function pastedOver({ rows, table: { columns } }, lines, top, left) {
    const fits = (cells) => cells.every((_cell, j) => columns[left + j]?.editable);
    const hasHeadings = lines.flat().length > 1 && !lines[0].some((cell) => /\d/.test(cell));
    // Years that run across would put counts under the years.
    const misdated = !left && rows[0][0] >= 1000 && lines.some(([year]) => /^\d{1,3}$/.test(year));
    if (hasHeadings || misdated || !lines.every(fits)) return null;
    const pasted = rows.map((row) => [...row]);
    lines.forEach((cells, i) => {
      pasted[top + i] ??= columns.map(() => null);
      cells.forEach((newValue, j) => {
        const isName = !columns[left + j].valueParser;
        const cell = isName ? newValue : refugia.editors.parseCell({ newValue }, true);
        pasted[top + i][left + j] = cell;
      });
    });
    return pasted;
  }

  document.addEventListener("paste", (event) => {
    const panel = event.target.closest?.(".grid") && panelOf(event.target);
    const chosen = panel && refugia.editors.chosenCell(panel);
    if (!chosen) return;
    const [top, left] = chosen;
    const text = event.clipboardData.getData("text");
    const lines = text
      .trimEnd()
      .split(LINE_END)
      .map((line) => cellsOf(line, left));
    const { isFilled } = refugia.editors;
    const hasRows = panel.table.openEnded && panel.rows.some(isFilled);
    const adds = hasRows && (left || !isFilled(panel.rows[top]));
    const hasReader = panel.querySelector(".paste");
    const isWhole = lines.length > 1 && hasReader && !adds;
    const isTyped = event.target.matches("input") && lines.flat().length === 1;
    if (!text.trim() || isTyped || !(isWhole || panel.table.openEnded)) return;
    event.preventDefault();
    refugia.editors.gridOf(panel).stopEditing(true);
    if (isWhole) return readText(panel, text);
    const rows = pastedOver(panel, lines, top, left);
    if (rows) return refugia.editors.setRows(panel, rows);
    const words = hasReader ? ["misfit", "pasteWhole"] : ["misfit"];
    refugia.panels.report(panel, { error: words.map((key) => refugia.say(key)).join(" ") });
  });

  Object.assign(refugia.commands, {
    showPaste(button) {
      const box = panelOf(button).querySelector(".paste");
      box.hidden = !box.hidden;
      box.querySelector("textarea").focus();
    },
    paste: (button) => readText(panelOf(button), panelOf(button).querySelector("textarea").value),
  });
})();
