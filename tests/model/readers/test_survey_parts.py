"""Tables that divide a population into sites or sexes, perhaps with a total of their own."""

import pytest

from model.readers import (
    Elsewhere,
    Interview,
    Unsettled,
    from_table,
    read_counts,
    read_sex_ratios,
    read_sheets,
)
from model.readers._surveys.kinds import kind_of_records
from model.refusal import InputError

VALLEYS = "year,East,West,Total\n2004,5,70,75\n2005,6,n/a,6\n2006,7,90,97\n2007,,,0"
SEXES = "Year,Females,Males,Kids,Total\n2015,130,100,46,276\n2016,135,90,50,275"


def read(reader, text, **answers):
    interview = Interview(answers)
    return reader(read_sheets(text.encode()), interview), interview


@pytest.mark.parametrize(
    ("text", "question"),
    [
        (VALLEYS, "count"),
        ("year,East,West,Total,Shot\n2004,5,70,75,\n2005,6,,6,2\n2006,7,90,97,3", "count"),
        ("site,2004,2005,2006\nEast,5,6,7\nWest,70,-,90\nTotal,75,6,97", "count"),
        (
            "site,year,n\nEast,2004,5\nEast,2005,6\nEast,2006,7\nWest,2004,70\nWest,2006,90\n"
            "Total,2004,75\nTotal,2005,6\nTotal,2006,97",
            "site",
        ),
    ],
)
def test_a_total_that_lacks_a_site_is_left_out(text, question):
    found, interview = read(read_counts, text, **{question: "Total"})
    assert (found.years, found.counts) == ((2004, 2006), (75, 97))
    assert "because not all were counted: 2005" in " ".join(interview.notes)
    found, interview = read(read_counts, text, partial="keep", **{question: "Total"})
    assert found.counts[:3] == (75, 6, 97)
    assert "may look like declines: 2005" in " ".join(interview.notes)


@pytest.mark.parametrize(
    "text",
    [
        "year,East,West,Total\n2004,5,70,75\n2005,6,,80\n2006,7,90,97",
        "year,F,M,Unknown,Total\n2004,5,69,1,75\n2005,6,74,,80\n2006,7,88,2,97",
        "year,Shot,Ringed,Total\n2004,5,7,75\n2005,6,,80\n2006,7,9,97",
    ],
)
def test_a_whole_total_is_kept_despite_a_gap_beside_it(text):
    assert read(read_counts, text, count="Total")[0].counts == (75, 80, 97)


def test_totals_that_are_all_partial_are_asked_about():
    with pytest.raises(Unsettled, match="partial="):
        read(read_counts, "year,East,West,Total\n2004,5,,5\n2005,,6,6", count="Total")


@pytest.mark.parametrize(
    ("text", "answers"),
    [
        (SEXES, {"count": "Females"}),
        ("year,sex,n\n2015,F,130\n2015,M,100\n2016,F,135\n2016,M,90", {"group": "F"}),
        ("Year,F,M,Unknown\n2015,c. 130,100,\n2016,135*,90,2", {"count": "F"}),
    ],
)
def test_numbers_of_each_sex_are_both_counts_and_ratios(text, answers):
    sheets = read_sheets(text.encode())
    habitat = from_table(sheets, Interview(answers), "habitat")[1]
    assert habitat.observations == ((2015, 130, 130), (2016, 135, 135))
    for name in ("hunting", None):
        assert from_table(sheets, Interview(), name)[1].observations == ((2015, 1.3), (2016, 1.5))


@pytest.mark.parametrize("text", ["year,F:M\n2015,2", "year,females,males\n2015,0.6,0.4"])
def test_ratios_and_shares_are_not_counts(text):
    sheets = read_sheets(text.encode())
    assert kind_of_records(sheets, "counts") == "sex_ratios"
    with pytest.raises(InputError, match=r"which another model takes\. Use --model hunting"):
        from_table(sheets, Interview(), "habitat")


def test_only_what_could_be_a_ratio_is_offered_as_one():
    def offered(text):
        questions = read(read_sex_ratios, text)[1].questions
        return [list(each.options) for each in questions if each.name == "ratio"]

    assert offered(SEXES) == []
    assert offered("year,F:M,Kids,Total\n2015,2,46,276") == [["F:M", "each-sex"]]
    assert offered("year,F,M,Total,SR\n2015,3,2,5,1.5") == [["SR", "each-sex"]]


def test_a_table_for_another_page_says_so():
    expected = "This table holds matrices for several years, which another page takes."
    assert str(Elsewhere("years")) == expected
