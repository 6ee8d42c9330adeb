"""The shade that is enough once the ranges are allowed for, and what a brief says of the beach."""

import math

from components import colours
from components.blocks import Block
from components.cache import cached
from components.charts import axis, chart, line, upright
from components.page import Panel
from components.quantities import animals
from components.uncertainty import has_doubt
from model.beach.sure import NEARLY_ALWAYS, SHADES, how_often_enough, safe_shade
from model.language import N_, _, ngettext, number, percent
from pages.tsd.beach.display import BeachCase
from pages.tsd.beach.inputs import species_of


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
        "The temperatures are for {count} nest, month or zone, with {eggs} eggs.",
        "The temperatures are for {count} nests, months or zones, with {eggs} eggs in all.",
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


def safe_shade_sentence(case: BeachCase) -> str:
    """Slow the first time, and only for a case with ranges."""
    often = cached(how_often_enough, case.parameters)
    shade, wanted = safe_shade(often), percent(case.parameters.wanted_male_share, 4)
    if shade is None:
        return _(
            "No amount of this shade makes {wanted} sons very likely: the best chance of it is "
            "{often}.",
            wanted=wanted,
            often=percent(math.floor(100 * often.max()) / 100),
        )
    if not shade:
        wording = _("Sons very likely reach {wanted} with no shade.")
        return wording.format(wanted=wanted)
    return _(
        "For a 90% chance of {wanted} sons, shade {shade} of the nests.",
        wanted=wanted,
        shade=percent(shade),
    )


def _how_often(case: BeachCase) -> list[Block]:
    often, shaded = cached(how_often_enough, case.parameters), case.parameters.shaded_share
    traces = [
        line(SHADES, often, _("Enough sons"), colours.MALES, width=3),
        line([0, 1], [NEARLY_ALWAYS] * 2, _("A 90% chance"), colours.MUTED, "dash"),
    ]
    picture = chart(
        _("The chance that the shade is enough"),
        _("For each share of the nests shaded, the chance that sons reach the share wanted."),
        traces,
        axis(_("Nests shaded"), share=True, range=[0, 1], showgrid=False),
        axis(_("Chance"), share=True, range=[0, 1.04]),
        [upright(shaded, _("Your setting"), height=0.1, left=shaded > 0.5)],
    )
    return [safe_shade_sentence(case), picture]


SAFE_SHADE = Panel(
    "safe-shade", N_("Shade to be on the safe side"), _how_often, when=has_doubt, in_report=True
)
