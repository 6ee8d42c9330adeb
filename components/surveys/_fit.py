"""Fitting one rate to the surveys, and the fit drawn through them."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from components.blocks import Block, Chart, KeyFigure, Note, Trace
from components.cache import cached
from components.charts import axis, chart, line, year_axis
from components.page import AnyCase, Button, Panel
from components.surveys._evidence import STYLES, survey_points
from components.surveys._surveys import Surveys, covering, rounded
from model.field_data import COUNTED, Datum, figures_at, fitted_values, rewound
from model.fitting import Fit, set_by
from model.language import (
    N_,
    _,
    capitalised,
    listed,
    number,
    percent,
    rounded_down,
    rounded_up,
    sentences,
)
from model.parameters import Change, quoted
from model.refusal import InputError


def fit_panel(surveys: Surveys) -> Panel:
    return Panel(
        "fit",
        N_("Fit the model to it"),
        partial(_report, surveys),
        N_("Choose what is not known. Fitting finds the value that best matches the counts."),
        controls=["fit_parameter"],
        actions=[Button(N_("Fit"), partial(_apply, surveys), when=partial(_can_fit, surveys))],
        wide=True,
        in_report=partial(_is_fitted, surveys),
    )


def _for_fitting(surveys: Surveys, case: AnyCase) -> Any:
    """An example's `observations` are fitted as in its paper, from the start that it gives."""
    p = case.parameters.exact()
    if p.surveys or case.origin.example:
        return p
    return p.changed(
        {"surveys": [each.as_json() for each in surveys.of(case)], "start_from": "given"}
    )


def _can_fit(surveys: Surveys, case: AnyCase) -> bool:
    p, years = case.parameters, {each.year for each in surveys.model.data(surveys.of(case))}
    if p.surveys or not case.origin.example:
        return len(years) > 1
    return any(year > p.start_year for year in years)


def _fitted(surveys: Surveys, p: Any, name: str) -> Fit:
    # From the default, so that the same fit is found, and kept, wherever its slider stands.
    unset = {path: type(p).model_fields[path].default for path in set_by(p, name)}
    years = max([p.years, *(row[0] - p.start_year for row in p.observations if not p.surveys)])
    p = p if p.surveys and _needs_rewinding(p) else p.changed(unset | {"years": min(years, 2000)})
    return cached(surveys.best_fit, p, name)


def _needs_rewinding(p: Any) -> bool:
    """Then the threats as they are set tell how things stood at the first survey."""
    return bool(min(each.year for each in p.surveys) < p.start_year)


def _is_fitted(surveys: Surveys, case: AnyCase) -> bool:
    """Whether she has fitted to counts of her own."""
    name, p = case.display.fit_parameter, case.parameters
    if not (p.surveys and _can_fit(surveys, case)):
        return False
    try:
        found = _fitted(surveys, p.exact(), name).value
    except InputError:
        return False
    return bool(np.isclose(found, p.value_at(set_by(p, name)[0]), rtol=1e-2))


def _spelled(p: Any, name: str, value: float, *, with_unit: bool = True) -> str:
    declared = p.declaration(set_by(p, name)[0])
    spelled = percent(value, 3) if declared.percent else number(value)
    return f"{spelled} {_(declared.unit)}" if declared.unit and with_unit else spelled


def _rates(p: Any, found: Fit) -> dict[str, tuple[str, float]]:
    """By label, the name and value of the rate and of any that was fitted beside it."""
    name, beside = found.parameter, getattr(p, "fitted_beside", {}).get(found.parameter, "")
    own = {set_by(p, name)[0] if beside else name: found.value}
    own |= {beside: found.start[beside]} if beside in found.start else {}
    return {_label(p, each): (each, value) for each, value in own.items()}


def _label(p: Any, name: str) -> str:
    return _(p.declaration("fit").choices[name])


def _if_it_cannot_explain(surveys: Surveys, p: Any, found: Fit) -> str:
    """Empty if the fit explains the surveys. Otherwise it offers a rate that could."""
    if not (p.surveys and cached(surveys.mismatch, p.changed(fitted_values(p, found)))):
        return ""
    cannot = _("No value of “{name}” explains your counts.", name=_label(p, found.parameter))
    if not (other := cached(surveys.rate_that_explains, p, found.parameter)):
        return sentences(cannot, _("Nor does any other one rate: check the counts and the rates."))
    name, value = _label(p, other.parameter), _spelled(p, other.parameter, other.value)
    could = _("“{name}” could, at {value}: choose that, and fit.", name=name, value=value)
    return sentences(cannot, could)


def _interval_as_range(case: AnyCase, found: Fit) -> dict[str, Any]:
    """So that the fit's doubt reaches the answer. What people choose has no range (rule 11)."""
    path = set_by(case.parameters, found.parameter)[0]
    if not found.interval or case.parameters.declaration(path).choice:
        return {}
    others = [list(row) for row in case.parameters.ranges if row[0] not in (path, *found.start)]
    low, high = found.interval
    return {"ranges": [*others, [path, rounded_down(low, 3), rounded_up(high, 3)]]}


def _apply(surveys: Surveys, case: AnyCase) -> Change:
    p, name = _for_fitting(surveys, case), case.display.fit_parameter
    found = _fitted(surveys, p, name)
    if why := _if_it_cannot_explain(surveys, p, found):
        raise InputError(why)
    values = rounded(fitted_values(p, found))
    wording, rates = _("{name} is now {value}."), _rates(p, found).items()
    notes = [wording.format(name=label, value=_spelled(p, *rate)) for label, rate in rates]
    if p.surveys:
        notes += found.warnings
        values |= covering(p, values["start_year"]) | {"origin": case.origin.key}
        if not case.parameters.surveys:
            values |= {"surveys": p.as_json()["surveys"], "observations": [], "start_from": "given"}
        wording = _(
            "The model starts in {year}, from fitted numbers. To plan from today instead, press "
            "“Start from the latest count” in the first tab."
        )
        notes.append(wording.format(year=math.floor(values["start_year"])))
        moved = [n for n in surveys.wound_back if not np.isclose(values[n], p.value_at(n))]
        if moved:
            names = listed(quoted(_(p.declaration(each).label)) for each in moved)
            notes.append(_("Wound back to that year: {names}.", names=names))
        values |= _interval_as_range(case, found)
    return Change(values, (sentences(*notes),))


def _report(surveys: Surveys, case: AnyCase) -> list[Block]:
    if not _can_fit(surveys, case):
        return [_("A fit needs surveys from at least two years.")]
    p, name = _for_fitting(surveys, case), case.display.fit_parameter
    try:
        found = _fitted(surveys, p, name)
    except InputError as refusal:
        if refusal.parameter != "fit":
            raise
        other = p.surveys and cached(surveys.rate_that_explains, p, name)
        wording = _("“{name}” could explain your counts: choose that.")
        offer = wording.format(name=_label(p, other.parameter)) if other else ""
        return [Note(sentences(str(refusal), offer)), *_charts(surveys, case, None)]
    charts = _charts(surveys, case, p.changed(fitted_values(p, found)))
    if why := _if_it_cannot_explain(surveys, p, found):
        return [Note(why), *charts]
    ends = (_spelled(p, name, end, with_unit=False) for end in found.interval or ())
    sure = _("95% interval") if found.interval else _("needs more counts")
    best, *beside = (
        KeyFigure(_("Best value"), _spelled(p, *rate), label)
        for label, rate in _rates(p, found).items()
    )
    figures = [best, KeyFigure(_("Could be"), " – ".join(ends) or "–", sure), *beside]
    given = _("The interval takes every other rate as known.") if found.interval else ""
    return [*figures, *filter(None, [given]), *map(Note, found.warnings), *charts]


def _charts(surveys: Surveys, case: AnyCase, fitted: Any) -> list[Chart]:
    counted = {each.what for each in surveys.model.data(surveys.of(case))}
    groups = (("adults", "females", "males"), ("sex_ratio",), ("index",))
    return [_drawn(surveys, case, kinds, fitted, 260) for kinds in groups if counted & set(kinds)]


def surveys_chart(surveys: Surveys, case: AnyCase, what: str) -> Chart:
    """The model as it is set, over the surveyed years."""
    kinds = ("adults", "females", "males")
    return _drawn(surveys, case, kinds if what in kinds else (what,), None, None)


def _drawn(
    surveys: Surveys, case: AnyCase, kinds: Sequence[str], fitted: Any, height: int | None
) -> Chart:
    model, p = surveys.model, case.parameters.exact()
    data = [each for each in model.data(surveys.of(case)) if each.what in kinds]
    if data[0].year < p.start_year:
        earlier = p.changed({"surveys": [each.as_json() for each in surveys.of(case)]})
        p = rewound(model, earlier)
    runs = [(p, _("{what}, as set"), "dash" if fitted else "solid")]
    runs += [(fitted, _("{what}, at the best value"), "solid")] if fitted else []
    lines = [
        _through(surveys, run, own, wording, dash)
        for what in kinds
        if (own := [each for each in data if each.what == what])
        for run, wording, dash in runs
    ]
    summary = _("Points are your counts, and lines the model in those years.")
    y = axis(capitalised(_(COUNTED["adults" if kinds[1:] and model.has_males else data[0].what])))
    traces = [*lines, *survey_points(data, *kinds)]
    return chart(
        _("Model and counts"), summary, traces, year_axis(), y, headline=lines[:1], height=height
    )


def _through(surveys: Surveys, p: Any, data: list[Datum], wording: str, dash: str) -> Trace:
    what, surveyed = data[0].what, np.array([each.year for each in data])
    years = np.linspace(p.start_year, max(surveyed[-1], p.start_year + 1), 61)
    modelled = figures_at(surveys.model, p, years)[what].mean(axis=0)
    if what == "index":  # It has no unit, so the line is scaled to it.
        modelled *= sum(d.value for d in data) / max(
            np.interp(surveyed, years, modelled).sum(), 1e-30
        )
    name = wording.format(what=capitalised(_(COUNTED[what])))
    return line(years, modelled, name, STYLES[what][1], dash, 1.5 if dash == "dash" else 3)
