"""No file may hold a reader for long, fill the memory or crash it."""

import io
import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from model.links import read_query
from model.readers import COUNTS_FORM, read_matrices, read_records
from model.readers._grids.sheet import MAX_TEXT, tidy
from model.refusal import InputError, OutOfTime, time_limit
from tests.model.readers.awkward import AWKWARD, READERS, SCENARIO, packed
from tests.model.readers.samples import BARE, CSV, MATRIX, ROWS, xlsx


@pytest.mark.skipif(sys.platform != "linux", reason="The caps are Linux's.")
def test_awkward_and_random_files_are_read_or_refused_within_the_caps():
    done = subprocess.run(
        [sys.executable, "-m", "tests.model.readers.awkward"],
        cwd=Path(__file__).parents[3],
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        capture_output=True,
        check=True,
    )
    outcomes = json.loads(done.stdout)
    assert outcomes.keys() > AWKWARD.keys()
    assert {name: said for name, said in outcomes.items() if said not in ("read", "refused")} == {}
    for padding in ("spaces", "commas", "newlines"):
        assert outcomes[f"a matrix, then {padding}"] == "read"


@pytest.mark.parametrize(
    ("reader", "text"),
    [("matrix", "---\n" * 9), ("scenario", SCENARIO), ("link", "effort=0.1")],
)
def test_the_time_limit_reaches_each_reader(reader, text):
    with time_limit(-1), pytest.raises(OutOfTime):
        READERS[reader](text.encode())


def test_a_matrix_is_found_however_far_down():
    (found,) = read_matrices(("\n" * 500_000 + BARE).encode())
    assert found.matrix == MATRIX


def test_a_long_cell_keeps_its_ends_and_is_never_a_number():
    kept = tidy("# " + "a" * 9000 + " n =")
    assert (len(kept), kept[:3], kept[-3:]) == (MAX_TEXT, "# a", "n =")
    with pytest.raises(InputError, match=r"row 3, column 2.* is not a number"):
        read_matrices(CSV.replace("0.35", "1" + "0" * 400).encode())


def test_a_row_of_empty_quotes_is_a_blank_row():
    records = read_records(b'year count\n2010 5\n"" ""\n2011 6', COUNTS_FORM)
    assert (records.rows, records.numbers) == ([(2010, 5), (2011, 6)], [2, 4])


def test_unmatched_brackets_in_r_are_named():
    with pytest.raises(InputError, match=r"brackets .* do not match"):
        read_matrices(b"matrix(" + b"c(]" * 2000 + b")")


def test_a_heading_repeated_without_end_gives_a_short_message():
    with pytest.raises(InputError, match="could each be meant") as refusal:
        read_records(b"year" + b",n" * 500 + b"\n2010" + b",1" * 500, COUNTS_FORM)
    assert len(str(refusal.value)) < 800


def test_a_link_cannot_unpack_without_end():
    value = packed(" " * 4_500_000 + "1")
    assert len(read_query("&".join(f"{key}={value}" for key in "abcd"))) == 4
    with pytest.raises(InputError, match="20 MB"):
        read_query("&".join(f"{key}={value}" for key in "abcde"))


def test_one_long_text_shown_in_many_cells_is_refused():
    with pytest.raises(InputError, match="too large"):
        read_matrices(xlsx([["a" * 30_000] * 30] * 30))


def test_tags_that_never_close_do_not_use_up_a_workbooks_time():
    data = io.BytesIO(xlsx(ROWS))
    with zipfile.ZipFile(data, "a", zipfile.ZIP_DEFLATED) as book:
        book.writestr("unused.xml", '<c r="A1" ' * 50_000)
    (found,) = read_matrices(data.getvalue())
    assert found.matrix == MATRIX
