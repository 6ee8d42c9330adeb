"""One population, whichever pages it is given on and taken to."""

import json
import re
from html import unescape

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from components.screen.journal import own_data
from components.screen.panels import panels
from components.screen.profiles import opened, shared_by
from components.screen.request import Kept, Noted
from components.server.command_line import main
from components.site import make_case, values_of
from model.parts import PARTS
from model.profile import Profile, merged
from model.risk.parameters import Risk
from model.risk.red_list import generation_length
from pages.risk.actions import TRY_USUAL
from tests.model.readers.logger_files import hobo, ramp
from tests.pages.keeping import Keeper
from tests.registry import OF_ONE_POPULATION, PRESETS, SITE, VIEWS
from tests.visiting import Refused

COUNTS = [[2018, 120], [2019, 131], [2020, 108], [2021, 99], [2022, 104], [2023, 85]]
MATRIX = [[0, 0.4, 1.1], [0.4, 0, 0], [0, 0.6, 0.8]]
FACTS = {
    "life_history.adult_survival": 0.88,
    "life_history.first_breeding_age": 3,
    "life_history.young_per_female": 1.4,
}
SHARING = [name for name, view in VIEWS.items() if view.model.takes]
SOLO = [name for name in OF_ONE_POPULATION if not VIEWS[name].subject.takes]


@pytest.fixture
def hers(visitor):
    keeper = Keeper(visitor)
    keeper.edit("counts", {"counts": COUNTS, "unit": "pairs"}, kind="file", name="terns.csv")
    keeper.edit("counts", {"population": "Terns", "threshold": 30})
    return keeper


def whole(model, values):
    return make_case(VIEWS[model], values)


def rows_on_the_sheet(html):
    """By key, each row's source."""
    found = re.findall(r'data-key="([^"]+)".*?class="source[^"]*"[^>]*>([^<]*)', html)
    return {key: unescape(source) for key, source in found}


EDITS = {
    "population": st.text("abÑ<&", min_size=1, max_size=5),
    "counts": st.lists(st.integers(40, 400), min_size=1, max_size=7).map(
        lambda counts: [[2015 + i, count] for i, count in enumerate(counts)]
    ),
    "unit": st.sampled_from(["pairs", "females", "adults"]),
    "initial_adults": st.integers(20, 900),
    "threshold": st.sampled_from([1, 10, 50]),
    "generation_length": st.integers(2, 9),
    "deaths_averted": st.sampled_from([0.1, 0.3]),
    "variation": st.sampled_from([0, 0.1]),
    "budget": st.integers(0, 9000),
    "life_history.adult_survival": st.sampled_from([0.7, 0.8, 0.9]),
    "life_history.young_per_female": st.sampled_from([1.5, 2.5]),
}


@settings(max_examples=10)
@given(data=st.data(), has_matrix=st.booleans())
def test_on_any_path_nothing_given_is_lost_or_changed_and_pages_agree(visitor, data, has_matrix):
    keeper, given = Keeper(visitor), {}
    keeper.edit("risk", {"runs": 50})
    if has_matrix:
        keeper.edit("matrix", {"matrix": MATRIX, "life_history": None}, kind="file", name="a")
        given["matrix"] = tuple(map(tuple, MATRIX))
    for model in data.draw(
        st.lists(st.sampled_from([*VIEWS, *SHARING * 4]), min_size=5, max_size=9)
    ):
        case = whole(model, shown := keeper.values(model))
        for path, value in given.items():
            if path.partition(".")[0] in shared_by(VIEWS[model]):
                assert case.value_at(path) == value, (model, path)
        offered = [path for path in EDITS if path.partition(".")[0] in shared_by(VIEWS[model])]
        offered = [
            path for path in offered if "." not in path or (not has_matrix and model != "counts")
        ]
        for path in data.draw(st.lists(st.sampled_from(offered), max_size=3, unique=True)):
            shown = keeper.edit(model, {path: data.draw(EDITS[path])}, shown=shown)
            given[path] = whole(model, shown).value_at(path)
        assert keeper.values(model) == shown

    matrix, risk = (whole(model, keeper.values(model)) for model in ("matrix", "risk"))
    number = given.get("initial_adults") or (max(given["counts"])[1] if "counts" in given else None)
    if number and "unit" in given:
        females = number / 2 if given["unit"] == "adults" else number
        assert risk.series["mature"][0] == pytest.approx(number, abs=4)  # In whole females.
        for model in ("hunting", "habitat"):
            first = whole(model, keeper.values(model)).series["females_low"][0]
            assert first == pytest.approx(females)
    if generation := whole("counts", keeper.values("counts")).results.generation_length:
        assert generation_length(risk.parameters) == generation
    rates = {name: risk.value_at(name) for name in shared_by(VIEWS["matrix"]) if name != "start"}
    assert rates == {name: matrix.value_at(name) for name in rates}


def test_the_threshold_and_an_action_outlast_a_page_that_has_no_use_for_them(hers):
    hers.edit("matrix", FACTS | {"deaths_averted": 0.2})
    hers.edit("risk", {"releases": 4, "releases_cost": 900, "budget": 5000, "currency": "€"})
    for model in ("counts", "hunting", "matrix"):
        hers.open(model)
    values = hers.values("risk")
    kept = {"threshold": 30, "unit": "pairs", "deaths_averted": 0.2, "releases": 4, "currency": "€"}
    assert values.items() >= (kept | {"counts": COUNTS, "budget": 5000}).items()


def test_what_one_page_assumes_never_reaches_another(visitor):
    keeper = Keeper(visitor)
    keeper.edit("matrix", {"matrix": MATRIX, "life_history": None}, kind="file", name="a.csv")
    before = keeper.open("matrix")
    assert keeper.edit("risk", {"variation": 0.1})["start"] == "stable"
    keeper.open("counts")
    after = keeper.open("matrix")
    assert (after.scenario["values"], after.verdict) == (before.scenario["values"], before.verdict)


def test_a_new_count_moves_every_start_and_no_actions_date(hers):
    hers.edit("matrix", FACTS)
    hers.edit("hunting", {"effort": 0.02})
    hers.edit("risk", {"releases": 4, "releases_year": 40})
    for year, count in (2024, 80), (2025, 70):
        hers.edit("counts", {"counts": [*hers.values("counts")["counts"], [year, count]]})
        hunting, risk = hers.values("hunting"), hers.edit("risk", {"seed": year})
        assert (hunting["start_year"], hunting["adults_low"]) == (year, 2 * count)
        assert (hunting["effort"], year + risk["releases_year"]) == (0.02, 2063)


def test_released_adults_stay_adults_when_another_page_changes_the_breeding_age(hers):
    hers.edit("matrix", FACTS)
    hers.edit("risk", {"releases": 4, "release_stage": 3})
    hers.edit("matrix", {"life_history.first_breeding_age": 5})
    assert hers.values("risk")["release_stage"] == 5


def test_a_value_that_no_longer_fits_is_named_and_the_rest_is_used(hers, visitor):
    hers.edit("matrix", {"matrix": MATRIX, "life_history": None}, kind="file", name="a.csv")
    hers.edit("risk", {"hunting": [0, 0, 0.1]})
    hers.edit("matrix", {"matrix": [[0, 2], [0.3, 0.8]]}, kind="file", name="b.csv")
    page = visitor.open_population(hers.kept, "risk")
    assert "Hunting by stage has 3 entries" in page.problems[0]
    assert page.answer.scenario["values"]["threshold"] == 30


def test_two_tabs_keep_each_others_counts_facts_and_settings(hers):
    counts, matrix = hers.values("counts"), hers.values("matrix")
    for year, changes in (2024, {"threshold": 9}), (2025, {"counting_error": False}):
        hers.edit("counts", {"counts": [*COUNTS, [year, 70]], **changes}, shown=counts)
    for path, value in FACTS.items():
        hers.edit("matrix", {path: value}, shown=matrix)
    case = whole("counts", hers.values("counts"))
    assert case.parameters.counts[-2:] == ((2024, 70), (2025, 70))
    assert (case.parameters.threshold, case.parameters.counting_error) == (9, False)
    assert {path: case.value_at(path) for path in FACTS} == FACTS
    assert case.parameters.life_history.examples == ("first_year_survival", "juvenile_survival")


@given(*[st.dictionaries(st.integers(1, 5), st.integers(1, 3)) for _ in range(3)])
def test_a_merge_takes_the_rows_that_an_edit_changed_and_leaves_the_others(kept, before, after):
    rows = ([list(row) for row in each.items()] for each in (kept, before, after))
    result = dict(merged(*rows, "counts"))
    for year in range(1, 6):
        edited = before.get(year) != after.get(year)
        assert result.get(year) == (after if edited else kept).get(year)


@pytest.mark.parametrize("model", [*SOLO, "hunting", "habitat"])
def test_an_examples_values_under_her_name_are_marked(hers, model):
    answer = hers.open(model)
    assert answer.scenario["population"] == "Terns"
    assert re.search("still the example|iguana", answer.verdict.hinges_on)
    assert answer.verdict.borrowed


@pytest.mark.parametrize(("model", "preset"), PRESETS)
def test_no_preset_becomes_a_population_by_itself(model, preset):
    assert own_data(whole(model, VIEWS[model].presets[preset].values)) == ""


def test_a_true_value_that_equals_the_examples_is_hers(hers):
    assert "Adult survival" in " ".join(hers.open("matrix").verdict.assumed)
    assert "death rate" in hers.open("hunting").verdict.hinges_on
    usual = VIEWS["hunting"].model.parameters().death_rate
    hers.edit("hunting", {"death_rate": usual})
    assert "death rate" not in hers.open("hunting").verdict.hinges_on
    hers.edit("matrix", {"life_history.adult_survival": 0.8})
    assert "Adult survival" not in " ".join(hers.open("matrix").verdict.assumed)


def test_every_name_of_a_part_is_a_parameter_and_the_risk_model_keeps_little_to_itself():
    names = {name for part in PARTS for name in part.names}
    assert names - set(Risk.model_fields) == {"population", "species_name", "currency", "caveats"}
    own = set(Risk.model_fields) - shared_by(VIEWS["risk"]).keys()
    assert own == {"ranges", "runs", "seed", "demographic"}


def test_her_goal_and_her_own_actions_are_kept_with_the_population(hers):
    cages = {"name": "Cages", "rate": "young_per_female", "before": 0.2, "after": 0.5}
    hers.edit("risk", {"goal": "reach", "goal_number": 300, "goal_year": 12, "actions": [cages]})
    hers.edit("matrix", {"life_history.adult_survival": 0.8})
    assert hers.values("risk")["actions"][0].items() >= cages.items()
    rows = rows_on_the_sheet(hers.on_the_sheet())
    assert rows["goal_number"] == rows["actions"] == "typed"


def test_the_sheet_gives_each_values_source_and_what_is_assumed(hers):
    hers.edit("counts", {"counts": [*COUNTS, [2024, 80]]})
    hers.edit("matrix", {"range:life_history.adult_survival": {"survivors": 17, "marked": 20}})
    hers.edit("risk", {"releases": 3}, kind="button", name="Try")
    hers.edit("hunting", {"effort": 0.02})
    expected = {
        "counts": "the file “terns.csv”, then edited",
        "unit": "the file “terns.csv”",
        "threshold": "typed",
        "life_history.adult_survival": "17/20 marked animals",
        "ranges.life_history.adult_survival": "17/20 marked animals",
        "life_history.young_per_female": "assumed",
        "life_history.female_share": "assumed",
        "releases": "set by “Try”",
        "budget": "not given",
        "hunting:effort": "typed",
    }
    assert rows_on_the_sheet(hers.on_the_sheet()).items() >= expected.items()


def test_the_sheet_is_edited_with_the_pages_checks_and_text_stays_text(hers):
    hers.on_the_sheet(model="risk", path="life_history.adult_survival", value=0.9)
    hers.on_the_sheet(path="population", value="<b>Terns")
    html = hers.on_the_sheet(path="counts", note='"><img src=x>')
    assert not re.search("<img|<b>", html)
    values = hers.values("matrix")
    assert (values["population"], values["life_history"]["adult_survival"]) == ("<b>Terns", 0.9)
    with pytest.raises(Refused, match=r"Adult survival.* from 0% to 100%, not 120%"):
        hers.on_the_sheet(model="risk", path="life_history.adult_survival", value=1.2)


def test_its_file_opens_whole_elsewhere_and_runs_as_any_page(hers, visitor, tmp_path, capsys):
    hers.edit("matrix", FACTS | {"range:life_history.adult_survival": [0.8, 0.9]})
    hers.edit("hunting", {"effort": 0.02})
    hers.on_the_sheet(path="counts", note="Wardens' log")
    (file := tmp_path / "terns.json").write_bytes(visitor.save_population(hers.kept, "counts"))
    elsewhere = Keeper(visitor, visitor.read_population(file.read_bytes()))
    assert elsewhere.on_the_sheet() == hers.on_the_sheet()
    for model, asked in ("counts", []), ("hunting", ["--model", "hunting"]):
        assert elsewhere.values(model) == hers.values(model)
        assert main(lambda: SITE, ["run", str(file), *asked]) == 0
        line = json.loads(capsys.readouterr().out)
        assert line["parameters"] == whole(model, hers.values(model)).parameters.as_json()


def test_a_scenario_file_of_the_first_format_becomes_a_population(visitor):
    parameters = {"matrix": MATRIX, "counts": COUNTS, "threshold": 7, "hunting_cut": 0.5}
    file = json.dumps({"format": 1, "model": "risk", "parameters": parameters}).encode()
    keeper = Keeper(visitor, visitor.read_population(file))
    assert keeper.values("risk") == parameters
    assert keeper.values("counts") == {"counts": COUNTS, "threshold": 7}


@pytest.mark.parametrize(
    ("damage", "named"),
    [
        ({"values": []}, "values"),
        ({"values": {"population": {}}}, "values"),
        ({"values": {"counts": [[2001, -5]]}}, "Counts"),
        ({"values": {"ranges": [5]}}, "Ranges, row 1"),
        ({"sources": {"counts": {"kind": "rumour"}}}, "sources.counts.kind"),
        ({"pages": {"risk": {"values": {"runs": "many"}}}}, "Futures simulated"),
    ],
)
def test_damage_is_named_in_a_file_and_on_a_page(visitor, damage, named):
    file = json.dumps({"format": 1, "model": "counts", "population": damage}).encode()
    with pytest.raises(Refused, match=named):
        visitor.read_population(file)
    page = visitor.open_population(Kept(profile=damage), "risk")
    assert named in page.problems[0]
    assert page.profile is None


def test_loggers_traces_and_the_beachs_total_of_nests_are_in_its_file(hers, visitor):
    read = visitor.upload("beach", "loggers", hers.values("beach"), files=[hobo(ramp(29))])
    hers.edit("beach", read["changes"], kind="file", name="north.csv")
    shown = hers.edit("beach", {"total_nests": 40})
    elsewhere = Keeper(visitor, visitor.read_population(visitor.save_population(hers.kept)))
    answer = elsewhere.open("beach")
    assert (answer.scenario["values"], len(shown["traces"])) == (shown, 1)
    assert "The whole beach gives" in answer.verdict.text


def test_actions_that_were_only_tried_stay_illustrative_until_she_sizes_them(hers, visitor):
    shown = hers.edit("risk", FACTS | {"runs": 50})
    (panel,) = (each.name for each in panels(VIEWS["risk"]) if TRY_USUAL in each.actions[:1])
    hers.edit("risk", visitor.press("risk", panel, shown)["changes"], kind="button", name="Try")
    hers.edit("counts", {"counts": [*COUNTS, [2024, 400]]})
    assert "The actions are illustrative." in hers.open("risk").verdict.assumed
    hers.edit("matrix", {"deaths_averted": 0.25})
    (said,) = (text for text in hers.open("risk").verdict.assumed if "illustrative" in text)
    assert said == "Still of an illustrative size: “Yearly releases”."


def test_a_note_is_marked_once_its_value_is_set_on_a_page(hers):
    hers.on_the_sheet(path="threshold", note="Recovery plan")
    hers.edit("risk", {"threshold": 5})
    assert rows_on_the_sheet(hers.on_the_sheet())["threshold"].endswith(
        "after the note was written"
    )
    assert (
        rows_on_the_sheet(hers.on_the_sheet(path="threshold", note="Mine"))["threshold"] == "typed"
    )


def test_the_verdict_points_to_the_button_that_settles_an_unknown_survival(hers):
    hers.edit("matrix", FACTS | {"life_history.young_per_female": 3000})
    assert "press “Set first-year survival" in hers.open("matrix").verdict.text
    hers.edit("matrix", {"life_history.first_year_survival": 0.3})
    assert "Check the rates" in hers.open("matrix").verdict.text


def test_counts_and_risk_take_one_generation_from_facts_that_give_a_fall(hers):
    hers.edit("matrix", {"life_history.adult_survival": 0.75, "life_history.young_per_female": 0.5})
    counts, risk = (whole(model, hers.values(model)) for model in ("counts", "risk"))
    cohorts = 2 + 0.75 / (1 - 0.75)
    assert counts.results.generation_length == pytest.approx(cohorts)
    assert generation_length(risk.parameters) == pytest.approx(cohorts)


def test_habitat_gives_the_other_pages_number_where_its_model_cannot_follow_a_fall(hers):
    hers.edit("matrix", {"life_history.young_per_female": 0.9})
    hers.edit("matrix", {"life_history.adult_survival": 0.8})
    by_stages = whole("matrix", hers.values("matrix")).series["counted"][30]
    against = hers.open("habitat").verdict.found.against
    assert against.figures["left"].value == pytest.approx(by_stages, rel=1e-3)


@pytest.mark.parametrize(("model", "preset"), PRESETS)
def test_any_preset_can_be_kept_has_a_sheet_and_opens_as_it_was(visitor, model, preset):
    case = whole(model, VIEWS[model].presets[preset].values)
    values = values_of(case)
    kept = Kept(journal=[Noted(model=model, before=values, after=values, begins=True)])
    reply = visitor.sheet(kept)
    assert "threshold" in rows_on_the_sheet(reply["html"])
    assert values_of(opened(Profile.parse(reply["profile"]), case.view).case) == values
