"""On every page the map, the chart and the words agree, and worsening a rate never helps."""

import io
import zipfile
from fnmatch import fnmatch

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from components.answer import answer
from components.finding import Claim
from components.screen.chart_tables import chart_tables
from components.screen.controls import regions
from components.screen.panels import find_panel
from components.site import changed, make_case
from components.wording import said
from model.basins.fate import Landscape
from model.basins.parameters import PLANES
from model.basins.pushes import is_wanted, pushed
from pages.basins.answer import outcome_style
from pages.basins.pushes import Push
from pages.habitat.assumptions import Assumed
from pages.habitat.finding import Found as Cleared
from pages.hybridization.finding import Found as Crossed
from tests.registry import OF_ONE_POPULATION, VIEWS, unless_fairly_refused


def case_of(model, values=None, preset=None):
    view = VIEWS[model]
    named = (each.values for each in view.presets if preset and preset in each.label)
    return make_case(view, {**next(named, view.opening), "ranges": [], **(values or {})})


def map_of(case, panel):
    blocks = find_panel(case, panel).build(case)
    return next(block for block in blocks if hasattr(block, "data"))


def cell_at(trace, x, y, scale=np.positive):
    across = np.abs(scale(trace["x"]) - scale(x)).argmin()
    return trace["z"][np.abs(trace["y"] - y).argmin()][across]


def kind_at(trace, x, y):
    return trace["meta"]["kinds"][int(cell_at(trace, x, y)) // trace["meta"]["shades"]]


@settings(max_examples=12)
@given(st.floats(1e-6, 9e-3), st.floats(0, 0.99))
def test_the_hybrid_map_has_the_verdicts_outcome_at_todays_values(visitor, crossing, loss):
    case = case_of("hybridization", {"crossing": crossing, "habitat_loss": loss})
    with visitor._server.app_context():
        kind, drawn = answer(case).verdict.found.claim.kind, map_of(case, "share-map")
    share = cell_at(drawn.data[0], crossing, loss, np.log10)
    assert np.isnan(share) == (kind is Crossed.DIES_OUT)
    if kind in (Crossed.OUTNUMBERED, Crossed.PREVAILS):
        assert (share > 0.5) == (kind is Crossed.OUTNUMBERED)


def test_hybrids_that_overtake_a_dying_native_are_not_called_none():
    shown = answer(case_of("hybridization", {"habitat_loss": 0.95}))
    _natives, share, lead, _stopped = shown.key_figures
    assert (share.value, lead.value) == ("75%", "After 37 years")
    assert share.range == "in the long run no native is left"


@settings(max_examples=25)
@given(st.sampled_from(list(PLANES)), st.floats(0.5, 8), st.floats(0.5, 8))
def test_todays_dot_has_its_outcomes_colour_or_is_marked_as_off_the_map(plane, natives, invaders):
    case = case_of("basins", {"plane": plane, "initial": [30, natives, 28, invaders]})
    drawn = case.view.chart(case)
    dot = next(trace for trace in drawn.data if trace["name"].startswith("Today"))
    if dot["name"] == "Today":
        outcome = outcome_style(case.parameters, case.results.outcome)[0]
        assert kind_at(drawn.data[0], *dot["x"], *dot["y"]) == outcome
    else:
        assert (plane, "need not be today's outcome" in drawn.summary) == ("ratio", True)


def test_the_map_of_too_few_mates_is_about_its_tipping_point():
    near, whole = (case_of("basins", {"window": w}, "Too few") for w in ("near", "whole"))
    lost = [np.mean(each.view.chart(each).data[0]["z"] < 20) for each in (near, whole)]
    assert lost[1] < 0.05 < 0.1 < lost[0] < 0.9


@given(st.floats(0, 4), st.floats(0, 1))
def test_the_beachs_map_has_the_verdicts_outcome_at_todays_values(warming, shade):
    case = case_of("beach", {"warming": warming, "shaded_share": shade, "pivotal_temperature": 30})
    kind, found = kind_at(map_of(case, "shade-map").data[0], warming, shade), case.results
    assert (kind == "Poor hatching") == (found.hatching_success < 0.6)
    if found.hatching_success >= 0.6:
        assert (kind == "Too few sons") == (found.male_share < 0.1)
    assert kind == "Enough sons" or answer(case).verdict.tone != "good"


@settings(max_examples=8)
@given(st.integers(2040, 2056), st.floats(0, 1), st.floats(0.1, 0.3))
def test_the_maps_of_hunting_and_habitat_hold_todays_answer(visitor, year, share, loss):
    hunt = case_of("hunting", {"enforcement_year": year, "enforcement_cut": share})
    values = {"loss_end_year": year, "swamp_restoration_rate": 0.3 * share, "swamp_loss_rate": loss}
    home = case_of("habitat", values)
    with visitor._server.app_context():
        left = 10 ** cell_at(map_of(hunt, "enforcement").data[0], year, share)
        kept = cell_at(map_of(home, "restoration").data[0], year, 0.3 * share)
    females, found = answer(hunt).verdict.breeders, answer(home).verdict.found
    assert left == pytest.approx(females.last / females.first)
    assert kept == pytest.approx(0 if found.claim.kind is Cleared.GONE else found.breeders.last)


WORSE_WHEN_HIGHER = {
    "hunting": ["effort", "effort_growth", "death_rate", "year_round_females", "enforcement_year"],
    "habitat": ["swamp_loss_rate", "beach_loss_rate", "death_rate", "response", "loss_end_year"],
    "hybridization": ["habitat_loss", "crossing", "hybrid_weight", "similis_weight"],
    "nesting": ["warming", "death_rate"],
    "tsd": ["warming", "mortality_scale"],
    "age": ["mortality_scale"],
    "basins": ["initial.3", "initial.2", "species.0.competition"],
    "beach": ["warming"],
    "risk": ["adult_hunting", "hunting", "catastrophe_kill", "habitat_loss"],
}
WORSE_WHEN_LOWER = {
    "hunting": ["birth_rate", "enforcement_cut"],
    "habitat": ["recruitment", "swamp_restoration_rate", "beach_restoration_rate"],
    "hybridization": ["bakeri_capacity"],
    "nesting": ["birth_rate"],
    "tsd": ["hatchling_survival", "clutch", "fertility_scale"],
    "age": ["fertility_scale"],
    "basins": ["initial.0", "initial.1", "species.0.fertility", "species.0.adult_survival"],
    "beach": ["shade_cooling", "best_hatching"],
    "matrix": ["*survival*", "adjusted.births*", "*daughters", "deaths_averted", "excluders"],
    "risk": ["life_history.adult_survival", "life_history.young_per_female", "deaths_averted"],
}
_SAME_LUCK = {"risk": {"demographic": False, "runs": 100}}
"""Good and bad years are drawn alike for any rates, but the fates of single animals are not."""


def sliders_of(case):
    return {f.path: f.slider for fields in regions(case).values() for f in fields if f.slider}


def rates_of(model, case):
    """Each slider's path, and its slider from the better end to the worse."""
    for path, slider in sliders_of(case).items():
        if path in WORSE_WHEN_HIGHER.get(model, ()):
            yield path, slider.low, slider.high
        elif any(fnmatch(path, pattern) for pattern in WORSE_WHEN_LOWER[model]):
            yield path, slider.high, slider.low


@pytest.mark.parametrize(
    "model", [name for name in OF_ONE_POPULATION if name not in ("counts", "sites")]
)  # Counts has no rates. Sites cannot repeat its animals' luck, and has a test of its own.
@settings(max_examples=25)
@given(data=st.data())
def test_worsening_a_rate_never_leaves_more_breeders(model, data):
    view = VIEWS[model]
    preset = data.draw(st.sampled_from(view.presets)).values
    case = make_case(view, {**preset, "ranges": [], **_SAME_LUCK.get(model, {})})
    if rates := list(rates_of(model, case)):
        path, best, worst = data.draw(st.sampled_from(rates))
        steps = sorted(data.draw(st.tuples(st.integers(0, 20), st.integers(0, 20))))
        with unless_fairly_refused():
            cases = (changed(case, {path: best + (worst - best) * step / 20}) for step in steps)
            check_no_better(*map(view.verdict, cases))


def check_no_better(before, after):
    better, worse = before.breeders, after.breeders
    is_explained = said(Claim(Assumed.YOUNG_LINGER)) in after.assumed
    if better and worse and better.when == worse.when and not is_explained:
        assert worse.last <= better.last * 1.001 + 1e-6


def test_habitat_says_why_more_deaths_can_leave_more_females():
    view = VIEWS["habitat"]
    before, after = (view.verdict(make_case(view, {"response": k})) for k in (11.25, 15))
    assert after.breeders.last > before.breeders.last
    check_no_better(before, after)


def test_with_excluders_every_survival_slider_helps_the_loggerhead():
    case = case_of("matrix", preset="with turtle excluders")
    paths = [path for path in sliders_of(case) if path.startswith("adjusted.")]
    assert not [path for path in paths if path.startswith("adjusted.move-4-")]
    for path in (path for path in paths if "survival" in path or "move" in path):
        growth = [changed(case, {path: s}).results.growth_rate for s in (0.01, 0.3, 0.6, 0.9)]
        assert growth == sorted(growth), path


def test_a_stages_survival_and_its_share_that_matures_leave_each_other_alone():
    values = {"matrix": [[0.3, 2], [0.1, 0.8]], "adjusted": {"survival-1": 0.8, "matures-1": 0.5}}
    expected = np.abs(np.linalg.eigvals([[0.4, 2], [0.4, 0.8]])).max()
    assert make_case(VIEWS["matrix"], values).results.growth_rate == pytest.approx(expected)


def test_the_safer_push_has_the_chance_that_it_states():
    view = VIEWS["basins"]
    case = make_case(view, view.opening)
    action, p = answer(case).verdict.found.action, case.parameters
    assert action.kind in (Push.SURE_CULL_ADULTS, Push.SURE_CULL_ALL)
    push, share = (
        "cull_adults" if action.kind is Push.SURE_CULL_ADULTS else "cull_share",
        action.figures["share"].value,
    )
    scores, wins = np.random.default_rng(0).normal(size=(400, len(p.ranges))), []
    columns = {r.path: r.values_at(own) for r, own in zip(p.doubts(), scores.T, strict=True)}
    for i in range(len(scores)):
        trial = p.exact().changed({path: own[i] for path, own in columns.items()})
        amount = share * (trial.initial[3] if push == "cull_adults" else 1)
        wins.append(bool(is_wanted(Landscape(trial), pushed(trial.initial, push, amount))))
    assert np.mean(wins) == pytest.approx(0.9, abs=0.045)


@given(st.floats(0.3, 0.95))
def test_keeping_the_swamp_gives_what_was_promised_and_what_is_drawn(loss):
    case = case_of("hybridization", {"habitat_loss": loss})
    kept, action = changed(case, {"habitat_loss": 0}), answer(case).verdict.found.action
    assert action.figures["kept"].value == pytest.approx(kept.results.bakeri_left)
    assert case.view.chart(case).data[-1]["y"] == pytest.approx(kept.view.chart(kept).data[0]["y"])


def test_the_table_of_nests_adds_up_to_the_beach_and_is_exported(visitor):
    values = {"nests": [[28.5, 80], [31, 120]], "nest_names": ["=Hut", ""], "shaded_share": 0.4}
    case = case_of("beach", values | {"warming": 0.5})
    _headings, *rows = case.view.brief.tables["Nest by nest"](case)
    daughters = sum(eggs * hatched * share for _n, _t, eggs, share, hatched, _sons in rows)
    assert sum(row[-1] for row in rows) == pytest.approx(case.results.male_hatchlings)
    assert daughters == pytest.approx(case.results.hatchlings * case.results.female_share)
    (table,) = chart_tables(case.view.chart(case))
    assert (table.headings[3], [row[0] for row in table.rows]) == ("Daughters", ["=Hut", "2"])
    with zipfile.ZipFile(io.BytesIO(visitor.export("beach", "workbook", values))) as book:
        assert b"Nest by nest" in book.read("xl/workbook.xml")
    assert b"=Hut" in visitor.export("beach", "report", values)
