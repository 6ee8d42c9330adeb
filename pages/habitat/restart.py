"""Starting again from the latest count, in the habitat that was left by then."""

import math
from dataclasses import replace
from typing import Any

from components import today
from components.blocks import Block
from components.page import AnyCase, Button, Control, Panel, Preset, Tab
from components.quantities import calendar
from model.habitat.dynamics import areas
from model.habitat.parameters import CENSUS, Habitat
from model.language import N_, _, number, significant
from model.parameters import Change
from model.projection import LAST_YEAR
from model.refusal import InputError
from pages.habitat.arrival import YEARS_AHEAD, started_from
from pages.habitat.assumptions import is_cleared
from pages.habitat.dates import can_restart, has_passed, way_on
from pages.habitat.display import habitats, named_controls
from pages.habitat.own_census import (
    PAPER,
    SURVEYED,
    SURVEYED_RANGES,
    THREATS,
    has_guessed_beach,
    is_another_species,
    is_iguanas,
    is_recounted,
    latest_count,
    own_counts,
    parameters_of,
)

_AREAS = ("swamp_area", "beach_area")
_LOSSES = ("swamp_loss_rate", "beach_loss_rate")


def start_from_latest_count(case: AnyCase) -> Change:
    """The count is taken to be in balance with the habitat of its year. The notes say so."""
    p = parameters_of(case)
    if not (count := latest_count(p)):
        raise InputError(_("There is no count to start from: add one under “Field data”."))
    notes, values = [], dict[str, Any]()
    if is_another_species(case):
        if values := {name: 0 for name in THREATS if is_iguanas(p, name)}:
            notes.append(_("The example's clearing and extra deaths were removed: set your own."))
    elif not is_recounted(p):
        values = _as_surveyed(p)
        notes.append(
            _(
                "The 2017 survey replaces the paper's forecast of the habitat, but for any rate "
                "of loss that you set. Extra deaths are set to 0: the count already reflects them."
            )
        )
    restarted = _restarted(p.changed(values), count)
    values |= dict(restarted.values) | {"observations": own_counts(p), "fit": None}
    assumed = _assumed(case, p.changed(values))
    if _takes_surveyed_ranges(case, values):
        values["ranges"] = SURVEYED_RANGES
    if case.display.fit_parameter == "response":  # It may now have no effect.
        values["fit_parameter"] = "death_rate"
    return Change(values, (*restarted.notes, *assumed, *notes))


def _takes_surveyed_ranges(case: AnyCase, values: dict[str, Any]) -> bool:
    """The example's ranges go with its rates. Those that the user has altered stay."""
    untouched = [list(row) for row in case.parameters.ranges] == PAPER["ranges"]
    after = case.parameters.exact().changed(values)
    inside = all(low <= after.value_at(path) <= high for path, low, high in SURVEYED_RANGES)
    return untouched and inside and not is_another_species(case)


def _as_surveyed(p: Habitat) -> dict[str, Any]:
    """The iguana's habitat in 2017. Rates that the user has set stay."""
    return {
        **{name: SURVEYED[name] for name in _AREAS},
        **{name: SURVEYED[name] for name in _LOSSES if is_iguanas(p, name)},
        "start_year": CENSUS[0],
        "loss_end_year": _next_stop(p),
        "response": 0,
    }


def _next_stop(p: Habitat) -> float:
    return today.this_year() + 1 if has_passed(p.loss_end_year) else p.loss_end_year


def _restarted(p: Habitat, count: tuple[float, float, float]) -> Change:
    start = math.floor(count[0])
    elapsed = max(start - p.start_year, 0)
    values: dict[str, Any] = {}
    for name, area in zip(_AREAS, areas(p), strict=True):
        # Animals were counted, so a habitat that the rates would have used up is still there.
        gone = (area.gone_after or math.inf) <= elapsed
        values[name] = area.first if gone else max(significant(area.at(elapsed), 4), 1e-3)
    started = started_from(p.changed(values), [count])
    end = min(max(today.this_year(), start) + YEARS_AHEAD, LAST_YEAR)
    over = p.loss_end_year <= start and not is_iguanas(p, "loss_end_year")
    stop = p.loss_end_year if over else _next_stop(p)
    values |= dict(started.values) | {"years": max(end - start, 1), "loss_end_year": stop}
    return Change(values, started.notes)


def _assumed(case: AnyCase, p: Habitat) -> list[str]:
    """What a restart that gives `p` has taken for granted."""
    living, breeding = habitats(case).values()
    notes = [
        _(
            "In {year} there are taken to be {swamp} km² of {living} and {beach} km² of "
            "{breeding}: correct them if you know better.",
            year=calendar(p.start_year),
            swamp=number(p.swamp_area),
            beach=number(p.beach_area),
            living=living,
            breeding=breeding,
        )
    ]
    if is_cleared(p):
        notes.append(_("Clearing is taken to go on until {year}.", year=calendar(p.loss_end_year)))
    return notes


def _from_the_census() -> dict[str, Any]:
    """The iguana from its 2017 count, with clearing that stops next year."""
    paper = Habitat()
    surveyed = _as_surveyed(paper)
    values = surveyed | dict(_restarted(paper.changed(surveyed), CENSUS).values)
    return values | {"ranges": SURVEYED_RANGES, "fit_parameter": "death_rate"}


_STOPPED = today.Dated(_from_the_census)
OPENING = _STOPPED | {"loss_end_year": 2050}
_SOURCE = N_("From the example's 2017 count. Its breeding area and ranges are illustrative.")
_GROUP = N_("From today")
PRESETS = [
    Preset(N_("Clearing stops next year"), _STOPPED, _SOURCE, group=_GROUP),
    Preset(N_("Clearing goes on until 2050"), OPENING, _SOURCE, group=_GROUP),
    Preset(
        N_("Stop next year, and restore"),
        _STOPPED | {"swamp_restoration_rate": 0.1, "beach_restoration_rate": 0.01},
        N_("From the 2017 count. The pace of restoration is illustrative."),
        group=_GROUP,
    ),
]


def _where_it_starts(case: AnyCase) -> list[Block]:
    p = parameters_of(case)
    if not (count := latest_count(p)):
        return [way_on(case)]
    if not can_restart(case):
        wording = _("The forecast starts from the latest count, of {year}.")
    else:
        wording = _(
            "The forecast runs from {start} to {end}, and the latest count is of {year}. Start "
            "from that count to see what can still be done in the years ahead."
        )
    start, end = calendar(p.start_year), calendar(p.start_year + p.years)
    return [wording.format(year=math.floor(count[0]), start=start, end=end)]


def _area_controls(case: AnyCase) -> list[str | Control]:
    swamp, beach = named_controls(*_AREAS)(case)
    return [swamp, replace(beach, illustrative=has_guessed_beach(case.parameters))]


RESTART = Button(N_("Start from the latest count"), start_from_latest_count, when=can_restart)
TAB = Tab(
    "today",
    N_("From today"),
    [
        Panel("restart", N_("Where does the forecast start?"), _where_it_starts, actions=[RESTART]),
        Panel(
            "present",
            N_("How much habitat was there at that count?"),
            intro=N_(
                "Give the areas in the year of the count. The animals counted are taken to be all "
                "that those areas hold."
            ),
            controls=_area_controls,
            when=lambda case: bool(latest_count(parameters_of(case))) and not can_restart(case),
        ),
    ],
)
