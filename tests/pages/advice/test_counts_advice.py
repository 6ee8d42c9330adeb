"""The counts page's finding, on the series that field staff really bring."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from components import today
from components.site import make_case
from model import matrix
from model.life_history import EXAMPLE
from pages.counts import PAGE, examples
from pages.counts.finding import Ahead, Caution, Past, finding
from tests.pages.answers import check_answer, claims_of
from tests.pages.test_every_page import check_readable, every_panel
from tests.visiting import Refused, first_screen

(VIEW,) = PAGE.views
RISING = [20, 24, 29, 33, 41, 47, 58, 66]


def yearly(counts, **values):
    return {"counts": list(enumerate(counts, 2000)), **values}


def verdict(values):
    return VIEW.verdict(make_case(VIEW, values))


HALVED = [540, 400, 520, 470, 330, 450, 300, 380, 400, 260, 340, 230, 300, 280, 220]
SLIPPED = [500, 470, 455, 420, 410, 385, 37, 350, 330, 322, 300, 290, 271, 262, 248]
LONG_RISE = [round(100 * 1.08**t) for t in range(23)]
ERRATIC = [500, 560, 470, 530, 450, 520, 430]


@pytest.mark.parametrize(
    ("counts", "tone", "kinds"),
    [
        ([], "neutral", {Past.NO_COUNTS}),
        ([40], "neutral", {Past.ONE_COUNT}),
        ([0, 0], "bad", {Past.NONE_FOUND}),
        ([40, 44], "neutral", {Past.TOO_FEW, Past.COUNTED}),
        ([6, 2], "neutral", {Past.TOO_FEW, Past.COUNTED}),
        ([100, 80, 70, 40], "bad", {Past.COUNT_FELL}),
        ([50] * 8, "neutral", {Past.TOO_REGULAR}),
        ([64, 32, 16, 8, 4], "bad", {Past.COUNT_FELL, Past.TOO_REGULAR}),
        (RISING, "good", {Past.RISEN, Ahead.FORECAST}),
        ([0, 0, *RISING], "good", {Past.RISEN}),
        ([*RISING, 0], "bad", {Past.NONE_FOUND, Past.LAST_FOUND}),
        ([20, 0, *RISING[2:]], "close", {Past.RISEN, Caution.ZEROS}),
        (ERRATIC, "neutral", {Past.UNCLEAR, Ahead.EITHER_WAY}),
        ([500, 505, 498, 503, 497, 504, 499], "neutral", {Past.LITTLE_CHANGE}),
        (HALVED, "bad", {Past.FALLEN, Ahead.OPEN}),
        ([*LONG_RISE, 430, 320], "close", {Past.CRASHED, Ahead.BROKEN}),
        ([*LONG_RISE, 480], "close", {Past.RISEN, Caution.LOWER}),
        ([*LONG_RISE, 540], "close", {Past.RISEN, Caution.UNEXPECTED}),
    ],
)
def test_each_kind_of_series_gets_its_finding_and_a_readable_page(visitor, counts, tone, kinds):
    values = yearly(counts, unit="pairs", years=20)
    answer = visitor.answer("counts", values, stage="full")
    assert kinds <= claims_of(check_answer(make_case(VIEW, values))).keys()
    assert answer.verdict.tone == tone
    for outputs in (first_screen(answer), *every_panel(visitor, "counts", answer)):
        check_readable(outputs)
    for kind in ("report", "workbook", "csv"):
        assert visitor.export("counts", kind, yearly(counts))


def test_a_repeated_year_is_refused_with_its_row(visitor):
    with pytest.raises(Refused, match="row 3: the year 2001 is given twice"):
        visitor.edit_table("counts", "counts", rows=[[2000, 5], [2001, 6], [2001, 7]])


def test_levelling_off_is_said_and_steady_growth_is_left_alone():
    case = make_case(VIEW, examples.DEER.values)
    assert finding(case).course.kind is Ahead.LEVELLED
    assert "no crowding" in case.output.warnings[0]
    assert make_case(VIEW, yearly(RISING)).results.pace_change is None


def test_a_long_rise_does_not_hide_a_recent_fall():
    counts = [round(10 * 1.15**t) for t in range(35)] + [round(1150 * 0.95**t) for t in range(11)]
    case = make_case(VIEW, yearly(counts))
    found = check_answer(case)
    assert case.results.trend_interval[0] > 0
    assert (found.claim.kind, found.course.kind, found.tone) == (Past.FALLEN, Ahead.TURNED, "close")
    assert found.claim.figures["share"].value == case.results.reduction


@pytest.mark.parametrize(
    ("counts", "forecast"), [(ERRATIC, False), (HALVED, False), (RISING, True)]
)
def test_only_a_settled_trend_gets_a_figure_and_a_line_into_the_future(counts, forecast):
    case = make_case(VIEW, yearly(counts))
    lines = [trace for trace in VIEW.chart(case).data if trace.get("line", {}).get("width")]
    assert any(trace["x"][-1] > 1999 + len(counts) for trace in lines) == forecast
    trend = VIEW.key_figures(case)[1]
    assert ("%" in trend.value, "%" in trend.range) == (forecast, True)


def test_surprises_are_named_and_can_be_left_out(visitor):
    values = yearly(SLIPPED, unit="pairs", threshold=20)
    claim = finding(make_case(VIEW, values)).claim
    assert claim.kind is Past.OBSCURED
    assert [str(claim.figures[name]) for name in ("years", "counts")] == ["2006", "37"]
    falling = yearly([900, 800, 700, 620, 550, 48, 430, 380, 330, 290, 260, 230, 200, 175, 150])
    assert finding(make_case(VIEW, falling)).against.kind is Caution.SURPRISE
    reply = visitor.press("counts", "surprises", values, action=0)
    assert "2006 (37)" in reply["notes"][0]
    left = visitor.answer("counts", values, changes=reply["changes"]).scenario["values"]
    assert [each["quotes"] for each in left.pop("caveats")] == [["2006 (37)"]]
    assert left == values | {"counts": [[y, n] for y, n in values["counts"] if n != 37]}
    assert finding(make_case(VIEW, left)).against is None


@pytest.mark.parametrize("counts", [HALVED, [24, 22, 21]])
def test_the_report_has_criterion_c1(visitor, counts):
    report = str(visitor.export("counts", "report", yearly(counts, unit="pairs")))
    assert report.count("C1: small and falling") == 2


def seeded_findings(seed, length, drift, luck, error, *, last_changes=()):
    """For 120 series of whole counts."""
    random = np.random.default_rng(seed)
    for _series in range(120):
        changes = np.append(random.normal(drift, luck, length - len(last_changes)), last_changes)
        counts = np.ceil(500 * np.exp(changes.cumsum() + random.normal(0, error, length)))
        yield finding(make_case(VIEW, yearly(counts.tolist(), unit="index", years=10)))


@pytest.mark.parametrize(("seed", "luck"), [(1, 0), (2, 0.05)])
def test_most_real_falls_are_found(seed, luck):
    findings = seeded_findings(seed, 15, math.log(0.95), luck, 0.2)
    assert np.mean([found.claim.kind is Past.FALLEN for found in findings]) >= 0.75


@pytest.mark.parametrize(("seed", "length", "luck"), [(3, 15, 0), (4, 25, 0.05)])
def test_flat_series_are_seldom_red(seed, length, luck):
    findings = seeded_findings(seed, length, 0, luck, 0.2)
    assert np.mean([found.tone == "bad" for found in findings]) <= 0.06


@pytest.mark.parametrize(("seed", "error"), [(5, 0.1), (6, 0.2)])
def test_a_rise_that_ends_in_a_fall_is_seldom_green(seed, error):
    findings = seeded_findings(seed, 25, 0.08, 0.03, error, last_changes=[math.log(0.65) / 2] * 2)
    assert np.mean([found.tone == "good" for found in findings]) <= 0.05


@pytest.mark.parametrize(
    ("seed", "length", "drift", "error"), [(7, 20, 0.06, 0), (8, 30, -0.05, 0.1)]
)
def test_a_steady_drift_seldom_turns_or_levels_off(seed, length, drift, error):
    findings = seeded_findings(seed, length, drift, 0.1, error)
    changes = (Ahead.TURNED, Ahead.LEVELLED, Ahead.BROKEN)
    assert np.mean([found.course.kind in changes for found in findings]) <= 0.12


@given(
    st.dictionaries(
        st.integers(1950, 2025) | st.floats(2000, 2001).map(lambda year: round(year, 3)),
        st.integers(0, 300) | st.floats(1e-6, 1e12),
        max_size=12,
    ),
    st.sampled_from(["pairs", "index", "unstated"]),
    st.sampled_from([0, 1, 50]),
)
def test_a_grave_fall_is_never_green_and_any_series_is_readable(visitor, counts, unit, threshold):
    values = {"counts": list(counts.items()), "unit": unit, "threshold": threshold}
    answer, case = visitor.answer("counts", values, stage="full"), make_case(VIEW, values)
    check_readable(first_screen(answer))
    check_answer(case)
    if answer.verdict.tone == "good":
        assert case.results.reduction < 0.3
        assert case.series["quantile_50"][-1] > 0.7 * case.results.present_number


def test_what_was_assumed_is_named(monkeypatch):
    monkeypatch.setattr(today, "this_year", lambda: 2008)
    unit, window = verdict(yearly(RISING)).assumed
    assert "not stated" in unit
    assert "over 10 years" in window
    generation, facts = verdict(yearly(RISING, unit="pairs", life_history=EXAMPLE)).assumed
    assert "comes from the facts" in generation
    assert "Still example values" in facts
    assert not verdict(yearly(RISING, unit="pairs", generation_length=4)).assumed


def test_own_counts_inherit_nothing_from_a_preset(visitor):
    preset, table = dict(examples.FROG.values), b"Year,Count\n2019,120\n2020,112\n"
    reply = visitor.upload("counts", "counts", preset, files=[table])
    assert any("were cleared" in note for note in reply["notes"])
    values = visitor.answer("counts", preset, changes=reply["changes"]).scenario["values"]
    assert values == {"counts": [[2019, 120], [2020, 112]]}
    assert not make_case(VIEW, values).population
    own = visitor.answer("counts", preset | {"threshold": 7}, changes=reply["changes"])
    assert own.scenario["values"] == values | {"threshold": 7}


def test_the_iguana_travels_with_its_rates_and_has_their_generation_length(visitor):
    values = dict(examples.IGUANA.values)
    assert VIEW.gives(make_case(VIEW, values)).rates == {"preset": "iguana"}
    generation = matrix.run(matrix.MODEL.parameters()).results.generation_time
    assert values["generation_length"] == round(generation, 1)


def test_key_figures_claim_no_total_loss_and_no_risk_after_an_empty_survey():
    assert VIEW.key_figures(make_case(VIEW, examples.IGUANA.values))[2].value == "−99.7%"
    assert VIEW.key_figures(make_case(VIEW, yearly([*RISING, 0])))[3].value == "–"


@pytest.mark.parametrize("place", [0, -1])
def test_a_slip_at_either_end_leads_the_answer_and_gets_no_colour(place):
    counts = [140, 151, 143, 162, 158, 175, 169, 188, 181, 199, 196, 210]
    counts[place] *= 10
    found = finding(make_case(VIEW, yearly(counts)))
    assert (found.claim.kind, found.tone) == (Past.OBSCURED, "neutral")
