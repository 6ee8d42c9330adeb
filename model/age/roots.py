"""The leading roots of the Euler–Lotka equation in steps: Σ births[j] exp(−r j) = 1."""

import numpy as np
from numpy.typing import NDArray

from ..catalogue import Array

Roots = NDArray[np.complex128]
_SAME = 1e-7


def leading_roots(births: Array, count: int) -> Roots:
    """The `count` roots r, per step, with the largest real parts, in falling order.

    `births[j]` is the young that a newborn adds j steps later, and may be negative. Finding every
    root is too slow for a drag, so it is done only where a search cannot show that it missed none.
    """
    with np.errstate(all="ignore"):
        found = _slow_swings(births)
        if len(found) >= count:
            last = found[count - 1].real
            border = max([last - 0.005, *(last + found.real[found.real < last]) / 2])
            if _roots_right_of(border, births) == (found.real > border).sum():
                return found[:count]
    factors = np.roots(np.eye(1, len(births))[0] - births).astype(complex)
    return np.sort_complex(np.log(factors[factors != 0]))[::-1][:count]


def _slow_swings(births: Array) -> Roots:
    """Distinct roots, by Newton's method from swings of up to four in a generation."""
    ages = np.arange(len(births))
    generation = ages @ births / births.sum()
    guesses = 1j * np.linspace(0, 8 * np.pi / generation, 17 + len(births) // 8)
    for _attempt in range(16):
        terms = births * np.exp(-np.outer(guesses, ages))
        total = terms.sum(axis=1)
        # The sum's logarithm is nearly straight in r, so it converges from farther away.
        step = np.log(total) * total / (terms * ages).sum(axis=1)
        guesses = guesses + step
        if not (abs(step) > 1e-13).any():
            break
    distinct: list[complex] = []
    for guess in guesses[(abs(step) < 1e-12) & (abs(total - 1) < 1e-9)]:
        swing = abs(np.angle(np.exp(1j * guess.imag)))
        root = complex(guess.real, swing if swing > _SAME else 0)
        if all(abs(root - other) > _SAME for other in distinct):
            distinct.append(root)
    mirrored = [root.conjugate() for root in distinct if 0 < root.imag < np.pi - _SAME]
    return np.sort_complex(np.array(distinct + mirrored, dtype=complex))[::-1]


def _roots_right_of(border: float, births: Array) -> int | None:
    """By the argument principle. None where a root lies too near the border to count."""
    gap = 1 - np.fft.rfft(births * np.exp(-border * np.arange(len(births))), 8192)
    turns = np.angle(gap[1:] / gap[:-1])
    return round(-turns.sum() / np.pi) if (abs(turns) < 1).all() else None
