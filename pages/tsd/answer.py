"""The verdict and key figures of the two views with sexes. They speak of the females."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Context

from components.advice import judged
from components.blocks import KeyFigure
from components.doubt import has_doubt
from components.finding import COLLAPSE, Breeders, Tone
from components.page import AnyCase, Headline
from components.quantities import animals
from components.verdict import Verdict
from model.catalogue import Array
from model.falls import GRAVE_FALL
from model.language import _, number, percent, years_text
from model.tsd import Tsd

CLOSE_DEGREES = 0.25
"""Without ranges, the call is close this near to the warming that it can bear."""
HEADLINE = Headline(
    label=lambda _case: _("Females at the end"), spell=animals, follows=lambda _case: _("Females")
)


def all_females(case: AnyCase) -> Array:
    return case.series["females_cool"] + case.series["females_mild"]


def founders(case: AnyCase) -> dict[str, bool]:
    """Whether the start has females that will breed, from the cool and from the mild marsh."""
    p = case.parameters
    if isinstance(p, Tsd):
        return dict.fromkeys(("cool", "mild"), case.results.cohorts.founders_breed)
    return {"cool": p.initial[0] > 0, "mild": p.initial[1] > 0}


def bearable_warming(case: AnyCase) -> float | None:
    """In °C, rounded down so that it can be borne as shown. None if it dies out without any."""
    critical = case.results.critical_warming
    if critical is None or not any(founders(case).values()):
        return None
    return float(Context(3, ROUND_FLOOR).create_decimal(critical * (1 - 1e-9)))


def verdict(case: AnyCase) -> Verdict:
    counts, left = all_females(case), case.results.long_run_females
    females = Breeders(
        name=_("females"),
        first=float(counts[0]),
        last=float(counts[-1]),
        when=_("in {time}", time=years_text(case.parameters.years)),
        long_run=left,
    )
    bearable, warming = bearable_warming(case), case.parameters.warming
    if bearable is None:
        return judged(why_it_dies_out(case), tone="bad", breeders=females, assumed=_assumed(case))

    tone: Tone = "good"
    limit = _("The population dies out beyond {critical} °C of warming.", critical=number(bearable))
    if not left:
        wording = _(
            "With nests {warming} °C warmer, too few daughters hatch and the population dies out."
        )
    elif warming:
        wording = _(
            "With nests {warming} °C warmer, females level off at {females}, and {males} of all "
            "animals are male."
        )
    else:
        wording = _(
            "In the long run females level off at {females}, and {males} of all animals are male."
        )
    if has_doubt(case):
        # Beside a fall and how firm it is, the limit is left to its key figure.
        limit = limit if females.fall < GRAVE_FALL else ""
    elif left and bearable - warming < CLOSE_DEGREES:
        tone = "close"
        limit = _(
            "The population dies out beyond {critical} °C of warming, which leaves little margin.",
            critical=number(bearable),
        )
    if left < 1 or females.fall >= COLLAPSE:
        tone = "bad"
    males = percent(case.results.long_run_male_share)
    finding = wording.format(warming=number(warming, 4), females=animals(left), males=males)
    return judged(finding, limit, tone=tone, breeders=females, assumed=_assumed(case))


def why_it_dies_out(case: AnyCase) -> str:
    """For a population that can bear no warming at all."""
    if not any(founders(case).values()):
        return _("No female at the start will ever breed, so the population dies out.")
    return _(
        "Too few young survive to replace their mothers, so the population dies out even without "
        "warming."
    )


def _assumed(case: AnyCase) -> list[str]:
    p, given = case.parameters, case.parameters.differences()
    assumed = []
    if not given.keys() & {"initial", "initial_scale", "starting_ages"}:
        assumed.append(_("The starting numbers are an example, not a count."))
    if isinstance(p, Tsd) and "hatchling_survival" not in given:
        share = percent(p.hatchling_survival)
        assumed.append(_("Hatchling survival of {share} is illustrative.", share=share))
    return assumed


def key_figures(case: AnyCase) -> list[KeyFigure]:
    females, bearable = all_females(case), bearable_warming(case)
    return [
        KeyFigure(
            _("Females at the end"),
            animals(females[-1]),
            _("against {count} at the start", count=animals(females[0])),
        ),
        KeyFigure(
            _("Male share"),
            percent(case.series["male_share"][-1]),
            _("after {time}", time=years_text(case.parameters.years)),
        ),
        KeyFigure(_("Warming it can bear"), "–", _("it dies out even with no warming"))
        if bearable is None
        else KeyFigure(
            _("Warming it can bear"), f"{number(bearable)} °C", _("before the population dies out")
        ),
    ]


def key_figures_with_survival(case: AnyCase) -> list[KeyFigure]:
    """The least survival is rounded up, so that it is enough as shown."""
    least, value = case.results.critical_survival, _("None is enough")
    if least is not None and least < 1 and founders(case)["cool"]:
        value = percent(float(Context(3, ROUND_CEILING).create_decimal(least * (1 + 1e-9))), 3)
    now = _(
        "to avoid dying out; it is set at {share}",
        share=percent(case.parameters.hatchling_survival, 3),
    )
    return [*key_figures(case), KeyFigure(_("Hatchling survival it needs"), value, now)]
