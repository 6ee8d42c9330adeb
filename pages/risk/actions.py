"""The tab “Risk and actions”: the risk by year, and the actions alone and in the whole plan."""

from itertools import cycle

from components import colours
from components.against_counts import rates_against_counts
from components.blocks import Block, Chart, Note, Table
from components.cache import cached
from components.charts import axis, band, bars, category_axis, chart, line
from components.money import money
from components.page import Button, Panel, Tab
from components.wording import said, why_it_lost
from model.census import Futures
from model.choice import OUTCOMES, Aim, Test, choose, fits, lead_of
from model.goals import prospect_of
from model.language import N_, _, listed, ngettext, number, percent, sentences
from model.life_history import LifeHistory
from model.matrix.life_cycle import stage_names
from model.matrix.protection import modestly_raised
from model.parameters import Change
from model.risk import usual_actions as usual
from model.risk.actions import LESS_HUNTING, PROTECTION, RELEASES
from model.risk.budget import outcome_of
from model.risk.parameters import Risk
from model.risk.present_rates import rates_today
from model.risk.ranking import TOGETHER, choice_of_action
from pages.risk import goal_panels, names, runs, small_groups
from pages.risk.evidence import lack_of_room
from pages.risk.names import RiskCase, action_name, calendar_of, first_year, time_axis
from pages.risk.verdict import no_risk
from pages.risk.what_helps import best_action, how_decided, measure_title


def risk_by_year(case: RiskCase) -> list[Block]:
    if reason := no_risk(case.parameters):
        return [reason]
    p, series = case.parameters, case.series
    time, edges = series["time"] + first_year(p), (series["risk_low"], series["risk_high"])
    traces = band(time, *edges, _("Margin of error"), colours.TOTAL, width=0)
    traces.append(line(time, series["risk"], _("Risk"), colours.TOTAL))
    if (without := series.get("risk_without_actions")) is not None:
        traces.append(line(time, without, _("Risk without action"), colours.BAD, "dash"))
    summary = _(
        "The band shows only the error that comes of simulating a limited number of futures (a 95% "
        "interval). The doubt about survival and births is larger."
    )
    y = axis(names.risk_label(p), share=True, autorangeoptions={"include": 0.05})
    return [chart(_("How the risk builds up over the years"), summary, traces, time_axis(p), y)]


def _nothing_to_rank(p: Risk) -> str:
    none_on = _("No action is switched on. Try some usual ones, or set yours among the controls.")
    return no_risk(p) or ("" if p.actions else none_on)


def _outcomes(
    p: Risk, heading: str, plans: dict[str, Futures], *further: tuple[str, list[str]]
) -> Table:
    """A row for each plan. `further` are columns, each a heading and its cells."""
    rows = [
        [name, *names.outcome_cells(outcome_of(futures)), *(cells[i] for _title, cells in further)]
        for i, (name, futures) in enumerate(plans.items())
    ]
    return Table([heading, *names.outcome_headings(p), *(title for title, _cells in further)], rows)


def _ranked_bars(
    plans: dict[str, Futures], shades: list[str], decided_by: Test | None, aim: Aim
) -> Chart:
    """Of the measure that decided, or else of the expected minimum."""
    measure = decided_by if decided_by in OUTCOMES else "chance" if aim == "reduce" else "fewest"
    title = measure_title(measure, aim)
    lengths = [getattr(prospect_of(futures), measure) for futures in plans.values()]
    return chart(
        _("The actions ranked"),
        _("Each action is tried alone, with the same good and bad years. Longer is better."),
        [bars(list(plans), lengths, title, shades, showlegend=False)],
        axis(title, share=measure == "chance"),
        category_axis(autorange="reversed"),
        height=90 + 38 * len(plans),
    )


def _cost(case: RiskCase, cost: float | None) -> str:
    if cost is None:
        return "–"
    spelled, is_within = money(case, cost), fits(cost, case.parameters.budget)
    return spelled if is_within else _("{cost} (over budget)", cost=spelled)


def ranking(case: RiskCase) -> list[Block]:
    p = case.parameters
    if instead := _nothing_to_rank(p):
        return [instead]
    effects, futures = case.results.actions or [], case.results.futures
    choice, keys = choice_of_action(p, effects), [effect.action for effect in effects]
    plans = {_("No action"): futures[()]} | {
        action_name(p, key): futures[tuple(p.actions) if key == TOGETHER else (key,)]
        for key in keys
    }
    shades = [colours.BAD, *(colours.MUTED if key == TOGETHER else colours.TOTAL for key in keys)]
    columns = []
    if any(effect.cost for effect in effects):
        columns.append((_("Cost"), ["–", *(_cost(case, effect.cost) for effect in effects)]))
    if choice.lost:
        reasons = (why_it_lost(choice.lost.get(key), p.goal) or "–" for key in keys)
        columns.append((_("Why it lost"), ["–", *reasons]))
    best, room = best_action(case), lack_of_room(p, ())
    return [
        sentences(
            said(best) if best else "", how_decided(choice, p.goal), said(room) if room else ""
        ),
        *([Note(_usual_sizes(p))] if usual.has_usual_actions(p) else []),
        _ranked_bars(plans, shades, choice.decided_by, p.goal),
        _outcomes(p, _("Action"), plans, *columns),
    ]


def _usual_sizes(p: Risk) -> str:
    stages, count = stage_names(p), int(p.action(RELEASES.key).size)
    pairs = ngettext(
        "{count} pair a year released as “{stage}”",
        "{count} pairs a year released as “{stage}”",
        count,
        stage=(stage := stages[p.value_at("release_stage") - 1]),
    )
    animals = ngettext(
        "{count} animal a year released as “{stage}”",
        "{count} animals a year released as “{stage}”",
        count,
        stage=stage,
    )
    share, protected = percent(p.deaths_averted), stages[min(p.protected_stage, len(stages)) - 1]
    averted = _("{share} of the deaths averted in “{stage}”", share=share, stage=protected)
    sizes = [
        _("{share} of the deaths averted", share=share) if p.life_history else averted,
        pairs if p.unit == "pairs" else animals,
        *([_("a tenth less hunting")] if LESS_HUNTING in p.kinds_on else []),
    ]
    return _(
        "Illustrative sizes: {sizes}. The order depends on them, so set what you could really do "
        "among the controls.",
        sizes=listed(sizes),
    )


def _try_usual(case: RiskCase) -> Change:
    p, note = case.parameters, _("Some usual actions are now on. Their sizes are illustrative.")
    values = usual.usual_actions(p, calendar_of(p).earliest_start)
    values |= {kind.paths.until: None for key, kind in p.kinds.items() if key in values}
    recorded = {"set_aside": (), "usual_actions": [key for key in p.kinds if key in values]}
    return Change(values | recorded, (note,))


TRY_USUAL = Button(
    N_("Try some usual actions"),
    _try_usual,
    when=lambda case: not case.parameters.possible_actions and not no_risk(case.parameters),
)


def survivals(case: RiskCase) -> list[Block]:
    p, without = case.parameters, case.results.futures[()]
    assert p.life_history
    start = calendar_of(p).earliest_start
    by_stage = cached(usual.each_survival_protected, runs.simulated(p).with_only(), start)
    plans = {names.protection_name(p.life_history, stage): f for stage, f in by_stage.items()}
    prospects = {name: prospect_of(futures, without, 1) for name, futures in plans.items()}
    best, *tied = choose(prospects).best or plans
    if not lead_of(prospects[best], prospect_of(without)):
        none = _("With no other action, none of these makes much difference.")
        hidden = _(
            "The shrinking habitat hides their effect, since it leaves no room for the animals "
            "saved. They may help once its loss is halted."
        )
        finding = sentences(none, hidden if usual.is_hidden_by_lost_habitat(p, without) else "")
    elif tied:
        equals = listed(f"“{name}”" for name in (best, *tied))
        finding = _("Of these, {actions} gain most, and about equally.", actions=equals)
    else:
        finding = _("Of these, “{action}” gains most.", action=best)
    if set(p.actions) - {PROTECTION.key}:
        elsewhere = _("Other kinds of action may do more: see “Which action helps most?”.")
        finding = sentences(finding, elsewhere)
    table = _outcomes(p, _("Action"), {_("No action"): without} | plans)
    return [finding, *_as_more_young(p.life_history), table]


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


def _typical_numbers(case: RiskCase, title: str, summary: str, plans: dict[str, Futures]) -> Chart:
    """The first plan is the one that the others are set against."""
    p, time = case.parameters, case.series["time"] + first_year(case.parameters)
    styles = [(colours.INK, "solid"), *zip(colours.SERIES, cycle(colours.DASHES[1:]))]
    traces = [
        line(time, futures.median_mature, name, colour, dash)
        for (name, futures), (colour, dash) in zip(plans.items(), cycle(styles))
    ]
    y = axis(_("Typical number of {who}", who=names.adults(p)))
    return chart(title, summary, traces, time_axis(p), y)


def over_time(case: RiskCase) -> list[Block]:
    p = case.parameters
    if instead := _nothing_to_rank(p):
        return [instead]
    futures, dropped = case.results.futures, cached(runs.dropped, runs.simulated(p))
    alone = {_("No action"): futures[()]}
    rest = {action_name(p, TOGETHER): futures[tuple(p.actions)]}
    for key in choice_of_action(p, case.results.actions or ()).order:
        alone[action_name(p, key)] = futures[key,]
        rest[_("Without “{action}”", action=action_name(p, key))] = dropped[key]
    crossing = _("Where two lines cross, the action that was behind takes the lead.")
    needs = _("The further a line lies below the whole plan, the more the plan needs that action.")
    return [
        _typical_numbers(case, _("Each action alone"), crossing, alone),
        _typical_numbers(case, _("The whole plan, and the plan without each action"), needs, rest),
        _outcomes(p, _("Plan"), rest),
    ]


def _is_about_lasting(case: RiskCase) -> bool:
    return case.parameters.goal != "reduce"


TAB = Tab(
    "actions",
    N_("Risk and actions"),
    [
        small_groups.PANEL,
        goal_panels.IMPACT,
        goal_panels.BY_REMOVALS,
        Panel(
            "by-year",
            N_("When is the danger?"),
            risk_by_year,
            when=_is_about_lasting,
            in_report=True,
        ),
        Panel(
            "ranking",
            N_("Which action helps most?"),
            ranking,
            actions=[TRY_USUAL],
            in_report=lambda case: bool(case.parameters.actions),
        ),
        goal_panels.ENOUGH,
        rates_against_counts(rates_today),
        Panel(
            "survivals",
            N_("At what age does protection help most?"),
            survivals,
            N_(
                "Each row raises one survival modestly, with no other action: a tenth fewer "
                "deaths or, where most die, a tenth more survivors. Costs are left out."
            ),
            when=lambda case: (
                usual.can_compare_survivals(case.parameters)
                and _is_about_lasting(case)
                and not no_risk(case.parameters)
            ),
            wide=True,
            in_report=True,
        ),
        Panel(
            "over-time",
            N_("What does each action do over time?"),
            over_time,
            when=lambda case: len(case.parameters.actions) > 1,
            wide=True,
        ),
        goal_panels.PBR,
    ],
)
