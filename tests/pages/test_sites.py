"""The sites page: its sentences, its tables, and the way to it from the other pages."""

import re

import pytest

from components import today
from components.screen.answers import with_changes
from components.site import make_case
from model.sites import Sites, best_growth
from pages.risk.small_groups import Small
from pages.sites import names
from pages.sites.finding import Assumed, Found, Gives, Helps, Limited
from tests.model.readers.samples import xlsx
from tests.model.test_sites import BIRD, DEER, IMMORTAL, site
from tests.pages.answers import check_answer, claims_of, found_for
from tests.registry import VIEWS
from tests.visiting import Refused

VIEW = VIEWS["sites"]
THRIVING = DEER | {"young_per_female": 2.4}
TWO = {
    "life_history": THRIVING,
    "sites": [site("North", 30, 30, 80), site("South", 20, 20, 60)],
    "variation": 0.05,
    "years": 20,
    "runs": 300,
}
RELEASE = {"site": "A", "females": 2, "males": 2, "survival": 0.6, "cost": 100}
ISLAND = TWO | {"sites": [site("A", 0, 0, 60)], "moves": [RELEASE]}
MOVE = {"source": "North", "site": "South", "females": 2, "males": 1, "year": 3}
PLANNED = TWO | {"moves": [MOVE], "links": [["North", "South", 0.05]]}


def found(values):
    return check_answer(make_case(VIEW, values))


@pytest.mark.parametrize(
    ("values", "kinds", "tone"),
    [
        (TWO, [Found.LASTS, Limited.FULL], "good"),
        (TWO | {"variation": 0}, [Found.LASTS, Assumed.NO_BAD_YEARS], "neutral"),
        (TWO | {"sites": [site("A", 6, 6, 20)]}, [Found.BUT_INBRED, Helps.KEEPS], "close"),
        (TWO | {"sites": [site("A", 150, 150, 90)]}, [Found.BUT_FALLS], "close"),
        (TWO | {"sites": [*TWO["sites"], site("C", 1, 0, 9)]}, [Limited.WEAK_SITE], "good"),
        (TWO | {"moves": [MOVE]}, [Found.LASTS, Gives.COST], "good"),
        (
            TWO | {"moves": [MOVE | {"females": 40, "until": 20}]},
            [Found.BUT_HARMS, Gives.HARM, Helps.SPARE, Assumed.IN_PART],
            "close",
        ),
        (TWO | {"goal": "reach", "goal_number": 200}, [Found.NOT_REACHED, Limited.BY], "bad"),
        (TWO | {"goal": "reach", "goal_number": 100}, [Found.REACHED], "good"),
        (TWO | {"life_history": DEER | {"adult_survival": 0.5}}, [Limited.BY_THE_RATES], "bad"),
        (ISLAND, [Found.MAY_NOT_LAST, Helps.ENOUGH], "bad"),
        (ISLAND | {"budget": 450}, [Helps.TOO_DEAR], "bad"),
        (ISLAND | {"budget": 300}, [Found.OVER_BUDGET, Helps.AFFORDABLE], "bad"),
        (ISLAND | {"moves": [RELEASE | {"females": 30, "males": 30}]}, [Helps.FEWER], "good"),
        (ISLAND | {"moves": []}, [Found.NOBODY, Helps.ENOUGH], "neutral"),
        (ISLAND | {"moves": [RELEASE | {"until": 20}]}, [Assumed.RELEASES_GO_ON], "good"),
        ({}, [Found.ONLY_EXAMPLES], "neutral"),
    ],
)
def test_the_finding(values, kinds, tone):
    own = found(values)
    assert set(kinds) <= claims_of(own).keys()
    assert own.tone == tone


def test_a_release_that_cannot_replace_itself_is_never_green():
    facts = BIRD | {"adult_survival": 0.9, "young_per_female": 0.3}
    moves = [RELEASE | {"females": 40, "males": 40}]
    own = found(ISLAND | {"life_history": facts, "moves": moves, "years": 5})
    assert (own.claim.kind, own.tone) == (Found.BUT_DWINDLES, "close")


def test_moves_that_cost_the_goal_are_advised_against():
    move = MOVE | {"females": 3, "males": 3, "year": 0, "survival": 0.1}
    rows = [site("North", 3, 3, 9), site("South", 0, 0, 9)]
    own = found({"life_history": IMMORTAL, "sites": rows, "moves": [move], "years": 5})
    assert own.action.kind is Helps.NO_MOVES


def test_fewer_founders_are_not_advised_at_the_cost_of_a_site_that_gives():
    rows = [site("North", 0, 0, 90), site("South", 0, 0, 40)]
    release = {"site": "North", "females": 12, "males": 12}
    values = TWO | {"sites": rows, "moves": [release, MOVE | {"males": 2, "until": 20, "every": 2}]}
    results = make_case(VIEW, values).results
    assert results.enough.animals < 24
    assert results.enough.site_risks[0] <= 0.05


def test_the_advice_when_tried_meets_the_goal(visitor):
    values = ISLAND | visitor.press("sites", "enough", ISLAND, action=0)["changes"]
    assert values["moves"] == [
        move.as_json() for move in make_case(VIEW, ISLAND).results.enough.moves
    ]
    assert make_case(VIEW, values).results.goal_chance >= 0.95


def test_newcomers_are_priced_as_her_own_moves_and_one_sex_alone_is_named():
    rows = [site("North", 4, 4, 12), site("South", 0, 0, 9)]
    values = TWO | {"sites": rows, "moves": [MOVE | {"males": 0, "cost": 900}]}
    output = make_case(VIEW, values).output
    assert [move.cost for move in output.results.enough.changed] == [900]
    assert any("one sex" in each and "“South”" in each for each in output.warnings)


def test_advice_is_for_years_still_to_come():
    values = ISLAND | {"start_year": today.this_year() - 4}
    enough = make_case(VIEW, values).results.enough
    assert [move.year for move in enough.moves if move not in enough.changed] == [0]
    assert [move.year >= 4 for move in enough.changed] == [True]


def test_the_iguana_grows_as_in_the_paper():
    p = make_case(VIEW, VIEW.opening | {"catastrophe_odds": 0}).parameters
    assert best_growth(p) == pytest.approx(1.0285, abs=1e-4)


def test_a_drag_is_marked_as_rough(visitor):
    rough = visitor.answer("sites", TWO, changes={"years": 21}, stage="rough")
    assert rough.scenario["rough"]
    assert "rough" in rough.chart.summary
    assert "rough" not in visitor.answer("sites", TWO, stage="released").chart.summary


@pytest.mark.parametrize("start", [None, 2030])
@pytest.mark.parametrize(
    ("panel", "name"), [("sites",) * 2, ("moves",) * 2, ("corridors", "links")]
)
def test_a_table_sent_back_as_shown_changes_nothing(visitor, panel, name, start):
    repeated = RELEASE | {"site": "North", "until": 9, "every": 4, "name": "Zoo"}
    values = PLANNED | {"moves": [MOVE, repeated], "start_year": start}
    rows = visitor.read_table("sites", panel, values)
    changes = visitor.edit_table("sites", panel, values, rows=rows)["changes"]
    assert name in changes
    assert make_case(VIEW, values | changes).parameters == make_case(VIEW, values).parameters


def test_corridors_and_moves_follow_a_renamed_site_and_hold_back_its_removal(visitor):
    rows = [["Norte", 30, 30, 80, 100], ["South", 20, 20, 60, 100]]
    changes = visitor.edit_table("sites", "sites", PLANNED, rows=rows)["changes"]
    assert (changes["moves"][0]["source"], changes["links"][0][0]) == ("Norte", "Norte")
    with pytest.raises(Refused, match="still lead to “North”"):
        visitor.edit_table("sites", "sites", PLANNED, rows=rows[1:])


def test_her_own_sites_clear_an_examples_moves_and_say_so(visitor):
    reply = visitor.upload("sites", "sites", VIEW.opening, files=[b"Bog\t4\t5\t30"])
    assert (reply["changes"]["moves"], reply["changes"]["links"]) == ([], [])
    assert "were cleared" in " ".join(reply["notes"])


@pytest.mark.parametrize(
    "text",
    [
        "Bog\t4\t5\t1,200\nFen\t1\t2\t\t80%",
        "Males;Reserve;Females;Births (% of usual);K\n5;Bog;4;;1200\n2;Fen;1;80;",
        "Sitio,Hembras,Machos,Capacidad,Births\r\nBog,4,5,1200,100\r\n\r\nFen,1,2,,80",
    ],
)
def test_sites_are_read_by_their_headings_or_in_order(visitor, text):
    sites = visitor.upload("sites", "sites", TWO, files=[text.encode()])["changes"]["sites"]
    assert sites == [site("Bog", 4, 5, 1200, quality=1), site("Fen", 1, 2, None, quality=0.8)]


def test_a_title_a_remark_and_a_total_are_named_and_not_used(visitor):
    text = b"Census 2026\nSite,Females,Males,Remarks\nBog,1,2,wet\nFen,3,4,\nTotal,4,6"
    reply = visitor.upload("sites", "sites", TWO | {"years": 5}, files=[text])
    assert [each["males"] for each in reply["changes"]["sites"]] == [2, 4]
    assert all(text in " ".join(reply["notes"]) for text in ("Census 2026", "wet", "Total, 4, 6"))


def test_moves_are_read_in_calendar_years_and_her_own_spelling(visitor):
    text = (
        "From\tTo\tFemales\tMales\tFirst year\tLast year\tCost\n\tnorth\t6\t4\t2031\t2033\t$1,200"
    )
    values = TWO | {"start_year": 2030}
    changes = visitor.upload("sites", "moves", values, files=[text.encode()])["changes"]
    p = make_case(VIEW, values | changes).parameters
    assert (p.moves[0].site, p.moves[0].source, p.cost) == ("North", None, 36_000)
    assert list(p.moves[0].years_within(20)) == [1, 2, 3]


@pytest.mark.parametrize(
    ("panel", "text", "message"),
    [
        ("sites", "Bog,1,1,20\nbog,1,1,20", "“bog” is there twice"),
        ("sites", "Bog\t1.5\t1\t20", "“Adult females”, “1.5” is not a whole number"),
        ("sites", "Site,Females,Room\nBog,1,20", "No column is marked as “Adult males”"),
        ("sites", "Site,Females,Males\nBog,1,", "Row 2 has nothing under “Adult males”"),
        ("sites", "Bog,1,1,20,100,7", "“7” is in no column"),
        ("moves", "North,West,1,1", "no site called “West”"),
        ("moves", "North,South,1,1,2030", "first set “Year of the start”"),
        ("sites", "Survey\n\nSite,Females,Males\nBog,1.5,1", "At row 4, column “Adult females”"),
        ("corridors", "North,South,140", "too large"),
    ],
)
def test_a_bad_table_is_refused_with_its_place(visitor, panel, text, message):
    reply = visitor.upload("sites", panel, TWO, files=[text.encode()])
    assert re.search(message, reply["error"])
    assert "changes" not in reply


def test_a_column_under_her_own_heading_is_given_its_role(visitor):
    files = [b"Pond,Females,Males,Area\n,adults,adults,ha\nBog,1,2,0.5\nFen,3,4,2"]
    assert "marked as “Site”" in visitor.upload("sites", "sites", TWO, files=files)["error"]
    changes = visitor.upload("sites", "sites", TWO, files=files, **{"column-1": "Site"})["changes"]
    assert [(each["name"], each["males"]) for each in changes["sites"]] == [("Bog", 2), ("Fen", 4)]
    assert [each["quotes"] for each in changes["caveats"]] == [["“Area”"]]


def test_a_site_that_is_the_sum_of_the_others_is_asked_about(visitor):
    files = [b"Site,Females,Males\nBog,30,25\nFen,12,10\nWhole reserve,42,35"]
    reply = visitor.upload("sites", "sites", TWO, files=files)
    assert "changes" not in reply
    assert "perhaps a total: row 4 “Whole reserve”" in reply["reading"]
    sites = visitor.upload("sites", "sites", TWO, files=files, sums="skip")["changes"]["sites"]
    assert [each["name"] for each in sites] == ["Bog", "Fen"]


@pytest.mark.parametrize(("answer", "share"), [("share", 0.05), ("percent", 0.0005)])
def test_a_percentage_that_a_workbook_keeps_as_a_share_is_asked_about(visitor, answer, share):
    files = [xlsx([["From", "To", "Percent"], ["North", "South", 0.05]])]
    assert (
        "What does 0.05 under" in visitor.upload("sites", "corridors", TWO, files=files)["reading"]
    )
    reply = visitor.upload("sites", "corridors", TWO, files=files, percent=answer)
    assert reply["changes"]["links"] == [["North", "South", pytest.approx(share)]]


def test_a_survival_under_one_percent_is_refused(visitor):
    files = [b"North\tSouth\t1\t1\t0\t4\t2\t0.7"]
    reply = visitor.upload("sites", "moves", TWO, files=files, percent="percent")
    assert "Type 70 for 70%" in reply["error"]


def test_an_empty_site_is_not_the_weakest_until_animals_are_sent_there():
    p = Sites.parse({"sites": [site("Bog", 4, 5, 30), site("New", 0, 0, 30)]})
    assert names.weakest(p, [0.2, 1.0]) == (0.2, "Bog")
    stocked = p.changed({"moves": [{"site": "New", "females": 2, "males": 2}]})
    assert names.weakest(stocked, [0.2, 0.6]) == (0.6, "New")


def test_a_few_runs_claim_no_finer_risk_than_they_can_tell():
    assert [str(names.measured(Sites(), 1, runs)) for runs in (20, 1000)] == [
        "under 5%",
        "under 0.1%",
    ]


def test_moves_keep_their_dates_when_the_start_moves():
    case = make_case(VIEW, PLANNED | {"start_year": 2030})
    assert with_changes(case, {"start_year": 2032}).parameters.moves[0].year == 1


def test_more_room_leaves_an_example_itself():
    case = with_changes(make_case(VIEW, VIEW.opening), {"sites.0.room": 80})
    assert case.origin.example_key == "iguana"


HERS = {"life_history": DEER, "unit": "pairs", "initial_adults": 12, "variation": 0.1, "years": 30}


def test_it_opens_on_her_population_and_says_what_it_assumed(visitor):
    goal = {"goal": "reach", "goal_number": 20, "ceiling": 30}
    opened = visitor.travel("risk", HERS | goal, to="sites").answer
    p = make_case(VIEW, opened.scenario["values"]).parameters
    assert (p.sites[0].females, p.sites[0].males, p.sites[0].room, p.goal_number) == (
        12,
        12,
        60,
        40,
    )
    assert (p.life_history.young_per_female, p.variation, p.years) == (1.4, 0.1, 30)
    assert opened.verdict.found.hinges_on.kind is Assumed.ONE_SITE


@pytest.mark.parametrize(
    ("number", "kind"), [(None, Found.NEEDS_SITES), (1_000_000, Found.TOO_LARGE)]
)
def test_no_answer_is_given_from_stand_in_sites(visitor, number, kind):
    opened = visitor.travel("risk", HERS | {"initial_adults": number}, to="sites").answer
    assert opened.verdict.found.claim.kind is kind


@pytest.mark.parametrize(
    ("more", "is_small"),
    [({}, True), ({"initial_adults": 500}, False), ({"initial_adults": 500, "ceiling": 60}, True)],
)
def test_the_risk_page_points_here_for_few(visitor, more, is_small):
    assert (Small.SEE_SITES in claims_of(found_for(VIEWS["risk"], HERS | more))) == is_small
    if is_small:
        assert visitor.press("risk", "small-groups", HERS, action=0)["link"]["route"] == "/sites"
