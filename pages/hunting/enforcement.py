"""How much enforcement is enough, and what waiting costs. One cut acts on all hunting."""

import math
from typing import Any

import numpy as np

from components import colours
from components.blocks import Block
from components.cache import cached
from components.charts import axis, chart, line, year_axis
from components.maps import cell_range, heatmap, you_are_here
from components.populations import between
from components.quantities import calendar
from model import hunting
from model.hunting import enforcement_map, thresholds
from model.hunting.dynamics import females_left
from model.hunting.parameters import Hunting
from model.language import _, number, percent, sentences
from model.parameters import Change
from model.projection import LAST_YEAR
from model.refusal import InputError
from pages.hunting.answer import Hunt
from pages.hunting.from_today import first_year_to_act, run_out, what_if
from pages.hunting.limits import year_the_limit_is_passed
from pages.hunting.low_point import low_point, without_females


def one_cut(p: Hunting, cut: float) -> dict[str, Any]:
    """The changes that put this cut on whatever hunting is on."""
    return {"enforcement_cut": cut} | ({"year_round_cut": cut} if p.hunted_all_year else {})


def _enforced_from(p: Hunting) -> float:
    """The year that advice is for: the one set, if it is still to come."""
    return max(first_year_to_act(p), p.enforcement_year or 0)


def _smallest_cut(p: Hunting) -> float | None:
    return thresholds.smallest_cut(p.exact().changed({"enforcement_year": _enforced_from(p)}))


def _unenforced(p: Hunting) -> Hunting:
    return p.exact().cut_by(0).changed({"enforcement_year": None})


def _least_cut(case: Hunt) -> dict[str, Any]:
    """The changes that apply the least cut, rounded up to a tenth of a percent."""
    cut = math.ceil(1000 * (_smallest_cut(case.parameters) or 0) - 1e-9) / 1000
    return {"enforcement_year": _enforced_from(case.parameters), **one_cut(case.parameters, cut)}


def _why_no_cut_helps(case: Hunt) -> str:
    """Empty if one does."""
    p = case.parameters
    if barren := without_females(p):
        return barren
    if not p.hunted:
        return _("Nothing is hunted, so there is nothing to cut.")
    if over := run_out(case, _unenforced(p)):
        return over
    if case.results.smallest_cut is None:
        return _("No cut can stop this decline: it goes on even with all hunting stopped.")
    ban = p.changed({"enforcement_year": _enforced_from(p), **one_cut(p, 1)})
    if (gone_by := low_point(ban).gone_by) is not None:
        return _(
            "Starting in {year}, even a full ban is too late: by {gone} not one female is left.",
            year=calendar(_enforced_from(p)),
            gone=calendar(gone_by),
        )
    return ""


def _advice(case: Hunt) -> str:
    if hopeless := _why_no_cut_helps(case):
        return hopeless
    p, advised = case.parameters, case.parameters.exact().changed(_least_cut(case))
    year, cut = calendar(_enforced_from(p)), advised.enforcement_cut
    if (gone_by := low_point(advised).gone_by) is not None:
        return _(
            "Starting in {year}, a cut of {cut} would balance births and deaths, but the last "
            "female is lost first, by {gone}. A deeper cut is needed.",
            year=year,
            cut=percent(cut, 3),
            gone=calendar(gone_by),
        )
    if cut:
        series = cached(hunting.run, advised).series
        least = _(
            "Starting in {year}, a cut of {cut} is the least that stops the decline.",
            year=year,
            cut=percent(cut, 3),
        )
        left = _(
            "With it, females number {count} in {year}.",
            count=between(series["females_low"][-1], series["females_high"][-1]),
            year=calendar(series["time"][-1]),
        )
        return sentences(least, left)
    if p.enforcement_year is None and case.results.final_effort > p.effort:
        return _(
            "Left to rise, hunting wipes out the females. Enforcement must stop the rise by "
            "{year}; if it starts later, it must also cut hunting.",
            year=math.floor(year_the_limit_is_passed(p.cut_by(0)) or p.start_year),
        )
    return _("Holding hunting at its level of {year} is enough; no cut is needed.", year=year)


def enforcement(case: Hunt) -> list[Block]:
    """The advice, and a map of the females left by the year and the depth of the cut."""
    p, cut = case.parameters.exact(), case.results.smallest_cut
    if without_females(p) or not p.hunted or run_out(case, _unenforced(p)):
        return [_advice(case)]
    found = cached(enforcement_map, _unenforced(p), first_year_to_act(p))
    powers = np.log10(found.values.clip(1e-9, 1e9))
    reach = float(np.clip(np.abs(powers).max(), 0.31, 2))
    left = heatmap(
        found.x, found.y, powers, _("Females left"), colours.BALANCE, zmin=-reach, zmax=reach
    )
    ticks = [0.01, 0.1, 1, 10, 100] if reach > 1 else [0.1, 0.5, 1, 2, 10]
    left["colorbar"] |= {"tickvals": np.log10(ticks), "ticktext": [f"× {number(x)}" for x in ticks]}
    left |= {
        "meta": {"log": True},
        "customdata": found.values,
        "hovertemplate": "%{x}; %{y}: × %{customdata:,.3~r}<extra></extra>",
    }
    traces = [left]
    if cut is not None:
        years = np.linspace(found.x[0], found.x[-1], 41).tolist()
        starts = (p.changed({"enforcement_year": min(each, LAST_YEAR)}) for each in years)
        cuts = [thresholds.smallest_cut(start) or 0 for start in starts]
        name = _("Least cut that stops the decline")
        traces.append(line(years, cuts, name, colours.INK, "dash", 2, hoverinfo="skip"))
    if p.enforcement_year is not None and found.x[0] <= p.enforcement_year <= found.x[-1]:
        traces.append(you_are_here(p.enforcement_year, p.enforcement_cut))
    later = round(found.x[len(found.x) // 2])
    waited = females_left(p.cut_by(1).changed({"enforcement_year": min(later, LAST_YEAR)}))
    summary = _(
        "If all hunting stops in {first}, the females of {year} number {now} of those in {start}. "
        "If it goes on until {later}, they number {then}.",
        first=calendar(found.x[0]),
        year=calendar(found.x[-1]),
        start=calendar(p.start_year),
        now=_share_left(found.values[-1, 0]),
        later=calendar(later),
        then=_share_left(waited),
    )
    x = year_axis(_("Enforcement starts in"), range=cell_range(found.x))
    y = axis(_("Cut in hunting"), share=True, range=cell_range(found.y), zeroline=False)
    hint = _("Click to try a point.")
    advice = _advice(case)
    if what_if(p):
        past = _("This advice supposes that there has been no enforcement so far.")
        advice = sentences(advice, past)
    return [advice, chart(_("The cost of waiting"), summary, traces, x, y, hint=hint)]


def use_least_cut(case: Hunt) -> Change:
    if hopeless := _why_no_cut_helps(case):
        raise InputError(hopeless)
    return Change(_least_cut(case))


def try_point(case: Hunt, year: float, cut: float) -> Change:
    year = max(round(year), first_year_to_act(case.parameters))
    return Change({"enforcement_year": year, **one_cut(case.parameters, round(cut, 4))})


def _share_left(share: float) -> str:
    return _("under {share}", share=percent(0.001)) if 0 < share < 0.001 else percent(share)
