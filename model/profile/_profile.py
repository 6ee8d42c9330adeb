"""The profile itself, as it is kept in a browser and in a file."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_validator

from ..counts.parameters import Counts
from ..field_data import Survey, counts_in
from ..forecast import Forecast
from ..language import _
from ..parameters import quoted
from ..parts import IDENTITY, MATRIX
from ..population import GOAL_NAMES, SHARED, Population, Series, is_fact
from ..refusal import InputError
from ..risk.new_population import population_of
from ..risk.parameters import Risk

MAX_NOTE = 300
_MOST_ENTRIES = 1000
_Key = Annotated[str, Field(max_length=200)]
_Text = Annotated[str, Field(max_length=MAX_NOTE)]
_OF_COLONIES = ("colonies", "counting_error")
_IN_PLACE_OF_FACTS = ("matrix", "births", "environments", "time_step")


class _Kept(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)


class Source(_Kept):
    """Where a value came from. One that has none is assumed."""

    kind: Literal["typed", "pasted", "file", "link", "preset", "button", "marked"] = "typed"
    name: _Text = ""
    """Of the file, the preset or the button; or how many survived of how many marked, "17/20"."""
    edited: bool = False
    """Whether a table has been typed in since."""


class Work(_Kept):
    """A model's page as it was last edited."""

    values: dict[_Key, Any] = Field(max_length=_MOST_ENTRIES)
    own: tuple[_Key, ...] = Field(default=(), max_length=_MOST_ENTRIES)
    """The names that stay as they are set here. The others follow the profile."""


class Profile(_Kept):
    values: dict[_Key, Any] = Field(default={}, max_length=_MOST_ENTRIES)
    """The parts that were given, by their public names. What a page assumes is not among them."""
    pages: dict[_Key, Work] = Field(default={}, max_length=100)
    """By model. The last is the one most lately edited."""
    sources: dict[_Key, Source] = Field(default={}, max_length=_MOST_ENTRIES)
    """By path. Before that of a page's own value stand its model and a colon."""
    notes: dict[_Key, _Text] = Field(default={}, max_length=_MOST_ENTRIES)
    """As `sources`, the user's own words on each."""
    outdated_notes: tuple[_Key, ...] = Field(default=(), max_length=_MOST_ENTRIES)
    """The keys of those whose value has been set on a page since."""
    forecasts: dict[_Key, tuple[Forecast, ...]] = Field(default={}, max_length=100)
    """By model, the latest ones, in order of their last count."""
    origin: _Key = ""
    """The key of the example that it is. Empty for the user's own."""
    example: _Text = ""
    """That example's name, if it goes by another."""

    @field_validator("values")
    @classmethod
    def _names_are_text(cls, values: dict[str, Any]) -> dict[str, Any]:
        if not all(isinstance(values.get(name, ""), str) for name in IDENTITY.names):
            raise ValueError("a name must be text")
        return values

    @classmethod
    def parse(cls, document: object) -> Self:
        """Check a profile from outside. Raises `InputError`, naming the place."""
        try:
            profile = cls.model_validate(document)
            profile.population()
        except ValidationError as error:
            place = ".".join(map(str, error.errors()[0]["loc"])) or "population"
            wording = _("This population is damaged: {name} is malformed or over its limit.")
            raise InputError(wording.format(name=quoted(place))) from None
        return profile

    @property
    def name(self) -> str:
        return str(self.values.get("population", ""))

    def given(self, names: Collection[str]) -> dict[str, Any]:
        """Those of these values that are known, with their ranges. Facts go before any matrix."""
        unused = _IN_PLACE_OF_FACTS if "life_history" in self.values else ()
        given = {n: v for n, v in self.values.items() if n in names and n not in unused}
        rows = [row for row in self._ranges() if row[0].partition(".")[0] in names]
        return given | ({"ranges": rows} if rows else {})

    def _ranges(self) -> list[list[Any]]:
        rows = Counts.rows_of_ranges(self.values.get("ranges", ()))
        return [list(row) for row in rows]

    def _counts_in_surveys(self) -> dict[str, Any]:
        """From those that she last gave on a page of threats."""
        for model, work in reversed(self.pages.items()):
            if "surveys" in work.own and isinstance(rows := work.values.get("surveys"), list):
                usually = "adults" if model == "hunting" else "females"
                counts, unit = counts_in([Survey.parse(row) for row in rows], usually)
                if counts:
                    return {"counts": counts, "unit": unit}
        return {}

    def _totals_of_colonies(self) -> Series:
        work = self.pages.get("counts")
        own = (
            {name: work.values[name] for name in _OF_COLONIES if name in work.values}
            if work
            else {}
        )
        return Counts.parse(own).totals

    def _goal(self) -> dict[str, Any]:
        """Empty unless it is whole. Another page may since have moved the horizon before it."""
        given = {name: self.values[name] for name in GOAL_NAMES if name in self.values}
        with suppress(InputError):
            checked = Risk.parse({**given, "years": given.get("goal_year") or 1})
            return {name: checked.value_at(name) for name in given}
        return {}

    def population(self) -> Population:
        """What `Subject.takes` is given, from which a page works out the values that it lacks."""
        known = self.given((*SHARED, "threshold"))
        totals = () if known.get("counts") else self._totals_of_colonies()
        if not known.get("counts"):
            known |= {"counts": totals} if totals else self._counts_in_surveys()
        known["ranges"] = [row for row in known.get("ranges", ()) if is_fact(row[0])]
        counted = Counts.parse(known)
        more = ("start_year", "adult_hunting", "years", "ceiling")
        dated = Risk.parse({name: v for name, v in self.values.items() if name in more})
        usual_horizon = counted.years if counted.counts else None
        population = Population.of(
            counted,
            name=self.name,
            years=dated.years if "years" in self.values else usual_horizon,
            threshold=counted.threshold if "threshold" in known else None,
            year=dated.start_year,
            adult_hunting=dated.adult_hunting,
            origin=self.origin,
            is_summed=bool(totals),
            room=dated.ceiling,
            goal=self._goal(),
        )
        if counted.life_history or not self.values.keys() & {"preset", "matrix", "environments"}:
            return population
        rates = {name: v for name, v in self.values.items() if name in MATRIX.names}
        if "environments" in rates and "matrix" not in rates:
            mean = population_of(Risk.parse({**rates, "years": rates.get("time_step", 1)}))
            return replace(
                population, rates={**(mean.rates or {}), **rates}, rates_note=mean.rates_note
            )
        return replace(population, rates=rates)
