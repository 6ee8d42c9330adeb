import numpy as np
import pytest

from model.hybridization import GROUPS, Hybridization, crossing_map, run
from model.refusal import InputError


def last(output):
    return [output.series[group][-1] for group in GROUPS]


@pytest.mark.parametrize(
    "values", [{}, {"habitat_loss": 0.6, "crossing": 0.002}, {"hybrid_weight": 3}]
)
def test_the_long_run_is_where_a_long_run_ends(values):
    output = run(Hybridization(years=2000, **values))
    assert output.results.long_run_state == pytest.approx(last(output), rel=1e-5)
    assert output.results.stable


def test_apart_each_parent_is_logistic_with_its_own_eigenvalue():
    apart = dict.fromkeys(("bakeri_in", "bakeri_out", "similis_in", "similis_out", "crossing"), 0)
    output = run(Hybridization(initial=(100, 0, 0, 0, 7000), years=30, **apart))
    assert last(output)[0] == pytest.approx(5000 / (1 + 49 * np.exp(-0.07 * 30)), rel=1e-6)
    assert output.results.long_run_state.tolist() == pytest.approx([5000, 0, 0, 0, 8000])
    assert output.results.eigenvalues == pytest.approx([0.12, 0.1, 0.07, -0.07, -0.1], abs=1e-6)


@pytest.mark.parametrize(("weight", "persist"), [(1, False), (0.2, True)])
def test_persistence_is_what_stopping_the_crosses_shows(weight, persist):
    p = Hybridization(bakeri_weight=weight, similis_weight=weight)
    results = run(p).results
    stopped = run(
        p.changed({"crossing": 0, "initial": results.long_run_state.tolist(), "years": 2000})
    )
    assert (
        results.hybrids_persist
        == (last(stopped)[2] > 1)
        == (results.hybrid_invasion_rate > 0)
        == persist
    )


def test_map_cells_equal_single_runs():
    found = crossing_map(Hybridization())
    for row, column in ((0, 0), (5, 8), (8, -1)):
        b1, b2, hybrids, *_rest = last(
            run(Hybridization(crossing=found.x[column], habitat_loss=found.y[row], years=2000))
        )
        assert found.values[row, column] == pytest.approx(
            [b1 + b2, hybrids / (hybrids + b1 + b2)], rel=1e-4
        )


def test_crossing_must_stay_below_growth():
    with pytest.raises(InputError, match=r"crossing.*below 0\.07"):
        Hybridization.parse({"crossing": 0.08})
