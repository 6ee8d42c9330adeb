"""The hunting page's tabs: the sex ratio, the effort, and how much enforcement is enough."""

import numpy as np

from components import colours
from components.blocks import Block
from components.charts import axis, chart, level, line, points, span, upright, year_axis
from components.page import Panel, Tab
from components.wording import said
from model.catalogue import Array
from model.hunting.dynamics import enforced_after
from model.hunting.limits import limit_of, long_run_trend, trend_under
from model.hunting.low_point import has_females
from model.language import N_, _, number, percent, sentences, years_text
from pages.hunting.enforcement import ENFORCEMENT
from pages.hunting.from_today import LATEST_COUNT
from pages.hunting.limits import NO_FEMALES, figures, low_point, quarry
from pages.hunting.population import Hunt, iguanas_start
from pages.hunting.surveys import FIELD_DATA, FRAGILITY, PANELS


def _fate_of_the_ratio(case: Hunt) -> str:
    p, settled = case.parameters, case.results.settled_sex_ratio
    if not has_females(p):
        return said(NO_FEMALES)
    if settled is None:
        return _("In the long run almost all the adults are females.")
    if not settled:
        return _("In the long run almost all the adults are males.")
    ratio = number(settled, 2)
    if long_run_trend(p) < 0:
        return _("As the population dies out, it nears {ratio} females per male.", ratio=ratio)
    if low_point(p).gone_by is not None:
        return _("The last female is lost, and from then on the ratio means nothing.")
    return _("In the long run there are {ratio} females per male.", ratio=ratio)


def sex_ratio(case: Hunt) -> list[Block]:
    summary = _fate_of_the_ratio(case)
    traces = [line(case.series["time"], case.series["sex_ratio"], _("Model"), colours.FEMALES)]
    if surveys := [each for each in FIELD_DATA.of(case) if each.females_per_male is not None]:
        ratios = [each.females_per_male or 0 for each in surveys]
        traces.append(points([each.year for each in surveys], ratios, _("Surveys")))
    elif case.inherits("observations") and not iguanas_start(case):
        summary = sentences(summary, _("Add your own surveys under “Field data”."))
    return [chart(_("Females per male"), summary, traces, year_axis(), axis(_("Females per male")))]


def _course(name: str, shares: Array) -> str:
    first, last = percent(shares[0]), percent(shares[-1])
    peak = percent(shares.max())
    if peak not in (first, last):
        return _(
            "{name}: {first} a year at first, rising to {peak}, and {last} at the end.",
            name=name,
            first=first,
            peak=peak,
            last=last,
        )
    if first == last:
        return _("{name}: {share} a year throughout.", name=name, share=first)
    return _(
        "{name}: {first} a year at first, and {last} at the end.", name=name, first=first, last=last
    )


def effort(case: Hunt) -> list[Block]:
    """Each kind of hunting that is on, over time, against the limit that the verdict gives."""
    p, time, limit = case.parameters, case.series["time"], limit_of(case.parameters)
    if not p.hunted:
        return [_("Nothing is hunted.")]
    enforced = (time - p.start_year >= enforced_after(p))[:, None]
    males, females = np.where(enforced, p.year_round(), p.year_round(enforced=False)).T
    kinds = (
        (p.effort, _("Breeding females hunted"), case.series["effort"], colours.BAD, "solid"),
        (p.year_round_females, _("Females hunted all year"), females, colours.FEMALES, "dot"),
        (p.year_round_males, _("Males hunted all year"), males, colours.MALES, "dash"),
    )
    traces = [
        line(time, shares, name, colour, dash) for on, name, shares, colour, dash in kinds if on
    ]
    summary = sentences(*(_course(name, shares) for on, name, shares, *_style in kinds if on))
    limits = {_("Above this it dies out"): limit.bearable}
    if p.hunted_all_year:
        limits = {_("Limit for {who}", who=quarry(limit)): limit.bearable}
    else:
        limits[_("Above this females vanish first")] = case.results.ratio_collapse_effort
    shown = [(value, label) for label, value in limits.items() if value and 0 < value < 1]
    marks = [level(value, label, below=not i) for i, (value, label) in enumerate(shown)]
    most = max(case.series["effort"].max(), males.max(), females.max())
    top = 1.15 * max(most, 0.01, *(value for value, _label in shown))
    y = axis(_("Hunted a year"), share=True, range=[0, top])
    return [chart(_("Hunting, and how much can be borne"), summary, traces, year_axis(), y, marks)]


def regimes(case: Hunt) -> list[Block]:
    """The long-run trend of females at each constant level of the hunting that is judged."""
    p, limit = case.parameters.exact(), limit_of(case.parameters)
    bearable = limit.bearable or 0
    vanishing = case.results.ratio_collapse_effort if limit.at_nests else None
    end = max(0.05, 1.5 * (vanishing or 0), 2 * bearable)
    end = min(1.0, end) if limit.at_nests else max(end, 1.2 * limit.hunted)
    efforts = np.linspace(0, end, 61).tolist()
    traces = []
    for delay, dash in ((0, "solid"), (p.delay or 3, "dash")):
        lagged = p.changed({"delay": delay})
        name = _("Maturing in {time}", time=years_text(delay)) if delay else _("Maturing at once")
        rates = [trend_under(lagged, each, at_nests=limit.at_nests) for each in efforts]
        traces.append(line(efforts, np.expm1(rates), name, colours.INK, dash))
    if limit.bearable is None and trend_under(p, end, at_nests=limit.at_nests) >= 0:
        bearable = end
        summary = _("With males that never die, this model can give no limit for hunting.")
    elif bearable:
        summary = _(
            "The population grows as long as hunters take less than {bearable} a year. Slower "
            "maturing slows both growth and decline, but does not change that limit.",
            bearable=figures(limit)[1],
        )
    else:
        summary = _("It does not grow even if no {who} are hunted.", who=quarry(limit))
    turn = end if vanishing is None else float(np.clip(vanishing, bearable, end))
    stretches = (
        (0, bearable, _("Grows"), colours.GOOD),
        (bearable, turn, _("Declines"), colours.CLOSE),
        (turn, end, _("Females vanish first"), colours.BAD),
    )
    shown = [stretch for stretch in stretches if stretch[1] > stretch[0]]
    marks = [span(start, stop, "", colour) for start, stop, _name, colour in shown]
    key = [(name, colours.paler(colour, 0.7)) for _start, _stop, name, colour in shown]
    if limit.hunted <= end:
        marks.append(upright(limit.hunted, _("Your setting"), height=0.1))
    hunted = _("Breeding females hunted") if limit.at_nests else _("Females hunted all year")
    x, y = axis(hunted, share=True), axis(_("Long-run growth a year"), share=True)
    return [chart(_("Growth at each level of hunting"), summary, traces, x, y, marks, key=key)]


_RATIO = Panel("ratio", N_("Are females disappearing?"), sex_ratio, in_report=True)
_EFFORT = Panel("effort", N_("How hard is it hunted?"), effort)
_REGIMES = Panel("regimes", N_("At what level of hunting does it decline?"), regimes)
TABS = [
    Tab("ratio", N_("Females and hunting"), [LATEST_COUNT, _RATIO, _EFFORT]),
    Tab("enough", N_("What is enough"), [ENFORCEMENT, _REGIMES]),
    Tab("data", N_("Field data"), PANELS),
    Tab("sure", N_("How sure?"), [FRAGILITY]),
]
