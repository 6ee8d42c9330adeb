"""The stage matrix page's finding, checked against the series and by running them."""

import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from components.matrix_editor import editor_panel
from components.site import changed, make_case
from components.wording import Course
from model.matrix import Matrix, run
from model.matrix.species import SPECIES
from pages.matrix import PAGE, protect
from pages.matrix.finding import Found, Hinge, finding
from pages.matrix.gains import Helps
from tests.pages.answers import check_answer, claims_of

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


SHORT_LIVED = [[0, 0.3], [0.9, 0.9]]


@pytest.mark.parametrize(
    ("values", "kind", "figures"),
    [
        ({"preset": "hudsonia"}, Helps.RAISE, {"stage": "tiny plants", "after": "81%"}),
        ({}, Helps.ALIKE, {"stages": "hatchlings, juveniles 1 and juveniles 2"}),
        ({"matrix": [[2, 1], [0, 0]]}, Found.GROWS, {"rate": "100%", "per": "a year"}),
        ({"matrix": [[0.5, 5], [0, 0]]}, Found.DIES_OUT, {}),
        ({"matrix": [[0, 0], [0.4, 1]]}, Found.NO_BIRTHS, {}),
        ({"matrix": SHORT_LIVED, "time_step": 1 / 365, "years": 1}, Found.GROWS, {"per": "a day"}),
        (
            {"matrix": SHORT_LIVED, "time_step": 0.25},
            Found.GROWS,
            {"rate": "14%", "per": "every 3 months"},
        ),
        ({"matrix": SHORT_LIVED, "time_step": 5}, Found.GROWS, {"rate": "2.6%", "per": "a year"}),
        ({"preset": "loggerhead", "excluders": 1, "years": 50}, Found.FALLS_FIRST, {}),
        ({"adult_survival": 0.8}, Found.SHRINKS, {"rate": "17%"}),
        ({"matrix": [[0, 2], [0.5, 1.2]]}, Helps.IMPOSSIBLE, {"stages": "“Stage 2”"}),
        ({"matrix": [[0, 0.5, 0], [0.5, 0, 0], [0, 0.5, 1]]}, Hinge.OTHERS_LINGER, {}),
    ],
)
def test_claims(values, kind, figures):
    claim = claims_of(finding(case(**values)))[kind]
    assert {name: str(claim.figures[name]) for name in figures} == figures


@pytest.mark.parametrize("show", [None, "adults", "stages"])
@pytest.mark.parametrize(
    "values",
    [
        {"preset": "loggerhead", "excluders": 1, "years": 50},
        {"preset": "killer-whale"},
        {"preset": "tortoise", "unit": "pairs", "initial_adults": 80},
        {},
    ],
)
def test_the_boldest_line_is_the_breeders(values, show):
    shown = case(**values, show=show)
    lines = [trace for trace in VIEW.chart(shown).data if "line" in trace]
    boldest, breeders = (
        max(lines, key=lambda trace: trace["line"]["width"]),
        finding(shown).breeders,
    )
    assert boldest["y"][[0, -1]] == pytest.approx([breeders.first, breeders.last])


@SEEDED
@given(life_cycles(), st.data())
def test_a_fall_of_mature_animals_is_stated_and_never_good(values, data):
    size = len(values["matrix"])
    start = data.draw(st.lists(st.integers(1, 500), min_size=size, max_size=size))
    shown = case(**values, initial=start, years=data.draw(st.integers(1, 60)))
    mature, found = shown.series[f"stage_{size}"], check_answer(shown)
    if mature[-1] < 0.7 * mature[0] or shown.results.growth_rate < 0.9999:
        assert found.tone != "good"
        assert (found.breeders.last, found.falls_gravely) == (pytest.approx(mature[-1]), True)
        assert claims_of(found).keys() & set(Course) - {Course.RISE, Course.STEADY}


@SEEDED
@given(life_cycles())
def test_the_stage_named_gains_most_when_protected(values):
    action = finding(case(**values)).action
    stages = (
        action.figures["stages"].items if action.kind is Helps.ALIKE else [action.figures["stage"]]
    )
    named = int(stages[0].text[-1])
    survival = (np.array(values["matrix"]) - values["births"]).sum(axis=0)
    gains = [
        growth(**values, protected_stage=stage, deaths_averted=min(s, 1 - s) / 10 / (1 - s))
        for stage, s in enumerate(survival, 1)
    ]
    assert gains[named - 1] == pytest.approx(max(gains), rel=1e-12)
    if action.kind is Helps.RAISE:
        assert action.figures["rate"].value == pytest.approx(max(gains) - 1, abs=1e-6)
        assert action.figures["before"].value == pytest.approx(survival[named - 1])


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
    change = editor_panel().editor.apply(before, rows)
    assumed = VIEW.verdict(changed(before, change.values)).assumed
    assert len(assumed) == 3
    assert "whole first row" in assumed[0]


@pytest.mark.parametrize("preset", SPECIES)
def test_excluders_are_offered_only_for_turtles(preset):
    shown = case(preset=preset)
    controls = [each for group in (VIEW, *VIEW.groups) for each in group.controls(shown)]
    assert ("excluders" in controls) == (preset == "tortoise" or "loggerhead" in preset)
