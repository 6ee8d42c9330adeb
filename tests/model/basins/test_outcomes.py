import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from model import basins
from model.basins.equilibria import OUTCOMES, equilibria
from model.basins.parameters import PLANES, Basins, life_history
from model.basins.pushes import pushed
from model.basins.sampling import on_plane, shares_along
from tests.model.basins.plainly import plain_steps, species

ALLEE = [life_history(1, allee=1)]


def survivors(p, states):
    """As an index of `OUTCOMES`, by plain iteration."""
    ends = plain_steps(p, np.array(states, dtype=float), 5000)
    return (ends[1] > 1e-4) + 2 * (ends[3] > 1e-4 if p.species[1:] else 0)


@given(st.lists(species(), min_size=1, max_size=2), st.sampled_from(["beverton-holt", "ricker"]))
def test_equilibria_are_fixed_and_have_the_radius_that_differences_give(kinds, density):
    p = Basins(species=kinds, density=density)
    for rest in equilibria(p):
        assert plain_steps(p, rest.state, 1) == pytest.approx(rest.state, rel=1e-7)
        nudges = 1e-7 * np.eye(len(rest.state))
        up, down = (plain_steps(p, rest.state[:, None] + sign * nudges, 1) for sign in (1, -1))
        assert rest.spectral_radius == pytest.approx(
            np.abs(np.linalg.eigvals((up - down) / 2e-7)).max(), rel=1e-3
        )


def test_two_allee_species_that_ignore_each_other_have_nine_equilibria():
    for competition in (0, 0.01):
        assert (
            len(equilibria(Basins(species=[life_history(1, allee=1, competition=competition)] * 2)))
            == 9
        )


@pytest.mark.parametrize(
    ("values", "push", "before", "after"),
    [
        ({}, "cull_adults", 2, 1),
        ({}, "cull_share", 2, 1),
        ({}, "release_adults", 2, 1),
        ({"density": "ricker", "initial": [30, 3, 34, 3]}, "cull_share", 2, 1),
        ({"species": ALLEE, "initial": [2, 0.7]}, "release_adults", 0, 1),
        ({"species": ALLEE, "initial": [20, 2]}, "tipping_loss", 1, 0),
        ({"initial": [40, 4, 20, 2]}, "tipping_loss", 1, 2),
        ({"initial": [40, 4, 20, 2]}, "tipping_invaders", 1, 2),
    ],
)
def test_a_push_works_just_over_its_amount_and_not_just_under(values, push, before, after):
    p = Basins(**values)
    amount = getattr(basins.explore(p).results, push)
    starts = np.array([pushed(p.initial, push, amount * factor) for factor in (0.999, 1.001)]).T
    assert survivors(p, starts).tolist() == [before, after]


@pytest.mark.parametrize(
    ("values", "outcome", "final"),
    [
        ({"initial": [30, 3, 30, 3]}, "undecided", [200 / 9, 20 / 9] * 2),
        ({"initial": [0, 0, 0, 0]}, "extinction", [0] * 4),
        ({"species": [life_history(1)] * 2, "initial": [1, 0, 0, 0]}, "native", [50, 5, 0, 0]),
        ({"species": [life_history(1)], "initial": [1e-30, 0]}, "native", [50, 5]),
        ({"species": [life_history(2, fertility=30)], "density": "ricker"}, "undecided", None),
        ({"species": [life_history(1, competition=0.8)] * 2}, "undecided", None),
    ],
)
def test_starts_on_edges_are_never_guessed(values, outcome, final):
    results = basins.explore(Basins(**values)).results
    assert results.outcome == outcome
    assert results.final_state == pytest.approx(final)
    assert results.proved == (outcome != "undecided")


@pytest.mark.parametrize("plane", PLANES)
def test_the_sampled_map_agrees_with_plain_iteration(plane):
    p = Basins(
        plane=plane,
        species=[life_history(1, competition=1), life_history(3, competition=1.02)],
        initial=[30, 3, 3, 3],
    )
    sampled = basins.explore(p).results.sampled
    edge = np.argwhere(np.diff(sampled.outcomes, axis=1))[::3]
    rows, columns = np.vstack([np.random.default_rng(0).integers(0, 256, (200, 2)), edge]).T
    assert (
        sampled.outcomes[rows, columns]
        == survivors(p, on_plane(p, sampled.x[columns], sampled.y[rows]))
    ).all()
    assert sampled.outcomes.shape == (256, 256)


def test_a_tipping_point_appears_when_competition_passes_crowding():
    found = shares_along(Basins(), "species.0.competition", [0.5, 0.79, 0.85, 1.5])
    split = [
        value for value, shares in found.items() if sum(shares[o] > 0 for o in OUTCOMES[:4]) > 1
    ]
    assert 0.8 < min(split) <= 1


def test_a_vanishing_competition_is_as_none():
    faint, none = (
        Basins(species=[{"competition": competition, "allee": 0.3}] * 2, density="ricker")
        for competition in (2.3e-308, 0)
    )
    assert len(equilibria(faint)) == len(equilibria(none)) > 1
