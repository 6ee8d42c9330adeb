"""What a table held that could change the answer: kept with the values, and said beside it."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from .language import N_, _
from .parameters import Parameters

MAX_CAVEATS, MAX_QUOTE = 12, 200
_WORDING = {
    "not-living": N_("{0} may not count living animals, so this may not be their trend."),
    "young": N_("{0} may count the young, whose sex ratio need not be that of the adults."),
    "workings": N_("A table titled {0} may hold results, and not survival and births."),
    "change": N_("{0} changes from {1} to {2}, which could pass for a change in numbers."),
    "effort": N_("The counts do not allow for {0}, which varies: more effort finds more animals."),
    "total": N_("Your table's total for {0} is {1}, but its parts add up to {2}."),
    "stuck": N_("{0} reads exactly {1} °C for {2} days, as a logger does that has failed."),
    "last-age": N_("None are taken to outlive your table's last age, though it says {0} survive."),
    "sand": N_("{0} may be bare sand, which is about 0.5 °C cooler than a nest."),
    "order": N_("Your table has {0} between {1} and {2}, which may be a slip."),
    "not-all": N_("Years in which not every part was counted are left out of the sum: {0}."),
    "dropped": N_("These counts were left out as far from the rest: {0}."),
    "unread": N_("{0} could not be read, and is not in this answer."),
    "hidden": N_("Rows that are hidden in your workbook were used: {0}."),
    "after-death": N_(
        "{0} was seen after its death, so a mark was misread. Those rows are not used."
    ),
    "all-year": N_("Sightings run all year round, though the method assumes one short season."),
    "marks": N_("Marks that differ only by case or spaces were taken for one animal: {0}."),
    "pooled": N_("The groups {0} are taken together, though they may survive differently."),
    "remark": N_("Your table says of {0}: {1}."),
    "note": N_("A note in your table says: {0}."),
    "index": N_("The counts were divided by {0}: they show the trend, but not how many there are."),
    "failed": N_("Readings of {0} left out as failed or impossible: {1}, in row {2}."),
    "constant": N_("{0} is {1} in every year, so it may be no count, but it is in the sum."),
    "misspelt": N_("{0} comes only once and may be {1} misspelt, but is added as another place."),
    "closed-stage": N_("No individual in your table enters the stage {0}, which may be misspelt."),
    "unused": N_("Your table also has {0}, which this answer does not use."),
}


class Caveat(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)

    topic: Literal[tuple(_WORDING)]  # type: ignore[valid-type]
    quotes: tuple[Annotated[str, Field(max_length=MAX_QUOTE)], ...]
    """From the table. The sentence around them is made in the reader's language."""
    is_grave: bool = False
    """Whether it keeps the verdict from being green."""
    spans: tuple[tuple[float, float], ...] = Field(default=(), max_length=2)
    """Of years. It holds only while the data have a row in each."""
    table: str = Field(default="", max_length=40)
    """The kind of table."""

    @model_validator(mode="after")
    def _fills_its_sentence(self) -> Self:
        if len(self.quotes) != _WORDING[self.topic].count("{"):
            raise ValueError("the quotes do not fit the topic")
        return self

    def __str__(self) -> str:
        return _(_WORDING[self.topic]).format(*self.quotes)

    def holds_for(self, p: Parameters) -> bool:
        """Whether what it speaks of is still among these values."""
        rows = p.value_at("rows") or p.value_at("counts") or p.value_at("observations") or ()
        surveyed = {each.year // 1 for each in p.value_at("surveys") or ()}
        years = surveyed or {row[0] // 1 for row in rows}
        is_replaced = self.table == "rates" and p.value_at("life_history")
        return not is_replaced and all(any(a // 1 <= y <= b for y in years) for a, b in self.spans)


def most_pressing(caveats: Iterable[Caveat]) -> list[Caveat]:
    """The grave ones first, and then in the order of their topics; no more than can be kept."""
    ranked = sorted(
        dict.fromkeys(caveats), key=lambda c: (not c.is_grave, list(_WORDING).index(c.topic))
    )
    return ranked[:MAX_CAVEATS]
