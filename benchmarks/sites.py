"""Following every animal: its time, beside SLiM's on the same model, and at ten times the size."""

import resource
import shutil
import subprocess
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.measuring import Measurement, peak_megabytes, seconds
from model.sites import MOST_ANIMALS, Sites, run, sketch, survey
from pages.sites.presets import PRESETS

_FACTS = {
    "first_breeding_age": 2,
    "first_year_survival": 0.5,
    "juvenile_survival": 0.8,
    "adult_survival": 0.85,
    "young_per_female": 2,
    "breeding_share": 0.8,
}
_SLIM_RUNS = 200


def reserve(adults: int, **more: int) -> Sites:
    """It stays nearly full, so that about so many adults are followed throughout."""
    site = {"name": "A", "females": adults // 2, "males": adults // 2, "room": adults}
    values = {"life_history": _FACTS, "sites": [site], "variation": 0.1, "young_at_start": False}
    return Sites.parse(values | more)


def _in_slim(slim: str, years: int) -> tuple[float, list[float]]:
    """The processor time of a run, and the mean adults and gene diversity at the end."""
    script, results = Path(__file__).with_suffix(".slim"), []
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    for seed in range(1, _SLIM_RUNS + 1):
        command = [slim, "-s", str(seed), "-d", f"YEARS={years}", script]
        printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
        results.append(list(map(float, printed.partition("RESULT")[2].split())))
    used = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
    return used / _SLIM_RUNS, np.mean(results, axis=0).tolist()


def _beside_slim(slim: str) -> Measurement:
    """SLiM is not charged for starting up, nor for its first year."""
    (start, _first), (whole, (adults, diversity)) = _in_slim(slim, 1), _in_slim(slim, 50)
    ours, results = seconds(partial(survey, reserve(60))), survey(reserve(60)).results
    detail = (
        f"adults {results.adults:.1f} against {adults:.1f}, "
        f"diversity {results.gene_diversity:.3f} against {diversity:.3f}"
    )
    speed = (whole - start) * results.runs / ours
    return Measurement("Sites: speed, against SLiM's", speed, at_least=8, detail=detail)


def measure() -> Iterator[Measurement]:
    usual, larger = (partial(survey, reserve(adults)) for adults in (60, 600))
    small = seconds(usual)
    yield Measurement("Sites: 1,000 runs of 60 adults for 50 years", small, "s", at_most=1.5)
    if slim := shutil.which("slim"):
        yield _beside_slim(slim)
    # Ten times the founders take three or four more words a genome, on top of seven.
    yield Measurement("Sites: ten times the animals, time", seconds(larger, 3) / small, at_most=12)
    memory = peak_megabytes(larger) / peak_megabytes(usual)
    yield Measurement("Sites: ten times the animals, memory", memory, at_most=10)
    for name, p in (
        ("the most animals", reserve(MOST_ANIMALS * 6 // 10, runs=100)),
        ("50,000 runs", reserve(20, runs=50_000)),
    ):
        megabytes = peak_megabytes(partial(survey, p))
        yield Measurement(f"Sites: memory for {name}", megabytes, "MB", at_most=500)
    for preset in PRESETS[:4]:
        p = Sites.parse(preset.values)
        rough = seconds(partial(sketch, p))
        yield Measurement(f"{preset.label}: a rough picture", rough, "s", at_most=0.25)
        yield Measurement(f"{preset.label}: with its advice", seconds(partial(run, p), 1), "s")
