import io
import zipfile

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from model.readers import read_matrices, read_matrix
from model.refusal import InputError
from tests.model.readers.samples import (
    BARE,
    CSV,
    MATRIX,
    NAMED,
    NAMES,
    ROWS,
    UNNAMED,
    ods,
    xls,
    xlsx,
)


def read(content):
    return read_matrix(content.encode() if isinstance(content, str) else content)


@pytest.mark.parametrize(
    ("content", "stages"),
    [
        pytest.param(c, s, id=name)
        for kinds, s in ((NAMED, NAMES), (UNNAMED, None))
        for name, c in kinds.items()
    ],
)
def test_text_as_people_hold_it(content, stages):
    found = read(content).values
    assert np.array(found["matrix"]) == pytest.approx(np.array(MATRIX))
    assert found["stages"] == stages


@pytest.mark.parametrize(
    "encoding",
    ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman", "cp850"],
)
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_encodings(encoding, newline):
    assert read(CSV.replace("\n", newline).encode(encoding)).values["stages"] == NAMES


@pytest.mark.parametrize(
    ("content", "matrix", "stages"),
    [
        ("x,a,b,c\na,,,\nb,0.5,,\nc,,0.4,", [[0, 0, 0], [0.5, 0, 0], [0, 0.4, 0]], list("abc")),
        (",2,3\n,,\n0.2,0.4,", [[0, 2, 3], [0, 0, 0], [0.2, 0.4, 0]], None),
        ("0,1,2\n1,0,0\n0,1,0", [[0, 1, 2], [1, 0, 0], [0, 1, 0]], None),
        ("0,1\n1,0", [[0, 1], [1, 0]], None),
        ("1,2\n0.5,0.5", [[1, 2], [0.5, 0.5]], None),
        ("0.9", [[0.9]], None),
        ("0;1.250,5\n0,125;0,8", [[0, 1250.5], [0.125, 0.8]], None),
        ("0\t1,250\n0.5\t0.8", [[0, 1250], [0.5, 0.8]], None),
        ("0\t1,250\n0,5\t0,8", [[0, 1.25], [0.5, 0.8]], None),
        ("  juv 1 adult\njuv 1 0 2\nadult 0.3 0.8", [[0, 2], [0.3, 0.8]], ["juv 1", "adult"]),
        (
            "  Stage 1 Stage 2\nStage 1 0 2\nStage 2 0.3 0.8",
            [[0, 2], [0.3, 0.8]],
            ["Stage 1", "Stage 2"],
        ),
        ("small young 0 2\nold 0.3 0.8", [[0, 2], [0.3, 0.8]], ["small young", "old"]),
    ],
)
def test_awkward_tables(content, matrix, stages):
    assert read(content).values == {"matrix": matrix, "stages": stages, "births": None}


def test_blanks_are_said_to_be_zero():
    assert "2 blank cells were read as zero." in read(UNNAMED["blank zeros"]).notes


def test_comadres_parts_give_the_births():
    found = read("matA\n0.1,2\n0.5,0.8\n\nmatU\n0.1,0\n0.5,0.8\n\nmatF\n0,2\n0,0").values
    assert (found["matrix"], found["births"]) == ([[0.1, 2], [0.5, 0.8]], [[0, 2], [0, 0]])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            CSV.replace("0.4", "NA"),
            r"row 3, column 3 \(from “Juveniles” to “Juveniles”\) a value is missing",
        ),
        (BARE.replace("0.35", "-0.35"), "row 2, column 1, “-0.35” is negative"),
        (BARE.replace("4.25", "many"), "row 1, column 3, “many” is not a number"),
        (BARE.replace("0.85", "0.8.5"), "row 3, column 3"),
        (BARE.replace("0,1.5", "x,1.5"), "row 1, column 1, “x” is not a number"),
        (BARE.replace("0.85", "1e999"), "row 3, column 3"),
        ("a,b\n0,x\n0.5,0.5", "row 2, column 2, “x” is not a number"),
        ("0,1,2,3\n0.5,0,0,0", "not square: it has 2 × 4"),
        (BARE + "0.1,0.2,0.3", "not square: it has 4 × 3"),
        (CSV.rpartition("Adultos")[0], "not square: it has 2 × 3"),
        (CSV + "Viejos,,,0.1", "not square: it has 4 × 3"),
        (BARE.replace("0.4,0", "0.4"), "row 2 has 2 cells"),
        ("[0 1 2; 0.5 0]", "row 2 has 2 cells"),
        ("[0 1 2 3 4]", "not square"),
        ("0;1,250\n1;0", "“1,250” is ambiguous"),
        ("0,1,2\n1,0.1,3\n2,0.5,0.8", "could be stage numbers"),
        ("c(0, 0.5, 2, 0.8)", "rows cannot be told from columns"),
        ("[[0, 1], [0.5", "never closes"),
        (str(np.eye(50)), "leaves out entries"),
        (BARE + "\n" + BARE, "holds 2 matrices"),
        ("", "empty"),
        ("just some words", "No table of numbers"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "neither text nor a workbook"),
        (b"PK\x03\x04 cut short", "damaged"),
        ("\n".join([",".join(["0.1"] * 201)] * 201), "limit is 200 stages"),
        (b"0," * 10_000_001, "20 MB"),
        (b"0," * 2_000_000, "too large"),
    ],
    ids=lambda value: repr(value[:30]),
)
def test_refusals_name_the_cause(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_two_hundred_stages_are_read():
    matrix = np.random.default_rng(0).random((200, 200))
    assert (
        read("\n".join(",".join(map(repr, row)) for row in matrix.tolist())).values["matrix"]
        == matrix.tolist()
    )


@pytest.mark.parametrize(
    "save", [xlsx, xls, ods, lambda rows: xlsx([["Read me"], ["n", 12]], rows)]
)
def test_workbooks(save):
    assert read(save(ROWS)).values == {"matrix": MATRIX, "stages": NAMES, "births": None}


def test_several_sheets_are_several_years_but_not_one_matrix():
    data = xlsx(ROWS, ROWS)
    assert [each.title for each in read_matrices(data)] == ["Sheet1", "Sheet2"]
    with pytest.raises(InputError, match="2 matrices"):
        read(data)


def test_a_failed_formula_is_not_a_blank():
    with pytest.raises(InputError, match=r"cell D5.*#DIV/0!"):
        read(xlsx([[0, "#DIV/0!"], [0.5, 0.8]]))


def padded(data):
    copy = io.BytesIO(data)
    with zipfile.ZipFile(copy, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/filler.xml", b" " * 110_000_000)
    return copy.getvalue()


@pytest.mark.parametrize(
    "make",
    [
        lambda: padded(xlsx(ROWS)),
        lambda: xlsx([[1]], top=1_000_000, left=16_000),
        lambda: ods([[1.0]], 9000),
    ],
    ids=["unpacks", "a far cell", "repeated cells"],
)
def test_a_small_workbook_that_becomes_huge_is_refused(make):
    with pytest.raises(InputError, match="too large"):
        read(make())


PIECES = st.sampled_from(
    [
        *"0123456789.,; \t\n\"'[]()=-#%|e",
        "NA",
        "c(",
        "matrix(",
        "structure(",
        "dim",
        "x",
        "...",
        "list(",
    ]
)
DAMAGED = st.builds(
    lambda text, at, piece, cut: (
        text[: at % len(text)] + piece + text[at % len(text) + cut :]
    ).encode(),
    st.sampled_from([*NAMED.values(), *UNNAMED.values()]),
    st.integers(0, 999),
    PIECES,
    st.integers(0, 12),
)


@settings(max_examples=1500)
@given(
    st.binary()
    | st.lists(PIECES, max_size=40).map(lambda pieces: "".join(pieces).encode())
    | DAMAGED
)
def test_any_bytes_give_a_matrix_or_a_named_refusal(data):
    try:
        matrix = np.array(read(data).values["matrix"])
    except InputError as error:
        message = str(error)
    else:
        message = ""
        assert matrix.shape == (len(matrix),) * 2
        assert (np.isfinite(matrix) & (matrix >= 0)).all()
    assert not message or message.endswith((".", "?"))
