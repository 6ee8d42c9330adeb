"""Survival from the records of marked animals. See docs/models/records.md."""

import math
from typing import Any

import numpy as np

from ..catalogue import Model, Output
from ..language import _, listed, percent, significant
from ..life_history import EXAMPLE, LifeHistory
from ..parts import FACTS, THREATS
from ._design import Design as Design
from ._fates import from_fates
from ._fitting import Rate as Rate
from ._histories import from_histories
from ._parameters import MAX_HISTORIES as MAX_HISTORIES
from ._parameters import MAX_YEARS as MAX_YEARS
from ._parameters import Records as Records
from ._results import FEWEST_SEEN_AGAIN as FEWEST_SEEN_AGAIN
from ._results import Candidate as Candidate
from ._results import Results as Results

_RANGE = 0.9
"""The chance that the truth lies within one of a model's `ranges`."""


def _cautions(results: Results, years: list[int]) -> list[str]:
    """On the years whose estimate has no interval, and on passers-by."""
    wordings = {
        "edge": _("The estimate is at or near 0% or 100%, and so has no range, for: {years}."),
        "inseparable": _("The records cannot separate a year's own survival for: {years}."),
    }
    cautions = []
    for limit, wording in wordings.items():
        if own := [
            str(y) for y, rate in zip(years, results.yearly, strict=False) if rate.limit == limit
        ]:
            cautions.append(wording.format(years=listed(own)))
    if (passing := results.passers_by) and passing.are_likely:
        wording = _(
            "Of newly marked adults {new} were ever seen again, against {old} of the rest. Some "
            "may have been only passing by, which makes survival look too low."
        )
        cautions.append(
            wording.format(new=percent(passing.new_seen_again), old=percent(passing.old_seen_again))
        )
    return cautions


def run(p: Records) -> Output[Results]:
    """The series give survival from each year to the next, with its 95% interval."""
    results = from_fates(p) if p.fates else from_histories(p) if p.histories else Results()
    rows = [(rate.value, *(rate.interval() or (None, None))) for rate in results.yearly]
    survival, low, high = np.array(rows, dtype=float).reshape(-1, 3).T
    time = np.array(p.years[: len(rows)], dtype=float)
    series = {"time": time, "survival": survival, "survival_low": low, "survival_high": high}
    return Output(results, series, tuple(_cautions(results, p.years)))


def carried(p: Records, results: Results) -> dict[str, Any]:
    """The changes that make the estimates the population's, with their ranges and their source.

    Only one with an interval is carried. The adults' range is widened by the variation, since the
    years that were watched are a sample too. Passers-by pass for bad years, so with them there
    is none, and the survival is that of those which return.
    """
    facts = (p.life_history or LifeHistory.parse(EXAMPLE)).as_json()
    variation = None if results.residents else results.variation
    rates = {
        "adult_survival": results.residents or results.adult,
        "first_year_survival": results.young,
    }
    if variation and results.adult.value and results.adult.error:
        years = sum(value is not None for value in results.yearly_survival)
        of_years = variation * results.adult.value / math.sqrt(years)
        rates["adult_survival"] = Rate(
            results.adult.value, math.hypot(results.adult.error, of_years)
        )
    ranges, measured = {path: ends for path, *ends in p.ranges}, []
    for name, rate in rates.items():
        if rate.value is not None and (ends := rate.interval(_RANGE)):
            low, facts[name], high = (significant(x, 4) for x in (ends[0], rate.value, ends[1]))
            ranges[f"life_history.{name}"] = [low, high]
            measured.append(name)
    facts["examples"] = [name for name in facts["examples"] if name not in measured]
    facts["matched_to_counts"] &= "first_year_survival" not in measured
    marks = {"animals": p.animals, "first_year": p.years[0], "last_year": p.years[-1]}
    facts["marked"] = marks | {"facts": measured, "is_apparent": not p.fates}
    changes = {"life_history": facts, "ranges": [[path, *ends] for path, ends in ranges.items()]}
    return changes | ({"variation": significant(variation, 3)} if variation else {})


MODEL = Model("records", Records, run, takes=(FACTS, THREATS))
