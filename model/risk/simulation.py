"""Many futures at once. docs/models/risk.md gives the order of events within a step."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray

from model.catalogue import Array
from model.language import _, number
from model.matrix import starts
from model.matrix.cautions import named, survival_above_one
from model.matrix.spectrum import reached_from
from model.refusal import InputError, check_time, is_time_limited
from model.risk.luck import Fates, whole_animals
from model.risk.parameters import Risk
from model.risk.years import Rates, Stages, Years, compact
from model.threads import in_two_threads

QUANTILES = (0.05, 0.25, 0.5, 0.75, 0.95)
LARGEST = 1e200
"""A run that outgrows this is held there, so that nothing overflows."""
_PAGE_SECONDS, _COMMAND_SECONDS = 6, 120
_MAX_NUMBERS = 4_000_000
_WORTH_A_THREAD = range(4000, 500_000)
"""Runs × stages. Fewer are too quickly drawn to gain; more would take too much memory."""


@dataclass(frozen=True)
class Futures:
    """Series have an entry for each step from 0. No run's whole path is kept."""

    risk: Array
    quantiles: Array
    """Of the counted stages: a column for each of `QUANTILES`."""
    mean: Array
    mean_mature: Array
    lost: NDArray[np.bool_]
    """For each run, at the horizon."""


def first_numbers(p: Risk, years: Years) -> Array:
    start = starts(p, years.mean)[0]
    if p.initial_adults is None:
        return start
    mature = start @ years.mean.breeders
    if not mature:
        message = _("Mature animals at the start (initial_adults): the start has none to scale.")
        raise InputError(message, "initial_adults")
    return start * p.initial_adults / mature


def check_survival(p: Risk, years: Years) -> None:
    for cycle in years.cycles if p.demographic else ():
        if (over := survival_above_one(cycle)).any():
            wording = _(
                "Survival is above 1 for {stages}, so the luck of small numbers cannot be applied. "
                "Mark the births in that stage, transpose the matrix, or switch that luck off."
            )
            raise InputError(wording.format(stages=named(cycle, over)), "demographic")


def check_size(p: Risk, years: Years, simulations: int) -> None:
    """Refuse a job before it starts, from an estimate of its time that is the same everywhere."""
    moves = int(np.any([cycle.survival for cycle in years.cycles], axis=0).sum())
    nanoseconds = (
        30 + p.size * (12 + p.size / 12 + 90 * bool(years.variation)) + 90 * moves * p.demographic
    )
    overhead = 1e5 + 1e4 * len(years.cycles) + 6e4 * moves / p.size * p.demographic
    allowed = 1e9 * (_PAGE_SECONDS if is_time_limited() else _COMMAND_SECONDS)
    most = min((allowed / simulations / p.steps - overhead) / nanoseconds, _MAX_NUMBERS / p.size)
    if p.runs > most:
        wording = _(
            "This job is too large: {runs} runs of {steps} steps and {stages} stages, {times} "
            "times over for the actions. Reduce the runs (to {most} at most), the years or the "
            "actions."
        )
        sizes = {"runs": p.runs, "steps": p.steps, "stages": p.size, "times": simulations}
        shown = {
            name: number(size, 9) for name, size in (sizes | {"most": max(1, int(most))}).items()
        }
        raise InputError(wording.format(**shown), "runs")


def simulate(p: Risk, years: Years) -> Futures:
    # Separate streams, so that every action meets the same years and the same catastrophes.
    _weather, disasters, luck = np.random.default_rng(p.seed).spawn(3)
    start, receiving = first_numbers(p, years), np.arange(p.size) == p.release_stage - 1
    stages = _ever_occupied(p, years, (start > 0) | (receiving & bool(p.releases)))
    mature, counted = years.mean.breeders[stages], np.array(p.counted or [1.0] * p.size)[stages]
    hunted = 1 - (1 - np.array(p.hunting or [0] * p.size)[stages]) * (1 - p.adult_hunting * mature)
    catastrophe_odds = 1 - (1 - p.catastrophe_odds) ** p.time_step
    # Each stage's runs lie together in memory, where NumPy is several times faster at them.
    numbers = np.tile(start[stages, None], p.runs).T
    if p.demographic:
        numbers = whole_animals(numbers, luck)
    census, begun = _Census(p, counted, mature), None
    timetable = {name: getattr(p, f"{name}_year") for name in p.actions}
    census.take(numbers)

    for step, draw in enumerate(years.weather(p.seed, p.runs, p.steps)):
        check_time()
        now = step * p.time_step + 1e-9
        if begun != (begun := [name for name, year in timetable.items() if now >= year]):
            acting = p.with_only(*begun)
            rates = Rates(years, acting, stages)
            fates = Fates(rates)
            unhunted = (1 - hunted * (1 - acting.hunting_cut))[None] ** p.time_step
            released = acting.releases * p.time_step * receiving[stages]
        spared = unhunted
        if catastrophe_odds:
            struck = disasters.random(p.runs) < catastrophe_odds
            spared = (unhunted.T * (1 - p.catastrophe_kill * struck)).T
        if p.demographic:
            numbers = fates.step(numbers, draw, spared, luck)
        else:
            numbers = rates.expected(numbers, draw) * spared
        if acting.releases:
            numbers += released
        trimmed = _apply_ceiling(p, numbers, mature, now - 1e-9 + p.time_step)
        if p.demographic and (trimmed or released.sum() % 1):
            numbers = whole_animals(numbers, luck)
        if numbers.max() > LARGEST:
            numbers *= LARGEST / numbers.max(axis=1, keepdims=True).clip(LARGEST)
        census.take(numbers)
    return census.futures()


def _ever_occupied(p: Risk, years: Years, occupied: NDArray[np.bool_]) -> Stages:
    """The rest stay empty, as those of the other season do, and need not be simulated."""
    rates = Rates(years, p)
    leads = sum([*rates.survival, *rates.births], years.mean.matrix)
    occupied = reached_from(leads, occupied)
    return compact(np.flatnonzero(occupied)) if occupied.any() else slice(None)


def simulate_each(plans: Sequence[Risk], years: Years) -> list[Futures]:
    """For plans that differ only in their actions. Two at a time, where that is quicker."""
    p, jobs = plans[0], [partial(simulate, plan, years) for plan in plans]
    if not (p.demographic and p.runs * p.size in _WORTH_A_THREAD):
        return [job() for job in jobs]
    years.weather(p.seed, p.runs, p.steps)  # Once, and not in both threads.
    return in_two_threads(jobs)


def ceiling_at(p: Risk, year: float) -> float:
    assert p.ceiling is not None
    return p.ceiling * max(
        0, 1 - p.habitat_loss * (min(year, p.halt_loss_year) if p.halt_loss else year)
    )


def _apply_ceiling(p: Risk, numbers: Array, mature: Array, year: float) -> bool:
    """Thin the mature stages alike, in place. Tells whether any run needed it."""
    if p.ceiling is None:
        return False
    room, adults = ceiling_at(p, year), numbers @ mature
    if not (over := adults > room).any():
        return False
    numbers.T[mature > 0] *= np.divide(room, adults, out=np.ones_like(adults), where=over)
    return True


class _Census:
    def __init__(self, p: Risk, counted: Array, mature: Array) -> None:
        self._threshold, self._weights = p.threshold, np.array([counted, mature])
        self._ranks = np.round(np.array(QUANTILES) * (p.runs - 1)).astype(int)
        self._lost = np.zeros(p.runs, bool)
        self._rows: list[list[float]] = []

    def take(self, numbers: Array) -> None:
        totals = self._weights @ numbers.T
        self._lost |= totals[0] < self._threshold
        sums = [np.count_nonzero(self._lost), *totals.sum(axis=1).tolist()]
        self._rows.append(
            [total / len(numbers) for total in sums] + np.sort(totals[0])[self._ranks].tolist()
        )

    def futures(self) -> Futures:
        table = np.array(self._rows)
        return Futures(table[:, 0], table[:, 3:], table[:, 1], table[:, 2], self._lost)
