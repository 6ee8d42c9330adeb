"""The panels that compare the risk page's actions: alone, and as parts of the whole plan."""

from components import colours
from components.blocks import Block, Chart, Table
from components.cache import cached
from components.charts import axis, bars, category_axis, chart, line, years_ahead_axis
from components.populations import animals
from model.language import _, number, percent, sentences
from model.risk import each_dropped, explore, survey
from model.risk.census import Futures
from model.risk.parameters import Risk
from model.risk.ranking import TOGETHER
from model.risk.start import has_head_count
from pages.risk.advice import Outlook, action_name, adults, advice, single_actions


def _nothing_to_rank(case: Outlook) -> list[Block]:
    if not case.parameters.actions:
        return [_("No action is switched on. Choose some among the controls to rank them.")]
    if not has_head_count(case.parameters):
        return [_("Enter the number of mature animals at the start to rank the actions.")]
    return []


def _lowest(case: Outlook) -> str:
    return _("Lowest number of {who}, on average", who=adults(case.parameters))


def ranking(case: Outlook) -> list[Block]:
    if instead := _nothing_to_rank(case):
        return instead
    effects, without = case.results.actions or [], case.results.futures[()]
    names = [_("No action"), *(action_name(e.action) for e in effects)]
    lowest = [without.expected_minimum[-1], *(e.expected_minimum for e in effects)]
    shades = [colours.MUTED if e.action == TOGETHER else colours.TOTAL for e in effects]
    picture = chart(
        _("The actions ranked"),
        _(
            "Each action alone, on the same random years. A bar is the lowest number that a future "
            "reaches, on average. Where bars are alike, the number at the end decides."
        ),
        [bars(names, lowest, _lowest(case), [colours.BAD, *shades], showlegend=False)],
        axis(_("Lowest number, on average")),
        category_axis(autorange="reversed"),
        height=90 + 38 * len(names),
    )
    headings = [_("Action"), _lowest(case), _("Typical number at the end"), _("Risk")]
    ends = [without.median_mature[-1], *(e.mature for e in effects)]
    risks = [without.risk[-1], *(e.risk for e in effects)]
    rows = [
        [name, animals(low), animals(end), percent(risk)]
        for name, low, end, risk in zip(names, lowest, ends, risks, strict=True)
    ]
    if any(e.cost for e in effects):
        headings.append(_("Cost"))
        for row, cost in zip(rows, [None, *(e.cost for e in effects)], strict=True):
            row.append(number(cost))
    return [sentences(*advice(case), _best_value(case)), picture, Table(headings, rows)]


def _best_value(case: Outlook) -> str:
    baseline = case.results.futures[()].expected_minimum[-1]
    priced = [effect for effect in single_actions(case) if effect.cost]
    value = {
        e.action: (e.expected_minimum - baseline) / e.cost for e in priced if e.cost and e.helps
    }
    if len(priced) < 2 or max(value.values(), default=0) <= 0:
        return ""
    best = action_name(max(value, key=value.__getitem__))
    return _("For its cost, “{action}” raises the lowest number most.", action=best)


def _each_dropped(p: Risk) -> dict[str, Futures]:
    return each_dropped(p, explore(p, cached(survey, p)))


def _typical_numbers(case: Outlook, title: str, summary: str, plans: dict[str, Futures]) -> Chart:
    """The first plan is the one that the others are set against."""
    time, who = case.series["time"], adults(case.parameters)
    styles = [(colours.INK, "solid"), *zip(colours.SERIES, colours.DASHES[1:] * 2, strict=True)]
    traces = [
        line(time, futures.median_mature, name, colour, dash)
        for (name, futures), (colour, dash) in zip(plans.items(), styles, strict=False)
    ]
    y = axis(_("Typical number of {who}", who=who))
    return chart(title, summary, traces, years_ahead_axis(), y)


def over_time(case: Outlook) -> list[Block]:
    if instead := _nothing_to_rank(case):
        return instead
    p, futures = case.parameters, case.results.futures
    order = [effect.action for effect in single_actions(case)]
    alone = {_("No action"): futures[()]} | {action_name(name): futures[name,] for name in order}
    dropped = cached(_each_dropped, p)
    rest = {action_name(TOGETHER): futures[tuple(p.actions)]} | {
        _("Without “{action}”", action=action_name(name)): dropped[name] for name in order
    }
    rows = [
        [name, animals(f.expected_minimum[-1]), animals(f.median_mature[-1]), percent(f.risk[-1])]
        for name, f in rest.items()
    ]
    return [
        _typical_numbers(
            case, _("Each action alone"), _("Where lines cross, the order changes."), alone
        ),
        _typical_numbers(
            case,
            _("The whole plan, and the plan without each action"),
            _("The further a line lies below the whole plan, the more the plan needs that action."),
            rest,
        ),
        Table([_("Plan"), _lowest(case), _("Typical number at the end"), _("Risk")], rows),
    ]
