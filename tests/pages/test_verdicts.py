"""Verdicts follow the results."""

import pytest

from components.today import this_year
from tests.visiting import as_sent


@pytest.mark.parametrize(
    ("model", "values", "tone", "words"),
    [
        ("matrix", {}, "close", "the 2017 count"),
        ("matrix", {"hatchling_survival": 0.118}, "close", "probably grows"),
        ("matrix", {"preset": "loggerhead"}, "bad", "shrinks by 5.8%"),
        (
            "matrix",
            {"matrix": [[0, 2], [0.5, 0.5]], "time_step": 5},
            "good",
            "grows by 5.1% a year",
        ),
        ("matrix", {"hatching": 0}, "bad", "shrinks by 7.8%"),
        (
            "matrix",
            {"matrix": [[0, 0.5, 0], [0.5, 0, 0], [0, 0.5, 1]]},
            "bad",
            "shrinks by 50%",
        ),
        (
            "matrix",
            {"matrix": [[0, 0, 9], [0.5, 0, 0], [0, 0.5, 0]]},
            "close",
            "about equally",
        ),
        ("matrix", {"initial": [0] * 7}, "neutral", "no animals"),
        ("basins", {"initial": [0, 0, 0, 0]}, "bad", "Even the smallest release"),
        ("hybridization", {}, "good", "natives outnumber the hybrids"),
        ("hybridization", {"habitat_loss": 0.99}, "bad", "the native dies out"),
        ("tsd", {"warming": 3}, "bad", "population dies out beyond 2.5 °C"),
        ("nesting", {"birth_rate": 0.01}, "bad", "even without warming"),
        ("age", {}, "good", "grows by 6.9%"),
        ("basins", {}, "bad", "Removing 29.3% of the invader's adults"),
        ("basins", {"initial": [30, 3, 40, 4]}, "bad", "Removing 25.1% of all invaders"),
        ("basins", {"initial": [40, 4, 20, 2]}, "good", "Losing 50.1% of the natives"),
        (
            "risk",
            {"matrix": [[0.5]], "births": [[0.1]], "initial": [3], "runs": 100},
            "bad",
            "The risk of dying out in 100 years is 100%",
        ),
        ("risk", {"threshold": 1e6, "runs": 10}, "bad", "lost already"),
    ],
)
def test_verdict(visitor, model, values, tone, words):
    verdict = visitor.answer(model, values=values, stage="full").verdict
    assert words in verdict.text
    assert verdict.tone == tone


def test_a_cut_in_hunting_brings_a_year_with_it(visitor):
    assert (
        visitor.answer("hunting", changes={"enforcement_cut": 0.5}).scenario["values"][
            "enforcement_year"
        ]
        == this_year() + 1
    )


def test_a_rate_that_cannot_stop_the_decline_says_so(visitor):
    panel = visitor.open_panel("matrix", "one-rate", {"preset": "loggerhead", "rate": "move-1-2"})
    assert "can never stop the decline: at its highest, the growth rate is still 0.9593" in str(
        as_sent(panel)
    )


def test_less_than_one_hybrid_is_not_said_to_persist(visitor):
    trace = {"crossing": 1e-6, "hybrid_growth": 0, "bakeri_in": 0, "overlap_capacity": 100}
    assert visitor.answer("hybridization", values=trace).key_figures[-1].value == "–"
    assert visitor.answer("hybridization").key_figures[-1].value.startswith("They")
    for values, said in ((trace, False), ({}, True)):
        panel = visitor.open_panel("hybridization", "long-run", values)
        assert ("no new crosses" in str(as_sent(panel))) == said


@pytest.mark.parametrize("start", [[30, 2, 28, 5], [30, 1.6, 28, 5.3], [30, 5.2, 28, 2.7]])
def test_no_name_of_a_basin_covers_todays_dot(visitor, start):
    layout = visitor.answer("basins", values={"initial": start}, stage="full").chart.layout
    names = [note for note in layout["annotations"] if "%" in note["text"]]
    width, height = (layout[axis]["range"][1] for axis in ("xaxis", "yaxis"))
    assert len(names) == 2
    for name in names:
        assert abs(name["y"] - start[3]) > 0.07 * height or abs(name["x"] - start[1]) > 0.3 * width
