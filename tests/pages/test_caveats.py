"""What a table also held stays beside the answer, for as long as it holds."""

import json

import pytest

from components.answer import answer
from components.screen.request import Kept, Noted
from components.site import make_case
from model.language import speaking
from tests.model.readers.logger_files import hobo, ramp
from tests.model.readers.test_doubtful_counts import COUNTS, table
from tests.model.readers.test_probes import beside

RISING = table("Pairs", COUNTS).encode()
REMARKED = table("Pairs,Notes", COUNTS, ["partial count", *[""] * 5]).encode()


def uploaded(visitor, file, values=None, **answers):
    values = values or {}
    reply = visitor.upload("counts", "counts", values, files=[file], **answers)
    return visitor.answer("counts", values, changes=reply["changes"]).scenario["values"]


def verdict(site, values, model="counts"):
    return answer(make_case(site.view(model), values)).verdict


def test_a_grave_caveat_is_in_the_verdict_and_never_green(site, visitor):
    assert verdict(site, uploaded(visitor, RISING)).tone == "good"
    said = verdict(site, uploaded(visitor, REMARKED))
    assert said.tone == "close"
    assert "Your table says of 2015: “partial count”." in said.points


def test_an_unused_column_is_named_beside_the_verdict(site, visitor):
    said = verdict(site, uploaded(visitor, table("Count,Rain", COUNTS, [5, 9] * 3).encode()))
    assert (said.tone, "“Rain”" in said.hinges_on) == ("good", True)


def test_it_outlasts_an_edit_but_not_its_row_or_its_table(site, visitor):
    values = uploaded(visitor, REMARKED)
    assert verdict(site, values | {"counts": values["counts"][:-1]}).tone == "close"
    assert "partial" not in str(verdict(site, values | {"counts": values["counts"][1:]}))
    assert "partial" in verdict(site, uploaded(visitor, b"Year,Pairs\n2021,140", values)).text
    assert "caveats" not in uploaded(visitor, RISING, values)


def test_it_goes_into_links_files_briefs_and_other_pages(site, visitor):
    values = uploaded(visitor, REMARKED)
    linked = visitor.open_link("/counts", visitor.answer("counts", values).scenario["query"])
    saved = visitor.open_scenario(json.loads(visitor.export("counts", "scenario", values)))
    kept = Kept(journal=[Noted(model="counts", after=values, begins=True)])
    for opening in (linked, saved):
        assert opening.answer.scenario["values"]["caveats"] == values["caveats"]
    assert b"partial count" in visitor.export("counts", "brief", values)
    for model in ("matrix", "habitat"):
        there = verdict(site, visitor.open_population(kept, model).answer.scenario["values"], model)
        assert "partial count" in " ".join([there.text, *there.assumed])
        assert there.tone != "good"


def test_it_is_said_in_the_readers_language(site, visitor):
    values = uploaded(visitor, REMARKED)
    with speaking("es"):
        assert "Su tabla dice de 2015: “partial count”." in verdict(site, values).points


def test_a_year_still_to_come_is_never_green(site, monkeypatch):
    values = {"counts": list(zip(range(2015, 2021), COUNTS, strict=True))}
    for year, tone in ((2020, "good"), (2019, "close")):
        monkeypatch.setattr("components.today.this_year", lambda year=year: year)
        assert verdict(site, values).tone == tone


@pytest.fixture
def beach(visitor):
    first = visitor.upload("beach", "loggers", files=[hobo(ramp(29))])["changes"]
    return first | {"nests": [[first["nests"][0][0], 80]], "nest_names": ["By the hut"]}


def test_more_loggers_join_the_nests_and_none_counts_twice(visitor, beach):
    changes = visitor.upload("beach", "loggers", beach, files=[hobo(ramp(29)), hobo(ramp(31))])[
        "changes"
    ]
    assert [(round(mean), eggs) for mean, eggs in changes["nests"]] == [(29, 80), (31, 100)]
    assert (changes["nest_names"], len(changes["traces"])) == (["By the hut", "1"], 2)


def test_a_nest_from_a_link_gets_its_trace_back(visitor, beach):
    changes = visitor.upload("beach", "loggers", beach | {"traces": []}, files=[hobo(ramp(29))])[
        "changes"
    ]
    assert ([list(nest) for nest in changes["nests"]], len(changes["traces"])) == (
        beach["nests"],
        1,
    )


def test_loggers_replace_her_nests_only_when_she_says_so(visitor, beach):
    answers = {"earlier-nests": "replace", "population": "same"}
    changes = visitor.upload("beach", "loggers", beach, files=[hobo(ramp(31))], **answers)[
        "changes"
    ]
    assert [round(mean) for mean, _eggs in changes["nests"]] == [31]


def test_a_table_read_with_other_roles_gives_its_nests_anew(visitor, beach):
    file = beside("Nest,Air temp", 0, -3)
    values = beach | visitor.upload("beach", "loggers", beach, files=[file])["changes"]
    answers = {"column-2": "unused", "column-3": "temperature"}
    reply = visitor.upload("beach", "loggers", values, files=[file], **answers)
    assert [(round(t), eggs) for t, eggs in reply["changes"]["nests"]] == [(29, 80), (27, 100)]


def test_the_unit_of_divided_counts_goes_with_the_division(visitor):
    file = table("Count,Km", COUNTS, [5, 9] * 3).encode()
    divided = uploaded(visitor, file, effort="Km")
    assert divided["unit"] == "index"
    assert uploaded(visitor, file, divided, effort="none", population="same").get("unit") != "index"


def test_a_start_that_is_only_assumed_is_said_before_an_unused_column(site, visitor):
    files = [b"plant,stage,fate,young\nx,a,b,0\ny,a,dead,0\nz,b,b,2\nw,b,dead,1"]
    changes = visitor.upload("matrix", "editor", files=files)["changes"]
    values = visitor.answer("matrix", {}, changes=changes).scenario["values"]
    assert "the start is 100 in each stage" in verdict(site, values, "matrix").hinges_on
    assert "“plant”" in verdict(site, values | {"initial": [7, 9]}, "matrix").hinges_on
