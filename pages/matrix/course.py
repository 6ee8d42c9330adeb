"""Whom the page counts, and what the rates do to them: for the finding, key figures and chart."""

import math

from components.finding import Breeders, Estimate
from components.quantities import Name, SignedShare, Span, When, Year, each_step
from components.uncertainty import spread_of
from model.language import _
from model.matrix import Matrix, demography
from model.matrix.analysis import per_year
from model.matrix.counted import first_year, in_unit, is_whole, per_hectare
from model.matrix.life_cycle import LifeCycle
from model.matrix.spectrum import STEADY, TIE
from model.population import unit_name
from pages.matrix.rates import Projection


def others_linger(case: Projection, cycle: LifeCycle) -> bool:
    """Whether λ is set by stages that never lead to breeding."""
    return demography.mature_growth(cycle) < case.results.growth_rate * (1 - TIE)


def change_of(growth: float, step: float) -> SignedShare:
    """From the growth in a step: the change in a year, or in a step where that is shorter."""
    if abs(growth - 1) <= STEADY:
        return SignedShare(0)
    return SignedShare(max((per_year(growth, step) if step > 1 else growth) - 1, 1e-9 - 1))


def period_of(step: float) -> Name:
    """To follow a `change_of`: "a year"."""
    return Name(each_step(min(step, 1)))


def follows_lambda(case: Projection, growth: float) -> bool:
    """Whether this growth is λ, to which the ranges give an interval."""
    return growth >= case.results.growth_rate * (1 - TIE)


def rates_estimate(case: Projection, growth: float) -> Estimate:
    step, doubt = case.parameters.time_step, case.doubt
    if not (doubt and doubt.conclusion and doubt.interval and follows_lambda(case, growth)):
        return Estimate(change_of(growth, step))
    low, _middle, high = (change_of(end, step).value for end in doubt.interval)
    return Estimate(change_of(growth, step), (low, high))


def breeders(case: Projection, cycle: LifeCycle, growth: float) -> Breeders:
    """The mature animals among those counted, who change by `growth` a step in the long run."""
    p, years = case.parameters, case.series["time"][-1]
    numbers = case.series["adults"] * in_unit(p, cycle)
    start, lasting, long_run = first_year(p), case.results.asymptotic_population, None
    if growth < 1 - STEADY:
        long_run = 0.0
    elif abs(case.results.growth_rate - 1) <= STEADY and lasting is not None:
        long_run = float(lasting @ cycle.mature) * in_unit(p, cycle)
    # The ranges take a long horizon in strides, and may stop short of it.
    reaches = case.doubt and len(case.doubt.time) and math.isclose(case.doubt.time[-1], years)
    return Breeders(
        name=adults_name(p),
        first=float(numbers[0]),
        last=float(numbers[-1]),
        when=When(Year(start + years) if start and years >= 1 else Span(years)),
        long_run=long_run,
        whole=is_whole(p, numbers[0]),
        lowest=float(numbers.min()),
        spread=spread_of(case) if reaches else None,
    )


def mature_name(p: Matrix) -> str:
    """Who the series `adults` follows, for the middle of a sentence."""
    if per_hectare(p):
        return _("adult females per hectare")
    if p.life_history or p.unit in ("pairs", "females", "adults", "individuals"):
        return unit_name("females")
    if p.species == "killer-whale":
        return _("mature females")
    return _("mature individuals")


def counted_name(p: Matrix) -> str:
    """Who the series `counted` follows."""
    if p.unit == "unstated":
        return mature_name(p)
    return _("{who} per hectare", who=unit_name(p.unit)) if per_hectare(p) else unit_name(p.unit)


def adults_name(p: Matrix) -> str:
    """The mature animals among those counted."""
    return counted_name(p.model_copy(update={"unit": "adults"}) if p.unit == "individuals" else p)
