"""Against a model whose headline is a product, so that its logarithm is a sum of normals."""

import math
from dataclasses import dataclass

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import beta, norm

from model.catalogue import Doubt, Model, Outcome, Output
from model.parameters import Parameters, parameter
from model.ranges import share_of_marked
from model.refusal import InputError
from model.uncertainty import drawn, uncertainty

Z = norm.ppf(0.95)
TIME = np.arange(3.0)


class Toy(Parameters):
    a: float = parameter(1, "A", limits=(0, 1e6))
    b: float = parameter(1, "B", limits=(0, 1e6))
    share: float = parameter(0.8, "Share", limits=(0, 1), percent=True)
    age: int = parameter(3, "Age", limits=(1, 50))
    switch: bool = parameter(False, "Switch")


@dataclass(frozen=True)
class Results:
    product: float


def run(p):
    return Output(Results(p.a * p.b), {"time": TIME, "total": (p.a * p.b) ** TIME})


def model_of(headline, most=math.inf):
    def outcome(p):
        if p.a > most:
            raise InputError("A is too large.")
        best = "a" if p.a > p.b else "b"
        return Outcome(headline(p), str(p.a * p.b > 0.5), TIME, run(p).series["total"], best)

    return Model("toy", Toy, run, Doubt("headline", outcome, draws=512))


LOG = model_of(lambda p: math.log(p.a * p.b))
RANGES = [
    ["a", math.exp(-0.3 * Z), math.exp(0.3 * Z)],
    ["b", math.exp(-0.4 * Z), math.exp(0.4 * Z)],
]


def toy(ranges=RANGES, **values):
    return LOG.parameters.parse({"ranges": ranges, **values})


def test_interval_agreement_and_importance_of_a_sum_of_normals():
    found = uncertainty(LOG, toy())
    assert found.interval == pytest.approx([-0.5 * Z, 0, 0.5 * Z], abs=0.03)
    assert found.agreement == pytest.approx(norm.cdf(math.log(2) / 0.5), abs=0.015)
    assert found.importance == pytest.approx({"a": 9 / 25, "b": 16 / 25}, abs=0.02)
    assert found.best_action == pytest.approx({"a": 0.5, "b": 0.5}, abs=0.02)
    assert np.log(found.futures[:, 2]) == pytest.approx([-Z, 0, Z], abs=0.06)


def test_mean_and_importance_of_a_product_of_lognormals():
    found = uncertainty(model_of(lambda p: p.a * p.b), toy())
    alone = {"a": math.expm1(0.09) / math.expm1(0.25), "b": math.expm1(0.16) / math.expm1(0.25)}
    assert found.mean == pytest.approx(math.exp(0.125), rel=0.01)
    assert found.importance == pytest.approx(alone, abs=0.03)


def test_an_input_that_does_not_act_has_no_importance():
    found = uncertainty(LOG, toy([*RANGES, ["share", 0.5, 0.9]]))
    assert found.importance["share"] == pytest.approx(0, abs=1e-6)


def test_a_model_that_declares_nothing_still_has_an_interval():
    found = uncertainty(Model("toy", Toy, run), toy())
    assert found.headline == "product"
    assert np.log(found.interval) == pytest.approx([-0.5 * Z, 0, 0.5 * Z], abs=0.08)


@pytest.mark.parametrize(
    "row", [["share", 0.3, 0.85], ["share", 0.7, 1], ["a", 0, 1.2], ["a", 0.9, 30]]
)
def test_the_ends_are_the_5th_and_95th_percentile_and_the_value_is_the_median(row):
    p, (path, low, high) = toy([row]), row
    values = [trial.value_at(path) for trial in drawn(p, 2048)[1]]
    expected = [low, p.value_at(path), high]
    assert np.percentile(values, [5, 50, 95]) == pytest.approx(expected, rel=0.02, abs=0.005)


def test_whole_numbers_are_rounded():
    assert {trial.age for trial in drawn(toy([["age", 2, 4]]), 64)[1]} >= {2, 3, 4}


def test_a_range_of_zero_width_changes_nothing():
    with_it, without = (uncertainty(LOG, toy(r)) for r in ([["share", 0.8, 0.8], *RANGES], RANGES))
    assert (with_it.interval, with_it.importance) == (without.interval, without.importance)
    alone = uncertainty(LOG, toy([["a", 2, 2]], a=2))
    assert (alone.interval, alone.agreement) == ((math.log(2),) * 3, 1)


def test_refused_draws_are_counted_and_reported():
    found = uncertainty(model_of(lambda p: p.a, most=RANGES[0][2]), toy())
    assert found.refused == pytest.approx(0.05 * 512, abs=1)
    assert f"{found.refused} of the 512" in found.warnings[0]
    assert "A is too large" in found.warnings[0]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (["a", 2, 0.5], "“A” .a. is upside down"),
        (["share", 0.5, 1.2], "“Share” .share. must lie within its limits, 0% to 100%"),
        (["switch", 0, 1], "“Switch” .switch. is not a number"),
        (["a.b.c", 0, 1], "a.b.c. is not a number"),
        (["weight", 0, 1], "no parameter called “weight”"),
        (["a", 2, 3], "must hold its value, 1"),
        (["a", "low", 3], "“a” needs two numbers"),
        (["a", 3], "row 1"),
    ],
)
def test_a_bad_range_is_named(row, message):
    with pytest.raises(InputError, match=message):
        toy([row])


@given(st.floats(0, 1))
def test_a_range_follows_a_value_that_leaves_it(value):
    ((_path, low, high),) = toy([["share", 0.7, 0.9]]).changed({"share": value}).ranges
    assert 0 <= low <= value <= high <= 1
    assert ((low, high) == (0.7, 0.9)) == (0.7 <= value <= 0.9)


def test_marked_animals_give_jeffreys_interval():
    low, high = beta(17.5, 3.5).ppf([0.05, 0.95])
    assert share_of_marked(17, 20) == pytest.approx((low, 0.85, high), abs=6e-4)
    assert share_of_marked(20, 20)[1:] == (1, 1)
    with pytest.raises(InputError, match="more than all"):
        share_of_marked(21, 20)
