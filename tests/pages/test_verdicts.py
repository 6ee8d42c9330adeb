"""Verdicts follow the results."""

import pytest

from components.today import this_year
from tests.pages.answers import claims_of
from tests.visiting import as_sent


@pytest.mark.parametrize(
    ("model", "values", "tone", "kind", "figures"),
    [
        ("matrix", {}, "close", "ONLY_ON_PAPER", {"rate": "2.9%", "year": "2017"}),
        ("matrix", {"preset": "loggerhead"}, "bad", "SHRINKS", {"rate": "5.8%"}),
        (
            "matrix",
            {"matrix": [[0, 2], [0.5, 0.5]], "time_step": 5},
            "good",
            "GROWS",
            {"rate": "5.1%"},
        ),
        ("matrix", {"hatching": 0}, "bad", "SHRINKS", {"rate": "7.8%"}),
        (
            "matrix",
            {"matrix": [[0, 0.5, 0], [0.5, 0, 0], [0, 0.5, 1]]},
            "bad",
            "SHRINKS",
            {"rate": "50%"},
        ),
        ("matrix", {"matrix": [[0, 0, 9], [0.5, 0, 0], [0, 0.5, 0]]}, "close", "ALIKE", {}),
        ("matrix", {"initial": [0] * 7}, "neutral", "NO_ANIMALS", {}),
        ("hybridization", {}, "good", "PREVAILS", {}),
        ("hybridization", {"crossing": 0}, "good", "NO_HYBRIDS", {}),
        ("hybridization", {"habitat_loss": 0.99}, "bad", "DIES_OUT", {}),
        ("tsd", {"warming": 3}, "bad", "LIMIT", {"limit": "2.49\xa0°C"}),
        ("nesting", {"birth_rate": 0.01}, "bad", "NOT_REPLACED", {}),
        ("age", {}, "good", "GROWS", {"rate": "6.9%"}),
        ("basins", {"initial": [0, 0, 0, 0]}, "bad", "ANY_RELEASE", {}),
        ("basins", {}, "bad", "CULL_ADULTS", {"share": "29.3%"}),
        ("basins", {"initial": [30, 3, 40, 4]}, "bad", "CULL_ALL", {"share": "25.1%"}),
        ("basins", {"initial": [40, 4, 20, 2]}, "good", "LOSS", {"share": "50.1%"}),
        (
            "risk",
            {"matrix": [[0.5]], "births": [[0.1]], "initial": [3], "runs": 100},
            "bad",
            "RISK",
            {"risk": "100%"},
        ),
        ("risk", {"threshold": 1e6, "runs": 10}, "bad", "LOST_ALREADY", {}),
    ],
)
def test_verdict(visitor, model, values, tone, kind, figures):
    verdict = visitor.answer(model, values=values, stage="full").verdict
    claim = {own.name: claim for own, claim in claims_of(verdict.found).items()}[kind]
    assert {name: str(claim.figures[name]) for name in figures} == figures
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
