from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from model import basins
from model.basins import enclosure
from model.basins.conley import trace
from model.basins.dynamics import order_signs, swarm_stepper
from model.basins.parameters import Basins, life_history
from tests.model.basins.plainly import plain_steps, species


def exp_bounds(z):
    """Rational bounds on e^(−z), from the series of a 2¹⁰th of it."""
    small = Fraction(round(z / 1024 * 2**90), 2**90)
    term, total = Fraction(1), Fraction(1)
    for k in range(1, 14):
        term *= -small / k
        total += term
    for _squaring in range(10):
        total = Fraction(round(total**2 * 2**200), 2**200)
    return total * (1 - Fraction(1, 10**18)), total * (1 + Fraction(1, 10**18))


def exact_images(p, state):
    """One image for Beverton–Holt; for Ricker, one on each side of the true one."""
    state = [*map(Fraction, state), 0, 0]
    images = [[], []]
    for i, kind in enumerate(p.species):
        s, survival, m, alpha, beta, gamma, theta = map(Fraction, kind.model_dump().values())
        j, a, rivals = state[2 * i], state[2 * i + 1], state[3 - 2 * i]
        crowd, mated = beta * a + gamma * rivals, a / (theta + a) if theta else 1
        for image, room in zip(
            images, [1 / (1 + crowd)] * 2 if p.monotone else exp_bounds(crowd), strict=True
        ):
            image += [s * (1 - m) * j + alpha * room * mated * a, s * m * j + survival * a]
    return images


@given(
    species(),
    st.sampled_from(["beverton-holt", "ricker"]),
    st.floats(-0.1, 6),
    st.floats(-0.1, 6),
    st.floats(0, 2),
)
def test_enclosures_hold_exact_images(kind, density, j, a, width):
    p = Basins(species=[kind], density=density)
    lower, upper = enclosure.one_species(p)(
        np.array([[j], [a]]), np.array([[j + width], [a + width]])
    )
    for along in np.linspace(0, 1, 7):
        for juveniles in (j, j + width):
            for image in exact_images(p, (juveniles, min(a + along * width, a + width))):
                assert all(lower[i][0] <= image[i] <= upper[i][0] for i in (0, 1))


@given(species(), species(), st.tuples(*[st.floats(0, 100)] * 4))
def test_rounding_leans_the_way_it_should(native, invader, state):
    p = Basins(species=[native, invader])
    worst, best = (swarm_stepper(p, lean)(np.array(state)[:, None])[:, 0] for lean in (-1, 1))
    for sign, low, exact, high in zip(
        order_signs(p), worst, exact_images(p, state)[0], best, strict=True
    ):
        assert (low <= exact <= high) if sign > 0 else (high <= exact <= low)


def test_the_enclosure_in_eigen_coordinates_holds_exact_images():
    p, random = Basins(), np.random.default_rng(0)
    centre, basis = basins.sketch(p).results.equilibria[-1].state, np.diag([1e-3, 1e-4, 1e-3, 1e-4])
    enclose = enclosure.in_coordinates(p, centre, basis, 1)
    for y in random.uniform(-1, 1, (50, 4)):
        state = [
            Fraction(c) + Fraction(b) * Fraction(x)
            for c, b, x in zip(centre, np.diag(basis), y, strict=True)
        ]
        lower, upper = enclose(y[:, None], y[:, None])
        for i, exact in enumerate(exact_images(p, state)[0]):
            assert (
                lower[i][0] <= (exact - Fraction(centre[i])) / Fraction(basis[i, i]) <= upper[i][0]
            )


def check_certified_points(p, count, years=2500):
    certificate = basins.certified_basins(p)
    states = (
        np.random.default_rng(0).random((len(p.initial), count)) * certificate.root_box[:, None]
    )
    labels, ends = certificate.label_at(states), plain_steps(p, states, years)
    for i, basin in enumerate(certificate.basins):
        own = ends[:, labels == i]
        if basin.converges:
            assert (np.abs(own.T - basin.state) < 1e-2 * certificate.root_box).all()
        else:
            boxes = (own.T / certificate.root_box * certificate.labels.shape).astype(int)
            assert certificate.attracting[tuple(boxes.T)].all()
    return certificate, (labels >= 0).sum()


@pytest.mark.parametrize(
    ("values", "least_share"),
    [
        ({}, 0.9),
        ({"species": [life_history(1, allee=1)]}, 0.9),
        ({"species": [life_history(3)], "density": "ricker"}, 0.9),
        (
            {"species": [life_history(2, fertility=12)], "density": "ricker", "root_box": [12, 12]},
            0.9,
        ),
        *(
            ({"species": [life_history(i), life_history(j)]}, 0.99)
            for i in range(1, 5)
            for j in range(i, 5)
        ),
    ],
)
def test_thousands_of_certified_points_reach_their_attractor(values, least_share):
    certificate, checked = check_certified_points(Basins(**values), 3000)
    assert certificate.share > least_share
    assert checked > 2600


@given(st.lists(species(), min_size=1, max_size=2), st.sampled_from(["beverton-holt", "ricker"]))
def test_certificates_are_sound_for_random_parameters(kinds, density):
    p = Basins(species=kinds, density=density if len(kinds) == 1 else "beverton-holt", depth=11)
    slowest = max(
        [0, *(e.spectral_radius for e in basins.sketch(p).results.equilibria if e.stable)]
    )
    check_certified_points(p, 500, min(20_000, 1500 + int(30 / (1 - slowest))))


def indices(**values):
    return [
        (index.polynomials, index.lefschetz) for index in basins.conley_indices(Basins(**values))
    ]


SINK, SADDLE = (["x-1", "0", "0"], 1), (["0", "x-1", "0"], -1)


@pytest.mark.parametrize(
    ("history", "origin"), [(1, SADDLE), (2, (["0", "0", "x+1"], -1)), (3, SADDLE), (4, SADDLE)]
)
def test_indices_of_the_four_life_histories(history, origin):
    assert indices(species=[life_history(history)]) == [origin, SINK]


def test_indices_with_an_allee_threshold_and_with_a_flip():
    assert indices(species=[life_history(1, allee=1)]) == [SINK, SADDLE, SINK]
    assert indices(species=[life_history(2, fertility=20)], density="ricker")[1] == (
        ["0", "0", "x-1"],
        1,
    )


def test_indices_in_four_dimensions():
    degrees = [(polynomials.index("x-1"), lefschetz) for polynomials, lefschetz in indices()]
    assert degrees == [(2, 1), (0, 1), (0, 1), (1, -1)]


def test_where_isolation_fails_nothing_is_claimed():
    assert indices(species=[life_history(3)], depth=8) == [(None, None)] * 2
    output = basins.run(Basins(species=[life_history(1, allee=1)], depth=4))
    assert output.results.certified_share == 0
    assert "Nothing is claimed" in output.warnings[-1]


def test_two_ricker_species_are_sampled_only():
    output = basins.run(Basins(density="ricker"))
    assert (output.results.certified_share, output.results.proved) == (None, False)
    assert "sampled only" in output.warnings[-1]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0", 0),
        ("x-1", 1),
        ("x+1", -1),
        ("x^2-1", 0),
        ("x-1x-1", 2),
        ("x-1x^2-1", 1),
        ("x^2-2x+1", 2),
    ],
)
def test_traces_of_invariant_factors(text, expected):
    assert trace(text) == expected
