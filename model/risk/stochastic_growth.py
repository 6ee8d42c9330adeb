"""The stochastic growth rate: long-run log growth under good and bad years alone."""

import math
from itertools import islice

import numpy as np

from ..matrix.spectrum import perron_vectors, spectrum
from ..refusal import check_time
from .environment import RandomEnvironment
from .parameters import Risk
from .vital_rates import VitalRates

_BURN_IN, _STEPS = 100, 300


def stochastic_growth_rate(p: Risk, years: RandomEnvironment) -> float | None:
    """log λs for a step, by simulation, with the years' own departures as a control variate.

    None where the population can vanish at once, so that its log has no mean.
    """
    found = spectrum(years.mean.matrix)
    if found.growth_rate <= 0:
        return None
    if len(years.cycles) == 1 and not years.variation:
        return math.log(found.growth_rate)
    right, left = perron_vectors(years.mean.matrix, found)
    even = np.full(p.size, 1 / p.size)
    # A little of every stage, so that the loop that does best in varying years can take over.
    stable, value = (even if v is None else v / v.sum() + 1e-6 * even for v in (right, left))
    chains = int(np.clip(4000 / p.size, 30, 400 if years.variation else 1500))
    if years.variation:
        chains = max(30, int(chains / max(1, p.time_step)))  # A long step draws each of its years.
    rates, random = VitalRates(years, p.with_only()), np.random.default_rng([p.seed, 1])
    steady = np.tile(stable / (stable @ value), (chains, 1))
    usual = float(value @ years.mean.matrix @ steady[0])
    numbers, logs, surprises = steady, [], []
    for draw in islice(years.draws(random, chains), _BURN_IN + _STEPS):
        check_time()
        numbers = rates.expected(numbers, draw)
        growth = numbers @ value
        if not (growth > 0).all():
            return None
        numbers = numbers / growth[:, None]
        logs.append(np.log(growth).mean())
        surprises.append((rates.expected(steady, draw) @ value).mean() / usual - 1)
    if years.variation and (p.time_step < 1 or (years.spread.is_linked and p.time_step != 1)):
        # Such a step takes a root of a year's survival, or multiplies survivals that go
        # together, so its mean is not the mean matrix.
        return float(np.mean(logs[_BURN_IN:]))
    # The surprises' true mean is zero, so what they explain of the result is sampling noise.
    slope = np.cov(logs[_BURN_IN:], surprises[_BURN_IN:])[0, 1] / max(
        np.var(surprises[_BURN_IN:]), 1e-20
    )
    return float(np.mean(logs[_BURN_IN:]) - slope * np.mean(surprises[_BURN_IN:]))
