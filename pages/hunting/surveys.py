"""Fitting to surveys, and how sure the conclusion is."""

from typing import Any

from components.blocks import Block, Note, Table
from components.cache import cached
from components.page import Panel
from components.surveys import Surveys, fit_panel, table_panel
from components.uncertainty import has_doubt
from components.wording import said
from model.fitting import Fit
from model.hunting.limits import can_bear, limit_of, long_run_trend, with_rates_scaled
from model.hunting.low_point import has_females
from model.hunting.parameters import SURVEYS, Hunting
from model.hunting.surveyed import FIELD_MODEL, fit_to_surveys, mismatch_of, other_rate
from model.language import N_, _, number
from model.parameters import Change
from model.readers import COUNTS, SEX_RATIOS
from pages.hunting.limits import NO_FEMALES, figures, low_point
from pages.hunting.population import IGUANA_IN_2017, Hunt, iguanas_start, observed, with_own_surveys


def _begin(case: Hunt, p: Hunting) -> Change:
    """Her first surveys clear an example's hunting, whether they are typed or uploaded."""
    if case.parameters.surveys and not case.origin.example:
        return Change({})
    threats = ("effort", "effort_growth", "year_round_females", "year_round_males")
    values: dict[str, Any] = {
        name: 0 for name in threats if case.inherits(name) and p.value_at(name)
    }
    notes = (_("The example's hunting was removed: set yours, or fit it."),) if values else ()
    if case.origin.example:
        values |= {"enforcement_year": None, "enforcement_cut": 0, "year_round_cut": 0}
    if case.display.fit_parameter == "effort" and not values.get("effort", p.effort):
        by_sex = any(each.females_per_male is not None for each in p.surveys)
        values["fit_parameter"] = "each_sex" if by_sex else "year_round"
    return Change(values, notes)


FIELD_DATA = Surveys(
    model=FIELD_MODEL,
    best_fit=fit_to_surveys,
    rate_that_explains=other_rate,
    mismatch=mismatch_of,
    columns=("adults", "females", "males", "sex_ratio", "low", "high"),
    kinds=(SEX_RATIOS, COUNTS),
    intro=N_(
        "Upload, paste or type a row for each year. Fill in only what was counted: all adults, "
        "either sex, their ratio, or a low and a high estimate of adults."
    ),
    observed=observed,
    begin=_begin,
)
PANELS = [table_panel(FIELD_DATA), fit_panel(FIELD_DATA)]


def fitted_to_ratios(p: Hunting, name: str) -> Fit:
    """To its `observations`, as in the paper, wherever that slider stands."""
    unset = {name: Hunting.model_fields[name].default, "surveys": []}
    return cached(fit_to_surveys, p.changed(unset), name)


def _reading(name: str, p: Hunting, squared_error: float | None = None) -> list[str]:
    failure = _("Dies out") if long_run_trend(p) < 0 else _("Stops breeding")
    fate = _("Lasts") if can_bear(p) else failure
    return [name, *map(str, figures(limit_of(p), 3)), number(squared_error, 2), fate]


def _readings_of_the_iguana(p: Hunting) -> list[list[str]]:
    # The surveys are older than the count, and so are fitted from the paper's start.
    start = {name: Hunting.model_fields[name].default for name in IGUANA_IN_2017.values}
    start |= {"years": max(p.years, SURVEYS[-1][0] - start["start_year"]), "observations": SURVEYS}
    constant = p.changed({"enforcement_year": None, "effort_growth": 0})
    constant = constant if p.observations else constant.changed(start)
    steady = fitted_to_ratios(constant, "effort")
    fitted = constant.changed({"effort": steady.value})
    low_start = constant.changed({"effort": 0.031})
    rising = fitted_to_ratios(low_start, "effort_growth")
    frail = fitted.changed({"death_rate": 0.078})
    risen = low_start.changed({"effort_growth": rising.value})
    return [
        _reading(_("As set"), p),
        _reading(_("Constant, fitted to the surveys"), fitted, steady.squared_error),
        _reading(_("The same, with the higher death rate of 0.078"), frail),
        _reading(_("Rising from 3.1%, fitted to the surveys"), risen, rising.squared_error),
    ]


def _readings_of_another_population(p: Hunting) -> list[list[str]]:
    worse, better = with_rates_scaled(p, 0.75, 1.25), with_rates_scaled(p, 1.25, 0.75)
    rows = [
        _reading(_("As set"), p),
        _reading(_("A quarter fewer births, and a quarter more deaths"), worse),
        _reading(_("A quarter more births, and a quarter fewer deaths"), better),
    ]
    years = [year for year, _ratio in p.observations]
    if years and min(years) >= p.start_year < max(years):
        found = fitted_to_ratios(p, "effort" if p.effort else "year_round_females")
        fitted = p.changed({found.parameter: found.value})
        rows.append(_reading(_("Fitted to the surveys"), fitted, found.squared_error))
    return rows


def fragility(case: Hunt) -> list[Block]:
    """The outcome under other fair readings of the surveys, or of the rates."""
    p = with_own_surveys(case)
    if not has_females(p):
        return [said(NO_FEMALES)]
    if long_run_trend(p) >= 0 and low_point(p).gone_by is not None:
        return [_("The rates in the long run do not matter: the last female is lost before then.")]
    iguana = iguanas_start(case)
    rows = _readings_of_the_iguana(p) if iguana else _readings_of_another_population(p)
    headings = [
        _("Hunting"),
        _("Hunted a year, in the end"),
        _("Hunting it can bear"),
        _("Mismatch with the surveys (less is better)"),
        _("Outcome"),
    ]
    if len({row[-1] for row in rows}) == 1:
        return [_("All of these readings agree."), Table(headings, rows)]
    if iguana and len({row[-1] for row in rows[1:]}) > 1:
        caution = _(
            "The conclusion for constant hunting is fragile: reasonable readings of the same "
            "surveys disagree."
        )
    else:
        caution = _("These readings disagree: the outcome rests on rates that are worth checking.")
    return [Note(caution), Table(headings, rows)]


FRAGILITY = Panel(
    "fragility",
    N_("Other readings of the evidence"),
    fragility,
    # For another population it only scales the rates, which ranges do better.
    when=lambda case: bool(iguanas_start(case)) or not has_doubt(case),
    wide=True,
    in_report=True,
)
