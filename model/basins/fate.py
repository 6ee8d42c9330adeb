"""Where starts end up. What reaches no trap is undecided, and is never guessed."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from operator import sub, truediv

import numpy as np
from numpy.typing import NDArray

from ..catalogue import Array
from ..refusal import check_time
from ..remembered import remembered
from .dynamics import State, stepper, swarm_stepper
from .equilibria import Equilibrium, Outcome, equilibria, extent, root_box
from .parameters import Basins
from .swings import VANISHED, swinging_invader
from .traps import Trap, funnels, shrinks, traps

NOWHERE = -1
_STRIDE = 12
"""Years between looks at the traps: a look costs more than a year does."""
_OVERHEAD = 400
"""A step of no starts at all costs as much as these do."""


@dataclass
class Landscape:
    """A model's equilibria and traps, found once for all the starts that are tried."""

    p: Basins
    work: int = 0
    """The years that `follow` has stepped through so far, summed over starts."""
    _parts: dict[tuple[bool, ...], "Landscape"] = field(default_factory=dict)

    @remembered
    def equilibria(self) -> list[Equilibrium]:
        return equilibria(self.p)

    @remembered
    def traps(self) -> list[Trap]:
        return traps(self.p, self.equilibria)

    @remembered
    def funnels(self) -> list[Trap]:
        return funnels(self.p, self.equilibria, self.traps)

    @remembered
    def swings(self) -> list[Trap]:
        return swinging_invader(self.p, self.equilibria)

    @remembered
    def proved_traps(self) -> list[Trap]:
        return [trap for trap in self.traps if self.p.monotone and shrinks(self.p, trap)]

    @remembered
    def extent(self) -> Array:
        return extent(self.p, self.equilibria)

    @remembered
    def root_box(self) -> Array:
        return root_box(self.p, self.equilibria)

    @remembered
    def patience(self) -> int:
        """Years enough to leave the slowest saddle and then near the slowest sink."""
        rates = [abs(math.log(max(each.spectral_radius, 1e-9))) for each in self.equilibria]
        return 500 + int(60 / max(min(rates), 1e-4))

    def around(self, start: Sequence[float]) -> "Landscape":
        """The same, with a species that the start lacks made barren: it cannot invade."""
        key = tuple(bool(start[j] or start[j + 1]) for j in range(0, len(start), 2))
        if all(key):
            return self
        if key not in self._parts:
            pairs = zip(self.p.species, key, strict=True)
            species = tuple(
                k if here else k.model_copy(update={"fertility": 0.0}) for k, here in pairs
            )
            self._parts[key] = Landscape(self.p.model_copy(update={"species": species}))
        return self._parts[key]

    @remembered
    def _step(self) -> Callable[[State], State]:
        return stepper(self.p)

    @remembered
    def _bounds(self) -> list[tuple[list[float], list[float], Outcome, Equilibrium | None]]:
        """Boxes that decide a start, each with its outcome and the equilibrium reached, if any."""
        ends: list[tuple[Trap, Outcome, Equilibrium | None]] = [
            (box, box.equilibrium.outcome, box.equilibrium) for box in (*self.funnels, *self.traps)
        ]
        ends += [(box, "invader", None) for box in self.swings]
        for rest in self.equilibria:
            if not rest.stable and rest.state.any():
                # A speck around each saddle, for a start on its stable set.
                speck = Trap(rest, rest.state * (1 - 1e-11), rest.state * (1 + 1e-11))
                ends.append((speck, "undecided", rest))
        return [(box.low.tolist(), box.high.tolist(), outcome, rest) for box, outcome, rest in ends]

    def destination(
        self, start: Sequence[float], patience: int = 200_000
    ) -> tuple[Outcome, Equilibrium | None]:
        """The outcome for one start, and the equilibrium that it goes to, if any.

        A native that has died out is lost, even if the invader then reaches no equilibrium.
        """
        own, state = self.around(start), tuple(start)
        step, bounds = own._step, own._bounds
        check_time()
        looks, halfway = min(own.patience, patience if own.traps else 5000) // _STRIDE, state
        for look in range(looks):
            adults = state[1]
            for low, high, outcome, rest in bounds:
                if low[1] <= adults <= high[1] and all(
                    a <= x <= b for a, x, b in zip(low, state, high, strict=True)
                ):
                    never_there = outcome == "undecided" and not any(start[:2])
                    return "invader" if never_there else outcome, rest
            if look == looks // 2:
                halfway = state
            for _year in range(_STRIDE):
                state = step(state)
        return own._unsettled_outcome(start, halfway, state), None

    def _unsettled_outcome(self, start: Sequence[float], halfway: State, last: State) -> Outcome:
        """For a path that entered no box: it is decided only if the native has died out."""
        first, midway, left = (sum(state[:2]) for state in (start, halfway, last))
        if left > min(midway, VANISHED * min(first, self.extent[:2].sum())):
            return "undecided"
        invaders = sum(last[2:]) > VANISHED * self.extent[2:].sum()
        can_last = any(rest.outcome == "invader" for rest in self.equilibria)
        return "invader" if invaders and can_last else "extinction"

    def follow(
        self,
        starts: Array,
        targets: Sequence[Trap],
        patience: int,
        *,
        lean: int = 0,
        budget: float = math.inf,
        known: Callable[[Array], NDArray[np.int8]] | None = None,
    ) -> tuple[NDArray[np.int8], Array]:
        """For starts in columns: which of `targets` each enters, or `NOWHERE`, and when.

        `known` gives the target of those states whose target is known already.
        """
        count, step = starts.shape[1], swarm_stepper(self.p, lean)
        entered, years = np.full(count, NOWHERE, np.int8), np.zeros(count)
        limit = min(self.patience, patience) if targets else 0
        # In batches that fit the processor's cache, each with its share of the budget.
        for first in range(0, count, 4096):
            moving = np.arange(first, min(first + 4096, count))
            states, allowed = starts[:, moving], self.work + budget * len(moving) / count
            for year in range(0, limit, _STRIDE):
                ends = known(states) if known else np.full(len(moving), NOWHERE, np.int8)
                for i, trap in enumerate(targets):
                    ends[trap.holds(states)] = i
                if (done := ends != NOWHERE).any():
                    entered[moving[done]], years[moving[done]] = ends[done], year
                    moving, states = moving[~done], states.compress(~done, axis=1)
                if not len(moving) or self.work > allowed:
                    break
                check_time()
                self.work += _STRIDE * (len(moving) + _OVERHEAD)
                for _year in range(_STRIDE):
                    states = step(states)
        return entered, years

    def is_proved(self, start: Sequence[float]) -> bool:
        """Whether the start's orbit, rounded both ways, enters one trap that provably shrinks."""
        own, column = self.around(start), np.array(start, dtype=float)[:, None]
        ends = [own.follow(column, own.proved_traps, 20_000, lean=lean)[0][0] for lean in (-1, 1)]
        return bool(ends[0] == ends[1] != NOWHERE)

    def years_to_settle(self, start: Sequence[float], rest: Equilibrium) -> int | None:
        """Until every count stays within 5% of its final value, or of its extent if that is 0."""
        scale = np.where(rest.state > 0, rest.state, self.extent).tolist()
        goal, state, last_outside = rest.state.tolist(), tuple(start), -1
        for year in range(min(2 * self.patience, 400_000)):
            gap = max(map(abs, map(truediv, map(sub, state, goal), scale)))
            if gap > 0.05:
                last_outside = year
            elif gap < 0.01:
                return last_outside + 1
            state = self._step(state)
        return None
