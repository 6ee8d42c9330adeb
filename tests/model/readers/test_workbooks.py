"""What a workbook hides or has not calculated, and files past the limits."""

import io
import subprocess

import pytest
import xlsxwriter
import xlwt
from odf import opendocument, table, text

from model.readers import Interview, decode, from_table, read_matrix, read_sheets
from model.refusal import InputError
from tests.model.readers.samples import ROWS, xlsx

COUNTS = [["Year", "Count"], [2010, 50], [2011, 44], [2012, 47]]


def hiding_xlsx(data):
    with xlsxwriter.Workbook(data) as book:
        sheet = book.add_worksheet()
        for i, row in enumerate(COUNTS):
            sheet.write_row(i, 0, row)
        sheet.set_row(2, options={"hidden": True})


def hiding_xls(data):
    sheet = (book := xlwt.Workbook()).add_sheet("A")
    for i, row in enumerate(COUNTS):
        for j, cell in enumerate(row):
            sheet.write(i, j, cell)
    sheet.row(2).hidden = True
    book.save(data)


def hiding_ods(data):
    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="A")
    for i, row in enumerate(COUNTS):
        sheet.addElement(line := table.TableRow(visibility="filter" if i == 2 else "visible"))
        for value in row:
            line.addElement(cell := table.TableCell(valuetype="string"))
            cell.addElement(text.P(text=str(value)))
    book.spreadsheet.addElement(sheet)
    book.write(data)


@pytest.mark.parametrize("write", [hiding_xlsx, hiding_xls, hiding_ods])
def test_a_hidden_row_is_said_and_can_be_left_out(write):
    write(data := io.BytesIO())
    sheets, interview = read_sheets(data.getvalue()), Interview()
    assert len(from_table(sheets, interview)[1].counts) == 3
    assert [(each.topic, *each.quotes) for each in interview.caveats] == [("hidden", "3")]
    without = from_table(sheets, Interview({"hidden-rows": "skip"}))[1]
    assert without.counts == ((2010, 50), (2012, 47))


def test_a_hidden_sheet_is_left_out_unless_she_says():
    with xlsxwriter.Workbook(data := io.BytesIO()) as book:
        for name, rows in (("New", COUNTS), ("Old", COUNTS[:3])):
            sheet = book.add_worksheet(name)
            for i, row in enumerate(rows):
                sheet.write_row(i, 0, row)
        sheet.hide()
    sheets, interview = read_sheets(data.getvalue()), Interview()
    assert len(from_table(sheets, interview)[1].counts) == 3
    assert "Left out as hidden: sheet “Old”." in interview.notes
    assert (
        len(from_table(sheets, Interview({"hidden-sheets": "keep", "table": "Old"}))[1].counts) == 2
    )


def test_a_failed_formula_in_old_excel_is_not_a_zero():
    sheet = (book := xlwt.Workbook()).add_sheet("A")
    for i, j, value in ((0, 0, 0), (1, 0, 0.5), (1, 1, 0.8)):
        sheet.write(i, j, value)
    sheet.row(0).set_cell_error(1, "#DIV/0!")
    book.save(data := io.BytesIO())
    with pytest.raises(InputError, match=r"cell B1.*#DIV/0!"):
        read_matrix(data.getvalue())


def test_a_formula_that_was_never_calculated_is_not_a_zero():
    with pytest.raises(InputError, match=r"formula “=4/2” has no result"):
        read_matrix(xlsx([[0, "=4/2"], [0.5, 0.8]]))


def test_a_result_of_zero_stands_among_other_results():
    with xlsxwriter.Workbook(data := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_formula(0, 0, "=1-1", None, 0)
        sheet.write_formula(0, 1, "=4/2", None, 2)
        sheet.write_row(1, 0, [0.5, 0.8])
    assert read_matrix(data.getvalue()).values["matrix"] == [[0, 2], [0.5, 0.8]]


def _slow(command, **_details):
    raise subprocess.TimeoutExpired(command, 1)


def _killed(command, **_details):
    return subprocess.CompletedProcess(command, -9, b"", b"")


@pytest.mark.parametrize("run", [_slow, _killed])
def test_a_reader_that_is_slow_or_killed_does_not_blame_the_size(run, monkeypatch):
    monkeypatch.setattr(subprocess, "run", run)
    with pytest.raises(InputError, match="was stopped") as refusal:
        read_sheets(xlsx(ROWS))
    assert "large" not in str(refusal.value)


def test_too_many_rows_are_refused_with_the_limit():
    with pytest.raises(InputError, match="limit is 500,000 rows"):
        read_sheets(b"1,2\n" * 500_001)


@pytest.mark.parametrize(
    ("words", "encoding"),
    [
        ("Año;Parejas;Nota\n2010;5;“¡Última!”", "cp1252"),
        ("Год;Численность;Примечание\n2010;5;учёт проводился весной на острове", "cp1251"),
    ],
)
def test_a_few_marks_in_a_row_do_not_make_another_alphabet(words, encoding):
    assert decode(words.encode(encoding))[0] == words


def test_a_comment_on_a_cell_that_is_used_is_quoted():
    with xlsxwriter.Workbook(data := io.BytesIO()) as book:
        book.add_worksheet("About").write_comment("A1", "Not this")
        sheet = book.add_worksheet("Terns")
        for i, row in enumerate(COUNTS):
            sheet.write_row(i, 0, row)
        sheet.write_comment("B3", "North shore only")
        sheet.write_comment("F9", "Nor this")
    from_table(read_sheets(data.getvalue()), interview := Interview())
    assert [(each.quotes, each.is_grave) for each in interview.caveats] == [
        (("2011", "“North shore only”"), True)
    ]
