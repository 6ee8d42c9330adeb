"""Many species: each one's class, their order, and what is done with one that cannot be fitted."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import binomtest

from model import counts
from model.catalogue import plain
from model.refusal import InputError
from model.status import CLASSES, Status, run
from tests.model.many_series import simulated
from tests.model.test_colonies import rows


def yearly(*numbers):
    return list(enumerate(numbers, 2010))


def table(window=10, **species):
    listed = [{"name": name, "counts": own} for name, own in species.items()]
    return run(Status.parse({"species": listed, "window": window})).results


@pytest.mark.parametrize(
    ("own", "expected"),
    [
        (rows(400, 0.93), "falling"),
        (rows(400, 1.06), "rising"),
        (rows(400, 1), "stable"),
        (yearly(200, 90, 310, 140, 260, 110, 190), "uncertain"),
        (yearly(200, 90, 310, 140, 260, 110, 300, 150), "uncertain"),  # Halved, as often before.
        (yearly(100, 104, 97, 102, 99, 103, 69), "sudden_drop"),
        (yearly(100, 104, 97, 102, 40), "sudden_drop"),
        (yearly(4, 0), "sudden_drop"),
        (yearly(9, 7, 8, 5, 3, 0, 0), "sudden_drop"),
        (yearly(100, 100, 10), "too_few"),
        (yearly(0, 0, 0, 0, 0, 0), "too_few"),
        (yearly(0, 0, 2, 3, 5, 8), "too_few"),
        ([], "too_few"),
        (yearly(2, 2, 2, 2, 2, 2), "stable"),
        (yearly(160, 80, 40, 20, 10, 5), "falling"),
    ],
)
def test_each_class(own, expected):
    assert table(A=own).species[0].class_ == expected


def test_a_last_count_of_70_percent_is_no_sudden_drop():
    assert table(A=yearly(100, 101, 99, 101, 100, 100, 70)).species[0].class_ != "sudden_drop"


def test_the_order_is_by_class_and_then_by_the_steepest_fall():
    found = table(
        Up=rows(9, 1.1),
        Slow=rows(400, 0.96),
        Level=rows(400, 1),
        Fast=rows(400, 0.9),
        Halved=[*rows(400, 1), [2012, 200]],
        Gone=[*rows(400, 1), [2012, 0]],
    )
    assert [each.name for each in found.species] == [
        "Gone",
        "Halved",
        "Fast",
        "Slow",
        "Level",
        "Up",
    ]
    assert plain(found)["species"][0]["class"] == "sudden_drop"


def test_the_trends_are_those_of_the_counts_model_and_end_at_each_ones_last_count():
    series = [*simulated(3, 30, 5, missing=0.2)[0], {"name": "Old", "counts": rows(80, 0.9)}]
    found = {each.name: each for each in run(Status(species=series)).results.species}
    for each in series:
        alone, own = counts.run(counts.Counts(counts=each["counts"])).results, found[each["name"]]
        (first, last), ends = alone.counted_years, (own.window_change, *own.window_interval[::-1])
        assert own.window_years == (last - 10, last)
        falls = [1 - (1 + change) ** 10 for change in ends]
        assert falls == pytest.approx([alone.reduction, *alone.reduction_interval], abs=2e-4)
        assert (1 + own.overall_change) ** (last - first) - 1 == pytest.approx(
            alone.change, abs=2e-4
        )


def test_the_window_decides_the_class():
    turned = [*rows(400, 0.9, range(12)), *rows(400 * 0.9**11 / 1.08**11, 1.08, range(12, 19))]
    assert [table(w, A=turned).species[0].class_ for w in (6, 30)] == ["rising", "falling"]


def test_about_one_in_twenty_that_have_not_changed_are_called_falling_or_rising():
    noise = np.random.default_rng(3).normal(5, 0.2, (600, 15))
    found = table(**{f"s{i}": yearly(*own) for i, own in enumerate(np.exp(noise).tolist())})
    called = sum(each.class_ in ("falling", "rising") for each in found.species)
    assert binomtest(called, 600, 0.05).pvalue > 0.01


def test_the_earlier_class_is_the_one_that_last_years_table_gave():
    series = simulated(40, 12, 8)[0]
    before = [each | {"counts": each["counts"][:-1]} for each in series]
    now, then = (run(Status(species=own)).results for own in (series, before))
    assert now.changes_since == then.last_year
    assert {e.name: e.earlier_class for e in now.species} == {
        e.name: e.class_ for e in then.species
    }
    assert any(each.has_changed for each in now.species)


def test_one_that_cannot_be_fitted_has_its_reason_and_holds_up_no_other():
    good, twice = table(Good=rows(400, 0.9), Twice=[*rows(400, 1), [2003, 5]]).species
    assert (good.class_, good.reason, twice.class_) == ("falling", "", "too_few")
    assert "2003 is given twice" in twice.reason


def test_past_the_limits_it_is_refused():
    with pytest.raises(InputError, match="limit is 2,000"):
        Status.parse({"species": [{"name": str(i)} for i in range(2001)]})
    long = [[year, 1] for year in range(1000)]
    with pytest.raises(InputError, match="101,000 counts in all, and the limit is 100,000"):
        Status.parse({"species": [{"name": str(i), "counts": long} for i in range(101)]})


_YEARS = st.integers(2000, 2012) | st.sampled_from([1, 2005.001, 2005.5])
_COUNTS = st.dictionaries(_YEARS, st.sampled_from([0, 1e-9, 1, 3, 40, 41, 1e12]))


@given(st.lists(_COUNTS, min_size=1, max_size=4))
def test_no_species_depends_on_the_others(tables):
    species = {f"s{i}": list(own.items()) for i, own in enumerate(tables)}
    found = table(**species).species
    assert [CLASSES.index(e.class_) for e in found] == sorted(
        CLASSES.index(e.class_) for e in found
    )
    for each in found:
        (alone,) = table(**{each.name: species[each.name]}).species
        assert (each.class_, each.last_count) == (alone.class_, alone.last_count)
        assert (each.window_change or 0) == pytest.approx(
            alone.window_change or 0, rel=1e-3, abs=1e-6
        )
