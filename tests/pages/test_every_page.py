"""What must hold on every page, whatever its model."""

import re

import numpy as np
import plotly.graph_objects as go
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from plotly.io.json import to_json_plotly

from components.screen.controls import regions
from components.screen.links import RESERVED
from components.screen.panels import panels
from components.site import make_case
from model.language import speaking
from tests.registry import PRESETS, VIEWS, unless_fairly_refused
from tests.visiting import Refused, as_sent, first_screen, props_of

PANEL_REFUSALS = {
    "fit": "so it cannot be fitted|is outside the modelled period",
    "criteria": "Without a generation time",
}
"""By panel, all that it may say in place of its contents."""
SIMULATED = ("risk", "sites")
MATRICES = {
    "one stage": [[0.9]],
    "nothing": [[0, 0], [0, 0]],
    "no births": [[0, 0, 0], [0.5, 0, 0], [0, 0.4, 0]],
    "periodic": [[0, 0, 8], [0.3, 0, 0], [0, 0.5, 0]],
    "immortal": [[0, 2], [0.5, 1]],
    "two loops alike": [[0.5, 0], [0, 0.5]],
    "past breeding": [[0, 0.5, 0], [0.5, 0, 0], [0, 0.5, 0.9]],
    "survival above 1": [[0, 0.3], [2, 0.8]],
    "runaway": [[0, 1e9], [0.9, 0.9]],
    "101 stages": (
        np.eye(101, k=-1) * 0.95 + np.outer(np.eye(101)[0], np.arange(101) > 12) / 5
    ).tolist(),
}


def figures_in(outputs):
    if "figure" in outputs:
        return [as_sent(outputs["figure"])]
    return [graph["figure"] for graph in props_of("Graph", as_sent(outputs))]


def check_readable(outputs):
    """No stray number in the words, and a title, a summary and something to see in every chart."""
    without_tex = re.sub(r"\$\$.*?\$\$", "", to_json_plotly(outputs))
    assert not re.search(r"\b(nan|inf|None(?! needed))\b|(?<!%)\{[a-z]{2,}\}", without_tex)
    assert not re.findall(r"plausible|times in (?:10|ten)|by 100%|[Rr]esiduals", without_tex)
    figures = figures_in(outputs)
    summaries = re.findall(r'class="chart-summary"[^>]*>(?!<|Click)', str(as_sent(outputs)))
    assert len(summaries) == len(figures)
    for figure in figures:
        title = figure["layout"]["meta"]["title"]
        assert title
        values = [
            t.get("z", t["x" if t.get("orientation") == "h" else "y"]) for t in figure["data"]
        ]
        assert any(np.isfinite(np.asarray(v, dtype=float)).any() for v in values), title


def every_panel(visitor, model, first):
    for panel in panels(VIEWS[model]):
        if panel.name not in first.scenario["hidden"]:
            try:
                yield visitor.open_panel(model, panel.name, first.scenario["values"])
            except Refused as refusal:
                if not re.search(PANEL_REFUSALS.get(panel.name, "^$"), str(refusal)):
                    raise


@pytest.mark.parametrize(("model", "preset"), PRESETS)
def test_every_preset_and_panel_is_readable_and_valid_plotly(visitor, model, preset):
    first = visitor.answer(model, preset=preset, stage="full")
    assert first.scenario["preset"] == preset
    assert 3 <= len(first.key_figures) <= 4
    assert len(first.controls["main-controls"]) <= 6
    for answer in [
        first_screen(first),
        *(every_panel(visitor, model, first) if preset < 5 else ()),
    ]:
        check_readable(answer)
        for figure in figures_in(answer):
            go.Figure(figure)


def slider_ends(model, preset):
    case = make_case(VIEWS[model], VIEWS[model].presets[preset].values)
    fields = [field for region in regions(case).values() for field in region]
    ends = {field.path: [field.slider.low, field.slider.high] for field in fields if field.slider}
    ends |= {field.path: list(field.choices) for field in fields if field.choices}
    return ends | {field.path: [False, True] for field in fields if field.kind == "switch"}


@pytest.mark.parametrize("model", VIEWS)
@given(data=st.data())
def test_every_combination_of_slider_ends_gives_an_answer(visitor, model, data):
    preset = data.draw(st.integers(0, len(VIEWS[model].presets) - 1))
    ends = {path: st.sampled_from(pair) for path, pair in slider_ends(model, preset).items()}
    changes = data.draw(st.fixed_dictionaries(ends) | st.fixed_dictionaries({}, optional=ends))
    stage = "rough" if model in SIMULATED else "full"
    with unless_fairly_refused(Refused):
        # A menu of stages lists those that there are, so it is used before a slider takes any away.
        menus = changes.keys() & {"protected_stage", "release_stage"}
        chosen = {path: changes.pop(path) for path in menus}
        values = (
            visitor.answer(model, preset=preset, changes=chosen).scenario["values"]
            if chosen
            else None
        )
        start = {"values": values} if chosen else {"preset": preset}
        answer = visitor.answer(model, **start, changes=changes, stage=stage)
        check_readable(first_screen(answer))


@pytest.mark.parametrize("model", VIEWS)
@settings(max_examples=4)
@given(data=st.data())
def test_every_panel_holds_at_slider_ends(visitor, model, data):
    ends = {path: st.sampled_from(pair) for path, pair in slider_ends(model, 0).items()}
    changes = data.draw(st.fixed_dictionaries(ends)) | ({"runs": 200} if model in SIMULATED else {})
    with unless_fairly_refused(Refused):
        first = visitor.answer(model, preset=0, changes=changes)
        for answer in every_panel(visitor, model, first):
            check_readable(answer)


@pytest.mark.parametrize("model", ["matrix", "risk"])
@pytest.mark.parametrize("matrix", MATRICES.values(), ids=MATRICES)
def test_every_kind_of_matrix_opens(visitor, model, matrix):
    chance = {"runs": 50, "demographic": False, "variation": 0.1} if model == "risk" else {}
    first = visitor.answer(
        model, values={"matrix": matrix, "time_step": 0.5} | chance, stage="full"
    )
    check_readable(first_screen(first))
    for answer in every_panel(visitor, model, first):
        check_readable(answer)


@pytest.mark.parametrize("model", VIEWS)
def test_a_comparison_and_spanish_are_readable(visitor, model):
    values = [dict(preset.values) for preset in VIEWS[model].presets[:3]]
    with speaking("es"):
        answer = visitor.answer(
            model,
            values=values[0],
            compare=[{"name": "A", "values": v} for v in values[1:]],
        )
        outputs = first_screen(answer)
    check_readable(outputs)
    assert "Comparación" in outputs["remarks"]
    go.Figure(outputs["figure"])


@pytest.mark.parametrize("view", VIEWS.values(), ids=VIEWS)
def test_names_do_not_collide(view):
    names = [*view.model.parameters.model_fields, *view.display.model_fields, *RESERVED]
    assert len(names) == len(set(names))
    assert len({panel.name for panel in panels(view)}) == len(panels(view))
