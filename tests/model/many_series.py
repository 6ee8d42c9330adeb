"""Seeded counts of many colonies or species, whose true numbers are known."""

import numpy as np


def simulated(count, years, seed, missing=0.0):
    """Named series of counts, and their true numbers with a row for each."""
    random = np.random.default_rng(seed)
    drift, luck = random.normal(-0.02, 0.03, (count, 1)), random.uniform(0.03, 0.2, (count, 1))
    steps = drift + luck * random.standard_normal((count, years))
    true = np.exp(random.normal(6.5, 0.8, (count, 1)) + steps.cumsum(axis=1))
    seen = true * np.exp(
        random.uniform(0.05, 0.25, (count, 1)) * random.standard_normal(true.shape)
    )
    is_made = random.random(true.shape) >= missing
    is_made[random.integers(count), [0, -1]] = True  # So that the table spans all the years.
    series = [
        {
            "name": f"Series {i}",
            "counts": [[1985 + t, seen[i, t]] for t in np.flatnonzero(own).tolist()],
        }
        for i, own in enumerate(is_made)
    ]
    return series, true
