"""Today's date, which pages know and models do not."""

import datetime
from collections.abc import Callable, Iterator, Mapping
from typing import Any


def this_year() -> int:
    return datetime.date.today().year


def now() -> float:
    """Today as a calendar year with its fraction."""
    today = datetime.date.today()
    return today.year + (today.timetuple().tm_yday - 1) / 366


class Dated(Mapping[str, Any]):
    """Values for a preset or an opening that follow the year, however long the server has run."""

    def __init__(self, values: Callable[[], Mapping[str, Any]]) -> None:
        self._values = values
        self._by_year: dict[int, Mapping[str, Any]] = {}

    def _current(self) -> Mapping[str, Any]:
        if (year := this_year()) not in self._by_year:
            self._by_year[year] = self._values()
        return self._by_year[year]

    def __getitem__(self, name: str) -> Any:
        return self._current()[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._current())

    def __len__(self) -> int:
        return len(self._current())

    def __or__(self, changes: Mapping[str, Any]) -> "Dated":
        return Dated(lambda: {**self, **changes})
