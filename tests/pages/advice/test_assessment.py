"""What is said of colonies, and the paragraph for a Red List assessment."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from components.screen.request import Kept, Noted
from components.site import make_case
from model.counts import Counts
from pages.counts.assessment import paragraph
from pages.counts.criteria import criteria, gravest
from pages.counts.finding import Caution, Where
from tests.model.test_colonies import of, rows
from tests.pages.answers import BANNED, check_answer, claims_of
from tests.pages.keeping import Keeper
from tests.pages.test_every_page import check_readable, every_panel
from tests.registry import VIEWS

COLONIES = of(North=rows(3000, 0.9), South=rows(900, 1, [0, 2, 3, 5, 8, 11]), Islet=[[2004, 50]])
ERRATIC = list(enumerate((200, 90, 310, 140, 260, 110, 190, 120, 230, 100, 150, 105), 2010))


def case_of(values):
    return make_case(VIEWS["counts"], values)


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({"counts": rows(90_000, 0.8)}, ("CR", "A2b+3b+4b")),
        ({"counts": rows(1500, 0.91), "unit": "pairs"}, ("EN", "A2b+3b+4b; C1")),
        ({"counts": rows(300, 1), "unit": "pairs"}, ("VU", "D1")),
        ({"counts": rows(100, 1), "unit": "pairs"}, ("EN", "D")),
        ({"counts": rows(90_000, 1), "unit": "pairs"}, None),
        ({"counts": [[2010, 100], [2020, 40]]}, ("EN", "A2b")),
        ({"counts": [[2019, 100], [2020, 80]]}, None),  # One year cannot stand for ten.
    ],
)
def test_the_category_and_its_code(values, expected):
    case = case_of(values)
    assert gravest(criteria(case)) == expected
    assert bool(expected) == ("point to" in paragraph(case))
    assert not expected or "({}) {},".format(*expected) in paragraph(case)


def test_a_forecast_that_could_go_either_way_decides_nothing():
    case = case_of({"counts": ERRATIC, "generation_length": 10})
    ahead = criteria(case)[1]
    assert case.results.future_reduction.median > 0.3
    assert (ahead.code, ahead.relied_on, ahead.category) == ("A3", False, None)
    assert "projection" not in paragraph(case)


def test_the_paragraph_has_all_that_an_assessment_needs():
    case = case_of(COLONIES | {"generation_length": 4, "assessment_year": 2013, "unit": "pairs"})
    text, results = paragraph(case), case.results
    low, high = (f"{end:.0%}" for end in results.reduction_interval)
    assert f"a reduction of {results.reduction:.0%} (95% interval: {low} to {high})" in text
    for part in ("is 4 years", "2001 to 2013", "last 2 years", "19 counts", "Winker", "“Islet”"):
        assert part in text


def test_the_paragraph_says_what_was_left_out():
    caveat = {"topic": "dropped", "quotes": ["3,100 (2004)"], "table": "counts"}
    assert "No count was left out" in paragraph(case_of({"counts": rows(900, 0.9)}))
    text = paragraph(case_of({"counts": [*rows(900, 0.9), [2012, 0]], "caveats": [caveat]}))
    assert re.search(r"zeros of 2012.*3,100 \(2004\).*may be graver", text)
    assert "No count was left out" not in text


def test_the_headline_is_of_the_counts_whatever_the_year_of_the_assessment():
    now, later = (
        check_answer(case_of(COLONIES | more)) for more in ({}, {"assessment_year": 2020})
    )
    assert now.claim == later.claim
    assert str(claims_of(now)[Where.LOST].figures["names"]) == "North"


_COUNTS = st.dictionaries(st.integers(2000, 2012), st.sampled_from([0, 3, 30, 40, 41, 55, 900]))


@given(st.lists(_COUNTS, min_size=1, max_size=4), st.sampled_from([None, 2012, 2030]))
def test_any_colonies_get_an_answer_that_can_be_read(visitor, tables, year):
    colonies = of(**{f"Site {'ABCD'[i]}": list(own.items()) for i, own in enumerate(tables)})
    values = colonies | {"assessment_year": year, "unit": "pairs"}
    check_answer(case := case_of(values))
    for panel in every_panel(visitor, "counts", visitor.answer("counts", values)):
        check_readable(panel)
    if any(count for _year, count in case.parameters.rows):
        assert not BANNED.search(paragraph(case))


def test_a_large_colony_that_is_barely_counted_is_said_to_weaken_the_answer():
    found = check_answer(case_of(of(Main=rows(900, 1.08), Far=[[2000, 4000], [2003, 5200]])))
    assert (found.tone, found.against.kind) == ("close", Caution.FILLED_IN)
    assert str(claims_of(found)[Where.GAINED].figures["names"]) == "Main"


def test_colonies_counted_in_turn_give_a_change_but_no_forecast():
    turns = {f"Site {t}": rows(500, 0.9, range(t, 24, 3)) for t in range(3)}
    case = case_of(of(**turns))
    assert check_answer(case).tone == "bad"
    assert case.results.change_interval
    assert case.results.extinction_risk is case.results.a3 is None


def test_other_pages_take_the_yearly_totals_and_counts_keeps_the_colonies(visitor):
    begun = Noted(model="counts", before={}, after=COLONIES, begins=True)
    hers = Keeper(visitor, Kept(journal=[begun]))
    assert hers.values("risk")["counts"] == list(map(list, Counts.parse(COLONIES).totals))
    hers.edit("counts", {"threshold": 20})
    assert hers.values("counts").keys() >= {"colonies"}
    assert "counts" not in hers.values("counts")
    assert "12 rows" in hers.on_the_sheet()


def test_next_years_row_is_added_to_each_colony(visitor):
    file = b"Year,North,South\n2012,800,870"
    reply = visitor.upload("counts", "counts", COLONIES, files=[file], count="sum")
    assert [len(each["counts"]) for each in reply["changes"]["colonies"]] == [13, 7, 1]
