"""The way to the sites page, for a population so small that inbreeding and mates matter."""

from dataclasses import replace

from components.finding import Claim, Kind
from components.page import Button, Panel
from model.language import N_
from model.matrix.counting import unit_weights
from model.parameters import Change
from model.risk.environment import environment_of
from model.risk.new_population import population_of
from model.risk.parameters import Risk
from model.risk.simulation import first_numbers
from model.risk.start import has_head_count, has_only_examples
from model.sites import start_of
from pages.risk.names import RiskCase

FEW_FEMALES = 100
"""Adult ones. With 100 and as many males, an effective size of about 100 loses 5% of its gene
diversity in ten generations."""


class Small(Kind):
    SEE_SITES = N_("So few also face inbreeding and lack of mates, which the page “Sites” adds.")


def is_small(p: Risk) -> bool:
    """Whether it starts with few adults, or has room for few. A cull wants them so."""
    if p.goal == "reduce" or not has_head_count(p) or has_only_examples(p):
        return False
    years = environment_of(p)
    adults = first_numbers(p, years) @ years.mature
    room = adults if p.ceiling is None else p.ceiling / unit_weights(p, years.mature).max()
    return bool(min(adults, room) < FEW_FEMALES)


def pointer(p: Risk) -> Claim | None:
    return Claim(Small.SEE_SITES) if is_small(p) else None


def _carry_over(case: RiskCase) -> Change:
    p = case.parameters
    population = replace(population_of(p), room=p.ceiling, years=p.years)
    values, stand_in = start_of(population, "A")
    shared = ("variation", "birth_variation", "catastrophe_odds", "catastrophe_kill")
    values |= {name: p.value_at(name) for name in shared} | {"stand_in": stand_in}
    return Change(values, model="sites")


PANEL = Panel(
    "small-groups",
    N_("With so few, the risk may be higher than shown"),
    intro=N_(
        "This page follows females only, so it leaves out inbreeding and the lack of mates. "
        "“Sites” follows every animal of both sexes, at one site or several."
    ),
    actions=[Button(N_("Take it to “Sites”"), _carry_over)],
    when=lambda case: is_small(case.parameters),
    wide=True,
)
