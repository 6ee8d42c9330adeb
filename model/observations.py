"""Field data for the hunting and habitat models, from a file or from the table on the page."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from .catalogue import Array
from .falls import GRAVE_FALL
from .fitting import MAX_OBSERVATIONS, check_period
from .language import _, ngettext, number
from .parameters import Change
from .refusal import InputError
from .surveys import Counts, SexRatios, headings
from .tables.dates import EARLIEST
from .tables.records import YEAR, YEAR_HEADINGS, Form, Records

_FEMALES, _MALES = headings.FEMALE.pattern, headings.MALE.pattern
_PER = r"( (per|por|to|a|cada|por cada))? "
_NOT_OF_ANIMALS = rf"{headings.STATISTIC.pattern}|\b(temp|temperatur[ea]|rain|lluvia)\b"

SEX_RATIOS = Form(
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
COUNTS = Form(
    {
        "unread": _NOT_OF_ANIMALS,
        "low": r"\b(low|lower|lowest|min|minimum|minim[oa]|baj[oa]|inferior|lcl)\b",
        "high": r"\b(high|higher|highest|upper|max|maximum|maxim[oa]|alt[oa]|superior|ucl)\b",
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
    notes = [
        ngettext(
            "{count} observation was read.", "{count} observations were read.", len(table.years)
        )
    ]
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
    rows, notes = [], list(records.notes)
    for row, (year, *values) in zip(records.numbers, records.rows, strict=True):
        rows.append([year, *_values(records.layout[1:], values, row)])
    # Counts from before the start may have come with the population, and must not block an edit.
    held = {row[0] for row in parameters.observations if row[0] < parameters.start_year}
    new = {n: row for n, row in zip(records.numbers, rows, strict=True) if row[0] not in held}
    check_period(list(new.values()), parameters.start_year, parameters.years, list(new))
    if records.layout[1] in ("males per female", "females"):
        notes.append(_("The values were turned into females per male."))
    if records.layout[1] == "count":
        notes.append(_("Each count stands for both the low and the high estimate."))
    return Change({"observations": rows}, tuple(notes))


def _values(columns: Sequence[str], values: list[float], row: int) -> list[float]:
    match columns[0]:
        case "count":
            return values * 2
        case "low" if values[0] > values[1]:
            raise InputError(
                _("Observations, row {row}: the low count is above the high one.", row=row)
            )
        case "females" | "males per female":
            if not values[-1]:
                raise InputError(
                    _("Observations, row {row}: without males there is no ratio.", row=row)
                )
            return [(values[0] if len(values) == 2 else 1) / values[-1]]
    return values


def grave_misses(
    time: Array, band: Sequence[Array], counts: Iterable[Sequence[float]], least: float
) -> Iterator[dict[str, float]]:
    """The counts, of rows (year, low, high), that lie a grave fall or more outside two estimates.

    Each gives its `year`, the `factor` between the nearest ends, and the `counted` and `modelled`
    midpoints. Values under `least` are taken to be that.
    """
    for year, fewest, most in (row for row in counts if time[0] <= row[0] <= time[-1]):
        low, high = sorted(float(np.interp(year, time, estimate)) for estimate in band)
        factor = max(low / max(most, least), fewest / max(high, least))
        if factor >= 1 / (1 - GRAVE_FALL):
            middles = {"counted": (fewest + most) / 2, "modelled": (low + high) / 2}
            yield {"year": year, "factor": factor, **middles}
