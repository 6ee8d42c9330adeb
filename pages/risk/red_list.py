"""The tab “Red List”: how its criteria would read the futures."""

from components.blocks import Block, KeyFigure, Note, Table
from components.cache import cached
from components.page import Panel, Tab
from components.populations import duration
from components.quantities import animals, signed_percent
from model.counts.red_list import D_LIMITS
from model.language import N_, _, number, percent
from model.risk.red_list import CATEGORIES, RedList, red_list
from model.risk.start import has_only_examples
from pages.risk.names import RiskCase, calendar_of, year_of
from pages.risk.verdict import no_risk

_CATEGORIES = {
    "CR": N_("Critically Endangered"),
    "EN": N_("Endangered"),
    "VU": N_("Vulnerable"),
    None: N_("No threshold is met"),
}


def _yes_or_no(met: bool | None) -> str:
    return "–" if met is None else _("yes") if met else _("no")


def _small_population(found: RedList) -> tuple[KeyFigure, list[list[str]]]:
    """Criterion D, and its rows of the table."""
    label, mature = _("D: very few mature animals"), found.mature_animals
    if mature is None:
        return KeyFigure(label, "–"), []
    here = animals(mature, 9)
    rows = [
        ["D", _(_CATEGORIES[name]), "–", f"< {number(limit)}", here, _yes_or_no(mature < limit)]
        for name, limit in zip(CATEGORIES, D_LIMITS, strict=True)
    ]
    note = _("{count} at the start, of both sexes", count=here)
    return KeyFigure(label, _(_CATEGORIES[found.d]), note), rows


def criteria(case: RiskCase) -> list[Block]:
    p = case.parameters
    if has_only_examples(p):
        return [no_risk(p)]
    unused = {"years": 100, "threshold": 1, "counted": None}  # So that they miss no cache.
    found = cached(red_list, p.exact().as_simulated().changed(unused))
    rows = [
        [
            test.criterion,
            _(_CATEGORIES[test.category]),
            number(test.years),
            percent(test.threshold),
            _("A rise") if (test.value or 0) < 0 else percent(test.value),
            _yes_or_no(None if test.value is None else test.met),
        ]
        for test in found.tests
    ]
    small, small_rows = _small_population(found)
    known = {test.criterion for test in found.tests if test.value is not None}
    falls = _(
        "change in the mean: {mean}; in the typical future: {median}",
        mean=signed_percent(-(found.tests[0].value or 0)),
        median=signed_percent(-(found.median_fall or 0)),
    )
    a3, e = (
        _(_CATEGORIES[category]) if criterion in known else "–"
        for criterion, category in (("A3", found.a3), ("E", found.e))
    )
    from_facts = p.life_history and not p.generation_length
    source = _("from the facts on the species") if from_facts else _("before any harm")
    dated = _("These periods run from {year}. An assessment would count them from today.")
    past = [dated.format(year=year_of(p, 0))] if calendar_of(p).is_past(0) else []
    tests = [_("Criterion"), _("Category"), _("Period in years"), _("Threshold")]
    return [
        Note(_("An indication only, never an assessment. It uses the threats and actions as set.")),
        KeyFigure(_("A3: projected fall in mature animals"), a3, falls if "A3" in known else ""),
        small,
        KeyFigure(_("E: chance of true extinction"), e),
        KeyFigure(_("Generation length"), duration(found.generation_time), source),
        *map(Note, [*found.notes, *past]),
        Table([*tests, _("Here"), _("Met")], sorted([*rows, *small_rows], key=lambda row: row[0])),
    ]


_CRITERIA = Panel(
    "criteria",
    N_("How would the Red List read this?"),
    criteria,
    N_(
        "Periods are three or five generations, and 100 years at most. Criterion E always counts "
        "true extinction, not a fall below a threshold (quasi-extinction), and includes the luck "
        "of small numbers (demographic stochasticity), whatever is set above."
    ),
    controls=["generation_length"],
    wide=True,
    in_report=True,
)
TAB = Tab("red-list", N_("Red List"), [_CRITERIA], specialist=True)
