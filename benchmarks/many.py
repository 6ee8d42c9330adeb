"""Many species and many colonies: the time that they take, and what ten times as many cost."""

import gc
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count
from time import process_time

from benchmarks.measuring import Measurement, peak_megabytes
from model import counts, status
from tests.model.many_series import simulated

_SEEDS = count()


def _species(number: int) -> Callable[[], object]:
    return partial(status.run, status.Status(species=simulated(number, 30, next(_SEEDS))[0]))


def _colonies(number: int) -> Callable[[], object]:
    colonies = simulated(number, 40, next(_SEEDS), missing=0.3)[0]
    return partial(counts.run, counts.Counts(colonies=colonies, unit="pairs"))


def _seconds(job: Callable[[], object]) -> float:
    gc.collect()
    start = process_time()
    job()
    return process_time() - start


def measure() -> Iterator[Measurement]:
    """Each run has new counts, since fits are kept."""
    for name, job, usual in (("species of 30", _species, 200), ("colonies of 40", _colonies, 50)):
        small, large = (min(_seconds(job(n)) for _ in range(3)) for n in (usual, 10 * usual))
        yield Measurement(f"{usual} {name} years", small, "s", at_most=2)
        yield Measurement(f"Ten times the {name} years, time", large / small, at_most=10)
        least, most = (peak_megabytes(job(n)) for n in (usual, 10 * usual))
        detail = f"{most:.3g} MB"
        yield Measurement(
            f"Ten times the {name} years, memory", most / least, at_most=10, detail=detail
        )
