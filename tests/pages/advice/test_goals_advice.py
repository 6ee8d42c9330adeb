"""What the risk page says of a goal: an impact, a quota, a cull and a target."""

import io

import pytest
from python_calamine import CalamineWorkbook

from components.site import changed, make_case
from model.language import speaking
from model.risk import Risk, size_ratio_over_ranges, survey
from pages.risk import PAGE
from pages.risk.actions import TRY_USUAL
from pages.risk.controls import main_controls
from pages.risk.goal_claims import Goal, Means
from pages.risk.presets import DECISIONS
from tests.components.export.test_brief import words
from tests.pages.answers import check_answer, claims_of

(VIEW,) = PAGE.views
WIND_FARM, QUOTA, CULL, RECOVERY = ({**preset.values, "runs": 300} for preset in DECISIONS)


def found_on(values):
    return check_answer(make_case(VIEW, values))


def chance(values):
    return survey(Risk.parse({n: v for n, v in values.items() if n != "aim"})).results.goal_chance


@pytest.mark.parametrize("tongue", ["en", "es"])
@pytest.mark.parametrize(
    ("values", "kind", "tone"),
    [
        (WIND_FARM, Goal.IMPACT, "neutral"),
        (WIND_FARM | {"removals": 20_000}, Goal.WIPES_OUT, "bad"),
        (WIND_FARM | {"initial_adults": 10, "adult_hunting": 0.3}, Goal.LOST_ANYWAY, "bad"),
        (QUOTA, Goal.WITHIN, "good"),
        (QUOTA | {"removals": 200}, Goal.TOO_MANY, "bad"),
        (QUOTA | {"threshold": 1190, "variation": 0.15}, Goal.NONE_SPARE, "bad"),
        (CULL, Goal.DOES_IT, "good"),
        (CULL | {"removals": 60}, Goal.TOO_LITTLE, "bad"),
        (CULL | {"removals": 0, "births_cut": 0.5, "goal_year": 3}, Goal.CANNOT, "bad"),
        (RECOVERY | {"goal_number": 50}, Goal.MET, "good"),
        (RECOVERY | {"goal_number": 500}, Goal.MISSED, "bad"),
        (RECOVERY | {"goal_number": 500, "set_aside": ["Head-starting"]}, Goal.CANNOT_REACH, "bad"),
        (RECOVERY | {"ceiling": 50}, Goal.NO_ROOM, "bad"),
    ],
)
def test_the_headline_answers_the_goal_and_green_means_met(values, kind, tone, tongue):
    with speaking(tongue):
        found = found_on(values)
    assert (found.claim.kind, found.tone) == (kind, tone)


def test_the_quota_that_is_named_holds_and_one_more_does_not():
    limit = found_on(QUOTA).claim.figures["limit"].value
    assert chance(QUOTA | {"removals": limit}) >= 0.95 > chance(QUOTA | {"removals": limit + 1})


def test_the_cull_that_is_named_does_it_and_one_fewer_does_not():
    least = found_on(CULL | {"removals": 60}).claim.figures["enough"].value
    assert chance(CULL | {"removals": least}) >= 0.95 > chance(CULL | {"removals": least - 1})
    assert Means.UPKEEP in claims_of(found_on(CULL))


def test_a_cull_that_falls_short_is_told_the_upkeep_of_one_that_would_do():
    short = found_on(CULL | {"removals": 60})
    enough = claims_of(found_on(CULL | {"removals": short.claim.figures["enough"].value}))
    assert claims_of(short)[Means.THEN_UPKEEP].figures == enough[Means.UPKEEP].figures
    assert Goal.JUST_DOES_IT in enough


def test_a_plan_that_falls_short_is_told_how_much_more_of_one_action_would_do():
    values = RECOVERY | {"goal_number": 85}
    more = claims_of(found_on(values))[Means.MORE_OF_EITHER].figures
    fences, eggs = values["actions"]
    reach, number = sorted([more["enough"].value, more["its"].value])
    for actions in ([fences | {"reach": reach}, eggs], [fences, eggs | {"number": number}]):
        assert chance(values | {"actions": actions}) >= 0.95 > chance(values)


def test_a_quota_from_a_herd_that_grows_without_limit_is_warned_of():
    assert found_on(QUOTA | {"ceiling": None}).hinges_on.kind is Means.NO_CEILING


def test_a_quota_with_no_floor_is_warned_of():
    assert found_on(QUOTA | {"threshold": 1}).hinges_on.kind is Means.NO_FLOOR


@pytest.mark.parametrize("aim", ["last", "impact", "quota", "reach", "reduce"])
@pytest.mark.parametrize("values", [QUOTA, CULL, RECOVERY, {**VIEW.opening, "runs": 100}])
def test_any_goal_can_follow_any_other_with_no_more_controls(values, aim):
    before = make_case(VIEW, values)
    after = changed(before, {**VIEW.inputs.amend(before, {"aim": aim}), "aim": aim})
    assert after.parameters.goal == (aim if aim in ("reach", "reduce") else "last")
    assert after.parameters.own_actions == before.parameters.own_actions
    assert len(main_controls(after)) <= 6


def test_a_target_of_zero_is_not_told_as_none_left():
    assert str(found_on(RECOVERY | {"goal_number": 0}).claim.figures["goal"]) == "not dying out"


def test_the_usual_actions_for_too_many_animals_bring_them_down():
    case = make_case(VIEW, CULL | {"removals": 0})
    tried = changed(case, TRY_USUAL.apply(case).values)
    assert set(tried.parameters.actions) == {"removals", "births_cut"}


def test_her_numbers_outlast_a_look_at_another_goal():
    case = make_case(VIEW, CULL | {"removals": 25})
    for aim in ("quota", "impact", "reduce"):
        case = changed(case, {**VIEW.inputs.amend(case, {"aim": aim}), "aim": aim})
    assert (case.parameters.removals, case.parameters.goal_number) == (25, 200)


def test_ranges_on_an_impact_are_pointed_to_and_widen_the_ratio():
    case = make_case(VIEW, WIND_FARM | {"ranges": [["initial_adults", 5000, 20_000]], "years": 10})
    assert check_answer(case).hinges_on.kind is Means.UNRANGED
    low, high = size_ratio_over_ranges(case.parameters)
    assert low + 0.005 < case.results.impact.size_ratio < high - 0.005


def test_the_workbook_has_the_regulators_table(visitor):
    book = CalamineWorkbook.from_filelike(io.BytesIO(visitor.export("risk", "workbook", WIND_FARM)))
    _headings, *rows, _note = book.get_sheet_by_name("Impact").to_python()
    assert [row[1] for row in rows] == [25, 50, 100, 150, 200]
    for _scenario, _count, size, low, high, growth, *_rest in rows:
        assert low < size < high
        assert growth**35 == pytest.approx(size)
    assert "iguana" not in str(book.get_sheet_by_name("Parameters").to_python()).lower()
    cull = CalamineWorkbook.from_filelike(io.BytesIO(visitor.export("risk", "workbook", CULL)))
    assert "Impact" not in cull.sheet_names


def test_the_brief_lists_each_option_in_her_words_with_its_cost(visitor):
    fences, eggs = RECOVERY["actions"]
    values = RECOVERY | {"actions": [fences | {"name": "<b>Cages</b>"}, eggs]}
    page = visitor.export("risk", "brief", values).decode()
    assert "<b>Cages" not in page
    for part in ("from 25% to 60%, for 40% of them", "90,000", "for 12 eggs a year", "225,000"):
        assert part in words(page)
