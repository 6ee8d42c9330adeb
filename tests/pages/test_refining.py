"""A slow model answers in three stages: rough in a drag, the chart on release, then all."""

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
