"""The user's own data: facts, counts, stages, years or a matrix, given here or on another page."""

from components.blocks import Cell, Grid
from components.described_species import describe_panel, own_numbers, replaced_facts
from components.matrix_editor import cautions, cell_number, check_shape, editor_panel
from components.own_population import counts_panel
from components.page import Button, Editor, Panel, Tab
from components.time_step import with_step
from model.language import N_, _
from model.matrix.life_cycle import stage_names
from model.parameters import Change
from model.population import Population
from model.readers import RATES, YEARS, Interview, Sheet, read_rates
from model.refusal import InputError
from model.risk import edits
from model.risk.new_population import first_risk, first_risk_of
from pages.risk.names import RiskCase

_OTHER_METHOD = N_(
    "The risk may not be that under “Counts”, as the method differs: that page extends the "
    "trend, and this one simulates births and deaths."
)


def _show_stages(case: RiskCase) -> Grid:
    p = case.parameters
    females = p.life_history or p.unit in ("pairs", "adults", "individuals")
    start = _("Females at the start") if females else _("At the start")
    headings = [_("Stage"), start, _("Counted"), _("Hunted (% a year)"), _("Mature")]
    rows = zip(stage_names(p), *edits.stage_table(p), strict=True)
    return Grid(headings, [list(row) for row in rows], locked=frozenset({0}))


def _numbers(rows: list[list[Cell]], column: int) -> list[float]:
    return [cell_number(row[column], i, column) for i, row in enumerate(rows)]


def _edit_stages(case: RiskCase, rows: list[list[Cell]]) -> Change:
    check_shape(rows, case.parameters.size, 5)
    counted, mature = ([bool(row[column]) for row in rows] for column in (2, 4))
    edited = edits.StageTable(_numbers(rows, 1), counted, _numbers(rows, 3), mature)
    return Change(edits.with_stage_table(case.parameters, edited))


def _show_years(case: RiskCase) -> Grid:
    years = enumerate(edits.kinds_of_year(case.parameters), 1)
    rows: list[list[Cell]] = [[str(i), round(growth, 4), odds] for i, (growth, odds) in years]
    return Grid([_("Matrix"), _("Growth rate λ"), _("Odds")], rows, locked=frozenset({0, 1}))


def _edit_years(case: RiskCase, rows: list[list[Cell]]) -> Change:
    check_shape(rows, len(edits.kinds_of_year(case.parameters)), 3)
    if len(rows) == 1:
        raise InputError(_("Odds need two or more matrices."))
    return Change(edits.with_odds(case.parameters, _numbers(rows, 2)))


def _take(case: RiskCase, sheets: list[Sheet], interview: Interview) -> Change:
    _kind, values = read_rates(sheets, interview, takes_years=True)
    rates = with_step(case.parameters, values, interview)
    notes = *replaced_facts(case.parameters), *cautions(values)
    return first_risk(own_numbers(case) | rates, *notes)


def takes(population: Population) -> Change:
    """The values with which another page's population opens here."""
    notes = []
    if not population.life_history and population.rates is None:
        notes.append(_("The facts on the species are examples: set those of yours."))
    if population.years is not None:  # It comes from a forecast of the counts.
        notes.append(_(_OTHER_METHOD))
        if population.unit == "unstated":
            notes.append(_("Until you set “What you count”, the threshold counts the young too."))
    return first_risk_of(population, *notes)


def _use_the_mean(case: RiskCase) -> Change:
    return Change(edits.with_mean_year(case.parameters))


def _has_years(case: RiskCase) -> bool:
    return case.parameters.has_observed_years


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
        editor_panel(take=_take, when=lambda case: not _has_years(case)),
    ],
)
