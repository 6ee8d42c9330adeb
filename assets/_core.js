// What every script shares. Dash loads this folder in alphabetical order, so this file is first.
window.refugia = {
  /** Handlers of buttons, by `data-command`, and of file pickers, by `data-files`. */
  commands: {},
  pickers: {},
  /** What the server sent with the page: words, separators and the like. */
  frame: { words: {}, separators: [".", ","] },

  /** An element. Strings among the children stay text. */
  element(tag, properties = {}, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  },

  say(word, values = {}) {
    return (refugia.frame.words[word] ?? word).replace(/{(\w+)}/g, (_, name) => values[name]);
  },

  /** Spares the browser a layout, and a screen reader an announcement, when nothing changed. */
  write(element, text) {
    if (element.textContent !== text) element.textContent = text;
  },

  /** A number for the reader's locale, to at most `digits` significant digits. */
  spell(value, digits = 6, grouped = true) {
    const [decimal, group] = refugia.frame.separators;
    const size = Math.abs(value);
    const text =
      size && (size < 1e-7 || size >= 1e15)
        ? Number(value.toPrecision(digits)).toExponential()
        : value.toLocaleString("en", { maximumSignificantDigits: digits, useGrouping: grouped });
    return text.replace(/[.,]/g, (mark) => (mark === "." ? decimal : group));
  },

  /** A typed number, by the locale where it could be two. What is no number stays text. */
  parse(typed) {
    const text = typed.replace(/\s/g, "").replace("−", "-");
    const [decimal, group] = refugia.frame.separators;
    const grouped = new RegExp(`^[+-]?[1-9]\\d{0,2}([${group}]\\d{3})+([${decimal}]\\d*)?$`);
    const plain = (grouped.test(text) ? text.replaceAll(group, "") : text).replace(",", ".");
    const valid = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) && isFinite(plain);
    return valid ? Number(plain) : typed.trim();
  },

  bytes: (base64) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)),

  download(content, name, extension) {
    const href = URL.createObjectURL(new Blob([content]));
    const stem = name
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .replace(/^-|-$/g, "")
      .slice(0, 60);
    refugia.element("a", { href, download: `${stem || "refugia"}.${extension}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  },
};
