"""What else a table of counts holds: effort, methods, remarks, totals and slips."""

import pytest

from model.readers import Interview, Unsettled, from_table, read_sheets
from model.refusal import InputError

COUNTS = [80, 92, 99, 112, 118, 131]


def table(headings, *columns):
    rows = zip(range(2015, 2021), *columns, strict=True)
    return "\n".join([f"Year,{headings}", *(",".join(map(str, row)) for row in rows)])


def read(text, **answers):
    interview = Interview({name.replace("_", "-"): value for name, value in answers.items()})
    parameters = from_table(read_sheets(text.encode()), interview, "counts")[1]
    return [count for _year, count in parameters.counts], parameters, interview


def caveats(text, **answers):
    return [(c.topic, *c.quotes, c.is_grave) for c in read(text, **answers)[2].caveats]


@pytest.mark.parametrize(
    "heading", ["Km walked", "Trap nights", "Horas", "Sites visited", "Patrols"]
)
def test_effort_that_varies_is_asked_about(heading):
    text = table(f"Count,{heading}", COUNTS, [8, 23, 33, 56, 59, 131])
    with pytest.raises(Unsettled, match=f"{heading}.*--choose effort="):
        read(text)
    counts, parameters, _interview = read(text, effort=heading)
    assert (counts, parameters.unit) == ([10, 4, 3, 2, 2, 1], "index")
    assert caveats(text, effort="none") == [("effort", f"“{heading}”", True)]


def test_effort_is_summed_before_it_divides():
    text = "site,year,count,km\nA,2010,10,1\nB,2010,10,4\nA,2011,6,1\nB,2011,3,2"
    assert read(text, site="sum", effort="km")[0] == [4, 3]
    assert read("year,A,B,km\n2010,10,10,5\n2011,6,3,3", count="sum", effort="km")[0] == [4, 3]


def test_steady_effort_and_counts_that_are_divided_already_ask_nothing():
    assert caveats(table("Count,Km", COUNTS, [10] * 6)) == []
    assert caveats(table("Count,Km", COUNTS, [10, 11] * 3)) == [("effort", "“Km”", False)]
    assert read(table("Birds per km,Km", COUNTS, [9, 2] * 3))[1].unit == "index"


@pytest.mark.parametrize("heading", ["Method", "Unit", "How"])
def test_a_change_part_way_is_asked_about(heading):
    text = table(f"Count,{heading}", COUNTS, ["pairs"] * 4 + ["adults"] * 2)
    with pytest.raises(Unsettled, match="“pairs”, “adults”"):
        read(text)
    assert read(text, group="adults")[0] == COUNTS[4:]
    assert caveats(text, group="all") == [("change", f"“{heading}”", "“pairs”", "“adults”", True)]


def test_a_method_is_found_where_the_years_run_across():
    text = "Year,2010,2011,2012,2013\nCount,5,6,70,71\nMethod,foot,foot,drone,drone"
    assert read(text, group="drone")[0] == [70, 71]


def test_a_column_of_units_says_what_was_counted():
    assert read(table("Count,Unit", COUNTS, ["Pairs"] * 6))[1].unit == "pairs"


def test_remarks_are_quoted_with_their_years_and_doubts_come_first():
    remarks = ["", "fine day", "", "", "only half the cliff", "fine day"]
    assert caveats(table("Count,Comments", COUNTS, remarks)) == [
        ("remark", "2019", "“only half the cliff”", True),
        ("remark", "2016 and 2020", "“fine day”", False),
    ]


@pytest.mark.parametrize("heading", ["Carcasses", "Cumulative sightings", "Animales muertos"])
def test_what_is_not_of_living_animals_is_said(heading):
    assert caveats(table(heading, COUNTS)) == [("not-living", f"“{heading}”", True)]
    assert read(table(f"East,West,{heading}", COUNTS, [1] * 6, [9] * 6), count="sum")[0][0] == 81


@pytest.mark.parametrize(("place", "slip"), [(2, 990), (0, 8), (5, 1310), (3, 11)])
def test_a_wild_count_is_asked_about(place, slip):
    counts = [*COUNTS[:place], slip, *COUNTS[place + 1 :]]
    with pytest.raises(Unsettled, match=rf": {slip:,} \({2015 + place}\)\."):
        read(table("Count", counts))
    assert read(table("Count", counts), wild="keep")[0] == counts
    assert read(table("Count", counts), wild="skip")[0] == [c for c in counts if c != slip]


@pytest.mark.parametrize("counts", [[3, 1, 9, 1, 2, 2], [900, 880, 870, 90, 85, 80], [40, 400] * 3])
def test_few_animals_a_lasting_crash_and_regular_booms_are_not_wild(counts):
    assert read(table("Count", counts))[0] == counts


EAST, WEST = [50, 47, 44, 41, 35, 33], [20, 25, 21, 28, 22, 29]
BOTH = [a + b for a, b in zip(EAST, WEST, strict=True)]


def in_rows(**sites):
    rows = (f"{name},{2015 + i},{n}" for name in sites for i, n in enumerate(sites[name]))
    return "\n".join(["site,year,count", *rows])


@pytest.mark.parametrize(
    ("text", "question"),
    [
        (table("East,Isle,Shore,West", EAST, COUNTS, BOTH, WEST), "count"),
        (in_rows(Shore=BOTH, East=EAST, Isle=COUNTS, West=WEST), "site"),
    ],
)
def test_a_part_that_is_the_sum_of_others_counts_once(text, question):
    counts, _parameters, interview = read(text, **{question: "sum"})
    assert counts == [a + b for a, b in zip(BOTH, COUNTS, strict=True)]
    assert "“Shore” equals the sum of “East” and “West”" in " ".join(interview.notes)
    assert read(text, subtotal="keep", **{question: "sum"})[0][0] == 2 * BOTH[0] + COUNTS[0]


@pytest.mark.parametrize("choice", ["Total", "sum"])
def test_a_total_that_does_not_add_up_is_named(choice):
    totals, expected = [*BOTH[:5], 92], [("total", "2020", "92", "62", True)]
    wide = caveats(table("East,West,Total", EAST, WEST, totals), count=choice)
    assert [each for each in wide if each[0] == "total"] == expected
    assert caveats(in_rows(East=EAST, West=WEST, Total=totals), site=choice) == expected


def test_sites_are_added_visit_by_visit():
    text = "site,year,visit,n\nA,2010,1,90\nB,2010,1,10\nA,2010,2,10\nB,2010,2,88"
    assert read(text, site="sum", repeats="highest")[0] == [100]


def test_numbering_and_sites_that_were_never_counted_are_not_added():
    assert read(table("Nr,East,West", range(1, 7), EAST, WEST), count="sum")[0] == BOTH
    assert read(in_rows(East=EAST, Bog=["NA"] * 6, West=WEST), site="sum")[0] == BOTH


def test_a_menus_own_answers_give_way_to_names_in_the_file():
    text = in_rows(Sum=EAST, West=WEST, Isle=COUNTS)
    assert read(text, site="sum")[0] == EAST
    assert read(table("sum,East,West", COUNTS, EAST, WEST), count="sum-rows")[0] == BOTH


def test_a_row_that_cannot_be_read_matters_only_in_its_own_series():
    text = in_rows(East=EAST, West=WEST) + "\nWest,soon,4\nWest,2022,1,500"
    counts, _parameters, interview = read(text, site="East")
    assert (counts, "row 14, column 2" in " ".join(interview.notes)) == (EAST, True)
    with pytest.raises(InputError, match="“soon” is not a year"):
        read(text, site="West")


def test_spans_of_years_count_as_their_middle():
    parameters = read("Atlas,Pairs\n1968-72,50\n1988–1991,44\n2007-11,31")[1]
    assert [year for year, _count in parameters.counts] == [1970, 1989.5, 2009]


def test_a_year_written_once_holds_for_the_sites_below_it():
    assert read("Year,Site,N\n2010,A,5\n,B,7\n2011,A,4\n,B,6", site="sum")[0] == [12, 10]


def test_the_user_can_change_a_columns_role():
    text = table("Count,Seen,Rain", COUNTS, EAST, [1, 2] * 3)
    assert read(text, column_3="count")[0] == EAST
    assert read(text, column_2="unused")[0] == EAST
    assert read(text, column_4="effort")[0][:2] == [80, 46]
    assert read(text, column_4="group", group="2")[0] == COUNTS[1::2]


def test_a_long_list_of_choices_can_be_searched():
    text = in_rows(**{f"Reef {i}": [5, 6] for i in range(300)})
    with pytest.raises(Unsettled, match="and 263 more"):
        read(text)
    with pytest.raises(Unsettled, match="are: “Reef 29”, “Reef 290”, “Reef 291”"):
        read(text, site="eef 29")


def test_where_the_years_run_across_the_rest_of_a_row_is_heeded():
    text = "site,lat,units,2010,2011,notes\nA,3.5,pairs,50,44,\nB,4.5,adults,7,9,north half only"
    _counts, parameters, interview = read(text, count="A pairs")
    assert (parameters.unit, interview.caveats) == ("pairs", [])
    assert "“lat”" in " ".join(interview.notes)
    assert [each[0] for each in caveats(text, count="sum")] == ["change", "remark"]


def with_last_year(cell):
    return table("Count", COUNTS).replace("2020", cell)


@pytest.mark.parametrize("remark", ["partial", "to June", "hasta mayo"])
def test_a_remark_beside_a_year_is_quoted(remark):
    text = with_last_year(f"2020 ({remark})")
    assert read(text)[1].counts[-1] == (2020, 131)
    assert caveats(text) == [("remark", "2020", f"“{remark}”", True)]


def test_a_footnote_is_quoted_for_the_counts_that_carry_its_mark():
    text = table("Count", [*COUNTS[:4], "118**", "131*"]) + "\n* By drone\n** In fog\n† Unused"
    assert set(caveats(text)) == {
        ("remark", "2020", "“By drone”", True),
        ("remark", "2019", "“In fog”", False),
    }


def test_a_year_that_alone_is_out_of_order_is_named():
    assert caveats(table("Count", COUNTS).replace("2017", "2007")) == [
        ("order", "2007", "2016", "2018", False)
    ]
    assert caveats("Year,Count\n2015,5\n2011,4\n2018,6\n2012,5\n2016,7") == []


def test_a_zero_with_no_effort_is_no_survey():
    text = table("Count,Km", [80, 92, 0, 112, 118, 131], [10, 10, 0, 10, 10, 10])
    assert read(text)[0] == [80, 92, 112, 118, 131]


def test_seasons_may_have_two_digits_for_each_year():
    counts = read("Season,Count\n98/99,5\n99/00,4\n00/01,6")[1].counts
    assert counts == ((1998, 5), (1999, 4), (2000, 6))


def test_a_density_is_no_sex_ratio():
    sheets = read_sheets(table("Ducks per ha", [1.2, 1.4, 1.1, 0.9, 0.8, 0.7]).encode())
    assert from_table(sheets, Interview())[1].unit == "index"


@pytest.mark.parametrize(
    ("headings", "topic"),
    [("Females killed,Males killed", "not-living"), ("Female hatchlings,Male hatchlings", "young")],
)
def test_a_sex_ratio_of_other_than_living_adults_is_doubted(headings, topic):
    from_table(read_sheets(table(headings, COUNTS, COUNTS[::-1]).encode()), said := Interview())
    assert [(each.topic, each.is_grave) for each in said.caveats] == [(topic, True)]


def test_a_ratio_may_be_two_percentages():
    sheets = read_sheets(b"Year,Females/males\n2010,60/40\n2011,50/50\n2012,20/80")
    observed = from_table(sheets, Interview())[1].observations
    assert [ratio for _year, ratio in observed] == [1.5, 1, 0.25]


def test_a_matrix_titled_as_a_result_is_doubted():
    text = b"Elasticity matrix\n,Young,Adult\nYoung,0,0.2\nAdult,0.2,0.6"
    from_table(read_sheets(text), said := Interview())
    assert [(each.topic, each.is_grave) for each in said.caveats] == [("workings", True)]


@pytest.mark.parametrize(
    ("above", "below", "expected"),
    [
        ("", "Nota: desde 2020 solo el islote norte", [("note", True)]),
        ("", "Note: the area searched grew each year", [("note", True)]),
        ("", "Note: same effort every year", [("note", False)]),
        ("", "South islet dropped after the landslide", [("note", False)]),
        ("Pairs until 2019 and birds afterwards\n", "", [("note", False)]),
        ("Gulls on the north islet\n", "Source: the wardens of the reserve", []),
    ],
)
def test_a_sentence_around_the_table_is_quoted_but_no_title_or_credit(above, below, expected):
    found = caveats(f"{above}{table('Count', COUNTS)}\n{below}")
    assert [(topic, is_grave) for topic, _said, is_grave in found] == expected


def test_the_young_come_first_where_rows_and_columns_differ_in_order():
    text = b",Chick,Adult\nAdult,0.6,0.9\nChick,0,0.3"
    assert from_table(read_sheets(text), Interview())[1].matrix == ((0, 0.3), (0.6, 0.9))


def test_survivors_of_a_life_tables_last_age_are_not_dropped_unsaid():
    from_table(read_sheets(b"Age,px,mx\n0,0.6,0\n1,0.8,1\n2,0.9,1"), said := Interview())
    assert [(each.topic, *each.quotes) for each in said.caveats] == [("last-age", "90%")]
