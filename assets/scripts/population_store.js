// Populations kept in this browser, each under a key of its own. See docs/populations.md.
// A record holds the server's `profile`, a `journal` of edits that it has not taken in, a `name`,
// the `queries` that its pages last had, and a `revision` that changes with each edit.
// One that was opened from a row of a `table` has that record's id, and the values last `taken`.
refugia.populationStore = (() => {
  const [PREFIX, LAST] = ["refugia.population.", "refugia.last-population"];
  /** For this tab alone: examples on their way from page to page, and what the store refused. */
  const unstored = refugia.takeBack("populations") ?? {};
  const listeners = new Set();
  const token = () => `${Date.now()}-${Math.random().toString(36).slice(2, 8)}`;
  function tell() {
    for (const listener of [...listeners]) listener();
  }

  function attempt(work) {
    try {
      return work();
    } catch {
      return null; // The store is full or switched off, or the entry is damaged.
    }
  }

  /** The one that this tab's menu opens on. A new tab starts with the one last used in any. */
  let last = refugia.takeBack("last") ?? attempt(() => localStorage.getItem(LAST));

  function read(id) {
    const record = id && (unstored[id] ?? attempt(() => JSON.parse(localStorage[PREFIX + id])));
    return record?.profile && Array.isArray(record.journal) ? record : null;
  }

  function write(id, record) {
    const save = () => localStorage.setItem(PREFIX + id, JSON.stringify(record));
    if (record.isExample || attempt(save) === null) {
      if (!record.isExample && !unstored[id]) offerAsFile(id);
      unstored[id] = record;
    } else {
      if (unstored[id]) refugia.notices.dismiss("unstored");
      delete unstored[id];
    }
    tell();
  }

  function offerAsFile(id) {
    const extra = refugia.notices.button("populationFile", () => refugia.sheet.save(id));
    refugia.notices.show("unstored", refugia.say("populationUnsaved"), { error: true, extra });
  }

  /** If that record is a table of several populations, the route of its page. */
  function homeOf(id) {
    const { profile = {}, journal = [] } = read(id) ?? {};
    const models = [...Object.keys(profile.pages ?? {}), ...journal.map(({ model }) => model)];
    return models.map((model) => refugia.words().overviews[model]).find(Boolean);
  }

  function use(id) {
    if (homeOf(id)) return tell(); // No other page can open on it.
    last = id;
    attempt(() => localStorage.setItem(LAST, id ?? ""));
    tell();
  }

  addEventListener("storage", ({ key, oldValue, newValue }) => {
    const [then, now] = [oldValue, newValue].map((text) =>
      attempt(() => JSON.parse(text).revision),
    );
    if (key?.startsWith(PREFIX) && then !== now)
      refugia.populations.changedElsewhere(key.slice(PREFIX.length));
    tell();
  });
  addEventListener("pagehide", () => {
    refugia.populations.flush();
    refugia.setAside("populations", unstored);
    refugia.setAside("last", last);
  });

  return {
    ...{ read, use, tell, homeOf },
    last: () => (read(last) ? last : null),
    /** Of those that are the user's own, oldest first. */
    ids() {
      const keys = attempt(() => Object.keys(localStorage)) ?? [];
      const stored = keys.flatMap((key) =>
        key.startsWith(PREFIX) ? key.slice(PREFIX.length) : [],
      );
      const ids = [...new Set([...stored, ...Object.keys(unstored)])];
      return ids.filter((id) => read(id) && !read(id).isExample).sort();
    },
    /** Gives its id. */
    add(record, id = token()) {
      write(id, { profile: {}, journal: [], queries: {}, name: "", ...record, revision: token() });
      return id;
    },
    /** `parts` takes the record as it stands now, which another tab may have changed. */
    update(id, parts, { isEdit = false } = {}) {
      const record = read(id);
      if (record) write(id, { ...record, ...parts(record), ...(isEdit && { revision: token() }) });
    },
    remove(id) {
      delete unstored[id];
      attempt(() => localStorage.removeItem(PREFIX + id));
      tell();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
})();
