"""The sites page's runs. Each simulation is cached by itself, so a cost or a name repeats none."""

from components.cache import cached
from model.catalogue import Output
from model.sites import Enough, Results, Sites, enough_for, explore, survey
from pages.sites.names import SitesCase, earliest_year


def surveyed(p: Sites) -> Output[Results]:
    return survey(p, cached)


def at_rest(p: Sites) -> Output[Results]:
    return explore(p, earliest_year(p), cached)


def advice(case: SitesCase) -> Enough | None:
    """What would be enough, in the years still to come. The model's own run knows no date."""
    p, enough = case.parameters, case.results.enough
    if enough and any(move.year < earliest_year(p) for move in enough.changed):
        return enough_for(p, case.results, earliest_year(p), cached)
    return enough
