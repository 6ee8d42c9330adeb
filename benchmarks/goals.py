"""The searches for a limit, and for what is enough, at the presets that have a goal."""

from collections.abc import Iterator
from time import perf_counter

from benchmarks.measuring import Measurement
from model.risk import Risk, enough_of, removal_limit
from pages.risk.presets import DECISIONS


def measure() -> Iterator[Measurement]:
    for preset in DECISIONS:
        p = Risk.parse({name: value for name, value in preset.values.items() if name != "aim"})
        start = perf_counter()
        removal_limit(p)
        for action in p.possible_actions:
            enough_of(p, action)
        yield Measurement(f"{preset.label}: every search", perf_counter() - start, "s", at_most=3)
