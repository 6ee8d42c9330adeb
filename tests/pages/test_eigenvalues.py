"""Eigenvalue plots follow a drag, and can be the stage matrix's main chart."""

import json
import re
from dataclasses import replace

import numpy as np
import pytest

from components.blocks import Chart
from components.equilibria import eigenvalue_chart
from components.export.report import write_report
from components.page import Case
from components.screen.comparison import compared_chart
from components.site import make_case, values_of
from model import tsd
from model.age.cohorts import AgeClasses
from model.age.roots import leading_roots
from model.scenario import Scenario

DRAGS = {
    "matrix": {"adult_survival": 0.5},
    "hybridization": {"habitat_loss": 0.5},
    "tsd": {"warming": 1},
    "nesting": {"warming": 1},
    "basins": {"species.0.fertility": 3.21},
}
AS_MAIN = {"chart": "eigenvalues"}


def plot_panel(view):
    panels = (panel for tab in view.tabs for panel in tab.panels)
    return next(panel for panel in panels if panel.name in ("spectrum", "equilibria"))


def plot_of(case):
    (plot,) = (block for block in plot_panel(case.view).build(case) if isinstance(block, Chart))
    return plot


def plotted(chart):
    marked = (trace for trace in chart.data if trace["mode"] == "markers")
    return [complex(x, y) for trace in marked for x, y in zip(trace["x"], trace["y"], strict=True)]


def spans(chart):
    return [chart.layout[axis]["range"] for axis in ("xaxis", "yaxis")]


def dragged(case, changes):
    return Case(case.view, case.parameters.changed(changes), case.display)


@pytest.mark.parametrize("model", DRAGS)
def test_the_plot_is_live_and_holds_every_point_at_every_preset(site, model):
    view = site.view(model)
    for preset in view.presets:
        case = make_case(view, preset.values)
        assert plot_panel(view).live(case)
        plot = plot_of(case)
        (left, right), (bottom, top) = spans(plot)
        assert all(left < z.real < right and bottom < z.imag < top for z in plotted(plot))


@pytest.mark.parametrize("model", DRAGS)
def test_the_plot_moves_with_a_slider(site, model):
    case = make_case(site.view(model), {})
    assert plotted(plot_of(case)) != plotted(plot_of(dragged(case, DRAGS[model])))


@pytest.mark.parametrize("model", ["matrix", "tsd", "basins"])
def test_the_plot_does_not_wait_for_the_full_run(site, model):
    view = site.view(model)
    unrun = replace(view, model=replace(view.model, run=lambda _p: pytest.fail("the model ran")))
    assert plotted(plot_of(make_case(unrun, {})))


def test_the_basins_plot_shows_the_models_equilibria(site):
    case = make_case(site.view("basins"), {})
    expected = [value for rest in case.results.equilibria for value in rest.eigenvalues]
    assert plotted(plot_of(case)) == pytest.approx(expected)


def test_a_very_large_matrix_waits_for_rest(site):
    view = site.view("matrix")
    assert not plot_panel(view).live(make_case(view, {"matrix": (np.eye(200) / 2).tolist()}))


@pytest.mark.parametrize("per_step", [True, False])
@pytest.mark.parametrize("values", [[], [0], [-1e-300], [1e9, -3 + 4j, -3 - 4j]])
def test_degenerate_spectra_get_real_axes(values, per_step):
    for low, high in spans(eigenvalue_chart([("", values)], per_step=per_step)):
        assert -np.inf < low < 0 < high < np.inf


@pytest.mark.parametrize(
    ("matrix", "expected"),
    [([[0, 2], [0.5, 0]], [1, -1]), ([[1, 4], [0.5, 0]], [2, -1]), ([[0, 0], [0.5, 0]], [0, 0])],
)
def test_the_main_chart_can_be_the_eigenvalues(site, matrix, expected):
    view = site.view("matrix")
    case = make_case(view, {"matrix": matrix} | AS_MAIN)
    assert plotted(view.chart(case)) == pytest.approx(expected)


def test_the_choice_is_kept_and_hides_the_controls_that_cannot_act(site):
    view = site.view("matrix")
    usual, chosen = make_case(view, {}), make_case(view, AS_MAIN)
    assert view.chart(usual).title == "Numbers over time"
    assert (values_of(usual), values_of(chosen)) == ({}, AS_MAIN)
    paths = [getattr(control, "path", control) for control in view.inputs.chart_controls(usual)]
    assert paths == ["chart", "show", "scale"]
    assert view.inputs.chart_controls(chosen) == ["chart"]


def test_the_main_charts_axes_hold_still_through_a_drag(site):
    view = site.view("matrix")
    cases = [make_case(view, {"adult_survival": share} | AS_MAIN) for share in (0.1, 0.5, 0.9)]
    assert len({str(spans(view.chart(case))) for case in cases}) == 1
    for case in cases:
        assert plotted(view.chart(case)) == pytest.approx(list(case.results.eigenvalues))


def test_a_comparison_and_its_report_show_each_scenarios_eigenvalues(site):
    view = site.view("matrix")
    cases = [make_case(view, {"preset": name} | AS_MAIN) for name in ("iguana", "loggerhead")]
    together = compared_chart(list(zip("AB", cases, strict=True)))
    assert plotted(together) == [z for case in cases for z in case.results.eigenvalues]
    assert together.layout["yaxis2"]["scaleanchor"] == "x2"

    scenarios = [Scenario(view.model, case.parameters, display=AS_MAIN) for case in cases]
    report = write_report(site, scenarios).decode()
    figures = json.loads(re.search(r'id="figures">(.*?)</script>', report)[1])
    opening = figures["report-chart-0"]
    assert opening["layout"]["meta"]["title"].endswith("Eigenvalues")
    assert {trace["xaxis"] for trace in opening["data"]} == {"x", "x2"}


@pytest.mark.parametrize("seed", range(60))
def test_the_quick_search_finds_the_leading_roots_of_the_whole_polynomial(seed):
    chance = np.random.default_rng(seed)
    if seed % 2:
        p = tsd.Tsd(max_age=int(chance.integers(20, 80)), mortality_scale=chance.uniform(0.2, 3))
        births = AgeClasses.of(p, 2).kernel
    else:
        births = np.append(0, chance.random(40) ** 12)
    births = births / births.sum() * chance.choice([-1, 1, 1]) * 10 ** chance.uniform(-3, 2)
    factors = np.roots(np.eye(1, len(births))[0] - births).astype(complex)
    expected = np.sort_complex(np.log(factors[factors != 0]))[::-1][:3]
    assert leading_roots(births, count=3) == pytest.approx(expected, abs=1e-8)


@pytest.mark.parametrize("warming", [0, 1, 2, 3])
def test_the_quick_search_serves_the_crocodiles(monkeypatch, warming):
    every_root, degrees = np.roots, []

    def counted(polynomial):
        degrees.append(len(np.trim_zeros(polynomial)) - 1)
        return every_root(polynomial)

    monkeypatch.setattr(np, "roots", counted)
    assert tsd.equilibria(tsd.Tsd(warming=warming))
    assert not any(degrees)


def test_a_compared_rate_has_its_name_and_both_values(visitor):
    own = {"matrix": [[0, 2], [0.3, 0.8]], "stages": ["Young", "Adult"]}
    other = [{"name": "Before", "values": own}]
    remarks = visitor.answer(
        "matrix", own, changes={"adjusted.move-2-2": 0.9}, compare=other
    ).remarks
    row = re.search("Survival of “Adult”</t[hd]>(.*?)</tr>", remarks)[1]
    assert re.findall(r"\d+%", row) == ["90%", "80%"]
    assert "move-2-2" not in remarks
