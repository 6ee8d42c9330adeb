"""How much enforcement is enough, and what waiting costs. One cut acts on all hunting."""

import math

import numpy as np

from components import colours
from components.blocks import Block
from components.cache import cached
from components.charts import axis, chart, line, year_axis
from components.finding import Claim, Kind
from components.maps import cell_range, heatmap, sampled_at, you_are_here
from components.page import Button, Panel
from components.quantities import Count, Share, Year, calendar
from components.surveys import Evidence, unless_unexplained
from components.wording import said
from model import hunting
from model.adults import midway
from model.hunting import enforcement_map
from model.hunting.enforcement import (
    females_left_by_a_ban,
    least_cut,
    least_cuts,
    one_cut,
    unenforced,
)
from model.hunting.limits import year_the_limit_is_passed
from model.hunting.low_point import has_females
from model.hunting.parameters import Hunting
from model.language import N_, _, number, sentences
from model.parameters import Change
from model.refusal import InputError
from pages.hunting.from_today import RunOut, first_year_to_act, is_what_if, run_out, way_on
from pages.hunting.limits import NO_FEMALES, low_point
from pages.hunting.population import Hunt
from pages.hunting.surveys import FIELD_DATA


class Advice(Kind):
    CUT = N_(
        "Cutting hunting by {cut} from {year} would just stop the decline, leaving {kept} females."
    )
    BAN = N_("Only a full ban from {year} would stop the decline, leaving {kept} females.")
    STOP_THE_RISE = N_("Stopping the rise by {year} is enough; after that it must also be cut.")
    HOLD = N_("Holding hunting at its level of {year} is enough; no cut is needed.")
    CUT_DEEPER = N_(
        "Starting in {year}, a cut of {cut} would balance births and deaths, but the last "
        "female is lost first, by {gone}. A deeper cut is needed."
    )


class NoCutHelps(Kind):
    UNHUNTED = N_("Nothing is hunted, so there is nothing to cut.")
    DECLINES_ANYWAY = N_("No cut can stop this decline: it goes on even with all hunting stopped.")
    TOO_LATE = N_(
        "Starting in {year}, even a full ban is too late: by {gone} not one female is left."
    )


def nothing_to_plan(p: Hunting) -> Claim | None:
    """Why no year or depth of cut can be weighed at all."""
    if not has_females(p):
        return NO_FEMALES
    return run_out(unenforced(p)) if p.hunted else Claim(NoCutHelps.UNHUNTED)


def advice(case: Hunt) -> Claim:
    """Of a kind of `Advice`, or else why there is none."""
    p = case.parameters.exact()
    if reason := nothing_to_plan(p):
        return reason
    if case.results.smallest_cut is None:
        return Claim(NoCutHelps.DECLINES_ANYWAY)
    advised = p.changed(least_cut(p, first_year_to_act(p)))
    year, cut = Year(advised.enforcement_year or 0), Share(advised.enforcement_cut, 3)
    if (gone_by := low_point(advised).gone_by) is not None:
        if (anyway := low_point(advised.cut_by(1)).gone_by) is not None:
            return Claim(NoCutHelps.TOO_LATE, year=year, gone=Year(anyway))
        return Claim(Advice.CUT_DEEPER, year=year, cut=cut, gone=Year(gone_by))
    if cut.value:
        kept = Count(float(midway(cached(hunting.run, advised).series)[-1]))
        return Claim(Advice.CUT if cut.value < 1 else Advice.BAN, year=year, cut=cut, kept=kept)
    if p.hunting_rises:
        passed = year_the_limit_is_passed(p.cut_by(0)) or p.start_year
        return Claim(Advice.STOP_THE_RISE, year=Year(math.floor(passed)))
    return Claim(Advice.HOLD, year=year)


def _in_words(case: Hunt, claim: Claim) -> str:
    has_run_out = isinstance(claim.kind, RunOut)
    return sentences(said(claim), way_on(case) if has_run_out else "")


def enforcement(case: Hunt) -> list[Block]:
    """The advice, and a map of the females left by the year and the depth of the cut."""
    p, cut = case.parameters.exact(), case.results.smallest_cut
    if reason := nothing_to_plan(p):
        return [_in_words(case, reason)]
    found = cached(enforcement_map, unenforced(p), first_year_to_act(p))
    females, today = midway(case.series), (p.enforcement_year or -math.inf, p.enforcement_cut)
    values = sampled_at(found.x, found.y, found.values, today, females[-1] / females[0])
    powers = np.log10(values.clip(1e-9, 1e9))
    reach = float(np.clip(np.abs(powers).max(), 0.31, 2))
    left = heatmap(
        found.x, found.y, powers, _("Females left"), colours.BALANCE, zmin=-reach, zmax=reach
    )
    ticks = [0.01, 0.1, 1, 10, 100] if reach > 1 else [0.1, 0.5, 1, 2, 10]
    left["colorbar"] |= {"tickvals": np.log10(ticks), "ticktext": [f"× {number(x)}" for x in ticks]}
    left |= {
        "meta": {"log": True},
        "customdata": values,
        "hovertemplate": "%{x}; %{y}: × %{customdata:,.3~r}<extra></extra>",
    }
    traces = [left]
    if cut is not None:
        years = np.linspace(found.x[0], found.x[-1], 41).tolist()
        name, cuts = _("Least cut that stops the decline"), least_cuts(p, years)
        traces.append(line(years, cuts, name, colours.INK, "dash", 2, hoverinfo="skip"))
    if p.enforcement_year is not None and found.x[0] <= p.enforcement_year <= found.x[-1]:
        traces.append(you_are_here(p.enforcement_year, p.enforcement_cut))
    later = round(found.x[len(found.x) // 2])
    summary = _(
        "If all hunting stops in {first}, the females of {year} number {now} of those in {start}. "
        "If it goes on until {later}, they number {then}.",
        first=calendar(found.x[0]),
        year=calendar(found.x[-1]),
        start=calendar(p.start_year),
        now=Share(found.values[-1, 0], least=0.001),
        later=calendar(later),
        then=Share(females_left_by_a_ban(p, later), least=0.001),
    )
    x = year_axis(_("Enforcement starts in"), range=cell_range(found.x))
    y = axis(_("Cut in hunting"), share=True, range=cell_range(found.y), zeroline=False)
    hint = _("Click to try a point.")
    past = _("This advice supposes that there has been no enforcement so far.")
    lead = sentences(_in_words(case, advice(case)), past if is_what_if(p) else "")
    return [lead, chart(_("The cost of waiting"), summary, traces, x, y, hint=hint)]


def use_least_cut(case: Hunt) -> Change:
    if FIELD_DATA.unexplained(case):
        raise InputError(said(Claim(Evidence.MISMATCH)))
    if not isinstance((advised := advice(case)).kind, Advice):
        raise InputError(_in_words(case, advised))
    return Change(least_cut(case.parameters, first_year_to_act(case.parameters)))


def try_point(case: Hunt, year: float, cut: float) -> Change:
    year = max(round(year), first_year_to_act(case.parameters))
    return Change({"enforcement_year": year, **one_cut(case.parameters, round(cut, 4))})


_TRY = Button(N_("Try the least cut"), use_least_cut, when=lambda case: case.parameters.hunted)
ENFORCEMENT = Panel(
    "enforcement",
    N_("How much enforcement, and when?"),
    unless_unexplained(FIELD_DATA, enforcement),
    actions=[_TRY],
    on_click=try_point,
    in_report=True,
)
