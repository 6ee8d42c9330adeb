"""Matrices in parts, in lists, among workings, and for several years."""

import numpy as np
import pytest

from model.readers import Interview, Unsettled, read_rates, read_sheets
from model.readers._rates.matrices import holds_rates
from model.refusal import InputError
from tests.model.readers.samples import BARE, CSV, MATRIX, NAMED, NAMES, ROWS, UNNAMED, xlsx

U, F, C = "0.1,0\n0.4,0.7\n", "0,1.5\n0,0\n", "0,0\n0,0.2\n"
A = "0.1,1.5\n0.4,0.9\n"
WHOLE, BIRTHS = [[0.1, 1.5], [0.4, 0.9]], [[0, 1.5], [0, 0.2]]
YEARS = [[[0, 2], [0.3, 0.8]], [[0, 1.2], [0.2, 0.6]]]


def sheets(content):
    return read_sheets(content.encode() if isinstance(content, str) else content)


def read(content, **answers):
    interview = Interview({name.replace("_", "-"): answer for name, answer in answers.items()})
    return *read_rates(sheets(content), interview, takes_years=True), interview


def beside(*tables, gap=",,"):
    return "\n".join(map(gap.join, zip(*(table.splitlines() for table in tables), strict=True)))


def named(table, corner=""):
    first, second = table.splitlines()
    return f"{corner},small,big\nsmall,{first}\nbig,{second}\n"


def cells(table):
    return [[float(cell) for cell in line.split(",")] for line in table.splitlines()]


PARTS = {
    "U F C": f"matU\n{U}matF\n{F}matC\n{C}",
    "A F C": f"A\n{A}\nF\n{F}\nC\n{C}",
    "A U": f"matA\n{A}matU\n{U}",
    "A U F, with clones left over": f"matA\n{A}matU\n{U}matF\n{F}",
    "in words": f"Survival and growth\n{named(U)}Fecundity\n{named(F)}Clonal growth\n{named(C)}",
    "in Spanish": f"Supervivencia\n{U}Matriz de fecundidad\n{F}Reproducción clonal\n{C}",
    "in corners": named(U, "U") + named(F, "F") + named(C, "C"),
    "side by side": beside("U,\n" + U, "F,\n" + F, "C,\n" + C),
    "side by side, named": beside(
        *(f"{t},,\n" + named(m) for t, m in zip("UFC", (U, F, C), strict=True))
    ),
    "by headings": "stage,U1,U2,F1,F2,C1,C2\n" + beside("small\nbig", U, F, C, gap=","),
    "sharing names": ",U,,F,,C,\n,small,big,small,big,small,big\n"
    + beside("small\nbig", U, F, C, gap=","),
    "a column of kinds": "matrix,stage,small,big\nU,small,0.1,0\nU,big,0.4,0.7\nF,small,0,1.5\n"
    "F,big,0,0\nC,small,0,0\nC,big,0,0.2",
    "R code": "matU <- rbind(c(.1, 0), c(.4, .7))\nmatF <- rbind(c(0, 1.5), c(0, 0))\n"
    "matC <- rbind(c(0, 0), c(0, .2))",
    "titles over brackets": "matU\n[.1 0 .4 .7]\nmatF\n[0 1.5 0 0]\nmatC\n[0 0 0 .2]",
    "R's prompts": f"> x$matU\n{U}> x$matF\n{F}> x$matC\n{C}",
    "popbio's names": f"Tmat\n{U}Fmat\n{F}Cmat\n{C}",
    "a list with kinds": "from,to,type,rate\nsmall,small,stasis,0.1\nsmall,big,growth,0.4\n"
    "big,big,stasis,0.7\nbig,big,clonal,0.2\nbig,small,fecundity,1.5",
    "a list with columns": "from,to,U,F,C\nsmall,small,0.1,,\nsmall,big,0.4,,\nbig,big,0.7,,0.2\n"
    "big,small,,1.5,",
}


@pytest.mark.parametrize("content", PARTS.values(), ids=PARTS)
def test_parts_make_one_matrix_and_clones_are_births(content):
    kind, values, interview = read(content)
    assert kind == "matrix"
    assert np.array(values["matrix"]) == pytest.approx(np.array(WHOLE))
    assert np.array(values["births"]) == pytest.approx(np.array(BIRTHS))
    assert interview.parts
    assert holds_rates(sheets(content))


def test_parts_on_sheets_of_their_own():
    book = sheets(xlsx(cells(U), cells(F), cells(C)))
    for sheet, name in zip(book, ("matU", "matF", "matC"), strict=True):
        sheet.name = name
    interview = Interview()
    assert read_rates(book, interview, takes_years=True)[1]["births"] == BIRTHS
    assert [part.role for part in interview.parts] == ["Survival", "Births", "Clones"]


def test_clones_that_were_not_measured_are_none():
    assert read(f"matU\n{U}matF\n{F}matC\nNA,NA\nNA,NA")[1]["births"] == cells(F)


def test_unmeasured_clones_as_r_prints_them():
    text = "$matU\n U1 U2 U3\n[1,] 0 0 0\n[2,] .3 .2 0\n[3,] 0 .4 .7\n"
    text += "$matF\n F1 F2 F3\n[1,] 0 1 2\n[2,] 0 0 0\n[3,] 0 0 0\n"
    text += "$matC\n C1 C2 C3\n[1,] NA NA NA\n[2,] NA NA NA\n[3,] NA NA NA\n"
    assert read(text)[1]["matrix"] == [[0, 1, 2], [0.3, 0.2, 0], [0, 0.4, 0.7]]


def test_a_point_between_commas_is_a_decimal_point():
    assert read("0,3.125\n1,0")[1]["matrix"] == [[0, 3.125], [1, 0]]
    for unclear in ("0;3.125\n1;0", '0,"3,125"\n1,0'):
        with pytest.raises(InputError, match="ambiguous"):
            read(unclear)


def test_untitled_parts_are_not_guessed_to_be_years():
    with pytest.raises(Unsettled, match="sum"):
        read(f"{U}\n{F}")
    assert read(f"{U}\n{F}", matrix="sum")[1]["matrix"] == [[0.1, 1.5], [0.4, 0.7]]


PROJECTION = "".join(f"{t},{10 + t},{20 + t},{30.5 + t}\n" for t in range(9))
WORKINGS = {
    "a projection": f"{CSV}\nYear,{','.join(NAMES)}\n{PROJECTION}",
    "a square projection": f"{CSV}\nYear,{','.join(NAMES)}\n0,9,9,9\n1,8,8,8\n2,7,7,7",
    "a projection under no names": f"{BARE}\nt,n1,n2,n3\n{PROJECTION}",
    "a projection without headings": f"{BARE}\n{PROJECTION}",
    "elasticities": f"{CSV}\nElasticities\n{CSV.replace('4.25', '0.1')}",
    "eigenvectors": f"{BARE}\nEigenvectors\n-0.9,0.1,0.2\n0.3,-0.5,0.1\n0.2,0.1,0.1",
    "vectors under": CSV + "Stable stage,0.6,0.3,0.1\nReproductive value,1,3,6\nlambda,1.4",
    "vectors beside": beside(CSV, "w,v\n.6,1\n.3,3\n.1,6"),
    "vectors beside no names": beside("A,,\n" + BARE, "w,v\n.6,1\n.3,3\n.1,6"),
    "a workbook": xlsx([*ROWS, [], ["Sum", 1, 2, 3]], [["t", "N"], *([t, 9] for t in range(9))]),
    "a row of units": CSV.replace("\n", "\n,per year,per year,per year\n", 1),
}


@pytest.mark.parametrize("content", WORKINGS.values(), ids=WORKINGS)
def test_a_matrix_among_workings(content):
    kind, values, _interview = read(content)
    assert (kind, values["matrix"]) == ("matrix", MATRIX)
    assert values["stages"] in (None, NAMES)


SEVERAL = {
    "a column of years": "year,stage,a,b\n2001,a,0,2\n2001,b,.3,.8\n2002,a,0,1.2\n2002,b,.2,.6",
    "years last": "stage,a,b,year\na,0,2,2001\nb,.3,.8,2001\na,0,1.2,2002\nb,.2,.6,2002",
    "one to a row": "year,a11,a21,a12,a22\n2001,0,.3,2,.8\n2002,0,.2,1.2,.6",
    "remarks and a total": "b,a,stage,year,remark\n2,0,a,2001,wet\n.8,.3,b,2001,ok\n"
    "1.2,0,a,2002,ok\n.6,.2,b,2002,dry\nTotal,.5,,,",
    "each year once": "año;etapa;a;b\n2001;a;0;2\n;b;0,3;0,8\n2002;a;0;1,2\n;b;0,2;0,6",
    "no stage names": "year,a,b\n2001,0,2\n2001,.3,.8\n2002,0,1.2\n2002,.2,.6",
    "years as titles": "2001\n0,2\n.3,.8\n2002\n0,1.2\n.2,.6",
    "years over names": "Year,2001\n,a,b\na,0,2\nb,.3,.8\nYear,2002\n,a,b\na,0,1.2\nb,.2,.6",
    "years in corners": "2001,a,b\na,0,2\nb,.3,.8\n2002,a,b\na,0,1.2\nb,.2,.6",
    "side by side": "2001,,,2002,\n0,2,,0,1.2\n.3,.8,,.2,.6",
    "a list": "año,desde,hacia,valor\n2001,a,b,.3\n2001,b,a,2\n2001,b,b,.8\n2002,a,b,.2\n"
    "2002,b,a,1.2\n2002,b,b,.6",
    "a list, years across": "from,to,2001,2002\na,b,.3,.2\nb,a,2,1.2\nb,b,.8,.6",
    "in parts": "U 2001\n0,0\n.3,.8\nU 2002\n0,0\n.2,.6\nF 2001\n0,2\n0,0\nF 2002\n0,1.2\n0,0",
}


@pytest.mark.parametrize("content", SEVERAL.values(), ids=SEVERAL)
def test_several_years_or_one_of_them(content):
    kind, values, _interview = read(content)
    assert (kind, [year["matrix"] for year in values["environments"]]) == ("years", YEARS)
    assert read(content, matrix="2002")[1]["matrix"] == YEARS[1]
    assert holds_rates(sheets(content))
    with pytest.raises(Unsettled, match=r"2001.*2002.*all"):
        read_rates(sheets(content), Interview(), takes_years=False)


def test_sites_are_not_guessed_to_be_years():
    with pytest.raises(Unsettled, match=r"Site A.*Site C"):
        read(f"Site A\n{A}Site C\n{U}")


@pytest.mark.parametrize("keys", [("1,2001", "2,2002"), ("North,2001", "South,2001")])
def test_sites_in_a_column_are_not_guessed_to_be_years(keys):
    rows = "".join(f"{key},a,0,2\n{key},b,.3,.8\n" for key in keys)
    with pytest.raises(Unsettled, match="Which matrix"):
        read("site,year,stage,a,b\n" + rows)


@pytest.mark.parametrize(("heading", "step"), [("class", 1), ("Year", 1), ("day", 1 / 365.25)])
def test_a_square_life_table_whose_ages_go_by_another_name(heading, step):
    kind, values, _interview = read(f"{heading},lx,mx\n0,1,0\n1,.5,1.2\n2,.2,3")
    assert (kind, values["time_step"]) == ("life_table", step)
    assert values["matrix"] == [[0.6, 1.5], [0.4, 0]]


def test_a_stray_control_code_in_a_name():
    values = read(named(A).replace("big", "\x06 18 veins" + " and a stem" * 20))[1]
    assert values["matrix"] == WHOLE


def test_units_are_not_taken_for_names():
    assert read(f"small,big\n1/yr,1/yr\n{A}")[1]["stages"] == ["small", "big"]


def test_a_list_puts_the_young_first_whatever_its_order():
    _kind, values, _interview = read("to,from,value\nadult,adult,.8\nchick,adult,2\nadult,chick,.3")
    assert (values["stages"], values["matrix"]) == (["chick", "adult"], YEARS[0])
    with pytest.raises(Unsettled, match="born into"):
        read("from,to,value\nadult,adult,.8\nadult,calf,.2\ncalf,adult,.7")


@pytest.mark.parametrize(
    ("names", "step"),
    [
        (["0-4", "5-9", "10+"], 5),
        (["0", "2", "4"], 2),
        (["0-6 months", "6-12 months", "> 12 months"], 0.5),
        (["0-1", "1-2", "2-3"], None),
        (["0-4 cm", "5-9 cm", "10-14 cm"], None),
    ],
)
def test_age_classes_give_the_step(names, step):
    text = beside(
        "\n".join(["age", *names]), ",".join(names) + "\n0,1.5,2\n.5,0,0\n0,.4,0", gap=","
    )
    assert read(text)[1].get("time_step") == step
    assert read(text, step="1")[1].get("time_step", 1) == 1


@pytest.mark.parametrize(
    "names",
    [
        ["small", "> 5 cm", "> large"],
        ["plántula", "establecida", "harvestable"],
        ["Seed", "10", "20"],
        ["[0,5)", "[5,10)", "[10,20]"],
        ["a" * 300, "b" * 300, "c"],
    ],
    ids=lambda names: names[1][:9],
)
@pytest.mark.parametrize("separator", [";", "\t"])
def test_stage_names_are_kept(names, separator):
    rows = [
        ["", *names],
        *([name, *map(str, row)] for name, row in zip(names, MATRIX, strict=True)),
    ]
    values = read("\n".join(map(separator.join, rows)))[1]
    assert (values["stages"], values["matrix"]) == (names, MATRIX)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (f"matF\n{F}matC\n{C}", "only births"),
        (f"matU\n{U}matF\n{BARE}", "differ in size"),
        (f"matU\n{U}matF\n0,1.5\n0,0\n0,0", "not square"),
        (f"matU\n{U}matF\nNA,NA\nNA,NA", "missing"),
        (f"matA\n{U}matF\n{F}", "row 1, column 2 .* larger than the whole"),
        (f"2001\n{CSV}2002\n{CSV.rpartition('Adultos')[0]}", "not square"),
        ("from,to,value\na,b,.3\nb,a,2\na,b,.4", "Rows 2 and 4 both"),
        ("from,to,value\na,b,.3\nb,a,\nb,b,.4", "row 3, column 3 a number is missing"),
        ("from,to,value\na,b,NA\nb,a,2\nb,b,.4", "row 2, column 3 a value is missing"),
        ("from,to,value\na,bb,.3\nb,a,2", "No rate leads to the stage “b”"),
        ("age,lx,mx\n0,1,\n1,.5,\n2,.2,", "no births"),
        ("age,mx\n0,0\n1,1.5\n2,2\n3,1", "life table needs"),
        ("lx,mx\n1,0\n.5,2.4", "none of ages"),
        ("stage,survival,growth,fecundity\na,.3,1,0\nb,.5,.2,0\nc,.8,0,4", "none of ages"),
        ("0,1,0\n1,.5,1.2\n2,.2,3", "counts up from 0"),
        ("stage,young,old\n", "only headings"),
    ],
)
def test_refusals_name_the_cause(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    "content", [*NAMED.values(), *UNNAMED.values()], ids=range(len(NAMED) + len(UNNAMED))
)
def test_every_form_of_a_matrix_holds_rates(content):
    assert holds_rates(sheets(content))


@pytest.mark.parametrize(
    "content",
    [
        "year,count\n2001,50\n2002,40",
        "2001,50\n2002,40",
        "2001,0.9\n2002,0.6",
        "year,low,high\n1,50,60\n2,40,45",
        "site,2001,2002\nNorth,0,1\nSouth,1,0",
        "site,year,count\nNorth,2001,5\nNorth,2002,4\nSouth,2001,9\nSouth,2002,8",
        "year,month,count\n2001,3,5\n2001,9,4\n2002,3,9\n2002,9,8",
        "from,to,value\n2001,2002,50\n2002,2003,40",
        "Fecha,Hembras,Machos\n2001-03-01,10,1\n2002-03-01,1,1",
        "id,age,survived,offspring\n1,3,1,2\n2,1,0,0\n3,2,1,1\n4,2,1,0",
        "id,age,survived,offspring\n1,1,1,2\n2,2,0,0\n3,3,1,1",
        "plant,stage,fate,seeds\n1,a,b,0\n2,b,b,4",
        "n,Temp\n1,29.5\n2,30.1",
    ],
)
def test_records_do_not_hold_rates_even_when_square(content):
    assert not holds_rates(sheets(content))


@pytest.mark.parametrize(
    "content",
    [
        "part,stage,a,b,remarks\nU,a,0.1,0,few\nU,b,0.4,0.7,\nF,a,0,1.5,guess\nF,b,0,0,",
        "part,a,b,remarks\nU,0.1,0,few\nU,0.4,0.7,\nF,0,1.5,guess\nF,0,0,",
        "part,stage,juv,ad\nU,small,0.1,0\nU,big,0.4,0.7\nF,small,0,1.5\nF,big,0,0",
    ],
)
def test_stacked_parts_with_remarks_or_other_row_names(content):
    values = read(content)[1]
    assert (values["matrix"], values["births"]) == ([[0.1, 1.5], [0.4, 0.7]], cells(F))


def test_stacked_years_of_stages_named_by_letters():
    table = "year,stage,a,b\n2001,a,0,2\n2001,b,0.3,0.8\n2002,a,0,1.2\n2002,b,0.2,0.6"
    assert [year["matrix"] for year in read(table)[1]["environments"]] == YEARS


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("to,value\nsmall,0.1\nbig,0.4\nsmall,1.5\nbig,0.7", "column headed “from”"),
        ("from,value\nsmall,0.1\nbig,0.4\nsmall,1.5\nbig,0.7", "column headed “to”"),
        ("part,stage,j,ad\nU,s,0.1,0\nU,b,0.4,0.7\nF,z,0,1.5\nF,b,0,0", "name its rows exactly"),
    ],
)
def test_long_tables_are_refused_by_their_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


@pytest.mark.parametrize(
    ("title", "step"),
    [
        ("Time step: 2 years", 2),
        ("Projection interval (months),6", 0.5),
        ("Oak woodland (5-year time step)", 5),
        ("Paso de tiempo: 3 años", 3),
        ("Transitions from 12 plots", None),
        ("Step 2: the matrix", None),
    ],
)
def test_a_step_in_a_title_is_used(title, step):
    assert read(f"{title}\n\n{CSV}")[1].get("time_step") == step


def test_a_first_stage_called_age_0_makes_no_life_table():
    text = "stage,Age 0,Juvenile,Adult\nAge 0,0,0,9\nJuvenile,0.1,0.4,0\nAdult,0,0.2,0.8"
    assert read(text)[1]["matrix"] == [[0, 0, 9], [0.1, 0.4, 0], [0, 0.2, 0.8]]


def test_the_user_can_turn_a_list_of_rates_round():
    text = "from,to,value\n1,2,0.3\n2,1,2\n2,2,0.8"
    assert read(text, **{"column-2": "from"})[1]["matrix"] == [[0, 0.3], [2, 0.8]]
