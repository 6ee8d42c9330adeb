"""Tables and buttons that change a scenario."""

import pytest

from model.language import speaking
from model.life_history import EXAMPLE
from tests.model.readers.samples import CSV, MATRIX, NAMES, ROWS, xlsx
from tests.pages.answers import found_for
from tests.registry import VIEWS
from tests.visiting import Visitor

OWN = {"matrix": MATRIX, "stages": NAMES}


@pytest.fixture
def after(visitor):
    """The answer on screen once the changes that a deed proposes have been applied."""

    def applied(deed, model, values, panel, **details):
        proposal = deed(visitor, model, panel, values, **details)
        return visitor.answer(model, values, changes=proposal["changes"])

    return applied


def test_an_upload_replaces_all_that_belonged_to_the_old_matrix(after):
    old = {
        "preset": "loggerhead",
        "adjusted": {"move-7-7": 0.9},
        "initial": [1] * 7,
        "excluders": 1,
    }
    assert (
        after(Visitor.upload, "matrix", old, "editor", files=[CSV.encode()]).scenario["values"]
        == OWN
    )


def test_editing_a_preset_keeps_its_growth_and_its_births(visitor, after):
    rows = visitor.read_table("matrix", "editor")
    edited = after(Visitor.edit_table, "matrix", {}, "editor", rows=rows).key_figures
    preset = visitor.answer("matrix").key_figures
    assert [figure.value for figure in edited] == [figure.value for figure in preset]
    assert edited[0] == preset[0]


def test_stages_are_marked_added_removed_and_transposed(after):
    def pressed(action, **body):
        return after(Visitor.press, "matrix", OWN, "editor", action=action, **body).scenario[
            "values"
        ]

    assert pressed(0, cell=[2, 2])["births"] == [[0, 1.5, 4.25], [0, 0, 0], [0.0004, 0, 0]]
    assert pressed(1)["stages"] == [*NAMES, "Stage 4"]
    assert pressed(2, cell=[1, 0])["matrix"] == [[0, 4.25], [0.0004, 0.85]]
    assert pressed(3)["matrix"][0] == [0, 0.35, 0.0004]


def test_a_matrix_is_carried_over_to_the_risk_page(visitor):
    link = visitor.press("matrix", "editor", OWN | {"time_step": 2}, action=4)["link"]
    assert link["route"] == "/risk"
    assert visitor.open_link(**link).answer.scenario["values"] == OWN | {
        "time_step": 2,
        "start": "stable",
    }


@pytest.mark.parametrize("files", [[xlsx(ROWS, ROWS)], [CSV.encode()] * 2], ids=["sheets", "files"])
def test_observed_years_come_as_sheets_or_files(after, files):
    values = after(Visitor.upload, "risk", {"counted": [1] * 7}, "years", files=files).scenario[
        "values"
    ]
    assert [year["matrix"] for year in values["environments"]] == [MATRIX] * 2
    assert values["stages"] == NAMES


def test_years_of_different_sizes_are_refused(visitor):
    reply = visitor.upload("risk", "years", files=[CSV.encode(), b"0,2\n0.5,0.5"])
    assert "changes" not in reply
    assert "cannot all be observed years" in reply["reading"]
    assert "“0” has 3 stages and “1” has 2 stages" in reply["reading"]


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize(
    ("model", "panel"),
    [("matrix", "editor"), ("hunting", "observations"), ("habitat", "observations")],
)
def test_each_template_reads_back(visitor, model, panel, language):
    with speaking(language):
        template = visitor.download_template(model, panel)
        assert visitor.upload(model, panel, files=[template])["changes"]


def test_fit_and_calibrate_set_their_parameters(after):
    assert after(Visitor.press, "habitat", {}, "fit").scenario["values"][
        "response"
    ] == pytest.approx(11.3196, rel=1e-4)
    assert (
        after(Visitor.press, "habitat", {"beach_area": 2}, "census").scenario["values"][
            "beach_density_low"
        ]
        == 124111 / 2
    )


@pytest.mark.parametrize(
    ("model", "panel", "point", "expected"),
    [
        ("hunting", "enforcement", [2215, 0.4], {"enforcement_year": 2215, "enforcement_cut": 0.4}),
        ("habitat", "restoration", [2010, 0], {"loss_end_year": 2010}),
        ("hybridization", "share-map", [0.001, 0.45], {"crossing": 0.001, "habitat_loss": 0.45}),
        ("tsd", "warming", [1.5, 100], {"warming": 1.5}),
        ("basins", "", [5, 1], {"initial": [30, 5, 28, 1]}),
    ],
)
def test_a_click_sets_the_sliders(after, model, panel, point, expected):
    assert after(Visitor.click, model, {}, panel, point=point).scenario["values"] == expected


def test_a_schedule_is_edited_in_any_order(after):
    rows = [[10.0, 1.0], [0.0, 0.0], [None, None]]
    assert after(Visitor.edit_table, "age", {}, "fertility", rows=rows).scenario["values"] == {
        "fertility": [[0, 0], [10, 1]]
    }


COUNTED = {"counts": [[2020, 700], [2021, 640]], "unit": "pairs"}
FACTS = {"life_history": EXAMPLE | {"examples": []}}


@pytest.mark.parametrize("model", ["matrix", "risk"])
@pytest.mark.parametrize("rates", [OWN, OWN | {"start": "stable"}, FACTS])
def test_an_added_stage_changes_neither_the_start_nor_the_forecast(visitor, model, rates):
    view, values = VIEWS[model], rates | COUNTED | {"years": 10}
    values |= {"demographic": False, "runs": 50} if model == "risk" else {}
    added = values | visitor.press(model, "editor", values, action=1)["changes"]
    before, after = (found_for(view, each).breeders for each in (values, added))
    assert added["initial"] is None
    shown = visitor.read_table(model, "editor", added)
    assert shown[1][1] + shown[2][1] == pytest.approx(640)  # The stages that breed.
    assert (after.first, after.last) == pytest.approx((640, before.last))


def test_a_typed_start_is_the_users_own(visitor):
    rows = visitor.read_table("matrix", "editor", OWN)
    assert visitor.edit_table("matrix", "editor", OWN, rows=rows)["changes"]["initial"] is None
    rows[0][1] = 5
    typed = visitor.edit_table("matrix", "editor", OWN, rows=rows)["changes"]
    assert typed["initial"] == [5, 100, 100]
