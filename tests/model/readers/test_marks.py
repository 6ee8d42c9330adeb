"""Records of marked animals, and stage fates, in the forms that people keep them."""

import numpy as np
import pytest

from model.readers import Unsettled
from model.refusal import InputError
from model.scenario import read_file

HISTORIES = (("011", 1), ("101", 1), ("110", 1), ("111", 1))
SEEN = [("A", 0), ("A", 1), ("A", 2), ("B", 0), ("B", 2), ("C", 0), ("C", 1), ("D", 1), ("D", 2)]


def read(text, model=None, **choices):
    return read_file(
        text.encode(), "a.txt", model, {k.replace("_", "-"): v for k, v in choices.items()}
    )


def sightings(heading, row, *more):
    return "\n".join(
        [heading, *(row.format(mark=m, year=2020 + t, next=2021 + t) for m, t in SEEN), *more]
    )


@pytest.mark.parametrize(
    ("text", "first"),
    [
        (sightings("Ring,Year", "{mark},{year}"), 2020),
        (sightings("Fecha;Anillo;Peso", "15/05/{year};{mark};3,5"), 2020),
        (sightings("date,id,observer", "{year}-06-01,{mark},team 2"), 2020),
        (sightings("Tag no\tSeason", "{mark}\t{year}/{next}"), 2020),
        ("ring,2020,2021,2022\nA,1,1,1\nB,1,0,1\nC,1,1,0\nD,0,1,1", 2020),
        ("Band\ty2022\ty2021\ty2020\nA\tx\tx\tx\nB\tx\t\tx\nC\t\tx\tx\nD\tx\tx\t", 2020),
        ("tag,t1,t2,t3\nA,1,1,1\nB,1,0,1\nC,1,1,0\nD,0,1,1", 1),
        ("/* Two\n groups */\n111 1 0;\n/* B7 */ 101 0 1 ;\n110 1 0;\n011 0 1;", 1),
        ("111 1 12.5;\r\n101 1 9.1;\r\n110 1 8;\r\n011 1 7.7;\r\n", 1),
        ("ch,freq,sex\n111,1,F\n101,1,M\n110,1,M\n011,1,F", 1),
    ],
)
def test_every_form_gives_the_same_histories(text, first):
    p = read(text).parameters
    assert (p.histories, p.first_year, p.unsurveyed) == (HISTORIES, first, ())


def test_groups_are_pooled_unless_one_is_chosen_and_a_covariate_counts_nobody():
    summary = "/* Group 1=Males Group 2=Females */\n110 5 3;\n011 2 4;"
    assert read(summary).parameters.histories == (("011", 6), ("110", 8))
    assert read(summary, group="Females").parameters.histories == (("011", 4), ("110", 3))
    assert read("110 1 0 14;\n110 0 1 12;\n011 1 0 9;").parameters.animals == 3


def test_marks_that_differ_by_case_or_spaces_are_named_and_can_be_kept_apart():
    text = sightings("ring,year", "R {mark},{year}", "rC,2022")
    merged = read(text)
    assert merged.parameters.animals == 4
    assert [(c["topic"], c["quotes"]) for c in merged.display["caveats"]] == [
        ("marks", ["“R C” / “rC”"])
    ]
    assert read(text, marks="different").parameters.animals == 5


def test_a_year_with_no_sighting_is_one_in_which_nobody_looked_unless_she_says_so():
    text = sightings("ring,year", "{mark},{year}", "A,2024")
    assert read(text).parameters.unsurveyed == (2023,)
    assert any("2023" in note for note in read(text).warnings)
    assert read(text, looked="yes").parameters.unsurveyed == ()


def test_an_animal_seen_after_its_death_is_named_and_those_rows_are_not_used():
    found = read(
        sightings(
            "ring,date,status",
            "{mark},{year}-05-01,alive",
            "C,2021-06-01,found dead",
            "C,2022-05-01,alive",
        )
    )
    assert found.parameters.histories == HISTORIES
    assert [(c["topic"], c["quotes"]) for c in found.display["caveats"]] == [
        ("after-death", ["“C”"])
    ]


def test_a_winter_is_one_year():
    text = sightings("ring,date", "{mark},{year}-11-20", "A,2021-02-10", "B,2023-01-15")
    assert read(text).parameters.histories == HISTORIES
    assert len(read(text, year_starts="calendar").parameters.years) == 4


def test_the_age_at_marking_is_that_of_the_first_sighting_and_an_unknown_code_is_asked():
    text = "ring,year,age\nA,2021,adult\nA,2020,chick\nB,2020,{}\nB,2021,adult"
    assert read(text.format("Ad")).parameters.histories == (("11", 1), ("11", 1, "young"))
    with pytest.raises(Unsettled, match="“3J”"):
        read(text.format("3J"))
    assert read(text.format("3J"), age_1="young").parameters.histories == (("11", 2, "young"),)


def test_two_species_are_never_pooled_unasked():
    text = sightings("ring,year,species", "{mark},{year},Knot", "Z,2020,Ruff", "Z,2021,Ruff")
    with pytest.raises(Unsettled, match="Knot"):
        read(text)
    assert read(text, species="Knot").parameters.histories == HISTORIES


@pytest.mark.parametrize(
    ("text", "choices"),
    [
        ("Year,At risk,Survived\n2020,3,2\n2021,2,1", {}),
        ("Año;Seguidos;Muertes\n2020;3;1\n2021;2;1", {}),
        (
            "collar,year,fate\nA,2020,alive\nA,2021,alive\nB,2020,alive\nB,2021,dead\nC,2020,dead",
            {"fates": "known"},
        ),
    ],
)
def test_known_fates(text, choices):
    assert read(text, **choices).parameters.fates == ((2020, 3, 2), (2021, 2, 1))


def test_collars_that_fail_count_for_as_long_as_they_worked():
    random, rows = np.random.default_rng(1), ["Collar,Start,End,Fate"]
    for i in range(3000):
        start = np.datetime64("2015-01-01") + random.integers(2000)
        life, battery = 365 * random.exponential([-1 / np.log(0.8), 1.2])
        fate = "hit" if life < battery else "failed"
        rows.append(f"C{i},{start},{start + int(min(life, battery))},{fate}")
    with pytest.raises(Unsettled, match="“hit”"):
        read("\n".join(rows))
    _years, at_risk, survived = np.sum(
        read("\n".join(rows), fate_1="dead").parameters.fates, axis=0
    )
    assert survived / at_risk == pytest.approx(0.8, abs=0.015)


def test_her_own_headings_are_told_by_what_is_under_them():
    text = sightings(
        "When seen,Who,Colour code,What happened",
        "15/05/{year},MK,{mark},seen",
        "20/06/2021,JP,C,found dead",
    )
    with pytest.raises(Unsettled, match="Does “Colour code” hold the animals' marks"):
        read(text, "records")
    with pytest.raises(InputError, match="No column is marked as “Mark”"):
        read(text, "records", are_marks="no")
    found = read(text, "records", fates="sightings", are_marks="yes")
    assert found.parameters.histories == HISTORIES
    assert any("found dead: 1" in note for note in found.warnings)


@pytest.mark.parametrize("date", ["14 May {year}", '"May 14, {year}"', "{year}-05-14 10:30"])
def test_the_spaces_in_a_date_do_not_split_it(date):
    assert read(sightings("Ring,Date", "{mark}," + date)).parameters.histories == HISTORIES


def test_a_remark_on_another_death_is_asked_about_and_the_sighting_kept():
    rows = sightings("Tag,Date,Comments", "{mark},{year}-05-14,").splitlines()
    text = "\n".join([rows[0], rows[1] + "dead pouch young but mother fine", *rows[2:]])
    with pytest.raises(Unsettled, match="dead pouch young"):
        read(text)
    assert read(text, remark_1="alive").parameters.histories == HISTORIES
    died = read(text, remark_1="dead", fates="sightings")
    assert any("Taken for deaths: “dead pouch" in note for note in died.warnings)


def test_collars_under_her_own_headings_are_asked_about_and_read_as_under_the_usual_ones():
    rows = [
        f"C{i},2021-03-{10 + i},2022-0{1 + i}-15,{'alive' if i % 3 else 'dead'}" for i in range(9)
    ]
    own = "\n".join(["Animal,Collar fitted,Last fix,Fate", *rows])
    with pytest.raises(Unsettled, match="from “Collar fitted” to “Last fix”"):
        read(own)
    usual = read("\n".join(["Animal,Start,End,Fate", *rows])).parameters.fates
    assert read(own, followed="followed").parameters.fates == usual != []


def test_a_collar_with_no_fate_is_named():
    found = read("Collar,Start,End,Fate\nA,2020-01-01,2021-12-31,\nB,2020-01-01,2020-12-31,dead")
    assert any("alive at the end date: row 2." in note for note in found.warnings)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("ch,freq\n0110,1\n110,2\n1001,1", "row 3, column 1, “110” is not as long"),
        ("0110 1;\n1001 1;\n1100 1;\n1A01 1;", "row 4, column 1, “1A01” is not a history"),
        ("/* known fate */\n1010 1;\n1100 1;", "only live recaptures"),
        ("ring,2020,2021,2022\nA,1,dead,0\nB,1,0,1", "row 2, column 3, “dead” is neither"),
        ("ring,year\nA,2020\nA,2021\nB,202", "row 4, column 2, “202” is not a year"),
        ("Year,At risk,Survived\n2020,3,4", "more than were at risk"),
        ("Year,At risk,Survived,Died\n2020,9,4,2", "do not add up"),
        ("stage,fate,young\nsmall,dead,0\nsmall,lrage,0", "“lrage” is neither"),
    ],
)
def test_a_bad_table_is_refused_with_its_place(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "id,year,pairs\n1,2020,5\n1,2021,7\n1,2022,6",
        "site,2020,2021,2022\nEast,1,0,1",
    ],
)
def test_counts_are_not_taken_for_marks(text):
    assert read(text).model.name == "counts"


_ROWS = "large,large,3 large,dead,1 small,large,0 small,small,0 Small,dead,0 small,dead,0"
FATES = "".join(f"{{0}}{row}\n" for row in _ROWS.split())


def test_stage_fates_make_a_matrix_whose_young_enter_the_first_stage():
    p = read("stage,fate,offspring\n" + FATES.format("")).parameters
    assert p.stages == ("small", "large")
    assert np.array(p.matrix) == pytest.approx(np.array([[0.25, 2], [0.25, 0.5]]))
    assert p.births == ((0, 2), (0, 0))


def test_stage_fates_by_year_are_observed_years():
    found = read("year,stage,fate,offspring\n" + FATES.format("2020,") + "2021,large,large,5")
    first, second = (each.matrix for each in found.parameters.environments)
    assert (first[0][1], second[0][1], second[1][0]) == (2, 5, 0.25)
    assert any("2021" in note for note in found.warnings)
