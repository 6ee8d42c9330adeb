"""The report: each scenario's answer, their comparison, the panels and the parameters."""

import datetime
from collections.abc import Sequence

from babel.dates import format_date
from markupsafe import Markup

from components.blocks import Note, Table
from components.doubt import assessed
from components.export.document import Document
from components.page import AnyCase, Case, in_the_cases_words
from components.screen.comparison import MAX_COMPARED, Named, compared_chart, differences
from components.screen.explanation import background
from components.screen.inventory import entries, in_the_pages_words
from components.screen.markup import joined, tag
from components.screen.panels import applies, panels
from components.screen.render import render_verdict
from components.site import Site
from model import __version__
from model.language import _, current_locale, listed
from model.refusal import InputError, OutOfTime, check_time
from model.scenario import Scenario

_MAX_PRINTED_COLUMNS = 12


def write_report(site: Site, scenarios: Sequence[Scenario]) -> bytes:
    """A chapter for each model. Its first scenario is the one that the others are set against."""
    document, title = Document(), _("Refugia report")
    today = format_date(datetime.date.today(), "long", locale=current_locale())
    made = _("Made on {date} with Refugia {version}.", date=today, version=__version__)
    body = [tag("h1", title), tag("p", made, class_="aside")]
    for model in dict.fromkeys(scenario.model.name for scenario in scenarios):
        body.append(_chapter(site, [s for s in scenarios if s.model.name == model], document))
    return document.write(title, joined(body))


def _chapter(site: Site, scenarios: Sequence[Scenario], document: Document) -> Markup:
    view = site.view(scenarios[0].model.name)
    named = [
        (scenario.name or _("Scenario {number}", number=i), site.case_of(scenario))
        for i, scenario in enumerate(scenarios, 1)
    ]
    populations = listed(dict.fromkeys(filter(None, (case.population for _name, case in named))))
    parts = [tag("p", populations, class_="kicker"), tag("h2", _(site.page_of(view).question))]
    for (name, case), scenario in zip(named, scenarios, strict=True):
        check_time()
        parts.append(_answer(name, case, scenario, document))

    first = named[0][1]
    others: list[Named] = [
        (name, Case(view, case.parameters, first.display)) for name, case in named[1:]
    ]
    for start in range(0, len(others), MAX_COMPARED):
        group = [named[0], *others[start : start + MAX_COMPARED]]
        with first.in_its_words():
            blocks = [compared_chart(group), *differences(group)]
        parts += [tag("h3", _("Comparison")), document.render(blocks)]

    for panel in panels(view):
        if panel.in_report and panel.build and applies(panel, first):
            heading = _(panel.title) + (f" ({named[0][0]})" if others else "")
            try:
                with first.in_its_words():
                    parts += [tag("h3", heading), document.render(panel.build(first))]
            except OutOfTime:
                raise
            except InputError as error:
                parts += [tag("h3", heading), document.render([Note(str(error))])]
    for name, case in named:
        heading = _("Parameters of “{name}”", name=name)
        parts += [tag("h3", heading), document.render(_parameter_tables(case))]
    with first.in_its_words():
        summary = tag("p", _(view.explanation.summary))
    return tag("section", *parts, summary, background(view))


@in_the_cases_words
def _answer(name: str, case: AnyCase, scenario: Scenario, document: Document) -> Markup:
    cautions = map(Note, (*scenario.warnings, *case.output.warnings))
    verdict, key_figures = assessed(case)
    opening = [
        tag("h3", name),
        tag("p", scenario.note, class_="own-words") if scenario.note else None,
        render_verdict(verdict),
        document.render([*key_figures, compared_chart([(name, case)])]),
    ]
    return joined([tag("div", *opening, class_="together"), document.render(cautions)])


@in_the_cases_words
def _parameter_tables(case: AnyCase) -> list[Table]:
    rows, tables = [], []
    for entry in entries(case.parameters):
        check_time()
        if entry.is_table:
            whole = entry.as_table()
            for start in range(1, len(whole.headings), _MAX_PRINTED_COLUMNS):
                lines = [whole.headings, *whole.rows]
                cut = [[line[0], *line[start : start + _MAX_PRINTED_COLUMNS]] for line in lines]
                tables.append(Table(cut[0], cut[1:], whole.title))
        elif isinstance(entry.value, dict):
            parts = (in_the_pages_words(case, part) for part in entry.parts())
            rows += [[part.label, part.text, part.unit] for part in parts]
        elif entry.text != "–":
            ours = " (" + _("illustrative") + ")" if entry.declaration.illustrative else ""
            rows.append([entry.label + ours, entry.text, entry.unit])
    return [Table([_("Parameter"), _("Value"), _("Unit")], rows), *tables]
