"""For every reader: cells in = cells used + cells accounted for, and nothing else has a say."""

import csv
import io
import random
import re
from contextlib import suppress
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from model.parameters import Change
from model.readers import (
    READERS,
    YEAR,
    Form,
    Interview,
    Reader,
    Unsettled,
    from_table,
    read_sheets,
    records_in,
    sheets_of,
)
from model.refusal import InputError
from tests.model.readers.logger_files import hobo, ibutton, ramp, tinytag
from tests.model.readers.samples import NAMED, UNNAMED

_READINGS = "".join(f"{time},{value:.2f}\n" for time, value in ramp(hours=24))
TABLES = {
    "counts": ("counts", "year,count\n2010,50\n2011,44\n2012,47\n2013,41"),
    "counts, across": ("counts", "site,2010,2011,2012,2013\nEast,50,44,47,41"),
    "species": (
        "species",
        "year,Hare,Vole,Stoat\n2010,50,7,3\n2011,44,,4\n2012,47,9,2\n2013,41,8,2",
    ),
    "species, long": (
        "species",
        "species,year,n\nHare,2010,50\nVole,2010,7\nHare,2011,44\nVole,2011,9\nHare,2012,47",
    ),
    "sex ratios": ("sex_ratios", "year,females,males\n2010,50,31\n2011,44,20\n2012,47,25"),
    "a matrix": ("rates", "stage,a,b,c\na,0,2,3\nb,0.3,0.1,0\nc,0,0.4,0.8"),
    "a life table": ("rates", "age,lx,mx\n0,1,0\n1,0.5,1\n2,0.2,3\n3,0.1,2"),
    "a list of rates": ("rates", "from,to,value\na,b,0.3\nb,a,2\nb,b,0.8"),
    "a matrix to a row": ("years", "year,a11,a12,a21,a22\n2001,0,2,.3,.8\n2002,0,1,.2,.7"),
    "readings": ("readings", f"Time,Temp (°C)\n{_READINGS}"),
    "sightings": ("marks", "ring,year\nA,2010\nB,2010\nA,2011\nB,2012"),
    "zeros and ones": ("marks", "ring,2010,2011,2012\nA,1,1,0\nB,1,0,1\nC,0,1,1"),
    "histories": ("marks", "ch,freq\n110,4\n101,2\n011,5"),
    "known fates": ("marks", "year,at risk,survived\n2010,20,15\n2011,22,14\n2012,19,16"),
    "stage fates": ("rates", "stage,fate,offspring\na,b,0\na,dead,0\nb,b,2\nb,dead,1"),
    "means": ("nest_means", "Nest,Temp,Eggs\nA,29.5,80\nB,30.5,95\nC,31.1,70"),
}
SAMPLES = [
    *(text.encode() for _kind, text in TABLES.values()),
    *(text.encode() for text in (*NAMED.values(), *UNNAMED.values())),
    *(make(ramp(days=4)) for make in (hobo, ibutton, tinytag)),
    b"site,year,count,km,notes\nA,2010,5,1,fog\nB,2010,7,2,\nA,2011,NA,1,\nB,2011,9,3,\nTotal,,21",
    b"year,A,B,Total\n2010,50,10,60\n2011,40,,40\n2012,45,12,57\n2013,41,12,99",
]


def _model_for(sheets):
    """A table is of species only where the user says so."""
    cells = (cell for sheet in sheets for row in sheet.rows for cell in row.cells.values())
    return "status" if "Vole" in cells else None


def answered(sheets, choose=lambda options: next(iter(options))):
    """The parameters, and the last interview, for a user who answers whatever she is asked."""
    answers = {}
    while True:
        interview = Interview(answers)
        with suppress(Unsettled):
            return from_table(sheets, interview, _model_for(sheets))[1], interview
        asked = interview.questions[-1]
        assert asked.name not in answers
        answers[asked.name] = choose(list(asked.options))


def cells_in(sheets, parts=None):
    return {
        (id(sheet), row.number, column)
        for sheet in sheets
        for row in sheet.rows
        for column in row.cells
        if parts is None
        or any(p.sheet is sheet and row.number in p.rows and column in p.columns for p in parts)
    }


def check_account(sheets, interview):
    used, accounted = cells_in(sheets, interview.parts), cells_in(sheets, interview.left_out)
    assert used
    assert cells_in(sheets) == used | accounted
    assert all(part.role for part in interview.left_out)


def test_every_kind_that_a_model_takes_has_a_table_here():
    assert {kind for kind, _text in TABLES.values()} == {k for k in READERS if READERS[k].models}


@pytest.mark.parametrize("name", TABLES)
def test_of_a_plain_table_every_cell_is_used(name):
    _parameters, interview = answered(sheets := read_sheets(TABLES[name][1].encode()))
    assert cells_in(sheets, interview.parts) == cells_in(sheets)
    assert interview.caveats == []


def with_more(text, what):
    rows = list(csv.reader(io.StringIO(text)))
    if what == "title":
        rows = [["Zebu"], [], *rows]
    elif what == "footnote":
        rows = [*rows, [], ["Zebu"]]
    elif what == "column":
        words = ["Zebu", *(f"x{i * 7 % 11}" for i in range(len(rows)))]
        rows = [[*row, word] for row, word in zip(rows, words, strict=False)]
    elif what == "remark":
        rows = [[*row, ["Notes", "Zebu", ""][min(i, 2)]] for i, row in enumerate(rows)]
    return "\n".join(map(",".join, rows)).encode()


@pytest.mark.parametrize("what", ["title", "footnote", "column", "remark", "sheet"])
@pytest.mark.parametrize("name", TABLES)
def test_whatever_is_added_is_named_and_changes_nothing(name, what):
    text = TABLES[name][1]
    sheets = read_sheets(with_more(text, what))
    if what == "sheet":
        sheets += [replace(read_sheets(b"Read me first")[0], name="Zebu")]
    parameters, interview = answered(sheets)
    assert parameters == answered(read_sheets(text.encode()))[0]
    check_account(sheets, interview)
    is_preamble = (name, what) == ("readings", "title")  # It may name the logger.
    assert is_preamble or "Zebu" in " ".join(interview.notes)
    if what in ("column", "remark") and name != "counts, across":
        assert "Zebu" in " ".join(map(str, interview.caveats))


@pytest.mark.parametrize("data", SAMPLES, ids=range(len(SAMPLES)))
def test_no_number_that_is_listed_as_left_out_has_a_say(data):
    parameters, interview = answered(sheets := read_sheets(data))
    check_account(sheets, interview)
    used = cells_in(sheets, interview.parts)
    for sheet in sheets:
        for row in sheet.rows:
            for column, cell in row.cells.items():
                is_number = re.fullmatch(r"\d{1,3}", str(cell))
                if is_number and (id(sheet), row.number, column) not in used:
                    row.cells[column] = f"{cell}0"
    assert answered(sheets)[0] == parameters


PIECES = [*b',;\t\n"-.:0179 ', *b"\x00\xff"]
WORDS = b"NA year count site Total km Temp Flag F 2010 -888.88 1990-1994 mx age =1 \n,".split(b" ")


def damaged(chance):
    data = bytearray(chance.choice(SAMPLES))
    for _change in range(chance.randint(1, 4)):
        at = chance.randrange(len(data) + 1)
        piece = chance.choice([bytes([chance.choice(PIECES)]), chance.choice(WORDS), b""])
        data[at : at + chance.choice([0, 1, 1, 4, 12])] = piece
    return bytes(data)


@pytest.mark.parametrize("seed", range(4))
def test_a_damaged_table_is_refused_by_name_or_accounted_for(seed):
    chance, read, refusals = random.Random(seed), 0, []
    for _file in range(250):
        try:
            sheets = read_sheets(damaged(chance))
            check_account(sheets, answered(sheets, chance.choice)[1])
            read += 1
        except InputError as refusal:
            refusals.append(str(refusal))
    assert read > 40
    assert all(len(text) > 15 and "{" not in text for text in refusals)


@settings(max_examples=150)
@given(st.binary(max_size=60), st.sampled_from([b"", b"year,count\n", b"age,lx,mx\n0,1,0\n"]))
def test_any_bytes_are_refused_or_accounted_for(data, opening):
    with suppress(InputError):
        sheets = read_sheets(opening + data)
        check_account(sheets, answered(sheets)[1])


@pytest.mark.parametrize("data", SAMPLES[: len(TABLES)], ids=TABLES)
def test_any_role_for_any_column_is_refused_or_accounted_for(data):
    sheets = read_sheets(data)
    menus = [menu for _place, menu in answered(sheets)[1].role_menus]
    for name, role in ((menu.name, role) for menu in menus for role in menu.options):
        with suppress(InputError):
            from_table(sheets, interview := Interview({name: role}))
            check_account(sheets, interview)


def test_a_bad_file_among_several_is_named_and_the_rest_are_read():
    files = [
        ("a.csv", hobo(ramp(29))),
        ("photo.png", b"\x89PNG\0\0IHDR"),
        ("c.csv", hobo(ramp(31))),
    ]
    files.insert(1, ("b.csv", hobo(ramp(30, days=500, hours=24))))
    parameters, interview = answered(sheets := sheets_of(files))
    assert [round(temperature) for temperature, _eggs in parameters.nests] == [29, 31]
    assert [(each.topic, *each.quotes) for each in interview.caveats] == [
        ("unread", "“photo.png”"),
        ("unread", "“b”"),
    ]
    assert "the limit is 400" in " ".join(interview.notes)
    check_account(sheets, interview)


def test_a_new_kind_of_table_needs_only_a_form_and_a_row(monkeypatch):
    form = Form(
        {YEAR: "year", "ringed": "ringed", "seen": "seen again"}, [(YEAR, "ringed", "seen")]
    )

    def read(sheets, interview, _model):
        rows = records_in(sheets, interview, form).rows
        return Change({"counts": [(year, seen / ringed) for year, ringed, seen in rows]})

    reader = Reader("rings", ["counts"], lambda sheets, _wanted: 3 * form.fits(sheets), read)
    monkeypatch.setitem(READERS, "rings", reader)
    text = b"Year;Seen again;Ringed;By\n2010/11;10;40;Al\n2011/12;15;30;Bo\nTotal;25;70"
    parameters, interview = answered(sheets := read_sheets(text))
    assert parameters.counts == ((2010, 0.25), (2011, 0.5))
    assert [each.quotes for each in interview.caveats] == [("“By”",)]
    check_account(sheets, interview)
