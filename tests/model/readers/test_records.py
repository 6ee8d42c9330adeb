import datetime
import io

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from model.habitat import Habitat
from model.hunting import Hunting
from model.readers import COUNTS_FORM, SEX_RATIOS_FORM, as_observations, read_records
from model.refusal import InputError

RATIOS, CENSUSES = [[2006, 0.96], [2011, 0.6]], [[2010, 1500, 3000], [2017, 900, 1200]]


def read(content, form):
    data = content.encode() if isinstance(content, str) else content
    p = Hunting() if form is SEX_RATIOS_FORM else Habitat()
    return as_observations(read_records(data, form), p).values["observations"]


@pytest.mark.parametrize(
    "content",
    [
        "year,females per male\n2006,0.96\n2011,0.6",
        "SEX_RATIO\tSite\tYear\n0.96\tEast\t2006\n0.6\tWest\t2011",
        "Censo de 2011\n\nAño;Hembras por macho\n2006;0,96\n;\n2011;0,6\nFuente: guardas".encode(
            "cp1252"
        ),
        "fecha,razón de sexos\n2006-01-01,0.96\n01/01/2011,0.6",
        "2006 0.96\n2011 0.6",
        "0.96,2006\n0.6,2011",
        '"year" "ratio"\n"1" 2006 0.96\n"2" 2011 0.6',
        "year,males,females\n2006,100,96\n2011,50,30",
    ],
)
def test_sex_ratios(content):
    assert read(content, SEX_RATIOS_FORM) == RATIOS


@pytest.mark.parametrize(
    "content",
    [
        "High,year,LOW\n3000,2010,1500\n1200,2017,900\n4200,Total,2400",
        "año;mínimo;máximo\n2.010;1 500;3 000\n2.017;900;1 200",
        'year,females_low,females_high\n2010,"1,500","3,000"\n2017,900.0,"1,200"',
        "Año\tBajo\tAlto\n2010\t1.500\t3.000\n2017\t900,0\t1.200",
    ],
)
def test_counts(content):
    assert read(content, COUNTS_FORM) == CENSUSES


@pytest.mark.parametrize(
    "date",
    [
        "2006-07-15",
        "15/7/2006",
        "7/15/2006",
        "15 de julio de 2006",
        "July 15th, 2006",
        "2006-07-15T10:00:00",
    ],
)
def test_a_date_is_a_year_and_its_part(date):
    assert read(f"date;ratio\n{date};1", SEX_RATIOS_FORM) == [[2006.534, 1]]


def test_dates_in_a_workbook():
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"default_date_format": "dd/mm/yy"}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(3, 1, ["Fecha", "Ratio"])
        sheet.write_row(4, 1, [datetime.date(2006, 7, 15), 1])
    assert read(data.getvalue(), SEX_RATIOS_FORM) == [[2006.534, 1]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("year;low;high\n2010;1.500;3.000", "row 2, column 2, “1.500” is ambiguous"),
        ("year,low,high\n2010,1,500,3,000", "Row 2 has more cells"),
        ("year,low,high\n2010,1,2\n\n2012,-1,2", "row 4, column 2, “-1” is negative"),
        ("year,low,high\n2010,1,2\n1990,1,2", "row 3: the year 1990 is outside"),
        ("year,low,high\n2010,5,2", "row 2: the low count is above"),
        ("year,low,high\n2010,,2", "row 2, column 2 a number is missing"),
        ("year,low,high\n2010,NA,NA", "row 2, column 2 a value is missing"),
        ("year,low,high\nsoon,1,2", "“soon” is not a year"),
        ("date,low,high\n01/02/2010,1,2", "the day or the month"),
        ("when,this,that\n2010,1,2", "could not be told apart"),
        ("year,low,min,high\n2010,1,1,2", "could each be meant"),
    ],
)
def test_refusals_name_the_row(content, message):
    with pytest.raises(InputError, match=message):
        read(content, COUNTS_FORM)


@settings(max_examples=400)
@given(
    st.lists(
        st.sampled_from(
            [
                "year",
                "low",
                "high",
                "2010",
                "3",
                "1/2/2010",
                "may",
                "-",
                ",",
                ",",
                ";",
                "\n",
                '"',
                " ",
            ]
        )
    )
)
def test_any_text_gives_rows_or_a_refusal(pieces):
    try:
        rows = read("".join(pieces), COUNTS_FORM)
    except InputError:
        return
    assert Habitat(observations=rows).observations
