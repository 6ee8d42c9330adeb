"""The sentences of the temperature page's three views, checked against the models."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from components.quantities import animals
from components.site import changed, make_case
from components.wording import Course
from pages.tsd import AGE, NESTING, TSD, ages, ages_only
from pages.tsd.finding import Found, finding, verdict
from tests.pages.answers import claims_of

WARMING = st.integers(0, 80).map(lambda steps: steps / 20)
YEARS = st.sampled_from([1, 20, 150])
WITH_AGES = st.fixed_dictionaries(
    {
        "warming": WARMING,
        "hatchling_survival": st.sampled_from([0.01, 0.003, 0.02, 0.05]),
        "initial_scale": st.sampled_from([2.2, 0.2, 0.6]),
        "form": st.sampled_from(["simplified", "exact"]),
        "years": YEARS,
    }
)
WITH_NESTS = st.fixed_dictionaries(
    {
        "warming": WARMING,
        "birth_rate": st.sampled_from([0.8, 0.3, 0.1]),
        "death_rate": st.sampled_from([0.013, 0.04, 0.12]),
        "initial": st.sampled_from([[3000, 1000, 1500, 50], [30, 10, 5, 5], [0, 100, 100, 0]]),
        "form": st.sampled_from(["simplified", "exact", "arctangent"]),
        "years": YEARS,
    }
)
AGES_ONLY = st.fixed_dictionaries(
    {
        "fertility_scale": st.sampled_from([1, 0.1, 0.24, 0.5, 0]),
        "mortality_scale": st.sampled_from([1, 0.5, 2]),
        "years": YEARS,
    }
)
WITH_SEXES = st.tuples(st.just(TSD), WITH_AGES) | st.tuples(st.just(NESTING), WITH_NESTS)


def breeders(case):
    series = case.series
    return series["adults"] if case.view is AGE else series["females_cool"] + series["females_mild"]


def fall(case):
    return 1 - breeders(case)[-1] / breeders(case)[0]


def test_crocodiles_that_fall_by_four_fifths_are_not_green():
    case = make_case(TSD, {})
    said, first = TSD.verdict(case), TSD.key_figures(case)[0]
    assert said.tone == "bad"
    assert said.found.claim.kind is Found.FALLS
    assert said.found.breeders.fall_to(said.found.breeders.last) == pytest.approx(0.78, abs=0.005)
    assert (first.label, first.value) == ("Females at the end", "452")
    assert TSD.chart(case).headline[0]["y"][-1] == pytest.approx(451.57, rel=1e-3)


@settings(max_examples=50)
@given(WITH_SEXES | st.tuples(st.just(AGE), AGES_ONLY))
def test_a_fall_is_stated_and_never_green(drawn):
    view, values = drawn
    case = make_case(view, values)
    said, soon = view.verdict(case), fall(case)
    if max(soon, fall(changed(case, {"years": 800}))) >= 0.3:
        assert said.tone != "good"
        falling = {Found.FALLS, Found.FALLS_LATER, Found.WARMED_FALL, *Course} - {
            Course.RISE,
            Course.STEADY,
        }
        assert claims_of(said.found).keys() & falling
    assert said.breeders.fall_to(said.breeders.last) == pytest.approx(max(soon, 0))
    assert not re.search(r"\b1 years", f"{said.text} {view.key_figures(case)}")


@given(WITH_SEXES)
def test_the_bearable_warming_can_be_borne_as_shown_and_no_more(drawn):
    view, values = drawn
    case = make_case(view, values)
    action = view.verdict(case).found.action
    if not action:
        assert changed(case, {"warming": 0}).results.long_run_females < 1
        return
    assert view.key_figures(case)[2].value == str(action.figures["safe"])
    unwarmed = changed(case, {"warming": 0}).results.long_run_females
    for name, least in (("safe", max(1, 0.7 * unwarmed)), ("limit", 1)):
        shown = float(str(action.figures[name]).replace("<", "").split()[0])
        at, past = (changed(case, {"warming": shown + more}).results for more in (0, 0.011))
        assert at.long_run_females >= least > past.long_run_females


@settings(max_examples=15)
@given(WITH_AGES)
def test_the_survival_needed_is_enough_as_shown_and_no_less(values):
    case = make_case(TSD, values)
    shown = TSD.key_figures(case)[-1].value
    if shown == "None is enough":
        assert not changed(case, {"hatchling_survival": 1}).results.long_run_total
        return
    needed = float(shown.removesuffix("%")) / 100
    assert changed(case, {"hatchling_survival": needed}).results.long_run_total > 0
    assert not changed(case, {"hatchling_survival": 0.98 * needed}).results.long_run_total


def test_adults_are_those_of_breeding_age():
    flat = {"starting_ages": [[0, 10], [70, 10]], "mortality": [[0, 0]], "years": 1}
    case = make_case(AGE, flat | {"fertility": [[0, 0], [8.3, 1], [40, 0]]})
    assert breeders(case)[0] == pytest.approx(317)


def test_young_founders_are_not_said_never_to_breed():
    case = make_case(AGE, {"starting_ages": [[0, 100], [2, 0]], "years": 3})
    claim = AGE.verdict(case).found.claim
    assert (claim.kind, str(claim.figures["rate"])) == (ages_only.Found.GROWS, "6.9%")


@pytest.mark.parametrize("view", [TSD, AGE])
def test_founders_past_breeding_die_out(view):
    old = {"starting_ages": [[0, 0], [45, 0], [50, 99]], "fertility": [[0, 0], [8, 1], [40, 0]]}
    said = view.verdict(make_case(view, old | {"years": 1}))
    assert said.tone == "bad"
    assert said.found.claim.kind in (Found.NO_FOUNDERS, ages_only.Found.NONE_BREEDS)


def test_one_year_is_singular_in_the_pyramid():
    assert "after 1 year:" in ages.pyramid(make_case(AGE, {"years": 1}))[0].summary


@pytest.mark.parametrize(
    ("view", "values", "path"),
    [
        (TSD, {}, "warming_years"),
        (TSD, {"clutch": 0}, "hatchling_survival"),
        (NESTING, {"initial": [0, 100, 100, 0]}, "nests.0"),
        (AGE, {"mortality": [[0, 0]]}, "mortality_scale"),
    ],
)
def test_controls_that_cannot_act_say_why(view, values, path):
    case = make_case(view, values)
    assert path in view.inputs.idle(case)
    assert breeders(changed(case, {path: 2 * case.value_at(path)})) == pytest.approx(breeders(case))
    assert not view.inputs.idle(make_case(view, {} if view is AGE else {"warming": 1}))


def test_a_small_start_does_not_hide_what_warming_costs():
    case = make_case(TSD, {"warming": 1.5, "initial_scale": 0.1})
    unwarmed = make_case(TSD, {"initial_scale": 0.1}).results.long_run_females
    found = finding(case)
    assert breeders(case)[0] < case.results.long_run_females < 0.7 * unwarmed
    assert found.claim.kind is Found.HELD_DOWN
    assert found.claim.figures["unwarmed"].value == pytest.approx(unwarmed)


def test_a_green_headline_tells_of_a_mild_fall():
    case = make_case(TSD, {"initial_scale": 0.45})
    first = breeders(case)[0]
    assert 0.7 * first < case.results.long_run_females < 0.9 * first
    assert finding(case).tone == "good"
    assert verdict(case).headline.endswith(f"down from {animals(first)}.")
