"""A table of counts or of sex ratios, as surveys for the threat models."""

from typing import Any

from ...field_data import MOST_PER_MALE
from ...language import N_, _, number
from ...refusal import InputError
from .._interview import Interview
from .counts import Counts
from .ratios import SexRatios

_COUNTED = {
    "adults": N_("Adults of both sexes"),
    "females": N_("Adult females, or pairs"),
    "males": N_("Adult males"),
    "index": N_("An index, not a head count"),
}


def as_surveys(table: Counts | SexRatios, interview: Interview, usually: str) -> list[Any]:
    """Counts under a heading that does not say are taken to be what the model `usually` follows."""
    columns: dict[str, Any]
    if isinstance(table, SexRatios):
        by_sex = "females" in table.counts
        columns = {**table.counts, **({} if by_sex else {"sex_ratio": table.females_per_male})}
        if by_sex:  # The surveys keep both counts.
            interview.notes.remove(_("The values were turned into females per male."))
        for row, ratio in zip(table.rows, columns.get("sex_ratio", ()), strict=False):
            check_ratio(ratio, row)
    else:
        options = {what: _(label) for what, label in _COUNTED.items()}
        guess = "females" if table.counted == "pairs" else table.counted or usually
        what = interview.ask("counted", _("What was counted?"), options, guess)
        if not table.counted and not interview.answer_to("counted"):
            wording = _("The heading does not say what was counted. It was taken to be: {what}.")
            interview.note(wording, what=options[what])
        columns = {what: table.counts, "low": table.low, "high": table.high}
    rows = [{name: own[i] for name, own in columns.items() if own} for i in range(len(table.years))]
    given = ({name: value for name, value in row.items() if value is not None} for row in rows)
    return [{"year": year, **row} for year, row in zip(table.years, given, strict=True)]


def check_ratio(ratio: float, row: int) -> None:
    if ratio > MOST_PER_MALE:
        wording = _(
            "Row {row}: {value} females per male is hardly a sex ratio. If it is a count, put it "
            "under “Adults” or “Females”."
        )
        raise InputError(wording.format(row=row, value=number(ratio, 9)), "surveys")
