"""The panels that compare the risk page's actions: alone, and as parts of the whole plan."""

from components import colours
from components.blocks import Block, Chart, Note, Table
from components.cache import cached
from components.charts import axis, bars, category_axis, chart, line
from components.money import money
from components.page import Action
from components.quantities import animals
from model.language import N_, _, listed, ngettext, number, percent, sentences
from model.life_history import FIRST_YEAR, LifeHistory
from model.matrix.life_cycle import stage_names
from model.parameters import Change
from model.risk import each_dropped
from model.risk.census import Futures
from model.risk.parameters import ACTIONS, Risk
from model.risk.ranking import TOGETHER, is_better
from model.risk.threats import ceiling_at
from model.risk.usual import A_TENTH, each_survival_protected, has_usual_actions, usual_actions
from pages.risk.advice import (
    Outlook,
    action_name,
    adults,
    advice,
    protection_name,
    risk_label,
    single_actions,
    why_no_risk,
)
from pages.risk.dates import earliest_start, first_year, time_axis
from pages.risk.plan_runs import explored

_NEARLY_FULL = 0.9


def _nothing_to_rank(case: Outlook) -> list[Block]:
    if reason := why_no_risk(case.parameters):
        return [reason]
    if not case.parameters.actions:
        return [
            _("No action is switched on. Try some usual ones, or set yours among the controls.")
        ]
    return []


def _lowest(case: Outlook) -> str:
    return _("Lowest number of {who}, on average", who=adults(case.parameters))


def ranking(case: Outlook) -> list[Block]:
    if instead := _nothing_to_rank(case):
        return instead
    effects, without = case.results.actions or [], case.results.futures[()]
    names = [_("No action"), *(action_name(case.parameters, e.action) for e in effects)]
    lowest = [without.expected_minimum[-1], *(e.expected_minimum for e in effects)]
    shades = [colours.MUTED if e.action == TOGETHER else colours.TOTAL for e in effects]
    picture = chart(
        _("The actions ranked"),
        _(
            "Each action is tried alone, with the same good and bad years. A bar shows how low the "
            "population gets, on average, so longer is better. Where bars are alike, the number at "
            "the end decides."
        ),
        [bars(names, lowest, _lowest(case), [colours.BAD, *shades], showlegend=False)],
        axis(_("Lowest number, on average")),
        category_axis(autorange="reversed"),
        height=90 + 38 * len(names),
    )
    headings = [
        _("Action"),
        _lowest(case),
        _("Typical number at the end"),
        risk_label(case.parameters),
    ]
    ends = [without.median_mature[-1], *(e.mature for e in effects)]
    risks = [without.risk[-1], *(e.risk for e in effects)]
    rows = [
        [name, animals(low), animals(end), percent(risk)]
        for name, low, end, risk in zip(names, lowest, ends, risks, strict=True)
    ]
    if any(e.cost for e in effects):
        headings.append(_("Cost"))
        for row, cost in zip(rows, [None, *(e.cost for e in effects)], strict=True):
            row.append("–" if cost is None else money(case, cost))
    tried = [Note(_usual_sizes(case.parameters))] if has_usual_actions(case.parameters) else []
    return [sentences(*advice(case), _best_value(case)), *tried, picture, Table(headings, rows)]


def _usual_sizes(p: Risk) -> str:
    names = stage_names(p)
    count, stage = int(p.releases), names[p.release_stage - 1]
    released = (
        ngettext(
            "{count} pair a year released as “{stage}”",
            "{count} pairs a year released as “{stage}”",
            count,
            stage=stage,
        )
        if p.unit == "pairs"
        else ngettext(
            "{count} animal a year released as “{stage}”",
            "{count} animals a year released as “{stage}”",
            count,
            stage=stage,
        )
    )
    averted = (
        _("a tenth of the deaths averted")
        if p.life_history
        else _("a tenth of the deaths averted in “{stage}”", stage=names[p.protected_stage - 1])
    )
    sizes = [averted, released, *([_("a tenth less hunting")] if p.hunting_cut else [])]
    return _(
        "Illustrative sizes: {sizes}. The order depends on them, so set what you could really do "
        "among the controls.",
        sizes=listed(sizes),
    )


def _try_usual(case: Outlook) -> Change:
    note = _("Some usual actions are now on. Their sizes are illustrative.")
    p, values = case.parameters, usual_actions(case.parameters)
    for action in values.keys() & ACTIONS:
        values |= {f"{action}_year": earliest_start(p), f"{action}_until": None}
    return Change(values | {"set_aside": ()}, (note,))


TRY_USUAL = Action(
    N_("Try some usual actions"),
    _try_usual,
    when=lambda case: not case.parameters.possible_actions and not why_no_risk(case.parameters),
)


def _survivals_protected(p: Risk) -> dict[int, Futures]:
    return each_survival_protected(p, from_year=p.deaths_averted_year)


def survivals(case: Outlook) -> list[Block]:
    p, without = case.parameters, case.results.futures[()]
    assert p.life_history
    in_time = (
        p.exact()
        .as_simulated()
        .with_only()
        .model_copy(update={"deaths_averted_year": earliest_start(p)})
    )
    by_stage = cached(_survivals_protected, in_time)
    plans = {protection_name(p.life_history, stage): f for stage, f in by_stage.items()}
    (best, first), *others = plans.items()
    tied = [name for name, futures in others if not is_better(first, futures)]
    if not is_better(first, without):
        finding = _why_none_helps(p, without)
    elif tied:
        names = listed(f"“{name}”" for name in (best, *tied))
        finding = _("Of these, {actions} gain most, and about equally.", actions=names)
    else:
        finding = _("Of these, “{action}” gains most.", action=best)
    if set(p.actions) - {"deaths_averted"}:
        elsewhere = _("Other kinds of action may do more: see “Which action helps most?”.")
        finding = sentences(finding, elsewhere)
    table = _outcomes(case, _("Action"), {_("No action"): without} | plans)
    return [finding, *_as_more_young(p.life_history), table]


def _why_none_helps(p: Risk, without: Futures) -> str:
    none = _("With no other action, none of these makes a difference that the simulations detect.")
    if p.ceiling and p.habitat_loss:
        room = ceiling_at(p.with_only(), p.years)
        if room < p.ceiling and without.median_mature[-1] >= _NEARLY_FULL * room:
            hidden = _(
                "The shrinking habitat hides their effect, since it leaves no room for the animals "
                "saved. They may help once its loss is halted."
            )
            return sentences(none, hidden)
    return none


def _as_more_young(facts: LifeHistory) -> list[str]:
    """Only the product of the young and their first year's survival counts."""
    if not (0 < facts.first_year_survival < 1 and facts.young_per_female):
        return []
    factor = facts.averting(FIRST_YEAR, A_TENTH).first_year_survival / facts.first_year_survival
    same = _(
        "“Protecting the first year” is the same as raising the young born or fledged by {share}, "
        "from {now} to {then} a female, as fences or wardens might.",
        share=percent(factor - 1),
        now=number(facts.young_per_female, 3),
        then=number(facts.young_per_female * factor, 3),
    )
    return [same]


def _outcomes(case: Outlook, heading: str, plans: dict[str, Futures]) -> Table:
    rows = [
        [name, animals(f.expected_minimum[-1]), animals(f.median_mature[-1]), percent(f.risk[-1])]
        for name, f in plans.items()
    ]
    return Table(
        [heading, _lowest(case), _("Typical number at the end"), risk_label(case.parameters)], rows
    )


def _best_value(case: Outlook) -> str:
    baseline = case.results.futures[()].expected_minimum[-1]
    priced = [effect for effect in single_actions(case) if effect.cost]
    value = {
        e.action: (e.expected_minimum - baseline) / e.cost for e in priced if e.cost and e.helps
    }
    if len(priced) < 2 or max(value.values(), default=0) <= 0:
        return ""
    best = action_name(case.parameters, max(value, key=value.__getitem__))
    return _("For its cost, “{action}” raises the lowest number most.", action=best)


def _each_dropped(p: Risk) -> dict[str, Futures]:
    return each_dropped(p, explored(p))


def _typical_numbers(case: Outlook, title: str, summary: str, plans: dict[str, Futures]) -> Chart:
    """The first plan is the one that the others are set against."""
    time, who = case.series["time"] + first_year(case.parameters), adults(case.parameters)
    styles = [(colours.INK, "solid"), *zip(colours.SERIES, colours.DASHES[1:] * 2, strict=True)]
    traces = [
        line(time, futures.median_mature, name, colour, dash)
        for (name, futures), (colour, dash) in zip(plans.items(), styles, strict=False)
    ]
    y = axis(_("Typical number of {who}", who=who))
    return chart(title, summary, traces, time_axis(case.parameters), y)


def over_time(case: Outlook) -> list[Block]:
    if instead := _nothing_to_rank(case):
        return instead
    p, futures = case.parameters, case.results.futures
    order = [effect.action for effect in single_actions(case)]
    alone = {_("No action"): futures[()]} | {
        action_name(case.parameters, name): futures[name,] for name in order
    }
    dropped = cached(_each_dropped, p.exact().as_simulated())
    rest = {action_name(case.parameters, TOGETHER): futures[tuple(p.actions)]} | {
        _("Without “{action}”", action=action_name(case.parameters, name)): dropped[name]
        for name in order
    }
    return [
        _typical_numbers(
            case,
            _("Each action alone"),
            _("Where two lines cross, the action that was behind takes the lead."),
            alone,
        ),
        _typical_numbers(
            case,
            _("The whole plan, and the plan without each action"),
            _("The further a line lies below the whole plan, the more the plan needs that action."),
            rest,
        ),
        _outcomes(case, _("Plan"), rest),
    ]
