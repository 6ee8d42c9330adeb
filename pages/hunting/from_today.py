"""What is past and what is still to come, and a fresh start from the latest count."""

import math
from typing import Any

import numpy as np

from components import today
from components.blocks import Block
from components.finding import Claim, Kind
from components.page import AnyCase, Button, Panel
from components.populations import between
from components.quantities import Year, calendar
from model.hunting.dynamics import final_effort, project, unchecked_effort
from model.hunting.parameters import CENSUS, Hunting
from model.language import N_, _, number, sentences, significant
from model.parameters import Change
from model.refusal import InputError
from pages.hunting.low_point import has_females, low_point
from pages.hunting.utila import AT_THE_CENSUS, parameters_of, with_own_surveys

SURVEYED_RATIOS = ["sex_ratio", 0.6, 1.2]
"""The range of the iguana's three surveys."""
_LEAST_OUTLOOK = 25
"""Years past today that a fresh start reaches."""


class RunOut(Kind):
    NONE_LEFT = N_("This forecast leaves none today: if some are alive, start from a later count.")
    ENDED = N_("This forecast ends in {year}, too soon to plan with: raise “Years ahead”.")


def first_year_to_act(p: Hunting) -> float:
    """Next year, unless the forecast starts later still."""
    return max(p.start_year, today.this_year() + 1)


def years_to_cover(start_year: float, years: float) -> float:
    """The horizon, lengthened if it would not reach well past today."""
    longest = Hunting().declaration("years").limits or (1, years)
    return min(longest[1], max(years, today.this_year() + _LEAST_OUTLOOK - start_year))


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


def way_on(p: Hunting) -> str:
    """From a forecast that has run out."""
    if _latest_count(p) is None:
        return _("To plan ahead, enter a recent count and its year under “The start”.")
    return _("To plan ahead, press “Start from the latest count”, under “Females and hunting”.")


def _latest_count(p: Hunting) -> float | None:
    """Its year, if that is after the start."""
    years = [CENSUS[0]] if p.is_utila else [row[0] for row in with_own_surveys(p).observations]
    return max((year for year in years if p.start_year < year <= today.now()), default=None)


def _numbers_in(p: Hunting, year: float) -> tuple[dict[str, Any], str]:
    """A survey gives only the sex ratio, so the number of adults is the forecast's."""
    if p.is_utila:
        return dict(AT_THE_CENSUS), _(
            "The forecast now starts from the {adults} adults counted in 2017, taking half of "
            "them to be males.",
            adults=between(*CENSUS[1:]),
        )
    ratio = float(np.mean([seen for when, seen in p.observations if when == year]))
    _males, _females, log_total = project(p, np.array([0, year - p.start_year]))
    growth = math.exp(min(log_total[-1], 600))
    low, high = (round(adults * growth) for adults in (p.adults_low, p.adults_high))
    if not 1 <= max(low, high) <= 1e12:
        raise InputError(
            _(
                "The forecast gives no usable number of adults for {year}. Enter your own count "
                "and its year under “The start”.",
                year=math.floor(year),
            )
        )
    values = {"start_year": year, "adults_low": low, "adults_high": high, "sex_ratio": ratio}
    return values, _(
        "The forecast now starts from your survey of {year}, with {ratio} females per male. That "
        "survey gives no total, so the {adults} adults are the model's estimate: if you counted "
        "them, enter the number under “The start”.",
        year=math.floor(year),
        ratio=number(ratio),
        adults=between(low, high),
    )


def _hunting_in(p: Hunting, year: float) -> dict[str, Any]:
    """The hunting carries on from where it had got to. The iguana's past patrols never ran."""
    reached: dict[str, Any] = {"effort": significant(unchecked_effort(p, year - p.start_year), 6)}
    if p.enforcement_year is None:
        return reached
    if p.is_utila:
        return reached | {"enforcement_year": max(p.enforcement_year, first_year_to_act(p))}
    if p.enforcement_year > year:
        return reached
    males, females = p.year_round()
    return {
        "effort": significant(final_effort(p), 6),
        "effort_growth": 0,
        "year_round_males": males,
        "year_round_females": females,
        "enforcement_year": None,
        "enforcement_cut": 0,
        "year_round_cut": 0,
    }


def start_from_latest_count(case: AnyCase) -> Change:
    """Moves the start to the iguana's count, or to the user's last survey, and says how."""
    p = parameters_of(case)
    year = _latest_count(p)
    if year is None:
        raise InputError(_how_to_start(p))
    numbers, start = _numbers_in(p, year)
    values = numbers | _hunting_in(p, year) | {"years": years_to_cover(year, p.years)}
    moved = {name for name, value in values.items() if value != p.value_at(name)}
    ranges = [list(row) for row in case.parameters.ranges if row[0] not in moved]
    values["ranges"] = [*ranges, SURVEYED_RATIOS] if ranges and p.is_utila else ranges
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


def _where_it_starts(case: AnyCase) -> list[Block]:
    p = parameters_of(case)
    if (year := _latest_count(p)) is None:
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
        Button(
            N_("Start from the latest count"),
            start_from_latest_count,
            when=lambda case: _latest_count(parameters_of(case)) is not None,
        )
    ],
    wide=True,
)
