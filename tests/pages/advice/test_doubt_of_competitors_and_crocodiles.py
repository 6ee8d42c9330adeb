"""Ranges on the hybridization, temperature and basins pages."""

import math

import pytest
from scipy.stats import norm

from components.answer import assessed
from components.site import changed, make_case
from components.uncertainty import uncertainty_of
from tests.registry import VIEWS

MODELS = ("hybridization", "tsd", "nesting", "age", "basins")
Z = norm.ppf(0.95)
# For each conclusion, the name of the claim by which the verdict says the same.
CASES = [
    ("hybridization", {}, "natives outnumber the hybrids", "PREVAILS"),
    ("hybridization", {"habitat_loss": 0.5}, "natives fall by 30% or more", "FALLS"),
    ("hybridization", {"crossing": 0.03}, "hybrids outnumber the native", "OUTNUMBERED"),
    ("hybridization", {"habitat_loss": 0.99}, "the native dies out", "DIES_OUT"),
    ("hybridization", {"initial": [0, 0, 0, 5, 70]}, "", "NO_NATIVES"),
    ("tsd", {}, "females fall by 30% or more", "FALLS"),
    ("tsd", {"years": 1}, "females fall by 30% or more", "FALLS_LATER"),
    ("tsd", {"initial_scale": 0.2}, "the population lasts", "LASTS"),
    ("tsd", {"warming": 3}, "the population dies out", "TOO_WARM"),
    ("tsd", {"initial_scale": 0}, "the population dies out", "NO_FOUNDERS"),
    ("nesting", {}, "the population lasts", "LASTS"),
    ("nesting", {"birth_rate": 0.01}, "the population dies out", "NOT_REPLACED"),
    ("nesting", {"initial": [0, 9, 9, 0], "warming": 2}, "the population dies out", "TOO_WARM"),
    ("age", {}, "the population grows", "GROWS"),
    ("age", {"fertility_scale": 0.2}, "the population shrinks", "SHRINKS"),
    ("age", {"starting_ages": [[0, 0]]}, "", "NO_ANIMALS"),
    ("basins", {}, "the invader wins", "INVADER_WINS"),
    ("basins", {"initial": [40, 4, 20, 2]}, "only the native is left", "NATIVE_WINS"),
    ("basins", {"initial": [30, 3, 30, 3]}, "no stable balance is reached", "UNDECIDED"),
    ("basins", {"species": [{}]}, "the population lasts", "LASTS"),
]


@pytest.mark.parametrize(("model", "values", "conclusion", "kind"), CASES)
def test_a_draw_agrees_with_the_full_run_and_its_verdict(model, values, conclusion, kind):
    view = VIEWS[model]
    case, doubt = make_case(view, values), view.model.doubt
    outcome = doubt.outcome(case.parameters)
    assert outcome.conclusion == conclusion
    assert view.verdict(case).found.claim.kind.name == kind
    assert outcome.headline == pytest.approx(getattr(case.results, doubt.headline))
    if model != "basins":
        shown = view.chart(case).headline[0]["y"]
        assert outcome.future[[0, -1]] == pytest.approx([shown[0], shown[-1]], rel=1e-3)


def test_lifetime_young_are_lognormal_when_fertility_is():
    values = {"fertility_scale": 0.25, "ranges": [["fertility_scale", 0.125, 0.5]]}
    case = make_case(VIEWS["age"], values)
    young, doubt = case.results.net_reproductive_rate, uncertainty_of(case)
    assert doubt.interval == pytest.approx((young / 2, young, 2 * young), rel=0.01)
    assert doubt.agreement == pytest.approx(norm.cdf(Z * math.log2(young)), abs=0.005)


def test_nesting_lasts_in_the_draws_where_births_outrun_deaths():
    values = {"birth_rate": 0.1, "death_rate": 0.08, "initial": [5, 0, 0, 0]}
    case = make_case(VIEWS["nesting"], values | {"ranges": [["birth_rate", 0.05, 0.2]]})
    doubt = uncertainty_of(case)
    assert doubt.conclusion == "the population lasts"
    assert doubt.agreement == pytest.approx(norm.cdf(Z * math.log2(0.1 / 0.08)), abs=0.01)


def test_a_collapse_is_no_milder_for_the_chance_of_dying_out():
    case = make_case(VIEWS["tsd"], {"warming": 2.4, "ranges": [["warming", 1.9, 2.9]]})
    verdict = assessed(case)[0]
    assert verdict.tone == "bad"
    assert verdict.found.agreement == 1


def test_of_two_equal_species_the_more_numerous_wins():
    values = {"initial": [30, 3.3, 30, 3], "ranges": [["initial.1", 3.3 / 1.2, 3.3 * 1.2]]}
    doubt = uncertainty_of(make_case(VIEWS["basins"], values))
    assert doubt.agreement == pytest.approx(norm.cdf(Z * math.log(1.1, 1.2)), abs=0.01)
    # Alone, the native settles at (α/α_L − 1)/β.
    assert doubt.interval == pytest.approx((0, 5, 5))


@pytest.mark.parametrize(
    ("model", "values", "path"),
    [
        ("age", {"fertility_scale": 0.24, "years": 1}, "fertility_scale"),
        ("nesting", {"warming": 3.7, "initial": [30, 10, 5, 5]}, "birth_rate"),
        ("basins", {"initial": [12, 1.1, 12, 1], "years": 2000}, "initial.1"),
    ],
)
def test_with_ranges_no_fixed_margin_makes_the_call_close(model, values, path):
    case = make_case(VIEWS[model], values)
    assert assessed(case)[0].tone == "close"
    value = case.value_at(path)
    verdict = assessed(changed(case, {"ranges": [[path, 0.999 * value, 1.001 * value]]}))[0]
    assert verdict.tone == "good"
    assert verdict.found.is_firm


@pytest.mark.parametrize("model", ["tsd", "age"])
def test_an_own_schedule_keeps_only_the_users_own_ranges(visitor, model):
    own = ["initial_scale", 2, 3] if model == "tsd" else ["years", 60, 80]
    values = {"ranges": [*VIEWS[model].opening["ranges"], own]}
    reply = visitor.edit_table(model, "fertility", values, rows=[[0, 0], [5, 1]])
    assert reply["changes"]["ranges"] == [own]
    assert "ranges were removed" in str(reply)


@pytest.mark.parametrize("model", MODELS)
def test_the_first_preset_is_the_opening_and_calls_its_ranges_illustrative(model):
    first = VIEWS[model].presets[0]
    assert first.values == VIEWS[model].opening
    assert "illustrative" in first.note.lower()
    assert "ranges" in first.note
