"""What a brief says is done on the beach, and what its answer rests on."""

from components.doubt import has_doubt
from components.quantities import animals
from model.language import _, ngettext, number, percent
from pages.tsd.beach.display import BeachCase
from pages.tsd.beach.inputs import species_of
from pages.tsd.beach.sure import safe_shade_sentence


def what_is_done(case: BeachCase) -> str:
    """With the warming, which may be all that tells two scenarios apart."""
    p = case.parameters
    shaded = percent(p.shaded_share, 3)
    done = _("{shaded} of nests shaded", shaded=shaded) if p.shaded_share else _("No shade")
    if not p.warming:
        return done
    return _("{done}, at {warming} °C of warming", done=done, warming=number(p.warming))


def grounds(case: BeachCase) -> list[str]:
    """A brief adds what the verdict assumes, such as the eggs in a nest."""
    p = case.parameters
    target = _(
        "The target is that {wanted} of the live hatchlings are sons.",
        wanted=percent(p.wanted_male_share, 4),
    )
    nests = ngettext(
        "The figures are for {count} nest, month or zone, with {eggs} eggs.",
        "The figures are for {count} nests, months or zones, with {eggs} eggs in all.",
        len(p.nests),
        eggs=animals(sum(eggs for _temperature, eggs in p.nests)),
    )
    safe = safe_shade_sentence(case) if has_doubt(case) else ""
    curve = _(
        "Curve of sex ({source}): half are daughters at {pivotal} °C, and both sexes hatch over "
        "a span of {span} °C.",
        source=species_of(p) or _("Local values"),
        pivotal=number(p.pivotal_temperature, 4),
        span=number(p.transitional_range),
    )
    heat = _(
        "Heat halves hatching at {lethal} °C, and shade cools a nest by {cooling} °C. The curve "
        "of hatching and the share of sons wanted are illustrative.",
        lethal=number(p.lethal_temperature, 4),
        cooling=number(p.shade_cooling),
    )
    return list(filter(None, [target, safe, nests, curve, heat]))
