"""Several series of counts, each under its name: the colonies of a population, or many species."""

import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from .language import N_, _, listed, number
from .parameters import Parameters, parameter, quoted
from .population import Series, counts_parameter
from .refusal import InputError

MAX_NAME = 100


class NamedCounts(Parameters):
    name: str = parameter(..., N_("Name"), max_length=MAX_NAME)
    counts: Series = counts_parameter()

    @property
    def heading(self) -> str:
        """Of its column, in a table."""
        return self.name


def check_names(series: Iterable[NamedCounts], path: str) -> None:
    """Refuses a name that is blank, or given twice."""
    seen = set[str]()
    for entry, name in enumerate((each.name.strip() for each in series), 1):
        if not name:
            raise InputError(_("Series {entry} has no name.", entry=entry), path)
        if name in seen:
            raise InputError(_("{name} is given twice. Keep one of them.", name=quoted(name)), path)
        seen.add(name)


def check_size(size: int, limit: int, wording: str, path: str) -> None:
    """The `wording` of the refusal names the {size} and the {limit}."""
    if size > limit:
        raise InputError(wording.format(size=number(size, 9), limit=number(limit, 9)), path)


def names_listed(names: Sequence[str], most: int = 6) -> str:
    """In quotes, for a sentence. Past the `most`, only how many more there are."""
    shown = [quoted(name) for name in names[: most if len(names) > most + 1 else None]]
    more = len(names) - len(shown)
    return listed([*shown, _("{count} others", count=more)] if more else shown)


def side_by_side(series: Sequence[NamedCounts]) -> tuple[tuple[float | None, ...], ...]:
    """A row for each year, and after the year a column for each series. None is a gap."""
    columns = [dict(each.counts) for each in series]
    years = sorted(set[float]().union(*columns))
    return tuple((year, *(column.get(year) for column in columns)) for year in years)


def mostly_known(known: Sequence[NamedCounts], new: Sequence[Mapping[str, Any]]) -> bool:
    names = {same_name(each.name) for each in known}
    return 2 * sum(same_name(each["name"]) in names for each in new) > len(new)


def updated(known: Sequence[NamedCounts], new: Sequence[Mapping[str, Any]]) -> list[dict[str, Any]]:
    """The known series with the new ones' counts, which correct any of the same year."""
    merged = {same_name(each.name): each.as_json() for each in known}
    for each in new:
        old = merged.get(same_name(each["name"]), {"name": each["name"], "counts": []})
        counts = sorted((dict(old["counts"]) | dict(each["counts"])).items())
        given = {name: value for name, value in each.items() if value and name != "name"}
        merged[same_name(each["name"])] = old | given | {"counts": counts}
    return list(merged.values())


def same_name(name: str) -> str:
    """Equal for spellings that differ only in case, spaces, the letters' width or a full stop."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".")
