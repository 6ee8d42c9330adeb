"""The records page: its sentences, and its estimate on the way to the other pages."""

import pytest

from components.screen.answers import with_changes
from components.screen.controls import regions
from components.screen.request import Kept, Noted
from components.site import make_case
from model.life_history import EXAMPLE
from pages.records.answer import Found
from pages.records.examples import simulated
from tests.pages.answers import check_answer, claims_of
from tests.registry import VIEWS

VIEW = VIEWS["records"]
HERS = {"histories": simulated([0.6, 0.85] * 4, 0.6, 80, 40), "first_year": 2015}
PASSING = [["0" * t + "1" + "0" * (8 - t), 80] for t in range(8)]


@pytest.mark.parametrize(
    ("values", "kinds", "tone"),
    [
        (HERS, [Found.APPARENT, Found.MISSED, Found.USE_IT, Found.LEFT_OR_DEAD], "neutral"),
        ({"histories": simulated([0.7] * 4, 0.5, 20)}, [Found.APPARENT, Found.WOULD_DO], "neutral"),
        ({"histories": [*HERS["histories"], *PASSING]}, [Found.PASSERS_BY], "close"),
        ({"histories": [["1111", 9], ["1011", 9]]}, [Found.AT_THE_EDGE], "neutral"),
        (
            {"histories": [["1100", 3], ["1000", 40]]},
            [Found.FEW_SEEN_AGAIN, Found.WOULD_DO],
            "neutral",
        ),
        ({"histories": [["11", 30], ["10", 40]]}, [Found.INSEPARABLE], "neutral"),
        ({"fates": [[2020, 400, 300]]}, [Found.KNOWN, Found.COUNTED], "neutral"),
        ({"fates": [[2020, 4, 3]]}, [Found.FEW_FOLLOWED, Found.COLLARS_WOULD_DO], "neutral"),
        ({}, [Found.NO_RECORDS, Found.UPLOAD], "neutral"),
    ],
)
def test_the_finding(values, kinds, tone):
    found = check_answer(make_case(VIEW, values))
    assert set(kinds) <= claims_of(found).keys()
    assert found.tone == tone


def test_thin_records_show_no_survival_anywhere(visitor):
    shown = visitor.answer("records", {"histories": [["1100", 3], ["1000", 40]]})
    assert shown.key_figures[0].value == "–"
    assert len(shown.chart.data) == 1


def test_the_study_advised_gives_the_range_promised():
    values = {"histories": simulated([0.7] * 4, 0.5, 20)}
    figures = check_answer(make_case(VIEW, values)).action.figures
    tried = {"marked_a_year": figures["count"].value, "study_years": figures["years"].value}
    margin = VIEW.key_figures(make_case(VIEW, values | tried))[-1].value
    assert 4.7 <= float(margin.split()[1]) <= 5


@pytest.mark.parametrize("years", [4, 10])
def test_advice_on_thin_records_names_its_guesses_and_follows_the_sliders(years):
    values = {"histories": [["1100", 3], ["1000", 40]], "study_years": years}
    found = check_answer(make_case(VIEW, values | {"chance_of_seeing": 0.4}))
    assert found.action.figures["years"].value == years
    assert {name: each.value for name, each in found.hinges_on.figures.items()} == {
        "survival": 0.7,
        "seeing": 0.4,
    }


def test_a_head_count_brings_up_the_question_of_what_was_counted():
    def leading(**values):
        case = make_case(VIEWS["risk"], {"life_history": EXAMPLE, **values})
        return {field.path for field in regions(case)["main-controls"]}

    assert "unit" in leading(initial_adults=70)
    assert "unit" not in leading() | leading(initial_adults=70, unit="adults")


def used(visitor, *earlier):
    """Her population, after an upload and a press of the button."""
    kept = Kept(journal=[*earlier])
    blank = visitor.open_population(kept, "records").answer.scenario["values"] if earlier else {}
    changes = visitor.press("records", "use", blank | HERS, action=0)["changes"]
    after = visitor.answer("records", blank | HERS, changes=changes).scenario["values"]
    edits = [
        Noted(model="records", before=blank, after=blank | HERS, begins=not earlier),
        Noted(model="records", before=blank | HERS, after=after),
    ]
    return Kept(journal=[*earlier, *edits])


FACTS = {
    "first_breeding_age": 1,
    "first_year_survival": 0.2,
    "adult_survival": 0.5,
    "young_per_female": 3,
}
BEGUN = {"life_history": FACTS, "unit": "pairs", "initial_adults": 40, "years": 10}
ON_RISK = Noted(model="risk", before=BEGUN, after=BEGUN, begins=True)


@pytest.mark.parametrize("model", ["risk", "matrix", "sites", "hunting", "habitat"])
def test_it_is_marked_as_apparent_wherever_it_is_used(visitor, model):
    verdict = visitor.open_population(used(visitor, ON_RISK), model).answer.verdict
    assert any("apparent" in each and "960" in each for each in verdict.assumed)


def test_one_click_gives_the_population_its_survival_range_and_variation(visitor):
    kept, results = used(visitor, ON_RISK), make_case(VIEW, HERS).results
    case = make_case(VIEWS["risk"], visitor.open_population(kept, "risk").answer.scenario["values"])
    p, facts = case.parameters, case.parameters.life_history
    ours = facts.adult_survival, facts.first_year_survival, p.variation
    assert ours == pytest.approx(
        (results.survival, results.first_year_survival, results.variation), abs=1e-3
    )
    assert (facts.young_per_female, p.initial_adults, len(p.ranges)) == (3, 40, 2)
    labels = {field.path: field.label for own in regions(case).values() for field in own}
    assert "apparent" in labels["life_history.adult_survival"]
    assert "apparent, from 960" in visitor.sheet(kept)["html"]
    assert visitor.open_population(kept, "records").answer.verdict.found.prompt.kind is Found.IN_USE

    retyped = with_changes(case, {"life_history.adult_survival": 0.9}).parameters.life_history
    assert retyped.apparent == ("first_year_survival",)


def test_without_facts_the_others_stay_examples(visitor):
    values = visitor.open_population(used(visitor), "matrix").answer.scenario["values"]
    assert set(values["life_history"]["examples"]) == {
        "first_breeding_age",
        "juvenile_survival",
        "young_per_female",
    }


def test_years_with_no_survey_are_ticked_and_keep_their_places(visitor):
    values = {"histories": [["1010", 5], ["1001", 5]]}
    rows = visitor.read_table("records", "records", values)
    assert [row[:3] for row in rows] == [["1", 10, 0], ["2", 0, 0], ["3", 0, 5], ["4", 0, 5]]
    rows[1][3] = False
    changes = visitor.edit_table("records", "records", values, rows=rows)["changes"]
    dated = with_changes(make_case(VIEW, values | changes), {"first_year": 2020})
    assert dated.parameters.unsurveyed == (2021,)


def test_stage_fates_are_offered_to_the_matrix_page(visitor):
    file = b"plant,stage,fate,offspring\n1,small,dead,0\n2,small,large,0\n3,large,large,2"
    assert visitor.upload("records", "records", files=[file])["offer"]["route"] == "/matrix"
