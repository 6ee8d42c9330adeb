"""Which of our species need attention?"""

from components.page import YOUR_POPULATION, Control, Explanation, Page, Panel, Tab
from components.view import (
    LONGEST_NAME,
    Briefing,
    Caveats,
    Inputs,
    Overview,
    Subject,
    Titled,
    UncertaintyLabels,
    View,
)
from model import references
from model.language import N_, _
from model.parameters import Slider, parameter
from model.status import MODEL
from pages.status import examples, own_table, table
from pages.status.answer import grounds, key_figures, verdict
from pages.status.chart import trends_chart
from pages.status.reading import Survey


class Named(Titled):
    population: str = parameter(
        "",
        N_("Place"),
        help=N_("Its name heads the page, the charts and the reports."),
        max_length=LONGEST_NAME,
    )


def _controls(case: Survey) -> list[str | Control]:
    years = sorted({int(year) for year, _count in case.parameters.rows})
    if len(years) < 3:
        return ["window"]
    earlier = Slider(max(years[0], years[-2] - 20), years[-2], 1)
    return ["window", Control("changes_since", slider=earlier, fallback=years[-2])]


EXPLANATION = Explanation(
    N_(
        "Each species is fitted on its own, as on the Counts page. That allows for good and bad "
        "years and for errors in counting, and gives the yearly change in its true numbers, with a "
        "range. Its class follows from that range, and from its last count."
    ),
    [
        (
            N_("The yearly change over a period, from the true numbers at its two ends:"),
            r"r=\left(N_T/N_{T-L}\right)^{1/L}-1",
        )
    ],
    [
        N_(
            "Every count was made in the same way, over the same area. A change of method or of "
            "effort looks like a change in numbers."
        ),
        N_(
            "A zero means that none were found. It stays out of the trend, and goes into the class."
        ),
        N_("The trends say what has happened, and not why, or what will."),
    ],
    [references.TREND, N_("Pannekoek and van Strien (2005), TRIM 3 Manual")],
)

_CLASSES = Panel("classes", N_("What the classes mean"), table.classes, wide=True, in_report=True)
_CHANCE = Panel("chance", N_("How far to trust the trends"), table.how_sure, wide=True)

VIEW = View(
    model=MODEL,
    title=N_("Status"),
    presets=examples.PRESETS,
    controls=_controls,
    verdict=verdict,
    key_figures=key_figures,
    chart=trends_chart,
    tabs=[
        Tab("classes", N_("The classes"), [_CLASSES]),
        Tab("data", N_("Your own data"), [own_table.PANEL]),
        Tab("sure", N_("How sure?"), [_CHANCE]),
    ],
    explanation=EXPLANATION,
    display=Named,
    opening=examples.WETLAND.values,
    inputs=Inputs(on_click=table.open_in_counts),
    subject=Subject(examples=examples.EXAMPLES, inherited=examples.inherited),
    uncertainty=UncertaintyLabels(
        label=lambda _case: _("The main result"),
        caveats=Caveats(
            without_ranges=N_(
                "Each range is a 95% interval. So among many species that have not changed, about "
                "one in twenty is called falling or rising by chance."
            )
        ),
    ),
    brief=Briefing(grounds=grounds, tables={N_("Status"): table.as_sheet}),
    overview=Overview(
        table=table.status_table,
        upload=own_table.invitation,
        of="counts",
        gathered=own_table.gathered,
    ),
)

PAGE = Page(
    route="/status",
    title=N_("Status"),
    question=N_("Which of our species need attention?"),
    blurb=N_("One table of all the species that you count, with those in trouble first."),
    order=-1,
    group=YOUR_POPULATION,
    views=[VIEW],
)
