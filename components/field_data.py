"""The tab of field data: an editable table of observations, and how well the model meets them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from components import colours
from components.blocks import Block, Cell, Grid, KeyFigure, Note
from components.cache import cached
from components.charts import axis, chart, level, points, year_axis
from components.finding import Claim, Kind
from components.page import AnyCase, Button, Editor, Panel, Upload
from components.quantities import Count, Measured, Year
from model import readers
from model.catalogue import Array
from model.fitting import Fit, apply_fit, grave_misses
from model.language import N_, _, ngettext, number, percent, significant
from model.parameters import Change, Parameters
from model.readers import (
    COUNTS_FORM,
    SEX_RATIOS_FORM,
    Form,
    Interview,
    Sheet,
    as_observations,
    observed,
    read_counts,
    read_records,
    read_sex_ratios,
    typed_records,
)
from model.refusal import InputError


class Missed(Kind):
    FEWER = N_(
        "These figures are too high: {counted} females were counted in {year}, not the model's "
        "{modelled}."
    )
    WHAT_IF = N_("This is a what-if: in fact about {counted} females were counted in {year}.")
    MORE = N_(
        "These figures are too low: {counted} females were counted in {year}, not the model's "
        "{modelled}."
    )


@dataclass(frozen=True, kw_only=True)
class Miss:
    """An observation far from the model. Both figures are midway between low and high."""

    year: float
    counted: float
    modelled: float
    factor: float
    """Between the nearest ends of the two."""

    def of_females(self, *, what_if: bool = False) -> Claim:
        """`what_if` is for a scenario that leaves out a threat on purpose."""
        fewer = Missed.WHAT_IF if what_if else Missed.FEWER
        return self.as_claim(fewer if self.counted < self.modelled else Missed.MORE, Count)

    def as_claim(self, kind: Kind, quantity: Callable[[float], Measured]) -> Claim:
        counted, modelled = quantity(self.counted), quantity(self.modelled)
        return Claim(kind, year=Year(self.year), counted=counted, modelled=modelled)


def furthest_miss(
    time: Array, band: Sequence[Array], counts: Iterable[Sequence[float]], least: float = 1
) -> Miss | None:
    """Of the `grave_misses`, the count that is furthest outside the model's two estimates."""
    misses = (Miss(**found) for found in grave_misses(time, band, counts, least))
    return max(misses, key=lambda miss: miss.factor, default=None)


@dataclass(frozen=True)
class FieldData:
    """For a model with only `observations` and `fit`. For `surveys`, see `components.surveys`.

    The page's display must have `fit_parameter`.
    """

    predict: Callable[[Any, Array], Array]
    best_fit: Callable[[Any, str], Fit]
    """A module-level function, so that its results can be cached."""
    form: Form
    headings: Sequence[str]
    """The year, then each value."""
    intro: str
    for_fitting: Callable[[Any], Any] = lambda parameters: parameters
    """The parameters as the table and the fit see them: without another population's counts."""
    parameters_of: Callable[[AnyCase], Any] = lambda case: case.parameters
    """The same, for what only the name of the population tells."""

    def panels(self) -> list[Panel]:
        editor = Editor(
            self._show, self._edit, template=self._template, open_ended=True, **self._reader()
        )
        return [
            Panel("observations", N_("What was counted"), intro=self.intro, editor=editor),
            Panel(
                "fit",
                N_("Fit the model to it"),
                self._report,
                N_("Finds the value of one setting that brings the model closest to the counts."),
                controls=["fit_parameter"],
                actions=[Button(N_("Fit"), self._apply, when=self._has_observations)],
                in_report=self._is_fitted,
            ),
        ]

    def adopt(self, parameters: Parameters) -> Parameters:
        """A file may ask for a fit; the sliders need the value that it gives."""
        return apply_fit(self.predict, parameters)[0]

    def fitted(self, parameters: Parameters, name: str) -> Fit:
        # From the default, so that the same fit is found, and kept, wherever its slider stands.
        default = type(parameters).model_fields[name].default
        return cached(self.best_fit, self.for_fitting(parameters).changed({name: default}), name)

    def _has_observations(self, case: AnyCase) -> bool:
        return bool(self.for_fitting(self.parameters_of(case)).observations)

    def _is_fitted(self, case: AnyCase) -> bool:
        """Whether the user has fitted to counts of their own."""
        name, p = case.display.fit_parameter, case.parameters
        if not ({name, "observations"} <= p.differences().keys() and self._has_observations(case)):
            return False
        try:
            return bool(np.isclose(self.fitted(p, name).value, p.value_at(name), rtol=1e-4))
        except InputError:
            return False

    def _show(self, case: AnyCase) -> Grid:
        rows = self.for_fitting(self.parameters_of(case)).observations
        return Grid([_(heading) for heading in self.headings], rows)

    def _template(self) -> list[Sequence[Cell]]:
        values = (1.2, 0.96) if len(self.headings) == 2 else (1500.0, 1200.0)
        rows = [
            [year, value, 2 * value][: len(self.headings)]
            for year, value in zip((2017.0, 2022.0), values, strict=True)
        ]
        return [[_(heading) for heading in self.headings], *rows]

    def _edit(self, case: AnyCase, rows: list[list[Cell]]) -> Change:
        return as_observations(typed_records(rows, self.form.layouts[0]), case.parameters)

    def _reader(self) -> dict[str, Any]:
        if self.form is COUNTS_FORM:
            return {"kinds": [readers.COUNTS], "take": _take_counts}
        if self.form is SEX_RATIOS_FORM:
            return {"kinds": [readers.SEX_RATIOS], "take": _take_sex_ratios}
        return {"read": self._read}

    def _read(self, case: AnyCase, files: Sequence[Upload]) -> Change:
        change = as_observations(read_records(files[0][1], self.form), case.parameters)
        read = ngettext(
            "{count} row was read.", "{count} rows were read.", len(change.values["observations"])
        )
        return Change(change.values, (read, *change.notes))

    def _apply(self, case: AnyCase) -> Change:
        fit = self.fitted(self.parameters_of(case), case.display.fit_parameter)
        label = _(case.parameters.declaration(fit.parameter).label)
        done = _(
            "{name} is now {value}.", name=label, value=_spelled(case, fit.parameter, fit.value)
        )
        return Change({fit.parameter: significant(fit.value, 6)}, (done,))

    def _report(self, case: AnyCase) -> list[Block]:
        if not self._has_observations(case):
            return [_("There are no observations to fit to.")]
        p, name = self.parameters_of(case), case.display.fit_parameter
        fit, table = self.fitted(p, name), np.array(p.observations)
        now = table[:, 1:] - self.predict(p, table[:, 0])
        spread = " – ".join(_spelled(case, name, end) for end in fit.interval or ()) or "–"
        best, error = _spelled(case, name, fit.value), number(fit.squared_error)
        sure = _("95% interval") if fit.interval else _("needs more counts")
        as_set = _("smaller is better; your sliders give {value}", value=number(np.sum(now**2)))
        figures = [
            KeyFigure(_("Best value"), best, _(p.declaration(name).label)),
            KeyFigure(_("Could be"), spread, sure),
            KeyFigure(_("Mismatch with the counts"), error, as_set),
        ]
        years = np.repeat(table[:, 0], now.shape[1])
        traces = [
            points(years, now.ravel(), _("As set now"), colours.MUTED, "circle-open", 13),
            points(years, fit.residuals.ravel(), _("At the best value"), colours.ACCENT),
        ]
        title = _("How far the model misses each count")
        summary = _(
            "Points above the line were counted higher than the model gives. If the points "
            "climb or fall over the years, the model is missing something."
        )
        x = year_axis(range=[years.min() - 3, years.max() + 3])
        y = axis(_("Counted minus modelled"))
        misses = chart(title, summary, traces, x, y, [level(0, "")], height=240)
        return [*figures, *map(Note, fit.warnings), misses]


def _take_counts(case: AnyCase, sheets: list[Sheet], interview: Interview) -> Change:
    return observed(read_counts(sheets, interview, bounds=True), case.parameters)


def _take_sex_ratios(case: AnyCase, sheets: list[Sheet], interview: Interview) -> Change:
    return observed(read_sex_ratios(sheets, interview), case.parameters)


def _spelled(case: AnyCase, name: str, value: float) -> str:
    return percent(value, 3) if case.parameters.declaration(name).percent else number(value)
