"""The three models of temperature-dependent sex."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from model import age, nesting, nests, tsd
from model.refusal import InputError


@given(st.floats(1.1, 200), st.tuples(*[st.floats(1, 500)] * 3))
def test_the_simplified_equilibrium_has_its_closed_form(lifetime, sites):
    k1, k2, k3 = sites
    f1 = k1 * (lifetime - 1)
    a = f1 - k2 * (lifetime / 2 - 1)
    f2 = (-a + math.sqrt(a**2 + 2 * k2 * f1**2 / k1)) / 2
    m3 = 2 * k3 * f2 * (f1 + f2) / (k2 * (k3 + f1 + f2))
    found = nests.balances(nests.Nests(nests=sites), lifetime, 0)
    assert found[-1] == pytest.approx([f1, f2, f2, m3, 0], rel=1e-7)
    assert len(found) == 2 + (lifetime > 2 + 1e-9)


def test_the_three_equilibria_have_their_eigenvalues():
    b, d = 0.8, 0.8 / 60
    none, mild, full = nesting.run(nesting.Nesting()).results.equilibria
    assert none.eigenvalues == pytest.approx([b - d, b / 2 - d, -d, -d, -d], rel=1e-5)
    assert mild.state[:3] == pytest.approx([0, 14 * 29, 14 * 29])
    assert mild.eigenvalues[:2] == pytest.approx([b - d, d * (2 / 60 - 1)], rel=1e-5)
    assert [each.stable for each in (none, mild, full)] == [False, False, True]


@pytest.mark.parametrize("form", nests.FORMS)
def test_nesting_dies_out_just_past_the_critical_warming(form):
    p = nesting.Nesting(form=form, birth_rate=2, death_rate=0.5, years=5000)
    critical = nesting.run(p).results.critical_warming
    cooler, warmer = (nesting.run(p.changed({"warming": critical + gap})) for gap in (-0.02, 0.02))
    assert cooler.series["total"][-1] == pytest.approx(cooler.results.long_run_total, rel=1e-4)
    assert warmer.series["total"][-1] < 1e-6 < 1 < cooler.series["total"][-1]


def test_without_cool_born_females_none_appear():
    output = nesting.run(nesting.Nesting(initial=(0, 50, 0, 0), years=5000))
    assert not output.series["females_cool"].any()
    assert output.series["total"][-1] == pytest.approx(output.results.long_run_total)


def test_constant_rates_give_exponential_growth():
    p = age.Age(
        fertility=[[0, 0.3]],
        mortality=[[0, 0.25]],
        starting_ages=[[0, 10], [10, 0]],
        max_age=120,
        years=40,
    )
    output = age.run(p)
    assert output.series["total"] == pytest.approx(
        50 * np.exp(0.05 * output.series["time"]), rel=1e-4
    )
    assert output.results.intrinsic_rate == pytest.approx(0.05)
    assert output.results.net_reproductive_rate == pytest.approx(1.2)


@pytest.mark.parametrize(("model", "p"), [(age, age.Age()), (tsd, tsd.Tsd(warming=1))])
def test_the_error_falls_fourfold_when_the_step_is_halved(model, p):
    exact, *totals = (
        model.project(p, steps).totals(np.array([p.years])).sum() for steps in (128, 2, 4, 8)
    )
    errors = np.abs(np.array(totals) - exact)
    assert errors[:-1] / errors[1:] == pytest.approx([4, 4], rel=0.05)


def test_jumps_between_the_steps_keep_it_accurate():
    p = age.Age(fertility=[[0, 0], [7.31, 0.5], [20.77, 0.1]], mortality=[[0, 0.2], [3.14, 0.02]])
    exact = age.project(p, 128).totals(np.array([70.0]))[0, 0]
    assert age.run(p).series["total"][-1] == pytest.approx(exact, rel=1e-4)


def test_densities_add_up_to_the_total():
    output = tsd.run(tsd.Tsd())
    ages = (np.arange(7000) + 0.5) / 100
    assert output.results.cohorts.density(30.0, ages).sum() / 100 == pytest.approx(
        np.interp(30, output.series["time"], output.series["total"]), rel=1e-4
    )


@pytest.mark.parametrize(
    ("name", "result", "step"),
    [("warming", "critical_warming", -0.05), ("hatchling_survival", "critical_survival", 1e-4)],
)
def test_tsd_lasts_on_one_side_of_each_critical_value(name, result, step):
    p = tsd.Tsd(initial_scale=1e-6, years=1000)
    critical = getattr(tsd.run(p).results, result)
    lasting, dying = (
        tsd.run(p.changed({name: critical + gap})).series["total"] for gap in (step, -step)
    )
    assert lasting[-1] > lasting[-300]
    assert dying[-1] < dying[-300]


def test_tsd_settles_at_its_stable_equilibrium():
    p = tsd.Tsd(years=1000, warming=1)
    output, (empty, *_between, full) = tsd.run(p), tsd.equilibria(p)
    assert [output.series[group][-1] for group in nests.GROUPS] == pytest.approx(
        full.state, rel=1e-4
    )
    assert (empty.stable, full.stable) == (False, True)
    assert empty.eigenvalues[0] == pytest.approx(
        age.schedules.intrinsic_rate(p, 0.6 * 0.75), rel=1e-3
    )


@pytest.mark.parametrize(
    ("rows", "message"),
    [([[1, 0.1]], "age 0"), ([[0, 0], [5, 1], [5, 2]], "row 3"), ([[0, -1]], "row 1, column 2")],
)
def test_a_bad_schedule_names_its_row(rows, message):
    with pytest.raises(InputError, match=message):
        age.Age.parse({"fertility": rows})
