// A grid draws its rows and opens the next cell in its own time, and keys struck meanwhile would
// go to the wrong cell. So after Tab or Enter they wait for it, and are then played in order.
(() => {
  const MOST_FRAMES = 10;
  const waiting = [];
  let [isHolding, playing] = [false, null];

  const cellOf = (part) => part?.closest?.(".grid .ag-cell");
  const nextFrame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const leavesACell = ({ key, target }) =>
    ["Tab", "Enter"].includes(key) && target.matches("input");
  const isTyping = ({ key, ctrlKey, metaKey }) =>
    !(ctrlKey || metaKey) && (key.length === 1 || ["Tab", "Enter", "Backspace"].includes(key));

  /** From a table's last cell the focus has nowhere to go, so the wait has an end. */
  async function untilLeft(cell) {
    for (let frame = 0; frame < MOST_FRAMES; frame++) {
      await nextFrame();
      if ((cellOf(document.activeElement) ?? cell) !== cell) return;
    }
  }

  /** The browser types nothing for a key that a script sends, so this does. */
  async function play({ key, code, shiftKey }) {
    const [target, cell] = [document.activeElement, cellOf(document.activeElement)];
    if (!cell) return;
    playing = new KeyboardEvent("keydown", {
      key,
      code,
      shiftKey,
      bubbles: true,
      cancelable: true,
    });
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

  function onKey(event) {
    if (event === playing || !isTyping(event) || !event.target.closest?.(".grid")) return;
    if (isHolding) {
      event.preventDefault();
      event.stopPropagation();
      waiting.push(event);
    } else if (leavesACell(event)) holdUntilLeft(cellOf(event.target));
  }
  document.addEventListener("keydown", onKey, true);

  // The grid selects a cell's text a second time, so late on a slow laptop that the next key would
  // replace what was typed: 2005 would become 5.
  document.addEventListener("input", ({ target }) => {
    if (cellOf(target)) target.select = () => {};
  });
})();
