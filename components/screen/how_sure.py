"""The tab "How sure?", which every page has: what the ranges do to the answer."""

from dataclasses import replace
from functools import partial

import numpy as np

from components import colours
from components.blocks import Block, Note, Table
from components.charts import axis, band, bars, category_axis, chart, line, year_axis
from components.page import AnyCase, Button, Case, Panel, Tab
from components.populations import count_axis
from components.screen.inventory import ranged_parts
from components.uncertainty import firmness, has_doubt, in_ten, interval_text, uncertainty_of
from model.language import N_, _, number, percent, sentences
from model.parameters import Change
from model.uncertainty import WORTH_MEASURING

_ABOUT_AS_OFTEN = 0.1
_MOST_BARS = 12


def range_rows(case: AnyCase) -> dict[str, list[str]]:
    """By path: the input's name as the page has it, and its low, set and high value."""
    parts = ranged_parts(case)
    return {
        path: [part.label, *(replace(part, value=x).text for x in (low, part.value, high))]
        for path, low, high in case.parameters.ranges
        for part in [parts[path]]
    }


def ranges_table(case: AnyCase) -> Table:
    headings = [_("Input"), _("Low"), _("As set"), _("High")]
    title = _("There is a 90% chance that the true value lies between the low and the high one")
    return Table(headings, list(range_rows(case).values()), title)


def _ranges(case: AnyCase) -> list[Block]:
    labels = case.view.uncertainty
    if not has_doubt(case):
        exact = _("No input has a range, so the answer takes them all as exact.")
        return [_(labels.caveats.without_ranges) or exact]
    method = _(
        "Each range is taken to be independent of the others, and every other input as exact. "
        "Doubt about the model itself is not included."
    )
    if labels.caveats.with_ranges:
        independent = _("Each range is taken to be independent of the others.")
        method = sentences(independent, _(labels.caveats.with_ranges))
    return [ranges_table(case), method]


def _futures(case: AnyCase) -> list[Block]:
    doubt, labels = uncertainty_of(case), case.view.uncertainty
    if len(doubt.time) < 2:
        return [_("These values give no futures to compare.")]
    low, middle, high = doubt.futures
    who, time = labels.follows(case), doubt.time + labels.first_year(case)
    traces = [
        line(time, middle, _("Middle future"), colours.TOTAL, width=3),
        *band(time, low, high, _("Span across the ranges"), colours.TOTAL, width=0),
    ]
    summary = _(
        "The model was run {count} times, with inputs from across the ranges. The band holds 90% "
        "of those futures.",
        count=number(doubt.draws, 9),
    )
    x = year_axis(_("Years from now") if time[0] == 0 else None)
    scale = "log" if np.nanmax(high) > 20 * np.nanmax(middle) > 0 else "auto"
    spread = chart(who, summary, traces, x, count_axis(who, traces, scale))
    interval = _(
        "{figure}: very likely {interval}, and {mean} on average across the ranges.",
        mean=labels.spell(doubt.mean or 0, 3),
        figure=labels.label(case),
        interval=interval_text(case, doubt),
    )
    firm = firmness(doubt, decisive=not labels.caveats.bad_anyway(case))
    lead = sentences(interval if doubt.interval else "", firm, _(labels.caveats.with_ranges))
    return [lead, *map(Note, doubt.warnings), spread]


def worth_measuring(case: AnyCase) -> str:
    """The input to measure next, or why there is none."""
    doubt, figure = uncertainty_of(case), case.view.uncertainty.label(case)
    if not doubt.width:
        return _(
            "No range changes “{figure}”, so measuring them better would not either.", figure=figure
        )
    if (path := doubt.chief_source) is None:
        return _(
            "No input stands out to be measured next: none explains much of the doubt by itself."
        )
    facts = {"input": range_rows(case)[path][0], "share": percent(round(doubt.importance[path], 2))}
    if len(doubt.importance) > 1:
        return _("Measure “{input}” next: it accounts for {share} of the doubt.", **facts)
    return _(
        "Only “{input}” has a range, so the inputs cannot be ranked. To learn what to measure "
        "next, give the other uncertain ones a range too.",
        **facts,
    )


def what_to_measure(case: AnyCase) -> str:
    """`worth_measuring`, and what knowing that input would leave. It runs the ranges again."""
    doubt, first = uncertainty_of(case), worth_measuring(case)
    if (path := doubt.chief_source) is None:
        return first
    rest = [row for row in case.parameters.ranges if row[0] != path]
    known: AnyCase = Case(case.view, case.parameters.changed({"ranges": rest}), case.display)
    after = uncertainty_of(known)
    if len(doubt.importance) > 1 and after.width >= 0.95 * doubt.width:
        second = sorted(doubt.importance, key=doubt.importance.__getitem__)[-2]
        wording = _("That alone would hardly narrow the interval, so measure “{other}” as well.")
        return sentences(first, wording.format(other=range_rows(case)[second][0]))
    narrowing = _(
        "If “{input}” proved to be as set, “{figure}” would be {after}, against {before} now.",
        input=range_rows(case)[path][0],
        figure=case.view.uncertainty.label(case),
        before=interval_text(case, doubt),
        after=interval_text(case, after),
    )
    return sentences(first, narrowing)


def _what_sways(case: AnyCase) -> str:
    """An input that decides the conclusion but not the main result, as hunting does its limit."""
    doubt = uncertainty_of(case)
    path, share = max(doubt.sway.items(), key=lambda item: item[1])
    if min(share, 1 - doubt.agreement) < WORTH_MEASURING or not doubt.conclusion:
        return ""
    if doubt.importance[path] >= WORTH_MEASURING:
        return ""
    return _(
        "“{input}” hardly changes that figure, but it does most to decide whether {conclusion}, "
        "so it is worth measuring too.",
        input=range_rows(case)[path][0],
        conclusion=_(doubt.conclusion),
    )


def _sources(case: AnyCase) -> list[Block]:
    doubt, rows = uncertainty_of(case), range_rows(case)
    advice = sentences(
        what_to_measure(case), _what_sways(case), case.view.uncertainty.caveats.uncounted(case)
    )
    ranked = sorted(doubt.importance.items(), key=lambda item: item[1])[-_MOST_BARS:]
    if not ranked[-1][1]:
        return [advice]
    name = _("Share of the doubt")
    only = _("This is only the doubt that comes from the ranges.")
    other_doubt = only if case.view.uncertainty.caveats.with_ranges else ""
    trace = bars(
        [rows[path][0] for path, _s in ranked], [s for _p, s in ranked], name, colours.ACCENT
    )
    summary = _(
        "What each input explains by itself. Any remainder comes from inputs acting together, or "
        "from chance."
    )
    title, height = _("Where the doubt comes from"), 120 + 36 * len(ranked)
    x = axis(name, share=True, range=[0, 1])
    return [
        sentences(advice, other_doubt),
        chart(title, summary, [trace], x, category_axis(), height=height),
    ]


def _actions(case: AnyCase) -> list[Block]:
    doubt, name_of = uncertainty_of(case), case.view.uncertainty.actions.name
    if not (name_of and doubt.best_action):
        return [
            _("Within the ranges, no one action clearly beats both the others and doing nothing.")
        ]
    (best, share), *others = doubt.best_action.items()
    lead = _(
        "The chance that “{action}” does most is {often}.",
        action=name_of(case, best),
        often=in_ten(share),
    )
    if others and share - others[0][1] < _ABOUT_AS_OFTEN:
        lead = _(
            "The ranges leave it open: “{action}” and “{other}” each do most about as often.",
            action=name_of(case, best),
            other=name_of(case, others[0][0]),
        )
    rows = [[name_of(case, name), percent(own)] for name, own in doubt.best_action.items()]
    if (undecided := 1 - sum(doubt.best_action.values())) > 1e-9:
        rows.append([_("No clear winner"), percent(undecided)])
    return [lead, Table([_("Action"), _("Chance that it is best")], rows)]


def _compares_actions(case: AnyCase) -> bool:
    return has_doubt(case) and case.view.uncertainty.actions.are_compared(case)


_with_ranges = partial(Panel, when=has_doubt, in_report=True)
_SAME_INPUTS = N_(
    "Every action is tried on the same inputs, so their order can be firm where the outcome is not."
)
_HOW_TO = N_(
    "Few rates are known exactly. Press ± beside any number to give it a low and a high value."
)
_REMOVE = Button(N_("Remove every range"), lambda _case: Change({"ranges": []}), when=has_doubt)
_BEST = N_("Which action is best, and how often")
_PANELS = [
    _with_ranges("doubt-futures", N_("The spread of futures"), _futures),
    _with_ranges("doubt-sources", N_("What to measure next"), _sources),
    _with_ranges("doubt-actions", _BEST, _actions, _SAME_INPUTS, when=_compares_actions),
    Panel(
        "doubt-ranges",
        N_("The ranges"),
        _ranges,
        _HOW_TO,
        actions=[_REMOVE],
        in_report=has_doubt,
        when=lambda case: not case.view.overview,
    ),
]
TAB = Tab("sure", N_("How sure?"), _PANELS)
