"""The hunting page's tabs: the sex ratio, the effort, and how much enforcement is enough."""

import numpy as np

from components import colours
from components.blocks import Block, Note, Table
from components.cache import cached
from components.charts import axis, chart, level, line, points, span, upright, year_axis
from components.field_data import FieldData
from components.maps import cell_range, heatmap, you_are_here
from components.page import Action, Panel, Tab
from components.populations import calendar
from model.hunting import enforcement_map, thresholds
from model.hunting.dynamics import best_fit, predict
from model.hunting.parameters import Hunting
from model.language import N_, _, number, percent
from model.observations import SEX_RATIOS
from model.parameters import Change
from model.projection import LAST_YEAR
from model.refusal import InputError
from pages.hunting.answer import Hunt

FIELD_DATA = FieldData(
    predict,
    best_fit,
    SEX_RATIOS,
    (N_("Year"), N_("Females per male")),
    N_("Surveys of the sex ratio. Edit the table, or bring your own from a spreadsheet."),
)


def sex_ratio(case: Hunt) -> list[Block]:
    time, settled = case.series["time"], case.results.settled_sex_ratio
    traces = [line(time, case.series["sex_ratio"], _("Model"), colours.FEMALES)]
    if surveys := case.parameters.observations:
        traces.append(
            points([row[0] for row in surveys], [row[1] for row in surveys], _("Surveys"))
        )
    if settled is None:
        summary = _("In the long run males vanish relative to females.")
    elif settled:
        summary = _(
            "In the long run it settles at {ratio} females per male.", ratio=number(settled, 2)
        )
    else:
        summary = _("In the long run females vanish relative to males.")
    return [chart(_("Females per male"), summary, traces, year_axis(), axis(_("Females per male")))]


def effort(case: Hunt) -> list[Block]:
    results, efforts = case.results, case.series["effort"]
    limits = {
        _("Above this it dies out"): results.bearable_effort,
        _("Above this females vanish first"): results.ratio_collapse_effort,
    }
    shown = [(value, label) for label, value in limits.items() if value and 0 < value < 1]
    marks = [level(value, label, below=not i) for i, (value, label) in enumerate(shown)]
    top = 1.15 * max(efforts.max(), 0.01, *(value for value, _label in shown))
    summary = _(
        "Hunting goes from {first} to {last} a year.",
        first=percent(efforts[0]),
        last=percent(efforts[-1]),
    )
    trace = line(case.series["time"], efforts, _("Hunting"), colours.BAD)
    y = axis(_("Nesting females hunted"), share=True, range=[0, top])
    return [chart(_("Hunting against its limits"), summary, [trace], year_axis(), y, marks)]


def regimes(case: Hunt) -> list[Block]:
    p, results = case.parameters, case.results
    bearable, vanishing = results.bearable_effort or 0, results.ratio_collapse_effort
    end = min(1.0, max(0.05, 1.5 * (vanishing or 0), 2 * bearable))
    efforts = np.linspace(0, end, 61).tolist()
    traces = []
    for delay, dash in ((0, "solid"), (p.delay or 3, "dash")):
        lagged = p.changed({"delay": delay})
        name = _("Maturing in {years} years", years=number(delay)) if delay else _("Without delay")
        rates = np.expm1([thresholds.growth_rate(lagged, each) for each in efforts])
        traces.append(line(efforts, rates, name, colours.INK, dash))
    turn = end if vanishing is None else float(np.clip(vanishing, bearable, end))
    stretches = (
        (0, bearable, _("Grows"), colours.GOOD),
        (bearable, turn, _("Declines"), colours.CLOSE),
        (turn, end, _("Females vanish first"), colours.BAD),
    )
    shown = [stretch for stretch in stretches if stretch[1] > stretch[0]]
    marks = [span(start, stop, "", colour) for start, stop, _name, colour in shown]
    key = [(name, colours.paler(colour, 0.7)) for _start, _stop, name, colour in shown]
    if results.final_effort <= end:
        marks.append(upright(results.final_effort, _("Your setting"), height=0.1))
    summary = _(
        "It grows up to an effort of {bearable}. A delay slows both growth and decline, but does "
        "not move that limit.",
        bearable=percent(bearable),
    )
    x = axis(_("Nesting females hunted"), share=True)
    y = axis(_("Long-run growth a year"), share=True)
    return [chart(_("Growth against constant hunting"), summary, traces, x, y, marks, key=key)]


def _enforced_from(p: Hunting) -> float:
    return p.start_year if p.enforcement_year is None else p.enforcement_year


def enforcement(case: Hunt) -> list[Block]:
    p, cut = case.parameters, case.results.smallest_cut
    year = calendar(_enforced_from(p))
    found = cached(enforcement_map, p.changed({"enforcement_cut": 0, "enforcement_year": None}))
    if cut is None:
        advice = _("No cut in the hunting of nesting females can stop this decline.")
    elif cut:
        advice = _(
            "Starting in {year}, a cut of {cut} is the least that stops the decline.",
            year=year,
            cut=percent(cut, 3),
        )
    else:
        advice = _("Holding hunting at its level of {year} is enough; no cut is needed.", year=year)
    powers = np.log10(found.values.clip(1e-9, 1e9))
    reach = float(np.clip(np.abs(powers).max(), 0.31, 2))
    left = heatmap(
        found.x, found.y, powers, _("Females left"), colours.BALANCE, zmin=-reach, zmax=reach
    )
    ticks = [0.01, 0.1, 1, 10, 100] if reach > 1 else [0.1, 0.5, 1, 2, 10]
    left["colorbar"] |= {"tickvals": np.log10(ticks), "ticktext": [f"× {number(x)}" for x in ticks]}
    left |= {
        "meta": {"log": True},
        "customdata": found.values,
        "hovertemplate": "%{x}; %{y}: × %{customdata:,.3~r}<extra></extra>",
    }
    traces = [left]
    if cut is not None:
        years = np.linspace(found.x[0], found.x[-1], 41).tolist()
        starts = (p.changed({"enforcement_year": min(each, LAST_YEAR)}) for each in years)
        cuts = [thresholds.smallest_cut(start) or 0 for start in starts]
        name = _("Least cut that stops the decline")
        traces.append(line(years, cuts, name, colours.INK, "dash", 2, hoverinfo="skip"))
    if p.enforcement_year is not None and found.x[0] <= p.enforcement_year <= found.x[-1]:
        traces.append(you_are_here(p.enforcement_year, p.enforcement_cut))
    summary = _(
        "Females in {year}, as a share of those at the start. With all hunting stopped at once, "
        "{now}; stopped only in {later}, {then}.",
        year=calendar(found.x[-1]),
        now=percent(found.values[-1, 0]),
        later=calendar(found.x[len(found.x) // 2]),
        then=percent(found.values[-1, len(found.x) // 2]),
    )
    x = year_axis(_("Enforcement starts in"), range=cell_range(found.x))
    y = axis(_("Cut in hunting"), share=True, range=cell_range(found.y), zeroline=False)
    hint = _("Click to try a point.")
    return [advice, chart(_("The cost of waiting"), summary, traces, x, y, hint=hint)]


def _use_smallest_cut(case: Hunt) -> Change:
    if case.results.smallest_cut is None:
        raise InputError(_("No cut in the hunting of nesting females can stop this decline."))
    cut = np.ceil(case.results.smallest_cut * 1000) / 1000
    return Change({"enforcement_year": _enforced_from(case.parameters), "enforcement_cut": cut})


def fragility(case: Hunt) -> list[Block]:
    p = case.parameters.changed({"enforcement_year": None, "effort_growth": 0})
    bearable, first = thresholds.bearable_effort(p), 0.031
    steady = FIELD_DATA.fitted(p, "effort")
    rising = FIELD_DATA.fitted(p.changed({"effort": first}), "effort_growth")
    deadlier = thresholds.bearable_effort(p.changed({"death_rate": 0.078}))

    def row(reading: str, hunted: float, limit: float | None, error: float | None) -> list[str]:
        fate = _("Lasts") if limit is not None and hunted <= limit else _("Dies out")
        return [reading, percent(hunted, 3), percent(limit, 3), number(error, 2), fate]

    rows = [
        row(_("Constant, as set"), p.effort, bearable, None),
        row(_("Constant, fitted to the surveys"), steady.value, bearable, steady.squared_error),
        row(
            _("The same, with the stage matrix's death rate (0.078)"), steady.value, deadlier, None
        ),
        row(
            _("Rising from 3.1%, fitted to the surveys"),
            1 if rising.value else first,
            bearable,
            rising.squared_error,
        ),
    ]
    headings = [
        _("Hunting"),
        _("In the long run"),
        _("Hunting it can bear"),
        _("Squared error"),
        _("Outcome"),
    ]
    agreed = len({line[-1] for line in rows}) == 1
    fragile = Note(
        _(
            "The conclusion for constant hunting is fragile: reasonable readings of the same "
            "surveys disagree."
        )
    )
    return [_("All of these readings agree.") if agreed else fragile, Table(headings, rows)]


TABS = [
    Tab(
        "ratio",
        N_("Sex ratio and effort"),
        [
            Panel("ratio", N_("Are females disappearing?"), sex_ratio, in_report=True),
            Panel("effort", N_("How hard is it hunted?"), effort),
            Panel("fragility", N_("How sure is this?"), fragility, wide=True, in_report=True),
        ],
    ),
    Tab(
        "enough",
        N_("What is enough"),
        [
            Panel(
                "enforcement",
                N_("How much enforcement, and when?"),
                enforcement,
                actions=[Action(N_("Try the least cut"), _use_smallest_cut)],
                on_click=lambda _case, year, cut: Change(
                    {"enforcement_year": round(year, 2), "enforcement_cut": round(cut, 4)}
                ),
                in_report=True,
            ),
            Panel("regimes", N_("Three regimes"), regimes),
        ],
    ),
    Tab(
        "data",
        N_("Field data"),
        [
            *FIELD_DATA.panels(),
            Panel("fitted-ratio", N_("Model and surveys"), sex_ratio, wide=True),
        ],
    ),
]
