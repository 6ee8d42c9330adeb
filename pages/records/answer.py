"""What the records page finds, in words and key figures."""

from dataclasses import replace

from components.blocks import KeyFigure
from components.finding import Claim, Estimate, Finding, Kind
from components.quantities import Count, Quantity, Share
from components.verdict import Verdict
from components.wording import key_figure, range_text, verdict_from
from model.language import N_, _, listed, number, percent
from model.records import FEWEST_SEEN_AGAIN
from pages.records.study import NARROW, ROUGH, RecordsCase, has_range, needed, tried

_CLEARLY_BETTER = 4
"""A lead in AICc."""


class Found(Kind):
    NO_RECORDS = N_("There is no answer yet: this population has no records of marked animals.")
    FEW_SEEN_AGAIN = N_("Too few were seen again to estimate survival: {count} times in all.")
    FEW_FOLLOWED = N_("Too few animals were followed to estimate survival.")
    INSEPARABLE = N_(
        "These years cannot separate dying from being missed, so they give no survival."
    )
    APPARENT = N_(
        "About {survival} of adults survive and stay each year; it could be {low} to {high}."
    )
    KNOWN = N_("About {survival} survive each year; it could be {low} to {high}.")
    AT_THE_EDGE = N_("Survival comes out at {survival}, too near its limit to be given a range.")

    MISSED = N_(
        "Only {seen} are seen again the next year: a living one is seen in just {found} of years."
    )
    NONE_MISSED = N_(
        "None that were alive seem to have been missed, and {seen} are seen again the next year."
    )
    COUNTED = N_("Deaths number {died}, in {count} animal-years at risk.")

    WOULD_DO = N_(
        "Marking about {count} new ones a year for {years} years would give it within "
        "{points} points."
    )
    COLLARS_WOULD_DO = N_(
        "Following about {count} a year for {years} years would give it within {points} points."
    )
    PASSERS_BY = N_(
        "Some seem only to pass by; among those that return, survival is about {survival}."
    )
    MAY_PASS_BY = N_("Some seem only to pass by, which makes this figure too low.")
    UNEVEN = N_("The chance of seeing one varies by year; allowing for that gives {survival}.")

    UPLOAD = N_("Upload or paste yours under “Your records” below.")
    USE_IT = N_("Press “Use this survival” below to take it to the other pages.")
    IN_USE = N_("This is now your population's survival, on every page.")
    LEFT_OR_DEAD = N_(
        "This is apparent survival: animals that left count as dead, so the truth may be higher."
    )
    BOTH_GUESSED = N_(
        "That assumes survival of {survival} and a {seeing} chance of seeing one. Try the sliders."
    )
    GUESSED = N_("That advice assumes survival of {survival}. Try other values with the sliders.")


def _would_do(case: RecordsCase, margin: float) -> Claim:
    study = needed(case, margin)
    kind = Found.COLLARS_WOULD_DO if case.parameters.fates else Found.WOULD_DO
    return Claim(
        kind, count=Count(study.marked), years=Count(study.years), points=Count(100 * margin)
    )


def _no_figure(case: RecordsCase) -> Finding:
    p, results = case.parameters, case.results
    if not p.years:
        return Finding(
            claim=Claim(Found.NO_RECORDS), direction="unanswered", prompt=Claim(Found.UPLOAD)
        )
    claim = Claim(Found.FEW_SEEN_AGAIN, count=Count(results.seen_again, 9))
    if p.fates:
        claim = Claim(Found.FEW_FOLLOWED)
    elif (
        results.seen_again >= FEWEST_SEEN_AGAIN and results.survival_limit == "inseparable"
    ) or len(p.years) - len(p.unsurveyed) < 3:
        claim = Claim(Found.INSEPARABLE)
    study = tried(case)
    guess = Claim(Found.GUESSED, survival=Share(study.survival))
    if study.detection:
        guess = Claim(Found.BOTH_GUESSED, **guess.figures, seeing=Share(study.detection))
    return Finding(
        claim=claim, direction="unanswered", action=_would_do(case, ROUGH), hinges_on=guess
    )


def _course(case: RecordsCase) -> Claim | None:
    p, results = case.parameters, case.results
    if p.fates:
        died = Count(p.animals - sum(row[2] for row in p.fates), 9)
        return Claim(Found.COUNTED, died=died, count=Count(p.animals, 9))
    if results.share_seen_again is None or results.detection is None:
        return None
    seen = Share(results.share_seen_again)
    if results.detection == 1:
        return Claim(Found.NONE_MISSED, seen=seen)
    return Claim(Found.MISSED, seen=seen, found=Share(results.detection))


def _against(case: RecordsCase) -> Claim | None:
    """What the constant model does not allow for, where that moves the estimate."""
    results = case.results
    if (passing := results.passers_by) and passing.are_likely:
        if (residents := passing.residents_survival) is None or residents == 1:
            return Claim(Found.MAY_PASS_BY)
        return Claim(Found.PASSERS_BY, survival=Share(residents))
    steady = {own.detection_by_year: own for own in results.models if not own.survival_by_year}
    usual, uneven = steady[False], steady.get(True)
    if not (uneven and uneven.aicc and uneven.survival and usual.aicc and usual.survival):
        return None
    matters = abs(uneven.survival - usual.survival) >= 0.02
    is_better = uneven.aicc <= usual.aicc - _CLEARLY_BETTER
    return Claim(Found.UNEVEN, survival=Share(uneven.survival)) if matters and is_better else None


def is_in_use(case: RecordsCase) -> bool:
    facts, results = case.parameters.life_history, case.results
    survival = (results.residents or results.adult).value
    return bool(facts and facts.marked and survival and abs(facts.adult_survival - survival) < 1e-4)


def _estimate(case: RecordsCase) -> Estimate:
    return Estimate(Share(case.results.survival or 0), case.results.survival_interval)


def finding(case: RecordsCase) -> Finding:
    p, estimate = case.parameters, _estimate(case)
    if case.results.survival is None:
        return _no_figure(case)
    found = Finding(
        claim=Claim(Found.AT_THE_EDGE, survival=estimate.value),
        direction="unsettled",
        course=_course(case),
        estimate=estimate,
        against=_against(case),
        hinges_on=None if p.fates else Claim(Found.LEFT_OR_DEAD),
    )
    if not estimate.interval:
        return found
    low, high = estimate.ends or (estimate.value,) * 2
    figures: dict[str, Quantity] = {"survival": estimate.value, "low": low, "high": high}
    prompt = Found.IN_USE if is_in_use(case) else Found.USE_IT
    is_wide = estimate.interval[1] - estimate.interval[0] > 2.5 * NARROW
    return replace(
        found,
        claim=Claim(Found.KNOWN if p.fates else Found.APPARENT, **figures),
        action=_would_do(case, NARROW) if is_wide and prompt is Found.USE_IT else None,
        prompt=Claim(Found.UPLOAD if case.origin.example and prompt is Found.USE_IT else prompt),
    )


def verdict(case: RecordsCase) -> Verdict:
    p = case.parameters
    if case.results.survival is None:
        return verdict_from(finding(case))
    assumed = [_("The headline takes survival to be the same in every year.")]
    if p.histories:
        assumed.append(_("No mark is lost or misread, and all animals are as easy to see."))
    if p.histories and all(len(row) == 2 for row in p.histories):
        assumed.append(_("All are taken to be adults when marked."))
    if p.histories and p.unsurveyed:
        assumed.append(
            _("Nobody is taken to have looked in {years}.", years=listed(map(str, p.unsurveyed)))
        )
    return verdict_from(finding(case), assumed)


def _of_the_study(case: RecordsCase) -> KeyFigure:
    study = tried(case)
    low, high = study.rate().interval() or (0, 1)
    margin = _("± {points} points", points=number(50 * (high - low), 2))
    note = _("{count} a year for {years} years", count=number(study.marked, 9), years=study.years)
    return KeyFigure(_("A new study would give"), margin, note)


def key_figures(case: RecordsCase) -> list[KeyFigure]:
    p, results = case.parameters, case.results
    label = _("Yearly survival") if p.fates else _("Apparent survival")
    if results.survival is None:
        count = KeyFigure(
            _("Animal-years") if p.fates else _("Marked animals"), number(p.animals, 9)
        )
        return [KeyFigure(label, "–", _("too few records")), count, _of_the_study(case)]
    figures = [
        key_figure(
            label, _estimate(case), _("a year") if has_range(case) else _("at its limit: no range")
        )
    ]
    if results.first_year_survival is not None:
        young = Estimate(Share(results.first_year_survival), results.first_year_interval)
        figures.append(
            key_figure(
                _("In the first year of life"),
                young,
                _("of those marked young") if young.interval else _("at its limit: no range"),
            )
        )
    elif results.share_seen_again is not None:
        seen = str(Share(results.share_seen_again))
        figures.append(KeyFigure(_("Seen again next year"), seen, _("takes the missed for dead")))
    if p.histories and results.detection is not None:
        seeing = Estimate(Share(results.detection), results.detection_interval)
        note = range_text(seeing) or _("at its limit: no range")
        figures.append(KeyFigure(_("Chance of seeing one"), str(seeing.value), note))
    else:
        variation = "–" if results.variation is None else percent(results.variation)
        note = _("needs five years") if results.variation is None else _("beyond mere luck")
        figures.append(KeyFigure(_("Good and bad years"), variation, note))
    return [*figures, _of_the_study(case)]


def grounds(case: RecordsCase) -> list[str]:
    p = case.parameters
    if not p.years:
        return []
    facts = {"count": number(p.animals, 9), "first": p.years[0], "last": p.years[-1]}
    records = _("The records are of {count} marked animals, from year {first} to {last}.", **facts)
    if p.fates:
        records = _(
            "The records are of {count} animal-years, from year {first} to {last}.", **facts
        )
    return [
        records,
        _("These records are simulated, and of no real population.") * bool(case.origin.example),
    ]
