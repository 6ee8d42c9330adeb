"""Every kind of table understands the same totals, surroundings, dates and numbers."""

import csv
import datetime
import io

import numpy as np
import pytest

from model.readers import Interview, from_table, read_columns, read_sheets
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
