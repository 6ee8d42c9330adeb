import json

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from model.catalogue import plain
from model.matrix import Matrix, demography, protection, run
from model.matrix.cautions import looks_transposed
from model.matrix.life_cycle import Rate, baseline, life_cycle
from model.matrix.species import IGUANA_RATES
from model.matrix.spectrum import perron_root
from model.refusal import InputError


def matrices(entries):
    return st.integers(1, 6).flatmap(lambda size: arrays(float, (size, size), elements=entries))


POSITIVE = matrices(st.floats(0.01, 5))
SPARSE = matrices(st.sampled_from([0, 0, 0, 0.5, 1, 2, 1e-6, 1e6]))


def growth(**values):
    return run(Matrix(**values)).results.growth_rate


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({"preset": "tortoise", "deaths_averted": 1}, 0.9685),
        ({"preset": "loggerhead", "deaths_averted": 1}, 0.9593),
        ({"preset": "loggerhead", "adjusted": {"move-2-3": 0.15}}, 0.9969),
        ({"preset": "loggerhead", "adjusted": {"move-2-3": 0.26}}, 1.0307),
        ({"hatchling_survival": 0.5}, 1.1621),
        ({"preset": "loggerhead-crouse1987"}, 0.9450),
        ({"preset": "desert-tortoise-med-high"}, 0.9581),
        ({"preset": "killer-whale"}, 1.0254),
    ],
)
def test_published_growth_rates(values, expected):
    assert growth(**values) == pytest.approx(expected, abs=5e-5)


@pytest.mark.parametrize(
    ("preset", "key", "expected"),
    [
        ("tortoise", "move-2-2", 0.8992),
        ("iguana", "move-2-3", 0.1171),
        ("loggerhead", "move-1-2", None),
    ],
)
def test_published_break_evens(preset, key, expected):
    found = protection.break_even_value(baseline(Matrix(preset=preset)), Rate.named(key))
    assert found == pytest.approx(expected, abs=5e-5)


def test_break_evens_of_births_and_of_averted_deaths_give_steady_numbers():
    cycle = baseline(Matrix(preset="loggerhead"))
    births = protection.break_even_value(cycle, Rate.named("births-7-1"))
    assert growth(preset="loggerhead", adjusted={"births-7-1": births}) == pytest.approx(1)
    share = protection.break_even_share(cycle, 2)
    assert growth(preset="loggerhead", protected_stage=3, deaths_averted=share) == pytest.approx(1)


def test_excluders_avert_their_share_from_large_juveniles_up():
    before, after = (life_cycle(Matrix(preset="loggerhead", excluders=on)).moves for on in (0, 1))
    deaths = (1 - after.sum(axis=0)) / (1 - before.sum(axis=0))
    assert deaths == pytest.approx([1, 1, *[1 - 0.97 * 0.3] * 5])
    assert after[3, 2] / after[2, 2] == pytest.approx(0.01 / 0.67)


@given(SPARSE)
def test_any_matrix_opens_and_its_elasticities_sum_to_one(matrix):
    output = run(Matrix(matrix=matrix.tolist()))
    json.dumps(plain(output.results), allow_nan=False)
    if output.results.elasticity is None:
        assert any("λ" in warning and "ensitivities" in warning for warning in output.warnings)
    else:
        assert output.results.elasticity.sum() == pytest.approx(1)
        stable = output.results.stable_distribution
        assert matrix @ stable == pytest.approx(
            output.results.growth_rate * stable, rel=1e-5, abs=1e-9
        )


@given(POSITIVE, st.data())
def test_sensitivities_match_finite_differences(matrix, data):
    cell = data.draw(st.tuples(*[st.integers(0, len(matrix) - 1)] * 2))
    nudge = np.zeros_like(matrix)
    nudge[cell] = 1e-6
    radii = [np.abs(np.linalg.eigvals(matrix + sign * nudge)).max() for sign in (1, -1)]
    found = run(Matrix(matrix=matrix.tolist())).results.sensitivity[cell]
    assert found == pytest.approx((radii[0] - radii[1]) / 2e-6, rel=1e-4, abs=1e-7)


@pytest.mark.parametrize("name", IGUANA_RATES)
def test_the_iguanas_sensitivities_pass_through_both_seasons(name):
    (rate,) = (rate for rate in run(Matrix()).results.vital_rates if rate.name == name)
    change = growth(**{name: rate.value + 1e-6}) - growth(**{name: rate.value - 1e-6})
    assert rate.sensitivity == pytest.approx(change / 2e-6, rel=1e-5)


@given(POSITIVE)
def test_the_projection_approaches_the_asymptotic_population(matrix):
    output = run(Matrix(matrix=(matrix / perron_root(matrix)).tolist(), years=1000))
    assume((output.results.damping_ratio or 2) > 1.02)
    grown = output.results.growth_rate**1000  # Not 1, where a survival was trimmed to 100%.
    last = [output.series[f"stage_{i + 1}"][-1] / grown for i in range(len(matrix))]
    assert last == pytest.approx(output.results.asymptotic_population, rel=1e-6)


@pytest.mark.parametrize(
    "p",
    [Matrix(hatchling_survival=0.5, adult_survival=0.8), Matrix(preset="loggerhead", excluders=1)],
)
def test_contributions_add_up_to_the_change(p):
    change = perron_root(life_cycle(p).matrix) - perron_root(baseline(p).matrix)
    assert sum(protection.contributions(baseline(p), life_cycle(p)).values()) == pytest.approx(
        change
    )


def test_life_tables():
    cycle = baseline(Matrix(preset="desert-tortoise-med-high"))
    table = demography.life_table(cycle, None)
    assert table.survivorship @ table.fertility == pytest.approx(0.40747, rel=1e-3)
    assert demography.stage_life_table(baseline(Matrix())).mean_age == pytest.approx(2.56, abs=0.01)
    assert demography.half_year_survival(0.72, 0.77) == pytest.approx(0.17, abs=0.002)


@pytest.mark.parametrize(
    ("matrix", "absent", "reason"),
    [
        ([[0, 2], [0.5, 1]], "life_expectancy", "“Stage 2” never die"),
        ([[0, 0], [0.5, 0]], "reproductive_value", "λ is 0"),
        ([[0.5, 0], [0, 0.5]], "stable_distribution", "share the same λ"),
        ([[0.5, 0], [0.2, 0.5]], "sensitivity", "share the same λ"),
        ([[0, 0.5, 0], [0.5, 0, 0], [0, 0.5, 0.9]], "generation_time", "own growth rate is 0.5000"),
    ],
)
def test_what_does_not_exist_has_a_reason(matrix, absent, reason):
    output = run(Matrix(matrix=matrix))
    assert getattr(output.results, absent) is None
    assert reason in " ".join(output.warnings)


def test_a_transposed_matrix_is_noticed_and_a_right_one_is_not():
    for preset in ("loggerhead", "killer-whale", "desert-tortoise-med-high"):
        matrix = baseline(Matrix(preset=preset)).matrix
        assert looks_transposed(Matrix(matrix=matrix.T.tolist()))
        assert not looks_transposed(Matrix(matrix=matrix.tolist()))


def test_a_step_that_is_not_a_year():
    output = run(Matrix(matrix=[[0, 2], [0.5, 0.5]], time_step=0.25, years=10))
    assert output.series["time"].tolist() == [step / 4 for step in range(41)]
    assert output.results.yearly_growth_rate == pytest.approx(output.results.growth_rate**4)
    assert output.results.life_expectancy == pytest.approx([0.5, 0.5])


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"matrix": [[1, 2]]}, "not square"),
        ({"matrix": [[0, 1], [-1, 0]]}, "row 2, column 1"),
        ({"matrix": [[0, 1], [1, 0]], "births": [[0, 2], [0, 0]]}, "births, row 1, column 2"),
        ({"initial": [1, 2]}, "2 entries, but there are 7 stages"),
        ({"adjusted": {"move-9-1": 0.1}}, "no rate called"),
        ({"time_step": 0.001, "years": 100}, "Use fewer years"),
    ],
)
def test_bad_parameters_are_named(values, message):
    with pytest.raises(InputError, match=message):
        Matrix.parse(values)


@pytest.mark.parametrize(("preset", "stage"), [("loggerhead-crouse1987", 3), ("hudsonia", 3)])
def test_the_stage_with_most_to_gain(preset, stage):
    assert run(Matrix(preset=preset)).results.most_to_gain == stage


def test_a_modest_gain_is_a_tenth_of_the_deaths_or_of_the_survivors_if_fewer():
    gains = run(Matrix(matrix=[[0, 10], [0.02, 0.7]])).results.modest_gains
    assert [gain.stage for gain in gains] == [2, 1]
    for gain, (young, adult) in zip(gains, [(0.02, 0.73), (0.022, 0.7)], strict=True):
        assert gain.growth_rate == pytest.approx((adult + (adult**2 + 40 * young) ** 0.5) / 2)


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({"matrix": [[0, 2], [0.5, 1.004]]}, (1 + 5**0.5) / 2),
        (
            {"matrix": [[0, 0.685189692], [0.5, 0.8]], "births": [[0, 0.6851897], [0, 0]]},
            1.10893924,
        ),
    ],
)
def test_rounding_is_trimmed_with_a_note(values, expected):
    output = run(Matrix(**values))
    assert output.results.growth_rate == pytest.approx(expected)
    assert "trimmed" in output.warnings[0]


@pytest.mark.parametrize(
    ("matrix", "stages", "births"),
    [
        ([[0.8, 1], [0.5, 0.5]], None, 0.8),
        ([[0.3, 1], [0.5, 0.5]], None, 0),
        ([[0.3, 1], [0.5, 0.5]], ["1 year old", "Older"], 0.3),
        ([[0.3, 1, 2], [0.5, 0, 0], [0, 0.5, 0]], None, 0.3),
        ([[0.3, 0, 9], [0.5, 0, 0], [0, 0.5, 0]], ["Seeds", "Rosettes", "Flowering"], 0),
    ],
)
def test_the_top_left_entry_is_births_where_it_cannot_be_survival(matrix, stages, births):
    assert baseline(Matrix(matrix=matrix, stages=stages)).births[0, 0] == births


def test_transposing_is_not_suggested_where_it_would_not_help():
    output = run(Matrix(matrix=[[0, 1.2], [0.9, 1.5]]))
    assert "Survival is above 1" in " ".join(output.warnings)
    assert "transposed" not in " ".join(output.warnings)


def test_negligible_births_give_no_generation_time():
    output = run(Matrix(matrix=[[0, 1e-20], [0.5, 0.9]]))
    assert output.results.generation_time is None
    assert "no generation time" in " ".join(output.warnings)
