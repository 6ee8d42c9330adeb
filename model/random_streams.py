"""A seed's independent random streams, one for each kind of chance.

Plans that are compared then meet the same years and catastrophes, however their animals fare:
the method of common random numbers.
"""

from collections.abc import Sequence
from enum import Enum

import numpy as np

Seed = int | Sequence[int]


class Stream(Enum):
    """A new process takes the next number, which leaves every seed's figures as they are."""

    ENVIRONMENT = 0
    CATASTROPHES = 1
    DEMOGRAPHY = 2
    REMOVALS = 3
    KINSHIP = 4
    """Which animals are sampled to measure it."""

    def of(self, seed: Seed) -> np.random.Generator:
        """This stream of the seed, from its beginning."""
        return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(self.value,)))
