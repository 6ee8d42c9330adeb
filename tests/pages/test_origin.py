"""Where values came from is recorded. It follows what the user does, and never a name."""

import json
import re
from dataclasses import replace

import pytest

import pages
from components.site import Site, make_case, values_of
from model.habitat.parameters import CENSUS
from model.links import read_query
from tests.visiting import Refused

RECORDING = {n: v for n, v in Site.found_in(pages).views.items() if v.subject.examples}
THREATS = ["hunting", "habitat"]
HERS = {
    "population": "Green iguana, Utila",
    "counts": [[2015, 420], [2020, 380], [2024, 310]],
    "unit": "females",
}
IGUANA_COUNTS = RECORDING["counts"].presets[-1].values
DEER = RECORDING["hunting"].presets[-1].values
OTHER_RATES = {"birth_rate": 0.4, "death_rate": 0.1}
"""After both, the deer's values no longer tell that they are the deer."""


def case_of(model, answer):
    return make_case(RECORDING[model], answer.scenario["values"])


def examples_of(model):
    """Its presets, but for those that are a start on the user's own."""
    return [
        p for p in RECORDING[model].presets if not p.label.startswith(("Describe", "Plan your"))
    ]


def edited(visitor, model, values, *edits):
    for changes in edits:
        answer = visitor.answer(model, values, changes=changes)
        values = answer.scenario["values"]
    return answer


def marks(answer):
    return [list(trace["y"]) for trace in answer.chart.data if trace.get("mode") == "markers"]


@pytest.mark.parametrize("model", ["counts", "matrix", *THREATS])
def test_a_renamed_example_keeps_its_answer_and_says_whose_it_is(visitor, model):
    for preset in examples_of(model):
        before = visitor.answer(model, preset.values)
        after = edited(visitor, model, preset.values, {"population": "Ibex"})
        assert after.scenario["values"] == before.scenario["values"] | {"population": "Ibex"}
        assert after.key_figures == before.key_figures
        assert replace(after.verdict, assumed=()) == replace(before.verdict, assumed=())
        (added,) = set(after.verdict.assumed) ^ set(before.verdict.assumed)
        assert case_of(model, after).origin.example.name in added
        assert after.verdict.hinges_on == added
        assert marks(after) == marks(before)


@pytest.mark.parametrize(
    ("model", "hers"),
    [
        ("hunting", {"effort": 0.04, "adults_low": 180, "adults_high": 220}),
        ("habitat", {"females_low": 180, "females_high": 220}),
    ],
)
def test_rates_that_her_animals_borrow_are_named_outside_the_fold(visitor, model, hers):
    verdict = edited(visitor, model, RECORDING[model].opening, hers).verdict
    assert re.match("Still .*iguana", verdict.hinges_on)
    assert verdict.assumed.count(verdict.hinges_on) == 1


@pytest.mark.parametrize("model", THREATS)
def test_the_renamed_iguana_keeps_its_count(visitor, model):
    assert marks(visitor.answer(model, {"population": "Wishiwilly"})) == [[2250]]


@pytest.mark.parametrize("to", THREATS)
@pytest.mark.parametrize("name", ["Green iguana, Utila", "Utila spiny-tailed iguana", ""])
@pytest.mark.parametrize("start", ["counts", "matrix", "risk"])
def test_her_counts_are_never_replaced_for_their_name(visitor, start, name, to):
    case = case_of(to, visitor.travel(start, HERS | {"population": name}, to=to).answer)
    assert case.origin.example is None
    assert (case.series["time"][0], case.series["females_low"][0]) == pytest.approx((2024, 310))


@pytest.mark.parametrize("to", THREATS)
def test_the_example_is_known_under_any_name_and_by_any_road(visitor, site, to):
    renamed = {**IGUANA_COUNTS, "population": "Wishiwilly"}
    by_matrix = visitor.travel("counts", renamed, to="matrix").answer.scenario["values"]
    at_risk = {**site.view("risk").opening, "population": "Wishiwilly"}
    and_back = visitor.travel("risk", at_risk, to="matrix").answer.scenario["values"]
    roads = [("counts", renamed), ("matrix", by_matrix), ("risk", at_risk), ("matrix", and_back)]
    for start, values in roads:
        answer = visitor.travel(start, values, to=to).answer
        assert answer.scenario["values"] == {"population": "Wishiwilly"}, start
        assert marks(answer) == [[2250]]


@pytest.mark.parametrize("model", RECORDING)
def test_a_preset_is_an_example_and_its_link_does_not_say_so(model):
    for preset in examples_of(model):
        case = make_case(RECORDING[model], preset.values)
        assert case.origin.example
        assert "origin" not in values_of(case)


@pytest.mark.parametrize(
    ("model", "values", "edits", "origin"),
    [
        ("hunting", DEER, [OTHER_RATES], "deer"),
        ("hunting", {}, [{"effort": 0, "year_round_females": 0.1}], "iguana"),
        ("hunting", {}, [{"adults_low": 3000}, {"adults_high": 6000}], "own"),
        ("habitat", {}, [{"observations": []}, {"observations": [CENSUS]}], "own"),
        ("counts", {}, [{"counts": IGUANA_COUNTS["counts"]}], "own"),
        ("matrix", {}, [{"counts": IGUANA_COUNTS["counts"]}], "own"),
    ],
)
def test_an_origin_that_values_do_not_tell_lasts_through_link_file_and_keeping(
    visitor, site, model, values, edits, origin
):
    answer = edited(visitor, model, values, *edits)
    shown = answer.scenario["values"]
    assert read_query(answer.scenario["query"])["origin"] == origin
    saved = json.loads(visitor.export(model, "scenario", shown))
    assert saved["display"]["origin"] == origin
    route = site.page_of(RECORDING[model]).route
    for opened in (
        visitor.open_link(route, answer.scenario["query"]),
        visitor.open_scenario(saved),
        visitor.open_scenario(visitor.keep(model, shown)),
    ):
        assert not opened.problems
        assert opened.answer.scenario["values"] == shown
        assert opened.answer.verdict == answer.verdict


def test_counts_that_she_typed_travel_as_hers_even_if_they_are_the_examples(visitor):
    typed = edited(visitor, "counts", {"unit": "females"}, {"counts": IGUANA_COUNTS["counts"]})
    arrived = visitor.travel("counts", typed.scenario["values"], to="hunting").answer
    assert case_of("hunting", arrived).series["females_low"][0] == pytest.approx(2250)


def test_a_number_that_she_typed_travels_as_hers_even_if_it_is_the_examples(visitor):
    typed = edited(visitor, "matrix", {"unit": "females"}, {"initial_adults": 1500})
    link = visitor.press("matrix", "stages", typed.scenario["values"])["link"]
    at_risk = visitor.open_link(**link).answer.scenario["values"]
    arrived = case_of("hunting", visitor.travel("risk", at_risk, to="hunting").answer)
    assert arrived.origin.example is None
    assert arrived.series["females_low"][0] == pytest.approx(1500)


def test_describing_her_species_keeps_her_counts_and_drops_the_examples_number(visitor):
    counted = edited(visitor, "risk", RECORDING["risk"].opening, {"counts": HERS["counts"]})
    changes = visitor.press("risk", "describe", counted.scenario["values"])["changes"]
    assert (changes["counts"], changes["initial_adults"]) == (HERS["counts"], None)


def test_rows_left_from_an_example_are_counted_until_they_are_typed_over(visitor):
    opening = RECORDING["counts"].opening
    rows, values = [list(row) for row in opening["counts"]], opening
    for typed, row in enumerate(rows, 1):
        row[1] += 1
        answer = edited(visitor, "counts", values, {"counts": rows, "ranges": []})
        values, said = answer.scenario["values"], answer.verdict.hinges_on
        if left := len(rows) - typed:
            assert said.endswith(f"“Example seabird”, and not yours: {left} of {len(rows)}.")
    assert "seabird" not in " ".join(answer.verdict.assumed)


def test_a_row_that_her_own_table_shares_with_the_example_is_hers(visitor):
    opening = RECORDING["counts"].opening
    hers = [opening["counts"][0], *HERS["counts"]]
    answer = edited(visitor, "counts", opening, {"counts": hers})
    assert "seabird" not in " ".join(answer.verdict.assumed)


@pytest.mark.parametrize("to", ["matrix", "risk", *THREATS])
def test_a_renamed_example_says_whose_it_is_on_a_page_that_does_not_know_it(visitor, to):
    renamed = RECORDING["counts"].opening | {"population": "Terns"}
    arrived = visitor.travel("counts", renamed, to=to).answer
    assert case_of(to, arrived).population == "Terns (Example seabird)"


def test_a_renamed_example_says_whose_it_is_even_where_it_gets_no_answer(visitor):
    verdict = visitor.travel("matrix", {"population": "Toads"}, to="risk").answer.verdict
    assert not verdict.forecasts
    assert verdict.hinges_on.endswith("still the example “Utila spiny-tailed iguana”.")


@pytest.mark.parametrize("model", ["matrix", "risk"])
def test_her_number_on_an_examples_rates_says_whose_those_are(visitor, model):
    counted = edited(visitor, model, {}, {"initial_adults": 122})
    assert "example" not in counted.verdict.hinges_on  # The page's heading names the species.
    named = edited(visitor, model, counted.scenario["values"], {"population": "Terns"})
    assert named.verdict.hinges_on.endswith("based on the example “Utila spiny-tailed iguana”.")


def test_a_compared_scenario_keeps_its_own_origin(visitor):
    deer = edited(visitor, "hunting", DEER, OTHER_RATES).scenario["values"]
    iguana = visitor.answer("hunting", {})
    beside_deer = visitor.answer("hunting", deer, compare=[{"name": "Iguana", "values": {}}])
    assert "Deer" not in beside_deer.chart.title
    beside_iguana = visitor.answer("hunting", {}, compare=[{"name": "Deer", "values": deer}])
    assert beside_iguana.scenario["compare"][0]["values"]["origin"] == "deer"
    assert marks(beside_iguana) == marks(iguana)


def test_only_what_she_has_not_entered_is_inherited(visitor):
    opening = RECORDING["habitat"].opening
    case = case_of("habitat", edited(visitor, "habitat", opening, {"females_low": 90}))
    assert (case.origin.example, case.origin.left.key) == (None, "iguana-2017")
    inputs = ("females_low", "females_high", "swamp_area", "clutch", "swamp_loss_rate")
    assert [name for name in inputs if not case.inherits(name)] == [
        "females_low",
        "swamp_loss_rate",
    ]


def test_correcting_a_later_count_of_the_iguana_keeps_that_of_2017(visitor):
    counted = {"observations": [CENSUS, [2024, 900, 2000]]}
    restart = visitor.press("habitat", "restart", counted)["changes"]
    corrected = {"observations": [CENSUS, [2024, 950, 2000]]}
    query = edited(visitor, "habitat", counted, restart, corrected).scenario["query"]
    case = case_of("habitat", visitor.open_link("/habitat", query).answer)
    assert (case.origin.key, case.parameters.observations[0]) == ("iguana-2017", CENSUS)


@pytest.mark.parametrize(
    ("model", "query", "origin"),
    [
        ("hunting", "effort=0.12&population=Ibex", "iguana"),
        ("hunting", "start_year=2017&adults_low=3000&adults_high=6000&sex_ratio=1", "iguana-2017"),
        ("hunting", "start_year=2017&adults_low=3000&adults_high=7000", "own-over-iguana-2017"),
        ("hunting", "adults_low=800&adults_high=1000&birth_rate=0.35", "deer"),
        ("hunting", "effort=0&year_round_females=0.2", "own"),
        ("hunting", "adults_low=500&population=Garrobo de Utila", "own"),
        ("habitat", "response=0", "iguana"),
        ("habitat", "females_low=1500&females_high=3000&swamp_area=7", "iguana-2017"),
        ("habitat", "females_low=200&swamp_area=8", "own"),
        ("habitat", "females_low=200&swamp_area=8&beach_area=0.8", "own-over-iguana-2017"),
        ("counts", "counts=[[2000,37900],[2017,2250]]", "iguana"),
        ("counts", "counts=[[2000,37900],[2017,2000]]", "own"),
    ],
)
def test_a_released_link_opens_with_its_values_and_an_origin_told_from_them(
    visitor, model, query, origin
):
    opened = visitor.open_link(f"/{model}", query)
    case, written = case_of(model, opened.answer), read_query(opened.answer.scenario["query"])
    assert (opened.problems, case.origin.key) == ([], origin)
    assert read_query(query).items() <= written.items()
    assert "origin" not in written


def test_an_unknown_origin_is_named_and_the_rest_opens(visitor):
    opened = visitor.open_link("/hunting", "origin=dodo&effort=0.12")
    assert "dodo" in opened.problems[0]
    assert opened.answer.scenario["values"] == {"effort": 0.12}
    with pytest.raises(Refused, match="dodo"):
        visitor.answer("hunting", {"origin": "dodo"})
