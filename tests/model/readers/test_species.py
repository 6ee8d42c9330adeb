"""Tables of many species, and of colonies with gaps."""

import pytest

from model.readers import Interview, Unsettled, from_table, read_sheets
from model.refusal import InputError
from tests.model.readers.test_account import check_account

HARE, VOLE = [(2019, 50), (2020, 44), (2021, 47)], [(2019, 7), (2021, 9)]
_LINES = "Hare,2019,50\nVole,2019,7\nHare,2020,44\nHare,2021,47\nVole,2021,9"
LAYOUTS = {
    "wide": "Year,Hare,Vole\n2019,50,7\n2020,44,\n2021,47,9",
    "with a total": "Year,Hare,Vole,Total\n2019,50,7,57\n2020,44,NA,44\n2021,47,9,56",
    "across": "Species,2019,2020,2021\nHare,50,44,47\nVole,7,,9",
    "across, with Latin": "Name,Latin,2019,2020,2021\nHare,Lepus,50,44,47\nVole,Microtus,7,,9",
    "long": f"Species,Year,Count\n{_LINES}",
    "long, under any heading": f"Mammal,Year,N\n{_LINES}",
}


def read(text, model="status", **answers):
    sheets, interview = read_sheets(text.encode()), Interview(answers)
    p = from_table(sheets, interview, model)[1]
    check_account(sheets, interview)
    return p, interview


def by_name(series):
    return {each.name: list(each.counts) for each in series}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_species(layout):
    assert by_name(read(LAYOUTS[layout])[0].species) == {"Hare": HARE, "Vole": VOLE}


@pytest.mark.parametrize(
    "text",
    [
        "Year,Hare,Vole\n2022,5,3",
        "Species,2022\nHare,5\nVole,3",
        "Animal,Year,N\nHare,2022,5\nVole,2022,3",
    ],
)
def test_one_years_counts_are_a_table_too(text):
    assert by_name(read(text)[0].species) == {"Hare": [(2022, 5)], "Vole": [(2022, 3)]}


def test_a_name_may_hold_a_word_for_the_weather_and_the_weather_is_no_species():
    headings = "Year,Snow goose,Long-eared owl,Rain frog (adults),Wind speed,Snow depth,Found dead"
    p, interview = read(f"{headings}\n2019,50,7,30,3,12,4\n2020,44,6,31,5,19,9\n2021,47,9,22,4,2,3")
    named = [(each.name, each.unit) for each in p.species]
    assert named == [
        ("Snow goose", "unstated"),
        ("Long-eared owl", "unstated"),
        ("Rain frog", "adults"),
    ]
    assert "Wind speed" in str(interview.caveats[0])


def test_a_stray_cell_costs_only_itself_and_a_column_of_words_keeps_its_row():
    p, _ = read(
        "Year,Hare,Vole,Otter,Mole,Stoat\n2019,50,7,seen,,2\n2020,44,lots,seen,,1\n2021,47,9,seen,,3"
    )
    assert by_name(p.species)["Hare"] == HARE
    assert by_name(p.species)["Vole"] == VOLE
    assert {each.name: (each.unread, bool(each.fault)) for each in p.species[1:4]} == {
        "Vole": ("Left out as no count: “lots” (2020).", False),
        "Otter": ("Left out as no count: “seen” (2019), “seen” (2020) and others.", True),
        "Mole": ("", False),
    }


def test_each_species_has_its_own_unit_and_one_that_changes_is_set_aside():
    lines = ["Hare,2019,50,adults", "Hare,2020,44,adults", "Owl,2019,4,pairs", "Owl,2020,5,pairs"]
    p, _ = read(
        "\n".join(["Species,Year,Count,Unit", *lines, "Jay,2019,4,pairs", "Jay,2020,9,adults"])
    )
    assert [each.unit for each in p.species[:2]] == ["adults", "pairs"]
    assert not p.species[2].counts
    assert "“pairs” and “adults”" in p.species[2].unread


def test_sites_are_added_up_for_each_species_and_a_lost_year_is_named():
    lines = [
        f"{s},{at},{year},10" for s in ("Hare", "Vole") for at in "NS" for year in (2019, 2020)
    ]
    p, interview = read("\n".join(["Species,Site,Year,Count", *lines[:-1]]), site="sum")
    assert by_name(p.species) == {"Hare": [(2019, 20), (2020, 20)], "Vole": [(2019, 20)]}
    assert "2020 (“Vole”)" in str(interview.caveats[0])


def test_effort_divides_every_species():
    p, _ = read("Year,Hare,Vole,Km walked\n2019,50,8,2\n2020,60,9,3", effort="Km walked")
    assert by_name(p.species) == {"Hare": [(2019, 25), (2020, 20)], "Vole": [(2019, 4), (2020, 3)]}
    assert {each.unit for each in p.species} == {"index"}


def test_a_sum_of_colonies_keeps_every_count_and_still_gives_the_full_years():
    p, interview = read(LAYOUTS["wide"], None, count="sum")
    assert by_name(p.colonies) == {"Hare": HARE, "Vole": VOLE}
    assert p.counts == ((2019, 57), (2021, 56))
    assert not interview.caveats


def test_colonies_need_no_year_in_common():
    p, _ = read(
        "Site,Year,Pairs\nA,2019,5\nB,2020,7\nA,2021,6\nB,2022,8\nA,2022,4", None, site="sum"
    )
    assert (len(p.rows), p.unit) == (5, "pairs")


def test_a_sum_that_must_lose_years_says_so_beside_the_answer():
    _p, interview = read(LAYOUTS["wide"], "habitat", count="sum")
    assert [(each.topic, each.quotes) for each in interview.caveats] == [("not-all", ("2020",))]


def test_a_slip_in_one_colony_is_asked_about_and_costs_no_other_its_count():
    north = (310, 305, 3100, 290, 280, 284)
    text = "Year,North,South\n" + "".join(
        f"{2015 + i},{n},{90 - i * i}\n" for i, n in enumerate(north)
    )
    with pytest.raises(Unsettled, match=r"“North” 3,100 \(2017\)"):
        read(text, None, count="sum")
    p, interview = read(text, None, count="sum", wild="skip")
    assert [len(each.counts) for each in p.colonies] == [5, 6]
    assert [each.topic for each in interview.caveats] == ["dropped"]


def test_a_count_long_before_the_others_is_not_taken_for_a_slip():
    later = "".join(f"{2000 + i},{n}\n" for i, n in enumerate((3700, 3200, 3800, 2900, 3600, 3000)))
    assert len(read("Year,Count\n1985,570\n" + later, None)[0].counts) == 7


def test_different_species_are_sent_to_their_own_model():
    with pytest.raises(InputError, match="Use --model status"):
        read(LAYOUTS["wide"], None, count="each")


def test_a_method_is_asked_about_only_for_the_species_that_has_two():
    lines = ["Hare,2019,50,air", "Hare,2019,70,foot", "Hare,2020,44,air", "Owl,2019,4,foot"]
    text = "\n".join(["Species,Year,Count,Method", *lines, "Owl,2020,5,foot"])
    with pytest.raises(Unsettled, match=r"“Method” \(Hare\)"):
        read(text)
    p, interview = read(text, group="air")
    assert by_name(p.species) == {"Hare": [(2019, 50), (2020, 44)], "Owl": [(2019, 4), (2020, 5)]}
    assert not interview.caveats


def test_a_remark_keeps_its_species_and_a_full_stop_makes_no_other():
    lines = ["Hare,2019,50,", "hare.,2020,44,anthrax", "Owl,2019,4,", "Owl,2020,5,"]
    p, interview = read("\n".join(["Species,Year,Count,Notes", *lines]))
    assert list(by_name(p.species)) == ["Hare", "Owl"]
    assert str(interview.caveats[0]) == "Your table says of “Hare” (2020): “anthrax”."
