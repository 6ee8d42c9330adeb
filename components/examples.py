"""The populations that several pages come with. `model.provenance` records which is on screen."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from components.page import AnyCase
from model.language import N_, _

IGUANA = N_("Utila spiny-tailed iguana")
CROCODILE = N_("Freshwater crocodile")
IGUANA_KEY = "iguana"
IGUANA_COUNTS = ((2000, 37900), (2017, 2250))
"""Of adult females, midway between the low and high estimates of Ruaro (2019)."""


def is_iguanas_name(name: str) -> bool:
    """In English, Spanish or Latin. Released, and so kept: pages ask `Case.origin`."""
    return bool(re.search(r"(?i)bakeri|(iguana|garrobo).*[uú]tila|[uú]tila.*iguana", name))


def named_otherwise(case: AnyCase) -> bool:
    """Whether the user has given a name, and it is not the iguana's."""
    given = case.display.population.strip()
    return bool(given) and not is_iguanas_name(given)


def without_ranges_of(preset: Mapping[str, Any], case: AnyCase, edited: AnyCase) -> dict[str, Any]:
    """For `Inputs.amend`: drops a preset's ranges, and keeps those that the user has altered."""
    its_own = {row[0] for row in case.parameters.ranges if list(row) in preset["ranges"]}
    kept = [row for row in edited.parameters.ranges if row[0] not in its_own]
    return {"ranges": kept} if its_own else {}


def rates_of(example: str) -> Callable[[AnyCase], str]:
    """For `Subject.inherited`, on a page that works out none of its rates from a population."""
    wording = N_("Any rate that you have not set is still that of the example “{example}”.")
    return lambda case: "" if case.origin.example else _(wording, example=_(example))


def named_until_changed(name: str, *data: str) -> Callable[[AnyCase], str]:
    """For `Subject.named`: `name`, while the parameters called `data` have their defaults."""
    return lambda case: "" if case.parameters.differences().keys() & data else _(name)


def as_shown(case: AnyCase, name: str) -> str:
    """A species' or a colony's name. Only an example's is translated."""
    return _(name) if case.origin.example else name


def yearly_counts(first_year: int, counts: str) -> list[list[int]]:
    """Rows of a year and a count, from counts apart by spaces. A dash is a year with no survey."""
    rows = enumerate(counts.split(), first_year)
    return [[year, int(count)] for year, count in rows if count != "-"]
