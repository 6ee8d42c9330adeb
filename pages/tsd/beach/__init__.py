"""How many sons is a sea-turtle beach producing, and how much shade would keep enough?"""

from components import colours
from components.advice import judged
from components.blocks import KeyFigure
from components.charts import axis, chart, line
from components.page import Explanation, Preset, Tab, View
from model import beach
from model.language import N_, _, number, percent
from pages.tsd.beach.display import Display

BEACH = View(
    model=beach.MODEL,
    title=N_("Sea turtle: a beach"),
    presets=[Preset(N_("Today's climate"), {})],
    controls=["warming", "shaded_share", "shade_cooling", "wanted_male_share"],
    verdict=lambda case: judged(
        _(
            "{share} of the live hatchlings are daughters.",
            share=percent(case.results.female_share),
        ),
        tone="neutral",
        breeders=None,
    ),
    key_figures=lambda case: [
        KeyFigure(_("Daughters"), percent(case.results.female_share)),
        KeyFigure(_("Live sons"), number(case.results.male_hatchlings)),
        KeyFigure(_("Shade needed"), percent(case.results.shade_needed)),
    ],
    chart=lambda case: chart(
        _("Live sons"),
        _("Live sons"),
        [line(case.series["time"], case.series["male_hatchlings"], _("Live sons"), colours.MALES)],
        axis(_("Years from now")),
        axis(_("Live sons")),
    ),
    tabs=[Tab("data", N_("Your nests"), [])],
    explanation=Explanation("", [], [], []),
    display=Display,
)
