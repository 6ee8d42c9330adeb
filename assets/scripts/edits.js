// The one owner of what the user has done that the server has not accepted. Edits are sent one at
// a time and in order, so a slow line ends where a quick one would. They are written into the
// address, and sent again from there. Controls and tables draw them over the server's values.
//
// An edit is an `AnswerRequest` (components/screen/request.py) with its `source`: the `id` of the
// control or table, and any `texts` as they were typed. One that is `held` is not sent: it is half
// typed, or it was refused, and `held` is then the server's reply. One from a file or a button has
// that as its `origin`, and the values of a blank page as `another` if it starts a new population.
refugia.edits = (() => {
  const MOST_LINKED = 200;
  let [edits, made] = [[], 0];

  const waiting = () => edits.filter((edit) => !edit.held);
  const asks = (edit) => ["changes", "table", "preset", "compare"].some((part) => part in edit);
  const isSibling = (edit, other) => edit.source && edit.source.id === other.source?.id;
  /** Typing, and what failed through no fault of its own, stay until they are dealt with. */
  const lasts = ({ source, table, held }) => Boolean(source?.texts || table || held.passing);
  function remove(isOver) {
    edits = edits.filter((edit) => !isOver(edit));
  }

  /** Of a run of edits from one slider or table, only the last need be sent. */
  function add(edit) {
    const outdates = (last) => !last.sent && !last.source?.texts && isSibling(edit, last);
    remove((old) => old.held && (isSibling(edit, old) || (asks(edit) && !lasts(old))));
    while (edits.length && outdates(edits.at(-1))) edits.pop();
    edits.push(edit);
    made += asks(edit);
  }

  /** Held edits go with it, if they came before it and it has set all that they would. */
  function accepted(edit) {
    const earlier = edits.slice(0, edits.indexOf(edit));
    const isCovered = (old) =>
      asks(old) && !old.table && Object.keys(old.changes ?? {}).every((path) => path in changes);
    const { changes = {}, preset } = edit;
    const replaces = (old) => preset !== undefined || (asks(edit) && isCovered(old));
    remove((old) => old === edit || (earlier.includes(old) && replaces(old)));
  }

  function refused(edit, reply) {
    Object.assign(edit, { held: reply, sent: false });
    const isOutdated = edits.findLast((other) => isSibling(edit, other)) !== edit;
    if (edit.source ? isOutdated : !reply.passing) remove((old) => old === edit);
  }

  /** For a link's `pending`. Empty if there is nothing. */
  function written() {
    const lasting = edits.filter(
      (edit) => edit.source?.texts || (asks(edit) && (!edit.held || lasts(edit))),
    );
    const parts = lasting.map(({ changes, table, preset, compare, source, origin, another }) => {
      return { changes, table, preset, compare, source, origin, another };
    });
    return parts.length ? JSON.stringify(parts) : "";
  }

  /** The server judges what a link asks. This passes over what could not even be drawn. */
  function read(keys) {
    const isList = (list, isEntry) => list === undefined || list.every(isEntry);
    const isSound = ({ table, compare, source }) =>
      isList(table?.rows, Array.isArray) &&
      isList(compare, Boolean) &&
      isList(source?.texts, (text) => typeof text === "string");
    try {
      // Older links have only `edits`.
      const linked = JSON.parse(keys.get("pending") ?? `[{"changes":${keys.get("edits")}}]`);
      const sound = linked.slice(0, MOST_LINKED).filter((edit) => edit.changes !== null);
      return sound.filter(isSound).map((edit) => ({ ...edit, held: !asks(edit) && {} }));
    } catch {
      return [];
    }
  }

  return {
    ...{ add, accepted, refused, waiting, written },
    /** The newest edit from this control or table. */
    at: (id) => edits.findLast(({ source }) => source?.id === id),
    /** How many there have been. */
    count: () => made,
    discard: (id) => remove(({ held, source }) => held && source?.id === id),
    sendAgain() {
      for (const edit of edits) if (edit.held?.passing) edit.held = null;
    },
    /** Ends the typing in a box or a cell, as leaving it would. */
    finishTyping() {
      const box = document.activeElement;
      if (box?.matches(":is(.control, .grid) input"))
        box.dispatchEvent(new FocusEvent("focusout", { bubbles: true }));
      if (box?.matches("#kept-list :is([name=name], [name=note])"))
        box.dispatchEvent(new Event("change", { bubbles: true }));
    },
    /** On a new page: those of its link, and any made on the same model while it was coming. */
    begin(keys, isSameModel) {
      const late = edits.filter((edit) => isSameModel && edit.late);
      edits = [...read(keys), ...late.map((edit) => ({ ...edit, late: false }))];
    },
  };
})();
