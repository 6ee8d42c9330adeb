"""Every kind of table understands the same totals, surroundings, dates and numbers."""

import csv
import datetime
import io

import numpy as np
import pytest

from model.readers import Interview, Unsettled, from_table, read_columns, read_sheets
from model.refusal import InputError
from tests.model.readers.test_account import TABLES, answered, check_account

IN_ROWS = [name for name in TABLES if name not in ("counts, across", "a matrix", "readings")]


def written(rows):
    csv.writer(text := io.StringIO(), quoting=csv.QUOTE_ALL).writerows(rows)
    return text.getvalue().encode()


def rows_of(name):
    return [line.split(",") for line in TABLES[name][1].strip().split("\n")]


def read(rows):
    parameters, interview = answered(sheets := read_sheets(written(rows)))
    check_account(sheets, interview)
    return parameters, " ".join(interview.notes)


@pytest.mark.parametrize(
    "label", ["TOTAL:", "Grand total", "Total general", "Suma", "Overall", "Promedio", "All years"]
)
@pytest.mark.parametrize("name", [*IN_ROWS, "a matrix"])
def test_a_row_of_totals_is_named_and_not_counted(name, label):
    rows = rows_of(name)
    parameters, notes = read([*rows, [label, *["17"] * (len(rows[0]) - 1)]])
    assert parameters == read(rows)[0]
    assert label in notes


SURROUNDINGS = {
    "a long preamble": lambda rows: [*([f"Preamble {chr(65 + i)}"] for i in range(20)), *rows],
    "labelled lines": lambda rows: [["Site:", "North marsh"], ["Observer:", "Ana"], [], *rows],
    "headings again": lambda rows: [*rows[:2], rows[0], *rows[2:]],
    "a note among the rows": lambda rows: [*rows[:2], ["checked twice"], *rows[2:]],
    "a source": lambda rows: [*rows, [], ["Source", "Park service"]],
    "another table": lambda rows: [*rows, [], ["Item", "Price"], ["Rope", 12], ["Fuel", 30]],
    "R's row names": lambda rows: [rows[0], *([i, *row] for i, row in enumerate(rows[1:], 1))],
    "a margin": lambda rows: [["", "", *row] for row in rows],
}


@pytest.mark.parametrize("what", SURROUNDINGS)
@pytest.mark.parametrize("name", IN_ROWS)
def test_what_surrounds_the_records_changes_nothing(name, what):
    assert read(SURROUNDINGS[what](rows := rows_of(name)))[0] == read(rows)[0]


@pytest.mark.parametrize("name", [n for n in IN_ROWS if n not in ("species", "a matrix to a row")])
def test_a_unit_may_follow_a_heading_or_stand_under_it(name):
    header, *rows = rows_of(name)
    plain = read([header, *rows])[0]
    assert read([[*header[:-1], f"{header[-1]} (n)"], *rows])[0] == plain
    assert read([header, ["(-)"] * len(header), *rows])[0] == plain


@pytest.mark.parametrize("name", IN_ROWS)
def test_a_number_that_a_comma_has_split_is_refused(name):
    rows = rows_of(name)
    with pytest.raises(InputError, match="Row 3 has more cells"):
        read([*rows[:2], [*rows[2], "5"], *rows[3:]])


def day(year, month=6):
    return datetime.date(year, month, 14)


WITH_DATES = {
    "counts": [["date", "count"], [day(2010), 1250], [day(2011), 1144], [day(2012), 941]],
    "sex ratios": [["date", "females", "males"], [day(2010), 1250, 600], [day(2011), 1144, 500]],
    "sightings": [["ring", "date"], ["A", day(2010)], ["B", day(2010)], ["A", day(2012)]],
    "collars": [
        ["collar", "start", "end", "fate"],
        ["A", day(2010), day(2012), "dead"],
        ["B", day(2010, 7), day(2013), "alive"],
    ],
    "known fates": [["date", "at risk", "survived"], [day(2010), 1250, 900], [day(2011), 44, 31]],
    "readings": [
        ["Date", "Time", "Temp (°C)"],
        *([day(2020) + datetime.timedelta(i), "06:00", 29 + i / 50] for i in range(60)),
    ],
}


@pytest.mark.parametrize(
    "form",
    ["%d/%m/%Y", "%d/%m/%y", "%d-%b-%y", "%d%b%Y", "%B %d, %Y", "%dth %B %Y", "%d de %b de %Y"],
)
@pytest.mark.parametrize("name", WITH_DATES)
def test_a_date_is_the_same_day_however_it_is_written(name, form):
    rows = WITH_DATES[name]
    spelled = [[f"{c:{form}}" if isinstance(c, datetime.date) else c for c in row] for row in rows]
    assert read(spelled)[0] == read(rows)[0]


@pytest.mark.parametrize("form", ["{:,}", "{:.1f}", "{:.4E}"])
@pytest.mark.parametrize("name", ["counts", "sex ratios", "known fates"])
def test_a_number_is_the_same_however_it_is_written(name, form):
    rows = WITH_DATES[name]
    spelled = [[form.format(c) if isinstance(c, int) else c for c in row] for row in rows]
    assert read(spelled)[0] == read(rows)[0]


def test_a_short_date_is_asked_about_where_the_year_could_come_first():
    sheets = read_sheets(b"date,count\n15-01-01,50\n16-01-01,44\n17-01-01,47")
    with pytest.raises(Unsettled, match=r"“day-month-year” \(2001-01-15"):
        from_table(sheets, Interview())
    counts = from_table(sheets, Interview({"dates": "year-month-day"}))[1].counts
    assert counts == ((2015, 50), (2016, 44), (2017, 47))


@pytest.mark.parametrize("name", ["Sumba", "Summer", "Allie", "Mean Jean"])
def test_an_animal_whose_name_begins_like_a_total_is_counted(name):
    rows = rows_of("sightings")
    assert read([[cell.replace("A", name) for cell in row] for row in rows])[0] == read(rows)[0]


@pytest.mark.parametrize("name", ["a list of rates", "stage fates", "a matrix"])
@pytest.mark.parametrize("stage", ["Average", "All adults"])
def test_a_stage_whose_name_is_like_a_total_is_kept(name, stage):
    rows = rows_of(name)
    renamed = [[stage if cell == "b" else cell for cell in row] for row in rows]
    assert read(renamed)[0].matrix == read(rows)[0].matrix


def test_a_share_is_not_taken_for_the_count_that_its_heading_names():
    sheets = read_sheets(b"year,at risk,survived (%)\n2010,120,75\n2011,110,80")
    with pytest.raises(InputError, match="another model"):
        from_table(sheets, Interview(), "records")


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


@pytest.mark.parametrize("what", SURROUNDINGS)
def test_a_table_of_sites_is_accounted_for_too(what):
    rows = [["Site", "Females", "Males"], ["Bog", "4", "1"], ["Fen", "2", "3"], ["Mire", "1", "1"]]
    sheets, interview = read_sheets(written(SURROUNDINGS[what](rows))), Interview()
    patterns = {"Site": "name", "Females": "f", "Males": "m"}
    assert [*read_columns(sheets, interview, patterns, [0, 1]).values()] == rows[1:]
    check_account(sheets, interview)


@pytest.mark.parametrize("name", ["histories", "known fates"])
def test_a_record_that_has_only_its_first_cell_is_refused_and_not_taken_for_a_note(name):
    header, first, *rows = rows_of(name)
    with pytest.raises(InputError, match="row 2, column 2 a number is missing"):
        read([header, [first[0], *[""] * len(first[1:])], *rows])


@pytest.mark.parametrize("name", ["a list of rates", "stage fates"])
def test_a_stage_is_the_same_in_another_case_or_with_a_full_stop(name):
    *rows, last = rows_of(name)
    assert read([*rows, ["B.", *last[1:]]])[0].matrix == read([*rows, last])[0].matrix


def test_a_logger_keeps_its_headings_over_a_lone_unit_or_numbered_rows():
    times = [f"{day(2020) + datetime.timedelta(i)} 06:00" for i in range(60)]
    rows = [[time, 40 - i / 10, 86] for i, time in enumerate(times)]
    header = ["Time", "RH", "Nest temp"]
    numbered = [[i, *row] for i, row in enumerate(rows, 1)]
    for table in ([header, ["", "", "°F"], *rows], [header, *numbered]):
        assert read(table)[0].nests == ((30, 100),)


def test_decimal_commas_in_numbered_rows_are_not_taken_for_the_row_names_of_r():
    with pytest.raises(InputError, match="Row 2 has more cells"):
        from_table(read_sheets(b"Nest,Temp\n1,29,15\n2,30,25\n3,28,40"), Interview())


def test_a_matrix_whose_numbered_stages_all_move_on_is_no_table_of_sightings():
    names = [*(f"J{age}" for age in range(1, 6)), "Flowering"]
    matrix = np.eye(6, k=-1) + np.outer([2.5, 0, 0, 0, 0, 0.5], np.eye(6)[-1])
    rows = [[name, *row] for name, row in zip(names, matrix.tolist(), strict=True)]
    assert np.array_equal(read([["", *names], *rows])[0].matrix, matrix)


@pytest.mark.parametrize("name", ["a life table", "a list of rates", "known fates", "means"])
def test_headings_may_end_in_a_colon(name):
    header, *rows = rows_of(name)
    assert read([[f"{cell}:" for cell in header], *rows])[0] == read([header, *rows])[0]


def test_the_names_of_all_rows_may_end_in_a_colon():
    header, *rows = rows_of("means")
    labelled = [[f"Nest {name}:", *rest] for name, *rest in rows]
    assert read([header, *labelled])[0].nests == read([header, *rows])[0].nests


def test_a_remark_on_eggs_and_temperature_does_not_make_counts_a_table_of_nests():
    header, first, *rows = rows_of("counts")
    remarked = [[*header, "notes"], [*first, "high temperature, eggs lost"], *rows]
    assert read(remarked)[0].counts == read([header, first, *rows])[0].counts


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
