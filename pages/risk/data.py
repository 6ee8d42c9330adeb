"""The risk page's tab for the user's own data: facts, counts, stages, years or a matrix."""

from dataclasses import replace
from typing import Any

from components.blocks import Cell, Grid
from components.described_species import describe_panel, own_numbers, replaced_facts
from components.matrix_editor import cautions, cell_number, check_shape, editor_panel
from components.own_population import counts_panel
from components.page import Button, Editor, Panel, Tab
from components.time_step import with_step
from model.intake import RATES, YEARS
from model.language import N_, _, significant
from model.matrix.life_cycle import stage_names
from model.matrix.reader import read_rates
from model.matrix.spectrum import perron_root
from model.parameters import Change
from model.refusal import InputError
from model.risk.first import first_risk
from model.risk.simulation import first_numbers
from model.risk.start import numbers_by_stage
from model.risk.units import counted_weights
from model.risk.years import Years
from model.tables import Sheet
from model.tables.interview import Interview
from pages.risk.controls import has_observed_years
from pages.risk.names import Outlook


def _start(case: Outlook) -> list[float]:
    """As it is simulated, and not as it was given: it may have been rearranged or scaled."""
    numbers = first_numbers(case.parameters, Years(case.parameters))
    return [significant(count, 6) for count in numbers]


def _show_stages(case: Outlook) -> Grid:
    p = case.parameters
    counted, hunted = counted_weights(p, Years(p).mature), p.hunting or [0] * p.size
    columns = (stage_names(p), _start(case), counted, hunted, Years(p).mature)
    rows: list[list[Cell]] = [
        [name, start, bool(counts), round(100.0 * share, 9), bool(mature)]
        for name, start, counts, share, mature in zip(*columns, strict=True)
    ]
    females = p.life_history or p.unit in ("pairs", "adults", "individuals")
    return Grid(
        [
            _("Stage"),
            _("Females at the start") if females else _("At the start"),
            _("Counted"),
            _("Hunted (% a year)"),
            _("Mature"),
        ],
        rows,
        locked=frozenset({0}),
    )


def _edit_stages(case: Outlook, rows: list[list[Cell]]) -> Change:
    check_shape(rows, case.parameters.size, 5)
    initial, hunted = (
        [cell_number(row[column], i, column) for i, row in enumerate(rows)] for column in (1, 3)
    )
    values: dict[str, Any] = {"hunting": [round(share / 100, 12) for share in hunted]}
    p, counted = case.parameters, [int(bool(row[2])) for row in rows]
    # Until the user marks other stages, the threshold follows the unit.
    if p.unit == "unstated" or counted != (counted_weights(p, Years(p).mature) > 0).tolist():
        values["counted"] = counted
    mature = [int(bool(row[4])) for row in rows]
    if mature != Years(case.parameters).mature.tolist():
        values["mature"] = mature
    if initial != _start(case):
        values |= {"initial": initial, "start": "given", "initial_adults": None}
    return Change(values)


def _show_years(case: Outlook) -> Grid:
    p = case.parameters
    years = Years(p)
    odds = [year.odds for year in p.environments or ()] or [1.0] * len(years.cycles)
    rows: list[list[Cell]] = [
        [str(i), round(perron_root(cycle.matrix), 4), chance]
        for i, (cycle, chance) in enumerate(zip(years.cycles, odds, strict=True), 1)
    ]
    return Grid([_("Matrix"), _("Growth rate λ"), _("Odds")], rows, locked=frozenset({0, 1}))


def _edit_years(case: Outlook, rows: list[list[Cell]]) -> Change:
    years = Years(case.parameters)
    check_shape(rows, len(years.cycles), 3)
    if len(rows) == 1:
        raise InputError(_("Odds need two or more matrices."))
    environments = [
        {"matrix": cycle.matrix, "births": cycle.births, "odds": cell_number(row[2], i, 2)}
        for i, (cycle, row) in enumerate(zip(years.cycles, rows, strict=True))
    ]
    start = numbers_by_stage(case.parameters)
    return Change(
        {
            "environments": environments,
            "stages": years.mean.stages,
            "initial": start,
            "adjusted": {},
        }
    )


def _take(case: Outlook, sheets: list[Sheet], interview: Interview) -> Change:
    _kind, values = read_rates(sheets, interview, takes_years=True)
    rates = with_step(case.parameters, values, interview)
    return first_risk(
        own_numbers(case) | rates, *replaced_facts(case.parameters), *cautions(values)
    )


def _matrix_panel() -> Panel:
    panel = editor_panel(when=lambda case: not _has_years(case))
    assert panel.editor
    return replace(panel, editor=replace(panel.editor, take=_take))


def _use_the_mean(case: Outlook) -> Change:
    mean, start = Years(case.parameters).mean, numbers_by_stage(case.parameters)
    own = {"matrix": mean.matrix, "births": mean.births, "stages": mean.stages, "initial": start}
    return Change(own | {"environments": None, "adjusted": {}})


def _has_years(case: Outlook) -> bool:
    return has_observed_years(case.parameters)


TAB = Tab(
    "data",
    N_("Your own data"),
    [
        describe_panel(first_risk),
        counts_panel(),
        Panel(
            "stages",
            N_("Stages"),
            intro=N_(
                "Double-click a number to change it. “Counted” stages count towards the threshold; "
                "“mature” ones are the adults that the verdict speaks of."
            ),
            editor=Editor(_show_stages, _edit_stages),
        ),
        Panel(
            "years",
            N_("Observed years"),
            intro=N_(
                "Upload one matrix for each year that you observed, in one table, on several "
                "sheets or in several files. Each simulated year draws one of them."
            ),
            controls=lambda case: ["time_step"] if _has_years(case) else [],
            actions=[Button(N_("Replace them by their mean"), _use_the_mean, when=_has_years)],
            editor=Editor(
                _show_years, _edit_years, several_files=True, kinds=[RATES, YEARS], take=_take
            ),
        ),
        _matrix_panel(),
    ],
)
