"""The stage matrix page's finding in words, with what was assumed and what it rests on."""

from dataclasses import replace

from components.elapsed import is_long_past, years_gone
from components.own_population import assumed_facts, matched_fact
from components.quantities import calendar
from components.verdict import Verdict
from components.wording import verdict_from
from model.language import _
from model.matrix import Matrix
from model.matrix.assumed import assumed_start, assumptions, number_is_assumed
from model.matrix.counted import first_year, is_utila
from model.matrix.reconcile import before_actions, disagrees
from model.matrix.species import IGUANA_RATES, SPECIES
from pages.matrix.finding import Found, finding
from pages.matrix.rates import Projection


def assumed_of_facts(p: Matrix) -> list[str]:
    """The facts that are examples, or were fitted to the counts, in a sentence each."""
    facts = p.life_history
    gap = bool(facts) and disagrees(p.counts, before_actions(p).yearly_log_growth)
    return list(filter(None, (assumed_facts(facts), matched_fact(facts, disagreeing=gap))))


def _dates(case: Projection) -> list[str]:
    """That the projection began long ago, and that changes to it are therefore no plan."""
    p, start = case.parameters, first_year(case.parameters)
    said = [years_gone(start, start + case.series["time"][-1])]
    changes = {"adjusted", "deaths_averted", "excluders", *IGUANA_RATES} & p.differences().keys()
    if changes and is_long_past(start):
        wording = _("The changes act from {start}, so it shows what might have been.")
        said.append(wording.format(start=calendar(start)))
    return list(filter(None, said))


def verdict(case: Projection) -> Verdict:
    p, found = case.parameters, finding(case)
    if found.claim.kind is Found.NO_ANIMALS:
        return verdict_from(found)
    said = verdict_from(found, (*assumed_of_facts(p), *assumptions(p), *_dates(case)))
    if said.hinges_on or p.species or p.life_history or not number_is_assumed(p):
        return said
    # Under a matrix of her own, the numbers would be taken for hers too.
    return replace(said, hinges_on=assumed_start(p))


def _source(p: Matrix) -> str:
    if p.life_history:
        return _("Survival and births are worked out from the facts entered for this species.")
    if p.species is None:
        return _("Survival and births come from a table that was entered for this population.")
    source = _(SPECIES[p.species].source)
    if {"adjusted", *IGUANA_RATES} & p.differences().keys():
        return _("Survival and births were changed from those in {source}.", source=source)
    return _("Survival and births come from {source}.", source=source)


def grounds(case: Projection) -> list[str]:
    p = case.parameters
    constant = _(
        "They stay the same every year: there are no bad years, no shortage of food or space, "
        "and no new threats."
    )
    counted = _(
        "Hunting and clearing are left out. The 2017 count found far fewer iguanas than "
        "the study's rates give."
    )
    trawls = _("The share of deaths that trawls cause is illustrative, not measured.")
    return [_source(p), constant, *[counted] * is_utila(p), *[trawls] * bool(p.excluders)]
