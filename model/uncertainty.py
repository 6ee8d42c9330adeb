"""How sure an answer is, given the ranges of its inputs. See docs/uncertainty.md."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any

import numpy as np
from numpy.polynomial.legendre import legvander
from scipy.special import ndtr, ndtri

from .catalogue import Array, Doubt, Model, Outcome, Output
from .language import N_, _, number
from .parameters import without_code_names
from .ranges import Range, Ranged
from .refusal import InputError, OutOfTime, check_time

WORTH_MEASURING = 0.05
"""The least share of the doubt for which an input is recommended."""
PERCENTILES = (5, 50, 95)
_SEED = 1
_MOST_TIMES = 201


@dataclass(frozen=True, kw_only=True)
class Uncertainty:
    headline: str
    """The name of the result that the rest describes."""
    value: float | None
    """At the values set."""
    interval: tuple[float, float, float] | None
    """The 5th, 50th and 95th percentile. None if no draw has a headline."""
    mean: float | None
    agreement: float
    """The share of the answered draws with the same conclusion as at the values set."""
    importance: dict[str, float]
    """By path: the share of the headline's variance that this parameter explains alone."""
    draws: int
    refused: int
    """The draws that the model refused. They are left out of every figure."""
    without_headline: int
    """The draws in which the headline does not exist. They count towards `agreement` alone."""
    best_action: dict[str, float]
    """By action, the share of draws in which it is best."""
    interval_without_actions: tuple[float, float, float] | None = None
    """As `interval`, on the same draws with no action on. None where the model has no such."""
    conclusion: str = field(repr=False)
    sway: dict[str, float] = field(repr=False)
    """As `importance`, but for whether the conclusion holds."""
    first_refusal: str = field(repr=False)
    time: Array = field(repr=False)
    futures: Array = field(repr=False)
    """A row for each of the `PERCENTILES`, and a column for each `time`."""
    endings: Array = field(repr=False)
    """For each draw, where its futures end on average. NaN where it was refused."""
    conclusions: dict[str, float] = field(default_factory=dict, repr=False)
    """As `agreement`, for every conclusion that some draw bears out."""

    @property
    def width(self) -> float:
        """Of the `interval`, or 0 where there is none."""
        return self.interval[2] - self.interval[0] if self.interval else 0

    @property
    def chief_source(self) -> str | None:
        """The path of the input that explains most of the doubt, if any stands out."""
        path, share = max(self.importance.items(), key=lambda item: item[1])
        return path if self.width and share >= WORTH_MEASURING else None

    @property
    def warnings(self) -> list[str]:
        facts = {"tries": number(self.draws, 9), "count": number(self.refused, 9)}
        refused = _(
            "{count} of the {tries} tries within the ranges could not be run, and are left out. "
            "The first was refused so: {reason}",
            reason=self.first_refusal,
            **facts,
        )
        missing = _(
            "In {count} of the {tries} tries the main figure does not exist, so its range covers "
            "only the others.",
            **facts | {"count": number(self.without_headline, 9)},
        )
        return [refused] * bool(self.refused) + [missing] * bool(self.without_headline)


def normal_scores(draws: int, dimensions: int) -> Array:
    """A row for each draw, from a seeded Sobol sequence. `draws` is a power of two."""
    from scipy.stats import qmc  # Slow to import, and not needed to start.

    return ndtri(qmc.Sobol(dimensions, seed=_SEED).random(draws).clip(1e-9, 1 - 1e-9))


def drawn(p: Ranged, draws: int) -> tuple[Array, list[Any]]:
    """The normal scores, and for each row of them the parameters, or their `InputError`."""
    ranges, exact = p.doubts(), p.exact()
    scores = normal_scores(draws, len(ranges))
    columns = [each.values_at(own) for each, own in zip(ranges, scores.T, strict=True)]
    return scores, [_with(exact, ranges, row) for row in np.transpose(columns).tolist()]


def _with(p: Ranged, ranges: Sequence[Range], values: Sequence[float]) -> Ranged | InputError:
    check_time()
    try:
        return p.changed({each.path: value for each, value in zip(ranges, values, strict=True)})
    except InputError as refusal:
        return refusal


def uncertainty(model: Model[Any, Any], p: Any) -> Uncertainty:
    """Run the model on draws from `p.ranges`, each made once for a whole future."""
    doubt = model.doubt or _usual_doubt(model, p)
    doubt = replace(doubt.suited_to(p), draws=doubt.draws) if doubt.suited_to else doubt
    at_set, ranges = doubt.outcome(p.exact()), p.doubts()
    if not ranges:
        return _summary(doubt, at_set, [at_set], np.zeros((1, 0)), [])
    draws = min(doubt.draws, doubt.most_draws(p)) if doubt.most_draws else doubt.draws
    scores, trials = drawn(p, int(draws))
    usable = [trial for trial in trials if not isinstance(trial, InputError)]
    answers = iter(doubt.outcomes(usable) if doubt.outcomes else _one_by_one(doubt, usable))
    outcomes = [trial if isinstance(trial, InputError) else next(answers) for trial in trials]
    found = _summary(doubt, at_set, outcomes, scores, [each.path for each in ranges])
    return replace(found, first_refusal=without_code_names(found.first_refusal, p))


def _one_by_one(doubt: Doubt[Any], trials: Sequence[Ranged]) -> list[Outcome | InputError]:
    outcomes: list[Outcome | InputError] = []
    for trial in trials:
        check_time()
        try:
            outcomes.append(doubt.outcome(trial))
        except OutOfTime:
            raise
        except InputError as refusal:
            outcomes.append(refusal)
    return outcomes


def _usual_doubt(model: Model[Any, Any], given: Ranged) -> Doubt[Any]:
    """For a model that declares none: its first result that is a number, and its first series."""
    at_set = model.run(given)
    names = (each.name for each in fields(at_set.results))
    headline = next((n for n in names if isinstance(getattr(at_set.results, n), float)), "")
    followed = next(name for name in at_set.series if name != "time")

    def value_of(output: Output[Any]) -> Any:
        return getattr(output.results, headline, output.series[followed][-1])

    def outcome(p: Ranged) -> Outcome:
        own = model.run(p)
        value = value_of(own)
        is_near = value is not None and math.isclose(value, value_of(at_set), rel_tol=0.1)
        conclusion = N_("the main result is right to within a tenth") if is_near else "far"
        return Outcome(value, conclusion, own.series["time"], own.series[followed])

    return Doubt(headline, outcome)


def _summary(
    doubt: Doubt[Any],
    at_set: Outcome,
    outcomes: Sequence[Outcome | InputError],
    scores: Array,
    paths: Sequence[str],
) -> Uncertainty:
    refusals = [each for each in outcomes if isinstance(each, InputError)]
    answered = [each for each in outcomes if isinstance(each, Outcome)]
    if not answered:
        wording = _(
            "Nothing within the ranges could be run. The first try was refused so: {reason}"
        )
        raise InputError(wording.format(reason=refusals[0]), "ranges")
    values = np.array([getattr(each, "headline", None) for each in outcomes], dtype=float)
    known = np.isfinite(values)
    unaided = np.array([each.without_actions for each in answered], dtype=float)
    ran = np.array([isinstance(each, Outcome) for each in outcomes])
    best = Counter(each.best_action for each in answered if each.best_action)
    agrees = np.array(
        [at_set.conclusion in (each.conclusion, *each.also_true) for each in answered]
    )
    borne_out = Counter(said for each in answered for said in {each.conclusion, *each.also_true})
    stride = math.ceil(len(at_set.time) / _MOST_TIMES)
    time = np.append(at_set.time[:-1:stride], at_set.time[-1])
    return Uncertainty(
        headline=doubt.headline,
        value=at_set.headline,
        interval=_interval(values),
        mean=float(values[known].mean()) if known.any() else None,
        agreement=float(agrees.mean()),
        importance=dict(zip(paths, importance(scores[known], values[known]), strict=True)),
        draws=len(outcomes),
        refused=len(refusals),
        without_headline=len(answered) - int(known.sum()),
        best_action={name: count / len(answered) for name, count in best.most_common()},
        interval_without_actions=_interval(unaided),
        conclusion=at_set.conclusion,
        sway=dict(zip(paths, importance(scores[ran], agrees.astype(float)), strict=True)),
        first_refusal=str(refusals[0]) if refusals else "",
        time=time,
        futures=_spread(answered, time),
        endings=np.array([_ending(each) for each in outcomes]),
        conclusions={said: count / len(answered) for said, count in borne_out.items()},
    )


def _interval(values: Array) -> tuple[float, float, float] | None:
    if not (known := values[np.isfinite(values)]).size:
        return None
    low, middle, high = np.percentile(known, PERCENTILES).tolist()
    return low, middle, high


def _ending(outcome: Outcome | InputError) -> float:
    if isinstance(outcome, InputError) or not outcome.future.size:
        return math.nan
    return float(np.mean(outcome.future[..., -1]))


def _spread(outcomes: Sequence[Outcome], time: Array) -> Array:
    """Every run of every draw, on one grid. A draw with a shorter horizon is left out past it."""
    rows = [
        np.interp(time, each.time, run, np.nan, np.nan)
        for each in outcomes
        for run in np.atleast_2d(np.nan_to_num(each.future, nan=1e300, posinf=1e300))
    ]
    table = np.ma.masked_invalid(rows)
    return np.array(
        [np.percentile(c.compressed() if c.count() else np.nan, PERCENTILES) for c in table.T]
    ).T


def importance(scores: Array, values: Array) -> list[float]:
    """Sobol's (1993) first-order index of each column of `scores`, from the draws at hand.

    The values are fitted as a sum of one curve for each input. An index is the variance of that
    input's curve, less what so many terms would explain by chance, as a share of the whole.
    """
    draws, inputs = scores.shape
    if not inputs or draws < 4 * inputs or np.ptp(values) <= 1e-12 * np.abs(values).max():
        return [0.0] * inputs
    values = values / np.abs(values).max()
    terms = min(6, draws // (3 * inputs))
    curves = np.dstack([scores, np.abs(scores), legvander(2 * ndtr(scores) - 1, 4)[..., 1:]])
    curves = curves[..., :terms] - curves[..., :terms].mean(axis=0)
    design, centred = curves.reshape(draws, -1), values - values.mean()
    weights = np.linalg.lstsq(design, centred)[0]
    by_chance = np.var(centred - design @ weights) * terms / (draws - 1 - design.shape[1])
    explained = np.einsum("dit,it->di", curves, weights.reshape(inputs, terms)).var(axis=0)
    return np.clip((explained - by_chance) / values.var(), 0, 1).tolist()
