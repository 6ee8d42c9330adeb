"""Scenarios ranked as options, on the screen and in what is exported."""

import io
from dataclasses import replace

import pytest
from python_calamine import CalamineWorkbook

from components.screen.options import Comparison, Ranking, options_among
from components.site import make_case
from tests.pages.answers import check_verdict
from tests.registry import VIEWS

# One stage that breeds, so that the adults at the end are 1,000 λ¹⁰.
ONE_STAGE = {"births": [[0.2]], "initial": [1000], "years": 10}


def compared(rates, costs=None, budget=None, **hooks):
    """`costs` go by growth rate."""
    if costs:
        hooks |= {"cost": lambda case: costs.get(case.parameters.matrix[0][0])}
    view = replace(VIEWS["matrix"], budget=lambda _case: budget, **hooks)
    named = [(name, make_case(view, ONE_STAGE | {"matrix": [[r]]})) for name, r in rates.items()]
    comparison = Comparison.of(options_among(named))
    check_verdict(comparison.verdict)
    return comparison


def test_the_best_is_named_with_the_figure_that_decided():
    found = compared({"Nothing": 0.9, "Fences": 1.05, "Signs": 0.95})
    claim = found.finding.claim
    assert (claim.kind, claim.figures["best"].text) == (Ranking.LEAVES_MOST, "Fences")
    figures = claim.figures["own"].value, claim.figures["other"].value
    assert figures == pytest.approx((1000 * 1.05**10, 1000 * 0.95**10))
    assert found.choice.lost == {2: "last", 0: "last"}
    assert found.verdict.tone == found.leader.verdict.tone == "good"


@pytest.mark.parametrize(
    ("rates", "costs", "budget", "kind", "best"),
    [
        ({"A": 1.05, "B": 1.0501, "C": 0.9}, None, None, Ranking.TIE, {"A", "B"}),
        ({"A": 0.9, "B": 0.9001}, None, None, Ranking.ALL_TIE, {"A", "B"}),
        ({"A": 1.0501, "B": 1.05}, {1.0501: 20, 1.05: 10}, None, Ranking.CHEAPEST, {"B"}),
        ({"A": 1.0501, "B": 1.05}, {1.05: 10}, None, Ranking.ALL_TIE, {"A", "B"}),
        ({"A": 1.1, "B": 1.05}, {1.1: 20, 1.05: 10}, 15, Ranking.ALONE_FITS, {"B"}),
        ({"A": 1.1, "B": 1.05}, {1.1: 20, 1.05: 10}, 5, Ranking.NONE_FITS, set()),
    ],
)
def test_near_ties_have_no_winner_and_money_decides_only_them(rates, costs, budget, kind, best):
    found = compared(rates, costs, budget)
    assert found.finding.claim.kind is kind
    assert {found.options[i].name for i in found.choice.best} == best
    assert best or found.verdict.tone == "bad"
    assert all(map(found.standing, range(len(rates))))


def test_a_better_option_beyond_the_budget_is_named():
    action = compared({"A": 1.1, "B": 1.05}, {1.1: 20, 1.05: 10}, 15).finding.action
    assert (action.kind, action.figures["name"].text) == (Ranking.BEYOND_BUDGET, "A")


def test_a_pages_own_merit_comes_before_the_breeders():
    found = compared({"A": 1.1, "B": 1.05}, merit=lambda case: -case.results.growth_rate)
    assert (found.leader.name, found.finding.claim.kind) == ("B", Ranking.BEST)


@pytest.mark.parametrize("other", [{"years": 20}, {"population": "Gulls"}])
def test_other_years_or_populations_are_not_ranked(other):
    values = ONE_STAGE | {"matrix": [[1.05]], "population": "Terns"}
    cases = [make_case(VIEWS["matrix"], own) for own in (values, values | other)]
    found = Comparison.of(options_among(list(zip("AB", cases, strict=True))))
    assert (found.choice, found.verdict.tone) == (None, "neutral")
    assert found.standing(1) == found.options[1].verdict.headline


def test_a_workbook_has_the_scenario_on_screen_once_in_calendar_years(visitor):
    values = {"runs": 50, "years": 10, "start_year": 2030}
    compare = [{"name": "A", "values": values}, {"name": "B", "values": values | {"seed": 5}}]
    data = visitor.export("risk", "workbook", values, compare=compare)
    rows = CalamineWorkbook.from_filelike(io.BytesIO(data)).get_sheet_by_name("Series").to_python()
    assert [row[:2] for row in rows[1:]] == [[n, year] for n in "AB" for year in range(2030, 2041)]
