"""The tab of the user's own actions: a table of them, in the units that she measures."""

from typing import Any, NamedTuple

from components.blocks import Block, Cell, Grid
from components.matrix_editor import cell_number
from components.money import currency_of
from components.page import Editor, Panel, Tab
from model.language import N_, _, significant
from model.parameters import Change, quoted
from model.readers import spelled
from model.refusal import InputError
from model.risk import RateAction, named_rates, usual_cycle
from model.risk.parameters import Risk
from pages.risk import names
from pages.risk.names import RiskCase, calendar_of, first_year, is_success


class _Measure(NamedTuple):
    """A choice in the menu of what an action changes."""

    rate: str
    is_percent: bool
    is_success: bool = False


def _measures(p: Risk) -> dict[str, _Measure]:
    """By label. Births can be given as young, or as the share of nests or eggs that succeed."""
    rates, measures = named_rates(p, usual_cycle(p)), {}
    if births := [name for name, rate in rates.items() if not rate.is_share]:
        measures[_("Nest or egg success (%)")] = _Measure(births[-1], True, is_success=True)
    for name, rate in rates.items():
        measures[rate.label + " (%)" * rate.is_share] = _Measure(name, rate.is_share)
    return measures


def _row(p: Risk, own: RateAction, measures: dict[str, _Measure]) -> list[Cell]:
    success = is_success(own, named_rates(p, usual_cycle(p))[own.rate])
    of_its_rate = [(label, each) for label, each in measures.items() if each.rate == own.rate]
    label, measure = next((m for m in of_its_rate if m[1].is_success == success), of_its_rate[-1])

    def shown(value: float | None, *, percent: bool) -> float | None:
        return significant(100 * value, 9) if percent and value else value

    before, after = (shown(each, percent=measure.is_percent) for each in (own.before, own.after))
    reach = shown(own.reach, percent=True) if own.number is None else None
    years = (None if year is None else first_year(p) + year for year in (own.year, own.until))
    return [
        own.name,
        label,
        before,
        after,
        reach,
        own.number,
        own.cost or None,
        own.yearly_cost or None,
        *years,
    ]


def _show(case: RiskCase) -> Grid:
    p, measures = case.parameters, _measures(case.parameters)
    years = (
        (_("Starts in"), _("Ends in"))
        if first_year(p)
        else (_("Starts after (years)"), _("Ends after (years)"))
    )
    currency = f" ({currency_of(case)})" * bool(currency_of(case))
    headings = [
        *(_("Name"), _("What it changes"), _("Without it"), _("With it")),
        *(_("Reaches (%)"), _("Or so many a year")),
        *(_("Cost, paid once") + currency, _("Cost for each year") + currency, *years),
    ]
    rows = [_row(p, own, measures) for own in p.own_actions]
    return Grid(headings, rows, menus={1: list(measures)}, texts=frozenset({0}))


def _action(p: Risk, place: int, row: list[Cell]) -> dict[str, Any]:
    name, label, *cells = row
    measure = _measures(p).get(str(label))
    before, after, reach, count, cost, yearly_cost, year, until = (
        None if cell in (None, "") else cell_number(cell, place, column)
        for column, cell in enumerate(cells, 2)
    )

    def refused(wording: str) -> InputError:
        return InputError(wording.format(name=quoted(name), first=f"{first_year(p):g}"), "actions")

    if measure is None:
        raise refused(_("{name}: choose what it changes from the menu in that cell."))
    if measure.is_success and before is None:
        raise refused(_("{name}: give the success without it too, such as 25."))
    if (measure.is_percent and max(before or 0, after or 0) > 100) or (reach or 0) > 100:
        raise refused(_("{name}: a percentage cannot be over 100."))
    if reach is not None and count is not None:
        raise refused(
            _("{name}: give the share that it reaches, or a number a year, but not both.")
        )
    if any(each is not None and each < first_year(p) for each in (year, until)):
        raise refused(_("{name}: the futures start in {first}. Type a later year."))
    scale = 100 if measure.is_percent else 1
    return {
        "name": spelled(name).strip(),
        "rate": measure.rate,
        "before": before and before / scale,
        "after": (after or 0) / scale,
        "as_young": not measure.is_percent,
        "reach": 1 if reach is None else reach / 100,
        "number": count,
        "year": calendar_of(p).earliest_start if year is None else year - first_year(p),
        "until": None if until is None else until - first_year(p),
        "cost": cost or 0,
        "yearly_cost": yearly_cost or 0,
    }


def _edit(case: RiskCase, rows: list[list[Cell]]) -> Change:
    p = case.parameters
    actions = [_action(p, place, row) for place, row in enumerate(rows)]
    kept = {*p.kinds, *(each["name"] for each in actions)}
    ranges = [
        row
        for row in p.ranges
        if len(actions) == len(p.own_actions) or not row[0].startswith("actions.")
    ]
    return Change(
        {
            "actions": actions,
            "set_aside": [key for key in p.set_aside if key in kept],
            "ranges": ranges,
        }
    )


def _as_understood(case: RiskCase) -> list[Block]:
    p = case.parameters
    example = _(
        "For example: “Fences”, nest or egg success, 25 without and 60 with, reaching 40%. Or "
        "“Head-starting”, 25 without and 80 with, for 50 eggs a year."
    )
    return [f"{names.described(p, own.name)}." for own in p.own_actions] or [example]


TAB = Tab(
    "own-actions",
    N_("Your own actions"),
    [
        Panel(
            "own-actions",
            N_("Your own actions"),
            _as_understood,
            N_(
                "A row for each. Double-click a cell to type or choose. It needs a name, what it "
                "changes, and the value with it. Left empty, “Without it” is your present rate, "
                "and the action reaches all of them for good. Its years are in the last columns."
            ),
            editor=Editor(_show, _edit, open_ended=True, optional=frozenset({2, *range(4, 10)})),
            wide=True,
        )
    ],
)
