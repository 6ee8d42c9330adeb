"""What kind of table a file holds, and the parameters that it gives a model."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import PurePath
from typing import Any

from .catalogue import Model, find_model
from .language import N_, _, listed
from .loggers import as_nests, holds_readings, read_loggers
from .matrix.reader import holds_rates, read_rates
from .observations import observed
from .parameters import Parameters, quoted
from .refusal import InputError
from .risk.new_population import first_risk
from .surveys import kind_of_records, read_counts, read_sex_ratios
from .tables import Sheet, read_sheets
from .tables.interview import Interview
from .tables.sheet import MAX_CELLS, too_many_cells

RATES, YEARS, COUNTS, SEX_RATIOS = "rates", "years", "counts", "sex_ratios"
READINGS, NEST_MEANS = "readings", "nest_means"
_MOST_MONTHS = 36
"""A longer table of dated temperatures is more likely a logger's than one of means."""
KINDS = {
    RATES: N_("a matrix or a life table"),
    YEARS: N_("matrices for several years"),
    COUNTS: N_("counts over time"),
    SEX_RATIOS: N_("sex ratios over time"),
    READINGS: N_("a logger's temperatures"),
    NEST_MEANS: N_("mean temperatures of nests, months or zones"),
}
HOMES = {
    RATES: "matrix",
    YEARS: "risk",
    COUNTS: "counts",
    SEX_RATIOS: "hunting",
    READINGS: "beach",
    NEST_MEANS: "beach",
}
"""The model that a table of each kind goes to, unless another is asked for."""
_TAKEN_BY = {
    "matrix": RATES,
    "risk": RATES,
    "counts": COUNTS,
    "habitat": COUNTS,
    "hunting": SEX_RATIOS,
    "beach": READINGS,
}
_TAKEN_BY_NONE = {
    "individuals": N_(
        "This table holds records of individuals, which no model here takes. Sum them up first: "
        "as a count for each year, or as a life table or a matrix."
    ),
}


class Elsewhere(InputError):
    """The table is of a `kind` that another model takes."""

    def __init__(self, kind: str) -> None:
        super().__init__(
            _("This table holds {kind}, which another page takes.", kind=_(KINDS[kind]))
        )
        self.kind = kind


def sheets_of(files: Sequence[tuple[str, bytes]]) -> list[Sheet]:
    """Of several files, each sheet is named after its file."""
    if len(files) == 1:
        return read_sheets(files[0][1])
    sheets: list[Sheet] = []
    for name, data in files:
        try:
            own = read_sheets(data)
        except InputError as error:
            raise InputError(f"{quoted(name)}: {error}") from None
        stem = PurePath(name).stem
        sheets += [replace(each, name=f"{stem} {each.name}" if own[1:] else stem) for each in own]
        if sum(len(row.cells) for sheet in sheets for row in sheet.rows) > 8 * MAX_CELLS:
            raise too_many_cells()
    return sheets


def kind_of(sheets: list[Sheet], interview: Interview, wanted: str | None = None) -> str:
    """Told from the contents. The user can insist on the kind that is `wanted`."""
    too_long = wanted == NEST_MEANS and any(len(sheet.rows) > _MOST_MONTHS for sheet in sheets)
    if holds_readings(sheets, expected=wanted == READINGS or too_long):
        found = [READINGS]  # Asked first, as a season's readings are long to search for the rest.
    elif wanted == NEST_MEANS:
        found = [NEST_MEANS]  # Months beside numbers would pass for counts.
    else:
        records = kind_of_records(sheets, wanted)
        found = [kind for kind in (holds_rates(sheets) and RATES, records) if kind]
    if not found or wanted in found:
        return wanted or RATES
    labels = KINDS | {"individuals": N_("records of individuals")}
    options = {
        kind: _(labels[kind]) for kind in (*found, *([wanted] if wanted else _TAKEN_BY.values()))
    }
    kind = interview.ask("kind", _("What does the table hold?"), options, found[0])
    if kind in _TAKEN_BY_NONE:
        raise InputError(_(_TAKEN_BY_NONE[kind]))
    return kind


def from_table(
    sheets: list[Sheet], interview: Interview, name: str | None = None
) -> tuple[Model[Any, Any], Parameters]:
    """The model of this `name`, or else the one that suits the table, with the table's values."""
    if name and find_model(name).name not in _TAKEN_BY:
        wording = _("The model {name} takes no table. These do: {names}.")
        raise InputError(wording.format(name=quoted(name), names=listed(_TAKEN_BY)))
    wanted = _TAKEN_BY.get(name or "")
    kind, values = kind_of(sheets, interview, wanted), dict[str, Any]()
    if wanted not in (kind, None):
        raise _for_another_model(kind)
    if kind == RATES:
        found, values = read_rates(sheets, interview, takes_years=name != "matrix")
        kind = YEARS if found == YEARS else RATES
        if kind == YEARS and name == "matrix":
            raise _for_another_model(kind)
    model = find_model(name or HOMES[kind])
    return model, model.parameters.parse(_values(model, kind, values, sheets, interview))


def _for_another_model(kind: str) -> InputError:
    found = _("This table holds {kind}, which another model takes.", kind=_(KINDS[kind]))
    advice = _("Use --model {name}.", name=HOMES[kind])
    return InputError(f"{found} {advice}")


def _values(
    model: Model[Any, Any],
    kind: str,
    rates: Mapping[str, Any],
    sheets: list[Sheet],
    interview: Interview,
) -> Mapping[str, Any]:
    if model.name == "matrix":
        return rates
    if kind == READINGS:
        return as_nests(read_loggers(sheets, interview))
    if model.name == "counts":
        return read_counts(sheets, interview).as_parameters()
    if model.name == "risk":
        change = first_risk(rates)
    elif kind == COUNTS:
        change = observed(read_counts(sheets, interview, bounds=True), model.parameters())
    else:
        change = observed(read_sex_ratios(sheets, interview), model.parameters())
    interview.notes += change.notes
    return change.values
