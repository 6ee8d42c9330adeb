import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from model import matrix
from model.life_history import LifeHistory
from model.matrix.fact_effects import break_even_fact
from model.refusal import InputError

WADER = {
    "first_breeding_age": 3,
    "first_year_survival": 0.5,
    "juvenile_survival": 0.75,
    "adult_survival": 0.88,
    "young_per_female": 1.4,
    "breeding_share": 0.6,
}
SHARE = st.floats(0.05, 0.99)


def run(facts, **values):
    return matrix.run(matrix.Matrix.parse({"life_history": facts, **values}))


@st.composite
def life_histories(draw):
    age = draw(st.integers(1, 12))
    return {
        "first_breeding_age": age,
        "first_year_survival": draw(SHARE),
        "juvenile_survival": draw(SHARE | st.lists(SHARE, min_size=age - 1, max_size=age - 1)),
        "adult_survival": draw(SHARE),
        "young_per_female": draw(st.floats(0.2, 100)),
        "breeding_share": draw(SHARE),
        "female_share": draw(SHARE),
        "last_breeding_age": draw(st.none() | st.integers(age, 40)),
    }


def euler_lotka(facts):
    first, last, adult = (
        facts[name] for name in ("first_breeding_age", "last_breeding_age", "adult_survival")
    )
    maturing = facts["first_year_survival"] * np.prod(
        np.ones(first - 1) * facts["juvenile_survival"]
    )
    daughters = facts["young_per_female"] * facts["breeding_share"] * facts["female_share"]
    if last is None:
        return brentq(lambda x: x ** (first - 1) * (x - adult) - maturing * daughters, adult, 200)
    ages = np.arange(first, last + 1)
    terms = maturing * adult ** (ages - first) * daughters
    return brentq(lambda x: np.log(terms @ x ** -ages.astype(float)), 1e-4, 200)


@given(life_histories())
def test_facts_give_the_euler_lotka_growth_rate(facts):
    assert run(facts, years=5).results.growth_rate == pytest.approx(euler_lotka(facts), rel=1e-6)


@pytest.mark.parametrize(
    ("stage", "fact"),
    [(0, "first_year_survival"), (2, "juvenile_survival"), (3, "adult_survival")],
)
@pytest.mark.parametrize("last", [None, 9])
def test_protecting_a_stage_raises_its_fact(stage, fact, last):
    facts = WADER | {"last_breeding_age": last}
    protected = run(facts, protected_stage=stage, deaths_averted=0.4)
    raised = run(facts | {fact: 1 - 0.6 * (1 - facts[fact])})
    assert protected.results.projection_matrix == pytest.approx(raised.results.projection_matrix)


@pytest.mark.parametrize(("unit", "females"), [("pairs", 80), ("females", 80), ("adults", 40)])
def test_the_start_is_the_last_count_in_its_unit(unit, females):
    output = run(WADER, counts=[[2021, 80], [2019, 90]], unit=unit)
    assert output.series["adults"][0] == pytest.approx(females)


@pytest.mark.parametrize(
    ("facts", "values", "cause"),
    [
        ({"juvenile_survival": None}, {}, "Survival until breeding age"),
        ({"juvenile_survival": [0.5]}, {}, "needs 2"),
        ({"adult_survival": 88}, {}, "Adult survival"),
        ({"last_breeding_age": 2}, {}, "below that at first"),
        ({}, {"matrix": [[1]]}, "not both"),
        ({}, {"time_step": 2}, "yearly"),
        ({}, {"counts": [[2020, 4], [2020, 5]]}, "row 2: the year 2020 is given twice"),
    ],
)
def test_facts_that_cannot_be_are_refused_with_the_cause(facts, values, cause):
    with pytest.raises(InputError, match=cause):
        run(WADER | facts, **values)


@given(life_histories())
def test_sensitivities_to_the_facts_are_the_slopes_of_euler_lotka(facts):
    for rate in run(facts, years=5).results.vital_rates:
        ends = (
            LifeHistory.parse(facts).changed({rate.name: rate.value * times}).as_json()
            for times in (0.9999, 1.0001)
        )
        low, high = (np.log(euler_lotka(end)) for end in ends)
        assert rate.elasticity == pytest.approx((high - low) / 0.0002, abs=1e-5)


@given(life_histories())
def test_no_age_gains_more_than_the_one_with_most_to_gain(facts):
    described = LifeHistory.parse(facts)
    paths = map(described.survival_path, range(facts["first_breeding_age"] + 1))
    survivals = [(path, described.value_at(path)) for path in paths]
    growth = [
        euler_lotka(described.changed({path: s + min(s, 1 - s) / 10}).as_json())
        for path, s in survivals
    ]
    assert growth[run(facts, years=5).results.most_to_gain] == pytest.approx(max(growth), rel=1e-9)


def test_a_turtles_hatchlings_do_not_have_most_to_gain():
    turtle = {"first_breeding_age": 25, "first_year_survival": 0.05, "juvenile_survival": 0.85}
    results = run(turtle | {"adult_survival": 0.95, "young_per_female": 135}).results
    gains = {gain.stage: gain.raised_survival for gain in results.modest_gains}
    assert gains == pytest.approx({1: 0.865, 0: 0.055, 25: 0.955})
    assert results.most_to_gain == 1


def test_the_first_year_can_have_most_to_gain():
    assert (
        run(WADER | {"first_year_survival": 0.05, "young_per_female": 20}).results.most_to_gain == 0
    )


@pytest.mark.parametrize(("stage", "fact"), [(1, "juvenile_survival"), (3, "adult_survival")])
def test_an_age_that_none_survive_can_be_protected(stage, fact):
    protected = run(WADER | {fact: 0}, protected_stage=stage, deaths_averted=0.4)
    assert protected.results.growth_rate == pytest.approx(
        euler_lotka(LifeHistory.parse(WADER | {fact: 0.4}).as_json())
    )


def test_protected_young_add_no_adults_until_they_have_grown_up():
    helped = run(WADER, years=5, protected_stage=0, deaths_averted=0.5).series["stage_3"]
    alone, age = run(WADER, years=5).series["stage_3"], WADER["first_breeding_age"]
    assert helped[:age] == pytest.approx(alone[:age])
    assert helped[age] > 1.01 * alone[age]


def test_the_break_even_number_of_young_has_a_closed_form():
    even = break_even_fact(matrix.Matrix.parse({"life_history": WADER}), "young_per_female")
    assert even == pytest.approx((1 - 0.88) / (0.5 * 0.75**2 * 0.6 * 0.5))
