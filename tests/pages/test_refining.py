"""A slow model answers in three stages: rough in a drag, the chart on release, then all."""

from pkgutil import resolve_name
from unittest.mock import patch

import pytest
from plotly.io.json import to_json_plotly

from components import jobs
from tests.pages.test_every_page import PRESETS, VIEWS, check_readable

STAGED = [(model, preset) for model, preset in PRESETS if VIEWS[model].quick]


@pytest.mark.parametrize(("model", "preset"), STAGED)
def test_the_chart_sent_on_release_is_the_final_one(ask, monkeypatch, model, preset):
    monkeypatch.setattr(jobs, "_AT_ONCE", 60)
    rough, released, full = (
        ask("answer", model, preset=preset, **stage)
        for stage in ({}, {"released": True}, {"full": True})
    )
    check_readable(released)
    charts = [to_json_plotly(answer["figure"]) for answer in (rough, released, full)]
    assert charts[0] != charts[1] == charts[2]
    assert [answer["draft"] for answer in (rough, released, full)] == [True, True, False]


def test_a_final_chart_that_is_slow_gives_way_to_a_rough_one(ask, monkeypatch):
    monkeypatch.setattr(jobs, "_AT_ONCE", 0)
    answer = ask("answer", "risk", preset=0, changes={"seed": 99}, released=True)
    assert "rough figure from 60 runs" in answer["verdict"]["text"]
    assert (answer["released"], answer["draft"]) == (True, True)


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
    ask, monkeypatch, model, changes, costly, further
):
    monkeypatch.setattr(jobs, "_AT_ONCE", 60)
    ask("answer", model, preset=0, changes=changes, released=True)
    with patch(costly, wraps=resolve_name(costly)) as counted:
        assert not ask("answer", model, preset=0, changes=changes, full=True)["draft"]
    assert counted.call_count == further
