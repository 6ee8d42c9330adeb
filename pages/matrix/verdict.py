"""The stage matrix page's finding in words, with what was assumed."""

from components.elapsed import is_long_past, years_gone
from components.own_population import assumed_facts, matched_fact
from components.quantities import calendar
from components.verdict import Verdict
from components.wording import verdict_from
from model.language import _
from model.matrix import Matrix
from model.matrix.assumed import assumptions
from model.matrix.reconcile import before_actions, disagrees
from model.matrix.species import IGUANA_RATES
from pages.matrix.course import first_year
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
    return verdict_from(found, (*assumed_of_facts(p), *assumptions(p), *_dates(case)))
