"""What the turtle beach tells people to do, tried on the model."""

import re

import pytest
from hypothesis import given

from components.answer import assessed
from components.doubt import uncertainty_of
from components.site import make_case
from model.beach.curves import CURVES
from pages.tsd.beach import BEACH
from tests.model.test_beach import BEACHES, HUMPED
from tests.visiting import Refused, as_sent


def case_of(**values):
    return make_case(BEACH, values)


def verdict_on(**values):
    return BEACH.verdict(case_of(**values))


@pytest.mark.parametrize(
    ("values", "tone", "words"),
    [
        (
            {},
            "good",
            "88% of the hatchlings, and live sons from these nests number 715.* need no shade",
        ),
        ({"warming": 0.3}, "close", r"After 0.3 °C .* To reach 10% sons, shade \d+% of the nests"),
        ({"warming": 0.5, "shaded_share": 1}, "good", "With 100% of the nests shaded, sons reach"),
        ({"warming": 2}, "bad", "hatching is poor.* falls by 9.% .* Shade alone is not enough"),
        ({"nests": [[27, 100]]}, "close", "It is daughters that are few"),
        ({"nests": [[29, 100], [37, 900]]}, "bad", "Hatching is poor, at 8.6%.* Sons reach"),
        ({"nests": [[45, 100]]}, "bad", "Hardly an egg hatches"),
        (
            HUMPED.differences() | {"warming": -1, "shade_cooling": 2, "shaded_share": 1},
            "bad",
            "only because more daughters would die",
        ),
    ],
)
def test_each_kind_of_beach_gets_its_sentence(values, tone, words):
    verdict = verdict_on(**values)
    assert re.search(words, verdict.text)
    assert verdict.tone == tone


@given(BEACHES)
def test_doing_as_the_verdict_says_gives_the_sons(p):
    values = p.differences()
    verdict, found = verdict_on(**values), case_of(**values).results
    if shade := re.search(r"shade (\d+)% of", verdict.text):
        values |= {"shaded_share": int(shade[1]) / 100}
    if cooling := re.search(r"([\d.]+) °C cooler", verdict.text):
        values |= {"shaded_share": 1, "shade_cooling": float(cooling[1])}
    if "without shade" in verdict.text:
        values |= {"shaded_share": 0}
    assert case_of(**values).results.male_share >= p.wanted_male_share - 1e-9
    if verdict.tone == "good":
        assert found.male_share >= p.wanted_male_share
        assert found.hatching_success >= 0.6
        assert found.male_hatchlings > 0.7 * found.male_hatchlings_today


def test_a_near_miss_does_not_read_as_the_share_wanted():
    nest = {"nests": [[30, 1000]], "pivotal_temperature": 28.995, "transitional_range": 2}
    assert "Daughters are 95.1%" in verdict_on(**nest, wanted_male_share=0.05).text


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
    assert "other beaches" in chosen.verdict.assumed[0]

    local = visitor.answer("beach", values, changes={"transitional_range": 1})
    assert menu_in(local) == "Local values"
    assert "your own curve" in local.verdict.assumed[0]


def test_typed_nests_may_have_names_and_are_not_illustrative(visitor):
    rows = [["<b>May", "28,5", 90.0], [None, 31.0, 80.0], [7.0, 30.0, 70.0], [None, None, None]]
    values = visitor.edit_table("beach", "nests", rows=rows)["changes"]
    assert values == {"nests": [[28.5, 90], [31, 80], [30, 70]], "nest_names": ["<b>May", "", "7"]}
    assert "illustrative" in case_of().population + verdict_on().assumed[1]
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
    assert "“Palms” does best: the number of live sons" in brief
    assert "“Palms” leaves more live sons than any other option every time" in brief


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
    assert "best guess" not in verdict_on(**HAWKSBILLS).text
    assert "As a best guess, to reach 10% sons, shade 24%" in verdict_on(**DOUBTED).text
    panel = str(as_sent(visitor.open_panel("beach", "safe-shade", DOUBTED)))
    shade = int(re.search(r"plausible values, shade (\d+)%", panel)[1]) / 100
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
    assert "from these nests" in verdict_on(**HAWKSBILLS).text
    assert "100 eggs a nest is assumed." in verdict_on(**HAWKSBILLS).assumed
    assert "Some nests have 100" in str(verdict_on(nests=[[29, 100], [30, 80]]).assumed)
    assert "100 eggs" not in str(verdict_on(nests=[[29, 90], [30, 80]]).assumed)


@pytest.mark.parametrize(("degrees", "share"), [(20, "under 0.1%"), (36, "over 99.9%")])
def test_extreme_beaches_are_spelled_plainly_and_cold_is_owned_up_to(degrees, share):
    verdict, figures = assessed(case_of(**DOUBTED | {"nests": [[degrees, 100]]}))
    assert figures[0].value == share
    assert figures[0].note.endswith(share)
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
