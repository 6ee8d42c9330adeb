"""Time and memory for a job of ten times the usual size."""

from collections.abc import Callable, Iterator
from functools import partial
from time import process_time
from timeit import Timer

import numpy as np

from benchmarks.measuring import Measurement, peak_megabytes, seconds
from model import age, basins, habitat, hunting, hybridization, matrix, nesting, risk, tsd
from model.basins.fate import Landscape
from model.basins.parameters import Basins, life_history
from model.basins.sampling import sample_map
from tests.model.readers.awkward import AWKWARD, read


def _leslie(stages: int) -> list[list[float]]:
    return (
        0.9 * np.eye(stages, k=-1) + np.outer(np.eye(stages)[0], np.arange(stages) > 1) / 4
    ).tolist()


def _map(points: int) -> object:
    land = Landscape(Basins())
    return sample_map(land, land.root_box, round(points**0.5))


# Each is (a job of a size, the usual size, the larger, how much larger the job itself is).
JOBS: dict[str, tuple[Callable[[int], object], int, int, float]] = {
    "matrix, years": (lambda n: matrix.run(matrix.Matrix(years=n)), 100, 1000, 10),
    "matrix, stages (entries × 100)": (
        lambda n: matrix.run(matrix.Matrix(matrix=_leslie(n))),
        10,
        100,
        100,
    ),
    "hunting with delay, years": (
        lambda n: hunting.run(hunting.Hunting(delay=3, years=n)),
        50,
        500,
        10,
    ),
    "habitat with delay, years": (
        lambda n: habitat.run(habitat.Habitat(delay=3, years=n)),
        50,
        500,
        10,
    ),
    "hybridization, years": (
        lambda n: hybridization.run(hybridization.Hybridization(years=n)),
        100,
        1000,
        10,
    ),
    "nesting, years": (lambda n: nesting.run(nesting.Nesting(years=n)), 400, 4000, 10),
    "age, years": (lambda n: age.run(age.Age(years=n)), 70, 700, 10),
    "tsd, years": (lambda n: tsd.run(tsd.Tsd(years=n)), 50, 500, 10),
    "basin map, points": (_map, 256**2, 10 * 256**2, 10),
    "certified basin, boxes × 16": (
        lambda n: basins.certified_basins(Basins(species=[life_history(1)], depth=n)),
        14,
        18,
        16,
    ),
    "risk, runs": (
        lambda n: risk.explore(risk.Risk(runs=n, years=50, ceiling=500)),
        2000,
        20_000,
        10,
    ),
    "risk, years": (lambda n: risk.explore(risk.Risk(years=n, ceiling=20)), 50, 500, 10),
    "risk, stages (moves × 11)": (
        lambda n: risk.explore(risk.Risk(matrix=_leslie(n), years=20, ceiling=500)),
        10,
        100,
        11,
    ),
}


def measure_readers() -> Iterator[Measurement]:
    """Linear is 10 and quadratic 100; the target leaves room for the noise of such short jobs."""
    for name, (reader, make) in AWKWARD.items():
        small, large = (
            min(Timer(partial(read, reader, make(size).encode()), timer=process_time).repeat(3, 1))
            for size in (100_000, 1_000_000)
        )
        yield Measurement(
            f"Ten times the file: {name}", large / small, at_most=20, detail=f"{large:.2g} s"
        )


def measure() -> Iterator[Measurement]:
    yield from measure_readers()
    for name, (job, usual, larger, growth) in JOBS.items():
        for what, gauge in (("time", lambda call: seconds(call, 4)), ("memory", peak_megabytes)):
            small, large = (gauge(lambda job=job, size=size: job(size)) for size in (usual, larger))
            yield Measurement(f"Ten times the size: {name}, {what}", large / small, at_most=growth)
