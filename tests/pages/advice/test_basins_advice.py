import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from components.site import make_case
from model.basins import sketch, survey
from model.basins.equilibria import OUTCOMES
from model.basins.parameters import life_history
from model.basins.sampling import on_plane
from pages.basins import PAGE
from tests.model.basins.plainly import plain_steps, species

VIEW = PAGE.views[0]
CYCLING_INVADER = {
    "density": "ricker",
    "species": [life_history(1, competition=1), life_history(2, fertility=20, competition=2)],
    "initial": [20, 2, 2, 2],
}
ALLEE = [life_history(1, allee=1)]


def case_of(values, run=survey):
    return replace(make_case(VIEW, values), shortcut=run)


@st.composite
def scenarios(draw):
    kinds = draw(st.lists(species(), min_size=1, max_size=2))
    counts = st.sampled_from([0.05, 0.4, 1, 3, 8, 30])
    return {
        "species": kinds,
        "density": draw(st.sampled_from(["beverton-holt", "ricker"])),
        "initial": [draw(counts) for _count in range(2 * len(kinds))],
        "years": draw(st.sampled_from([1, 20, 100])),
    }


def native_lasts(p, start):
    return plain_steps(p, np.array(start, dtype=float), 4000)[:2].sum() > 1e-5


def test_a_loss_exterminates_the_native_beside_an_invader_that_cycles():
    case = case_of(CYCLING_INVADER)
    assert case.results.tipping_loss == pytest.approx(0.225, abs=0.03)
    assert re.search(
        r"Losing 2\d(\.\d)?% of the natives at once would change the outcome",
        VIEW.verdict(case).text,
    )


def test_the_map_gives_a_cycling_invader_the_starts_from_which_the_native_dies_out():
    case = case_of(CYCLING_INVADER, sketch)
    p, sampled = case.parameters, case.results.sampled
    starts = on_plane(p, *(grid.ravel() for grid in np.meshgrid(sampled.x, sampled.y)))
    lost = plain_steps(p, starts, 2000)[1] < 1e-9
    assert lost.any()
    assert ((sampled.outcomes.ravel() == OUTCOMES.index("invader")) == lost).all()


@pytest.mark.parametrize("start", [[10, 1, 2, 2], [0, 0, 2, 2]])
def test_a_native_that_has_died_out_is_lost_though_the_invader_never_settles(start):
    case = case_of(CYCLING_INVADER | {"initial": start}, sketch)
    assert (case.results.outcome, case.results.final_state) == ("invader", None)
    assert VIEW.verdict(case).tone == "bad"


def test_an_arrival_with_an_undecided_end_is_not_counted_as_safe():
    matched = {"species": [life_history(1, competition=0.8)] * 2, "initial": [50, 5, 0, 0]}
    case = case_of(matched)
    assert case.results.tipping_invaders is not None
    assert "in doubt" in VIEW.verdict(case).text
    assert VIEW.verdict(case).tone == "close"


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"species": [life_history(1)], "initial": [1, 1]}, "any loss"),
        ({"species": [life_history(1)], "initial": [1, 1], "density": "ricker"}, "that was tried"),
        ({"species": [life_history(1, fertility=1)]}, "No single release"),
        (
            {"species": [life_history(2, fertility=30)], "density": "ricker"},
            "release that was tried",
        ),
        ({"species": ALLEE, "initial": [2, 0.7]}, "% of today's native adults"),
        ({"species": ALLEE, "initial": [0, 0.05]}, " times today's native adults"),
        ({"species": ALLEE, "initial": [0, 0]}, "that the habitat can hold"),
        ({"species": [life_history(1)], "initial": [0, 90], "years": 1}, "90% in 1 year,"),
    ],
)
def test_claims_go_no_further_than_what_was_shown(values, words):
    assert words in VIEW.verdict(case_of(values)).text


@given(scenarios())
@example({"species": [life_history(1)], "initial": [100, 10]})
def test_a_fall_of_native_adults_is_stated_and_never_green(values):
    case = case_of(values, sketch)
    adults, verdict = case.series["native_adults"], VIEW.verdict(case)
    if adults[-1] <= 0.7 * adults[0]:
        assert verdict.tone != "good"
        assert "falls by" in verdict.text


@settings(max_examples=25)
@given(scenarios())
@example({})
@example({"initial": [30, 3, 40, 4]})
@example({"initial": [40, 4, 20, 2]})
@example({"species": ALLEE, "initial": [2, 0.7]})
@example(CYCLING_INVADER)
def test_each_push_does_what_the_verdict_says_when_run_as_worded(values):
    case = case_of(values, sketch)
    p, text = case.parameters, VIEW.verdict(case).text
    start = np.array([*p.initial, 0, 0][:4], dtype=float)
    held = max(rest.state[1] for rest in case.results.equilibria)
    adults = held if "habitat can hold" in text else start[1]
    changes = {
        "of the invader's adults": (start * [0, 0, 0, -1], True),
        "of all invaders": (start * [0, 0, -1, -1], True),
        "A release of": (np.array([0, adults, 0, 0]), True),
        "Losing": (start * [-1, -1, 0, 0], False),
        "New invader adults": (np.array([0, 0, 0, adults]), False),
    }
    advice = re.split(r"\. ", text)[-1]
    shares = [
        float(figure.replace(",", "")) / (100 if unit == "%" else 1)
        for figure, unit in re.findall(r"([\d.,]+)(%| times)", advice)
    ]
    for words, (change, lasts) in changes.items():
        if words in advice and "would change the outcome" in advice:
            assert shares
            for share in shares:
                assert native_lasts(p, (start + share * change)[: len(p.initial)]) == lasts
    if "any loss" in advice:
        assert native_lasts(p, (start * [0.01, 0.01, 1, 1])[: len(p.initial)])


def test_controls_that_cannot_act_say_why():
    assert set(VIEW.idle(case_of({}, sketch))) == {"wanted"}
    assert not VIEW.idle(case_of({"species": [life_history(1)] * 2}, sketch))
    barren = VIEW.idle(case_of({"species": [life_history(1, fertility=0)]}, sketch))
    assert {"species.0.crowding", "species.0.allee", "density"} <= set(barren)
    assert "depth" in VIEW.idle(case_of(CYCLING_INVADER, sketch))
