"""What the two views with sexes share: the main chart, and the panels on nests and warming."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from components import colours
from components.blocks import Block, Chart
from components.charts import axis, chart, level, line, points, upright, years_ahead_axis
from components.equilibria import balances
from components.page import AnyCase, Control, Panel, Tab
from components.populations import count_axis
from components.wording import said
from model import nests
from model.language import N_, _, number, percent
from model.parameters import Change
from model.stability import Equilibrium
from pages.tsd.finding import all_females, lethal_warming, settled_at, why_it_dies_out

STYLES = (
    (N_("Females, cool marsh"), colours.FEMALES, "dash"),
    (N_("Females, mild marsh"), colours.FEMALES, "dot"),
    (N_("Males, mild marsh"), colours.MALES, "dot"),
    (N_("Males, warm levee"), colours.MALES, "dashdot"),
    (N_("Males, cool marsh"), colours.MALES, "solid"),
)


def nest_controls(_case: AnyCase) -> list[Control]:
    labels = (
        _("Nest sites in the cool marsh"),
        _("Nest sites in the mild marsh"),
        _("Nest sites on the warm levee"),
    )
    return [Control(f"nests.{i}", label) for i, label in enumerate(labels)]


def groups_chart(case: AnyCase) -> Chart:
    series, time = case.series, case.series["time"]
    total = line(time, series["total"], _("Total"), colours.TOTAL, width=1.5)
    females = line(time, all_females(case), _("All females"), colours.FEMALES, width=3.5)
    traces = [females, total]
    for group, (name, colour, dash) in zip(nests.GROUPS, STYLES, strict=True):
        if series[group].any():
            traces.append(line(time, series[group], _(name), colour, dash, 2))
    summary = _(
        "Each group is named for where it hatched. Cool nests give daughters, and warm ones sons. "
        "A lack of males never limits breeding in this model."
    )
    x, y = years_ahead_axis(), count_axis(_("Animals"), traces, case.display.scale)
    return chart(_("Females and males over time"), summary, traces, x, y, headline=[females])


def male_share(case: AnyCase) -> list[Block]:
    share = case.series["male_share"]
    if np.isnan(share).all():
        return [_("There are no animals.")]
    trace = line(case.series["time"], share, _("Male share"), colours.MALES)
    first, last = percent(share[0]), percent(share[-1])
    if np.isnan(share[-1]):
        wording = _(
            "Males are {first} of all animals at the start. At the end no animals are left."
        )
    elif first == last:
        wording = _("Males are {share} of all animals, both at the start and at the end.")
    else:
        wording = _("Males are {first} of all animals at the start, and {last} at the end.")
    summary, even = wording.format(first=first, last=last, share=first), level(0.5, _("Even"))
    x, y = years_ahead_axis(), axis(_("Male share"), share=True, range=[0, 1.02])
    return [chart(_("Male share over time"), summary, [trace], x, y, [even])]


def share_functions(case: AnyCase) -> list[Block]:
    sites = case.parameters.nests
    females = np.linspace(0, 3 * sum(sites), 151)
    grounds = (
        (_("Cool marsh"), colours.FEMALES),
        (_("Mild marsh"), colours.MIXED),
        (_("Warm levee"), colours.MALES),
    )
    charts: list[Block] = []
    for ground, (title, colour) in enumerate(grounds):
        traces, ends = [], []
        for (form, name), dash in zip(nests.FORMS.items(), colours.DASHES, strict=False):
            p = case.parameters.changed({"form": form})
            laid = nests.clutches(p, females, 0 * females)[ground]
            traces.append(line(females, laid, _(name), colour, dash))
            ends.append(f"{_(name)}: {number(laid[-1])}")
        summary = _("Clutches laid with the most females shown. {values}.", values="; ".join(ends))
        x, y = axis(_("Breeding females")), axis(_("Clutches"))
        charts.append(chart(title, summary, traces, x, y, height=240))
    return charts


def _who_is_present(rest: Equilibrium) -> str:
    if rest.state[0]:
        return _("All groups")
    return _("No females from the cool marsh") if rest.state.any() else _("Extinction")


def equilibria(found: Sequence[Equilibrium]) -> list[Block]:
    named = [(_who_is_present(rest), rest) for rest in found]
    return balances(named, [_(style[0]) for style in STYLES], per_step=False)


def _against_warming(case: AnyCase, *, females: bool) -> list[Block]:
    """The females, or else the male share, in the long run."""
    p, critical = case.parameters, case.results.critical_warming
    if (lethal := lethal_warming(case)) is None:
        return [said(why_it_dies_out(case))]
    degrees = np.union1d(np.linspace(0, 4, 41), [critical * 0.9999, critical, min(p.warming, 4)])
    states = np.transpose([settled_at(case, each) for each in degrees.tolist()])
    if females:
        name, values = _("Females in the long run"), states[:2].sum(axis=0)
    else:
        name, values = _("Male share in the long run"), nests.male_share(states)
    traces = [line(degrees, values, name, colours.FEMALES if females else colours.MALES)]
    if p.warming <= 4 and (females or case.results.long_run_females):
        here = np.interp(p.warming, degrees, values)
        traces.append(points([p.warming], [here], _("Your setting"), size=13))
    wording = _("The population dies out beyond {critical} °C of warming.")
    summary, hint = wording.format(critical=number(lethal)), _("Click the line to try a point.")
    x = axis(_("Warming of nests (°C)"), range=[0, 4])
    marks = [upright(lethal, _("Dies out"), height=0.6, left=lethal > 3)]
    return [chart(name, summary, traces, x, axis(name, share=not females), marks, hint=hint)]


def _warming_panel(name: str, title: str, *, females: bool) -> Panel:
    def warm(_case: AnyCase, degrees: float, _y: float) -> Change:
        return Change({"warming": round(degrees, 3)})

    build = partial(_against_warming, females=females)
    return Panel(name, title, build, on_click=warm, in_report=females)


_WARMING = [
    _warming_panel("warming", N_("How much warming can it bear?"), females=True),
    _warming_panel(
        "warming-share", N_("How does warming change the share of males?"), females=False
    ),
]
ENOUGH = Tab("enough", N_("What is enough"), _WARMING)
MALE_SHARE = Panel("male-share", N_("How many are male?"), male_share, in_report=True)
SHARES = Panel(
    "shares",
    N_("How do the nest sites fill?"),
    share_functions,
    N_(
        "Females compete for nest sites, so clutches level off as females increase "
        "(density dependence). The paper has three formulas for this; the first two "
        "agree on the cool marsh."
    ),
)
