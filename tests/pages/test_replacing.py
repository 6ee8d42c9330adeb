"""Rule 5: editing keeps, and replacing asks whether it is the same population."""

import re

import pytest

from components import today
from tests.visiting import Refused

COUNTS = [[2018, 120], [2019, 131], [2020, 108]]
HERS = {"population": "Terns", "counts": COUNTS, "unit": "pairs", "threshold": 30}
AT_RISK = HERS | {"matrix": [[0, 2], [0.3, 0.8]], "adult_hunting": 0.05, "years": 20, "runs": 50}
OTHER_COUNTS, OTHER_MATRIX = b"year,count\n2018,7\n2019,9\n", b"0,0,3\n0.4,0,0\n0,0.5,0.7\n"
REPLACING = [
    ("counts", "counts", HERS, OTHER_COUNTS),
    ("risk", "counts", AT_RISK, OTHER_COUNTS),
    ("risk", "editor", AT_RISK, OTHER_MATRIX),
]


def open_question(reply):
    assert "changes" not in reply
    return re.search(r'class="open".*?name="([\w-]+)"', reply["reading"])[1]


def after(visitor, model, values, reply):
    return visitor.answer(model, values, changes=reply["changes"]).scenario["values"]


@pytest.mark.parametrize(("model", "panel", "values", "file"), REPLACING)
def test_the_same_population_keeps_all_else_and_another_nothing(
    visitor, model, panel, values, file
):
    assert open_question(visitor.upload(model, panel, values, files=[file])) == "population"
    same, another = (
        visitor.upload(model, panel, values, files=[file], population=answer)
        for answer in ("same", "another")
    )
    replaced = "counts" if panel == "counts" else "matrix"
    kept, new = (after(visitor, model, values, reply) for reply in (same, another))
    assert {name for name in values if kept.get(name) != values[name]} == {replaced}
    assert [name for name in values if new.get(name) == values[name]] == []
    assert new[replaced] == kept[replaced]
    assert ("another" in same, "another" in another) == (False, True)


def test_a_table_of_sex_ratios_or_nests_asks_too(visitor):
    own = {"nests": [[29, 80], [31, 90]]}
    file = b"name,temperature,eggs\nA,28,100\n"
    assert open_question(visitor.upload("beach", "nests", own, files=[file])) == "population"
    assert "changes" in visitor.upload("beach", "nests", files=[file])


def test_another_site_of_the_same_file_is_another_population(visitor):
    file = b"site,year,count\nNorth,2018,50\nNorth,2019,40\nSouth,2018,700\nSouth,2019,750\n"
    north = {"population": "North", "counts": [[2018, 50], [2019, 40]], "threshold": 30}
    reply = visitor.upload("counts", "counts", north, files=[file], site="South")
    south = {"population": "South", "counts": [[2018, 700], [2019, 750]]}
    assert after(visitor, "counts", north, reply) == south


def test_another_answer_redoes_the_upload_from_where_it_began(visitor):
    file = b"year,pairs,nests\n2021,90,70"
    first = visitor.upload("counts", "counts", HERS, files=[file], count="pairs")
    shown = after(visitor, "counts", HERS, first)
    again = visitor.upload("counts", "counts", shown, files=[file], before=HERS, count="nests")
    assert after(visitor, "counts", shown, again) == HERS | {"counts": [*COUNTS, [2021, 70]]}


@pytest.mark.parametrize(
    "file",
    [b"2021 90", b"2021\t90", b"Year,Pairs\n2021,90", b"2018,120\n2019,131\n2020,108\n2021,90"],
)
def test_this_years_count_is_added_without_a_question(visitor, file):
    reply = visitor.upload("counts", "counts", HERS, files=[file])
    assert after(visitor, "counts", HERS, reply) == HERS | {"counts": [*COUNTS, [2021, 90]]}


def test_several_further_years_or_another_unit_are_asked_about(visitor):
    file = b"2021,90\n2022,80"
    assert open_question(visitor.upload("counts", "counts", HERS, files=[file])) == "further-years"
    added = visitor.upload("counts", "counts", HERS, files=[file], **{"further-years": "add"})
    assert len(added["changes"]["counts"]) == 5
    other_unit = visitor.upload("counts", "counts", HERS, files=[b"Year,Adults\n2021,90"])
    assert open_question(other_unit) == "population"


@pytest.mark.parametrize(
    ("file", "year", "words"), [(b"Mill,2021,90", 2021, ["Mill"]), (b"2019,90", 2019, [])]
)
def test_a_line_of_another_site_or_a_correction_is_asked_about(visitor, file, year, words):
    asked = visitor.upload("counts", "counts", HERS, files=[file])
    assert (open_question(asked), asked["words"]) == ("further-years", words)
    added = visitor.upload("counts", "counts", HERS, files=[file], **{"further-years": "add"})
    assert dict(added["changes"]["counts"]) == dict(COUNTS) | {year: 90}
    assert "changes" in visitor.upload("counts", "counts", HERS, files=[b"Terns,2021,90"])


def test_a_count_from_the_future_is_questioned_however_it_comes(visitor):
    with pytest.raises(Refused, match="Row 4: the year 2107 is still to come"):
        visitor.edit_table("counts", "counts", HERS, rows=[*COUNTS, [2107, 90]])
    next_season = [*COUNTS, [today.this_year() + 1, 90]]
    assert "changes" in visitor.edit_table("counts", "counts", HERS, rows=next_season)
    file = b"2015,9\n2016,8\n2107,7"
    assert open_question(visitor.upload("counts", "counts", files=[file])) == "future"
    skipped = visitor.upload("counts", "counts", files=[file], future="skip")
    assert skipped["changes"]["counts"] == [[2015, 9], [2016, 8]]
    linked = visitor.answer("counts", {"counts": [*COUNTS, [2107, 90]]}).verdict
    assert "dated 2107" in " ".join(linked.assumed)
