"""The habitat page's sentences, checked against the model's series."""

import re

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from components import today
from components.site import adopted, changed, make_case
from model.language import percent
from pages.habitat import PAGE
from pages.habitat.details import limiting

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


def verdict(**values):
    return VIEW.verdict(make_case(VIEW, values))


def falls(values):
    series = make_case(VIEW, values).series
    return [1 - series[name][-1] / series[name][0] for name in ("females_low", "females_high")]


def test_the_opening_verdict_gives_the_fall_and_the_meaning_of_extra_deaths():
    said = verdict()
    assert said.tone == "bad"
    assert "falls by 74% by 2050, from 28,900 to 7,420" in said.text
    assert "17 times the usual" in said.text
    assert "tuned" not in verdict(response=7).text


@given(SETTINGS)
def test_a_fall_is_stated_and_never_green(values):
    said, soon = verdict(**values), max(falls(values))
    if soon >= 0.3 or max(falls(values | {"years": 600})) >= 0.3:
        assert said.tone != "good"
        assert "falls by" in said.text
    if 0.3 <= soon < 0.999 and "gone" not in said.text:
        assert any(f"falls by {percent(fall)}" in said.text for fall in falls(values))
    assert said.text.count(". ") <= 2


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
    assert "beach is gone by 2025" in verdict(years=1, response=0, loss_end_year=2040).text
    restored = {"swamp_restoration_rate": 0.2, "beach_restoration_rate": 0.03}
    assert verdict(years=1, response=0, **restored).tone == "close"


def test_clearing_is_not_blamed_for_a_high_death_rate():
    assert "Even with no clearing" in verdict(death_rate=0.16).assumed[0]
    assert not verdict().assumed


@pytest.mark.parametrize("edit", [{"females_low": 300}, {"swamp_area": 2}])
def test_an_own_census_clears_the_iguanas_count_and_threats(edit):
    opening = make_case(VIEW, {})
    own = changed(opening, {**VIEW.amend(opening, edit), **edit})
    p = own.parameters
    assert (p.observations, p.swamp_loss_rate, p.beach_loss_rate, p.response) == ((), 0, 0, 0)
    assert "life cycle and room" in VIEW.verdict(own).assumed[1]
    assert not VIEW.amend(changed(own, {"swamp_loss_rate": 0.27}), {"females_high": 900})


def test_a_link_with_an_own_census_keeps_its_own_counts_and_names_the_threats():
    counts = [[2010, 200, 300], [2017, 1500, 3000]]
    case = adopted(make_case(VIEW, {"females_low": 300, "observations": counts}))
    assert case.parameters.observations == ((2010, 200, 300),)
    assert "clearing, extra deaths" in VIEW.verdict(case).assumed[1]
    assert adopted(make_case(VIEW, {})).parameters.observations == ((2017, 1500, 3000),)


@given(SETTINGS)
def test_an_idle_control_changes_nothing(values):
    case = make_case(VIEW, values)
    for path in VIEW.idle(case):
        moved = changed(case, {path: case.value_at(path) + 0.5})
        assert moved.series["females_low"] == pytest.approx(case.series["females_low"], rel=1e-5)
