"""What the benchmarks share: a figure with its target, a stopwatch and a memory gauge."""

import time
import tracemalloc
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Measurement:
    name: str
    value: float
    unit: str = "×"
    at_least: float | None = None
    at_most: float | None = None
    detail: str = ""

    @property
    def missed(self) -> bool:
        too_low = self.at_least is not None and self.value < self.at_least
        return too_low or (self.at_most is not None and self.value > self.at_most)

    def __str__(self) -> str:
        bounds = {"≥": self.at_least, "≤": self.at_most}
        target = " ".join(f"{sign} {x:g}" for sign, x in bounds.items() if x is not None)
        status = "MISS" if self.missed else "ok" if target else ""
        figure = f"{self.value:.3g} {self.unit}"
        return f"{status:4} {self.name:66} {figure:>11} {target:8} {self.detail}"


def seconds(job: Callable[[], object], repeats: int = 5) -> float:
    """The best of several runs, which is the one least disturbed by other work."""
    best = float("inf")
    for _ in range(repeats):
        start = time.perf_counter()
        job()
        best = min(best, time.perf_counter() - start)
    return best


def peak_megabytes(job: Callable[[], object]) -> float:
    """The most that Python and NumPy hold at once during the job."""
    tracemalloc.start()
    try:
        job()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()
