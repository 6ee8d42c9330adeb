"""What would have to be true for the rates to give the counts' trend."""

import math

from components.blocks import Block, Note, Table
from components.own_population import examples_left, fact_name, fact_names
from components.vital_rates import rate_name
from model.language import _, number, percent, sentences
from model.matrix import Matrix, reconcile
from model.matrix.counting import present_number
from model.matrix.fact_effects import YOUNG
from model.matrix.reconcile import Rates, RatesOf
from model.population import last_found, unit_name


def _likeliest_cause(p: Matrix, trend: float, rates_of: RatesOf) -> list[Block]:
    """The example values of which one alone could close the gap."""
    facts = p.life_history
    if not (facts and (left := examples_left(facts))):
        return []
    able = dict.fromkeys(
        name
        for path in reconcile.reconcilable_facts(p)
        if (name := path.partition(".")[0]) in left
        and reconcile.reconciling_fact(p, path, trend, rates_of) is not None
    )
    if not able:
        return [Note(_("No rate that is still an example value could close the gap by itself."))]
    wording = _("The likeliest cause of the gap is what is still an example value: {facts}.")
    return [Note(wording.format(facts=fact_names(facts, able)))]


def _row(name: str, now: float, needed: float | None, *, share: bool) -> list[str]:
    spelled = percent if share else number
    return [name, spelled(now, 3), _("No value would do") if needed is None else spelled(needed, 3)]


def _values(p: Matrix, trend: float, rates_of: RatesOf) -> Table:
    rates, title = rates_of(p), _("What each alone would have to be, to give the counts' trend")
    cycle, rows, headings = rates.cycle, [], [_("Now"), _("To match the counts")]
    if facts := p.life_history:
        for path in reconcile.reconcilable_facts(p):
            needed, share = reconcile.reconciling_fact(p, path, trend, rates_of), path != YOUNG
            rows.append(_row(fact_name(facts, path), facts.value_at(path), needed, share=share))
        return Table([_("Fact"), *headings], rows, title)
    for rate in reconcile.weightiest_rates(cycle):
        needed, share = reconcile.reconciling_rate(rates, rate, trend), rate.kind != "births"
        rows.append(_row(rate_name(p, cycle, rate), cycle.value(rate), needed, share=share))
    if len(rows) < len(cycle.rates()):
        title = _("What each of the main rates alone would have to be, to give the counts' trend")
    heading = _("Rate, for half a year") if cycle.two_seasons else _("Rate")
    return Table([heading, *headings], rows, title)


def _in_unit(p: Matrix, share: float) -> str:
    """That share of the present number, in a sentence. Empty for an index."""
    found = last_found(p.counts)
    present = present_number(p) or (found[1] if found else 0)
    if p.unit == "index" or not present:
        return ""
    return _(
        "That is about {count} of the present {present} {who} each year.",
        count=number(share * present, 2),
        present=number(present, 6),
        who=unit_name(p.unit),
    )


def _extra_deaths(p: Matrix, rates: Rates, trend: float) -> list[Block]:
    if not math.isfinite(rates.yearly_log_growth):
        return []
    share = reconcile.extra_deaths(rates, trend)
    if share < 0:
        gained = _(
            "Or the rates are right, and animals arrive from elsewhere: a further {share} a year, "
            "at every age.",
            share=percent(-share),
        )
        return [sentences(gained, _in_unit(p, -share))]
    lost = _(
        "Or the rates are right, and a further {share} of the animals of every age die or leave "
        "each year.",
        share=percent(share),
    )
    blocks: list[Block] = [sentences(lost, _in_unit(p, share))]
    if adults := reconcile.extra_adult_deaths(rates, trend):
        alone = _("If only adults are lost, it takes {share} of them.", share=percent(adults))
        blocks.append(sentences(alone, "" if p.unit == "individuals" else _in_unit(p, adults)))
    return blocks


def ways_to_reconcile(p: Matrix, trend: float, rates_of: RatesOf) -> list[Block]:
    """The likeliest cause, and the values or extra deaths that give the log growth `trend`."""
    deaths = _extra_deaths(p, rates_of(p), trend)
    return [*_likeliest_cause(p, trend, rates_of), _values(p, trend, rates_of), *deaths]
