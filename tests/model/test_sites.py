"""Small populations at several sites: against exact pedigrees, theory and the risk model."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import binom

from model import risk
from model.catalogue import plain
from model.life_history import LifeHistory
from model.matrix import Matrix
from model.matrix.demography import mature_growth
from model.matrix.life_cycle import life_cycle
from model.population import Population
from model.refusal import InputError, time_limit
from model.sites import (
    MODEL,
    Sites,
    best_growth,
    chief_limits,
    least_founders,
    least_newcomers,
    run,
    simulate,
    sketch,
    start_of,
    survey,
)
from model.sites._environment import Environment
from model.uncertainty import uncertainty
from tests.model.pedigrees import one_run

DEER = {
    "first_breeding_age": 2,
    "first_year_survival": 0.5,
    "juvenile_survival": 0.8,
    "adult_survival": 0.85,
    "young_per_female": 1.4,
    "breeding_share": 0.8,
}
BIRD = {
    "first_breeding_age": 1,
    "first_year_survival": 0.3,
    "adult_survival": 0.65,
    "young_per_female": 3.2,
}
IMMORTAL = BIRD | {"adult_survival": 1, "young_per_female": 0}


def site(name, females, males, room=None, **more):
    return {"name": name, "females": females, "males": males, "room": room, **more}


def sites(facts, *rows, **more):
    return Sites.parse({"life_history": facts, "sites": rows, "young_at_start": False} | more)


@pytest.mark.parametrize(
    ("p", "expected"),
    [
        (sites(DEER, site("A", 12, 8, 60), variation=0.1), (0.1152, 29.99, 0.8083)),
        (
            sites(
                BIRD,
                site("A", 0, 0, 80),
                mating="monogamy",
                variation=0.1,
                years=30,
                moves=[{"site": "A", "females": 8, "males": 8, "until": 3, "survival": 0.7}],
            ),
            (0.3985, 15.06, 0.7786),
        ),
    ],
)
def test_it_agrees_with_six_thousand_exact_pedigrees(p, expected):
    results = survey(p.changed({"runs": 4000})).results
    assert results.extinction_risk == pytest.approx(expected[0], abs=0.035)
    assert results.adults == pytest.approx(expected[1], rel=0.08)
    assert results.gene_diversity == pytest.approx(expected[2], abs=0.012)


@pytest.mark.parametrize("mating", ["polygyny", "monogamy"])
def test_every_process_at_once_agrees_with_a_loop_over_pedigrees(mating):
    p = sites(
        DEER | {"young_per_female": 2.6, "last_breeding_age": 7, "female_share": 0.45},
        site("A", 6, 3, 14),
        site("B", 2, 4, 8, quality=0.7),
        mating=mating,
        most_young=3,
        initial_kinship=0.08,
        links=[["A", "B", 0.15]],
        dispersal_survival=0.6,
        catastrophe_odds=0.08,
        moves=[
            {"site": "B", "source": "A", "females": 2, "year": 1, "until": 9, "every": 3},
            {"site": "A", "females": 1, "males": 2, "year": 6, "survival": 0.6},
        ],
        years=12,
        runs=8000,
    )
    random, results = np.random.default_rng(1), survey(p).results
    exact = np.array([one_run(p, random) for _ in range(700)])
    ours = [*(each.adults for each in results.sites), results.gene_diversity]
    errors = np.nanstd(exact, axis=0) / math.sqrt(len(exact))
    assert np.all(np.abs(np.nanmean(exact, axis=0) - ours) < 3.5 * errors)
    assert results.extinction_risk == pytest.approx(np.isnan(exact[:, -1]).mean(), abs=0.03)


@pytest.mark.parametrize("mating", ["polygyny", "monogamy"])
def test_diversity_falls_by_one_over_twice_the_effective_size(mating):
    """1/Ne is a quarter of the chances that two animals share a mother, and a father."""
    annual = BIRD | {"adult_survival": 0, "first_year_survival": 1, "young_per_female": 10}
    p = sites(annual, site("A", 20, 20, 40), mating=mating, lethal_equivalents=0, years=25)
    females = np.arange(1, 40)
    males, weights = 40 - females, binom.pmf(females, 40, 0.5)
    mother = 1 / (females if mating == "polygyny" else np.minimum(females, males))
    father = mother + (1 - mother) / males * (mating == "polygyny")
    effective = 4 / np.average(mother + father, weights=weights)
    diversity = survey(p).series["gene_diversity"]
    loss = 1 - (diversity[25] / diversity[5]) ** (1 / 20)
    # With two sexes the loss lags a generation, which adds 1 to twice the effective size.
    assert loss == pytest.approx(1 / (2 * effective + 1), rel=0.03)


@pytest.mark.parametrize("kinship", [0, 0.25])
def test_the_founders_diversity_is_exact(kinship):
    p = sites(DEER, site("A", 3, 2), site("B", 0, 5), initial_kinship=kinship, years=1, runs=50)
    series = survey(p).series
    assert series["gene_diversity"][0] == pytest.approx((1 - kinship) * (1 - 1 / 20))
    assert series["inbreeding"][0] == pytest.approx(kinship)


def test_inbreeding_lowers_first_year_survival_by_its_lethal_equivalents():
    facts = BIRD | {"adult_survival": 0, "first_year_survival": 0.5, "young_per_female": 4}
    p = sites(facts, site("A", 100, 100), initial_kinship=0.25, years=1)
    assert survey(p).results.adults == pytest.approx(200 * math.exp(-0.25 * 6.29 / 2), rel=0.01)


def test_a_large_population_without_inbreeding_agrees_with_the_risk_model():
    shared = {"variation": 0.1, "birth_variation": 0.4, "catastrophe_odds": 0.05, "years": 15}
    p = sites(DEER, site("A", 150, 150, 500), lethal_equivalents=0, young_at_start=True, **shared)
    numbers = {"unit": "adults", "initial_adults": 300, "ceiling": 500, "runs": 20_000}
    theirs = risk.survey(risk.Risk.parse({"life_history": DEER, **numbers, **shared})).series
    ours = survey(p.changed({"runs": 2000})).series
    for name in ("quantile_05", "quantile_25", "quantile_50", "quantile_75"):
        assert ours[name][[5, 15]] == pytest.approx(theirs[name][[5, 15]], rel=0.07)


@pytest.mark.parametrize("more", [{}, {"last_breeding_age": 5}, {"first_breeding_age": 4}])
def test_from_the_stable_mix_the_mean_grows_by_lambda_from_the_first_year(more):
    facts = DEER | {"young_per_female": 2} | more
    p = sites(facts, site("A", 150, 150), young_at_start=True, lethal_equivalents=0, years=6)
    growth = np.abs(np.linalg.eigvals(np.add(*p.life_history.age_classes()))).max()
    assert best_growth(p) == pytest.approx(growth)
    assert survey(p).series["adults"] == pytest.approx(300 * growth ** np.arange(7), rel=0.012)


def test_without_births_the_risk_is_that_either_sex_has_died():
    p = sites(IMMORTAL | {"adult_survival": 0.8}, site("A", 4, 2), years=5, runs=20_000)
    dead = 1 - 0.8**5
    expected = 1 - (1 - dead**4) * (1 - dead**2)
    assert survey(p).results.extinction_risk == pytest.approx(expected, abs=0.012)


@pytest.mark.parametrize(("mating", "mothers"), [("polygyny", 10), ("monogamy", 3)])
def test_in_pairs_the_spare_sex_does_not_breed(mating, mothers):
    facts = IMMORTAL | {"young_per_female": 2, "first_year_survival": 1}
    p = sites(facts, site("A", 10, 3), mating=mating, most_young=2, years=1, runs=20)
    assert survey(p).results.adults == 13 + 2 * mothers


@pytest.mark.parametrize(
    ("more", "arrivals"),
    [
        ({"dispersal": 0.4}, [60, 10, 10]),
        ({"dispersal": 0.9, "links": [["B", "A", 0.1], ["B", "C", 0.5]]}, [90, 5, 0]),
    ],
)
def test_the_young_leave_once_for_any_site_or_by_the_corridors(more, arrivals):
    facts = BIRD | {"adult_survival": 0, "first_year_survival": 1, "young_per_female": 5}
    rows = site("A", 20, 5), site("B", 0, 0), site("C", 0, 0)
    results = survey(sites(facts, *rows, years=1, dispersal_survival=0.5, **more)).results
    assert [each.adults for each in results.sites] == pytest.approx(arrivals, rel=0.04)


def test_a_move_takes_at_most_those_present_and_says_so():
    move = {"site": "B", "source": "A", "females": 2, "males": 1, "until": 6, "every": 2}
    output = survey(sites(IMMORTAL, site("A", 3, 5), site("B", 0, 0), moves=[move], years=8))
    assert output.series["adults:B"].tolist() == [0, 3, 3, 5, 5, 6, 6, 6, 6]
    assert [each.extinction_risk for each in output.results.sites] == [1, 0]
    (warning,) = output.warnings
    assert "“From A to B”" in warning
    assert "67%" in warning


def test_a_population_that_releases_bring_back_has_still_missed_the_goal():
    facts = IMMORTAL | {"last_breeding_age": 3}
    moves = [{"site": "A", "females": 1, "males": 1, "year": 4}]
    results = survey(sites(facts, site("A", 1, 1), moves=moves, years=5)).results
    assert (results.extinction_risk, results.risk_ever_lost, results.goal_chance) == (0, 1, 0)


def test_sites_share_their_years_as_much_as_asked_but_not_their_catastrophes():
    rows = site("A", 1, 1), site("B", 1, 1)
    p = sites(DEER, *rows, variation=0.05, site_correlation=0.3, catastrophe_odds=0.2, years=1)
    year = next(Environment(p).years(20_000))
    births, spared = (each.reshape(-1, 2).T for each in (year.births, year.survival[:, 0]))
    assert np.corrcoef(np.log(births))[0, 1] == pytest.approx(0.3, abs=0.02)
    assert np.corrcoef(spared < 0.37)[0, 1] == pytest.approx(0, abs=0.02)
    assert (births.mean(), births.std()) == pytest.approx((1, 0.05), rel=0.02)


def test_a_run_meets_the_same_years_in_any_batch():
    p = sites(DEER, site("A", 1, 1), variation=0.1, catastrophe_odds=0.2, years=3)
    apart = Environment(p)
    apart.years(4)
    for whole, part in zip(Environment(p).years(10), apart.years(6), strict=True):
        assert np.array_equal(whole.survival[4:], part.survival)


@pytest.mark.parametrize(
    ("limit", "p"),
    [
        (
            "inbreeding",
            sites(DEER | {"young_per_female": 2}, site("A", 6, 6, 40), lethal_equivalents=15),
        ),
        ("room", sites(BIRD, site("A", 4, 4, 8), lethal_equivalents=0, years=25)),
        (
            "chance",
            sites(BIRD, site("A", 30, 30, 60), catastrophe_odds=0.05, catastrophe_kill=1, years=15),
        ),
        (
            "mates",
            sites(BIRD, site("A", 30, 1, 60), mating="monogamy", lethal_equivalents=0, years=15),
        ),
    ],
)
def test_what_limits_them_is_found_by_switching_it_off(limit, p):
    results = run(p.changed({"runs": 400})).results
    assert [each.limit for each in chief_limits(results.limits, results.goal_chance)] == [limit]


@pytest.mark.parametrize(
    ("path", "worse"),
    [
        ("life_history.adult_survival", 0.8),
        ("life_history.young_per_female", 1.2),
        ("lethal_equivalents", 12),
        ("initial_kinship", 0.1),
        ("catastrophe_odds", 0.05),
        ("sites.0.room", 20),
        ("mating", "monogamy"),
    ],
)
def test_worsening_a_value_leaves_fewer(path, worse):
    p = sites(DEER, site("A", 12, 8, 60), years=20, runs=500)
    assert survey(p.changed({path: worse})).results.adults < 0.9 * survey(p).results.adults


RELEASE = {"site": "A", "females": 3, "males": 3, "survival": 0.5, "cost": 10}


def test_the_least_founders_are_those_of_the_closed_form():
    """Each sex lasts if one of it survives release: 5 and 5 give 93.8%, and 6 and 5 give 95.4%."""
    p = sites(IMMORTAL, site("A", 0, 0, 50), moves=[RELEASE], years=2, runs=50_000)
    enough = least_founders(p, "goal")
    assert [(move.females, move.males) for move in enough.moves] == [(6, 5)]
    assert enough.is_enough
    assert least_founders(p.changed({"sites.0.room": 8}), "goal").is_enough is False


@pytest.mark.parametrize("purpose", ["goal", "diversity"])
def test_the_newcomers_advised_do_what_is_said_and_start_no_earlier_than_asked(purpose):
    p = sites(DEER, site("A", 6, 4, 40), variation=0.1, runs=300, years=40)
    enough = least_newcomers(p, purpose, 3)
    followed = survey(p.with_moves(enough.moves)).results
    assert enough.moves[0].year == 3
    assert (followed.goal_chance, followed.gene_diversity) == (
        enough.goal_chance,
        enough.gene_diversity,
    )
    assert followed.goal_chance >= 0.95 > survey(p).results.goal_chance
    assert (followed.gene_diversity >= 0.9) == (purpose == "diversity")


def test_a_budget_buys_whole_animals():
    p = sites(IMMORTAL, site("A", 0, 0, 50), moves=[RELEASE | {"until": 2}], budget=99, years=3)
    results = run(p).results
    assert (results.cost, results.within_budget.animals) == (120, 8)
    assert results.within_budget.goal_chance == pytest.approx((1 - 0.5**4) ** 2, abs=0.035)


def test_ranges_give_the_closed_forms_interval():
    ranges = [["life_history.adult_survival", 0.7, 0.9]]
    p = sites(IMMORTAL | {"adult_survival": 0.8}, site("A", 3, 3), years=4, ranges=ranges)
    expected = [1 - (1 - (1 - s**4) ** 3) ** 2 for s in (0.9, 0.8, 0.7)]
    assert uncertainty(MODEL, p).interval == pytest.approx(expected, abs=0.04)


TWO = [site("North", 5, 5, 20), site("South", 5, 5, 20)]


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"sites": []}, "at least one"),
        ({"sites": [*TWO, site(" north", 1, 1)]}, "row 3: “ north” is there twice"),
        ({"links": [["North", "Sout", 0.1]]}, "Corridors, row 1: there is no site called “Sout”"),
        ({"links": [["North", "North", 0.1]]}, "to itself"),
        ({"links": [["North", "South", 0.1], ["South", "North", 0.2]]}, "row 2.*joined already"),
        ({"links": [["North", 0.1]]}, "row 1: give the names of two sites"),
        (
            {
                "sites": [*TWO, site("C", 1, 1)],
                "links": [["North", "C", 0.6], ["C", "South", 0.6]],
            },
            "more than all of the young would leave “C”",
        ),
        ({"moves": [{"site": "North", "source": "West"}]}, "“West”. The sites are “North” and"),
        ({"moves": [{"site": "North", "source": "North"}]}, "from “North” to itself"),
        ({"moves": [{"site": "North", "year": 5, "until": 5}]}, "ends before it has begun"),
        ({"goal": "reach"}, "needs its number"),
    ],
)
def test_bad_tables_are_refused_with_the_row_and_the_name(values, message):
    with pytest.raises(InputError, match=message):
        Sites.parse({"sites": TWO} | values)


@pytest.mark.parametrize(
    "p",
    [
        sites(DEER, site("A", 50_000, 50_000, 100_000)),
        sites(DEER | {"young_per_female": 6}, site("A", 5, 5)),
        sites(DEER, site("A", 1000, 1000, 2000), runs=50_000),
    ],
)
def test_too_large_a_job_is_refused_before_it_starts(p):
    for stage in (sketch, run):
        with time_limit(0), pytest.raises(InputError, match=r"too large.*/risk"):
            stage(p)


@pytest.mark.parametrize("preset", ["iguana", "loggerhead", "killer-whale"])
def test_facts_worked_out_from_a_matrix_keep_its_growth(preset):
    values, _assumed = start_of(Population(rates={"preset": preset}), "A")
    p, cycle = Sites.parse(values), life_cycle(Matrix(preset=preset))
    assert best_growth(p) == pytest.approx(mature_growth(cycle), abs=5e-4)


@pytest.mark.parametrize(
    ("unit", "count", "expected"),
    [("pairs", 12, (12, 12, 96)), ("adults", 24, (12, 12, 48)), ("females", 12, (12, 12, 96))],
)
def test_her_count_room_and_goal_become_head_of_both_sexes(unit, count, expected):
    population = Population(
        life_history=LifeHistory.parse(DEER),
        counts=((2020, 5), (2025, count)),
        unit=unit,
        room=48,
        goal={"goal": "reach", "goal_number": 48},
    )
    values, assumed = start_of(population, "A")
    (own,) = (p := Sites.parse(values)).sites
    assert (own.females, own.males, own.room) == expected
    assert (p.goal_number, p.start_year, assumed) == (expected[2], 2025, "site")


_SHARES = st.sampled_from([0, 0.3, 0.9, 1])


@given(
    facts=st.fixed_dictionaries(
        dict.fromkeys(("first_year_survival", "juvenile_survival", "adult_survival"), _SHARES)
        | {"first_breeding_age": st.integers(1, 3), "young_per_female": st.sampled_from([0, 1, 6])},
        optional={"female_share": _SHARES, "last_breeding_age": st.integers(3, 5)},
    ),
    numbers=st.lists(st.tuples(*[st.sampled_from([0, 1, 7])] * 3), min_size=1, max_size=3),
    more=st.fixed_dictionaries(
        dict.fromkeys(("dispersal", "initial_kinship", "variation", "catastrophe_odds"), _SHARES)
        | {"mating": st.sampled_from(["polygyny", "monogamy"]), "young_at_start": st.booleans()},
        optional={"most_young": st.integers(1, 3), "moves": st.just([RELEASE | {"until": 9}])},
    ),
)
def test_any_values_keep_within_the_room_and_give_shares(facts, numbers, more):
    rows = [site(name, *own) for name, own in zip("ABC", numbers, strict=False)]
    p = sites(facts, *rows, years=6, runs=12, **more)
    output = run(p)
    assert simulate(p).adults[:, 1:].max() <= sum(each.room for each in p.sites)
    assert output.results.adults == pytest.approx(sum(each.adults for each in output.results.sites))
    assert all(
        each.extinction_risk >= output.results.extinction_risk for each in output.results.sites
    )
    assert all(0 <= x <= 1 for x in plain(output.series["gene_diversity"]) if x is not None)
