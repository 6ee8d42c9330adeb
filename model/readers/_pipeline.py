"""What kind of table a file holds, and the parameters that it gives a model."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ..catalogue import Model, find_model
from ..language import N_, _, listed, ngettext
from ..parameters import Change, Parameters, quoted
from ..refusal import InputError
from ..risk.new_population import first_risk
from ._account import accounted
from ._grids.sheet import Sheet
from ._interview import Interview
from ._marks import holds_marks, read_marks
from ._nests.columns import holds_readings
from ._nests.loggers import as_nests, read_loggers
from ._nests.means import holds_means, read_means
from ._rates.matrices import holds_rates, read_rates
from ._rates.stage_fates import find_stage_fates
from ._surveys.counts import Counts, read_counts
from ._surveys.kinds import kind_of_records
from ._surveys.observations import observed
from ._surveys.ratios import SexRatios, read_sex_ratios
from ._surveys.series import SeveralSpecies
from ._surveys.species import read_species
from ._surveys.surveys import as_surveys

RATES, YEARS, COUNTS, SEX_RATIOS = "rates", "years", "counts", "sex_ratios"
READINGS, NEST_MEANS, SPECIES, MARKS = "readings", "nest_means", "species", "marks"
_SURE, _LIKELY, _POSSIBLE = 3, 2, 1
_LONG, _HEAD = 2000, 500
"""The kind of a sheet with more rows than the first is told from as many as the second."""


@dataclass(frozen=True)
class Reader:
    """A kind of table."""

    label: str
    models: Sequence[str]
    """Those that take it. It goes to the first, unless another is asked for."""
    score: Callable[[list[Sheet], str | None], int]
    """Takes the sheets and any kind that is wanted. From 0 for "not this kind" to `_SURE`."""
    read: Callable[[list[Sheet], Interview, str], Change]
    """Takes the name of the model asked for, or "". With that, the change may name another."""


def _rates(sheets: list[Sheet], interview: Interview, model: str) -> Change:
    kind, values = read_rates(sheets, interview, takes_years=model != "matrix")
    if kind == YEARS and model == "matrix":
        raise _for_another_model(YEARS)
    is_risk = kind == YEARS or model == "risk"
    return replace(first_risk(values), model="risk") if is_risk else Change(values)


def _counts(sheets: list[Sheet], interview: Interview, model: str) -> Change:
    if model in ("hunting", "habitat"):
        return _surveys(read_counts(sheets, interview, bounds=True), interview, model)
    try:
        return Change(read_counts(sheets, interview, colonies=True).as_parameters())
    except SeveralSpecies:
        raise _for_another_model(SPECIES) from None


def _species(sheets: list[Sheet], interview: Interview, _model: str) -> Change:
    return Change({"species": read_species(sheets, interview)})


def _sex_ratios(sheets: list[Sheet], interview: Interview, _model: str) -> Change:
    return _surveys(read_sex_ratios(sheets, interview), interview, "hunting")


def _surveys(table: Counts | SexRatios, interview: Interview, model: str) -> Change:
    """With the `observations` that such a table has always given, though the surveys go first."""
    surveys = as_surveys(table, interview, "adults" if model == "hunting" else "females")
    values: dict[str, Any] = {"surveys": surveys, "observations": []}
    if (model == "habitat") == isinstance(table, Counts):
        values |= observed(table, find_model(model).parameters()).values
    return Change(values, (surveys_read(len(surveys)),))


def read_surveys(sheets: list[Sheet], interview: Interview, wanted: str, usually: str) -> list[Any]:
    """From counts or from sex ratios. A table that has both is of the kind that is `wanted`."""
    if (interview.answer_to("kind") or kind_of_records(sheets, wanted) or wanted) == SEX_RATIOS:
        return as_surveys(read_sex_ratios(sheets, interview), interview, usually)
    return as_surveys(read_counts(sheets, interview, bounds=True), interview, usually)


def surveys_read(count: int) -> str:
    return ngettext("{count} survey was read.", "{count} surveys were read.", count)


def _readings(sheets: list[Sheet], interview: Interview, _model: str) -> Change:
    return Change(as_nests(read_loggers(sheets, interview)))


def _means(sheets: list[Sheet], interview: Interview, _model: str) -> Change:
    return Change(read_means(sheets, interview))


def _marks(sheets: list[Sheet], interview: Interview, _model: str) -> Change:
    return Change(read_marks(sheets, interview))


def _individuals(*_given: object) -> Change:
    found = _("This table holds records of individuals, but no mark that was seen again.")
    advice = _("Sum them up first: as a count for each year, or as a life table or a matrix.")
    other = _("Or, for a matrix, head the columns “stage” and “fate”.")
    raise InputError(f"{found} {advice} {other}")


def _score_readings(sheets: list[Sheet], wanted: str | None) -> int:
    # Beyond three years of months, dated temperatures are more likely a logger's than means.
    is_long = wanted == NEST_MEANS and any(len(sheet.rows) > 36 for sheet in sheets)
    is_sure = holds_readings(sheets, expected=wanted == READINGS or is_long)
    return _SURE if is_sure else 0 if wanted == NEST_MEANS else _records(READINGS)(sheets, wanted)


def _score_means(sheets: list[Sheet], wanted: str | None) -> int:
    return _SURE * (
        wanted == NEST_MEANS or (wanted not in (COUNTS, SPECIES) and holds_means(sheets))
    )


def _score_species(sheets: list[Sheet], wanted: str | None) -> int:
    """Only the user can tell species from sites, so a table of counts is this where she asks."""
    return _POSSIBLE * (wanted == SPECIES and kind_of_records(sheets, COUNTS) == COUNTS)


def _score_marks(sheets: list[Sheet], wanted: str | None) -> int:
    """Stage fates have marks and years too, but make a matrix."""
    are_marks = holds_marks(sheets, expected=wanted == MARKS)
    return _SURE * (are_marks and not any(map(find_stage_fates, sheets)))


def _score_rates(sheets: list[Sheet], _wanted: str | None) -> int:
    return _SURE if any(map(find_stage_fates, sheets)) else _LIKELY * holds_rates(sheets)


def _records(kind: str) -> Callable[[list[Sheet], str | None], int]:
    return lambda sheets, wanted: _POSSIBLE * (kind_of_records(sheets, wanted) == kind)


_OF_MEANS = N_("mean temperatures of nests, months or zones")
READERS = {
    READINGS: Reader(N_("a logger's temperatures"), ["beach"], _score_readings, _readings),
    NEST_MEANS: Reader(_OF_MEANS, ["beach"], _score_means, _means),
    MARKS: Reader(N_("records of marked animals"), ["records"], _score_marks, _marks),
    RATES: Reader(N_("a matrix or a life table"), ["matrix", "risk"], _score_rates, _rates),
    YEARS: Reader(N_("matrices for several years"), ["risk"], lambda _sheets, _wanted: 0, _rates),
    COUNTS: Reader(
        N_("counts over time"), ["counts", "habitat", "hunting"], _records(COUNTS), _counts
    ),
    SPECIES: Reader(N_("counts of several species"), ["status"], _score_species, _species),
    SEX_RATIOS: Reader(N_("sex ratios over time"), ["hunting"], _records(SEX_RATIOS), _sex_ratios),
    "individuals": Reader(N_("records of individuals"), [], _records("individuals"), _individuals),
}
"""By kind. They are scored in this order, until one is sure."""
KINDS = {kind: reader.label for kind, reader in READERS.items() if reader.models}
HOMES = {kind: reader.models[0] for kind, reader in READERS.items() if reader.models}


class Elsewhere(InputError):
    """The table is of a `kind` that another model takes."""

    def __init__(self, kind: str) -> None:
        super().__init__(
            _("This table holds {kind}, which another page takes.", kind=_(KINDS[kind]))
        )
        self.kind = kind


def kind_of(sheets: list[Sheet], interview: Interview, wanted: str | None = None) -> str:
    """Told from the contents. The user can insist on the kind that is `wanted`."""
    filled, scores = [sheet for sheet in sheets if sheet.rows], {}
    shown = [sheet for sheet in filled if not sheet.is_hidden] or filled
    heads = [replace(s, rows=s.rows[:_HEAD]) if len(s.rows) > _LONG else s for s in shown]
    for kind, reader in READERS.items():
        if (score := reader.score(heads, wanted)) == _SURE:
            scores = {kind: score}
            break
        scores |= {kind: score} if score else {}
    if not scores or wanted in scores:
        return wanted or RATES
    found = sorted(scores, key=scores.__getitem__, reverse=True)
    options = {kind: _(READERS[kind].label) for kind in (*found, *([wanted] if wanted else KINDS))}
    kind = interview.ask("kind", _("What does the table hold?"), options, found[0])
    if not READERS[kind].models:
        READERS[kind].read(sheets, interview, "")  # It says why none takes it.
    return kind


def from_table(
    sheets: list[Sheet], interview: Interview, name: str | None = None
) -> tuple[Model[Any, Any], Parameters]:
    """The model of this `name`, or else the one that suits the table, with the table's values."""
    taken = [kind for kind, reader in READERS.items() if name in reader.models]
    wanted = SEX_RATIOS if SEX_RATIOS in taken else next(iter(taken), None)
    if name and find_model(name) and not wanted:
        takers = dict.fromkeys(model for reader in READERS.values() for model in reader.models)
        wording = _("The model {name} takes no table. These do: {names}.")
        raise InputError(wording.format(name=quoted(name), names=listed(takers)))
    reader = READERS[kind := kind_of(sheets, interview, wanted)]
    if name and name not in reader.models:
        raise _for_another_model(kind)
    change = accounted(reader.read)(sheets, interview, name or "")
    interview.notes += change.notes
    interview.caveats = [each.model_copy(update={"table": kind}) for each in interview.caveats]
    model = find_model(name or change.model or reader.models[0])
    return model, model.parameters.parse(change.values)


def _for_another_model(kind: str) -> InputError:
    found = _("This table holds {kind}, which another model takes.", kind=_(KINDS[kind]))
    return InputError(" ".join((found, _("Use --model {name}.", name=HOMES[kind]))))
