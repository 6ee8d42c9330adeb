"""Tables of every kind, on every page that takes one, and on the command line."""

import json
import re

import pytest

from components.server.command_line import main
from model.matrix import Matrix

MATRIX = b"stage,young,adult\nyoung,0,2\nadult,0.3,0.8\n"
YEARS = b"year,stage,a,b\n2001,a,0,2\n2001,b,0.3,0.8\n2002,a,0,1\n2002,b,0.2,0.7\n"
SITES = b"site,year,count\nEast,2004,50\nEast,2009,40\nWest,2004,700\nWest,2009,650\n"
RATIOS = b"Year,Females per male\n2011,1.5\n2015,1.2\n"
ANIMALS = b"tag,sex,mass,date\nA1,F,3.2,2020-03-01\nA2,M,4.1,2020-03-01\nA3,F,2.9,2020-03-04\n"


def menus(reply):
    return re.findall(r'<select name="((?!column-|row-)[^"]+)"', reply["reading"])


def test_a_clear_table_is_applied_at_once_and_shown(visitor):
    reply = visitor.upload("matrix", "editor", files=[MATRIX])
    assert reply["changes"]["matrix"] == [[0, 2], [0.3, 0.8]]
    assert re.search(r'<td [^>]*title="[^"]+">0.8</td>', reply["reading"])
    assert 'class="open"' not in reply["reading"]


def test_an_unclear_table_changes_nothing_until_it_is_answered(visitor):
    reply = visitor.upload("habitat", "observations", files=[SITES])
    assert "changes" not in reply
    answered = visitor.upload(
        "habitat", "observations", files=[SITES], **{menus(reply)[-1]: "West"}
    )
    assert [row["females"] for row in answered["changes"]["surveys"]] == [700, 650]


@pytest.mark.parametrize(
    ("model", "panel", "file", "route"),
    [
        ("matrix", "editor", YEARS, "/risk"),
        ("matrix", "editor", RATIOS, "/hunting"),
        ("hunting", "observations", MATRIX, "/matrix"),
        ("habitat", "observations", RATIOS, "/hunting"),
    ],
)
def test_a_table_for_another_page_is_offered_to_a_panel_that_takes_it(
    visitor, model, panel, file, route
):
    reply = visitor.upload(model, panel, files=[file])
    assert "changes" not in reply
    assert reply["offer"]["route"] == route
    assert visitor.upload(route[1:], reply["offer"]["panel"], files=[file])["changes"]


def test_records_of_individuals_are_named_as_that(visitor):
    assert "records of individuals" in visitor.upload("matrix", "editor", files=[ANIMALS])["error"]


def test_a_users_text_stays_text_in_the_table_and_the_menus(visitor):
    reply = visitor.upload(
        "habitat", "observations", files=[SITES.replace(b"East", b"<img src=x>")]
    )
    assert "&lt;img" in reply["reading"]
    assert "<img" not in reply["reading"]


def test_the_step_can_be_changed_and_is_not_left_over_from_the_last_table(visitor):
    daily = visitor.upload("matrix", "editor", files=[MATRIX], step=repr(1 / 365.25))["changes"]
    assert daily["time_step"] == 1 / 365.25
    assert visitor.upload("matrix", "editor", daily, files=[MATRIX])["changes"]["time_step"] == 1


@pytest.mark.parametrize("model", ["matrix", "risk"])
def test_a_step_of_an_hour_shortens_the_horizon(visitor, model):
    own = {"matrix": [[0.9, 0.05], [0.05, 0.95]], "initial": [50, 50]}
    values = visitor.answer(model, own, changes={"time_step": 1 / 8766}).scenario["values"]
    assert 100 <= values["years"] * 8766 <= 2000
    assert Matrix(**own, time_step=1 / 8766).years == 0.1


@pytest.fixture
def run(site, tmp_path, capsys):
    def line(data, *flags):
        (tmp_path / "table").write_bytes(data)
        main(lambda: site, ["run", str(tmp_path / "table"), *flags])
        return json.loads(capsys.readouterr().out)

    return line


@pytest.mark.parametrize(
    ("data", "model"), [(MATRIX, "matrix"), (YEARS, "risk"), (RATIOS, "hunting")]
)
def test_the_command_picks_the_model_from_the_kind(run, data, model):
    assert run(data)["model"] == model


def test_what_the_page_asks_the_command_refuses_with_the_choices_and_a_flag(run):
    error = run(SITES, "--model", "habitat")["error"]
    assert "East" in error
    name = re.search(r"--choose (\S+)=", error)[1]
    chosen = run(SITES, "--model", "habitat", "--choose", f"{name}=east")
    assert chosen["parameters"]["observations"] == [[2004, 50, 50], [2009, 40, 40]]
    assert "West" in run(SITES, "--model", "habitat", "--choose", f"{name}=North")["error"]


@pytest.mark.parametrize(
    ("data", "flags", "cause"),
    [
        (RATIOS, ["--model", "matrix"], "--model hunting"),
        (MATRIX, ["--model", "basins"], "takes no table"),
        (b'{"format": 1, "model": "hunting"}', ["--model", "risk"], "not of “risk”"),
        (b'{"format": "1", "model": "hunting"}', [], "without quotes"),
    ],
)
def test_a_refusal_names_its_cause(run, data, flags, cause):
    assert cause in run(data, *flags)["error"]


ACROSS = b"year,East,West\n2004,50,700\n2009,40,650\n"
OF_CURLEWS = b"species," + SITES.strip().replace(b"\n", b"\nCurlew,")


@pytest.mark.parametrize(
    ("file", "choice", "before", "after"),
    [
        (SITES, "West", "East", "West"),
        (SITES, "West", "Our curlews", "Our curlews"),
        (SITES, "sum", "East", ""),
        (ACROSS, "West", "East", "West"),
        (OF_CURLEWS, "West", "Curlew, East", "Curlew, West"),
    ],
)
def test_counts_never_stand_under_the_name_of_another_site(visitor, file, choice, before, after):
    values = {"counts": [[2004, 50], [2009, 40]], "population": before}
    question = menus(visitor.upload("counts", "counts", values, files=[file]))[-1]
    answers = {question: choice, "population": "same"}
    reply = visitor.upload("counts", "counts", values, files=[file], **answers)
    assert (values | reply["changes"])["population"] == after
