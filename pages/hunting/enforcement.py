"""How much enforcement is enough, and what waiting costs. One cut acts on all hunting."""

import numpy as np

from components import colours
from components.blocks import Block
from components.cache import cached
from components.charts import axis, chart, line, year_axis
from components.finding import Claim
from components.maps import cell_range, heatmap, you_are_here
from components.quantities import Share, calendar
from components.wording import said
from model.hunting import enforcement_map, thresholds
from model.hunting.dynamics import females_left
from model.language import _, number, sentences
from model.parameters import Change
from model.projection import LAST_YEAR
from model.refusal import InputError
from pages.hunting.display import Hunt
from pages.hunting.from_today import RunOut, first_year_to_act, is_what_if, way_on
from pages.hunting.least_cut import Advice, advice, least_cut, nothing_to_plan, one_cut, unenforced
from pages.hunting.utila import parameters_of


def _in_words(case: Hunt, claim: Claim) -> str:
    has_run_out = isinstance(claim.kind, RunOut)
    return sentences(said(claim), way_on(parameters_of(case)) if has_run_out else "")


def enforcement(case: Hunt) -> list[Block]:
    """The advice, and a map of the females left by the year and the depth of the cut."""
    p, cut = case.parameters.exact(), case.results.smallest_cut
    if reason := nothing_to_plan(p):
        return [_in_words(case, reason)]
    found = cached(enforcement_map, unenforced(p), first_year_to_act(p))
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
        now=Share(found.values[-1, 0], least=0.001),
        later=calendar(later),
        then=Share(waited, least=0.001),
    )
    x = year_axis(_("Enforcement starts in"), range=cell_range(found.x))
    y = axis(_("Cut in hunting"), share=True, range=cell_range(found.y), zeroline=False)
    hint = _("Click to try a point.")
    past = _("This advice supposes that there has been no enforcement so far.")
    lead = sentences(_in_words(case, advice(case)), past if is_what_if(p) else "")
    return [lead, chart(_("The cost of waiting"), summary, traces, x, y, hint=hint)]


def use_least_cut(case: Hunt) -> Change:
    if not isinstance((advised := advice(case)).kind, Advice):
        raise InputError(_in_words(case, advised))
    return Change(least_cut(case.parameters))


def try_point(case: Hunt, year: float, cut: float) -> Change:
    year = max(round(year), first_year_to_act(case.parameters))
    return Change({"enforcement_year": year, **one_cut(case.parameters, round(cut, 4))})
