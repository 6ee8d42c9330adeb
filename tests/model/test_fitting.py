import numpy as np
import pytest

from model.habitat import Habitat
from model.habitat import dynamics as habitat
from model.hunting import Hunting, run
from model.hunting import dynamics as hunting
from model.refusal import InputError

YEARS = np.array([2003, 2008.5, 2014, 2026])


def observed(dynamics, p, noise=0):
    return np.column_stack([YEARS, dynamics.predict(p, YEARS) + noise]).tolist()


@pytest.mark.parametrize(
    ("dynamics", "p", "name", "value"),
    [
        (hunting, Hunting(), "effort", 0.21),
        (hunting, Hunting(delay=2), "effort_growth", 0.05),
        (hunting, Hunting(), "birth_rate", 1.3),
        (hunting, Hunting(), "delay", 4.2),
        (hunting, Hunting(mating="minimum"), "year_round_males", 0.03),
        (hunting, Hunting(enforcement_year=2005), "enforcement_cut", 0.6),
        (habitat, Habitat(), "response", 7.7),
        (habitat, Habitat(delay=3), "swamp_loss_rate", 0.15),
        (habitat, Habitat(), "death_rate", 0.011),
        (habitat, Habitat(), "swamp_restoration_rate", 0.33),
    ],
)
def test_a_known_parameter_is_recovered(dynamics, p, name, value):
    rows = observed(dynamics, p.changed({name: value}))
    assert dynamics.best_fit(p.changed({"observations": rows}), name).value == pytest.approx(
        value, rel=1e-3
    )


def test_the_interval_covers_the_truth_about_as_often_as_it_claims():
    noise = np.random.default_rng(1).normal(0, 0.02, (200, 4, 1))
    fits = [
        hunting.best_fit(Hunting(observations=observed(hunting, Hunting(), n)), "effort")
        for n in noise
    ]
    assert 181 <= sum(fit.interval[0] < 0.077 < fit.interval[1] for fit in fits) <= 199


def test_the_series_follow_the_fitted_value():
    output = run(Hunting(fit="effort"))
    assert output.series["effort"][0] == output.results.fitted
    assert "Too few points" in output.warnings[0]


def test_landing_on_a_limit_is_said():
    fit = hunting.best_fit(Hunting(observations=[[2005, 2], [2010, 3], [2015, 4]]), "effort")
    assert (fit.value, fit.at_limit) == (0, True)
    assert "landed on a limit" in fit.warnings[-1]


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"observations": [[2005, 1], [1990, 1]]}, "row 2: the year 1990 is outside"),
        ({"observations": [[2005, 1], [2006, -1]]}, "row 2, column 2"),
        ({"observations": []}, "no observations"),
        ({"observations": [[2000, 1]]}, "has no effect"),
    ],
)
def test_unusable_observations_are_refused(values, message):
    with pytest.raises(InputError, match=message):
        run(Hunting.parse(values | {"fit": "effort"}))
