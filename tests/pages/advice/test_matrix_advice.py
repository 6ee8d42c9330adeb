"""The stage matrix page's sentences, checked against the series and by running them."""

import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from components.site import changed, make_case
from model.matrix import Matrix, run
from model.matrix.species import SPECIES
from pages.matrix import PAGE, editor, protect

(VIEW,) = PAGE.views
SEEDED = settings(max_examples=40, derandomize=True, deadline=None)


def case(**values):
    return make_case(VIEW, values)


def verdict(**values):
    return VIEW.verdict(case(**values))


def growth(**values):
    return run(Matrix(**values)).results.growth_rate


@st.composite
def life_cycles(draw):
    """Stages in a chain, of which the last breeds."""
    size = draw(st.integers(2, 5))
    matrix = np.zeros((size, size))
    for stage in range(size):
        survival = draw(st.floats(0.1, 0.98))
        growing = draw(st.floats(0.05, 1)) if stage < size - 1 else 0
        matrix[stage, stage] = survival * (1 - growing)
        matrix[(stage + 1) % size, stage] = survival * growing
    births = np.zeros_like(matrix)
    births[0, -1] = draw(st.floats(0.05, 8))
    return {"matrix": (matrix + births).tolist(), "births": births.tolist()}


@pytest.mark.parametrize(
    ("values", "says", "never"),
    [
        ({"preset": "hudsonia"}, "helps most among tiny plants", "matters most|times as much"),
        ({"matrix": [[2, 1], [0, 0]]}, "grows by 100% a year", "shrink|past breeding"),
        ({"matrix": [[0.5, 5], [0, 0]]}, "never closes", "past breeding"),
        ({"matrix": [[0, 0], [0.4, 1]]}, "Births are missing", "steady|grows|shrinks"),
        ({"matrix": [[0, 0.3], [0.9, 0.9]], "time_step": 1 / 365, "years": 1}, "14% a day", "year"),
        ({"matrix": [[0, 0.3], [0.9, 0.9]], "time_step": 0.25}, "14% every 3 months", "year"),
        ({"preset": "loggerhead", "excluders": 1, "years": 50}, "only after a fall", "shrinks"),
        ({"adult_survival": 0.8}, "adult females per hectare falls", "individuals"),
        ({"matrix": [[0, 2], [0.5, 1.2]]}, "above 100% for “Stage 2”", "helps most"),
        ({"matrix": [[0, 2], [0.5, 0.5]], "years": 1, "initial": [0, 9]}, "in 1 year,", "1 years"),
    ],
)
def test_wording(values, says, never):
    text = verdict(**values).text
    assert re.search(says, text)
    assert not re.search(never, text)


@SEEDED
@given(life_cycles(), st.data())
def test_a_fall_of_mature_animals_is_stated_and_never_good(values, data):
    size = len(values["matrix"])
    start = data.draw(st.lists(st.integers(1, 500), min_size=size, max_size=size))
    shown = case(**values, initial=start, years=data.draw(st.integers(1, 60)))
    mature, found = shown.series[f"stage_{size}"], VIEW.verdict(shown)
    if mature[-1] < 0.7 * mature[0] or shown.results.growth_rate < 0.9999:
        assert found.tone != "good"
        assert "falls by" in found.text


@SEEDED
@given(life_cycles())
def test_the_stage_named_gains_most_when_protected(values):
    named = int(re.search(r"helps most among “Stage (\d)”", verdict(**values).text)[1])
    survival = (np.array(values["matrix"]) - values["births"]).sum(axis=0)
    gains = [
        growth(**values, protected_stage=stage, deaths_averted=min(s, 1 - s) / 10 / (1 - s))
        for stage, s in enumerate(survival, 1)
    ]
    assert gains[named - 1] == pytest.approx(max(gains), rel=1e-12)


@SEEDED
@given(life_cycles())
def test_the_deaths_to_avert_are_enough_as_shown(values):
    for stage, (*_row, needed) in enumerate(protect.stage_by_stage(case(**values))[-1].rows, 1):
        share = {"None needed": 0, "Never enough": 1}.get(needed)
        share = float(needed.rstrip("%")) / 100 if share is None else share
        reached = growth(**values, protected_stage=stage, deaths_averted=share)
        assert (reached >= 1 - 1e-7) == (needed != "Never enough")


@SEEDED
@given(life_cycles())
def test_the_break_even_births_are_enough_as_shown(values):
    key = f"births-{len(values['matrix'])}-1"
    text = protect.one_rate(case(**values, rate=key))[0]
    if "Even a million times" in text:
        assert growth(**values, adjusted={key: 1e6 * values["births"][0][-1]}) < 1
        return
    births = float(re.search(r"this rate is ([\d.,]+)\. It", text)[1].replace(",", ""))
    assert 1 - 1e-7 <= growth(**values, adjusted={key: births}) < 1.001


def test_animals_past_breeding_do_not_hide_the_decline_in_any_part_of_the_page():
    shown = case(matrix=[[0, 0.5, 0], [0.5, 0, 0], [0, 0.5, 1]])
    assert VIEW.key_figures(shown)[1].label == "Halves in"
    assert "None needed" not in str(protect.stage_by_stage(shown))


def test_the_compared_line_is_mature_animals():
    whales = case(preset="killer-whale")
    assert list(VIEW.chart(whales).headline[0]["y"]) == pytest.approx(whales.series["stage_3"])
    assert VIEW.chart(case(show="stages")).headline[0]["name"] == "Adult females per hectare"


def test_what_was_assumed_is_said_until_it_is_given():
    own = {"matrix": [[0, 2], [0.5, 0.5]]}
    births, step, start = verdict(**own).assumed
    assert ("Births" in births, "step" in step, "start" in start) == (True, True, True)
    assert not verdict(**own, births=[[0, 2], [0, 0]], time_step=2, initial=[3, 4]).assumed


def test_editing_a_cell_leaves_the_births_and_the_start_assumed():
    before = case(matrix=[[0, 2], [0.5, 0.5]])
    rows = [["Young", 100.0, 2.0, 2.0], ["Adults", 100.0, 0.5, 0.5]]
    change = editor.editor_panel().editor.apply(before, rows)
    assumed = VIEW.verdict(changed(before, change.values)).assumed
    assert len(assumed) == 3
    assert "whole first row" in assumed[0]


@pytest.mark.parametrize("preset", SPECIES)
def test_excluders_are_offered_only_for_turtles(preset):
    shown = case(preset=preset)
    controls = [each for group in (VIEW, *VIEW.groups) for each in group.controls(shown)]
    assert ("excluders" in controls) == (preset == "tortoise" or "loggerhead" in preset)
