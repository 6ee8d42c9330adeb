"""How much hunting can it bear?"""

from collections.abc import Mapping, Sequence
from typing import Any

from components.adult_females import arriving, leaving_examples
from components.page import Control, Explanation, Group, Page
from components.populations import year_in_the_period
from components.site import changed
from components.view import Briefing, Inputs, Stages, Subject, View
from model.hunting import MODEL, series_only
from model.hunting.enforcement import one_cut
from model.hunting.parameters import FITTED, Hunting
from model.language import N_, _
from pages.hunting.answer import UNCERTAINTY, key_figures, population_chart
from pages.hunting.assumptions import grounds
from pages.hunting.details import TABS
from pages.hunting.finding import verdict
from pages.hunting.from_today import first_year_to_act
from pages.hunting.population import EXAMPLES, Display, Hunt, arrival, inherited, is_iguana
from pages.hunting.presets import COUNTED, OPENING, PRESETS
from pages.hunting.surveys import FIELD_DATA

_ALL_YEAR = ("year_round_females", "year_round_males")


def _controls(case: Hunt) -> list[str | Control]:
    p = case.parameters
    enforcement: list[str | Control] = [
        "enforcement_cut",
        year_in_the_period("enforcement_year", p.start_year, p.years),
    ]
    if not is_iguana(case):
        return [*_ALL_YEAR, "effort", *enforcement, "years"]
    return ["effort", "effort_growth", *enforcement, "delay", "years"]


def _folded(title: str, paths: Sequence[str]) -> Group:
    """Those of the controls that are not main ones for this species."""
    return Group(title, lambda case: [path for path in paths if path not in _controls(case)])


def _amend(case: Hunt, changes: Mapping[str, Any]) -> dict[str, Any]:
    """A cut needs a year, and follows the hunting: it reaches any that is turned on later."""
    edited = changed(case, changes)
    before, after = case.parameters, edited.parameters
    implied = leaving_examples(case, edited, changes, COUNTED["ranges"])
    if "enforcement_cut" in changes or (after.hunted_all_year and not before.hunted_all_year):
        implied |= one_cut(after, after.enforcement_cut)
    if changes.get("enforcement_cut") and before.enforcement_year is None:
        implied["enforcement_year"] = first_year_to_act(before)
    return implied


def _adopt(given: Hunting) -> Hunting:
    """Where hunting is only year-round, the one slider shows the cut that a file puts on it."""
    p = FIELD_DATA.adopt(given)
    assert isinstance(p, Hunting)
    only_all_year = p.hunted_all_year and not p.effort
    return p.cut_by(p.year_round_cut) if only_all_year and p.year_round_cut else p


def _idle(case: Hunt) -> dict[str, str]:
    p, reasons = case.parameters, {}
    if not p.effort:
        reasons["effort_growth"] = _("No effect unless females are hunted while breeding.")
    elif p.effort == 1:
        reasons["effort_growth"] = _("Hunting cannot rise above 100%.")
    elif p.enforcement_year is not None and p.enforcement_year <= p.start_year:
        reasons["effort_growth"] = _("Enforcement stops the rise from the first year.")
    if not p.hunted:
        nothing = _("Nothing is hunted, so there is nothing to cut.")
        reasons |= {"enforcement_cut": nothing, "enforcement_year": nothing}
    elif not (p.enforcement_cut or p.year_round_cut or (p.effort and p.effort_growth)):
        reasons["enforcement_year"] = _("No effect until hunting is cut, or rises.")
    if not p.birth_rate:
        no_births = _("No effect while “{control}” is 0.", control=_(FITTED["birth_rate"]))
        reasons |= {"delay": no_births, "mating": no_births}
    return reasons


EXPLANATION = Explanation(
    N_(
        "A female that is hunted as she comes to breed costs an adult and her young. The "
        "model follows adult males and females, and asks whether enough young are still born."
    ),
    [
        (
            N_("Young of each sex join the adults, from matings one delay ago:"),
            r"R = b\,(1-h(t))\,\Lambda\big(m(t-\tau),\,f(t-\tau)\big)",
        ),
        (
            N_("Both sexes die, and females are also hunted at nesting:"),
            r"m' = R-(\mu+g_m)\,m \qquad f' = R-(\mu+g_f+h(t))\,f",
        ),
        (
            N_("Hunting is constant, or rises along an S-shaped curve:"),
            r"h(t)=\frac{h_0}{h_0+(1-h_0)\,e^{-at}}",
        ),
        (
            N_("Where females alone limit mating, the population dies out above:"),
            r"h=\frac{b-\mu-g_f}{b+1}",
        ),
        (N_("The same limit, for females hunted all year:"), r"g_f=b\,(1-h)-\mu-h"),
    ],
    [
        N_("There is no limit on room or food, and no chance."),
        N_("Before the first year, numbers were constant."),
        N_(
            "The effort comes from only three surveys of the sex ratio, so the verdict on "
            "constant hunting is fragile."
        ),
        N_("Enforcement is our addition, and is illustrative."),
    ],
    [N_("Ruaro (2019), Population dynamics of Ctenosaura bakeri, chapter 4")],
    [
        N_("Its limit of 0.074 is a slip for 0.0631."),
        N_(
            "Its delayed scripts lag the males instead of the females, and compare years 5 and 10 "
            "instead of 6 and 11."
        ),
        N_(
            "Its death rate of 0.04 is a half-year's mortality used as a year's. We keep it as "
            "the default; 0.078 matches the stage matrix."
        ),
    ],
)

VIEW = View(
    model=MODEL,
    title=N_("Hunting"),
    presets=PRESETS,
    controls=_controls,
    verdict=verdict,
    key_figures=key_figures,
    chart=population_chart,
    tabs=TABS,
    explanation=EXPLANATION,
    display=Display,
    opening=OPENING,
    uncertainty=UNCERTAINTY,
    stages=Stages(for_chart=series_only),
    inputs=Inputs(
        groups=[
            _folded(N_("Hunting all year"), _ALL_YEAR),
            _folded(N_("Births and deaths"), ["birth_rate", "death_rate", "delay", "mating"]),
            Group(N_("The start"), ["adults_low", "adults_high", "sex_ratio", "start_year"]),
            _folded(N_("Rising hunting"), ["effort_growth"]),
        ],
        chart_controls=["scale"],
        adopt=_adopt,
        amend=_amend,
        idle=_idle,
    ),
    subject=Subject(examples=EXAMPLES, inherited=inherited, takes=arriving(arrival, "year_round")),
    brief=Briefing(grounds=grounds),
)

PAGE = Page(
    route="/hunting",
    title=N_("Hunting"),
    question=N_("How much hunting can it bear?"),
    blurb=N_(
        "Hunters take nesting females. Find the limit, and the enforcement that keeps within it."
    ),
    order=3,
    views=[VIEW],
)
