"""What is past and what is still to come, and a fresh start from the latest count."""

import math
from typing import Any

from components import today
from components.adult_females import RESTART_LABEL
from components.blocks import Block
from components.finding import Claim, Kind
from components.page import Button, Panel
from components.populations import between
from components.quantities import Year, calendar
from model.field_data import Start
from model.hunting.enforcement import unenforced
from model.hunting.low_point import has_females
from model.hunting.parameters import CENSUS, Hunting
from model.hunting.restart import hunting_reached, start_at_survey, years_to_cover
from model.language import N_, _, number, sentences
from model.parameters import Change
from model.refusal import InputError
from pages.hunting.limits import low_point
from pages.hunting.population import (
    IGUANA_IN_2017,
    Hunt,
    counts_of_females,
    iguanas_start,
    is_iguana,
    with_own_surveys,
)

SURVEYED_RATIOS = ["sex_ratio", 0.6, 1.2]
"""The range of the iguana's three surveys."""


class RunOut(Kind):
    NONE_LEFT = N_("This forecast leaves none today: if some are alive, start from a later count.")
    ENDED = N_("This forecast ends in {year}, too soon to plan with: raise “Years ahead”.")


def first_year_to_act(p: Hunting) -> float:
    """Next year, unless the forecast starts later still."""
    return max(p.start_year, today.this_year() + 1)


def is_what_if(p: Hunting) -> bool:
    """Whether enforcement is set for a year that has passed."""
    if p.enforcement_year is None or not p.hunted:
        return False
    return max(p.enforcement_year, p.start_year) < today.this_year()


def run_out(p: Hunting) -> Claim | None:
    """How the forecast is over before anyone could act, if it is."""
    if not has_females(p) or p.start_year > today.this_year():
        return None
    gone_by = low_point(p).gone_by
    if gone_by is not None and gone_by <= today.this_year():
        return Claim(RunOut.NONE_LEFT)
    end = p.start_year + p.years
    return Claim(RunOut.ENDED, year=Year(end)) if end <= first_year_to_act(p) else None


def way_on(case: Hunt) -> str:
    """From a forecast that has run out."""
    if _latest_count(case) is None:
        return _("To plan ahead, enter a recent count and its year under “The start”.")
    return _("To plan ahead, press “Start from the latest count”, under “Females and hunting”.")


def _latest_count(case: Hunt) -> float | None:
    """Its year, if that is after the start."""
    p = with_own_surveys(case)
    years = [each.year for each in p.surveys]
    years = years or [row[0] for row in counts_of_females(case) or p.observations]
    return max((year for year in years if p.start_year < year <= today.now()), default=None)


def _from_the_census(p: Hunting) -> tuple[dict[str, Any], str]:
    """The iguana's past patrols never ran, and so they start afresh."""
    values = {**IGUANA_IN_2017.values, **hunting_reached(unenforced(p), CENSUS[0])}
    if p.enforcement_year is not None:
        values["enforcement_year"] = max(p.enforcement_year, first_year_to_act(p))
    return values, _(
        "The forecast now starts from the {adults} adults counted in 2017, taking half of "
        "them to be males.",
        adults=between(*CENSUS[1:]),
    )


def _from_a_survey(p: Hunting, year: float) -> tuple[dict[str, Any], str]:
    values = start_at_survey(p, year) | hunting_reached(p, year)
    if Start.at(year, [each for each in p.surveys if each.year == year], 1, "adults").females:
        return values, _(
            "The forecast now starts from your survey of {year}: {adults} adults, with {ratio} "
            "females per male.",
            year=math.floor(year),
            ratio=number(values["sex_ratio"]),
            adults=between(values["adults_low"], values["adults_high"]),
        )
    return values, _(
        "The forecast now starts from your survey of {year}, with {ratio} females per male. That "
        "survey gives no total, so the {adults} adults are the model's estimate: if you counted "
        "them, enter the number under “The start”.",
        year=math.floor(year),
        ratio=number(values["sex_ratio"]),
        adults=between(values["adults_low"], values["adults_high"]),
    )


def start_from_latest_count(case: Hunt) -> Change:
    """Moves the start to the iguana's count, or to the user's last survey, and says how."""
    p, year, iguana = case.parameters.exact(), _latest_count(case), iguanas_start(case)
    iguana = None if p.surveys else iguana
    if year is None:
        raise InputError(_how_to_start(p))
    values, start = _from_the_census(p) if iguana else _from_a_survey(p, year)
    years = p.start_year + p.years - year if p.surveys else p.years
    values["years"] = years_to_cover(year, years, today.this_year())
    moved = {name for name, value in values.items() if value != p.value_at(name)}
    ranges = [list(row) for row in case.parameters.ranges if row[0] not in moved]
    values["ranges"] = [*ranges, SURVEYED_RATIOS] if ranges and iguana else ranges
    if is_iguana(case):
        values["origin"] = IGUANA_IN_2017.key
    notes = [start, _("Hunting is assumed to be at the level that it had reached by then.")]
    if "enforcement_year" in moved and (begins := values["enforcement_year"]):
        notes.append(_("Enforcement now starts in {year}.", year=calendar(begins)))
    return Change(values, (sentences(*notes),))


def _how_to_start(p: Hunting) -> str:
    return _(
        "This forecast starts in {year}. If you have a later count, enter it and its year under "
        "“The start”.",
        year=math.floor(p.start_year),
    )


def _where_it_starts(case: Hunt) -> list[Block]:
    p = case.parameters
    if (year := _latest_count(case)) is None:
        return [_how_to_start(p)]
    return [
        _(
            "This forecast starts in {start}, and the latest count is from {year}. To plan the "
            "years to come, start from that count.",
            start=math.floor(p.start_year),
            year=math.floor(year),
        )
    ]


LATEST_COUNT = Panel(
    "latest-count",
    N_("Plan from today"),
    _where_it_starts,
    actions=[
        Button(RESTART_LABEL, start_from_latest_count, when=lambda case: bool(_latest_count(case)))
    ],
    wide=True,
)
