"""The habitat page's tabs: eggs and areas, the balance, and how much restoration is enough."""

import math
from dataclasses import replace

import numpy as np

from components import colours
from components.blocks import Block, KeyFigure, Trace
from components.cache import cached
from components.charts import Axis, axis, band, chart, line, points, year_axis
from components.equilibria import equilibrium_table
from components.finding import Claim
from components.maps import cell_range, heatmap, sampled_at, you_are_here
from components.page import Button, Control, Panel, Tab
from components.populations import between, count_axis
from components.quantities import animals, calendar
from components.surveys import fit_panel, table_panel, unless_unexplained
from components.wording import said
from model.habitat import latest_stop, paired_beach_rate, restoration_map
from model.habitat.balance import Conditions, balance_over_time, calibrated_densities
from model.habitat.clearing import first_gone, no_young
from model.habitat.restart import AREAS, LOSSES
from model.language import N_, _, capitalised, number, percent, sentences, significant
from model.parameters import Change
from pages.habitat import restart
from pages.habitat.answer import time_marks
from pages.habitat.finding import Found
from pages.habitat.population import (
    FIRST_CENSUS,
    Swamp,
    habitats,
    is_iguana,
    named_controls,
)


def _over_time(case: Swamp, title: str, summary: str, traces: list[Trace], y: Axis) -> list[Block]:
    return [chart(title, summary, traces, year_axis(), y, time_marks(case))]


def eggs(case: Swamp) -> list[Block]:
    time, low, high = (case.series[name] for name in ("time", "eggs_low", "eggs_high"))
    traces = band(time, low, high, _("Female young"), colours.EGGS)
    summary = _(
        "There are {first} at the start, and {last} at the end.",
        first=between(low[0], high[0]),
        last=between(low[-1], high[-1]),
    )
    if (nests := case.results.nest_density) and is_iguana(case):
        summary += " " + _(
            "At the start there are {low} to {high} nests per m².",
            low=number(nests[0], 1),
            high=number(nests[1], 1),
        )
    y = count_axis(_("Female young"), traces)
    return _over_time(case, _("Female young over time"), summary, traces, y)


def habitat_left(case: Swamp) -> list[Block]:
    time, swamp, beach = (case.series[name] for name in ("time", "swamp_area", "beach_area"))
    living, breeding = habitats(case).values()
    traces = [
        line(time, swamp / swamp[0], capitalised(living), colours.HABITAT),
        line(time, beach / beach[0], capitalised(breeding), colours.BEACH, "dash"),
    ]
    summary = _(
        "At their least: {swamp} km² of {living} and {beach} km² of {breeding}.",
        living=living,
        breeding=breeding,
        swamp=number(swamp.min()),
        beach=number(beach.min()),
    )
    y = axis(_("Share of the first area"), share=True)
    return _over_time(case, _("Habitat left"), summary, traces, y)


def moving_balance(case: Swamp) -> list[Block]:
    p, time = case.parameters, case.series["time"]
    low, high = (balance_over_time(p, time, end) for end in ("low", "high"))
    fewest, most = case.series["females_low"], case.series["females_high"]
    traces = [
        *band(time, fewest, most, _("Adult females"), colours.FEMALES),
        *band(time, low, high, _("Balance"), colours.HABITAT, "dash", 0.08),
    ]
    summary = _(
        "The balance (equilibrium) is where numbers would settle if that year's habitat and death "
        "rate lasted. The population trails behind it."
    )
    y = count_axis(_("Adult females"), traces)
    return _over_time(case, _("The moving balance"), summary, traces, y)


def phase_plane(case: Swamp) -> list[Block]:
    p, series = case.parameters, case.series
    final, (empty, settled) = Conditions.at(p, p.years), case.results.equilibria_low
    laid = np.linspace(0, 1.1 * max(series["eggs_low"].max(), final.beach_capacity), 101)
    most = 1.1 * max(series["females_low"].max(), final.female_nullcline(laid).max(), 1)
    traces = [
        line(laid, final.female_nullcline(laid), _("Females hold steady"), colours.FEMALES, "dash"),
        line([final.beach_capacity] * 2, [0, most], _("Young hold steady"), colours.EGGS, "dot"),
        line(series["eggs_low"], series["females_low"], _("Path"), colours.INK, width=1.5),
        points(
            series["eggs_low"][:1], series["females_low"][:1], _("Start"), colours.MUTED, "square"
        ),
        points([0], [0], _("Unstable balance"), symbol="circle-open", size=13),
        points([settled.state[1]], [settled.state[0]], _("Stable balance"), size=13),
    ]
    summary = _(
        "By the low estimate, in the habitat of the last year. The balance lies where the two "
        "lines (nullclines) cross; eigenvalues leave out the delay."
    )
    picture = chart(
        _("Phase plane"), summary, traces, axis(_("Female young")), axis(_("Adult females"))
    )
    named = [(_("Extinction"), empty), (_("Settled"), settled)]
    return [picture, equilibrium_table(named, [_("Females"), _("Offspring")])]


def limiting(case: Swamp) -> list[Block]:
    p, swamp = case.parameters, case.results.swamp_limitation
    if no_young(p):
        return [said(Claim(Found.NO_YOUNG))]
    living, breeding = habitats(case).values()
    more, less = (living, breeding) if swamp > 0.5 else (breeding, living)
    gain = _("more females, in the last year's habitat")
    return [
        _(
            "The area of {more} limits the population more than that of {less}.",
            more=more,
            less=less,
        ),
        *(
            KeyFigure(_("1% more {habitat} gives", habitat=name), percent(share / 100), gain)
            for name, share in ((living, swamp), (breeding, 1 - swamp))
        ),
        _deadline(case),
    ]


def _deadline(case: Swamp) -> str:
    """The last whole year to come in which to stop clearing, and keep half of the females."""
    p = case.parameters
    if not p.females_low + p.females_high or not (p.swamp_loss_rate or p.beach_loss_rate):
        return _("With no clearing, or no females at the start, there is no deadline to give.")
    if late := restart.why_too_late(p):
        return sentences(late, restart.way_on(case))
    stop, end = cached(latest_stop, p.exact(), 0.5), p.start_year + p.years
    first = restart.first_year_to_stop(p)
    if stop is None or stop < first:
        wording = _(
            "Even if clearing stops in {first}, fewer than half of the females are left in "
            "{end}, midway between the estimates."
        )
    elif stop >= end:
        wording = _(
            "Even if clearing goes on until {end}, over half of the females are left then, midway "
            "between the estimates."
        )
    else:
        wording = _(
            "To have half of the females left in {end}, midway between the estimates, and no "
            "habitat gone, clearing must stop by {year}."
        )
    return wording.format(end=calendar(end), first=calendar(first), year=math.floor(stop or 0))


def restoration(case: Swamp) -> list[Block]:
    p = case.parameters.exact()
    if late := restart.why_too_late(p):
        return [sentences(late, restart.way_on(case))]
    unset = {"loss_end_year": 0, "swamp_restoration_rate": 0, "beach_restoration_rate": 0}
    found = cached(restoration_map, p.changed(unset), restart.first_year_to_stop(p))
    own = case.results.final_females, math.isfinite(first_gone(p)[0])
    values = sampled_at(
        found.x, found.y, found.values, (p.loss_end_year, p.swamp_restoration_rate), own
    )
    females, gone = values[..., 0], values[..., 1] > 0
    # Dark only for as many as at the start, so that a map of few survivors does not look well.
    most, left = max(females.max(), (p.females_low + p.females_high) / 2, 1), females * ~gone
    traces = [heatmap(found.x, found.y, left, _("Females at the end"), zmin=0, zmax=most)]
    if gone.any():
        rows, columns = np.nonzero(gone)
        lost = found.x[columns], found.y[rows]
        traces.append(
            points(*lost, _("Habitat gone"), colours.EXTINCTION, "x", 8, hoverinfo="skip")
        )
    if found.x[0] <= p.loss_end_year <= found.x[-1] and p.swamp_restoration_rate <= found.y[-1]:
        traces.append(you_are_here(p.loss_end_year, p.swamp_restoration_rate))
    summary = _(
        "Females in {year}, midway between the estimates: {best} if clearing stops in {first}. "
        "Both habitats are restored in step.",
        year=calendar(found.x[-1]),
        first=calendar(found.x[0]),
        best=animals(found.values[0, 0, 0]),
    )
    x = year_axis(_("Clearing stops in"), range=cell_range(found.x))
    restored = capitalised(_("{habitat} restored (km² a year)", habitat=habitats(case)["swamp"]))
    y = axis(restored, range=cell_range(found.y), zeroline=False)
    hint = _("Click to try a point.")
    return [chart(_("What stopping and restoring save"), summary, traces, x, y, hint=hint)]


def _try_restoration(case: Swamp, year: float, rate: float) -> Change:
    beach = paired_beach_rate(case.parameters, rate)
    return Change(
        {
            "loss_end_year": round(year, 2),
            "swamp_restoration_rate": round(rate, 9),
            "beach_restoration_rate": significant(beach, 6),
        }
    )


def _calibrate(case: Swamp) -> Change:
    densities = calibrated_densities(case.parameters)
    living, breeding = habitats(case).values()
    done = _(
        "There is now room for {females} females per km² of {living}, and {eggs} young per "
        "km² of {breeding}.",
        living=living,
        breeding=breeding,
        females=between(densities["swamp_density_low"], densities["swamp_density_high"]),
        eggs=between(densities["beach_density_low"], densities["beach_density_high"]),
    )
    return Change(densities, (done,))


def _first_areas(case: Swamp) -> list[Control]:
    year, names = math.floor(case.parameters.start_year), habitats(case).values()
    labels = (capitalised(_("{habitat} in {year}", habitat=name, year=year)) for name in names)
    return [*map(Control, AREAS, labels), *named_controls(*LOSSES)(case)]


_START = Button(N_("Start from these counts"), restart.start_from_counts, when=restart.has_counts)
_RESTART_IF_LATE = replace(
    restart.RESTART,
    when=lambda case: bool(restart.why_too_late(case.parameters)) and restart.can_restart(case),
)
_AREAS = Panel("areas", N_("How much habitat is left?"), habitat_left, in_report=True)
_EGGS = Panel("eggs", N_("What happens to breeding?"), eggs)
_RESTORATION = Panel(
    "restoration",
    N_("When to stop, and how fast to restore?"),
    unless_unexplained(restart.FIELD_DATA, restoration),
    actions=[_RESTART_IF_LATE],
    on_click=_try_restoration,
    in_report=True,
)
_LIMITING = Panel(
    "limiting",
    N_("Which habitat matters more?"),
    unless_unexplained(restart.FIELD_DATA, limiting),
    in_report=True,
)
_MOVING = Panel("moving", N_("Where are numbers heading?"), moving_balance)
_PHASE = Panel("phase", N_("Females against their offspring"), phase_plane)
_FIELD_PANELS = [
    replace(table_panel(restart.FIELD_DATA), actions=[_START]),
    Panel(
        "first-areas",
        N_("How much habitat was there?"),
        intro=N_("Give the areas in the model's first year, and then what is lost each year."),
        controls=_first_areas,
        when=lambda case: bool(case.parameters.surveys) and not is_iguana(case),
        wide=True,
    ),
    fit_panel(restart.FIELD_DATA),
    Panel(
        "census",
        N_("Calibrate from your own census"),
        intro=N_(
            "Give the first year's counts and areas. Calibrating sets how many each habitat holds, "
            "on the assumption that numbers were then steady. Your first edit clears the "
            "example's count, clearing and extra deaths."
        ),
        controls=named_controls(*FIRST_CENSUS),
        actions=[Button(N_("Calibrate"), _calibrate)],
    ),
]
TABS = [
    restart.TAB,
    Tab("habitat", N_("Habitat"), [_AREAS, _EGGS]),
    Tab("enough", N_("What is enough"), [_RESTORATION, _LIMITING]),
    Tab("balance", N_("Balance"), [_MOVING, _PHASE], specialist=True),
    Tab("data", N_("Field data"), _FIELD_PANELS),
]
