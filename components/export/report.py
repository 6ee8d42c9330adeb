"""The report: the brief, then each scenario's answer and the panels, and last an appendix."""

from collections.abc import Iterator, Sequence

from markupsafe import Markup

from components.blocks import Note
from components.export.appendix import appendix
from components.export.brief import MAX_BRIEFED, Byline, brief_page, options_of, overview_of
from components.export.citing import for_a_reviewer
from components.export.document import Document
from components.page import AnyCase, Panel
from components.screen.comparison import MAX_COMPARED, compared_chart, differences
from components.screen.markup import joined, tag
from components.screen.options import Comparison, Option, are_one_population
from components.screen.panels import applies, panels
from components.screen.render import render_list, render_verdict
from components.site import Site
from components.wording import for_a_reader
from model.language import _
from model.refusal import InputError, OutOfTime, check_time
from model.scenario import Scenario

_UNSIGNED = Byline()


def write_report(
    site: Site,
    scenarios: Sequence[Scenario],
    byline: Byline = _UNSIGNED,
    unnamed: str = "",
    address: str = "",
) -> bytes:
    """A chapter for each model, which opens with the brief on its first four scenarios.

    Its links lead to the Refugia at `address`, or else to one on the reader's own computer.
    """
    document, chapters, appendices = Document(), [], []
    every = list[tuple[Scenario, Option]]()
    for model in dict.fromkeys(scenario.model.name for scenario in scenarios):
        own = [scenario for scenario in scenarios if scenario.model.name == model]
        options, is_named = options_of(site, own, unnamed), bool(own[0].name)
        with options[0].case.in_its_words():
            overview = options_of(site, [one], unnamed) if (one := overview_of(site, own)) else []
            first = overview or options[:MAX_BRIEFED]
            chapters.append(brief_page(site, first, byline, document, is_named=is_named))
            chapters.append(_chapter(own, Comparison.of(options), document))
            appendices.append(appendix([(each.name, each.case) for each in options], document))
        every += zip(own, options, strict=True)
        byline = Byline(author=byline.author, date=byline.date)
    citing = for_a_reviewer(site, every, byline, address, document)
    return document.write(_("Refugia report"), joined([*chapters, *appendices, citing]))


def _chapter(scenarios: Sequence[Scenario], compared: Comparison, document: Document) -> Markup:
    options, about = compared.options, compared.leader.case.view.explanation
    parts = [tag("h2", _("The findings in full"))]
    are_rivals = are_one_population([option.case for option in options])
    for option, scenario in zip(options, scenarios, strict=True):
        check_time()
        opening = [
            tag("h3", option.name),
            tag("p", scenario.note, class_="own-words") if scenario.note else None,
            render_verdict(for_a_reader(option.verdict), folded=False),
            document.render(option.key_figures),
        ]
        cautions = map(Note, (*scenario.warnings, *option.case.output.warnings))
        parts += [tag("div", *opening, class_="together"), document.render(cautions)]
        if overview := option.case.view.overview:
            parts.append(document.render([overview.table(option.case)]))
        if not are_rivals:
            parts.append(document.render([compared_chart([(option.name, option.case)])]))
            parts += _panels(Comparison.of([option]), document)
    return tag(
        "section",
        *parts,
        *(_comparisons(options, document) if are_rivals else ()),
        *(_panels(compared, document) if are_rivals else ()),
        tag("h3", _("How this works")),
        tag("p", _(about.summary)),
        tag("h3", _("Assumptions")),
        render_list(_(text) for text in about.assumptions),
    )


def _comparisons(options: Sequence[Option], document: Document) -> Iterator[Markup]:
    """The others against the first. The brief has the chart already, unless there are more."""
    first, *others = options
    for start in range(0, len(others), MAX_COMPARED):
        group = [first, *others[start : start + MAX_COMPARED]]
        drawn = [(o.name, o.case.shown_like(first.case)) for o in group]
        charts = [compared_chart(drawn)] if len(options) > MAX_BRIEFED else []
        yield tag("h3", _("Comparison")) + document.render(
            [*charts, *differences(Comparison.of(group))]
        )


def _is_reported(panel: Panel, case: AnyCase) -> bool:
    if not applies(panel, case):
        return False
    return panel.in_report(case) if callable(panel.in_report) else panel.in_report


def _panels(compared: Comparison, document: Document) -> Iterator[Markup]:
    """Each for the best scenario that it has something to say about."""
    order = compared.choice.order if compared.choice else range(len(compared.options))
    named = [(compared.options[i].name, compared.options[i].case) for i in order]
    for panel in panels(named[0][1].view):
        name, case = next((each for each in named if _is_reported(panel, each[1])), ("", None))
        if not (case and panel.build):
            continue
        try:
            blocks = panel.build(case)
        except OutOfTime:
            raise
        except InputError as error:
            blocks = [Note(str(error))]
        heading = _(panel.title) + (f" ({name})" if len(named) > 1 else "")
        yield tag("h3", heading) + document.render(blocks)
