import io
import zipfile

import numpy as np
import pytest
import xlsxwriter
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st
from odf import opendocument, table, text

from model.matrix import read_matrices, read_matrix
from model.refusal import InputError

MATRIX = [[0, 1.5, 4.25], [0.35, 0.4, 0], [0.0004, 0.3, 0.85]]
NAMES = ["Crías", "Juveniles", "Adultos"]
BARE = "0,1.5,4.25\n0.35,0.4,0\n0.0004,0.3,0.85\n"
CSV = (
    "stage,Crías,Juveniles,Adultos\nCrías,0,1.5,4.25\nJuveniles,0.35,0.4,0\n"
    "Adultos,0.0004,0.3,0.85\n"
)
ROWS = [["", *NAMES], *([name, *row] for name, row in zip(NAMES, MATRIX, strict=True))]

NAMED = {
    "plain": CSV,
    "semicolons": CSV.replace(",", ";").replace(".", ","),
    "declared separator": "sep=;\n" + CSV.replace(",", ";"),
    "tabs and blanks": (
        "\tCrías\tJuveniles\tAdultos\nCrías\t\t1,5\t4,25\nJuveniles\t0,35\t0,4\n"
        "Adultos\t0,0004\t0,3\t0,85"
    ),
    "quoted decimal commas": (
        'x,Crías,Juveniles,Adultos\nCrías,0,"1,5","4,25"\nJuveniles,"0,35","0,4",0\n'
        'Adultos,"4,0E-4","0,3","0,85"'
    ),
    "title and notes": "Annual matrix, 2024\n\n"
    + CSV
    + "\nlambda,1.38\nSource: field notes, page 3\n",
    "empty rows": CSV.replace("\n", "\n,,,\n"),
    "offset": "".join(f",,{line},\n" for line in CSV.splitlines()),
    "totals": "".join(
        f"{line},{total}\n"
        for line, total in zip(CSV.splitlines(), ("Total", 5.75, 0.75, 1.15), strict=True)
    )
    + "Total,0.35,2.2,5.1,7.65",
    "a column of notes": "".join(
        f"{line},{note}\n"
        for line, note in zip(CSV.splitlines(), ("remarks", "eggs", "", "old"), strict=True)
    ),
    "header only": "Crías,Juveniles,Adultos\n" + BARE,
    "row names only": CSV.partition("\n")[2],
    "columns in another order": (
        "x,Adultos,Crías,Juveniles\nCrías,4.25,0,1.5\nJuveniles,0,0.35,0.4\nAdultos,0.85,0.0004,0.3"
    ),
    "markdown": "| | Crías | Juveniles | Adultos |\n|---|---|---|---|\n"
    + "".join(f"| {line.replace(',', ' | ')} |\n" for line in CSV.splitlines()[1:]),
    "write.table": (
        '"Crías" "Juveniles" "Adultos"\n"Crías" 0 1.5 4.25\n"Juveniles" 0.35 0.4 0\n'
        '"Adultos" 4e-04 0.3 0.85'
    ),
    "write.table with tabs": "Crías\tJuveniles\tAdultos\n"
    + CSV.partition("\n")[2].replace(",", "\t"),
    "R print": (
        "> A\n           Crías Juveniles Adultos\nCrías     0.0000       1.5    4.25\n"
        "Juveniles 0.3500       0.4    0.00\nAdultos   0.0004       0.3    0.85\n"
    ),
    "R print, wrapped": (
        "      Crías Juveniles\nCrías 0 1.5\nJuveniles 0.35 0.4\nAdultos 0.0004 0.3\n"
        "      Adultos\nCrías 4.25\nJuveniles 0\nAdultos 0.85\n"
    ),
    "dput": (
        "structure(c(0, 0.35, 4e-04, 1.5, 0.4, 0.3, 4.25, 0,\n0.85), .Dim = c(3L, 3L), "
        '.Dimnames = list(c("Crías", "Juveniles", "Adultos"), NULL))'
    ),
    "dput of a data frame": (
        "structure(list(Crías = c(0, 0.35, 4e-04), Juveniles = c(1.5, 0.4, 0.3), "
        'Adultos = c(4.25, 0, 0.85)), class = "data.frame", row.names = c(NA, -3L))'
    ),
    "rbind": (
        "A <- rbind(Crías = c(0, 1.5, 4.25), Juveniles = c(0.35, 0.4, 0), Adultos = c(4e-4, 0.3, "
        "0.85))"
    ),
    "pandas with an index": ",stage,Crías,Juveniles,Adultos\n"
    + "".join(f"{i},{line}\n" for i, line in enumerate(CSV.splitlines()[1:])),
}
UNNAMED = {
    "bare": BARE,
    "blank zeros": ",1.5,4.25\n0.35,0.4,\n0.0004,0.3,0.85",
    "a title with a year": "Turtles, 2024\n" + BARE,
    "a year alone": "2024\n" + BARE,
    "spaces and decimal commas": BARE.replace(",", " ").replace(".", ","),
    "percentages": "0,150%,425%\n35%,40%,0\n0.04%,30%,85%",
    "numbered both ways": ",1,2,3\n1,0,1.5,4.25\n2,0.35,0.4,0\n3,0.0004,0.3,0.85",
    "ages both ways": "age,0,5,10\n0,0,1.5,4.25\n5,0.35,0.4,0\n10,0.0004,0.3,0.85",
    "numbered columns": "1,2,3\n" + BARE,
    "numbered rows": "1,0,1.5,4.25\n2,0.35,0.4,0\n3,0.0004,0.3,0.85",
    "write.csv": '"","V1","V2","V3"\n"1",0,1.5,4.25\n"2",0.35,0.4,0\n"3",4e-04,0.3,0.85',
    "write.table": '"V1" "V2" "V3"\n"1" 0 1.5 4.25\n"2" 0.35 0.4 0\n"3" 4e-04 0.3 0.85',
    "R print": (
        "       [,1] [,2] [,3]\n[1,] 0.0000  1.5 4.25\n[2,] 0.3500  0.4 0.00\n[3,] 0.0004  0.3 0.85"
    ),
    "R print, wrapped": (
        "     [,1] [,2]\n[1,] 0 1.5\n[2,] 0.35 0.4\n[3,] 0.0004 0.3\n     [,3]\n[1,] 4.25\n"
        "[2,] 0\n[3,] 0.85"
    ),
    "R matrix": (
        "A <- matrix(c(0, 1.5, 4.25, # births\n .35, .4, 0, 4e-4, .3, .85), nrow = 3, byrow = TRUE)"
    ),
    "R matrix by column": "matrix(c(0, .35, 4e-4, 1.5, .4, .3, 4.25, 0, .85), 3, 3)",
    "pandas print": (
        "        0    1     2\n0  0.0000  1.5  4.25\n1  0.3500  0.4  0.00\n2  0.0004  0.3  0.85"
    ),
    "MATLAB": "% turtles\nA = [0, 1.5, 4.25; 0.35 ...\n 0.4 0 % young\n 0.0004, 0.3, 0.85];",
    "MATLAB without brackets": "0 1.5 4.25; 0.35 0.4 0; 0.0004 0.3 0.85",
    "MATLAB display": (
        ">> A\nA =\n\n   1.0e+02 *\n\n  Columns 1 through 2\n\n 0 0.015\n 0.0035 0.004\n"
        " 0.000004 0.003\n\n  Column 3\n\n 0.0425\n 0\n 0.0085\n"
    ),
    "Octave": (
        "# Created by Octave 8\n# name: A\n# type: matrix\n# rows: 3\n# columns: 3\n 0 1.5 4.25\n"
        " 0.35 0.4 0\n 0.0004 0.3 0.85\n"
    ),
    "NumPy repr": repr(np.array(MATRIX)),
    "NumPy print": str(np.array(MATRIX)),
    "NumPy code": f"import numpy as np\nA = np.array({MATRIX}, dtype=float)",
    "savetxt": "\n".join(" ".join(f"{x:.18e}" for x in row) for row in MATRIX),
    "COMADRE": "[0 1.5 4.25 0.35 0.4 0 4e-04 0.3 0.85]",
}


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
        (b"0," * 3_000_000, "5 MB"),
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


def xlsx(*sheets, top=4, left=2):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        for rows in sheets:
            sheet = book.add_worksheet()
            sheet.write(0, 0, "A title")
            for i, row in enumerate(rows):
                for j, cell in enumerate(row):
                    if cell == "#DIV/0!":
                        sheet.write_formula(top + i, left + j, "=1/0", None, cell)
                    else:
                        sheet.write(top + i, left + j, cell)
    return data.getvalue()


def xls(rows):
    book, data = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("A")
    for i, row in enumerate(rows):
        for j, cell in enumerate(row):
            sheet.write(i + 2, j + 1, cell)
    book.save(data)
    return data.getvalue()


def ods(rows, repeated=1):
    book, sheet, data = opendocument.OpenDocumentSpreadsheet(), table.Table(name="A"), io.BytesIO()
    for row in rows:
        line = table.TableRow(numberrowsrepeated=repeated)
        for value in row:
            kind = (
                {"valuetype": "string"}
                if isinstance(value, str)
                else {"valuetype": "float", "value": value}
            )
            cell = table.TableCell(numbercolumnsrepeated=repeated, **kind)
            cell.addElement(text.P(text=str(value)))
            line.addElement(cell)
        sheet.addElement(line)
    book.spreadsheet.addElement(sheet)
    book.write(data)
    return data.getvalue()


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
        archive.writestr("xl/filler.xml", b" " * 60_000_000)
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
