"""A risk that someone has quoted from a link or a file must come out the same again."""

import pytest

from model import risk

THREATS = {"variation": 0.2, "ceiling": 300, "adult_hunting": 0.15, "catastrophe_odds": 0.1}
TURTLES = {"preset": "loggerhead", "start": "stable", "initial_adults": 20, "variation": 0.1}


@pytest.mark.parametrize(
    ("values", "released"),
    [
        (THREATS | {"hunting_cut": 0.5, "threshold": 50}, (0.9385, 0.9985, 19.853)),
        (
            TURTLES | {"excluders": 1, "threshold": 2000, "runs": 700, "seed": 7},
            (0, 520 / 700, 8767.637142857),
        ),
        (
            {"preset": "hudsonia", "threshold": 2000, "runs": 300, "demographic": False},
            (284 / 300, 284 / 300, 1257.151718665),
        ),
    ],
)
def test_a_seed_gives_the_figures_that_it_gave_in_the_first_release(values, released):
    output = risk.explore(risk.Risk(years=30, **values))
    found = output.results.extinction_risk, output.results.risk_without_actions
    assert (*found, output.series["mean"][-1]) == pytest.approx(released, rel=1e-9)
