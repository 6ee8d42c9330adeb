"""Loggers on the beach's page: uploading, trimming, and what is kept."""

import json
from base64 import b64encode

import pytest

from components.screen.request import Files
from components.screen.uploads import read_files
from components.site import make_case
from tests.model.readers.logger_files import carried, hobo, ibutton, ramp
from tests.visiting import Refused, as_sent


@pytest.fixture
def uploaded(visitor):
    files = [hobo(carried(ramp(29))), ibutton(ramp(31))]
    return visitor.upload("beach", "loggers", files=files)["changes"]


def test_another_page_offers_the_file_to_the_beach(visitor):
    offer = visitor.upload("habitat", "observations", files=[hobo(ramp())])["offer"]
    assert (offer["route"], offer["panel"]) == ("/tsd", "loggers")
    assert visitor.open_link(offer["route"], offer["query"]).view.model.name == "beach"


def test_a_typed_cut_changes_that_nest_alone(visitor, uploaded):
    uploaded["nests"] = [[uploaded["nests"][1][0], 80], [27, 50], uploaded["nests"][0]]
    uploaded["nest_names"] = ["North", "typed", "0"]
    rows = visitor.read_table("beach", "loggers", uploaded)
    assert [row[0] for row in rows] == ["0", "North"]
    rows[1][2] = 19
    nests = visitor.edit_table("beach", "loggers", uploaded, rows=rows)["changes"]["nests"]
    # The ramp rises 3 °C in 54 days, and its middle moves back by half of what is cut.
    assert nests == [
        [pytest.approx(31 - 3 / 54 * 18.875 / 2, abs=0.01), 80],
        *uploaded["nests"][1:],
    ]


@pytest.mark.parametrize("cuts", [(-1, 0), (1.5, 0), ("two", 0), (30, 30), (0, 1e300)])
def test_a_cut_that_cannot_be_made_names_its_logger(visitor, uploaded, cuts):
    rows = visitor.read_table("beach", "loggers", uploaded)
    rows[1][1:3] = cuts
    with pytest.raises(Refused, match="“1”"):
        visitor.edit_table("beach", "loggers", uploaded, rows=rows)


def test_the_button_trims_the_suspect_ends(visitor, uploaded):
    assert "2025-06-02" in str(as_sent(visitor.open_panel("beach", "traces", uploaded)))
    trimmed = uploaded | visitor.press("beach", "loggers", uploaded)["changes"]
    rows = visitor.read_table("beach", "loggers", trimmed)
    assert rows[0] == ["0", 3, 1, "2025-06-04", "2025-07-27", pytest.approx(29, abs=0.02), 0]
    assert "loggers/0" in visitor.answer("beach", trimmed).scenario["hidden"]


def test_a_removed_nest_takes_its_trace_along(visitor, uploaded):
    del uploaded["nests"][0], uploaded["nest_names"][0]
    assert [row[0] for row in visitor.read_table("beach", "loggers", uploaded)] == ["1"]
    assert "nest was removed" in str(as_sent(visitor.open_panel("beach", "traces", uploaded)))


def test_traces_stay_on_screen_and_out_of_links_and_files(visitor, uploaded):
    scenario = visitor.answer("beach", uploaded | {"trace_shown": "1"}).scenario
    assert len(scenario["values"]["traces"]) == 2
    assert "trace" not in scenario["query"]
    saved = visitor.export("beach", "scenario", scenario["values"])
    assert b"trace" not in saved
    reopened = visitor.open_scenario(json.loads(saved)).answer.scenario["values"]
    assert reopened["nests"] == uploaded["nests"]
    assert "upload the files again" in str(
        as_sent(visitor.open_panel("beach", "loggers", reopened))
    )


def test_a_season_of_loggers_is_within_the_limits_on_size(site):
    middles = [28 + number / 10 for number in range(30)]
    files = [hobo(ramp(middle, days=70, hours=0.5)) for middle in middles]
    sent = Files(panel="loggers", files=[{"name": "a", "base64": b64encode(f)} for f in files])
    nests = read_files(site, make_case(site.view("beach"), {}), sent)["reply"]["changes"]["nests"]
    assert [temperature for temperature, _eggs in nests] == pytest.approx(middles, abs=1e-3)


def test_the_nests_arrive_under_their_loggers_names(visitor, uploaded):
    values = visitor.answer("beach", changes=uploaded).scenario["values"]
    assert [row[0] for row in visitor.read_table("beach", "nests", values)] == ["0", "1", None]
