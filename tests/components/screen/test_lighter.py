"""What is spared to keep up with a slider must not change what the chart says."""

import numpy as np
import pytest
from dash import dcc
from markupsafe import Markup

from components import colours
from components.charts import axis, band, caption, chart, level, line, points, ranges, upright
from components.screen.answers import as_outputs
from components.screen.chart_tables import chart_tables
from components.screen.figures import figure_of
from components.screen.lighter import for_a_drag, with_merged_marks
from components.screen.request import Viewport
from components.screen.widgets import Prose, fewest
from tests.registry import VIEWS

YEARS, LOW, HIGH = [0, 1, 2], [1, 2, 3], [4, 6, 8]


def chart_of(traces, marks=(), y=None):
    return chart("Title", "Summary", traces, axis("Year"), y or axis("Adults"), marks)


def drawn(*parts, **named):
    return figure_of(chart_of(*parts, **named), Viewport(), main=True)


def test_a_band_is_one_outline_around_the_space_between_its_edges():
    (outline,) = drawn(band(YEARS, LOW, HIGH, "Adults", colours.TOTAL))["data"]
    np.testing.assert_array_equal(outline["x"], [0, 1, 2, np.nan, 2, 1, 0])
    np.testing.assert_array_equal(outline["y"], [1, 2, 3, np.nan, 8, 6, 4])
    assert (outline["name"], outline["fill"]) == ("Adults", "tozeroy")


def test_the_table_of_a_band_keeps_its_two_edges():
    (table,) = chart_tables(chart_of(band(YEARS, LOW, HIGH, "Adults", colours.TOTAL)))
    assert list(table.headings[1:]) == ["Adults, low", "Adults, high"]


def test_a_band_of_no_width_is_one_line():
    (only,) = drawn(band(YEARS, LOW, LOW, "Adults", colours.TOTAL))["data"]
    assert (list(only["y"]), only["fill"]) == (LOW, "none")


def test_a_band_keeps_both_traces_where_one_would_stretch_the_axis_to_zero():
    figure = drawn(band(YEARS, LOW, HIGH, "Adults", colours.TOTAL), y=axis("Adults", log=True))
    assert [list(trace["y"]) for trace in figure["data"]] == [LOW, HIGH]


@pytest.mark.parametrize(
    ("mark", "end"),
    [
        (level(2, "<b>Lost</b>"), "end"),
        (level(2, "<b>Lost</b>", left=True), "start"),
        (upright(1, "<b>Lost</b>"), "end"),
    ],
)
def test_a_line_carries_its_own_label_as_text(mark, end):
    layout = drawn([line(YEARS, LOW, "Adults", colours.TOTAL)], [mark])["layout"]
    (label,) = (shape["label"] for shape in layout["shapes"])
    assert (label["text"], label["textposition"]) == ("&#60;b&#62;Lost&#60;/b&#62;", end)
    assert layout["annotations"] == []


@pytest.mark.parametrize("mark", [upright(1, "Aside", height=0.5), caption(1, 2, "Aside")])
def test_a_label_that_is_not_at_the_end_of_a_line_stays_where_it_was_put(mark):
    layout = drawn([line(YEARS, LOW, "Adults", colours.TOTAL)], [mark])["layout"]
    assert [note["text"] for note in layout["annotations"]] == ["Aside"]
    assert not any("label" in shape for shape in layout["shapes"])


def test_a_long_series_of_dots_is_a_line_through_the_same_points_in_a_drag():
    years = np.arange(200.0)
    (joined,) = for_a_drag(chart_of([points(years, years**2, "Counted")])).data
    assert joined["mode"] == "lines"
    np.testing.assert_array_equal([joined["x"], joined["y"]], [years, years**2])


@pytest.mark.parametrize(
    "dots",
    [
        points(YEARS, LOW, "Few"),
        points(np.cos(np.arange(200)), np.sin(np.arange(200)), "Not a series"),
        ranges(np.arange(200), np.zeros(200), np.ones(200), "With error bars"),
    ],
    ids=lambda dots: dots["name"],
)
def test_other_dots_stay_dots(dots):
    whole = chart_of([dots])
    assert for_a_drag(whole) is whole


def test_merged_marks_keep_their_places_and_looks():
    rests = points([1, 2], [3, 4], "Rests", colours.INK, "square-open", 11, hoverinfo="skip")
    today = points([5], [6], "Today", size=16, hoverinfo="skip")
    counted = points(YEARS, LOW, "Counted")
    merged, kept = with_merged_marks({"data": [rests, today, counted]})["data"]
    assert (merged["x"], merged["y"], kept) == ([1, 2, 5], [3, 4, 6], counted)
    assert merged["marker"]["symbol"] == ["square-open", "square-open", "circle"]
    assert merged["marker"]["size"] == [11, 11, 16]
    assert merged["marker"]["line"]["color"] == [colours.INK, colours.INK, "white"]


def test_the_push_of_a_drag_is_the_arrow_at_rest_to_within_a_hundredth(visitor):
    push = visitor.answer("basins", chart_only=True).chart.data[-1]
    arrow, word = visitor.answer("basins", stage="released").chart.layout["annotations"][:2]
    ends = [[arrow["ax"], arrow["x"]], [arrow["ay"], arrow["y"]]]
    np.testing.assert_allclose([push["x"], push["y"]], ends, rtol=0.01)
    assert push["text"][0].strip() == word["text"]


@pytest.mark.parametrize("model", ["basins", "risk"])
def test_the_chart_of_a_released_slider_is_not_sent_again_with_the_words(visitor, model):
    released = as_outputs(visitor.answer(model, stage="released"), Viewport(), {})
    digests = released["scenario"]["digests"]
    assert "figure" in released
    assert "figure" not in as_outputs(visitor.answer(model, stage="full"), Viewport(), digests)


def test_the_dots_are_owed_after_a_drag(visitor):
    counts = {"counts": [[1950 + i, 500 + 40 * (i % 3) - i] for i in range(70)]}
    moving = visitor.answer("counts", counts, sliding=True, chart_only=True)
    at_rest = visitor.answer("counts", counts, stage="released")
    dotted = [
        [t["name"] for t in a.chart.data if t["mode"] == "markers"] for a in (moving, at_rest)
    ]
    assert dotted == [[], ["Counted"]]
    assert (moving.scenario["rough"], at_rest.scenario["rough"]) == (True, False)


@pytest.mark.parametrize(
    ("model", "preset"),
    [
        (name, i)
        for name, view in VIEWS.items()
        if view.stages.for_chart and not view.stages.quick
        for i in range(len(view.presets))
    ],
)
def test_the_chart_of_a_drag_is_the_chart_at_rest_to_within_a_pixel(visitor, model, preset):
    moving = visitor.answer(model, preset=preset, chart_only=True).chart
    at_rest = visitor.answer(model, preset=preset, stage="full").chart
    assert [trace["name"] for trace in moving.data] == [trace["name"] for trace in at_rest.data]
    for quick, exact in zip(moving.data, at_rest.data, strict=True):
        np.testing.assert_allclose(quick["y"], exact["y"], atol=np.nanmax(exact["y"]) / 1000)
    words = [[note["text"] for note in c.layout["annotations"]] for c in (moving, at_rest)]
    assert words[0] == words[1]


def test_neighbouring_words_are_one_component_unless_a_callback_needs_them():
    a, b, c = (Prose(Markup(f"<p>{word}</p>")) for word in "abc")
    named, store = Prose(Markup("<p>named</p>"), id="named"), dcc.Store("store")
    merged, *rest, last = fewest([a, None, b, named, store, c])
    assert (merged.html, rest, last.html) == ("<p>a</p><p>b</p>", [named, store], "<p>c</p>")
