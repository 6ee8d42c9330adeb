"""The stage matrix and counts pages on projections that began long ago, and their grounds."""

import pytest

from components import today
from components.answer import assessed
from components.site import make_case
from pages import counts, matrix
from pages.counts.examples import IGUANA
from pages.matrix import harvest

(MATRIX,), (COUNTS,) = matrix.PAGE.views, counts.PAGE.views
OLD = {"counts": list(enumerate([90, 84, 88, 71, 75, 62], 1995)), "unit": "pairs", "years": 30}


def beside(view, values):
    return " ".join(view.verdict(make_case(view, values)).assumed)


@pytest.mark.parametrize(
    ("view", "values"), [(MATRIX, {"years": 30}), (MATRIX, OLD), (COUNTS, OLD)]
)
@pytest.mark.parametrize(
    ("year", "words"),
    [
        (2002, ""),
        (2010, "from 2000 to 2030, so its first years are past"),
        (2027, "from 2000 to 2030, so most of it is already past"),
        (2031, "from 2000 ended in 2030"),
    ],
)
def test_a_projection_says_how_much_of_it_is_past(monkeypatch, view, values, year, words):
    monkeypatch.setattr(today, "this_year", lambda: year)
    said = beside(view, values)
    assert words in said
    assert ("This projection" in said) == bool(words)


def test_changes_to_the_past_are_no_plan_and_undated_runs_have_no_past():
    assert "what might have been" in beside(MATRIX, {"hatchling_survival": 0.5})
    assert "might have been" not in beside(MATRIX, {})
    assert not beside(MATRIX, {"preset": "loggerhead", "deaths_averted": 1})


def test_counts_without_futures_say_that_they_are_old():
    assert "The last count was in 2017" in beside(COUNTS, dict(IGUANA.values))


def test_no_number_to_take_comes_from_numbers_of_long_ago():
    old, new = (
        str(harvest.PANEL.build(make_case(MATRIX, v))) for v in ({}, {"initial_adults": 900})
    )
    assert "numbers are from 2000" in old
    assert "At most, each year" not in old
    assert "At most, each year" in new


def test_the_seabirds_verdict_has_three_sentences():
    verdict, _figures = assessed(make_case(COUNTS, COUNTS.opening))
    assert verdict.text.count(". ") == 2


@pytest.mark.parametrize(
    ("view", "values", "says", "never"),
    [
        (MATRIX, {}, "come from Ruaro", "trawls"),
        (MATRIX, {"adult_survival": 0.9}, "changed from those in Ruaro", "trawls"),
        (MATRIX, {"preset": "loggerhead", "excluders": 1}, "illustrative", "Ruaro"),
        (MATRIX, {"matrix": [[0, 2], [0.5, 0.5]]}, "a table that was entered", "iguana"),
        (COUNTS, OLD, "6 counts from 1995 to 2000", "illustrative"),
        (COUNTS, dict(IGUANA.values), "Ruaro", "taken to go on"),
        (COUNTS, {}, "at least two counts", "rests on"),
    ],
)
def test_grounds_are_true_of_the_case(view, values, says, never):
    said = " ".join(view.brief.grounds(make_case(view, values)))
    assert says in said
    assert never not in said
