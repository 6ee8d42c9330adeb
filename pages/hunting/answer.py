"""The hunting page's key figures and main chart."""

import math
from dataclasses import replace

from components import colours
from components.adult_females import females_chart, saved_figure, since_the_start
from components.blocks import Chart, KeyFigure
from components.charts import line, upright
from components.quantities import Amount, SignedShare, animals, calendar
from components.surveys import evidence_figures, survey_points, surveys_chart
from components.view import UncertaintyLabels
from components.wording import key_figure
from model.adults import midway
from model.hunting.limits import limit_of, long_run_trend
from model.hunting.low_point import has_females, lasting_females
from model.hunting.surveyed import FIELD_MODEL
from model.language import _
from pages.hunting.finding import females_of, is_unbounded, limit_estimate, without_enforcement
from pages.hunting.limits import RoundedDown, low_point, quarry
from pages.hunting.population import Hunt, counts_of_females
from pages.hunting.surveys import FIELD_DATA

UNCERTAINTY = UncertaintyLabels(
    label=lambda _case: _("Hunting it can bear"),
    spell=lambda share, digits: str(RoundedDown(share, digits)),
    follows=lambda _case: _("Adult females"),
)


def key_figures(case: Hunt) -> list[KeyFigure]:
    """Females come first, so that a comparison speaks of them."""
    if off := FIELD_DATA.unexplained(case):
        return evidence_figures(FIELD_DATA, case, off)
    p, series, females = case.parameters, case.series, females_of(case)
    year, trend = calendar(series["time"][-1]), long_run_trend(p)
    label, limit = UNCERTAINTY.label(case), limit_estimate(case)
    of_whom = _("of {who} a year", who=quarry(limit_of(p)))
    lost = not has_females(p) or (trend >= 0 and low_point(p).gone_by is not None)
    ratio = float(series["sex_ratio"][-1])
    males_left = max(series["males_low"][-1], series["males_high"][-1]) >= 1
    per_male = str(Amount(round(ratio, 4), 2)) if males_left and math.isfinite(ratio) else "–"
    last = KeyFigure(_("Females per male"), per_male, _("in {year}", year=year))
    if (without := without_enforcement(case)) is not None:
        last = saved_figure(_("Saved by enforcement"), females.last, without[-1])
        last = replace(last, range=_("if room never runs short")) if is_unbounded(females) else last
    return [
        KeyFigure(
            _("Females at the end"),
            animals(females.last),
            since_the_start(case, females.first),
        ),
        key_figure(label, limit, of_whom) if limit else KeyFigure(label, "–", of_whom),
        KeyFigure(
            _("Long-run trend"),
            "–" if lost else str(SignedShare(math.expm1(trend))),
            _("no females are left") if lost else _("in females, a year"),
        ),
        last,
    ]


def population_chart(case: Hunt) -> Chart:
    if off := FIELD_DATA.unexplained(case):
        return surveys_chart(FIELD_DATA, case, off.what)
    series, time, year = case.series, case.series["time"], case.parameters.enforcement_year
    males, data = midway(series, "males"), FIELD_MODEL.data(case.parameters.surveys)
    beside = [line(time, males, _("Males"), colours.MALES, "dash", 1.5)]
    if any(each.what == "adults" for each in data):
        beside.append(line(time, males + midway(series), _("All adults"), colours.INK, width=1.5))
    without = without_enforcement(case)
    return females_chart(
        case,
        lasting_females(series),
        title=_("Adults over time"),
        who=_("Adults"),
        counts=(_("Females counted in 2017"), counts_of_females(case)),
        marks=[upright(year, _("Enforcement"))] if year and time[0] <= year <= time[-1] else [],
        beside=[*beside, *survey_points(data, "females", "males", "adults")],
        without=None if without is None else (_("Females without enforcement"), without),
    )
