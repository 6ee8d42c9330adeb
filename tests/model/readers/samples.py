"""One matrix, in the many forms in which people hold it."""

import io

import numpy as np
import xlsxwriter
import xlwt
from odf import opendocument, table, text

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
    "names on the right": (
        "Adultos,Juveniles,Crías,stage\n4.25,1.5,0,Crías\n0,0.4,0.35,Juveniles\n"
        "0.85,0.3,0.0004,Adultos"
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
