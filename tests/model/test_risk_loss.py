"""When a run counts as lost, and criterion D."""

import numpy as np
import pytest

from model.risk import Risk, survey
from model.risk.parameter_draws import under_plans
from model.risk.red_list import red_list

RESERVE = {
    **{"matrix": [[0.5]], "births": [[0]], "mature": [1], "initial": [0], "demographic": False},
    **{"runs": 2, "years": 8, "threshold": 8, "releases": 20, "releases_until": 3},
}
"""Numbers go 0, 20, 30, 35, 17.5, 8.75, 4.4."""
FACTS = {
    "first_breeding_age": 2,
    "first_year_survival": 0.5,
    "juvenile_survival": 0.8,
    "adult_survival": 0.85,
    "young_per_female": 1.4,
}


def first_lost(**changes):
    p = Risk.parse(RESERVE | changes)
    risk = survey(p).series["risk"]
    plan = tuple(p.actions)
    beside_another = under_plans([p, p.changed({"initial": [99], "threshold": 0})], [plan], runs=2)
    assert beside_another[0][plan].risk == risk[-1]
    return int(np.argmax(risk)) if risk[-1] else None


@pytest.mark.parametrize(
    ("changes", "year"),
    [
        ({}, 6),
        ({"threshold": 34}, 4),
        ({"threshold": 36}, 3),
        ({"releases_until": None}, None),
        ({"releases_until": None, "threshold": 41}, 8),
        ({"releases_year": 2, "releases_until": 3}, 5),
        ({"releases_year": 9, "releases_until": None}, 0),
        ({"release_survival": 0}, 0),
        ({"set_aside": ["releases"]}, 0),
        ({"initial": [8]}, 1),
    ],
)
def test_a_start_below_the_threshold_is_tested_from_the_last_release_on(changes, year):
    assert first_lost(**changes) == year


def test_a_threshold_of_nought_means_that_no_stage_has_any_left():
    values = {"life_history": FACTS | {"adult_survival": 0.5}, "initial_adults": 6, "years": 15}
    p = Risk.parse(values | {"unit": "pairs", "runs": 300})
    nought, no_pairs = (survey(p.changed({"threshold": least})).series for least in (0, 1))
    anyone = survey(p.changed({"counted": [1] * p.size})).series
    assert nought["risk"].tolist() == anyone["risk"].tolist()
    assert 0 < nought["risk"][-1] < no_pairs["risk"][-1]
    assert nought["mean"].tolist() == no_pairs["mean"].tolist()


@pytest.mark.parametrize(
    ("unit", "number", "share", "mature", "category"),
    [
        ("pairs", 24, 0.4, 48, "CR"),
        ("adults", 50, 0.4, 50, "EN"),
        ("females", 100, 0.4, 250, "VU"),
        ("unstated", 500, 0.5, 1000, None),
        ("index", 5, 0.5, None, None),
    ],
)
def test_criterion_d_counts_both_sexes(unit, number, share, mature, category):
    values = {"life_history": FACTS | {"female_share": share}, "unit": unit, "runs": 2}
    found = red_list(Risk.parse(values | {"initial_adults": number}))
    assert (found.mature_animals, found.d) == (mature, category)


def test_criterion_d_needs_only_a_head_count():
    found = red_list(Risk(initial_adults=20, start="reversed", runs=2))
    assert (found.a3, found.e, found.d) == (None, None, "CR")
    assert red_list(Risk(runs=2)).mature_animals is None
