"""When do hybrids crowd out the native?"""

from components.examples import IGUANA, IGUANA_KEY, rates_of
from components.page import Explanation, Group, Page, Preset
from components.populations import Scaled, each_of
from components.quantities import animals
from components.view import Briefing, Inputs, Stages, Subject, UncertaintyLabels, View
from model.hybridization import MODEL, series_only
from model.language import N_, _
from model.provenance import Example
from pages.hybridization.answer import STYLES, grounds, groups_chart, idle, key_figures
from pages.hybridization.details import TABS
from pages.hybridization.finding import verdict

EXPLANATION = Explanation(
    N_(
        "The native iguana lives in the swamp and its mainland relative in the dry forest. Where "
        "the two habitats overlap they compete and interbreed, and so do their hybrids."
    ),
    [
        (
            N_("Natives in the swamp, and relatives in the forest:"),
            r"\begin{aligned} b_1' &= r_b "
            r"b_1\left(1-\frac{b_1}{K_b(t)}\right)-t_{12}(t)\,b_1+t_{21}b_2 \\ s_1' &= r_s "
            r"s_1\left(1-\frac{s_1}{K_s}\right)-v_{12}s_1+v_{21}s_2 \end{aligned}",
        ),
        (
            N_("Natives, hybrids and relatives in the overlap:"),
            r"\begin{aligned} b_2' &= (r_b-\varepsilon)\,b_2\left(1-\frac{b_2+k_h h+k_s "
            r"s_2}{K_h}\right)+t_{12}(t)\,b_1-t_{21}b_2 \\ "
            r"h' &= r_h h\left(1-\frac{h+k_b b_2+k_s s_2}{K_h}\right)+\varepsilon\,b_2 s_2 \\ "
            r"s_2' &= (r_s-\varepsilon)\,s_2\left(1-\frac{s_2+k_h h+k_b "
            r"b_2}{K_h}\right)+v_{12}s_1-v_{21}s_2 \end{aligned}",
        ),
        (
            N_("A shrinking swamp pushes natives out faster:"),
            r"t_{12}(t)=t_{12}\,\frac{K_b(0)}{K_b(t)}",
        ),
    ],
    [
        N_(
            "Every rate is illustrative. The paper states this model but gives it no values, so "
            "use it to see what could happen, not what will."
        ),
        N_(
            "As published, ε is both a yearly rate and a rate for each pair, so crossing costs "
            "the parents almost nothing directly."
        ),
        N_("Hybrids live only in the overlap, and their young are hybrids too."),
    ],
    [N_("Ruaro (2019), Population dynamics of Ctenosaura bakeri, chapter 6")],
    [
        N_(
            "The paper's habitats are fixed. The loss of swamp, and the push into the overlap, "
            "are ours; with no loss this is the published model."
        )
    ],
)

_RANGES = [
    ["hybrid_growth", 0.07, 0.2],
    ["bakeri_growth", 0.05, 0.1],
    ["bakeri_in", 0.01, 0.04],
    ["bakeri_capacity", 4000, 6200],
    ["overlap_capacity", 1000, 2200],
]
_OPENING = {"ranges": [["crossing", 3e-5, 3e-4], *_RANGES]}
_ILLUSTRATIVE = N_("The rates and their ranges are illustrative.")
PRESETS = [
    Preset(
        N_("The swamp intact"),
        _OPENING,
        N_("The paper's model, with illustrative rates and ranges."),
    ),
    Preset(N_("Half the swamp lost"), _OPENING | {"habitat_loss": 0.5}, _ILLUSTRATIVE),
    Preset(N_("Most of the swamp lost"), _OPENING | {"habitat_loss": 0.9}, _ILLUSTRATIVE),
    Preset(N_("Frequent interbreeding"), {"crossing": 0.003, "ranges": _RANGES}, _ILLUSTRATIVE),
    Preset(N_("No interbreeding"), {"crossing": 0, "ranges": _RANGES}, _ILLUSTRATIVE),
]
_GROWTH = ["bakeri_growth", "similis_growth", "bakeri_capacity", "similis_capacity", "loss_years"]
_CROWDING = ["bakeri_weight", "hybrid_weight", "similis_weight"]
_GROUPS = [
    Group(N_("Growth and room"), _GROWTH),
    Group(N_("Crowding and movement"), [*_CROWDING, "bakeri_out", "similis_in", "similis_out"]),
    Group(N_("The start"), lambda _case: each_of("initial", STYLES)),
]
VIEW = View(
    model=MODEL,
    title=N_("Hybridization"),
    presets=PRESETS,
    controls=[
        "habitat_loss",
        "crossing",
        "hybrid_growth",
        "bakeri_in",
        "overlap_capacity",
        "years",
    ],
    verdict=verdict,
    key_figures=key_figures,
    chart=groups_chart,
    tabs=TABS,
    explanation=EXPLANATION,
    display=Scaled,
    opening=_OPENING,
    inputs=Inputs(groups=_GROUPS, chart_controls=["scale"], idle=idle),
    stages=Stages(for_chart=series_only),
    subject=Subject(
        examples=[Example(IGUANA_KEY, IGUANA, ["initial"])], inherited=rates_of(IGUANA)
    ),
    uncertainty=UncertaintyLabels(
        label=lambda _case: _("Natives in the long run"),
        spell=animals,
        follows=lambda _case: _("Natives"),
    ),
    brief=Briefing(grounds=grounds),
)
PAGE = Page(
    route="/hybridization",
    title=N_("Hybridization"),
    question=N_("When do hybrids crowd out the native?"),
    blurb=N_(
        "Clearing pushes the native towards a relative that it can breed with. The rates are "
        "illustrative."
    ),
    order=5,
    views=[VIEW],
)
