"""Reading and fitting the records of many marked animals, and of ten times as many."""

from collections.abc import Iterator
from functools import partial

from benchmarks.measuring import Measurement, seconds
from model.scenario import read_file
from pages.records.examples import simulated

_YEARS = 30


def _files(animals: int) -> dict[str, str]:
    rows = simulated([0.75] * (_YEARS - 1), 0.5, -(-animals // (_YEARS - 1)))
    each = list(enumerate(own for own, count in rows for _ in range(count)))
    seen = ((i, 1995 + t) for i, own in each for t, digit in enumerate(own) if digit == "1")
    dated = (f"R{i},{year}-0{5 + i % 3}-{1 + i % 28:02}" for i, year in seen)
    years = ",".join(str(1995 + t) for t in range(_YEARS))
    return {
        "sightings": "\n".join(["ring,date", *dated]),
        "a 0/1 table": "\n".join([f"ring,{years}", *(f"R{i},{','.join(own)}" for i, own in each)]),
        "an .inp file": "\n".join(f"{own} 1;" for _i, own in each),
    }


def _read_and_fit(data: bytes) -> None:
    scenario = read_file(data, "records.txt")
    assert scenario.model.run(scenario.parameters).results.yearly_survival


def measure() -> Iterator[Measurement]:
    for (name, few), many in zip(_files(2000).items(), _files(20_000).values(), strict=True):
        small, large = (seconds(partial(_read_and_fit, text.encode()), 3) for text in (few, many))
        yield Measurement(f"20,000 animals over 30 years, as {name}", large, "s", at_most=2)
        yield Measurement(f"Ten times the rows of {name}, time", large / small, at_most=10)
