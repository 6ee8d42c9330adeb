"""The threat models on a user's surveys: where they start, what they fit, and what they explain."""

import math

import numpy as np
import pytest
from scipy.stats import linregress, t

from model import habitat, hunting
from model.field_data import Survey, best_fit, counts_in
from model.habitat.parameters import Habitat
from model.habitat.surveyed import FIELD_MODEL as HABITAT
from model.hunting.parameters import Hunting
from model.hunting.surveyed import FIELD_MODEL as HUNTING
from model.refusal import InputError

B, MU = 0.11, 0.04


def hunted(effort, elapsed, females=1300.0, males=1100.0):
    """The closed form, where females alone limit mating."""
    births = B * (1 - effort)
    z = births - MU - effort
    later = females * np.exp(z * elapsed)
    return later, males * np.exp(-MU * elapsed) + births * (
        later - females * np.exp(-MU * elapsed)
    ) / (z + MU)


def surveys(first, kinds, effort, noise=0.0, seed=0, count=10):
    females, males = hunted(effort, np.arange(count))
    true = {"females": females, "males": males, "adults": females + males}
    true |= {"sex_ratio": females / males, "index": (females + males) / 70}
    errors = np.exp(np.random.default_rng(seed).normal(0, noise, (len(kinds), count)))
    seen = {kind: true[kind] * error for kind, error in zip(kinds, errors, strict=True)}
    return [{"year": first + i, **{k: own[i] for k, own in seen.items()}} for i in range(count)]


KINDS = [["adults"], ["females"], ["females", "males"], ["sex_ratio"], ["adults", "sex_ratio"]]


@pytest.mark.parametrize("kinds", [*KINDS, ["males"], ["index"], ["adults", "males"]], ids=str)
def test_exact_surveys_give_back_their_rate(kinds):
    p = Hunting(surveys=surveys(1987, kinds, 0.09), fit="effort", sex_ratio=13 / 11)
    output = hunting.run(p)
    assert output.results.fitted == pytest.approx(0.09, rel=1e-3)
    assert (output.results.explains, output.series["time"][0]) == (True, 1987)


def test_the_interval_holds_the_true_rate_95_times_in_100():
    rng, held = np.random.default_rng(1), []
    for seed in range(150):
        effort, first = rng.uniform(0.03, 0.2), int(rng.integers(1950, 2030))
        rows = surveys(first, KINDS[seed % len(KINDS)], effort, 0.08, seed)
        low, high = best_fit(HUNTING, Hunting(surveys=rows, sex_ratio=13 / 11), "effort").interval
        held.append(low <= effort <= high)
    assert 0.9 <= np.mean(held) <= 0.98


def test_the_habitats_interval_holds_the_true_rate_95_times_in_100():
    rng, held = np.random.default_rng(2), []
    for _trial in range(100):
        first, response = int(rng.integers(1950, 2030)), rng.uniform(1, 6)
        threat = {"loss_end_year": first + 30}
        run = habitat.run(Habitat(start_year=first, years=12, response=response, **threat)).series
        whole = zip(run["time"], run["females_low"], run["females_high"], strict=True)
        rows = [
            {"year": year, "low": low * error, "high": high * error}
            for year, low, high in whole
            if year % 1 == 0 and (error := 0.02 * math.exp(rng.normal(0, 0.1)))
        ]
        low, high = best_fit(HABITAT, Habitat(surveys=rows, **threat), "response").interval
        held.append(low <= response <= high)
    assert 0.9 <= np.mean(held) <= 0.98


def test_on_females_alone_the_interval_is_that_of_a_straight_line_through_the_logs():
    rows = surveys(2010, ["females"], 0.1, 0.1)
    line = linregress(range(10), np.log([row["females"] for row in rows]))
    slopes = line.slope + np.array([0, 1, -1]) * t.ppf(0.975, 8) * line.stderr
    results = hunting.run(Hunting(surveys=rows, fit="effort")).results
    expected = (B - MU - slopes) / (1 + B)
    assert [results.fitted, *results.fitted_interval] == pytest.approx(expected, rel=2e-3)


def test_one_poor_first_count_does_not_set_the_start():
    rows = surveys(2010, ["females"], 0.1, count=15)
    rows[0]["females"] *= 1.3
    unfitted, fitted = (hunting.run(Hunting(surveys=rows, fit=fit)) for fit in (None, "effort"))
    assert unfitted.series["females_low"][0] == pytest.approx(1690)
    assert fitted.series["females_low"][0] == pytest.approx(1300, rel=0.08)


@pytest.mark.parametrize(("off", "explains"), [(0.008, True), (-0.008, True), (0.012, False)])
def test_a_trend_may_miss_the_surveys_by_one_percent_a_year(off, explains):
    p = Hunting(surveys=surveys(2010, ["females"], 0.1), effort=0.1, death_rate=MU + off)
    assert hunting.run(p).results.explains is explains


def test_a_rate_that_cannot_explain_the_surveys_points_to_one_that_can():
    rows = [{"year": 2016 + i, "females": 300 * 1.2**i} for i in range(8)]
    output = hunting.run(Hunting(surveys=rows, fit="effort"))
    assert output.results.explains is False
    assert "but fitting “Daughters reaching breeding age” would" in " ".join(output.warnings)


def test_after_the_last_survey_a_threat_may_be_new_but_a_fall_needs_one():
    later = {"start_from": "given", "start_year": 2019}
    steady, falling = (surveys(2010, ["females"], effort) for effort in (0.063, 0.15))
    assert hunting.run(Hunting(surveys=steady, effort=0.2, **later)).results.explains
    assert not hunting.run(Hunting(surveys=falling, effort=0.05, **later)).results.explains


def test_both_sexes_hunted_alike_is_one_rate():
    rows = [{"year": 2016 + i, "adults": 2400 * math.exp(-0.05 * i)} for i in range(10)]
    p = Hunting(surveys=rows, fit="year_round", effort=0, sex_ratio=1)
    assert hunting.run(p).results.fitted == pytest.approx(B - MU + 0.05, rel=1e-3)


@pytest.mark.parametrize(
    ("survey", "females"),
    [
        ({"females": 300}, (300, 300)),
        ({"adults": 600}, (300, 300)),
        ({"adults": 600, "sex_ratio": 2}, (400, 400)),
        ({"low": 200, "high": 400}, (200, 400)),
        ({"adults": 600, "low": 500, "high": 800}, (250, 400)),
    ],
)
def test_an_uncleared_habitat_holds_the_females_of_the_first_survey(survey, females):
    p = Habitat(surveys=[{"year": 2012, **survey}], swamp_loss_rate=0, beach_loss_rate=0)
    series = habitat.run(p).series
    assert series["time"][0] == 2012
    for end, count in zip(("low", "high"), females, strict=True):
        assert series[f"females_{end}"] == pytest.approx(count, rel=1e-3)


def test_room_that_was_measured_is_not_scaled_to_the_count():
    room = {"swamp_density_low": 100, "swamp_loss_rate": 0, "beach_loss_rate": 0}
    p = Habitat(surveys=[{"year": 2012, "females": 30}], **room)
    assert habitat.run(p).series["females_low"][-1] == pytest.approx(1091, rel=0.03)


def test_enforcement_saves_what_the_closed_form_says():
    p = Hunting(adults_low=2400, adults_high=2400, sex_ratio=13 / 11, effort=0.1, years=20)
    output = hunting.run(p.changed({"enforcement_year": 2000, "enforcement_cut": 0.5}))
    enforced, without = hunted(0.05, 20)[0], hunted(0.1, 20)[0]
    assert output.series["females_without_action"][-1] == pytest.approx(without)
    assert output.results.saved == pytest.approx(enforced - without)
    assert hunting.run(p).results.saved == 0


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([{"year": 2010}], "2010 has no count"),
        ([{"year": 2010, "low": 5}], "both a low and a high"),
        ([{"year": 2010, "low": 5, "high": 4}], "low estimate is above"),
        ([{"year": 2010, "adults": 5, "males": 6}], "more of one sex"),
        ([{"year": 2010, "sex_ratio": 2400}], "Females per male.*0 to 100"),
        ([{"year": 2010, "adults": 5}], "at least two years"),
    ],
)
def test_unusable_surveys_are_refused(rows, cause):
    with pytest.raises(InputError, match=cause):
        hunting.run(Hunting.parse({"surveys": rows, "fit": "effort"}))


def test_surveys_give_other_models_their_longest_series():
    rows = [Survey(year=2010, adults=90), Survey(year=2011, adults=80, females=45)]
    assert counts_in(rows, "adults") == (((2010, 90), (2011, 80)), "adults")


def test_each_sex_can_be_hunted_at_its_own_rate():
    true = Hunting(effort=0, year_round_females=0.12, year_round_males=0.25, years=9)
    run = hunting.run(true).series
    counted = zip(run["time"], run["females_low"], run["males_low"], strict=True)
    rows = [{"year": year, "females": f, "males": m} for year, f, m in counted if year % 1 == 0]
    found = best_fit(HUNTING, Hunting(surveys=rows, effort=0), "each_sex")
    assert (found.value, found.start["year_round_males"]) == pytest.approx((0.12, 0.25), rel=1e-3)


@pytest.mark.parametrize("bend", [0, 0.02])
def test_a_fit_that_misses_in_a_pattern_says_so(bend):
    rows = surveys(2010, ["females"], 0.1, 0.03)
    rows = [row | {"females": row["females"] * math.exp(bend * i**2)} for i, row in enumerate(rows)]
    found = best_fit(HUNTING, Hunting(surveys=rows, birth_rate=0.5), "effort")
    assert any("in a pattern" in warning for warning in found.warnings) == bool(bend)
