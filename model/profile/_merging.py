"""An edit, applied to values that may have changed elsewhere since they were shown."""

from typing import Any

_KEYS: dict[str, Any] = {"counts": 0, "ranges": 0, "observations": 0, "surveys": "year"}
"""The cell by which each row of these tables is known."""


def _keyed(name: str, value: Any) -> dict[Any, Any] | None:
    """A value's entries, if they can change one by one."""
    if isinstance(value, dict):
        return value
    if isinstance(value, list) and name == "examples":
        return {each: each for each in value}
    if isinstance(value, list) and name in _KEYS:
        rows = {row[_KEYS[name]]: row for row in value}
        return rows if len(rows) == len(value) else None
    return None


def merged(kept: Any, before: Any, after: Any, name: str = "") -> Any:
    """`kept`, with what changed from `before` to `after`. All three are JSON.

    Facts, counts and ranges are merged entry by entry. Where both changed one, `after` holds.
    """
    if before == after:
        return kept
    ours, old, new = (_keyed(name, value) for value in (kept, before, after))
    if kept == before or ours is None or old is None or new is None:
        return after
    entries = {
        key: merged(ours.get(key), old.get(key), new.get(key), key)
        for key in ours | new
        if key in new or key not in old
        if key in ours or old.get(key) != new.get(key)
    }
    return entries if isinstance(after, dict) else list(entries.values())


def leaves_changed(name: str, before: Any, after: Any) -> list[str]:
    """The paths that each have a source: one for every fact and range, and else the name."""
    if before == after:
        return []
    if name not in ("life_history", "ranges"):
        return [name]
    old, new = (_keyed(name, value) or {} for value in (before, after))
    return [f"{name}.{key}" for key in old | new if old.get(key) != new.get(key)]
