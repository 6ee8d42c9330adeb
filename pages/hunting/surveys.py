"""Fitting to surveys of the sex ratio, and how sure the conclusion is."""

from dataclasses import replace

from components.blocks import Block, Note, Table
from components.field_data import FieldData
from components.page import Panel
from components.uncertainty import has_doubt
from components.wording import said
from model.hunting.dynamics import predict
from model.hunting.enforcement import best_fit_with_one_cut
from model.hunting.limits import can_bear, limit_of, long_run_trend, with_rates_scaled
from model.hunting.low_point import has_females
from model.hunting.parameters import SURVEYS, Hunting
from model.language import N_, _, number
from model.readers import SEX_RATIOS_FORM
from pages.hunting.limits import NO_FEMALES, figures, low_point
from pages.hunting.population import IGUANA_IN_2017, Hunt, iguanas_start, with_own_surveys

FIELD_DATA = FieldData(
    predict,
    best_fit_with_one_cut,
    SEX_RATIOS_FORM,
    (N_("Year"), N_("Females per male")),
    N_("Surveys of the sex ratio. Edit the table, or bring your own from a spreadsheet."),
    parameters_of=with_own_surveys,
)


def _starts_after_the_surveys(case: Hunt) -> bool:
    """As after a start from the last of them: they are kept, and there is nothing to fit."""
    years = [year for year, _ratio in with_own_surveys(case).observations]
    return bool(years) and min(years) < max(years) <= case.parameters.start_year


_TABLE, _FIT = FIELD_DATA.panels()
PANELS = [_TABLE, replace(_FIT, when=lambda case: not _starts_after_the_surveys(case))]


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
    steady = FIELD_DATA.fitted(constant, "effort")
    fitted = constant.changed({"effort": steady.value})
    low_start = constant.changed({"effort": 0.031})
    rising = FIELD_DATA.fitted(low_start, "effort_growth")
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
        found = FIELD_DATA.fitted(p, "effort" if p.effort else "year_round_females")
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
