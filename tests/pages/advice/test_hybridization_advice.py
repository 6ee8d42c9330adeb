"""The hybridization page's sentences, checked against the model's series."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from components.site import changed, make_case
from components.wording import Course
from pages.hybridization import PAGE
from pages.hybridization.answer import groups_chart
from pages.hybridization.details import long_run
from pages.hybridization.finding import Found
from tests.pages.answers import claims_of, found_for

VIEW = PAGE.views[0]
FALLING = set(Course) - {Course.RISE, Course.STEADY}
SETTINGS = st.fixed_dictionaries(
    {
        "habitat_loss": st.sampled_from([0, 0.2, 0.4, 0.6, 0.9]),
        "crossing": st.sampled_from([1e-4, 0, 1e-3]),
        "hybrid_growth": st.sampled_from([0.12, 0.03, 0.3]),
        "bakeri_in": st.sampled_from([0.02, 0.05]),
        "bakeri_weight": st.sampled_from([1, 0.2]),
        "similis_weight": st.sampled_from([1, 0.2, 1.5]),
        "years": st.sampled_from([1, 30, 100]),
    }
)


def fall(values):
    series = make_case(VIEW, values).series
    natives = series["bakeri_swamp"] + series["bakeri_overlap"]
    return 1 - natives[-1] / natives[0]


@given(SETTINGS)
def test_a_fall_is_stated_and_never_green(values):
    found, soon = found_for(VIEW, values), fall(values)
    assert found.breeders.fall_to(found.breeders.last) == pytest.approx(max(soon, 0))
    if max(soon, fall(values | {"years": 1000})) >= 0.3:
        assert found.direction != "met"
        assert claims_of(found).keys() & {Found.FALLS, Found.DIES_OUT, *FALLING}


def test_a_collapse_leads_though_it_is_unsure_who_ends_the_more_numerous():
    found = found_for(VIEW, VIEW.presets[2].values)
    assert (found.claim.kind, found.tone) == (Found.FALLS, "bad")


def test_keeping_the_swamp_leaves_the_natives_that_were_promised():
    action = found_for(VIEW, {"habitat_loss": 0.9}).action
    assert action.kind is Found.KEEP_THE_SWAMP
    for name, loss in (("kept", 0), ("left", 0.9)):
        series = make_case(VIEW, {"habitat_loss": loss, "years": 2000}).series
        natives = series["bakeri_swamp"][-1] + series["bakeri_overlap"][-1]
        assert action.figures[name].value == pytest.approx(natives, rel=1e-3)


@settings(max_examples=15)
@given(SETTINGS)
def test_hybrids_persist_or_fade_as_said_when_crossing_stops(values):
    case = make_case(VIEW, values)
    said = VIEW.key_figures(case)[-1].value
    if said != "–":
        start = case.results.long_run_state.tolist()
        stopped = changed(case, {"crossing": 0, "loss_years": 0, "initial": start, "years": 2000})
        assert (stopped.series["hybrids"][-1] > 1) == (said == "They persist")


@pytest.mark.parametrize(("growth", "fate"), [(0, "They do not breed"), (1e-6, "They fade")])
def test_hybrids_that_merely_linger_do_not_persist(growth, fate):
    lingering = {"crossing": 0, "initial": [4000, 500, 300, 500, 7000], "hybrid_growth": growth}
    case = make_case(VIEW, lingering | ({"bakeri_weight": 0.8} if growth else {}))
    assert case.results.hybrids_persist is False
    assert VIEW.key_figures(case)[-1].value == fate
    assert "persist" not in str(long_run(case))


def test_one_year_is_singular():
    assert "After 1 year," in VIEW.chart(make_case(VIEW, {"years": 1})).summary


@pytest.mark.parametrize(
    ("values", "idle"),
    [
        ({}, {"loss_years"}),
        ({"habitat_loss": 0.5}, set()),
        ({"habitat_loss": 0.5, "crossing": 0}, {"hybrid_growth", "hybrid_weight"}),
    ],
)
def test_controls_that_cannot_act_say_why(values, idle):
    case = make_case(VIEW, values)
    assert set(VIEW.idle(case)) == idle
    for path in idle:
        moved = changed(case, {path: 2 * case.value_at(path)})
        assert moved.series["bakeri_overlap"] == pytest.approx(
            case.series["bakeri_overlap"], rel=1e-5
        )


def test_only_the_iguanas_chart_names_the_iguana():
    own = make_case(VIEW, {"initial": [120, 80, 100, 150, 4000]})
    assert "bakeri" in groups_chart(make_case(VIEW, {})).summary
    assert "bakeri" not in groups_chart(own).summary


def test_a_small_loss_of_swamp_is_still_set_against_keeping_it():
    action = found_for(VIEW, {"habitat_loss": 0.05, "crossing": 0}).action
    assert action.kind is Found.KEEP_THE_SWAMP
    assert 1 < action.figures["kept"].value / action.figures["left"].value < 1.1
