"""Field data for the hunting and habitat models, from a file or from the table on the page."""

from collections.abc import Sequence
from typing import Any

from .fitting import check_period
from .language import _
from .parameters import Change
from .refusal import InputError
from .tables.records import YEAR, YEAR_HEADINGS, Form, Records

_FEMALES, _MALES = r"(females?|hembras?|f|h)", r"(males?|machos?|m)"
_PER = r"( (per|por|to|a|cada|por cada))? "

SEX_RATIOS = Form(
    {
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
        "low": r"\b(low|lower|lowest|min|minimum|minim[oa]|baj[oa]|inferior|lcl)\b",
        "high": r"\b(high|higher|highest|upper|max|maximum|maxim[oa]|alt[oa]|superior|ucl)\b",
        YEAR: YEAR_HEADINGS,
        "count": r"\b(counts?|females|hembras|conteo|recuento|censo|census|n)\b",
    },
    [(YEAR, "low", "high"), (YEAR, "count")],
)


def as_observations(records: Records, parameters: Any) -> Change:
    """Checked against the model's period, with every message naming the row of the user's table."""
    rows, notes = [], list(records.notes)
    for number, (year, *values) in zip(records.numbers, records.rows, strict=True):
        rows.append([year, *_values(records.layout[1:], values, number)])
    check_period(rows, parameters.start_year, parameters.years, records.numbers)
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
