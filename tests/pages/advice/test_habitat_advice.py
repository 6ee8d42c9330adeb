"""The habitat page's findings, checked against the model's series."""

import re

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from components import today
from components.answer import answer
from components.field_data import Missed
from components.site import adopted, changed, make_case
from pages.habitat import PAGE
from pages.habitat.assumptions import Assumed, assumptions
from pages.habitat.details import limiting
from pages.habitat.finding import Found
from tests.pages.answers import check_answer, claims_of, found_for

VIEW = PAGE.views[0]
SETTINGS = st.fixed_dictionaries(
    {
        "swamp_loss_rate": st.sampled_from([0, 0.05, 0.15, 0.27, 0.5]),
        "beach_loss_rate": st.sampled_from([0, 0.01, 0.0436]),
        "loss_end_year": st.integers(2000, 2045),
        "response": st.sampled_from([0, 3, 10.5]),
        "death_rate": st.sampled_from([0.04, 0.02, 0.1]),
        "swamp_restoration_rate": st.sampled_from([0, 0.2]),
        "beach_restoration_rate": st.sampled_from([0, 0.03]),
        "years": st.sampled_from([3, 20, 50]),
    }
)


@pytest.fixture(autouse=True, scope="module")
def _before_the_papers_start():
    """Every year of its runs is then still to come."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(today, "this_year", lambda: 1999)
        yield


def found(**values):
    return found_for(VIEW, values)


def middle(values):
    series = make_case(VIEW, values).series
    return (series["females_low"] + series["females_high"]) / 2


def test_the_papers_run_gives_the_fall_and_hinges_on_the_tuned_deaths():
    paper = found()
    assert (paper.claim.kind, paper.course.kind, paper.tone) == (Found.FALL, Found.DIP, "bad")
    assert (paper.breeders.first, paper.breeders.last) == pytest.approx((37912, 10300), rel=5e-3)
    assert (paper.hinges_on.kind, str(paper.hinges_on.figures["times"])) == (Assumed.TUNED, "17")
    assert paper.against is None
    assert found(response=7).hinges_on.kind is Assumed.EXTRA_DEATHS


@given(SETTINGS)
def test_a_fall_is_stated_and_never_green(values):
    values |= {"observations": []}
    said, soon, later = found(**values), middle(values), middle(values | {"years": 600})
    if min(soon.min(), later[-1]) <= 0.7 * soon[0]:
        assert said.tone != "good"
    if min(soon[-1], later[-1]) <= 0.7 * soon[0]:
        assert any("{first}" in kind.value for kind in claims_of(said))


@given(SETTINGS)
def test_headline_key_figure_and_boldest_line_are_of_the_middle_estimate(values):
    case = make_case(VIEW, values)
    said, drawn = check_answer(case), VIEW.chart(case).data
    if said.estimate:
        boldest = max((t for t in drawn if "line" in t), key=lambda t: t["line"]["width"])
        figures = (said.breeders.last, said.estimate.value.value, boldest["y"][-1])
        assert figures == pytest.approx([middle(values)[-1]] * 3)
    else:
        assert said.claim.kind in (Found.GONE, Found.LAST_IS_LOST)


@given(SETTINGS)
@example({"loss_end_year": 2005, "swamp_restoration_rate": 0.2, "beach_restoration_rate": 0.03})
def test_the_action_gives_what_it_says(values):
    if not (action := found(**values).action):
        return
    done = {
        Found.STOP: {"loss_end_year": 2000},
        Found.RESTORE: {"swamp_restoration_rate": 1, "beach_restoration_rate": 1, "years": 600},
    }.get(action.kind, {"loss_end_year": 2500})
    if action.kind is Found.SAVED_FROM_LOSS:
        assert found(**values | done).claim.figures["year"] == action.figures["year"]
    else:
        figure = action.figures.get("kept") or action.figures["without"]
        assert figure.value == pytest.approx(middle(values | done)[-1], rel=1e-3)


def test_restoration_is_advised_where_clearing_cannot_stop_sooner(monkeypatch):
    monkeypatch.setattr(today, "this_year", lambda: 2019)
    restored = {"swamp_restoration_rate": 0.2, "beach_restoration_rate": 0.03, "years": 600}
    advised = found(years=21, response=0).action
    assert advised.kind is Found.RESTORE
    assert advised.figures["kept"].value == pytest.approx(middle(restored)[-1])


def test_a_count_far_from_the_model_is_never_green():
    uncleared = found(loss_end_year=2000)
    assert (uncleared.direction, uncleared.tone) == ("met", "close")
    assert uncleared.against.kind is Missed.WHAT_IF
    assert found(loss_end_year=2000, observations=[[2017, 30000, 40000]]).tone == "good"


@given(SETTINGS)
@example({})
def test_stopping_by_the_deadline_keeps_half_and_a_year_later_does_not(values):
    def enough(year):
        case = make_case(VIEW, values | {"loss_end_year": year})
        females = case.series["females_low"] + case.series["females_high"]
        gone = case.results.swamp_gone_year or case.results.beach_gone_year
        return females[-1] >= females[0] / 2 and not gone

    text = limiting(make_case(VIEW, values))[-1]
    if found := re.search(r"must stop by (\d+)", text):
        assert enough(int(found[1]))
        assert not enough(int(found[1]) + 1)
    elif found := re.search(r"goes on until (\d+)", text):
        assert enough(int(found[1]))
    elif "fewer than half" in text:
        assert not enough(2000)


def test_a_short_horizon_hides_no_later_loss():
    gone = found(years=1, response=0, loss_end_year=2040).claim
    assert (gone.kind, *map(str, gone.figures.values())) == (Found.GONE, "beach", "2025")
    assert found(years=1, response=0).claim.kind is Found.FALL_LATER
    restored = {"swamp_restoration_rate": 0.2, "beach_restoration_rate": 0.03}
    later = found(years=1, response=0, **restored)
    assert (later.tone, later.course.kind) == ("close", Found.WORSE_TO_COME)


def test_clearing_is_not_blamed_for_a_high_death_rate():
    for rate, blamed in ((0.16, True), (0.04, False)):
        kinds = [claim.kind for claim in assumptions(make_case(VIEW, {"death_rate": rate}))]
        assert (Assumed.FALL_ANYWAY in kinds) == blamed


@pytest.mark.parametrize("edit", [{"females_low": 300}, {"swamp_area": 2}])
def test_an_own_census_clears_the_iguanas_count_and_threats(edit):
    opening = make_case(VIEW, {})
    own = changed(opening, {**VIEW.amend(opening, edit), **edit})
    p = own.parameters
    assert (p.observations, p.swamp_loss_rate, p.beach_loss_rate, p.response) == ((), 0, 0, 0)
    assert "life cycle and room" in " ".join(answer(own).verdict.assumed)
    assert not VIEW.amend(changed(own, {"swamp_loss_rate": 0.27}), {"females_high": 900})


def test_a_link_with_an_own_census_keeps_its_own_counts_and_names_the_threats():
    counts = [[2010, 200, 300], [2017, 1500, 3000]]
    case = adopted(make_case(VIEW, {"females_low": 300, "observations": counts}))
    assert case.parameters.observations == ((2010, 200, 300),)
    assert "clearing, extra deaths" in " ".join(answer(case).verdict.assumed)
    assert adopted(make_case(VIEW, {})).parameters.observations == ((2017, 1500, 3000),)


@given(SETTINGS)
def test_an_idle_control_changes_nothing(values):
    case = make_case(VIEW, values)
    for path in VIEW.idle(case):
        moved = changed(case, {path: case.value_at(path) + 0.5})
        assert moved.series["females_low"] == pytest.approx(case.series["females_low"], rel=1e-5)
