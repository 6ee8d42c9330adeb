"""The page's presets, and how the user's own counts take their place."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from components.examples import IGUANA_COUNTS, IGUANA_KEY, yearly_counts
from components.page import AnyCase, Preset
from components.site import changed
from model.counts.parameters import Counts
from model.language import N_, _
from model.matrix.species import SPECIES
from model.parameters import Change
from model.population import Population
from model.provenance import Example, Origin

_DATA = {"counts", "colonies"}
_INVENTED = N_("These counts are illustrative: they are of no real population.")
_MADE_UP = N_("Invented examples")
SEABIRD = Preset(
    N_("A seabird in decline"),
    {
        "counts": yearly_counts(
            2008, "640 671 598 612 540 566 - 489 502 431 455 447 - 372 391 338 349 310"
        ),
        "unit": "pairs",
        "threshold": 50,
        "generation_length": 5,
        "ranges": [["generation_length", 4, 6]],
    },
    N_("These counts and ranges are illustrative: they are of no real population."),
    group=_MADE_UP,
)
FROG = Preset(
    N_("A frog, too erratic to tell"),
    {
        "counts": yearly_counts(2016, "180 260 140 205 - 120 190 105 170 135"),
        "unit": "adults",
        "threshold": 20,
        "years": 20,
        "generation_length": 3,
    },
    _INVENTED,
    group=_MADE_UP,
)
DEER = Preset(
    N_("A deer whose recovery levels off"),
    {
        "counts": yearly_counts(
            2006, "31 38 44 57 66 83 97 121 134 158 171 169 188 179 192 184 197 186 195 191"
        ),
        "unit": "females",
        "threshold": 20,
        "years": 20,
        "generation_length": 6,
    },
    _INVENTED,
    group=_MADE_UP,
)
IGUANA = Preset(
    N_("Utila iguana, two estimates"),
    {"counts": [list(row) for row in IGUANA_COUNTS], "unit": "females", "generation_length": 11.8},
    N_(
        "Midway between the low and high estimates in Ruaro (2019): 28,912 to 46,913 adult "
        "females in 2000, and 1,500 to 3,000 in 2017. The generation length is the stage matrix's."
    ),
    group=N_("Published estimates"),
)
_TERNS = {
    N_("North Stack"): "1450 - 1390 1210 - 1130 980 1010 - 790 720 - 640 560 - 470 430 - 350 330",
    N_("Gull Island"): "- 820 790 - 850 760 - - 690 720 610 - 590 - 520 540 - 430 450 -",
    N_("The Spit"): "310 290 - 350 330 - 300 340 360 - 320 - 350 310 340 - 300 330 - 320",
    N_("Harbour Wall"): "0 - 0 12 25 - 48 60 - 95 110 130 - 150 175 - 190 215 205 230",
    N_("Far Skerry"): "- - 240 - - - - - - - 170 - - - - - - 120 - -",
}
TERN = Preset(
    N_("A tern at five colonies, with gaps"),
    {
        "colonies": [
            {"name": name, "counts": yearly_counts(2006, own)} for name, own in _TERNS.items()
        ],
        "unit": "pairs",
        "threshold": 100,
        "years": 30,
        "generation_length": 6,
    },
    _INVENTED,
    group=_MADE_UP,
)
PRESETS = [SEABIRD, FROG, DEER, TERN, IGUANA]
PRESET_OF = {
    Example(key, name, [*_DATA & preset.values.keys()], preset.values): preset
    for key, name, preset in (
        ("seabird", N_("Example seabird"), SEABIRD),
        ("frog", N_("Example frog"), FROG),
        ("deer", N_("Example deer"), DEER),
        (IGUANA_KEY, SPECIES["iguana"].name, IGUANA),
        ("tern", N_("Example tern"), TERN),
    )
}


def preset_behind(case: AnyCase) -> Preset | None:
    """The one that the counts came from. None for the user's own."""
    return PRESET_OF[case.origin.example] if case.origin.example else None


def gives(case: AnyCase) -> Population:
    p, origin = case.parameters, case.origin.example_key
    rates = {"preset": "iguana"} if origin == IGUANA_KEY and p.life_history is None else None
    return Population.of(p, rates=rates, years=p.years, threshold=p.threshold, origin=origin)


def takes(population: Population) -> Change:
    # Totals came from this page's own colonies, which it still has.
    own = replace(population, counts=()) if population.is_summed else population
    return Change(own.shared_values())


def _rows_left(case: AnyCase, example: Example | None) -> int:
    p = case.parameters
    return len(set(Counts.parse(example.values).rows) & set(p.rows)) if example else 0


def inherited(case: AnyCase) -> str:
    """Says how many of an example's rows are still among those that were typed over it."""
    example, total = case.origin.left, len(case.parameters.rows)
    if not (example and (rows := _rows_left(case, example))):
        return ""
    wording = _("Counts still from “{example}”, and not yours: {rows} of {total}.")
    return wording.format(example=_(example.name), rows=rows, total=total)


def amend(case: AnyCase, changes: Mapping[str, Any]) -> dict[str, Any]:
    """Typing over an example leaves most of its rows. Any in a whole new table are chance."""
    source = case.origin.example or case.origin.left
    if not (source and _DATA & changes.keys()) or (edited := changed(case, changes)).origin.example:
        return {}
    typed_over = 2 * _rows_left(edited, source) >= _rows_left(case, source) > 0
    return _cleared(case) | {"origin": Origin(left=source if typed_over else None).key}


def _cleared(case: AnyCase) -> dict[str, Any]:
    """Other counts keep only those of a preset's settings that the user has changed."""
    if not (preset := preset_behind(case)):
        return {}
    its_own = filter(case.inherits, preset.values.keys() - {*_DATA, "ranges"})
    cleared = {name: Counts.model_fields[name].default for name in its_own}
    examples, ranges = preset.values.get("ranges", ()), case.parameters.ranges
    own = [row for row in ranges if row[0] not in cleared and list(row) not in examples]
    return cleared | {"ranges": own}


def saying_what_is_cleared(read: Callable[..., Change]) -> Callable[..., Change]:
    def read_and_say(case: AnyCase, *given: Any) -> Change:
        change = read(case, *given)
        if not (case.origin.example and amend(case, change.values)):
            return change
        note = _("The example's name, unit, threshold, generation length and ranges were cleared.")
        return replace(change, notes=(*change.notes, note))

    return read_and_say
