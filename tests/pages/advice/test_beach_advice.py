"""What the turtle beach tells people to do, tried on the model."""

import re

import pytest
from hypothesis import given

from components.answer import assessed
from components.finding import Claim
from components.site import make_case
from components.uncertainty import uncertainty_of
from components.wording import said
from model.beach.curves import CURVES
from pages.tsd.beach import BEACH
from pages.tsd.beach.finding import Found
from tests.model.test_beach import BEACHES, HUMPED
from tests.visiting import Refused, as_sent


def case_of(**values):
    return make_case(BEACH, values)


def verdict_on(**values):
    return BEACH.verdict(case_of(**values))


@pytest.mark.parametrize(
    ("values", "tone", "claim", "action"),
    [
        ({"warming": -0.5}, "good", Found.ENOUGH, Found.NO_SHADE),
        ({}, "close", Found.TOO_FEW, Found.SHADE),
        ({"shaded_share": 1}, "good", Found.ENOUGH, Found.SHADE),
        ({"warming": 0.5}, "bad", Found.TOO_FEW, Found.COOL),
        ({"warming": 1}, "bad", Found.SONS_COLLAPSE, Found.COOL),
        ({"warming": 2}, "bad", Found.HATCHING_FAILS, Found.COOL),
        ({"nests": [[27, 100]]}, "close", Found.FEW_DAUGHTERS, Found.NO_SHADE),
        ({"nests": [[29, 100], [37, 900]]}, "bad", Found.HATCHING_FAILS, Found.NO_SHADE),
        ({"nests": [[29, 500], [37, 400]]}, "close", Found.ENOUGH, Found.NO_SHADE),
        ({"nests": [[45, 100]]}, "bad", Found.NONE_HATCH, None),
        (
            HUMPED.differences() | {"warming": -1, "shade_cooling": 2, "shaded_share": 1},
            "bad",
            Found.HATCHING_FAILS,
            Found.NO_SHADE_BUT_DEATHS,
        ),
    ],
)
def test_each_kind_of_beach_gets_its_finding(values, tone, claim, action):
    found = verdict_on(**values).found
    assert (found.tone, found.claim.kind, found.action and found.action.kind) == (
        tone,
        claim,
        action,
    )


def test_brazils_loggerheads_get_4_percent_sons_at_30_degrees():
    curve = CURVES["loggerhead_brazil"]
    found = verdict_on(
        nests=[[30, 100]],
        pivotal_temperature=curve.pivotal_temperature,
        transitional_range=curve.transitional_range,
    ).found
    assert found.estimate.value.value == pytest.approx(0.04, abs=0.002)


@given(BEACHES)
def test_doing_as_the_verdict_says_gives_the_sons(p):
    values = p.differences()
    verdict, found = verdict_on(**values), case_of(**values).results
    if (action := verdict.found.action) is None:
        assert found.hatchlings < 1
        return
    if action.kind is Found.COOL:
        values |= {"shaded_share": 1, "shade_cooling": action.figures["cooling"].value}
    else:
        values |= {"shaded_share": action.figures["shade"].value if found.shade_needed else 0}
    assert case_of(**values).results.male_share >= p.wanted_male_share - 1e-9
    if verdict.tone == "good":
        assert found.male_share >= p.wanted_male_share
        assert found.hatching_success >= 0.6
        assert found.male_hatchlings > 0.7 * found.male_hatchlings_today


def test_a_near_miss_does_not_read_as_the_share_wanted():
    nest = {"nests": [[30, 1000]], "pivotal_temperature": 28.999, "transitional_range": 2}
    claim = verdict_on(**nest, wanted_male_share=0.05).found.claim
    assert [str(claim.figures[name]) for name in ("sons", "wanted")] == ["4.99%", "5%"]


def menu_in(answer):
    menu = answer.controls["main-controls"][0]
    return menu.choices[menu.value]


@pytest.mark.parametrize("key", CURVES)
def test_a_species_sets_both_values_until_one_is_changed(visitor, key):
    chosen = visitor.answer("beach", preset=0, changes={"curve": key})
    values, curve = chosen.scenario["values"], CURVES[key]
    p = case_of(**values).parameters
    assert "curve" not in values
    assert menu_in(chosen) == curve.label
    assert p.transitional_range == curve.transitional_range
    assert sum(p.ranges[0][1:]) / 2 == pytest.approx(curve.pivotal_temperature, abs=0.02)
    assert said(Claim(Found.BORROWED_CURVE)) in chosen.verdict.assumed

    local = visitor.answer("beach", values, changes={"transitional_range": 1})
    assert menu_in(local) == "Local values"
    assert said(Claim(Found.BORROWED_CURVE)) not in local.verdict.assumed


def test_typed_nests_may_have_names_and_are_not_illustrative(visitor):
    rows = [["<b>May", "28,5", 90.0], [None, 31.0, 80.0], [7.0, 30.0, 70.0], [None, None, None]]
    values = visitor.edit_table("beach", "nests", rows=rows)["changes"]
    assert values == {"nests": [[28.5, 90], [31, 80], [30, 70]], "nest_names": ["<b>May", "", "7"]}
    assert "illustrative" in case_of().population
    assert verdict_on().found.hinges_on.kind is Found.EXAMPLE_NESTS
    assert "illustrative" not in str((case_of(**values).population, verdict_on(**values).assumed))


def test_a_row_is_waited_for_and_a_bad_cell_is_named(visitor):
    assert "not finished" in str(visitor.edit_table("beach", "nests", rows=[["May", 29.0, None]]))
    with pytest.raises(Refused, match="row 1, column 2, “warm” is not a number"):
        visitor.edit_table("beach", "nests", rows=[["", "warm", 9.0]])


def test_a_click_on_the_map_sets_warming_and_shade(visitor):
    changes = visitor.click("beach", "shade-map", point=(1.25, 0.4))["changes"]
    assert changes == {"warming": 1.25, "shaded_share": 0.4}


def test_the_brief_says_which_scenario_leaves_more_sons(visitor):
    sun = {**BEACH.opening, "warming": 0.5}
    compare = [{"name": "Palms", "values": sun | {"shaded_share": 1}}]
    brief = visitor.export("beach", "brief", sun, compare=compare).decode()
    assert BEACH.question in brief
    assert "“Palms” does best" in brief
    assert "In every run, “Palms” leaves more live sons" in brief


HAWKSBILLS = {
    "nests": [[29.32, 100], [30.52, 100], [28.72, 100], [31.16, 100]],
    "pivotal_temperature": 29.79,
    "transitional_range": 1.57,
    "warming": 1.5,
}
DOUBTED = HAWKSBILLS | {"ranges": [["logger_error", -0.2, 0.2]]}


def test_the_brief_gives_the_shade_the_target_and_the_nests(visitor):
    compare = [{"name": "Palms", "values": DOUBTED | {"shaded_share": 0.24}}]
    brief = visitor.export("beach", "brief", DOUBTED, compare=compare).decode()
    for words in ("24% of nests shaded", "No shade", "target is that 10%", "for 4 nests"):
        assert words in brief
    assert brief.count("100 eggs a nest is assumed") == 1


def test_with_ranges_the_shade_is_a_best_guess_and_the_safe_shade_holds(visitor):
    assert verdict_on(**HAWKSBILLS).found.action.kind is Found.SHADE
    guess = verdict_on(**DOUBTED).found.action
    assert (guess.kind, guess.figures["shade"].value) == (Found.SHADE_AT_A_GUESS, 0.24)
    panel = str(as_sent(visitor.open_panel("beach", "safe-shade", DOUBTED)))
    shade = int(re.search(r"sons, shade (\d+)%", panel)[1]) / 100
    # With one range, it is the shade needed at that range's 90th percentile.
    warm = case_of(**HAWKSBILLS, logger_error=0.2 * 1.2816 / 1.6449).results.shade_needed
    assert shade == pytest.approx(warm + 0.005, abs=0.01)
    assert uncertainty_of(case_of(**DOUBTED, shaded_share=shade)).agreement >= 0.9
    assert uncertainty_of(case_of(**DOUBTED, shaded_share=shade - 0.01)).agreement < 0.9


@pytest.mark.parametrize(("warming", "words"), [(3, "No amount of"), (0, "with no shade")])
def test_the_safe_shade_may_be_none_or_out_of_reach(visitor, warming, words):
    panel = visitor.open_panel("beach", "safe-shade", DOUBTED | {"warming": warming})
    assert words in str(as_sent(panel))


def test_assumed_eggs_stay_beside_the_verdict_until_they_are_given():
    assert "100 eggs a nest is assumed." in verdict_on(**HAWKSBILLS).assumed
    assert "Some nests have 100" in str(verdict_on(nests=[[29, 100], [30, 80]]).assumed)
    assert "100 eggs" not in str(verdict_on(nests=[[29, 90], [30, 80]]).assumed)


@pytest.mark.parametrize(("degrees", "share"), [(20, "over 99.9%"), (36, "under 0.1%")])
def test_extreme_beaches_are_spelled_plainly_and_cold_is_owned_up_to(degrees, share):
    verdict, figures = assessed(case_of(**DOUBTED | {"nests": [[degrees, 100]]}))
    assert figures[0].value == share
    assert not figures[0].range
    assert ("Deaths from cold" in str(verdict.assumed)) == (degrees < 25)


@pytest.mark.parametrize("warming", [0, 0.5, 1, 1.5, 2, 3])
@pytest.mark.parametrize("beach", [{}, HAWKSBILLS])
def test_shading_a_warm_beach_never_worsens_the_tone(beach, warming):
    shades = [{"warming": warming, "shaded_share": step / 20} for step in range(21)]
    tones = [verdict_on(**beach | shade).tone for shade in shades]
    assert tones == sorted(tones, key=["bad", "close", "good"].index)


def test_presets_say_that_they_are_examples_and_where_own_nests_go():
    for preset in BEACH.presets:
        assert preset.label.startswith("Example")
        assert f"“{BEACH.tabs[0].title}”" in preset.note
