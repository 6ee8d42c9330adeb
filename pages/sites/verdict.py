"""The sites page's finding in words, what it assumed, its key figures and a brief's grounds."""

from components.blocks import KeyFigure
from components.finding import Claim
from components.money import money
from components.own_population import assumed_facts, examples_left, matched_fact
from components.quantities import animals
from components.uncertainty import estimate_of
from components.verdict import Verdict
from components.wording import key_figure, said, verdict_from
from model.language import _, capitalised, listed, number, percent, sentences
from model.sites import DIVERSITY_AIM, Sites, made_in_part
from pages.sites import names
from pages.sites.finding import Assumed, finding, hardest_hit, has_usual_harm, no_answer
from pages.sites.names import SitesCase, measure, measured

_MOST_DESCRIBED = 3


def _on_inbreeding(p: Sites) -> str:
    if not p.lethal_equivalents:
        return _("Inbreeding is taken to do no harm.")
    return said(Claim(Assumed.USUAL_HARM)) if has_usual_harm(p) else ""


def _on_the_start(p: Sites) -> str:
    if p.starts_empty:
        return _("The risk is of dying out after the first releases have ended.")
    young = _("The sites are taken to hold young as well at the start.") * p.young_at_start
    kin = _("The animals at the start are taken to be unrelated.") * (not p.initial_kinship)
    return sentences(kin, young)


def _on_the_releases(case: SitesCase) -> list[str]:
    p, results = case.parameters, case.results
    advised = results.enough.changed if results.enough else ()
    texts = []
    if p.releases or advised:
        texts.append(_("Animals from outside are unrelated, and breed in their first season."))
    if any(move.survival == 1 for move in (*p.plan, *advised)):
        texts.append(_("Where no survival is given for a release or a move, all survive it."))
    if results.risk_ever_lost - results.extinction_risk >= 0.005:
        wording = _(
            "The risk counts futures that releases bring back. At the end, {risk} are lost."
        )
        texts.append(wording.format(risk=names.share(results.extinction_risk)))
    if any(move.cost for move in advised):
        texts.append(_("Any further animals are taken to cost as much as yours."))
    if any(move.cost for move in made_in_part(p, results.futures)):
        texts.append(_("Costs are of all the animals asked for, even where fewer are there."))
    if any(move.year < names.earliest_year(p) for move in p.plan):
        texts.append(_("Some moves are in years already past, and are taken to have been made."))
    return texts


def verdict(case: SitesCase) -> Verdict:
    p, found = case.parameters, finding(case)
    if no_answer(case):
        return verdict_from(found)
    assumed = [
        assumed_facts(p.life_history),
        matched_fact(p.life_history),
        _on_inbreeding(p),
        _on_the_start(p),
        *_on_the_releases(case),
    ]
    confirm = _("If an example value is right for your species, type it again to confirm it.")
    on_screen = [
        confirm * bool(examples_left(p.life_history)),
        _("There is no hunting or habitat loss beyond what the rates already reflect."),
    ]
    return verdict_from(found, assumed, filter(None, on_screen))


def _fourth_figure(case: SitesCase) -> list[KeyFigure]:
    """What the plan costs or gives; with no plan, the weakest site."""
    p, results, waiting = case.parameters, case.results, "…" if case.draft else "–"
    if any(move.source for move in p.plan):
        if not (giver := hardest_hit(case)):
            return [KeyFigure(_("Risk where animals are taken"), waiting)]
        before, name = names.share(giver.risk_without_giving), names.site_name(giver.name)
        note = _("{site}; {risk} without the moves", site=name, risk=before)
        after = str(names.share(giver.extinction_risk))
        return [KeyFigure(_("Risk where animals are taken"), after, note)]
    if p.plan and not p.starts_empty:
        unaided = results.goal_chance_without_moves
        return [
            KeyFigure(
                _("With no releases"), waiting if unaided is None else str(measured(p, unaided))
            )
        ]
    if p.plan:
        note = _("at a cost of {cost}", cost=money(case, p.cost)) if p.cost else ""
        return [KeyFigure(_("Animals released"), number(sum(map(p.moved, p.plan)), 9), note)]
    highest, site = names.weakest(p, (own.extinction_risk for own in results.sites))
    risk, name = names.share(highest), names.site_name(site)
    return [KeyFigure(_("Risk at the weakest site"), str(risk), str(name))] * (len(p.sites) > 1)


def key_figures(case: SitesCase) -> list[KeyFigure]:
    p, results, typical = case.parameters, case.results, case.series["quantile_50"]
    asked = _("{share} is asked for", share=percent(p.goal_certainty, 3))
    if p.goal == "last":
        asked = _("at most {share} is accepted", share=percent(1 - p.goal_certainty, 3))
    diversity, aim = results.gene_diversity, _("the aim is {share}", share=percent(DIVERSITY_AIM))
    figures = [
        key_figure(
            measure(p).label,
            estimate_of(case, measured(p, results.goal_chance, results.runs)),
            asked,
        ),
        KeyFigure(
            _("Typical number at the end"),
            animals(typical[-1]),
            _("{who}, from {first}", who=_("adults"), first=animals(typical[0])),
        ),
        KeyFigure(
            _("Gene diversity at the end"),
            "–" if diversity is None else str(names.diversity_share(diversity)),
            _("none are left") if diversity is None else aim,
        ),
        *_fourth_figure(case),
    ]
    return [KeyFigure(each.label, "–") for each in figures] if no_answer(case) else figures


def what_is_done(case: SitesCase) -> str:
    p = case.parameters
    if len(p.plan) > _MOST_DESCRIBED:
        wording = _("{moves} releases and moves, of {count} animals in all")
        return wording.format(moves=len(p.plan), count=number(sum(map(p.moved, p.plan)), 9))
    done = [names.described(p, move) for move in p.plan]
    if p.links:
        done.append(_("corridors: {count}", count=len(p.links)))
    return capitalised("; ".join(done)) or _("No releases or moves")


def _bad_years(p: Sites) -> str:
    varying = _("Survival varies by {share} from year to year.", share=percent(p.variation))
    facts = {"odds": percent(p.catastrophe_odds), "share": percent(p.catastrophe_kill)}
    striking = _(
        "Each site has a {odds} chance a year of a catastrophe that kills {share}.", **facts
    )
    return sentences(varying * bool(p.variation), striking * bool(p.catastrophe_odds))


def grounds(case: SitesCase) -> list[str]:
    """None of them speaks of the moves, so scenarios that differ in those share them."""
    p = case.parameters
    rooms = [site.room for site in p.sites]
    start = _(
        "At the start there are {females} adult females and {males} adult males, at {sites}.",
        females=number(sum(site.females for site in p.sites), 9),
        males=number(sum(site.males for site in p.sites), 9),
        sites=listed(f"“{site.name}”" for site in p.sites if site.females + site.males),
    )
    room = _("There is room for {count} adults.", count=number(sum(filter(None, rooms)), 9))
    facts = p.life_history
    rates = _(
        "They first breed at age {age}, with {young} young a year; {first} of the young and "
        "{adult} of adults survive a year.",
        age=facts.first_breeding_age,
        young=number(facts.young_per_female * facts.breeding_share),
        first=percent(facts.first_year_survival, 3),
        adult=percent(facts.adult_survival, 3),
    )
    example = _("This is an example: its sites, threats and moves are illustrative.")
    whose = sentences(rates, example * bool(case.origin.example))
    sure = _(
        "It counts as met if that happens in {share} of the futures.",
        share=percent(p.goal_certainty, 3),
    )
    genes = _(
        "Gene diversity is the share of the source population's variety of genes that is left. "
        "Breeding programmes aim to keep {share}.",
        share=percent(DIVERSITY_AIM),
    )
    return [
        f"{names.goal_sentence(p)}. {sure}",
        sentences(
            start * any(s.females + s.males for s in p.sites),
            room * (None not in rooms),
            _bad_years(p),
        ),
        whose,
        genes,
    ]
