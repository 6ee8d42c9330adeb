"""The one ranking, test by test, and what must hold of it for any options."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from model.choice import Prospect, choose, fits, lead_of

PROSPECTS = st.builds(
    Prospect,
    chance=st.sampled_from([0, 0.5, 0.51, 0.54, 1]),
    noise=st.sampled_from([0, 0.04]),
    fewest=st.sampled_from([0, 96, 100, 104, 300]),
    last=st.sampled_from([0, 96, 100, 104, 300]),
    cost=st.sampled_from([None, 0, 5, 10]),
    actions=st.integers(0, 2),
    gains=st.booleans(),
)


def option(**changes):
    usual = {"chance": 0.9, "fewest": 100, "last": 100, "cost": 10, "actions": 1}
    return Prospect(**usual | changes)


@pytest.mark.parametrize(
    ("rival", "test"),
    [
        (option(chance=1, cost=51), "budget"),
        (option(chance=1, cost=None), "budget"),
        (option(chance=1, gains=False), "gain"),
        (option(chance=0.87, fewest=900), "chance"),
        (option(chance=0.92, fewest=94, last=900), "fewest"),
        (option(chance=0.87, noise=0.04, fewest=104, last=94, cost=1), "last"),
        (option(chance=0.92, fewest=105, last=105, cost=11), "cost"),
        (option(last=101, actions=2), "actions"),
    ],
)
def test_a_rival_loses_by_the_first_test_that_it_fails(rival, test):
    choice = choose({"rival": rival, "ours": option()}, budget=50)
    assert (choice.winner, choice.decided_by, choice.order) == ("ours", test, ["ours", "rival"])
    assert ("rival" in choice.alike) == (test in ("cost", "actions"))


@pytest.mark.parametrize("cost", [10, None])
def test_a_near_tie_has_no_winner_unless_one_is_known_to_be_cheaper(cost):
    choice = choose({"a": option(fewest=69.6925), "b": option(fewest=69.692, cost=cost)})
    assert (choice.winner, choice.best) == (None, ("a", "b"))


def test_doing_nothing_is_cheaper_than_an_unknown_cost():
    assert choose({"act": option(cost=None), "wait": option(cost=0, actions=0)}).winner == "wait"


def test_nothing_to_choose_from_gives_no_best():
    assert choose({}).order == []
    assert choose({"dear": option()}, budget=1).best == ()


def test_the_runner_up_is_the_one_that_lasted_longest():
    options = {"risky": option(chance=0.1), "dear": option(cost=20), "best": option()}
    assert choose(options).order == ["best", "dear", "risky"]


@given(st.lists(PROSPECTS, max_size=6), st.sampled_from([None, 0, 5]))
def test_the_best_are_affordable_and_useful_in_whatever_order_they_come(prospects, budget):
    options = dict(enumerate(prospects))
    choice = choose(options, budget)
    assert sorted(choice.order) == list(options)
    assert set(choose(dict(reversed(options.items())), budget).best) == set(choice.best)
    usable = {
        key
        for key, own in options.items()
        if own.gains and (budget is None or (own.cost is not None and fits(own.cost, budget)))
    }
    assert set(choice.best) <= usable
    assert bool(choice.best) == bool(usable)


@given(PROSPECTS, PROSPECTS)
def test_a_lead_is_what_the_choice_between_the_two_goes_by(first, second):
    if (lead := lead_of(first, second)) and second.gains:
        assert lead_of(second, first) is None
        assert choose({"first": first, "second": second}).lost == {"second": lead}
