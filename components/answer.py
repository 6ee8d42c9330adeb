"""The one answer to a case, which the page, comparisons, exports and the command line all show."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from components import wording
from components.advice import figures_with, verdict_with
from components.blocks import KeyFigure
from components.case import AnyCase
from components.finding import Claim, Kind
from components.quantities import Name
from components.uncertainty import has_doubt, uncertainty_of
from components.verdict import Verdict
from components.wording import verdict_from
from model.caveats import Caveat, most_pressing
from model.language import N_, _, number
from model.parameters import without_code_names
from model.refusal import InputError


class Table(Kind):
    SAYS = N_("{what}.")


@dataclass(frozen=True)
class Answer:
    case: AnyCase
    """With its `doubt`, if its ranges were tried."""
    verdict: Verdict
    key_figures: Sequence[KeyFigure]


def answer(case: AnyCase, *, pending: bool = False) -> Answer:
    """The verdict and key figures, with what the ranges do to them unless those are `pending`."""
    unused = ""
    if has_doubt(case) and case.doubt is None and not pending:
        try:
            case = case.with_doubt(uncertainty_of(case))
        except InputError as refusal:  # The answer at the values set still stands.
            why = without_code_names(str(refusal), case.parameters)
            unused = _("The ranges were not used: {why}", why=why)
    with case.in_its_words():
        verdict, figures = case.view.verdict(case), case.view.key_figures(case)
        verdict = _heeding(case.caveats, verdict) if case.caveats else verdict
        if not verdict.forecasts:
            return Answer(case, _saying_whose(case, verdict), figures)
        if verdict.found is None and case.doubt:  # The page wrote its own words.
            verdict = verdict_with(case, verdict, case.doubt)
            figures = figures_with(case, figures, case.doubt)
        elif verdict.found and pending and has_doubt(case) and case.doubt is None:
            checking = verdict_from(replace(verdict.found, checking=True), verdict.assumed)
            verdict = replace(
                checking, screen_only=verdict.screen_only, hinges_on=verdict.hinges_on
            )
        verdict = _saying_whose(case, verdict)
        on_the_ranges = [unused] if unused else _on_the_ranges(case)
    assumed = tuple(filter(None, dict.fromkeys([*verdict.assumed, *on_the_ranges])))
    on_screen = (*verdict.screen_only, *(() if has_doubt(case) else on_the_ranges))
    shown = unused or verdict.hinges_on
    verdict = replace(verdict, assumed=assumed, screen_only=on_screen, hinges_on=shown)
    return Answer(case, verdict, figures)


def _heeding(caveats: Sequence[Caveat], verdict: Verdict) -> Verdict:
    """A grave caveat takes the place of "how sure", and is never green. The next one shows too."""
    said = list(map(str, most_pressing(caveats)))
    is_grave, found = any(each.is_grave for each in caveats), verdict.found
    if is_grave and found and verdict.forecasts:
        against = Claim(Table.SAYS, what=Name(said.pop(0).removesuffix("."), most_words=20))
        said += [wording.said(found.against, found)] if found.against else []
        anew = verdict_from(replace(found, against=against), verdict.assumed)
        verdict = replace(anew, screen_only=verdict.screen_only, hinges_on=verdict.hinges_on)
    tone = "close" if is_grave and verdict.tone == "good" else verdict.tone
    is_pressing = said and (not verdict.hinges_on or caveats[0].topic != "unused")
    hinge = said[0] if is_pressing else verdict.hinges_on
    return replace(verdict, tone=tone, assumed=(*said, *verdict.assumed), hinges_on=hinge)


def _saying_whose(case: AnyCase, verdict: Verdict) -> Verdict:
    """Numbers that could be taken for the user's own come before all else that it hinges on."""
    inherited, example = case.view.subject.inherited(case), case.renamed_example
    wording = _("These are not your numbers: this is still the example “{example}”.")
    renamed = wording.format(example=example) if example else ""
    borrowed = renamed if case.example_name else inherited
    marked = _from_marked_animals(case)
    assumed = tuple(filter(None, (*verdict.assumed, inherited, renamed, marked)))
    hinge = borrowed or verdict.hinges_on or marked
    return replace(verdict, assumed=assumed, hinges_on=hinge, borrowed=bool(borrowed))


def _from_marked_animals(case: AnyCase) -> str:
    """The source of any survival that came from Records, on every page that rests on it."""
    study = case.value_at("life_history.marked") or case.value_at("rests_on_marked")
    if not (study and case.parameters.heeds_ranges):
        return ""
    wording = _("Survival is from the known fates of {first} to {last}.")
    if study.is_apparent:
        wording = _(
            "Survival is apparent, from {count} marked animals: those that left count as dead, so "
            "it may be too low."
        )
    return wording.format(
        count=number(study.animals, 9), first=study.first_year, last=study.last_year
    )


def _on_the_ranges(case: AnyCase) -> list[str]:
    labels = case.view.uncertainty
    if not has_doubt(case):
        return [_(labels.caveats.without_ranges) or _("The inputs are taken as exact.")]
    return [_(labels.caveats.with_ranges), *(case.doubt.warnings if case.doubt else ())]


def assessed(case: AnyCase, *, pending: bool = False) -> tuple[Verdict, list[KeyFigure]]:
    """As `answer`, in two parts."""
    found = answer(case, pending=pending)
    return found.verdict, list(found.key_figures)
