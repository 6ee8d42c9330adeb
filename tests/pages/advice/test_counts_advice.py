"""The counts page's sentences, on the series that field staff really bring."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from components import today
from components.site import make_case
from model import matrix
from model.language import percent
from model.life_history import EXAMPLE
from pages.counts import PAGE, examples
from tests.pages.test_every_page import check_readable, every_panel
from tests.visiting import Refused, first_screen

(VIEW,) = PAGE.views
RISING = [20, 24, 29, 33, 41, 47, 58, 66]


def yearly(counts, **values):
    return {"counts": list(enumerate(counts, 2000)), **values}


def verdict(values):
    return VIEW.verdict(make_case(VIEW, values))


@pytest.mark.parametrize(
    ("counts", "tone", "words"),
    [
        ([], "neutral", "no counts yet"),
        ([40], "neutral", "One count above zero cannot show a trend"),
        ([0, 0], "bad", "Surveys found none in 2000 and 2001"),
        ([40, 44], "neutral", "+10% a year, but 2 counts are too few"),
        ([100, 80, 70, 40], "bad", "falls by 60% between 2000 and 2003, from 100 to 40"),
        ([50] * 8, "neutral", "The count is 50 every time"),
        ([64, 32, 16, 8, 4], "bad", "−50% a year, but the counts are too regular"),
        (RISING, "good", "have risen by 19% a year"),
        ([*RISING, 0], "bad", "Surveys found none in 2008: the population may be lost"),
        ([20, 0, *RISING[2:]], "close", "Surveys found none in 2001, which the trend leaves out"),
        ([500, 540, 490, 530, 510, 550, 520], "neutral", "cannot tell a rise from a fall"),
    ],
)
def test_each_kind_of_series_gets_a_true_sentence_and_a_readable_page(visitor, counts, tone, words):
    answer = visitor.answer("counts", yearly(counts, unit="pairs", years=20), stage="full")
    assert words in answer.verdict.text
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
    assert "level off" in VIEW.verdict(case).text
    assert "no crowding" in case.output.warnings[0]
    assert make_case(VIEW, yearly(RISING)).results.pace_change is None


def test_a_long_rise_does_not_hide_a_recent_fall():
    counts = [round(10 * 1.15**t) for t in range(35)] + [round(1150 * 0.95**t) for t in range(11)]
    case = make_case(VIEW, yearly(counts))
    said = VIEW.verdict(case)
    assert case.results.trend_interval[0] > 0
    assert f"numbers fell by {percent(case.results.reduction)}" in said.text
    assert "turned around" in said.text
    assert said.tone == "close"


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
    if case.results.trend is not None:
        kept = case.series["quantile_50"][-1] / case.results.present_number
        if case.results.reduction >= 0.3 or kept <= 0.7:
            assert answer.verdict.tone in ("close", "bad")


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
