"""The shade that is enough once the ranges are allowed for."""

import math

from components import colours
from components.blocks import Block
from components.cache import cached
from components.charts import axis, chart, line, upright
from components.doubt import has_doubt
from components.page import Panel
from model.beach.sure import NEARLY_ALWAYS, SHADES, how_often_enough, safe_shade
from model.language import N_, _, percent
from pages.tsd.beach.display import BeachCase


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
