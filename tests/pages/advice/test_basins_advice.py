from dataclasses import replace

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from components.answer import answer
from components.site import make_case
from components.wording import Course
from model.basins import sketch, survey
from model.basins.equilibria import OUTCOMES
from model.basins.parameters import life_history
from model.basins.sampling import on_plane
from pages.basins import PAGE
from pages.basins.finding import Found, finding
from pages.basins.pushes import Push
from tests.model.basins.plainly import plain_steps, species
from tests.pages.answers import claims_of, found_for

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
    action = finding(case).action
    assert action.kind is Push.LOSS
    assert action.figures["share"].value == pytest.approx(0.225, abs=0.03)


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
    assert finding(case).action.kind is Push.ANY_ARRIVAL
    assert VIEW.verdict(case).tone == "close"


@pytest.mark.parametrize(
    ("values", "kind"),
    [
        ({"species": [life_history(1)], "initial": [1, 1]}, Push.OUTLASTS_LOSSES),
        (
            {"species": [life_history(1)], "initial": [1, 1], "density": "ricker"},
            Push.OUTLASTED_LOSSES,
        ),
        ({"species": [life_history(1, fertility=1)]}, Push.NO_RELEASE),
        ({"species": [life_history(2, fertility=30)], "density": "ricker"}, Push.NO_RELEASE_FOUND),
        ({"species": ALLEE, "initial": [2, 0.7]}, Push.RELEASE),
        ({"species": ALLEE, "initial": [0, 0]}, Push.RELEASE_TO_HABITAT),
        ({"initial": [0, 0, 0, 0]}, Push.ANY_RELEASE),
        ({}, Push.CULL_ADULTS),
        ({"initial": [30, 3, 40, 4]}, Push.CULL_ALL),
    ],
)
def test_claims_go_no_further_than_what_was_shown(values, kind):
    assert finding(case_of(values)).action.kind is kind


@given(scenarios())
@example({"species": [life_history(1)], "initial": [100, 10]})
def test_a_fall_of_native_adults_on_the_way_is_stated_and_never_green(values):
    case = case_of(values, sketch)
    adults, found = case.series["native_adults"], finding(case)
    if adults.min() <= 0.7 * adults[0]:
        assert found.tone != "good"
        assert found.breeders.fall >= 1 - adults.min() / adults[0] - 1e-6
        assert claims_of(found).keys() & (set(Course) - {Course.RISE, Course.STEADY})


@pytest.mark.parametrize(
    ("start", "kind", "fall"),
    [([3.9, 3.9], Found.DIPS, 0.81), ([50, 5 / 0.73], Found.ENDS_LOWER, 0.27)],
)
def test_a_native_that_lasts_but_loses_ground_is_not_green(start, kind, fall):
    found = finding(case_of({"species": [life_history(1)], "initial": start}))
    assert (found.claim.kind, found.tone) == (kind, "close")
    assert found.claim.figures["fall"].value == pytest.approx(fall, abs=0.005)


@pytest.mark.parametrize(("wanted", "tone"), [("survival", "good"), ("native", "close")])
def test_doubt_about_the_invader_alone_matters_only_where_it_is_to_be_rid_of(wanted, tone):
    # The invader lasts beside the native only where the native harms it less than 0.8.
    values = {
        "species": [life_history(4, competition=0.1), life_history(4, competition=0.81)],
        "initial": [4, 4, 1, 1],
        "ranges": [["species.1.competition", 0.6, 1.1]],
        "wanted": wanted,
    }
    found = found_for(VIEW, values)
    assert found.tone == tone
    assert (found.claim.kind is Found.NATIVE_LASTS) == (wanted == "survival")


def test_a_toss_up_gets_no_forecast():
    shown = answer(make_case(VIEW, VIEW.opening))
    assert (shown.verdict.found.claim.kind, shown.verdict.tone) == (Found.TOSS_UP, "neutral")
    assert shown.key_figures[1].value == "–"
    assert shown.key_figures[1].range


@settings(max_examples=25)
@given(scenarios())
@example({})
@example({"initial": [30, 3, 40, 4]})
@example({"initial": [40, 4, 20, 2]})
@example({"species": ALLEE, "initial": [2, 0.7]})
@example(CYCLING_INVADER)
def test_each_push_does_what_the_verdict_says_when_run_as_worded(values):
    case = case_of(values, sketch)
    p, action = case.parameters, finding(case).action
    start = np.array([*p.initial, 0, 0][:4], dtype=float)
    held = max(rest.state[1] for rest in case.results.equilibria)
    # What a share of 1 would do to the start, and whether the native then lasts.
    changes = {
        Push.CULL_ADULTS: (start * [0, 0, 0, -1], True),
        Push.CULL_ALL: (start * [0, 0, -1, -1], True),
        Push.RELEASE: (np.array([0, start[1], 0, 0]), True),
        Push.RELEASE_TO_HABITAT: (np.array([0, held, 0, 0]), True),
        Push.LOSS: (start * [-1, -1, 0, 0], False),
        Push.ARRIVAL: (np.array([0, 0, 0, start[1]]), False),
        Push.ARRIVAL_TO_HABITAT: (np.array([0, 0, 0, held]), False),
    }
    decided = all(own.finding != "undecided" for own in case.results.advice.values())
    if action and action.kind in changes and decided:
        shown = {k: float(str(v).replace(",", "").strip("%")) for k, v in action.figures.items()}
        share = shown["share"] / 100 if "share" in shown else shown["more"] / shown["each"]
        change, lasts = changes[action.kind]
        assert native_lasts(p, (start + share * change)[: len(p.initial)]) == lasts
    if action and action.kind is Push.OUTLASTS_LOSSES:
        assert native_lasts(p, (start * [0.01, 0.01, 1, 1])[: len(p.initial)])


def test_controls_that_cannot_act_say_why():
    assert set(VIEW.idle(case_of({}, sketch))) == {"wanted"}
    assert not VIEW.idle(case_of({"species": [life_history(1)] * 2}, sketch))
    barren = VIEW.idle(case_of({"species": [life_history(1, fertility=0)]}, sketch))
    assert {"species.0.crowding", "species.0.allee", "density"} <= set(barren)
    assert "depth" in VIEW.idle(case_of(CYCLING_INVADER, sketch))
