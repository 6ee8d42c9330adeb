// Typing in a grid, as in a spreadsheet. The grid draws its rows and opens the next cell in its own
// time, so after Tab or Enter further keys wait for it, and are then played in order.
(() => {
  const MOST_FRAMES = 10;
  const waiting = [];
  let [isHolding, playing] = [false, null];
  /** The leftmost column that Tab has left since the last Enter, arrow or click. */
  let rowBegins = Infinity;

  const cellOf = (part) => part?.closest?.(".grid .ag-cell");
  const nextFrame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const leavesACell = ({ key, target }) =>
    ["Tab", "Enter"].includes(key) && target.matches("input");
  const isTyping = ({ key, ctrlKey, metaKey }) =>
    !(ctrlKey || metaKey) && (key.length === 1 || ["Tab", "Enter", "Backspace"].includes(key));

  /** From a table's last cell the focus has nowhere to go, so the wait has an end. */
  async function untilLeft(cell) {
    for (let frame = 0; frame < MOST_FRAMES; frame++) {
      const hadLeft = (cellOf(document.activeElement) ?? cell) !== cell;
      await nextFrame(); // One more, since a new row takes the focus from a cell just opened.
      if (hadLeft && frame > 1) return;
    }
  }

  /** The browser types nothing for a key that a script sends, so this does. */
  async function play({ key, code, shiftKey }) {
    const [target, cell] = [document.activeElement, cellOf(document.activeElement)];
    if (!cell) return;
    const pressed = { key, code, shiftKey, bubbles: true, cancelable: true };
    playing = new KeyboardEvent("keydown", pressed);
    const isTyped = target.dispatchEvent(playing) && target.matches("input");
    if (leavesACell({ key, target })) await untilLeft(cell);
    else if (!isTyped) await nextFrame();
    else document.execCommand(key === "Backspace" ? "delete" : "insertText", false, key);
  }

  async function holdUntilLeft(cell) {
    isHolding = true;
    await untilLeft(cell);
    while (waiting.length) await play(waiting.shift());
    isHolding = false;
  }

  /** After a row typed with Tab, Enter goes to the start of the next. The grid would go down. */
  function followTheRow(event, cell) {
    const [{ key, shiftKey }, column] = [event, Number(cell.getAttribute("col-id"))];
    if (key === "Tab" && !shiftKey) rowBegins = Math.min(rowBegins, column);
    if (key === "Enter" && !shiftKey && leavesACell(event) && rowBegins < column) {
      const grid = refugia.editors.gridOf(refugia.panels.panelOf(cell));
      const row = Math.min(grid.getFocusedCell().rowIndex + 1, grid.getDisplayedRowCount() - 1);
      stop(event);
      grid.stopEditing();
      grid.ensureIndexVisible(row);
      grid.setFocusedCell(row, String(rowBegins));
    }
    if (key === "Enter" || (key.startsWith("Arrow") && event.target === cell)) rowBegins = Infinity;
  }

  function stop(event) {
    event.preventDefault();
    event.stopPropagation();
  }

  function onKey(event) {
    const cell = cellOf(event.target);
    if (isHolding && event !== playing && isTyping(event) && event.target.closest(".grid")) {
      stop(event);
      waiting.push(event);
    } else if (cell) {
      if (!isHolding && leavesACell(event)) holdUntilLeft(cell);
      followTheRow(event, cell);
    }
  }
  document.addEventListener("keydown", onKey, true);
  document.addEventListener("pointerdown", () => {
    rowBegins = Infinity;
  });

  // The grid selects a cell's text a second time, so late on a slow laptop that the next key would
  // replace what was typed: 2005 would become 5.
  document.addEventListener("input", ({ target }) => {
    if (cellOf(target)) target.select = () => {};
  });
})();
