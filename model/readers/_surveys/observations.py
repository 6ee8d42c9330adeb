"""Field data for the hunting and habitat models, from a file or from the table on the page."""

import math
from collections.abc import Sequence
from typing import Any

from ...fitting import MAX_OBSERVATIONS, check_period
from ...language import _, ngettext, number
from ...parameters import Change
from ...refusal import InputError
from .._cells import headings
from .._cells.dates import EARLIEST
from .._tables.form import Form
from .._tables.records import YEAR, YEAR_HEADINGS, Records
from .counts import Counts
from .ratios import SexRatios, per_male

_FEMALES, _MALES = headings.FEMALE.pattern, headings.MALE.pattern
_PER = r"( (per|por|to|a|cada|por cada))? "
_NOT_OF_ANIMALS = rf"{headings.STATISTIC.pattern}|\b(temp|temperatur[ea]|rain|lluvia)\b"

SEX_RATIOS_FORM = Form(
    {
        "unread": rf"\b100\b|{headings.YOUNG.pattern}|{_NOT_OF_ANIMALS}",
        "males per female": rf"\b{_MALES}{_PER}{_FEMALES}\b",
        "females per male": rf"\b{_FEMALES}{_PER}{_MALES}\b|ratio\b|\b(razon|relacion)\b|"
        r"proporcion (de sexos|sexual)|^proporcion$",
        YEAR: YEAR_HEADINGS,
        "females": r"^((n|number|numero|no)( of| de)? )?(adult )?(females|hembras)( adultas)?$",
        "males": r"^((n|number|numero|no)( of| de)? )?(adult )?(males|machos)( adultos)?$",
    },
    [(YEAR, "females per male"), (YEAR, "males per female"), (YEAR, "females", "males")],
)
COUNTS_FORM = Form(
    {
        "unread": _NOT_OF_ANIMALS,
        "low": headings.LOW.pattern,
        "high": headings.HIGH.pattern,
        YEAR: YEAR_HEADINGS,
        "count": rf"{headings.COUNT.pattern}|\b(females|hembras|n)\b",
    },
    [(YEAR, "low", "high"), (YEAR, "count")],
)


def observed(table: Counts | SexRatios, parameters: Any) -> Change:
    """The table as the habitat or hunting model's observations, in a period that covers them."""
    if len(table.years) > MAX_OBSERVATIONS:
        wording = _("The table gives {count} observations, and the limit is {limit}.")
        raise InputError(wording.format(count=len(table.years), limit=number(MAX_OBSERVATIONS)))
    count = len(table.years)
    notes = [ngettext("{count} observation was read.", "{count} observations were read.", count)]
    if isinstance(table, SexRatios):
        columns = [table.females_per_male]
    else:
        columns = [table.low or table.counts, table.high or table.counts]
        notes += _notes_on_counts(table)
    rows = [list(row) for row in zip(table.years, *columns, strict=True)]
    period, moved = _period_for(table.years, parameters)
    covering = parameters.changed(period)
    check_period(rows, covering.start_year, covering.years, table.rows)
    return Change({"observations": rows, **period}, (*notes, *moved))


def _notes_on_counts(table: Counts) -> list[str]:
    notes = [] if table.low else [_("Each count stands for both the low and the high estimate.")]
    if table.counted == "pairs":
        notes.append(_("Each pair counts as one adult female."))
    elif table.counted != "females":
        notes.append(_("The model compares these numbers with adult females, so give only those."))
    return notes


def _period_for(years: Sequence[float], parameters: Any) -> tuple[dict[str, float], list[str]]:
    """No change where the period covers the years already, or cannot be made to."""
    start, end = parameters.start_year, parameters.start_year + parameters.years
    first = start if min(years) >= start else math.floor(min(years))
    last = end if max(years) <= end else math.ceil(max(years))
    longest = parameters.declaration("years").limits[1]
    if (first, last) == (start, end) or min(years) < EARLIEST or last - first > longest:
        return {}, []
    wording = _("The model now runs from {first} to {last}, to cover the observations.")
    notes = [wording.format(first=f"{first:g}", last=f"{last:g}")]
    if first != start:
        wording = _("Its starting numbers now stand for {first}: check that they suit that year.")
        notes.append(wording.format(first=f"{first:g}"))
    return {"start_year": first, "years": last - first}, notes


def as_observations(records: Records, parameters: Any) -> Change:
    """Checked against the model's period, with every message naming the row of the user's table."""
    notes, numbered = list(records.notes), zip(records.numbers, records.rows, strict=True)
    rows = [[year, *_values(records.layout[1], values, row)] for row, (year, *values) in numbered]
    # Counts from before the start may have come with the population, and must not block an edit.
    held = {row[0] for row in parameters.observations if row[0] < parameters.start_year}
    new = {n: row for n, row in zip(records.numbers, rows, strict=True) if row[0] not in held}
    check_period(list(new.values()), parameters.start_year, parameters.years, list(new))
    if records.layout[1] in ("males per female", "females"):
        notes.append(_("The values were turned into females per male."))
    if records.layout[1] == "count":
        notes.append(_("Each count stands for both the low and the high estimate."))
    return Change({"observations": rows}, tuple(notes))


def _values(first: str, values: list[float], row: int) -> list[float]:
    if first == "low" and values[0] > values[1]:
        raise InputError(
            _("Observations, row {row}: the low count is above the high one.", row=row)
        )
    if first in ("females", "males per female"):
        return [per_male(*[1, *values][-2:], row=row)]
    return values * 2 if first == "count" else values
