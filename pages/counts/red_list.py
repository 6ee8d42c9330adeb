"""The Red List tab: the chance of each category, a paragraph to paste, and the thresholds."""

from components import today
from components.blocks import Block, Note, Table
from components.page import Control, Panel, Tab
from components.quantities import animals, signed_percent
from model.counts import red_list
from model.counts.cautions import too_few_totals
from model.counts.outlook import has_changed_pace
from model.counts.walk import found_in, last_zeros
from model.language import N_, _, listed, ngettext, number, percent, sentences, years_text
from model.parameters import Slider
from model.population import unit_name
from pages.counts.assessment import for_an_assessment
from pages.counts.assumed import generation_assumed
from pages.counts.criteria import CATEGORY_NAMES, CRITERION_NAMES, Criterion, criteria, gravest
from pages.counts.reading import Census, assessed_year, chance, year_of

_YEARS_ON = 10


def _past_change(case: Census) -> str:
    results = case.results
    assert results.reduction is not None
    change = _(
        "Over the {years} to {year}, the likely change in true numbers is {change}.",
        years=years_text(results.window),
        year=year_of(results.assessment_year or 0),
        change=signed_percent(-results.reduction),
    )
    if results.reduction_interval:
        high, low = (signed_percent(-end) for end in results.reduction_interval)
        doubt = _("It is 95% sure to lie between {low} and {high}.", low=low, high=high)
    elif met := red_list.category_by_fall(results.reduction):
        wording = _("Taken at face value, that meets A2 for “{category}”.")
        doubt = wording.format(category=_(CATEGORY_NAMES[met]))
    else:
        doubt = _("Taken at face value, that meets no category of A2.")
    before = _(
        "The first {years} of that come before the counts, and are assumed to follow the "
        "same trend.",
        years=years_text(min(results.window, results.extrapolated_years)),
    )
    after = _(
        "The last {years} of that come after the counts, and are forecast from the trend.",
        years=years_text(results.forecast_years),
    )
    outside = before * bool(results.extrapolated_years), after * bool(results.forecast_years)
    return sentences(change, doubt, *outside)


def _mature_animals(case: Census) -> str:
    p, mature = case.parameters, case.results.mature_animals
    if mature is None:
        return _(
            "Criteria C1 and D need mature animals: set “What you count” to pairs, adult females "
            "or adults, if that is what you counted."
        )
    if p.initial_adults is None:
        wording = _("For {year}, the counts suggest about {count} mature animals.")
        source = wording.format(year=year_of(assessed_year(case)), count=animals(mature))
    else:
        source = _("Your present number gives {count} mature animals.", count=animals(mature))
    times = red_list.mature_per_unit(p)
    scaled = _(
        "That is {times} times the number of {who}.", times=number(times), who=unit_name(p.unit)
    )
    return sentences(source, scaled if times != 1 else "")


def _row(case: Census, criterion: Criterion) -> list[str]:
    """Without an interval, a head count is taken at face value, and has no chance to give."""
    name, chances = _(CRITERION_NAMES[criterion.code]), criterion.chances
    if criterion.years:
        name = "{} ({}–{})".format(name, *map(year_of, criterion.years))
    if chances is None:
        return [name, *["–"] * len(CATEGORY_NAMES)]
    if case.results.change_interval:
        return [name, *(str(chance(chances[category])) for category in CATEGORY_NAMES)]
    return [name, *(_("Yes, as counted") if chances[c] else _("No") for c in CATEGORY_NAMES)]


def _chances(case: Census) -> list[Block]:
    results, found = case.results, criteria(case)
    too_few = _("Enter at least two counts above zero under “Your own data”.")
    if results.trend is None and not results.d:
        return [too_few]
    past = too_few
    if results.trend is not None:
        past = sentences(_past_change(case), *generation_assumed(case))
    if met := gravest(found):
        wording = _("The best estimates point to {category}, under {code}.")
        past = sentences(wording.format(category=_(CATEGORY_NAMES[met[0]]), code=met[1]), past)
    elif any(each.relied_on for each in found):
        past = sentences(_("The best estimates meet no threshold."), past)
    headings = [_("Criterion"), *map(_, CATEGORY_NAMES.values())]
    rows = [_row(case, criterion) for criterion in found]
    blocks: list[Block] = [past, Table(headings, rows, _("The chance of each category"))]
    if unsure := [each.code for each in found if each.chances and not each.relied_on]:
        wording = _("Not applied, as the trend is too unsure a guide beyond the counts: {codes}.")
        blocks.append(wording.format(codes=listed(unsure)))
    if results.a2 and not results.a3:
        blocks.append(sentences(_("A3 and A4 were not applied."), too_few_totals()))
    if results.c1 and has_changed_pace(case.parameters, results):
        blocks.append(
            _("C1 goes by the latest pace and A2 by the whole period, so they may differ.")
        )
    if not results.change_interval:
        blocks.append(_("Chances for A and C1 need at least five counts, with some ups and downs."))
    blocks.append(_mature_animals(case))
    if last_zeros(case.parameters.totals):
        blocks.append(Note(_("This leaves out the latest surveys, which found none.")))
    caution = _(
        "An indication, not an assessment. The criteria apply to a whole species, and have "
        "further conditions that counts cannot show."
    )
    return [*blocks, Note(caution)]


def _controls(case: Census) -> list[Control]:
    controls, found = [], found_in(case.parameters.rows)
    if found and (first := found[0][0] // 1) < (last := found[-1][0] // 1):
        until = min(max(last + _YEARS_ON, today.this_year()), last + red_list.FURTHEST_AHEAD)
        years = Slider(max(first + 1, last - 2 * _YEARS_ON), until, 1)
        controls.append(Control("assessment_year", slider=years, fallback=last))
    if case.parameters.unit in red_list.MATURE_PER_UNIT:
        help = _("For C1 and D, in the unit that you count. Leave it empty to go by the counts.")
        label = _("Present number, if the counts cover only a part")
        controls.append(Control("initial_adults", label, help))
    return controls


def _thresholds(_case: Census) -> list[Block]:
    small = [
        ngettext(
            "under {limit}, and falling by {fall} in {years} years or {count} generation",
            "under {limit}, and falling by {fall} in {years} years or {count} generations",
            generations,
            limit=number(count),
            fall=percent(fall),
            years=years,
        )
        for count, fall, years, generations in red_list.C1_LIMITS
    ]
    rows = [
        [_("A2, A3 and A4: a fall"), *map(percent, red_list.A2_FALLS)],
        [_("C1: small and falling"), *small],
        [_("D: very small"), *(_("under {count}", count=number(n)) for n in red_list.D_LIMITS)],
    ]
    return [
        Table([_("Criterion"), *(_(CATEGORY_NAMES[name]) for name in red_list.CATEGORIES)], rows)
    ]


_CHANCES = Panel(
    "categories",
    N_("Which category do the counts point to?"),
    _chances,
    controls=_controls,
    live=lambda _case: True,
    wide=True,
    in_report=True,
)
_PARAGRAPH = Panel(
    "assessment",
    N_("A paragraph for your assessment"),
    for_an_assessment,
    when=lambda case: any(count for _year, count in case.parameters.rows),
    wide=True,
    in_report=True,
)
_THRESHOLDS = Panel(
    "thresholds", N_("The Red List's thresholds"), _thresholds, wide=True, in_report=True
)
TAB = Tab("red-list", N_("Red List"), [_CHANCES, _PARAGRAPH, _THRESHOLDS])
