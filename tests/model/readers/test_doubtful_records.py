"""Rows that may be totals, slips or another table are asked about, or said beside the answer."""

import pytest

from model.readers import Interview, Unsettled, from_table, read_sheets
from tests.model.readers.test_account import answered, check_account
from tests.model.readers.test_one_way import WITH_DATES, read, rows_of, written


def test_a_short_date_is_asked_about_where_the_year_could_come_first():
    sheets = read_sheets(b"date,count\n15-01-01,50\n16-01-01,44\n17-01-01,47")
    with pytest.raises(Unsettled, match=r"“day-month-year” \(2001-01-15"):
        from_table(sheets, Interview())
    counts = from_table(sheets, Interview({"dates": "year-month-day"}))[1].counts
    assert counts == ((2015, 50), (2016, 44), (2017, 47))


def test_life_tables_one_under_another_are_chosen_by_their_titles():
    females = rows_of("a life table")
    males = [females[0], ["0", "1", "0"], ["1", "0.4", "1"], ["2", "0.1", "2"]]
    sheets = read_sheets(written([["Males"], *males, [], ["Females"], *females]))
    with pytest.raises(Unsettled, match="“Males”, “Females”"):
        from_table(sheets, Interview())
    assert from_table(sheets, Interview({"table": "Females"}))[1] == read(females)[0]


def test_a_misspelt_stage_stands_beside_the_answer():
    rows = [*rows_of("stage fates"), ["bb", "b", "1"]]
    (caveat,) = answered(read_sheets(written(rows)))[1].caveats
    assert (caveat.topic, caveat.quotes, caveat.is_grave) == ("closed-stage", ("“bb”",), True)


def test_units_are_no_note_beside_the_answer():
    for name in ("counts", "sightings", "a life table", "means"):
        header, *rows = rows_of(name)
        units = [f"(unit {chr(97 + i)})" for i in range(len(header))]
        assert answered(read_sheets(written([header, units, *rows])))[1].caveats == []


FATES = [["year", "at risk", "survived"], [2018, 40, 30], [2019, 50, 35], [2020, 30, 24]]


def test_a_row_that_adds_up_those_above_is_asked_about_whatever_it_is_called():
    rows = [*FATES, ["2018-2020", 120, 89], [2021, 45, 27], ["Sum", 165, 116]]
    sheets = read_sheets(written(rows))
    with pytest.raises(Unsettled, match="perhaps a total: row 5 “2018-2020”"):
        from_table(sheets, Interview())
    fates = from_table(sheets, interview := Interview({"sums": "skip"}))[1].fates
    assert fates == ((2018, 40, 30), (2019, 50, 35), (2020, 30, 24), (2021, 45, 27))
    assert interview.caveats == []
    check_account(sheets, interview)
    assert from_table(sheets, Interview({"sums": "keep"}))[1].fates[1] == (2019, 170, 124)


@pytest.mark.parametrize(
    ("last", "said"),
    [
        (["Total", 120, 98], [("“survived”", "98", "89")]),
        (["Total", 120, ""], []),
        (["Subtotal", 80, 59], []),
        (["Mean", 40, 29.7], []),
    ],
)
def test_a_total_that_the_rows_do_not_make_stands_beside_the_answer(last, said):
    caveats = answered(read_sheets(written([*FATES, last])))[1].caveats
    assert [each.quotes for each in caveats if each.is_grave] == said


@pytest.mark.parametrize("word", ["no tag", "Unringed", "sin anilla", "unknown"])
def test_animals_without_a_mark_are_not_one_animal(word):
    rows = rows_of("sightings")
    parameters, notes = read([*rows, [word, 2010], [word, 2011]])
    assert parameters == read(rows)[0]
    assert "no mark: row 6 and 7" in notes


def test_a_sighting_years_from_every_other_is_asked_about():
    rows = [["ring", "year"], *([f"R{i % 9}", 2017 + i % 4] for i in range(30))]
    sheets = read_sheets(written([*rows, ["R1", 1991]]))
    with pytest.raises(Unsettled, match="perhaps mistyped: row 32 “1991”"):
        from_table(sheets, Interview())
    assert from_table(sheets, Interview({"wild": "skip"}))[1] == read(rows)[0]


def test_a_second_table_with_some_of_the_same_headings_stands_beside_the_answer():
    rows = rows_of("sightings")
    lost = [[], ["Rings lost"], ["year", "ring", "why"], [2011, "Z", "worn"]]
    parameters, interview = answered(read_sheets(written([*rows, *lost])))
    assert parameters == read(rows)[0]
    assert "another table, from row 8" in " ".join(map(str, interview.caveats))


@pytest.mark.parametrize(("odd", "is_said"), [("Long pnod", True), ("Long pond B", False)])
def test_a_site_that_may_be_another_misspelt_stands_beside_their_sum(odd, is_said):
    rows = [[site, 2010 + i, 50 - i] for site in ("Long pond", "Fen") for i in range(5)]
    rows[2][0] = odd
    sheets = read_sheets(written([["site", "year", "count"], *rows]))
    from_table(sheets, interview := Interview({"site": "sum"}))
    said = [each.quotes for each in interview.caveats if each.topic == "misspelt"]
    assert said == [(f"“{odd}”", "“Long pond”")] * is_said


@pytest.mark.parametrize(
    "name", ["known fates", "sightings", "a list of rates", "stage fates", "means"]
)
def test_titled_tables_under_the_same_headings_are_not_joined_unasked(name):
    rows = rows_of(name)
    sheets = read_sheets(written([["Juveniles"], *rows[:3], [], ["Adults"], *rows]))
    with pytest.raises(Unsettled, match="“Juveniles”, “Adults”, “all”"):
        from_table(sheets, Interview())
    interview = Interview({"table": "Adults"})
    assert from_table(sheets, interview)[1] == read(rows)[0]
    assert "Not chosen: “Juveniles”." in interview.notes
    check_account(sheets, interview)


def test_the_dead_are_no_stage_in_a_list_of_rates():
    rows = rows_of("a list of rates")
    parameters, notes = read([*rows, ["a", "Dead", 0.7], ["b", "Dead", 0.2]])
    assert parameters == read(rows)[0]
    assert "rates leave: row 5 and 6" in notes


@pytest.mark.parametrize("fate", ["Not dead - collar slipped", "battery dead"])
def test_a_fate_that_only_mentions_death_is_asked_about(fate):
    *rows, last = WITH_DATES["collars"]
    sheets = read_sheets(written([*rows, [*last[:-1], fate]]))
    with pytest.raises(Unsettled, match=fate):
        from_table(sheets, Interview())
    assert from_table(sheets, Interview({"fate-1": "alive"}))[1] == read([*rows, last])[0]


def test_a_word_among_numbered_marks_is_asked_about():
    rows = [["ring", "year"], *([f"R{i % 13}", 2017 + i % 4] for i in range(30))]
    sheets = read_sheets(written([*rows, ["escaped", 2018]]))
    with pytest.raises(Unsettled, match="perhaps remarks: “escaped”"):
        from_table(sheets, Interview())
    assert from_table(sheets, Interview({"odd-marks": "skip"}))[1] == read(rows)[0]


@pytest.mark.parametrize(("heading", "topics"), [("Boxes checked", []), ("Tubes", ["constant"])])
def test_a_number_that_never_changes_is_not_added_in_silence(heading, topics):
    rows = [["year", "Oak", "Ash", heading], *([2010 + i, 50 - i, 30 - i, 250] for i in range(6))]
    found = from_table(read_sheets(written(rows)), interview := Interview({"count": "sum"}))[1]
    assert [each.topic for each in interview.caveats] == topics
    assert found.counts[0] == (2010, 330 if topics else 80)
