"""The user's own counts and facts, entered the same way on every page that takes them."""

import math
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, get_args

from components import today
from components.blocks import Cell, Grid
from components.finding import Claim, Kind
from components.page import AnyCase, Control, Editor, Panel
from components.quantities import Share, Year
from components.view import LONGEST_NAME
from model import readers
from model.counts.outliers import crash
from model.counts.walk import found_in
from model.language import N_, _, listed, ngettext
from model.life_history import Fact, LifeHistory
from model.matrix.editing import implied_by_facts
from model.matrix.parameters import Matrix
from model.parameters import Change, Slider
from model.population import Series, last_found, unit_name
from model.projection import LAST_YEAR
from model.readers import YEAR, Counts, Interview, Sheet, read_counts, typed_records
from model.refusal import InputError
from model.sites import Sites

_FACT = "life_history."


class Caveat(Kind):
    """Of a projection from the user's own facts and counts."""

    EXAMPLES = N_("Some facts are still example values, and yours could change the answer.")
    CRASH = N_("But the counts fell by {share} from {since} to {until}, which these rates omit.")


def crash_in(counts: Series) -> Claim | None:
    """A grave fall in the last few years, which the trend of all years would hide."""
    found = found_in(counts)
    if not (drop := crash(found)):
        return None
    since, until = (Year(math.floor(year)) for year in (drop.year, found[-1][0]))
    return Claim(Caveat.CRASH, share=Share(drop.share), since=since, until=until)


def counts_panel(**details: Any) -> Panel:
    """For a model with `counts` and `unit`. `details` are further fields of the `Panel`."""
    editor = Editor(
        _show_counts,
        _edit_counts,
        template=_counts_template,
        open_ended=True,
        kinds=[readers.COUNTS],
        take=_take_counts,
    )
    intro = N_(
        "Upload or paste a table of years and counts, or double-click a cell to type. Leave out "
        "the years with no survey; a zero means that you looked and found none."
    )
    return Panel(
        "counts", N_("Your counts"), intro=intro, controls=["unit"], editor=editor, **details
    )


def _show_counts(case: AnyCase) -> Grid:
    return Grid([_("Year"), _("Count")], case.parameters.counts)


def _counts_template() -> list[Sequence[Cell]]:
    return [[_("Year"), _("Count")], [2019.0, 120.0], [2020.0, 112.0], [2022.0, 98.0]]


def is_still_to_come(year: float) -> bool:
    """A season may go by the year in which it ends, so next year's count can have been made."""
    return year >= today.this_year() + 2


def check_not_to_come(year: float, row: int, known: Container[float], table: str) -> None:
    """Refuses such a year when it is typed, unless the table has it already."""
    if is_still_to_come(year) and year not in known:
        wording = _("Row {row}: the year {year} is still to come. Is it a slip of the finger?")
        raise InputError(wording.format(row=row, year=f"{year:g}"), table)


def _edit_counts(case: AnyCase, rows: list[list[Cell]]) -> Change:
    counts, known = typed_records(rows, (YEAR, "count")).rows, dict(case.parameters.counts)
    for number, (year, _count) in enumerate(counts, 1):
        if year <= LAST_YEAR:  # The parameter's own limit refuses a later one.
            check_not_to_come(year, number, known, "counts")
    return Change({"counts": counts})


def without_slips(counts: Sequence[Any], interview: Interview) -> Sequence[Any]:
    """Asks before it takes counts from years that are still to come."""
    past = [row for row in counts if not is_still_to_come(row[0])]
    if len(past) == len(counts):
        return counts
    first = min(row[0] for row in counts if is_still_to_come(row[0]))
    text = _("A count is dated {year}, which is still to come. Is that right?", year=f"{first:g}")
    options = {"skip": _("No: leave out counts from the future"), "keep": _("Yes: use them")}
    return past if interview.ask("future", text, options) == "skip" else counts


def _are_further_years(case: AnyCase, counts: Sequence[Any], interview: Interview) -> bool:
    """Whether to add them to her own, and not to replace those.

    One later count is this year's, unless its row names something else. A table that shares years
    with hers is a whole one, unless it is far shorter.
    """
    known, name = dict(case.parameters.counts), case.population
    if case.origin.example or not known or (name and interview.passed_over(name)):
        return False
    if any(row[0] in known for row in counts) and 2 * len(counts) > len(known):
        return False
    words = interview.words_read()
    is_hers = not words or any(word in name for word in words)
    if not counts or (is_hers and len(counts) == 1 and counts[0][0] > max(known)):
        return True
    options = {
        "add": _("Add them to my counts, and correct any year that I have"),
        "replace": _("Replace all my counts"),
    }
    text = _("These counts lack years that you have. What should be done with them?")
    return interview.ask_once("further-years", text, options) == "add"


def named_by(table: Counts, case: AnyCase, interview: Interview) -> dict[str, Any]:
    """The table's name for the population, unless she has given it one that still fits."""
    name = case.display.population
    is_named = (table.name and not name) or (name and interview.passed_over(name))
    return {"population": table.name[:LONGEST_NAME]} if is_named else {}


def _take_counts(case: AnyCase, sheets: list[Sheet], interview: Interview) -> Change:
    return counts_taken(case, read_counts(sheets, interview, bounds=False), interview)


def counts_taken(case: AnyCase, table: Counts, interview: Interview) -> Change:
    """What one series of counts from a table does to the user's own."""
    values = table.as_parameters() | named_by(table, case, interview)
    values["counts"] = counts = without_slips(values["counts"], interview)
    is_alike = case.parameters.unit in (table.counted or case.parameters.unit, "unstated")
    if is_alike and _are_further_years(case, counts, interview):
        interview.adds = True
        added = ngettext("{count} count was entered.", "{count} counts were entered.", len(counts))
        together = dict(case.parameters.counts) | dict(counts)
        return Change({"counts": list(together.items())}, (added,))
    if any(each.topic == "index" for each in case.caveats):  # The unit came with the division.
        values = {"unit": "unstated"} | values
    read = ngettext("{count} count was read.", "{count} counts were read.", len(counts))
    return Change(values, (read,))


def present_number_control(case: AnyCase) -> Control:
    """It shows the last count, until the user gives another number."""
    p = case.parameters
    last = last_found(p.counts) if p.initial is None else None
    unit = None if p.unit == "unstated" else unit_name(p.unit)
    return Control("initial_adults", unit=unit, fallback=last and last[1])


def fact_controls(facts: LifeHistory) -> list[Control]:
    """The five facts that matter most. One that is still an example is marked as illustrative."""
    names = ["adult_survival", "first_breeding_age", "young_per_female", "first_year_survival"]
    if facts.first_breeding_age > 1 and not isinstance(facts.juvenile_survival, tuple):
        names.append("juvenile_survival")
    labels = {
        str(name): _("{fact} (apparent)", fact=fact_name(facts, name)) for name in facts.apparent
    }
    controls = [
        Control(_FACT + name, labels.get(name), illustrative=name in facts.examples)
        for name in names
    ]
    if facts.young_per_female > 10:  # Fish and turtles lay far more than the usual slider reaches.
        controls[2] = replace(controls[2], slider=Slider(1, 1e6, 0.01, log=True))
    return controls


def further_fact_controls(facts: LifeHistory) -> list[Control]:
    """Those that `fact_controls` leaves out."""
    by_age = facts.juvenile_survival if isinstance(facts.juvenile_survival, tuple) else ()
    juveniles = [
        Control(f"{_FACT}juvenile_survival.{i}", fact_name(facts, f"juvenile_survival.{i}"))
        for i in range(len(by_age))
    ]
    rest = ("breeding_share", "female_share", "last_breeding_age")
    return [*juveniles, *(Control(_FACT + name) for name in rest)]


def fact_name(facts: LifeHistory, path: str) -> str:
    """The label of a fact, by its path within the `LifeHistory`."""
    _name, _dot, index = path.partition(".")
    if index:
        return _("Survival from age {age} to {next}", age=int(index) + 1, next=int(index) + 2)
    return _(facts.declaration(path).label)


def fact_names(facts: LifeHistory, paths: Iterable[str]) -> str:
    """Their labels in quotes, listed for a sentence."""
    return listed(f"“{fact_name(facts, path)}”" for path in paths)


def examples_left(facts: LifeHistory | None) -> list[str]:
    """The facts that bear on the answer and that the user has not given."""
    if facts is None:
        return []
    unused = "juvenile_survival" if facts.first_breeding_age == 1 else ""
    return [name for name in facts.examples if name != unused]


def assumed_facts(facts: LifeHistory | None) -> str:
    """A sentence to stand beside the verdict. Empty once every fact is the user's."""
    if not (facts and (left := examples_left(facts))):
        return ""
    return _("Still example values: {facts}.", facts=fact_names(facts, left))


def inherited_facts(case: AnyCase) -> str:
    """For `Subject.inherited`: of her own population, the facts that are still an example's."""
    facts, left = case.parameters.life_history, case.origin.left
    if not (facts and left and (its_own := left.value_of(case.parameters, "life_history"))):
        return ""
    given = [name for name in get_args(Fact) if facts.value_at(name) is not None]
    same = [name for name in given if facts.value_at(name) == its_own.value_at(name)]
    if len(same) > 1:
        wording = _("Survival and births are still based on the example “{example}”.")
    else:
        wording = _("Still that of “{example}”: {fact}.")
    return wording.format(example=_(left.name), fact=fact_names(facts, same)) if same else ""


def examples_without_ranges(p: Matrix | Sites) -> str:
    """A sentence for "What to measure next", which can rank only the inputs with a range."""
    ranged = {each.path for each in p.doubts()}
    left = [name for name in examples_left(p.life_history) if _FACT + name not in ranged]
    if not (p.life_history and left):
        return ""
    return _(
        "Example values with no range are not ranked, and may matter more: {facts}.",
        facts=fact_names(p.life_history, left),
    )


def matched_fact(facts: LifeHistory | None, *, disagreeing: bool = False) -> str:
    """A sentence to stand beside the verdict. Empty unless a fact was fitted to the counts."""
    if not (facts and facts.matched_to_counts):
        return ""
    if disagreeing:
        return _("First-year survival was fitted to the counts before the latest changes.")
    return _("First-year survival was set to match the counts, so agreement is no evidence.")


def amend_facts(case: AnyCase, changes: Mapping[str, Any]) -> dict[str, Any]:
    """For `Inputs.amend`: a fact that is set is no longer an example, and the ages stay in step."""
    return implied_by_facts(case.parameters, changes)
