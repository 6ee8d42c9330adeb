"""Tables of counts and sex ratios, in the shapes in which they are kept."""

import datetime
import io
from contextlib import suppress

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from model.habitat import Habitat
from model.hunting import Hunting
from model.readers import (
    Interview,
    Unsettled,
    kind_of,
    observed,
    read_counts,
    read_sex_ratios,
    read_sheets,
)
from model.readers._surveys.kinds import kind_of_records
from model.refusal import InputError
from model.scenario import read_file

SERIES = [(2004, 50), (2009, 0), (2011, 31)]
SITES = "site,year,count\nEast,2004,5\nEast,2005,6\nEast,2006,7\n"
SITES += "West,2004,70\nWest,2005,NA\nWest,2006,90"


def sheets(text):
    return read_sheets(text.encode() if isinstance(text, str) else text)


def table(text, bounds=True, **answers):
    return read_counts(sheets(text), Interview(answers), bounds=bounds)


def counts(text, **answers):
    found = table(text, **answers)
    return list(zip(found.years, found.counts, strict=True))


def ratios(text, **answers):
    found = read_sex_ratios(sheets(text), Interview(answers))
    return list(zip(found.years, found.females_per_male, strict=True))


@pytest.mark.parametrize(
    "text",
    [
        "year,voles\n2004,50\n2009,0\n2011,31",
        "Year,Estimate,SE,n\n2004,50,4,12\n2009,0,0,11\n2011,31,3,14",
        "year,count,min_temp,max_temp\n2004,50,11,29\n2009,0,12,30\n2011,31,9,28",
        "year,count,min,max\n2004,50,11,29\n2009,0,12,30\n2011,31,9,28",
        "Censo 2011\n\nTemporada;Parejas\n2004/05;50\n2009/10;0\n2011/12;31\nTotal;81\nFuente: X",
        "season,count\n2004-05,50\n2009-10,0\n2011-12,31",
        "season,count\nWinter 2004–2005,50\nWinter 2009–2010,0\nWinter 2011–2012,31",
        "year,count\n2011*,31\n2010,not surveyed\n2009,0\n2008,\n2007,-\n2006,s/d\n2004,50",
        "year,count\n(yr),(individuals)\n2004,50\n2009,0\n2011,31",
        "year,count\n2004,50\nNew observer from here on\n2009,0\nyear,count\n2011,31\n,81",
        "Exported,2024-03-01\nPlot,14\nyear,count\n2004,50\n2009,0\n2011,31\nMean per year,27",
        "id,species,X2004,X2005,X2009,X2011\n7,Vole,50,NULL,0,31",
        "Year,2004,2009,2011,Total\nCount,50,0,31,81\nSE,3,0,2,",
        "2004,2009,2011\n50,0,31",
        "year,count,n\n2004,c. 50,3\n2009,0,4\n2010,n/c,0\n2011,31*,2\nMean 2004-2005,27,3",
        "year,count,notes\n2004,50,\n2009,0,\n2010,0,not surveyed (fog)\n2011,31,",
        "year,count,surveyed\n2004,50,yes\n2009,0,yes\n2010,0,no\n2011,31,yes",
        "year,count,time\n2004,50,10:30\n2009,0,11:15\n2011,31,10:45",
        "year,females,transect (m)\n2004,50,900\n2009,0,900\n2011,31,800",
        "2004 50\n2009 0\n2011 31",
        '"year" "n"\n"1" 2004 50\n"2" 2009 0\n"3" 2011 31',
        ",year,voles\n0,2004,50\n1,2009,0\n2,2011,31",
        "site,year,observer,count,notes\nA,2004,Al,50,wet\nA,2009,Bo,0,\nA,2011,Al,31,dry",
    ],
)
def test_a_clear_table_of_counts_needs_no_answer(text):
    assert kind_of_records(sheets(text)) == "counts"
    assert counts(text) == SERIES
    assert table(text).low is None


def test_counts_that_look_like_years_are_counts():
    assert counts("year,count\n2004,2010\n2005,2020") == [(2004, 2010), (2005, 2020)]
    assert counts("site,2004,2005\nA,2010,2020") == [(2004, 2010), (2005, 2020)]
    assert table("year,low,high\n2004,2010,2020\n2005,2011,2030").high == (2020, 2030)


@pytest.mark.parametrize(
    ("text", "question"),
    [
        (SITES, "site"),
        (SITES + "\nTotal,2004,75\nTotal,2006,97", "site"),
        (SITES.replace("site", "wood"), "group"),
        ("site,year,n\nEast,2004,5\n,2005,6\n,2006,7\nWest,2004,70\n,2006,90", "site"),
        ("year,East,West,Total\n2004,5,70,75\n2005,6,,6\n2006,7,90,97", "count"),
        ("site,2004,2005,2006\nEast,5,6,7\nWest,70,-,90\nTotal,75,6,97", "count"),
    ],
)
def test_sites_are_chosen_or_added_over_the_years_when_all_were_counted(text, question):
    with pytest.raises(Unsettled, match=f"East.*West.*{question}="):
        counts(text)
    assert counts(text, **{question: "West"}) == [(2004, 70), (2006, 90)]
    assert table(text, **{question: "West"}).name == "West"
    assert counts(text, **{question: "sum"}) == [(2004, 75), (2006, 97)]


@pytest.mark.parametrize(
    ("text", "answers", "expected"),
    [
        ("year,count\n2004,4\n2004,8", {"repeats": "highest"}, [(2004, 8)]),
        ("year,month,count\n2004,3,4\n2004,5,8", {"repeats": "mean"}, [(2004, 6)]),
        ("site,year,count\nA,2004,4\nB,2005,8", {"site": "B"}, [(2005, 8)]),
        ("site,year,count\n1,2004,4\n2,2004,8", {"site": "2"}, [(2004, 8)]),
        ("year;count\n2004;1.500", {"mark": "thousands"}, [(2004, 1500)]),
        ("date,count\n01/07/2005,4", {"first": "day"}, [(2005.496, 4)]),
        ("year,count\n2004,4\n2005,none", {"none": "zero"}, [(2004, 4), (2005, 0)]),
        ("year,count\n2004,4\n2005,none", {"none": "missing"}, [(2004, 4)]),
        ("year,nests,egg count\n2004,4,300", {"count": "nests"}, [(2004, 4)]),
        ("year,A,B\n2004,4,c. 8", {"count": "B"}, [(2004, 8)]),
        ("Pairs in thousands\nyear,pairs\n2004,4", {"units": "thousands"}, [(2004, 4000)]),
        ("year,Lower Lake,Upper Lake\n2004,4,8", {"count": "Upper Lake"}, [(2004, 8)]),
        ("A\nyear,n\n2004,4\n\nB\nyear,n\n2004,8", {"table": "B"}, [(2004, 8)]),
        ("year,n\nA\n2004,4\nB\n2004,8", {"table": "B"}, [(2004, 8)]),
        ("year,n\nA\n2004,4\nB\n2005,8", {"site": "B"}, [(2005, 8)]),
        ("year,n\nA\n2004,4\nB\n2005,8", {"site": "all"}, [(2004, 4), (2005, 8)]),
        ("East Wood\nyear,n\n2004,4\n\nB,\n2005,8", {"site": "East Wood"}, [(2004, 4)]),
    ],
)
def test_what_is_unclear_is_asked(text, answers, expected):
    with pytest.raises(Unsettled, match=f"{next(iter(answers))}="):
        counts(text)
    assert counts(text, **answers) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("date,count\n38718,4\n39083,5", [(2006, 4), (2007, 5)]),
        ("date,count\n2011-12,4\n2012-01,5\n2013-01,6", [(2011.915, 4), (2012, 5), (2013, 6)]),
        ('year,count\n2004,"1,500"\n2005,900', [(2004, 1500), (2005, 900)]),
        ("year,count (thousands)\n2004,1.5", [(2004, 1500)]),
        ("año,población (millones)\n2004,1.5", [(2004, 1_500_000)]),
        ("year,count\n1,40\n2,50", [(1, 40), (2, 50)]),
    ],
)
def test_dates_and_numbers(text, expected):
    assert counts(text) == expected


def test_a_workbook_is_searched_for_the_sheet_of_the_right_kind():
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"default_date_format": "dd/mm/yy"}) as book:
        for name, heading, value in (("Sexes", "F:M", 1.5), ("Census", "Nests", 40)):
            sheet = book.add_worksheet(name)
            sheet.write_row(2, 1, ["Date", heading])
            sheet.write_row(3, 1, [datetime.date(2006, 1, 1), value])
    found = table(data.getvalue())
    assert (found.counts, found.rows, found.counted) == ((40,), (4,), "pairs")
    assert ratios(data.getvalue()) == [(2006, 1.5)]


def test_a_cell_may_hold_a_range():
    text = "year,count,n\n2010,4-9,3\n2011,7 (5–12),3\n2012,8,2"
    found = table(text)
    assert (found.low, found.high) == ((4, 5, 8), (9, 12, 8))
    assert read_counts(sheets(text), Interview()).counts == (6, 7, 8)


def test_a_table_of_both_kinds_is_of_the_kind_that_is_wanted():
    both = sheets("year,population estimate,F:M\n2010,400,2")
    assert [kind_of_records(both, kind) for kind in ("counts", None)] == ["counts", "sex_ratios"]


def test_colonies_with_gaps_are_counts_although_a_part_of_the_table_is_square():
    text = b"Year,A,B,C\n1988,NA,NA,NA\n1989,NA,NA,NA\n1990,NA,NA,NA\n1991,40,NA,3\n"
    text += b"1992,41,8,2\n1993,42,9,1\n1994,NA,9,1"
    with pytest.raises(Unsettled, match="“A”, “B”, “C”, “sum”"):
        read_file(text, "colonies.csv")
    summed = read_file(text, "colonies.csv", choices={"count": "sum"})
    assert summed.parameters.counts == ((1992, 51), (1993, 52))


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(st.tuples(*[st.sampled_from(["NA", "", "-", "0", "1", "37"])] * 4), max_size=7))
def test_no_pattern_of_gaps_makes_counts_a_matrix(rows):
    lines = [f"{2001 + i},{','.join(row)}" for i, row in enumerate(rows)]
    text = "\n".join(["Year,A,B,C,D", "2000,5,6,7,8", *lines])
    assert kind_of(sheets(text), Interview()) == "counts"


def test_records_of_individuals_are_named():
    with pytest.raises(InputError, match="records of individuals"):
        read_file(b"Date,Sex,Age,Place\n2020-01-02,F,3,A\n2020-01-03,M,2,B", "seen.csv")


def test_one_end_of_a_range_is_not_silently_the_count():
    (note, *_rest) = read_file(b"year,low\n2010,4\n2011,5", "low.csv").warnings
    assert note == "The numbers under “low” were taken as the counts, without a range."


def test_low_and_high_estimates():
    text = "est,lower 95% CI,upper 95% CI,yrs,yr_idx\n30,20,45,2011,1\n28,NA,NA,2012,2"
    found = table(text)
    assert (found.counts, found.low, found.high) == ((30, 28), (20, 28), (45, 28))
    assert table(text, bounds=False).low is None
    assert table("año,mínimo,máximo\n2011,4,9", bounds=False).counts == (6,)
    assert table("year,low,high\n2011,0,9", bounds=False).counts == (4.5,)


@pytest.mark.parametrize(
    "text",
    [
        "year,females per male\n2011,4\n2014,1.5",
        "Year Females per male\n2011 4\n2014 1.5",
        "Year,Buck:doe ratio\n2011,1:4\n2014,2:3",
        "Año;Hembras:machos\n2011;4:1\n2014;1,5:1",
        "year,M/F\n2011,0.25\n2014,0.666666667",
        "year,bucks per 100 does,fawns per 100 does\n2011,25,60\n2014,66.6666667,55",
        "year,% female,n\n2011,80,31\n2014,60,45",
        "year,females\n2011,80%\n2014,60%",
        "año,proporción de machos\n2011,0.2\n2012,NA\n2014,0.4",
        "year,♂,♀,unknown,ratio\n2011,10,40,3,0.25\n2014,20,30,1,0.67",
        "year,sex,count\n2011,F,40\n2011,M,10\n2011,?,3\n2012,F,9\n2014,M,20\n2014,F,30",
        ",2011,2014\nBulls,10,20\nCows,40,30",
    ],
)
def test_a_clear_table_of_sex_ratios_needs_no_answer(text):
    assert kind_of_records(sheets(text)) == "sex_ratios"
    assert ratios(text) == [(2011, pytest.approx(4)), (2014, pytest.approx(1.5))]


@pytest.mark.parametrize(
    ("text", "direction"),
    [
        ("year,sex ratio\n2011,0.25", "males-per-female"),
        ("year,ratio\n2011,4:1", "females-per-male"),
        ("year,buck:doe\n2011,25", "males-per-100-females"),
        ("year,% females breeding\n2011,80", "percent-female"),
        ("2011,0.8", "share-female"),
    ],
)
def test_a_ratio_that_could_run_either_way_is_asked_about(text, direction):
    with pytest.raises(Unsettled, match="direction="):
        ratios(text)
    assert ratios(text, direction=direction) == [(2011, 4)]


def test_the_sexes_of_several_sites_are_added_before_they_are_divided():
    assert ratios("site,year,males,females\nA,2011,1,9\nB,2011,9,11", site="sum") == [(2011, 2)]


@pytest.mark.parametrize(
    ("read", "text", "cause"),
    [
        (counts, "year,count", "headings but no rows"),
        (counts, "year,count\n2004,NA", "no numbers"),
        (counts, "Year;Count\nyr;individuals", "headings but no rows"),
        (counts, "year,count\n2004,5\n2005,many", "row 3, column 2, “many” is not a number"),
        (counts, "year,count,n\n2004,>50,3\n2005,60+,4", "row 2, column 2, “>50” is not a number"),
        (counts, "year,count\n2004,\n2005,", "years but no numbers"),
        (counts, "year,count\n2004,5\n2005,#REF!", "row 3, column 2 .*“#REF!”"),
        (ratios, "year,F:M\n2004,2\n2005,Inf", "row 3, column 2 .*“Inf”"),
        (counts, "year,count\n2004,150-120", "low count is above"),
        (counts, "year,count,notes\n2004,5,\n2005 part,4,min", "“2005 part” is not a year"),
        (counts, "season,count\n98/97,5\n99/00,4", "“98/97” is not a year"),
        (counts, "year,count\n2004,5\n2005,-4", "negative"),
        (counts, "year,count\n2004,5\n205,4\n2006,3", "“205” is not a year"),
        (counts, "year,count\n2004,5\n20055,4\n2006,3", "“20055” is not a year"),
        (counts, "year,count\n98,5\n99,4\n00,3", "“98” is not a year"),
        (counts, "year,count\n2004,5\n,4\n2006,3", "row 3, column 1 the year is missing"),
        (counts, "year,count\n2004,1,500", "Row 2 has more cells"),
        (counts, "year A B\n2004 1 5\n2005 7", "Row 3 has fewer cells"),
        (counts, "year,low,high\n2004,9,5", "low count is above"),
        (counts, "year,rainfall\n2004,900", "only numbers are under “rainfall”"),
        (ratios, "year,males,females\n2004,0,5", "row 2: without males"),
        (ratios, "year,% female\n2004,120", "more than the whole"),
    ],
)
def test_a_refusal_names_its_cause(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        (",young,adult\nyoung,0,2000\nadult,0.3,0.8", None),
        (",yr 1,yr 2\nyr 1,0,2\nyr 2,0.3,0.8", None),
        ("year 1,year 2\n0,2\n0.3,0.8", None),
        ("age (years),alive,births\n0,100,0\n1,50,2", None),
        ("x,lx,mx\n0,1,0\n1,0.5,2", None),
        ("year,stage,a,b\n2001,a,0,2\n2001,b,0.3,0.8\n2002,a,0,1\n2002,b,0.2,0.7", None),
        ("year,from,to,value\n2001,a,b,0.3\n2001,b,a,2", None),
        ("2001\n0,2\n0.3,0.8\n2002\n0,1\n0.2,0.7", None),
        ("tag,sex,mass,date\nA1,F,3.2,2020-03-01\nA2,M,4.1,2020-03-01", "individuals"),
        ("Date Time,Temp °C\n06/03/25 09:00:00,28.1\n06/03/25 12:00:00,29.0", "readings"),
        ("year,females per male", "sex_ratios"),
    ],
)
def test_other_kinds(text, kind):
    assert kind_of_records(sheets(text)) == kind


def test_the_period_is_widened_to_cover_the_observations():
    change = observed(table("year,count\n1987,5\n2061,4"), Habitat())
    assert change.values == {
        "observations": [[1987, 5, 5], [2061, 4, 4]],
        "start_year": 1987,
        "years": 74,
    }
    assert "from 1987 to 2061" in " ".join(change.notes)
    inside = read_sex_ratios(sheets("year,F:M\n2011,2"), Interview())
    assert observed(inside, Hunting()).values == {"observations": [[2011, 2]]}
    with pytest.raises(InputError, match="row 2: the year 1 is outside"):
        observed(table("year,count\n1,5"), Habitat())


PIECES = "year low high site sex F M count ratio total 2010 2011 2011-12 3 0 1:2 1/2/2010 NA 5%"


@settings(max_examples=400, derandomize=True, deadline=None)
@given(
    st.lists(st.lists(st.sampled_from(["", *PIECES.split()]), max_size=4), max_size=6), st.data()
)
def test_any_table_and_any_answers_give_a_series_or_a_refusal(rows, data):
    for read in (lambda *given: read_counts(*given, bounds=True), read_sex_ratios):
        answers = {}
        with suppress(InputError):
            found = sheets("\n".join(map(",".join, rows)))
            kind_of_records(found)
            for _attempt in range(9):
                interview = Interview(answers)
                with suppress(Unsettled):
                    series = read(found, interview)
                    assert list(series.years) == sorted(series.years) != []
                    break
                asked = interview.questions[-1]
                answers[asked.name] = data.draw(st.sampled_from(list(asked.options)))
