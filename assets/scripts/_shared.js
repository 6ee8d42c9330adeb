// What every script shares. Dash loads this folder in alphabetical order, so this file is first.
window.refugia_components = {};
window.dash_clientside = { ...window.dash_clientside, refugia: {} };
window.refugia = {
  /** Handlers of buttons, by `data-command`. */
  commands: {},
  /** The page's decimal mark and thousands separator. */
  separators: [".", ","],
  translations: JSON.parse(document.getElementById("words").textContent),

  byId: (id) => document.getElementById(id),
  all: (selector, within = document) => [...within.querySelectorAll(selector)],

  /** An element. Strings among the children stay text. */
  element(tag, properties = {}, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  },

  /** For the next page in this tab. Tells whether the browser's store had room and was on. */
  setAside(name, value) {
    try {
      sessionStorage.setItem(`refugia.${name}`, JSON.stringify(value));
      return true;
    } catch {
      return false;
    }
  },

  /** What the page before this one set aside. It is given only once, so it is never out of date. */
  takeBack(name) {
    try {
      const value = JSON.parse(sessionStorage.getItem(`refugia.${name}`));
      sessionStorage.removeItem(`refugia.${name}`);
      return value;
    } catch {
      return null;
    }
  },

  /** "navigate" for a link that is opened afresh, or else "reload" or "back_forward". */
  cameBy: performance.getEntriesByType("navigation")[0]?.type,

  /** Those of components/screen/words.py, in the reader's language. */
  words() {
    const wishes = [refugia.navigation.language(), ...navigator.languages, "en"];
    return wishes.map((tag) => refugia.translations[tag?.split("-")[0]]).find(Boolean);
  },

  say: (word, values) => refugia.words()[word].replace(/{(\w+)}/g, (_, name) => values[name]),

  /** A number for the reader's locale, to at most `digits` significant digits. */
  spell(value, digits, useGrouping) {
    const [decimal, group] = refugia.separators;
    const extreme = value && (Math.abs(value) < 1e-6 || Math.abs(value) >= 1e15);
    const rounded = Number(value.toPrecision(digits));
    // `toLocaleString` is slow enough for a drag to feel.
    let text = extreme ? rounded.toExponential() : String(rounded);
    if (useGrouping) text = text.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
    return text.replace(/[.,]/g, (mark) => (mark === "." ? decimal : group));
  },

  /** A typed number, by the locale where it could be two. Other text stays; a blank is null. */
  parse(typed) {
    const text = typed.replace(/\s/g, "").replace("−", "-");
    const [decimal, group] = refugia.separators;
    const grouped = new RegExp(`^[+-]?[1-9]\\d{0,2}([${group}]\\d{3})+([${decimal}]\\d*)?$`);
    const plain = (grouped.test(text) ? text.replaceAll(group, "") : text).replace(",", ".");
    const valid = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) && Number.isFinite(+plain);
    return valid ? Number(plain) : typed.trim() || null;
  },
};

document.addEventListener("click", ({ target }) => {
  const button = target.closest?.("[data-command]");
  for (const menu of refugia.all(".menu[open]")) menu.open = !button && menu.contains(target);
  if (button) refugia.commands[button.dataset.command](button);
});
