"""The likelihood of Cormack, Jolly and Seber on the m-array, with its exact gradient.

After Lebreton and others (1992), Modeling survival and testing biological hypotheses using marked
animals. Interval t runs from occasion t to t + 1. Rates have the shape (3, intervals): adult
survival, the survival of those marked young at its start, and detection at its end.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from ..catalogue import Array
from ..remembered import remembered
from ._parameters import History

ADULT, YOUNG, DETECTION = 0, 1, 2
NEWLY_MARKED, SEEN_BEFORE, MARKED_YOUNG = 0, 1, 2


@dataclass(frozen=True)
class MArray:
    """`counts[kind, t, j]` were released at occasion t, and next seen at the end of interval j.

    A last column has those never seen again. The kinds are adults `NEWLY_MARKED`, adults
    `SEEN_BEFORE`, and those just `MARKED_YOUNG`.
    """

    counts: Array

    @classmethod
    def of(cls, histories: Sequence[History]) -> Self:
        occasions = len(histories[0][0])
        text = "".join(row[0] for row in histories).encode()
        animal, released = np.nonzero(np.frombuffer(text, np.uint8).reshape(-1, occasions) & 1)
        is_first, is_last = (np.diff(animal, **{end: -1}) != 0 for end in ("prepend", "append"))
        is_young = np.array([len(row) > 2 for row in histories])[animal]
        number = np.array([row[1] for row in histories])[animal]
        kind = np.where(is_first, np.where(is_young, MARKED_YOUNG, NEWLY_MARKED), SEEN_BEFORE)
        next_seen = np.where(is_last, occasions, np.roll(released, -1)) - 1
        counts = np.zeros((3, occasions, occasions))
        np.add.at(counts, (kind, released, next_seen), np.abs(number) * ~(is_last & (number < 0)))
        return cls(counts[:, :-1])

    @classmethod
    def expected(cls, released: Array, rates: Array) -> Self:
        """What so many releases of each kind at each occasion give on average, at these rates."""
        intervals = rates.shape[1]
        chances = np.zeros((3, intervals, intervals + 1))
        for kind, first in enumerate(rates[[ADULT, ADULT, YOUNG]]):
            alive = np.zeros(intervals)
            for t in range(intervals):
                alive *= rates[ADULT, t]
                alive[t] = first[t]
                chances[kind, :, t] = alive * rates[DETECTION, t]
                alive *= 1 - rates[DETECTION, t]
        chances[..., -1] = 1 - chances.sum(axis=2)
        return cls(released[..., None] * chances)

    @property
    def released(self) -> Array:
        """By kind and occasion."""
        return np.asarray(self.counts.sum(axis=2))

    @property
    def seen_again(self) -> float:
        """All sightings after an animal's first."""
        return float(self.counts[..., :-1].sum())

    @remembered
    def _tallies(self) -> tuple[Array, Array, Array]:
        """By interval: the powers of each rate and of 1 − detection in the likelihood of those seen
        again; and, of adults and of the young, those released and never seen."""
        again = self.counts[..., :-1]
        every, young, seen = (
            again.sum(axis=0),
            again[MARKED_YOUNG].sum(axis=1),
            again.sum(axis=(0, 1)),
        )
        alive = np.cumsum(every.sum(axis=1) - seen) + seen
        never = self.counts[..., -1]
        lost = np.array([never[NEWLY_MARKED] + never[SEEN_BEFORE], never[MARKED_YOUNG]])
        return np.array([alive - young, young, seen]), (alive - seen).clip(0), lost

    def log_likelihood(self, rates: Array) -> tuple[float, Array]:
        """And its gradient. Every rate must lie strictly between 0 and 1."""
        (powers, missed, lost), survival, unseen = self._tallies, rates[:2], 1 - rates[DETECTION]
        adult, missing = survival[ADULT].tolist(), unseen.tolist()
        never = [1.0]  # That an adult alive at an occasion is not seen after it, from the last.
        for s, q in zip(adult[::-1], missing[::-1], strict=True):
            never.append(1 - s + s * q * never[-1])
        later = np.array(never[-2::-1])
        vanishing = 1 - survival + survival * unseen * later
        value = (powers * np.log(rates)).sum() + missed @ np.log(unseen)
        value += (lost * np.log(vanishing)).sum()

        # Backwards through that recursion: what each chance of vanishing adds, in all.
        weights, carried = lost / vanishing, 0.0
        from_young = (weights[YOUNG] * survival[YOUNG]).tolist()
        for t, own in enumerate(weights[ADULT].tolist()):
            weights[ADULT, t] = total = own + carried
            carried = (total * adult[t] + from_young[t]) * missing[t]
        gradient = powers / rates
        gradient[:2] += weights * (unseen * later - 1)
        gradient[DETECTION] -= missed / unseen + (weights * survival).sum(axis=0) * later
        return float(value), gradient
