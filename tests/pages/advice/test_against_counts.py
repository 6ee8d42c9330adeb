"""What the stage matrix page says of rates beside counts, and of a harvest."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from components import against_counts
from components.blocks import KeyFigure, Note, Table
from components.site import changed, make_case
from model.counts.trend import estimate_trend
from model.life_history import EXAMPLE
from model.matrix.reconcile import SAME_GROWTH
from model.refusal import InputError
from pages.matrix import PAGE, harvest
from pages.matrix.evidence import Counted
from pages.matrix.finding import Found, finding
from tests.pages.answers import check_answer, claims_of, found_for

PANEL = against_counts.rates_against_counts()
(VIEW,) = PAGE.views
(MATCH,) = PANEL.actions
NUMBERS = [212, 198, 205, 180, 176, 181, 160, 149, 155, 138, 131, 135, 118, 112]
FALLING = list(enumerate(NUMBERS, 2012))
RISING = list(enumerate(NUMBERS[::-1], 2012))
GROWING = EXAMPLE | {
    "adult_survival": 0.88,
    "first_breeding_age": 3,
    "young_per_female": 1.4,
    "examples": ["first_year_survival", "juvenile_survival"],
}
"""λ is 1.0136."""


def case(counts=FALLING, facts=(), **values):
    given = {"life_history": GROWING | dict(facts), "unit": "pairs", "years": 30}
    return make_case(VIEW, given | {"counts": counts} | values)


def words(panel, shown):
    blocks = panel.build(shown)
    return " ".join(
        b.text if isinstance(b, Note) else b for b in blocks if isinstance(b, Note | str)
    )


def test_growing_rates_beside_falling_counts():
    found = check_answer(case())
    assert (found.tone, found.claim.kind) == ("bad", Found.COUNTS_FALL)
    assert str(found.claim.figures["rate"]) == "4.7%"
    assert (found.against.kind, str(found.against.figures["rates"])) == (Counted.DISAGREE, "+1.4%")
    widths = [trace.get("line", {}).get("width", 0) for trace in VIEW.chart(case()).data]
    assert widths[0] > max(widths[1:])  # The counts' trend.
    assert [str(claim.figures["rate"]) for claim in found.background] == ["−4.7%"]
    assert "Young that survive their first year" in " ".join(VIEW.verdict(case()).assumed)


def test_rising_counts_beside_falling_rates_settle_nothing():
    found = check_answer(case(RISING, {"adult_survival": 0.7}))
    assert (found.direction, found.tone) == ("unsettled", "close")


def test_a_fall_that_the_counts_confirm_rests_on_them_and_not_on_the_ranges():
    facts = GROWING | {"adult_survival": 0.8}
    values = {"life_history": facts, "ranges": [["life_history.adult_survival", 0.6, 0.97]]}
    alone, counted = (found_for(VIEW, values | more) for more in ({}, {"counts": FALLING}))
    assert (alone.is_firm, alone.estimate.source) == (False, "ranges")
    assert (counted.claim.kind, counted.estimate.source) == (Found.BOTH_FALL, "counts")
    assert (counted.is_firm, counted.tone) == (True, "bad")


@pytest.mark.parametrize("years", [5, 30])
def test_the_iguanas_count_stands_against_its_rates(years):
    found = check_answer(make_case(VIEW, {"years": years}))
    assert (found.direction, found.tone) == ("unsettled", "close")
    ends = [found.course.figures[end].value for end in ("fewest", "most", "low", "high")]
    assert ends == pytest.approx([1.38, 2.75, 62, 104], rel=0.01)
    assert finding(make_case(VIEW, {"years": years, "adult_survival": 0.85})).against is None


@pytest.mark.parametrize(
    ("counts", "values", "kind"),
    [
        ([(1950, 100), (2020, 110)], {}, Counted.FAR),
        ([(2020, 40)], {"initial_adults": 400}, Counted.FAR_FROM_START),
        ([*enumerate([100, 106, 109, 118, 121, 130, 134, 143, 150, 120], 2010)], {}, Counted.DROP),
    ],
)
def test_a_count_far_from_the_projection_is_never_green(counts, values, kind):
    found = check_answer(case(counts, **values))
    assert (found.against.kind, found.tone) == (kind, "close")


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.floats(0.6, 1), st.sampled_from([FALLING, RISING]), st.sampled_from([0, 0.9]))
def test_they_disagree_just_where_growth_is_outside_the_interval(survival, counts, averted):
    facts = {"adult_survival": survival}
    low, high = estimate_trend(tuple(counts)).interval
    growth = case(counts, facts).results.intrinsic_rate
    inside = low - SAME_GROWTH <= growth <= high + SAME_GROWTH
    found = check_answer(case(counts, facts, deaths_averted=averted, protected_stage=3))
    assert (Counted.DISAGREE not in claims_of(found)) == inside
    assert found.tone != "good" or (inside and counts is RISING)


@pytest.mark.parametrize(
    ("counts", "tone", "kind"),
    [
        ([(2000, 900), (2017, 150)], "close", Counted.FAR),
        ([(2000 + i, 50) for i in range(8)], "close", Counted.NO_GROWTH),
        ([(2020, 40)], "good", Found.GROWS),
        ([(2020, 40), (2024, 0)], "bad", Found.NONE_FOUND),
        ([(2020, 0), (2024, 0)], "bad", Found.NONE_FOUND),
    ],
)
def test_counts_without_an_interval_claim_no_disagreement(counts, tone, kind):
    shown = case(counts)
    found = check_answer(shown)
    assert (found.tone, kind in claims_of(found)) == (tone, True)
    assert Counted.DISAGREE not in claims_of(found)
    assert "disagree" not in words(PANEL, shown)
    assert VIEW.chart(shown).data


def test_examples_are_not_judged():
    shown = case(facts=EXAMPLE)
    verdict = VIEW.verdict(shown)
    assert verdict.tone == "neutral"
    assert verdict.found.claim.kind is Found.EXAMPLES
    assert not MATCH.when(shown)
    assert "examples" in words(harvest.PANEL, shown)


def test_the_first_screen_counts_pairs_in_calendar_years():
    shown = case(facts={"adult_survival": 0.8})
    pairs = finding(shown).breeders
    assert (pairs.name, round(pairs.first), round(pairs.last)) == ("pairs", 112, 25)
    assert KeyFigure("Pairs", "25", "by 2055, from 112") in VIEW.key_figures(shown)
    trend, counts, projected = VIEW.chart(shown).data
    assert list(zip(counts["x"], counts["y"], strict=True)) == FALLING
    assert (projected["x"][0], projected["y"][0]) == pytest.approx((2025, 112))
    slope = math.log(trend["y"][-1] / trend["y"][0]) / (trend["x"][-1] - trend["x"][0])
    assert slope == pytest.approx(estimate_trend(tuple(FALLING)).median)


def test_a_count_of_all_ages_hides_no_loss_of_adults():
    shown = case(
        [], unit="individuals", initial=[0, 0, 100], facts={"young_per_female": 9}, years=1
    )
    shown = changed(shown, {"life_history.adult_survival": 0.5})
    assert shown.series["counted"][-1] > shown.series["counted"][0]
    found = check_answer(shown)
    assert (found.breeders.name, found.breeders.fall) == ("adults", pytest.approx(0.5))
    assert found.tone != "good"


def test_the_panel_gives_each_fact_and_the_extra_deaths():
    (table,) = (b for b in PANEL.build(case()) if isinstance(b, Table))
    assert ["Adult survival", "88%", "80.2%"] in table.rows
    said = words(PANEL, case())
    assert "likeliest cause" in said
    assert "a further 6% of the animals" in said
    assert "about 6.7 of the present 112 pairs" in said
    assert "arrive from elsewhere" in words(PANEL, case(RISING))


def test_matching_the_counts_is_said_to_be_no_evidence():
    matched = changed(case(), MATCH.apply(case()).values)
    trend = estimate_trend(tuple(FALLING)).median
    assert matched.results.intrinsic_rate == pytest.approx(trend, abs=1e-5)
    verdict = VIEW.verdict(matched)
    assert verdict.found.against is None
    assert "no evidence" in " ".join(verdict.assumed)
    assert "no evidence" in words(PANEL, matched)
    undone = VIEW.amend(matched, {"life_history.first_year_survival": 0.3})
    assert undone["life_history.matched_to_counts"] is False


def test_a_match_that_later_changes_undo_speaks_of_no_agreement():
    matched = changed(case(), MATCH.apply(case()).values)
    immortal = changed(matched, {"life_history.adult_survival": 1})
    verdict = VIEW.verdict(immortal)
    assert verdict.found.against.kind is Counted.DISAGREE
    assert "agreement" not in " ".join(verdict.assumed)
    assert "likeliest cause" not in words(PANEL, immortal)


@pytest.mark.parametrize("present", [{"counts": FALLING}, {"initial_adults": 40, "unit": "pairs"}])
def test_a_matrix_without_births_is_told_so_beside_a_count(present):
    shown = make_case(VIEW, {"matrix": [[0.2, 0], [0.5, 0.8]]} | present)
    assert finding(shown).claim.kind is Found.NO_BIRTHS
    assert VIEW.chart(shown).data


def test_no_first_year_survival_explains_a_fall_faster_than_adults_die():
    with pytest.raises(InputError, match="No first-year survival"):
        MATCH.apply(case(facts={"adult_survival": 0.99}))


def test_the_harvest_is_rounded_down_and_called_an_upper_limit():
    shown = case([], initial_adults=400)
    share, number = (b.value for b in harvest.PANEL.build(shown) if isinstance(b, KeyFigure))
    assert (share, number) == ("1.6%", "6")  # 1 − 1 / (0.88 + 0.1372) is 1.69%.
    assert "no safety margin" in words(harvest.PANEL, shown)


@pytest.mark.parametrize("counts", [FALLING, [(2000, 90), (2010, 60)], [(2000, 90), (2010, 0)]])
def test_no_harvest_is_offered_against_the_counts(counts):
    (note,) = harvest.PANEL.build(case(counts))
    assert "No take is given" in note.text
