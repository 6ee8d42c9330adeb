"""What one survey found, and what several say of the numbers in a year."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import geometric_mean
from typing import Any, Self

from pydantic import SerializerFunctionWrapHandler, model_serializer, model_validator

from ..fitting import MAX_OBSERVATIONS
from ..language import N_, _
from ..parameters import Parameters, parameter
from ..population import Series, Unit
from ..projection import LAST_YEAR
from ..refusal import InputError

MOST_PER_MALE = 100
COUNTED = {
    "adults": N_("adults"),
    "females": N_("females"),
    "males": N_("males"),
    "sex_ratio": N_("females per male"),
    "index": N_("index points"),
}
"""What a survey can give, for the middle of a sentence."""
LEAST_OUTLOOK = 25
"""Years past this one that a forecast from surveys reaches."""


def _number(label: str, help: str = "", most: float = 1e12) -> Any:
    return parameter(None, label, help=help, limits=(0, most))


class Survey(Parameters):
    year: float = parameter(..., N_("Year"), limits=(0, LAST_YEAR), calendar=True)
    adults: float | None = _number(N_("Adults"), N_("Of both sexes."))
    females: float | None = _number(N_("Females"))
    males: float | None = _number(N_("Males"))
    sex_ratio: float | None = _number(N_("Females per male"), most=MOST_PER_MALE)
    low: float | None = _number(N_("Low"), N_("An estimate of the count beside it."))
    high: float | None = _number(N_("High"))
    index: float | None = _number(N_("Index"), N_("It tells the trend of adults, and no more."))

    @model_validator(mode="after")
    def _holds_together(self) -> Self:
        if len(self.as_json()) == 1:
            wording = _("The survey of {year} has no count.")
        elif (self.low is None) != (self.high is None):
            wording = _("The survey of {year} needs both a low and a high estimate, or neither.")
        elif (self.low or 0) > (self.high or 0):
            wording = _("In the survey of {year}, the low estimate is above the high one.")
        elif self.adults is not None and max(self.females or 0, self.males or 0) > self.adults:
            wording = _("The survey of {year} has more of one sex than it has adults.")
        else:
            return self
        raise InputError(wording.format(year=math.floor(self.year)), "surveys")

    @model_serializer(mode="wrap")
    def _without_blanks(self, serialize: SerializerFunctionWrapHandler) -> dict[str, Any]:
        return {name: value for name, value in serialize(self).items() if value is not None}

    @property
    def counts(self) -> dict[str, float]:
        """Its numbers of animals, without a total that only adds up the two sexes."""
        names = ("females", "males", "adults")
        return dict([(n, count) for n in names if (count := getattr(self, n)) is not None][:2])

    @property
    def females_per_male(self) -> float | None:
        """As counted, or else as given."""
        counts = self.counts
        if len(counts) < 2 or not any(counts.values()):
            return self.sex_ratio
        females = counts["females"] if "females" in counts else counts["adults"] - counts["males"]
        males = counts["males"] if "males" in counts else counts["adults"] - females
        return min(females / males, MOST_PER_MALE) if males else MOST_PER_MALE

    def estimated(self, usually: str) -> str:
        """What `low` and `high` are of: the count beside them or, alone, the model's usual one."""
        if self.adults is not None or len(self.counts) == 2:
            return "adults"
        return next(iter(self.counts), "index" if self.index is not None else usually)

    def females_found(self, ratio: float, usually: str) -> tuple[float, float] | None:
        """The fewest and the most, at `ratio` females per male unless it tells that itself."""
        ratio = max(ratio if self.females_per_male is None else self.females_per_male, 1e-6)
        each = {"females": 1, "males": ratio, "adults": ratio / (1 + ratio)}
        if self.low is not None and (of := self.estimated(usually)) in each:
            return self.low * each[of], (self.high or 0) * each[of]
        return next(((n * each[what],) * 2 for what, n in self.counts.items()), None)


def surveys_parameter() -> Any:
    help = N_("Each has a year, and whatever was counted in it. They replace the observations.")
    return parameter((), N_("Surveys"), help=help, max_length=MAX_OBSERVATIONS)


def start_from_parameter() -> Any:
    choices = {"first_survey": N_("The first survey"), "given": N_("The year and numbers given")}
    return parameter("first_survey", N_("With surveys, start from"), choices=choices)


@dataclass(frozen=True)
class Datum:
    """One number to hold a model against."""

    year: float
    what: str
    """One of `COUNTED`."""
    value: float
    """Of a low and a high estimate alone, their geometric mean."""
    ends: tuple[float, float] | None = None
    is_between: bool = False
    """Whether it has only those `ends`."""

    @property
    def bounds(self) -> tuple[float, float]:
        """Its `ends`, or its value twice."""
        return self.ends or (self.value, self.value)


def data_in(surveys: Sequence[Survey], usually: str) -> list[Datum]:
    """In order of time, and without any that follows from the others of its survey."""
    data = []
    for survey in sorted(surveys, key=lambda each: each.year):
        values, of = dict(survey.counts), survey.estimated(usually)
        if survey.sex_ratio is not None and len(values) < 2:
            values["sex_ratio"] = survey.sex_ratio
        if survey.index is not None:
            values["index"] = survey.index
        ends = None if survey.low is None else (survey.low, survey.high or 0)
        data += [Datum(survey.year, k, v, ends if k == of else None) for k, v in values.items()]
        if ends and not survey.counts and of not in values:
            middle = math.sqrt(ends[0] * ends[1]) or ends[1] / 2
            data.append(Datum(survey.year, of, middle, ends, is_between=True))
    return data


def usual_ratio(surveys: Sequence[Survey], otherwise: float) -> float:
    ratios = [ratio for survey in surveys if (ratio := survey.females_per_male)]
    return geometric_mean(ratios) if ratios else otherwise


def as_females(surveys: Sequence[Survey]) -> tuple[Survey, ...]:
    """For a model without males. Where no survey tells the sexes, half are taken to be female."""
    ratio, rows = usual_ratio(surveys, 1), []
    for survey in surveys:
        counted = survey.model_copy(update={"low": None, "high": None})
        values = {"year": survey.year, "index": survey.index}
        if found := counted.females_found(ratio, "females"):
            values["females"] = found[0]
        if survey.low is not None and (ends := survey.females_found(ratio, "females")):
            values |= {"low": ends[0], "high": ends[1]}
        if any(value is not None for name, value in values.items() if name != "year"):
            rows.append(Survey.model_construct(None, **values))
    return tuple(rows)


@dataclass(frozen=True)
class Start:
    """The adults in one year. What is None stays as the model has it."""

    year: float
    females: tuple[float, float] | None
    """By the low and the high estimate."""
    ratio: float | None

    @classmethod
    def at(cls, year: float, surveys: Sequence[Survey], ratio: float, usually: str) -> Self:
        """Each part is from the nearest survey that tells it. `ratio` serves where none does."""
        nearest = sorted(surveys, key=lambda each: abs(each.year - year))
        told = next(filter(None, (each.females_per_male for each in nearest)), None)
        found = (each.females_found(told or ratio, usually) for each in nearest)
        return cls(year, next((ends for ends in found if ends and ends[1]), None), told)


def surveys_of_counts(counts: Series, unit: Unit) -> list[dict[str, float]]:
    """A pair stands for a female, and a count of no stated kind for adults of both sexes."""
    what = {"pairs": "females", "females": "females", "index": "index"}.get(unit, "adults")
    return [{"year": year, what: count} for year, count in sorted(counts)[-MAX_OBSERVATIONS:]]


def counts_in(surveys: Sequence[Survey], usually: str) -> tuple[Series, Unit]:
    """For the models that take one series: the longest, and females before adults."""
    series: dict[Unit, dict[float, float]] = {"females": {}, "adults": {}, "index": {}}
    for datum in data_in(surveys, usually):
        for unit in (unit for unit in series if unit == datum.what):
            series[unit][round(datum.year, 4)] = datum.value
    unit = max(series, key=lambda each: len(series[each]))
    return tuple(series[unit].items()), unit
