"""What ranges do on every page."""

import io
import json
import re

import pytest
from python_calamine import CalamineWorkbook

import pages
from components.finding import CLOSE, FIRM
from components.screen.controls import regions
from components.server.command_line import main
from components.site import Site, make_case
from components.uncertainty import uncertainty_of
from model.catalogue import models
from tests.pages.test_every_page import check_readable
from tests.registry import OF_ONE_POPULATION, VIEWS
from tests.visiting import Refused, first_screen

WADER = {
    "life_history": {
        "first_breeding_age": 3,
        "first_year_survival": 0.5,
        "juvenile_survival": 0.75,
        "adult_survival": 0.88,
        "young_per_female": 1.4,
    }
}
SURVIVAL = "life_history.adult_survival"


@pytest.mark.parametrize("model", OF_ONE_POPULATION)
def test_every_page_opens_with_ranges_and_says_how_firm_it_is(visitor, model):
    assert models()[model].doubt
    answer = visitor.answer(model, preset=-1, stage="doubt")
    assert answer.scenario["values"]["ranges"]
    assert not answer.verdict.found.checking
    assert any(figure.range for figure in answer.key_figures)
    check_readable(first_screen(answer))


@pytest.mark.parametrize("model", VIEWS)
def test_ranges_of_zero_width_change_nothing(visitor, model):
    opening = make_case(VIEWS[model], VIEWS[model].opening)
    points = [[path, *[opening.value_at(path)] * 2] for path, *_ends in opening.parameters.ranges]
    with_them, without = (
        visitor.answer(model, preset=-1, changes={"ranges": ranges}, stage="doubt")
        for ranges in (points, [])
    )
    assert (with_them.verdict, with_them.key_figures) == (without.verdict, without.key_figures)
    exact = VIEWS[model].headline.caveats.without_ranges or "The inputs are taken as exact."
    assert exact in without.verdict.assumed


@pytest.mark.parametrize(("low", "tone"), [(0.87, "good"), (0.74, "close"), (0.3, "close")])
def test_the_tone_follows_the_agreement(visitor, low, tone):
    values = WADER | {"ranges": [[SURVIVAL, low, 0.9]]}
    agreement = uncertainty_of(make_case(VIEWS["matrix"], values)).agreement
    verdict = visitor.answer("matrix", values, stage="doubt").verdict
    assert verdict.tone == tone
    assert (agreement >= FIRM) == (tone == "good")
    assert verdict.found.is_close == (agreement < CLOSE)


def test_the_doubt_waits_until_it_is_asked_for(visitor):
    answer = visitor.answer("matrix", WADER | {"ranges": [[SURVIVAL, 0.8, 0.9]]})
    assert answer.scenario["doubting"]
    assert answer.verdict.found.checking


@pytest.mark.parametrize("model", VIEWS)
def test_a_choice_is_offered_no_range_and_no_preset_gives_it_one(model):
    for preset in VIEWS[model].presets:
        case = make_case(VIEWS[model], preset.values)
        offered = [field.path for own in regions(case).values() for field in own if field.may_range]
        for path in (*offered, *(path for path, *_ends in case.parameters.ranges)):
            assert not case.parameters.declaration(path).choice
            assert path not in ("years", "threshold", "budget", "effort")


def test_a_released_link_with_a_range_on_a_choice_keeps_it_and_can_remove_it(visitor):
    opened = visitor.open_link("/hybridization", 'ranges=[["years",80,120]]')
    assert (opened.problems, opened.answer.scenario["values"]) == (
        [],
        {"ranges": [["years", 80, 120]]},
    )
    (years,) = (f for own in opened.answer.controls.values() for f in own if f.path == "years")
    assert years.may_range


def test_marked_animals_set_the_value_and_its_range(visitor):
    changes = {f"range:{SURVIVAL}": {"survivors": 17, "marked": 20}}
    values = visitor.answer("matrix", WADER, changes=changes).scenario["values"]
    assert values["life_history"]["adult_survival"] == 0.85
    assert values["ranges"] == [[SURVIVAL, 0.686, 0.944]]
    removed = visitor.answer("matrix", values, changes={f"range:{SURVIVAL}": None})
    assert "ranges" not in removed.scenario["values"]


def slide(visitor, model, scenario, *steps):
    for changes in steps:
        values, moved = scenario["values"], scenario.get("moved")
        scenario = visitor.answer(model, values, moved=moved, changes=changes).scenario
    return scenario


def test_a_range_comes_back_whole_from_both_ends_of_its_slider(visitor):
    given = [[SURVIVAL, 0.807, 0.967]]
    there = [{SURVIVAL: value} for value in (0.99, 0.999, 1, 0.5, 0.001, 0)]
    away = slide(visitor, "matrix", {"values": WADER | {"ranges": given}}, *there, {"years": 20})
    assert away["values"]["ranges"] == [[SURVIVAL, 0, 0.08]]
    assert slide(visitor, "matrix", away, {SURVIVAL: 0.91})["values"]["ranges"] == given


@pytest.mark.parametrize("model", OF_ONE_POPULATION)
def test_no_opening_range_is_narrowed_by_a_visit_to_its_lower_limit(visitor, model):
    opening = make_case(VIEWS[model], VIEWS[model].opening)
    path, low, high = opening.parameters.ranges[0]
    value, least = opening.value_at(path), opening.parameters.limits_at(path)[0]
    steps = [{path: least + share * (value - least)} for share in (0.01, 0, 1)]
    ranges = slide(visitor, model, {"values": VIEWS[model].opening}, *steps)["values"]["ranges"]
    assert [path, low, high] in ranges


def test_a_new_range_takes_the_place_of_one_that_has_moved(visitor):
    start = {"values": WADER | {"ranges": [[SURVIVAL, 0.8, 0.9]]}}
    retyped = {SURVIVAL: 0.5, f"range:{SURVIVAL}": [0.49, 0.51]}
    after = slide(visitor, "matrix", start, {SURVIVAL: 0.5}, retyped, {SURVIVAL: 0.505})
    assert after["values"]["ranges"] == [[SURVIVAL, 0.49, 0.51]]


def test_a_range_that_is_upside_down_is_refused_by_name(visitor):
    with pytest.raises(Refused, match=r"“Adult survival”.* is upside down"):
        visitor.answer("matrix", WADER, changes={f"range:{SURVIVAL}": [0.9, 0.8]})


def test_what_to_measure_names_the_widest_doubt(visitor):
    ranges = [[SURVIVAL, 0.7, 0.95], ["life_history.young_per_female", 1.35, 1.45]]
    shown = str(visitor.open_panel("matrix", "doubt-sources", WADER | {"ranges": ranges}))
    assert re.search("Measure “Adult survival” next.* against .* now", shown)


def test_a_lone_range_is_not_passed_off_as_the_thing_to_measure(visitor):
    facts = WADER["life_history"] | {"examples": ["juvenile_survival", "adult_survival"]}
    values = {"life_history": facts, "ranges": [[SURVIVAL, 0.7, 0.95]]}
    shown = str(visitor.open_panel("matrix", "doubt-sources", values))
    assert "Only “Adult survival” has a range" in shown
    assert "Measure “" not in shown
    assert "may matter more: “Survival until breeding age”." in shown


def test_links_reports_and_workbooks_carry_ranges_and_intervals(visitor):
    values = WADER | {"ranges": [[SURVIVAL, 0.8, 0.9]]}
    answer = visitor.answer("matrix", values, stage="doubt")
    opened = visitor.open_link("/matrix", answer.scenario["query"])
    assert opened.answer.scenario["values"]["ranges"] == values["ranges"]

    report = visitor.export("matrix", "report", values).decode()
    assert answer.key_figures[0].value in report
    assert re.search(r"Adult survival</td><td[^>]*>80%</td><td[^>]*>88%", report)

    book = CalamineWorkbook.from_filelike(io.BytesIO(visitor.export("matrix", "workbook", values)))
    rows = [row for name in book.sheet_names for row in book.get_sheet_by_name(name).to_python()]
    interval = list(uncertainty_of(make_case(VIEWS["matrix"], values)).interval)
    assert next(r[2:5] for r in rows if "uncertainty.interval" in r) == pytest.approx(interval)
    assert next(r[4:6] for r in rows if f"ranges.{SURVIVAL}" in r) == [0.8, 0.9]


def test_draws_in_which_survival_passes_the_whole_are_reported(visitor):
    values = {"matrix": [[0.5, 2], [0.4, 0.5]], "adjusted": {"move-1-1": 0.5}}
    ranged = values | {"ranges": [["adjusted.move-1-1", 0.4, 0.6]]}
    assumed = " ".join(visitor.answer("matrix", ranged, stage="doubt").verdict.assumed)
    assert re.search("2[56] of the 512 tries .* above 100%", assumed)


def test_an_input_that_decides_the_conclusion_but_not_the_headline_is_named(visitor):
    ranges = [["effort", 0.03, 0.12], ["birth_rate", 0.109, 0.111]]
    shown = str(visitor.open_panel("hunting", "doubt-sources", {"ranges": ranges}))
    assert "“Breeding females hunted” hardly changes that figure" in shown


def test_the_command_line_gives_the_pages_verdict_where_the_counts_decide(
    visitor, tmp_path, capsys
):
    counts = [[2012 + i, round(300 * 0.9**i) + 7 * (i % 2)] for i in range(14)]
    values = WADER | {"counts": counts, "ranges": [[SURVIVAL, 0.3, 0.9]]}
    path = tmp_path / "wader.json"
    path.write_text(json.dumps({"format": 1, "model": "matrix", "parameters": values}))
    assert main(lambda: Site.found_in(pages), ["run", str(path)]) == 0
    shown = visitor.answer("matrix", values, stage="doubt").verdict
    assert json.loads(capsys.readouterr().out)["verdict"] == {
        "text": shown.text,
        "tone": "bad",
        "headline": shown.headline,
        "points": shown.points,
    }
