"""The hunting page's findings, checked against the series and by running what they advise."""

import re

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from components import today
from components.answer import answer
from components.blocks import Chart, Note, Table
from components.field_data import Missed
from components.finding import SURE
from components.screen.panels import applies, panels
from components.site import adopted, changed, make_case
from components.wording import Course
from model import hunting
from model.hunting.dynamics import MATINGS
from pages import home
from pages.hunting import PAGE
from pages.hunting.assumptions import Assumed
from pages.hunting.enforcement import Advice, advice
from pages.hunting.finding import Found
from pages.hunting.limits import Start
from tests.pages.answers import claims_of, found_for

VIEW = PAGE.views[0]
PANELS = {panel.name: panel for panel in panels(VIEW)}
RISING = {"effort": 0.031, "effort_growth": 0.1384}
UNCOUNTED = {"observations": []}
DEER = {
    "effort": 0, "birth_rate": 0.35, "death_rate": 0.12, "delay": 2, "year_round_males": 0.3,
    "year_round_females": 0.3, "adults_low": 800, "adults_high": 1000, "start_year": 2015,
    "years": 20,
}  # fmt: skip


@pytest.fixture(autouse=True, scope="module")
def before_any_run_starts():
    """So that every year of a run is still to come. test_hunting_today.py has the later dates."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(today, "this_year", lambda: 1999)
        yield


def share(low, high):
    return st.integers(round(1000 * low), round(1000 * high)).map(lambda each: each / 1000)


SETTINGS = st.fixed_dictionaries(
    {
        "effort": st.just(0) | share(0.01, 0.3),
        "effort_growth": st.just(0) | share(0.01, 0.2),
        "birth_rate": share(0.1, 0.4),
        "death_rate": share(0.02, 0.12),
        "delay": st.sampled_from([0, 3]),
        "mating": st.sampled_from(list(MATINGS)),
        "year_round_males": st.just(0) | share(0.01, 0.3),
        "year_round_females": st.just(0) | share(0.01, 0.3),
        "enforcement_year": st.none() | st.integers(2000, 2030),
    }
)


def moved(case, changes):
    """As when a slider is moved on the page."""
    return changed(case, {**VIEW.amend(case, changes), **changes})


def words(case, name):
    blocks = PANELS[name].build(case)
    parts = {str: str, Note: lambda b: b.text, Chart: lambda b: b.summary, Table: lambda b: b.rows}
    return " ".join(str(parts[type(block)](block)) for block in blocks if type(block) in parts)


def late_growth(p):
    females = hunting.run(p.changed({"years": 600})).series["females_low"]
    return females[-1] / females[-51]


def test_a_ban_after_the_females_are_gone_is_not_good():
    ban = RISING | {"enforcement_year": 2030, "enforcement_cut": 1}
    found = found_for(VIEW, ban)
    assert (found.claim.kind, found.tone) == (Found.AFTER_A_COLLAPSE, "bad")
    assert found.breeders.fall_to(found.breeders.last) == pytest.approx(0.99, abs=0.005)
    assert {Course.FALL, Course.DIP} & claims_of(found).keys()


def test_deer_are_judged_by_year_round_hunting_and_inherit_no_counts():
    case = make_case(VIEW, DEER)
    assert case.results.bearable_year_round == pytest.approx(0.23)
    verdict = VIEW.verdict(case)
    claim = verdict.found.claim
    assert claim.kind is Found.TOO_MUCH
    assert [str(claim.figures[name]) for name in ("hunted", "limit")] == ["30%", "23%"]
    assert "“Females per male at the start”" in " ".join(answer(case).verdict.assumed)
    shown = [name for name, panel in PANELS.items() if panel.build and applies(panel, case)]
    said = [words(case, name) for name in shown]
    assert not re.search(
        r"(?i)nesting|breeding females|\b0% to 0%", str([verdict, VIEW.key_figures(case), said])
    )
    assert not PANELS["observations"].editor.show(case).rows
    drawn = [*VIEW.chart(case).data, *PANELS["ratio"].build(case)[0].data]
    assert not [trace for trace in drawn if trace["mode"] == "markers"]
    assert set(VIEW.idle(case)) == {"effort_growth", "enforcement_year"}


def test_the_one_cut_reaches_year_round_hunting_in_any_order():
    assert VIEW.verdict(moved(make_case(VIEW, DEER), {"enforcement_cut": 0.9})).tone == "good"
    cut_first = moved(make_case(VIEW, {}), {"enforcement_cut": 0.5})
    assert moved(cut_first, {"year_round_males": 0.1}).parameters.year_round_cut == 0.5
    from_a_file = adopted(make_case(VIEW, DEER | {"year_round_cut": 0.4}))
    assert from_a_file.parameters.enforcement_cut == 0.4


def test_all_hunting_stopped_is_no_hunting():
    unhunted = make_case(VIEW, DEER | {"year_round_males": 0, "year_round_females": 0})
    females = unhunted.series["females_low"]
    stated = re.search(r"number ([\d,]+)% of", words(make_case(VIEW, DEER), "enforcement"))[1]
    assert float(stated.replace(",", "")) == pytest.approx(100 * females[-1] / females[0], rel=5e-3)


def test_rising_hunting_is_not_hidden_by_surviving_males():
    case = make_case(VIEW, RISING)
    assert VIEW.verdict(case).found.breeders.last < 1
    assert VIEW.chart(case).headline[0]["y"][-1] < 1
    action = VIEW.verdict(case).found.action
    assert action.kind is Advice.STOP_THE_RISE
    year = action.figures["year"].value
    in_time, late = (case.parameters.changed({"enforcement_year": y}) for y in (year, year + 1))
    assert late_growth(late) < 1 < late_growth(in_time)


@pytest.mark.parametrize(
    ("values", "tone", "kind"),
    [
        ({}, "close", Found.TOO_MUCH),
        ({"effort": 0.02}, "good", Found.BEARABLE),
        ({"effort": 0, "death_rate": 0.2}, "bad", Found.DECLINES_UNHUNTED),
        ({"birth_rate": 0}, "bad", Found.NO_BIRTHS),
        ({"sex_ratio": 0}, "bad", Start.NO_FEMALES),
        ({"birth_rate": 0, "death_rate": 0, "effort": 0}, "close", Found.NO_DEATHS),
        ({"death_rate": 0, "effort": 0.02}, "good", Found.BEARABLE),
        ({"birth_rate": 0.04, "effort": 0}, "close", Found.UNHUNTED),
        ({"effort": 0.1, "effort_growth": 0.1}, "bad", Found.STARTS_TOO_HIGH),
        ({"year_round_females": 0.2}, "bad", Found.ALL_YEAR_ALONE),
        ({"effort": 0, "year_round_males": 0.2}, "good", Found.ONLY_MALES),
        (
            {"death_rate": 0, "effort": 0, "mating": "minimum", "year_round_males": 0.4},
            "bad",
            Found.TOO_FEW_MALES,
        ),
        (
            RISING | {"years": 5, "enforcement_year": 2090, "enforcement_cut": 1},
            "bad",
            Found.TOO_LATE,
        ),
        (
            RISING | {"years": 150, "enforcement_year": 2020, "enforcement_cut": 1},
            "close",
            Found.AFTER_A_COLLAPSE,
        ),
    ],
)
def test_edge_cases(values, tone, kind):
    case = make_case(VIEW, values | UNCOUNTED)
    found = VIEW.verdict(case).found
    assert (found.tone, found.claim.kind) == (tone, kind)
    assert words(case, "fragility")


def test_a_dip_is_stated_whether_it_comes_before_the_horizon_or_after():
    ban = RISING | {"enforcement_year": 2020, "enforcement_cut": 1}
    for years, kind in ((150, Course.DIP), (5, Found.LOWER_LATER)):
        found = found_for(VIEW, ban | {"years": years})
        lowest = claims_of(found)[kind].figures["lowest"].value
        assert lowest / found.breeders.first == pytest.approx(0.19, abs=0.005)


def test_females_do_not_come_back_once_the_last_is_lost():
    case = make_case(VIEW, {"effort": 0.9, "enforcement_year": 2020, "enforcement_cut": 1})
    case = changed(case, {"years": 300})
    assert case.series["females_low"][-1] > 100
    assert VIEW.verdict(case).found.breeders.last == VIEW.chart(case).headline[0]["y"][-1] < 1


def test_the_papers_conclusion_is_hedged_and_called_fragile():
    for values in (VIEW.presets[0].values, VIEW.opening):
        found = found_for(VIEW, values)
        low, high = found.estimate.interval
        assert low < found.estimate.value.value < 0.077 < high
        assert found.agreement < SURE
        assert found.hinges_on.kind is Assumed.FRAGILE
        assert PANELS["fragility"].when(make_case(VIEW, values))
        assert isinstance(PANELS["fragility"].build(make_case(VIEW, values))[0], Note)
    assert found_for(VIEW, {"effort": 0.02}).hinges_on.kind is Assumed.CONSTANT
    assert found_for(VIEW, RISING).hinges_on is None


def test_a_count_or_survey_far_from_the_model_is_never_green():
    counted = found_for(VIEW, {"effort": 0.02})
    assert (counted.direction, counted.tone, counted.against.kind) == (
        "met",
        "close",
        Missed.FEWER,
    )
    assert counted.against.figures["counted"].value == 2250
    for ratio, tone in ((0.3, "close"), (1, "good")):
        assert found_for(VIEW, {"effort": 0.02, "observations": [[2010, ratio]]}).tone == tone
    wiped_out = found_for(VIEW, {"effort": 0.9})
    assert wiped_out.against.figures["modelled"].value < 1


@settings(max_examples=40)
@given(values=SETTINGS, cut=share(0, 1))
def test_a_fall_of_females_is_stated_and_never_good(values, cut):
    case = moved(make_case(VIEW, values | UNCOUNTED), {"enforcement_cut": cut})
    verdict = VIEW.verdict(case)
    females = (case.series["females_low"] + case.series["females_high"]) / 2
    stated = verdict.found.breeders
    assert (stated.first, stated.last) == pytest.approx((females[0], females[-1]), abs=1)
    if females[-1] <= 0.7 * females[0]:
        assert any("{first}" in kind.value for kind in claims_of(verdict.found))
    boldest = max(VIEW.chart(case).data, key=lambda trace: trace["line"]["width"])
    assert boldest["y"][-1] == stated.last
    if verdict.tone == "good":
        assert females.min() > 0.7 * females[0]
        assert late_growth(case.parameters) >= 1


@settings(max_examples=20)
@given(values=SETTINGS)
def test_the_least_cut_as_worded_is_just_enough(values):
    case = make_case(VIEW, values)
    assume(case.results.smallest_cut)
    advised = advice(case)
    assume(advised.kind is Advice.CUT)
    year, cut = int(str(advised.figures["year"])), float(str(advised.figures["cut"])[:-1]) / 100
    enough, less = (
        moved(case, {"enforcement_year": year, "enforcement_cut": each}).parameters
        for each in (cut, max(0, cut - 0.002))
    )
    assert late_growth(less) < 1 < late_growth(enough) + 1e-5
    kept = VIEW.verdict(make_case(VIEW, enough.differences())).found.breeders.last
    assert advised.figures["kept"].value == pytest.approx(kept)


@settings(max_examples=20)
@given(values=SETTINGS)
def test_the_limit_as_worded_can_be_borne_and_little_more(values):
    case = make_case(VIEW, values | {"effort_growth": 0, "enforcement_year": None})
    figure = VIEW.key_figures(case)[1]
    assume(figure.value not in ("–", "0%"))
    name = "effort" if "breeding" in figure.note else "year_round_females"
    limit = float(figure.value.rstrip("%")) / 100
    assume(limit < 0.9)
    at, past = (case.parameters.changed({name: each}) for each in (limit, 1.11 * limit))
    assert late_growth(past) < 1 < late_growth(at) + 1e-5


def test_the_home_pages_picture_is_the_hunting_pages_own():
    time, hunted, guarded = home._futures()
    opening = {**VIEW.opening, "years": time[-1] - time[0], "ranges": []}
    patrols = {"enforcement_year": today.this_year() + 1, "enforcement_cut": 0.5}
    for females, values in ((hunted, opening), (guarded, opening | patrols)):
        assert found_for(VIEW, values).breeders.last == pytest.approx(females[-1])
