"""Tables and buttons that change a scenario."""

import base64

import pytest

from model.language import speaking
from tests.model.tables.samples import CSV, MATRIX, NAMES, ROWS, xlsx

OWN = {"matrix": MATRIX, "stages": NAMES}


def upload(*contents):
    return [
        {"name": f"{i}.csv", "base64": base64.b64encode(data).decode()}
        for i, data in enumerate(contents)
    ]


@pytest.fixture
def after(ask):
    """The answer on screen once a panel's job has been applied."""

    def applied(job, model, values, panel, **body):
        proposal = ask(job, model, values=values, panel=panel, **body)
        return (
            proposal
            if "error" in proposal
            else ask("answer", model, values=values, changes=proposal["changes"])
        )

    return applied


def test_an_upload_replaces_all_that_belonged_to_the_old_matrix(after):
    old = {
        "preset": "loggerhead",
        "adjusted": {"move-7-7": 0.9},
        "initial": [1] * 7,
        "excluders": 1,
    }
    assert after("read", "matrix", old, "editor", files=upload(CSV.encode()))["values"] == OWN


def test_editing_a_preset_keeps_its_growth_and_its_births(ask, after):
    rows = ask("panel", "matrix", panel="editor")["grid"]["rows"]
    assert (
        after("edit", "matrix", {}, "editor", rows=rows)["keyFigures"]
        == ask("answer", "matrix")["keyFigures"]
    )


@pytest.mark.parametrize(
    ("cell", "message"), [(-1.0, "negative"), ("NA", "missing"), ("many", "not a number")]
)
def test_a_bad_cell_is_refused_by_its_place(ask, after, cell, message):
    rows = ask("panel", "matrix", values=OWN, panel="editor")["grid"]["rows"]
    rows[1][3] = cell
    error = after("edit", "matrix", OWN, "editor", rows=rows)["error"]
    assert message in error
    assert "row 2, column 4" in error


def test_stages_are_marked_added_removed_and_transposed(after):
    def pressed(action, **body):
        return after("act", "matrix", OWN, "editor", action=action, **body)["values"]

    assert pressed(0, cell=[2, 2])["births"] == [[0, 1.5, 4.25], [0, 0, 0], [0.0004, 0, 0]]
    assert pressed(1)["stages"] == [*NAMES, "Stage 4"]
    assert pressed(2, cell=[1, 0])["matrix"] == [[0, 4.25], [0.0004, 0.85]]
    assert pressed(3)["matrix"][0] == [0, 0.35, 0.0004]


def test_a_matrix_is_carried_over_to_the_risk_page(ask):
    scenario = ask("act", "matrix", values=OWN | {"time_step": 2}, panel="editor", action=4)[
        "scenario"
    ]
    assert ask("open", scenarios=[scenario])["answer"]["values"] == OWN | {
        "time_step": 2,
        "start": "stable",
    }


@pytest.mark.parametrize("files", [[xlsx(ROWS, ROWS)], [CSV.encode()] * 2], ids=["sheets", "files"])
def test_observed_years_come_as_sheets_or_files(after, files):
    values = after("read", "risk", {"counted": [1] * 7}, "years", files=upload(*files))["values"]
    assert [year["matrix"] for year in values["environments"]] == [MATRIX] * 2
    assert values["stages"] == NAMES


def test_years_of_different_sizes_are_refused(after):
    error = after("read", "risk", {}, "years", files=upload(CSV.encode(), b"0,2\n0.5,0.5"))["error"]
    assert "year 2 has 2 stages" in error


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize(
    ("model", "panel"),
    [("matrix", "editor"), ("hunting", "observations"), ("habitat", "observations")],
)
def test_each_template_reads_back(ask, model, panel, language):
    with speaking(language):
        template = ask("template", model, panel=panel)["base64"]
        assert ask("read", model, panel=panel, files=[{"name": "", "base64": template}])["changes"]


def test_fit_and_calibrate_set_their_parameters(after):
    assert after("act", "habitat", {}, "fit")["values"]["response"] == pytest.approx(
        11.3196, rel=1e-4
    )
    assert (
        after("act", "habitat", {"beach_area": 2}, "census")["values"]["beach_density_low"]
        == 124111 / 2
    )


@pytest.mark.parametrize(
    ("model", "panel", "point", "expected"),
    [
        ("hunting", "enforcement", [2015, 0.4], {"enforcement_year": 2015, "enforcement_cut": 0.4}),
        ("habitat", "restoration", [2010, 0], {"loss_end_year": 2010}),
        ("hybridization", "share-map", [0.001, 0.45], {"crossing": 0.001, "habitat_loss": 0.45}),
        ("tsd", "warming", [1.5, 100], {"warming": 1.5}),
        ("basins", "", [5, 1], {"initial": [30, 5, 28, 1]}),
    ],
)
def test_a_click_sets_the_sliders(after, model, panel, point, expected):
    assert after("click", model, {}, panel, point=point)["values"] == expected


def test_a_schedule_is_edited_in_any_order(after):
    rows = [[10.0, 1.0], [0.0, 0.0], [None, None]]
    assert after("edit", "age", {}, "fertility", rows=rows)["values"] == {
        "fertility": [[0, 0], [10, 1]]
    }
