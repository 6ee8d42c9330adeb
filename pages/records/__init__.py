"""How well do our marked animals survive?"""

from collections.abc import Mapping
from typing import Any

from components.page import YOUR_POPULATION, Control, Explanation, Page, Panel
from components.view import Briefing, Caveats, Inputs, Subject, UncertaintyLabels, View
from model.language import N_, _
from model.matrix import facts_of
from model.parameters import Change
from model.population import Population
from model.records import MODEL
from pages.records import answer, examples, panels
from pages.records.charts import histories_chart, survival_chart
from pages.records.study import Display, RecordsCase, has_range, usual_detection


def _controls(case: RecordsCase) -> list[str | Control]:
    seeing = Control("chance_of_seeing", fallback=usual_detection(case))
    controls: list[str | Control] = ["marked_a_year", "study_years"]
    controls += [seeing] * (not case.parameters.fates)
    return controls if has_range(case) else [*controls, "likely_survival"]


def _amend(case: RecordsCase, changes: Mapping[str, Any]) -> dict[str, Any]:
    """The years in which nobody looked keep their places."""
    p, first = case.parameters, changes.get("first_year")
    if not isinstance(first, int | float):
        return {}
    return {"unsurveyed": [year + first - p.first_year for year in p.unsurveyed]}


def _takes(population: Population) -> Change:
    """With no records yet. Her facts come along, to receive the estimate."""
    derived = None if population.rates is None else facts_of(population.rates)
    facts = population.life_history or derived
    has_matrix = population.rates is not None and not population.life_history
    return Change({"life_history": facts and facts.as_json(), "has_matrix": has_matrix})


def _gives(case: RecordsCase) -> Population:
    return Population(life_history=case.parameters.life_history, ranges=case.parameters.ranges)


EXPLANATION = Explanation(
    N_(
        "An animal that is not seen may be dead, or just missed. Those that are missed and then "
        "seen again tell how often that happens, and so survival can be told from it. This is the "
        "method of Cormack, Jolly and Seber, fitted by maximum likelihood."
    ),
    [
        (
            N_("With survival φ and the chance p of seeing one, the history 1 0 1 has the chance:"),
            r"P=\varphi\,(1-p)\,\varphi\,p",
        ),
        (
            N_("The chance that an animal is never seen after a year:"),
            r"\chi_t=1-\varphi+\varphi\,(1-p)\,\chi_{t+1}",
        ),
    ],
    [
        N_("An animal that leaves for good cannot be told from one that died."),
        N_("Marks are never lost or misread, and do no harm."),
        N_(
            "All adults survive alike, and are as easy to see. Where some are much shyer than "
            "others, survival comes out a little low, and its range too narrow."
        ),
        N_("Those marked young have their own survival for one year, and then that of adults."),
        N_("Each year's fieldwork is short, compared with the year."),
    ],
    [
        N_(
            "Lebreton, Burnham, Clobert and Anderson (1992), Modeling survival and testing "
            "biological hypotheses using marked animals"
        )
    ],
)
VIEW = View(
    model=MODEL,
    title=N_("Records"),
    presets=examples.PRESETS,
    controls=_controls,
    verdict=answer.verdict,
    key_figures=answer.key_figures,
    chart=survival_chart,
    beside=[Panel("histories", N_("The records"), histories_chart, in_report=True)],
    tabs=[panels.OWN, panels.MODELS],
    explanation=EXPLANATION,
    display=Display,
    opening=examples.PRESETS[0].values,
    inputs=Inputs(amend=_amend),
    subject=Subject(examples=examples.EXAMPLES, gives=_gives, takes=_takes),
    uncertainty=UncertaintyLabels(
        label=lambda _case: _("Survival"),
        caveats=Caveats(
            without_ranges=N_(
                "Each range is a 95% interval, which allows for the luck of sampling alone."
            )
        ),
    ),
    brief=Briefing(grounds=answer.grounds, tables={N_("The records"): panels.yearly_rows}),
)
PAGE = Page(
    route="/records",
    title=N_("Records"),
    question=N_("How well do our marked animals survive?"),
    blurb=N_("Yearly survival from your rings, tags or collars, and how many to mark."),
    order=1,
    group=YOUR_POPULATION,
    views=[VIEW],
)
