"""The records page's tabs: her own file, taking the estimate along, and the models compared."""

from collections.abc import Sequence
from typing import Any

from components.blocks import Block, Cell, Grid, Note, Table
from components.matrix_editor import cell_number, check_shape
from components.own_population import fact_name
from components.page import Button, Editor, Panel, Tab
from model.language import N_, _, fixed, number, percent, sentences
from model.life_history import LifeHistory
from model.parameters import Change
from model.readers import MARKS, Interview, Sheet, read_marks
from model.records import Candidate, carried
from model.refusal import InputError
from pages.records.answer import is_in_use
from pages.records.study import RecordsCase, has_range


def yearly_rows(case: RecordsCase) -> list[list[Cell]]:
    """With their headings first."""
    p = case.parameters
    rows: list[list[Cell]] = [[str(year), *counts] for year, *counts in sorted(p.fates)]
    if p.fates:
        return [[_("Year"), _("At risk"), _("Survived")], *rows]
    new, seen = [0] * len(p.years), [0] * len(p.years)
    for history, count, *_young in p.histories:
        new[history.index("1")] += abs(count)
        for t in (t for t, digit in enumerate(history) if digit == "1"):
            seen[t] += abs(count)
    rows = [
        [str(year), first, every - first, year not in p.unsurveyed]
        for year, first, every in zip(p.years, new, seen, strict=True)
    ]
    return [[_("Year"), _("Newly marked"), _("Seen again"), _("Somebody looked")], *rows]


def _show(case: RecordsCase) -> Grid:
    headings, *rows = yearly_rows(case)
    locked = frozenset({0} if case.parameters.fates else {0, 1, 2})
    return Grid(list(map(str, headings)), rows, locked)


def _edit(case: RecordsCase, rows: list[list[Cell]]) -> Change:
    p = case.parameters
    check_shape(rows, len(p.years), 3 if p.fates else 4)
    lines = list(enumerate(zip(p.years, rows, strict=True)))
    if p.fates:
        return Change(
            {"fates": [[y, *(cell_number(row[j], i, j) for j in (1, 2))] for i, (y, row) in lines]}
        )
    return Change({"unsurveyed": [year for _i, (year, row) in lines if not row[3]]})


def _take(_case: RecordsCase, sheets: list[Sheet], interview: Interview) -> Change:
    values = read_marks(sheets, interview)
    count = number(sum(abs(row[1]) for row in values["histories"] or values["fates"]), 9)
    wording = (
        _("Animal-years read: {count}.") if values["fates"] else _("Marked animals read: {count}.")
    )
    return Change(values, (wording.format(count=count),))


def _template() -> list[Sequence[Cell]]:
    rows = (
        ("A01", "2024-05-12", _("adult")),
        ("A02", "2024-06-03", _("young")),
        ("A01", "2025-05-20", _("adult")),
    )
    return [[_("Mark"), _("Date"), _("Age")], *rows]


def _what_is_carried(case: RecordsCase) -> list[Block]:
    if not has_range(case):
        return [_("There is no estimate with a range to use.")]
    changes = carried(case.parameters, case.results)
    facts = LifeHistory.parse(changes["life_history"])
    ranges = {
        path: _("{low} to {high}", low=percent(low, 3), high=percent(high, 3))
        for path, low, high in changes["ranges"]
    }
    measured = facts.marked.facts if facts.marked else ()
    rows = [
        [fact_name(facts, name), percent(facts.value_at(name), 3), ranges[f"life_history.{name}"]]
        for name in measured
    ]
    if case.results.residents:
        years = _(
            "The survival is that of animals that return, since passers-by lower the headline's."
        )
    elif variation := case.results.variation:
        rows.append([_("Good and bad years"), percent(variation), "–"])
        years = _("The range also allows for which years happened to be watched.")
    elif variation is None:
        years = _(
            "Under five years say nothing of good and bad years, so that setting is left as it is."
        )
    else:
        years = _(
            "The years differ no more than luck explains, so “Good and bad years” is left as it is."
        )
    from_marking = _(
        "The first year counts from marking, and so leaves out any deaths before that."
    )
    level = _("These are 90% ranges, as the other pages use.")
    matrix = _("Your stage matrix would give way to facts that were worked out from it.")
    return [
        Table([_("It sets"), _("Value"), _("Range")], rows),
        sentences(level, years, from_marking * ("first_year_survival" in measured)),
        *[Note(matrix)] * (case.display.has_matrix and not is_in_use(case)),
    ]


def _use(case: RecordsCase) -> Change:
    if not has_range(case):
        raise InputError(_("There is no estimate with a range to use."))
    done = _("Done. Choose “Extinction risk” at the top, and give the other facts there.")
    changes: dict[str, Any] = carried(case.parameters, case.results) | {"has_matrix": False}
    return Change(changes, (done,))


def _described(own: Candidate) -> list[str]:
    return [
        _("by year") if varies else _("constant")
        for varies in (own.survival_by_year, own.detection_by_year)
    ]


def _models(case: RecordsCase) -> list[Block]:
    results, is_known = case.results, bool(case.parameters.fates)
    if not results.models:
        return [_("The records are too thin to compare models.")]
    best = results.models[0].aicc
    rows = [
        [
            *([_described(own)[0], "1"] if is_known else _described(own)),
            str(own.parameters),
            fixed(own.minus_two_log_likelihood, 2),
            *(
                ["–"] * 2
                if own.aicc is None or best is None
                else [fixed(own.aicc, 2), fixed(own.aicc - best, 2)]
            ),
        ]
        for own in results.models
    ]
    headings = [_("Survival, φ"), _("Detection, p"), _("Parameters"), "−2 ln L", "AICc", "ΔAICc"]
    reading = _(
        "A lower AICc is better, and a difference under 2 decides nothing. The headline is "
        "always from the constant model."
    )
    varying = _(
        "With the luck of sampling taken out, survival seems to vary between years with a "
        "coefficient of variation of {share}. That is rough, and can be above 0 by chance.",
        share=percent(results.variation),
    )
    return [Table(headings, rows), sentences(reading, varying * (results.variation is not None))]


def _passers_by(case: RecordsCase) -> list[Block]:
    if not (found := case.results.passers_by):
        return [_("Too few adults were seen twice for this check.")]
    shares = _(
        "Of newly marked adults {new} were ever seen again, and of those seen before {old}.",
        new=percent(found.new_seen_again),
        old=percent(found.old_seen_again),
    )
    test = _(
        "Transience, by a one-sided Mantel–Haenszel test over the years: P {value}.",
        value="< 0.001" if found.p_value < 0.001 else f"= {fixed(found.p_value, 3)}",
    )
    verdict = (
        _("That suggests passers-by.")
        if found.are_likely
        else _("That is no clear sign of passers-by.")
    )
    return [sentences(shares, verdict), test]


OWN = Tab(
    "data",
    N_("Your records"),
    [
        Panel(
            "use",
            N_("Take it to the other pages"),
            _what_is_carried,
            actions=[Button(N_("Use this survival"), _use)],
            when=lambda case: bool(case.parameters.years) and not case.origin.example,
            wide=True,
        ),
        Panel(
            "records",
            N_("Your records"),
            intro=N_(
                "Upload or paste the file that you have: a row for each sighting, with a mark "
                "and a date; a row for each animal, with 0 or 1 under each year; MARK's .inp; or "
                "collars, with a start, an end and a fate."
            ),
            controls=lambda case: ["first_year"] * bool(case.parameters.histories),
            editor=Editor(_show, _edit, template=_template, kinds=[MARKS], take=_take),
        ),
    ],
)
MODELS = Tab(
    "models",
    N_("Models compared"),
    [
        Panel("models", N_("Constant, or by year?"), _models, wide=True, in_report=True),
        Panel(
            "passers-by",
            N_("Were some only passing by?"),
            _passers_by,
            when=lambda case: bool(case.parameters.histories),
            wide=True,
            in_report=True,
        ),
    ],
    specialist=True,
)
