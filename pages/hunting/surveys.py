"""Fitting to surveys of the sex ratio, and how sure the conclusion is."""

from dataclasses import replace

from components.blocks import Block, Note, Table
from components.field_data import FieldData
from components.wording import said
from model.fitting import Fit, fit
from model.hunting.dynamics import best_fit, predict
from model.hunting.parameters import Hunting
from model.language import N_, _, number
from model.observations import SEX_RATIOS
from pages.hunting.display import Hunt
from pages.hunting.limits import can_bear, limit_of, long_run_trend
from pages.hunting.low_point import NO_FEMALES, has_females, low_point
from pages.hunting.utila import AT_THE_CENSUS, is_the_iguana, parameters_of, with_own_surveys


def _best_fit(p: Hunting, name: str) -> Fit:
    """A fitted cut acts on all hunting, as the page's slider does."""
    if name != "enforcement_cut":
        return best_fit(p, name)
    return fit(lambda trial, years: predict(trial.cut_by(trial.enforcement_cut), years), p, name)


FIELD_DATA = FieldData(
    predict,
    _best_fit,
    SEX_RATIOS,
    (N_("Year"), N_("Females per male")),
    N_("Surveys of the sex ratio. Edit the table, or bring your own from a spreadsheet."),
    for_fitting=with_own_surveys,
    parameters_of=parameters_of,
)


def _starts_after_the_surveys(case: Hunt) -> bool:
    """As after a start from the last of them: they are kept, and there is nothing to fit."""
    years = [year for year, _ratio in with_own_surveys(parameters_of(case)).observations]
    return bool(years) and min(years) < max(years) <= case.parameters.start_year


_TABLE, _FIT = FIELD_DATA.panels()
PANELS = [_TABLE, replace(_FIT, when=lambda case: not _starts_after_the_surveys(case))]


def _reading(name: str, p: Hunting, squared_error: float | None = None) -> list[str]:
    failure = _("Dies out") if long_run_trend(p) < 0 else _("Stops breeding")
    fate = _("Lasts") if can_bear(p) else failure
    return [name, *map(str, limit_of(p).figures(3)), number(squared_error, 2), fate]


def _readings_of_the_iguana(p: Hunting) -> list[list[str]]:
    # The surveys are older than the count, and so are fitted from the paper's start.
    start = {name: Hunting.model_fields[name].default for name in AT_THE_CENSUS}
    constant = p.changed({"enforcement_year": None, "effort_growth": 0})
    constant = constant.changed(start) if p.starts_at_census else constant
    steady = FIELD_DATA.fitted(constant, "effort")
    fitted = constant.changed({"effort": steady.value})
    low_start = constant.changed({"effort": 0.031})
    rising = FIELD_DATA.fitted(low_start, "effort_growth")
    return [
        _reading(_("As set"), p),
        _reading(_("Constant, fitted to the surveys"), fitted, steady.squared_error),
        _reading(
            _("The same, with the higher death rate of 0.078"),
            fitted.changed({"death_rate": 0.078}),
        ),
        _reading(
            _("Rising from 3.1%, fitted to the surveys"),
            low_start.changed({"effort_growth": rising.value}),
            rising.squared_error,
        ),
    ]


def _readings_of_another_population(p: Hunting) -> list[list[str]]:
    def scaled(births: float, deaths: float) -> Hunting:
        rates = {"birth_rate": births * p.birth_rate, "death_rate": deaths * p.death_rate}
        return p.model_copy(update=rates)

    rows = [
        _reading(_("As set"), p),
        _reading(_("A quarter fewer births, and a quarter more deaths"), scaled(0.75, 1.25)),
        _reading(_("A quarter more births, and a quarter fewer deaths"), scaled(1.25, 0.75)),
    ]
    years = [year for year, _ratio in with_own_surveys(p).observations]
    if years and min(years) >= p.start_year < max(years):
        found = FIELD_DATA.fitted(p, "effort" if p.effort else "year_round_females")
        fitted = p.changed({found.parameter: found.value})
        rows.append(_reading(_("Fitted to the surveys"), fitted, found.squared_error))
    return rows


def fragility(case: Hunt) -> list[Block]:
    """The outcome under other fair readings of the surveys, or of the rates."""
    p = parameters_of(case)
    if not has_females(p):
        return [said(NO_FEMALES)]
    if long_run_trend(p) >= 0 and low_point(p).gone_by is not None:
        return [_("The rates in the long run do not matter: the last female is lost before then.")]
    iguana = is_the_iguana(p)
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
