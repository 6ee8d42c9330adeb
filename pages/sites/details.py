"""The tabs on what limits the population and what would be enough, and on each site."""

from functools import partial

from components.blocks import Block, Table
from components.cache import cached
from components.money import money
from components.page import Button, Panel, Tab
from components.quantities import animals
from components.wording import said
from model.language import N_, _, number, percent, sentences
from model.parameters import Change
from model.refusal import InputError
from model.sites import (
    DIVERSITY_AIM,
    Enough,
    Purpose,
    Sites,
    founders_for,
    least_newcomers,
    limits_on,
    room_factor,
    serves,
)
from pages.sites import names
from pages.sites.charts import risk_chart, sites_chart
from pages.sites.diagram import site_rows
from pages.sites.finding import cost_to, no_answer
from pages.sites.names import SitesCase, measure, measured


def _diversity(diversity: float | None) -> str:
    return "–" if diversity is None else str(names.diversity_share(diversity))


def _too_large() -> str:
    return _("So many animals take too long to simulate again and again, so this was not tried.")


def _roughly(p: Sites, goal_chance: float) -> str:
    """Under a point from either end, the rows would differ only by their luck."""
    if 0.01 <= goal_chance <= 0.99:
        return str(measured(p, goal_chance))
    return str(names.share(1 - goal_chance if p.goal == "last" else goal_chance, least=0.01))


def _limits(case: SitesCase) -> list[Block]:
    p, results = case.parameters, case.results
    if not (reliefs := limits_on(p, results, cached)):
        return [_too_large()]
    labels = {
        "chance": _("With no bad years or catastrophes"),
        "inbreeding": _("If inbreeding did no harm"),
        "mates": _("If every female found a mate"),
        "room": _("With {factor} times the room", factor=room_factor(p)),
    }
    as_set = (
        _("As it is"),
        results.goal_chance,
        case.series["quantile_50"][-1],
        results.gene_diversity,
    )
    others = (
        (labels[own.limit], own.goal_chance, own.adults, own.gene_diversity) for own in reliefs
    )
    rows = [
        [label, _roughly(p, chance), animals(adults), _diversity(genes)]
        for label, chance, adults, genes in (as_set, *others)
    ]
    headings = ["", measure(p).label, _("Typical number at the end"), _("Gene diversity")]
    luck = _(
        "Each row switches off one limit, if it acts here. The luck of each animal is always "
        "there, and differences of a few points can come from the simulations' own chance."
    )
    return [Table(headings, rows), luck]


def _searches(case: SitesCase) -> list[Enough]:
    """Her releases resized, for each purpose; and newcomers, for each that is not yet served."""
    p, results = case.parameters.exact(), case.results
    purposes: tuple[Purpose, ...] = ("goal", "diversity")
    found = []
    for purpose in purposes:
        found.append(founders_for(p, results, purpose, names.earliest_year(p), cached))
        if not serves(p, purpose, results.goal_chance, results.gene_diversity):
            found.append(cached(least_newcomers, p, purpose, names.earliest_year(p)))
    return [each for each in found if each]


def _in_full(p: Sites, enough: Enough) -> str:
    moves = "; ".join(names.described(p, move) for move in enough.changed)
    if enough.way == "newcomers":
        return _("Add: {moves}", moves=moves)
    return _("Make it: {moves}", moves=moves)


def options_table(case: SitesCase) -> Table | None:
    p, found = case.parameters, _searches(case)
    purposes = {
        "goal": _("To meet the goal"),
        "diversity": _("To keep {share} diversity too", share=percent(DIVERSITY_AIM)),
    }
    columns = {
        _("Purpose"): [purposes[own.purpose] for own in found],
        _("The least that does it"): [
            _in_full(p, own) if own.is_enough else _("Not even {doing}", doing=names.doing(p, own))
            for own in found
        ],
        measure(p).label: [str(measured(p, own.goal_chance)) for own in found],
        _("Gene diversity"): [_diversity(own.gene_diversity) for own in found],
    }
    if p.sites[1:]:
        weakest = (names.weakest(p.with_moves(list(own.moves)), own.site_risks) for own in found)
        risks = [f"{names.share(risk)} ({name})" for risk, name in weakest]
        columns[_("Risk at the weakest site")] = risks
    if any(costs := [p.with_moves(list(own.moves)).cost for own in found]):
        columns[_("Cost of the whole plan")] = [money(case, cost) for cost in costs]
    return Table(list(columns), list(zip(*columns.values(), strict=True))) if found else None


def _enough(case: SitesCase) -> list[Block]:
    p, results = case.parameters, case.results
    if not (table := options_table(case)):
        if serves(p, "diversity", results.goal_chance, results.gene_diversity):
            return [_("No animals need to be brought in.")]
        is_late = names.earliest_year(p) >= p.years
        return [
            _("All the years shown are already past: look further ahead.")
            if is_late
            else _too_large()
        ]
    first = _searches(case)[0]
    method = _(
        "Those released come from outside, and are unrelated. Each size was tried on {runs} "
        "futures, so the least can be off by a few animals: allow a margin.",
        runs=number(first.runs, 9),
    )
    return [table, method]


def _take_up(purpose: Purpose, case: SitesCase) -> Change:
    found = (own for own in _searches(case) if own.purpose == purpose and own.is_enough)
    if not (enough := next(found, None)):
        raise InputError(_("The table below has no releases for that purpose."))
    note = sentences(
        _("It was put in your table of moves."), f"{_in_full(case.parameters, enough)}."
    )
    return Change({"moves": [move.as_json() for move in enough.moves]}, (note,))


def _each_site(case: SitesCase) -> list[Block]:
    p, results = case.parameters, case.results
    headings, *rows = site_rows(p, results)
    start = sum(site.females + site.males for site in p.sites)
    whole = animals(start, 9), animals(results.adults), str(names.share(results.extinction_risk))
    rows += [[_("All together"), *whole, _diversity(results.gene_diversity)]] * (len(rows) > 1)
    meaning = _(
        "A site's risk is the chance that it lacks females or males {when}. An empty site can be "
        "settled again.",
        when=names.after(p, p.years),
    )
    return [Table(headings, rows), meaning, *(said(cost_to(own)) for own in results.givers)]


def _over_time(case: SitesCase) -> list[Block]:
    return [sites_chart(case), risk_chart(case)]


def _has_answer(case: SitesCase) -> bool:
    return no_answer(case) is None


def _can_be_helped(case: SitesCase) -> bool:
    return _has_answer(case) and case.parameters.goal != "reduce"


def _has_animals(case: SitesCase) -> bool:
    return _can_be_helped(case) and bool(
        case.parameters.releases or not case.parameters.starts_empty
    )


def _why_not(case: SitesCase) -> list[Block]:
    if found := no_answer(case):
        return [sentences(*(said(claim) for claim in (found.claim, found.prompt) if claim))]
    return [_("This page advises on keeping animals. For a cull, use “Extinction risk”.")]


HELPS = Tab(
    "helps",
    N_("What would help"),
    [
        Panel(
            "enough",
            N_("How many would be enough"),
            _enough,
            actions=[
                Button(N_("Try it for the goal"), partial(_take_up, "goal")),
                Button(N_("Try it for diversity too"), partial(_take_up, "diversity")),
            ],
            when=_can_be_helped,
            wide=True,
            in_report=True,
        ),
        Panel(
            "limits", N_("What limits them"), _limits, when=_has_animals, wide=True, in_report=True
        ),
        Panel(
            "no-advice", N_("No advice yet"), _why_not, when=lambda case: not _can_be_helped(case)
        ),
    ],
)
EACH_SITE = Tab(
    "each-site",
    N_("Site by site"),
    [
        Panel(
            "each-site", N_("Each site at the end"), _each_site, wide=True, in_report=_has_answer
        ),
        Panel("over-time", N_("Over time"), _over_time, wide=True),
    ],
)
