"""The stage matrix page with a described species: its sentences, its controls and its travels."""

import re

import pytest

from components.page import Control
from components.screen.answers import with_changes
from components.screen.panels import panels
from components.site import changed, make_case
from components.vital_rates import protection_choice
from model.catalogue import plain
from model.life_history import EXAMPLE
from model.matrix.assumed import assumptions
from model.population import Population
from pages.matrix import PAGE, protect
from pages.matrix.finding import Found, finding

(VIEW,) = PAGE.views
PANELS = {panel.name: panel for panel in panels(VIEW)}
WADER = {
    "first_breeding_age": 3,
    "first_year_survival": 0.3,
    "juvenile_survival": 0.7,
    "adult_survival": 0.88,
    "young_per_female": 1.4,
}
OWN = {"counts": [[2019, 90], [2021, 80]], "unit": "pairs", "initial_adults": 75}


def case(facts=None, **values):
    return make_case(VIEW, {"life_history": WADER | (facts or {}), **values})


def after(before, change):
    return with_changes(before, plain(change.values))


def own_numbers(found):
    return {name: found.parameters.as_json()[name] for name in OWN}


def test_the_facts_and_the_present_number_are_the_main_controls():
    paths = {each.path for each in VIEW.controls(case()) if isinstance(each, Control)}
    assert paths == {f"life_history.{name}" for name in WADER} | {"initial_adults"}


@pytest.mark.parametrize(
    ("facts", "says"),
    [
        ({}, "A drop in adult survival would do most harm"),
        ({"first_year_survival": 0.05, "young_per_female": 20}, "among young in their first year"),
        ({"first_breeding_age": 9, "young_per_female": 30}, "among older immature animals"),
        ({"young_per_female": 0}, "No daughters are born"),
        ({"juvenile_survival": 0}, "No young grow up to breed"),
    ],
)
def test_what_matters_is_a_fact(facts, says):
    assert says in protect.ranking(case(facts))[0]


def test_examples_are_named_beside_the_verdict_until_they_are_set():
    example = make_case(VIEW, {"life_history": EXAMPLE})
    assert "“Adult survival”" in " ".join(VIEW.verdict(example).assumed)
    assumed = " ".join(
        VIEW.verdict(with_changes(example, {"life_history.adult_survival": 0.9})).assumed
    )
    assert "“Adult survival”" not in assumed
    assert "“Age at first breeding”" in assumed


@pytest.mark.parametrize("fact", sorted(set(WADER) - {"first_breeding_age"}))
def test_the_break_even_shown_is_just_enough(fact):
    shown, sign = re.search(r"is ([\d.]+)(%?)\. It", protect.one_rate(case(rate=fact))[0]).groups()
    growth = case({fact: float(shown) / (100 if sign else 1)}).results.growth_rate
    assert 1 <= growth < 1.0002


def test_the_deaths_to_avert_stop_the_decline():
    (table,) = protect.stage_by_stage(case())
    assert [row[0] for row in table.rows] == ["First year", "Until breeding age", "Adults"]
    for stage, row in zip(protection_choice(case().parameters).choices, table.rows, strict=True):
        share = float(row[-1].rstrip("%")) / 100
        assert (
            1 <= case(protected_stage=int(stage), deaths_averted=share).results.growth_rate < 1.002
        )


def test_an_action_is_told_as_a_change_in_its_fact():
    told = protect.what_changed(case(protected_stage=0, deaths_averted=0.5))[0]
    assert "young in their first year raises their survival from 30% to 65%" in told


def test_adults_that_never_die_need_no_young():
    immortal = case({"adult_survival": 1}, rate="young_per_female")
    assert "does not decline even if" in protect.one_rate(immortal)[0]
    assert finding(case({"adult_survival": 1, "young_per_female": 0})).claim.kind is Found.STEADY


@pytest.mark.parametrize(
    "facts",
    [
        {"adult_survival": 1, "first_year_survival": 1, "juvenile_survival": 1},
        {"adult_survival": 0, "young_per_female": 0},
        {"young_per_female": 0},
        {"young_per_female": 1e9},
        {"last_breeding_age": 3},
        {"juvenile_survival": [0, 0.5], "last_breeding_age": 8},
        {"first_breeding_age": 1, "juvenile_survival": None, "female_share": 0},
    ],
)
@pytest.mark.parametrize("rate", ["", "young_per_female"])
def test_every_panel_answers_for_extreme_facts(facts, rate):
    extreme = case(facts, rate=rate, deaths_averted=0.2, **OWN)
    built = (
        panel.build(extreme)
        for panel in PANELS.values()
        if panel.build and (not panel.when or panel.when(extreme))
    )
    words = [block for blocks in built for block in blocks if isinstance(block, str)]
    assert not re.search(r"\b(nan|None(?!:)|inf)\b", " ".join([VIEW.verdict(extreme).text, *words]))


@pytest.mark.parametrize(
    ("stage", "age", "then"), [(3, 6, (6, 0.5)), (3, 1, (1, 0.5)), (2, 2, (1, 0.5)), (1, 1, (0, 0))]
)
def test_a_new_breeding_age_protects_the_same_animals_or_none(stage, age, then):
    before = case(protected_stage=stage, deaths_averted=0.5)
    p = with_changes(before, {"life_history.first_breeding_age": age}).parameters
    assert (p.protected_stage, p.deaths_averted) == then


def test_describing_a_species_keeps_only_the_users_own_numbers():
    turtle = make_case(VIEW, {"preset": "loggerhead", "excluders": 1, "initial": [9] * 7, **OWN})
    described = after(turtle, PANELS["describe"].actions[0].apply(turtle))
    assert set(described.parameters.differences()) == {"life_history", "years", *OWN}
    assert own_numbers(described) == OWN
    assert (turtle.population, described.population) == ("Loggerhead turtle", "")


def test_editing_the_matrix_replaces_the_facts_and_says_so():
    before, editor = case(protected_stage=0, **OWN), PANELS["editor"].editor
    change = editor.apply(before, [list(row) for row in editor.show(before).rows])
    edited = after(before, change)
    assert "replaces the facts" in change.notes[0]
    assert edited.parameters.life_history is None
    assert own_numbers(edited) == OWN
    assert edited.series["adults"][:20] == pytest.approx(before.series["adults"][:20])


@pytest.mark.parametrize(
    ("values", "says", "females"),
    [
        ({}, "the start is 100 adult females", 100),
        ({"unit": "adults"}, "the start is 100 adults.*Males are taken to survive", 50),
        ({"counts": OWN["counts"], "unit": "pairs"}, "last count: 80, in 2021.*A pair is one", 80),
        ({"counts": [[2019, 90], [2021, 0]]}, "found any: 90, in 2019.*not stated", 90),
        (OWN, "^Ages start in the mix", 75),
    ],
)
def test_the_start_that_is_named_is_the_one_taken(values, says, females):
    found = case(**values)
    assert re.search(says, " ".join(assumptions(found.parameters)))
    assert found.series["adults"][0] == pytest.approx(females)


@pytest.mark.parametrize(
    "values",
    [{}, {"life_history": WADER, **OWN}, {"matrix": [[0, 2], [0.4, 0.5]], "time_step": 0.5}],
)
def test_a_population_comes_back_as_it_left(values):
    left = make_case(VIEW, values)
    back = make_case(VIEW, VIEW.takes(VIEW.gives(left)).values)
    assert changed(back, {"years": left.parameters.years}).parameters == left.parameters


def test_counts_alone_arrive_with_the_example_facts():
    arrived = make_case(VIEW, VIEW.takes(Population(counts=((2020, 40),), unit="pairs")).values)
    assert list(arrived.parameters.life_history.examples) == EXAMPLE["examples"]
    assert arrived.series["adults"][0] == pytest.approx(40)


def test_the_risk_button_takes_the_facts_and_the_name_along(visitor):
    values = {"life_history": WADER, "population": "Curlew", **OWN}
    link = visitor.press("matrix", "stages", values, action=0)["link"]
    assert link["route"] == "/risk"
    assert all(part in link["query"] for part in ("Curlew", "young_per_female", "pairs"))
