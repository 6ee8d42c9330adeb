"""The panels that compare the risk page's actions: alone, and as parts of the whole plan."""

from components import colours
from components.blocks import Block, Chart, Note, Table
from components.cache import cached
from components.charts import axis, bars, category_axis, chart, line
from components.money import money
from components.page import Button
from components.quantities import animals
from components.wording import said, why_it_lost
from model.choice import OUTCOMES, Test, choose, fits, lead_of
from model.language import N_, _, listed, ngettext, number, percent, sentences
from model.life_history import LifeHistory
from model.matrix.life_cycle import stage_names
from model.matrix.protection import modestly_raised
from model.parameters import Change
from model.risk import each_dropped
from model.risk.census import Futures
from model.risk.parameters import ACTIONS, Risk
from model.risk.ranking import TOGETHER, Effect, choice_of_action, prospect_of
from model.risk.threats import ceiling_at
from model.risk.usual import each_survival_protected, has_usual_actions, usual_actions
from pages.risk.dates import earliest_start, first_year, time_axis
from pages.risk.long_run import room_under
from pages.risk.names import Outlook, action_name, adults, protection_name, risk_label
from pages.risk.plan_runs import explored
from pages.risk.verdict import no_risk
from pages.risk.what_helps import best_action, how_decided, measure_title

_NEARLY_FULL = 0.9


def _nothing_to_rank(case: Outlook) -> list[Block]:
    if reason := no_risk(case.parameters):
        return [reason]
    if not case.parameters.actions:
        return [
            _("No action is switched on. Try some usual ones, or set yours among the controls.")
        ]
    return []


def _lowest(case: Outlook) -> str:
    return _("Lowest number of {who}, on average", who=adults(case.parameters))


def _ranked_bars(case: Outlook, effects: list[Effect], decided_by: Test | None) -> Chart:
    """Of the measure that decided, or else of the expected minimum."""
    p, futures = case.parameters, case.results.futures
    measure = decided_by if decided_by in OUTCOMES else "fewest"
    title = measure_title(measure)
    plans = [(), *(tuple(p.actions) if e.action == TOGETHER else (e.action,) for e in effects)]
    lengths = [getattr(prospect_of(futures[plan]), measure) for plan in plans]
    names = [_("No action"), *(action_name(p, e.action) for e in effects)]
    shades = [colours.MUTED if e.action == TOGETHER else colours.TOTAL for e in effects]
    return chart(
        _("The actions ranked"),
        _("Each action is tried alone, with the same good and bad years. Longer is better."),
        [bars(names, lengths, title, [colours.BAD, *shades], showlegend=False)],
        axis(title, share=measure == "chance"),
        category_axis(autorange="reversed"),
        height=90 + 38 * len(names),
    )


def _cost(case: Outlook, cost: float | None) -> str:
    if cost is None:
        return "–"
    spelled = money(case, cost)
    return (
        spelled if fits(cost, case.parameters.budget) else _("{cost} (over budget)", cost=spelled)
    )


def ranking(case: Outlook) -> list[Block]:
    if instead := _nothing_to_rank(case):
        return instead
    p, effects = case.parameters, case.results.actions or []
    choice, without = choice_of_action(p, effects), case.results.futures[()]
    lowest, last = without.expected_minimum[-1], without.median_mature[-1]
    columns = {
        _("Action"): [_("No action"), *(action_name(p, e.action) for e in effects)],
        risk_label(p): map(percent, [without.share_lost, *(e.risk for e in effects)]),
        _lowest(case): map(animals, [lowest, *(e.expected_minimum for e in effects)]),
        _("Typical number at the end"): map(animals, [last, *(e.mature for e in effects)]),
    }
    if any(e.cost for e in effects):
        columns[_("Cost")] = ["–", *(_cost(case, e.cost) for e in effects)]
    if choice.lost:
        lost = (why_it_lost(choice.lost.get(e.action)) or "–" for e in effects)
        columns[_("Why it lost")] = ["–", *lost]
    best, room = best_action(case), room_under(p, ())
    return [
        sentences(said(best) if best else "", how_decided(choice), said(room) if room else ""),
        *([Note(_usual_sizes(p))] if has_usual_actions(p) else []),
        _ranked_bars(case, effects, choice.decided_by),
        Table(list(columns), list(zip(*columns.values(), strict=True))),
    ]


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
    share, protected = percent(p.deaths_averted), names[min(p.protected_stage, len(names)) - 1]
    averted = (
        _("{share} of the deaths averted", share=share)
        if p.life_history
        else _("{share} of the deaths averted in “{stage}”", share=share, stage=protected)
    )
    sizes = [averted, released, *([_("a tenth less hunting")] if p.hunting_cut else [])]
    return _(
        "Illustrative sizes: {sizes}. The order depends on them, so set what you could really do "
        "among the controls.",
        sizes=listed(sizes),
    )


def _try_usual(case: Outlook) -> Change:
    note = _("Some usual actions are now on. Their sizes are illustrative.")
    values = usual_actions(case.parameters, earliest_start(case.parameters))
    values |= {f"{action}_until": None for action in values.keys() & ACTIONS}
    return Change(values | {"set_aside": ()}, (note,))


TRY_USUAL = Button(
    N_("Try some usual actions"),
    _try_usual,
    when=lambda case: not case.parameters.possible_actions and not no_risk(case.parameters),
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
    prospects = {name: prospect_of(futures, without, 1) for name, futures in plans.items()}
    best, *tied = choose(prospects).best or plans
    if not lead_of(prospects[best], prospect_of(without)):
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
    none = _("With no other action, none of these makes much difference.")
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
    factor = modestly_raised(facts.first_year_survival) / facts.first_year_survival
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
        [name, percent(f.risk[-1]), animals(f.expected_minimum[-1]), animals(f.median_mature[-1])]
        for name, f in plans.items()
    ]
    return Table(
        [heading, risk_label(case.parameters), _lowest(case), _("Typical number at the end")], rows
    )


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
    order = choice_of_action(p, case.results.actions or ()).order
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
