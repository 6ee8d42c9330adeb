"""How does heat affect numbers of males and females? Three crocodile views, and a turtle beach."""

from typing import Any

from components.equilibria import balance_panel
from components.examples import CROCODILE, rates_of
from components.page import Group, Page, Preset, Printed, Tab
from components.populations import Scaled, each_of
from components.view import Briefing, Inputs, Stages, Subject, View
from model import age, nesting, nests, tsd
from model.language import N_, fixed
from model.provenance import Example
from pages.tsd import ages, ages_only, explanations, finding, grounds, idle, ranges, sexes
from pages.tsd.beach import BEACH
from pages.tsd.finding import UNCERTAINTY, key_figures, key_figures_with_survival

_BY_SCHEDULES = Example("crocodile", CROCODILE, ["fertility", "mortality", "starting_ages"])
_CROCODILES = N_(
    "Freshwater crocodiles, with the birth and death rates of a published study. "
    "The ranges are illustrative."
)


def _warmer(label: str, degrees: float, others: list[Any], **values: float) -> Preset:
    doubted = [*others, ["warming", degrees - 0.5, degrees + 0.5]]
    note = N_("The warming and the ranges are illustrative.")
    return Preset(label, {"warming": degrees, **values, "ranges": doubted}, note)


_TSD_BALANCES = balance_panel(
    lambda case: sexes.equilibria(tsd.equilibria(case.parameters)),
    N_(
        "A balance (an equilibrium) is a set of numbers that no longer changes, and "
        "its eigenvalues tell whether a small disturbance fades. With ages there are "
        "endless eigenvalues; these are the leading ones, to about three digits."
    ),
)
TSD = View(
    model=tsd.MODEL,
    title=N_("Crocodile: full model"),
    presets=[
        Preset(N_("Today's climate"), {"ranges": ranges.TSD}, _CROCODILES),
        _warmer(N_("Nests 2 °C warmer"), 2, ranges.TSD, years=200),
        _warmer(N_("Nests 3 °C warmer"), 3, ranges.TSD, years=200),
        Preset(N_("Few hatchlings survive"), {"hatchling_survival": 0.003, "years": 200}),
    ],
    controls=lambda case: ["warming", "hatchling_survival", *sexes.nest_controls(case), "years"],
    verdict=finding.verdict,
    key_figures=key_figures_with_survival,
    chart=sexes.groups_chart,
    tabs=[
        Tab("ages", N_("Sexes and ages"), [sexes.MALE_SHARE, ages.PYRAMID, ages.HEATMAP]),
        sexes.ENOUGH,
        ages.COHORTS,
        Tab("balance", N_("Balance"), [_TSD_BALANCES, sexes.SHARES], specialist=True),
        ages.SCHEDULES,
    ],
    explanation=explanations.TSD,
    display=ages.Display,
    opening={"ranges": ranges.TSD},
    uncertainty=UNCERTAINTY,
    stages=Stages(for_chart=tsd.series_only),
    inputs=Inputs(
        groups=[
            Group(N_("Nests and warming"), ["form", "warming_years", "clutch"]),
            Group(
                N_("Births and deaths"),
                ["fertility_scale", "mortality_scale", "max_age", "initial_scale"],
            ),
        ],
        chart_controls=["scale"],
        idle=idle.with_ages_and_nests,
    ),
    brief=Briefing(grounds=grounds.with_ages_and_nests),
    subject=Subject(examples=[_BY_SCHEDULES], inherited=rates_of(CROCODILE)),
)


def _year_400(printed: tuple[float, ...], reason: str) -> Printed:
    return Printed(
        N_("The four groups in year 400"),
        lambda: "; ".join(fixed(count, 1) for count in printed),
        lambda case: "; ".join(fixed(case.series[group][-1], 1) for group in nests.GROUPS[:4]),
        reason,
    )


_AT_REST = N_("The paper's table holds the equilibrium, or values near it, and not year 400.")
_NESTING_BALANCES = balance_panel(lambda case: sexes.equilibria(case.results.equilibria))
NESTING = View(
    model=nesting.MODEL,
    title=N_("Crocodile: nests only"),
    presets=[
        Preset(
            N_("Today's climate"),
            {"ranges": ranges.NESTING},
            N_(
                "The main case of a published study of crocodile nests. The ranges are "
                "illustrative."
            ),
            [
                _year_400(
                    (4710.9, 415.2, 415.2, 351.6),
                    N_("The paper repeats the females' 415.2 for the males."),
                ),
                Printed(
                    N_("Total in year 400"),
                    lambda: fixed(5895.32, 2),
                    lambda case: fixed(case.series["total"][-1], 2),
                ),
            ],
        ),
        Preset(
            N_("Nest sites fill gradually"),
            {"form": "exact"},
            N_("Today's climate, with the study's “exact” formula for sharing out nest sites."),
            printed=[_year_400((4720, 418.8, 418.8, 359.6), _AT_REST)],
        ),
        Preset(
            N_("Nest sites fill abruptly"),
            {"form": "arctangent"},
            N_(
                "A what-if from the study: once a nesting ground is full, hardly any female nests "
                "there, so far fewer breed."
            ),
            printed=[_year_400((99.1, 11.0, 11.1, 20.2), _AT_REST)],
        ),
        _warmer(N_("Nests 2 °C warmer"), 2, ranges.NESTING),
        Preset(N_("Deaths outrun births"), {"birth_rate": 0.1, "death_rate": 0.2, "years": 35}),
    ],
    controls=lambda case: ["warming", *sexes.nest_controls(case), "birth_rate", "death_rate"],
    verdict=finding.verdict,
    key_figures=key_figures,
    chart=sexes.groups_chart,
    tabs=[
        Tab("sexes", N_("Sexes"), [sexes.MALE_SHARE]),
        sexes.ENOUGH,
        Tab("balance", N_("Balance"), [_NESTING_BALANCES, sexes.SHARES], specialist=True),
    ],
    explanation=explanations.NESTING,
    display=Scaled,
    opening={"ranges": ranges.NESTING},
    uncertainty=UNCERTAINTY,
    inputs=Inputs(
        groups=[
            Group(N_("Nests and warming"), ["form", "warming_years", "years"]),
            Group(N_("The start"), lambda _case: each_of("initial", sexes.STYLES[:4])),
        ],
        chart_controls=["scale"],
        idle=idle.with_nests,
    ),
    brief=Briefing(grounds=grounds.with_nests),
    subject=Subject(
        examples=[Example("crocodile", N_("Crocodiles"), ["initial"])],
        inherited=rates_of(CROCODILE),
    ),
)


AGE = View(
    model=age.MODEL,
    title=N_("Crocodile: ages only"),
    question=N_("Do the births and deaths at each age add up to growth?"),
    presets=[
        Preset(N_("Freshwater crocodile"), {"ranges": ranges.AGE}, _CROCODILES),
        Preset(N_("A fifth of the fertility"), {"fertility_scale": 0.2}),
        Preset(N_("Twice the mortality"), {"mortality_scale": 2}),
    ],
    controls=["fertility_scale", "mortality_scale", "max_age", "years"],
    verdict=ages_only.verdict,
    key_figures=ages_only.key_figures,
    chart=ages_only.total_chart,
    tabs=[Tab("ages", N_("Ages"), [ages.HEATMAP, ages.PYRAMID]), ages.COHORTS, ages.SCHEDULES],
    explanation=explanations.AGE,
    display=ages.Display,
    opening={"ranges": ranges.AGE},
    uncertainty=ages_only.UNCERTAINTY,
    inputs=Inputs(chart_controls=["scale"], idle=idle.with_ages),
    brief=Briefing(grounds=grounds.with_ages),
    subject=Subject(examples=[_BY_SCHEDULES], inherited=rates_of(CROCODILE)),
)

PAGE = Page(
    route="/tsd",
    title=N_("Temperature and sex"),
    question=N_("How do nest sites and heat affect numbers of males and females?"),
    blurb=N_(
        "Sea turtles hatch daughters from warm nests, and crocodiles sons. Find the shade that a "
        "turtle beach needs, or the warming that is too much."
    ),
    order=6,
    views=[TSD, NESTING, AGE, BEACH],
)
