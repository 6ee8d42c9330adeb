"""A slow model answers in three stages: rough in a drag, the chart on release, then all."""

from pkgutil import resolve_name
from unittest.mock import patch

import pytest
from plotly.io.json import to_json_plotly

from components.screen import answers
from tests.pages.test_every_page import PRESETS, VIEWS, check_readable
from tests.visiting import first_screen

STAGED = [(model, preset) for model, preset in PRESETS if VIEWS[model].quick]


@pytest.mark.parametrize(("model", "preset"), STAGED)
def test_the_chart_sent_on_release_is_the_final_one(visitor, monkeypatch, model, preset):
    monkeypatch.setattr(answers, "_AT_ONCE", 60)
    rough, released, full = (
        visitor.answer(model, preset=preset, stage=stage) for stage in ("rough", "released", "full")
    )
    check_readable(first_screen(released))
    charts = [to_json_plotly(first_screen(answer)["figure"]) for answer in (rough, released, full)]
    assert charts[0] != charts[1] == charts[2]
    assert [answer.scenario["draft"] for answer in (rough, released, full)] == [True, True, False]


def test_a_final_chart_that_is_slow_gives_way_to_a_rough_one(visitor, monkeypatch):
    monkeypatch.setattr(answers, "_AT_ONCE", 0)
    answer = visitor.answer("risk", preset=0, changes={"seed": 99}, stage="released")
    assert "rough figure from 60 simulations" in answer.verdict.text
    assert (answer.scenario["stage"], answer.scenario["draft"]) == ("rough", True)
    # The browser then asks again, with no change, and that answer is waited for.
    again = visitor.answer("risk", values=answer.scenario["values"], stage="released")
    assert again.scenario["stage"] == "released"
    assert "rough figure" not in again.verdict.text


@pytest.mark.parametrize(
    ("model", "changes", "costly", "further"),
    [
        ("risk", {"seed": 98}, "model.risk.simulation.simulate", 3),
        (
            "risk",
            {"seed": 98, "halt_loss": False, "hunting_cut": 0},
            "model.risk.simulation.simulate",
            0,
        ),
        ("basins", {"initial.1": 2.345}, "model.basins.sample_map", 0),
    ],
)
def test_the_full_answer_does_not_repeat_the_work_of_the_release(
    visitor, monkeypatch, model, changes, costly, further
):
    monkeypatch.setattr(answers, "_AT_ONCE", 60)
    visitor.answer(model, preset=0, changes=changes, stage="released")
    with patch(costly, wraps=resolve_name(costly)) as counted:
        assert not visitor.answer(model, preset=0, changes=changes, stage="full").scenario["draft"]
    assert counted.call_count == further
