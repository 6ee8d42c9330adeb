"""The brief: one printed page on up to four scenarios, for the people who decide."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass

from babel.dates import format_date
from markupsafe import Markup

from components.blocks import Table
from components.export.document import Document
from components.export.labelled_lines import labelled_chart
from components.export.options import Option, answer, how_sure, options_among
from components.screen.comparison import Named, changes_from_first
from components.screen.markup import tag
from components.screen.render import render_list, render_verdict
from components.screen.request import MAX_PARAGRAPH
from components.site import Site
from model import __version__
from model.language import _, current_locale, listed, number, sentences
from model.refusal import InputError
from model.scenario import Scenario

MAX_BRIEFED = 4
_MOST_ASSUMPTIONS = 2


@dataclass(frozen=True, kw_only=True)
class Byline:
    """What the user adds in their own words."""

    author: str = ""
    date: str = ""
    """As it should be printed. Today's, if empty."""
    paragraph: str = ""


def named_cases(site: Site, scenarios: Sequence[Scenario]) -> list[Named]:
    return [
        (scenario.name or _("Scenario {number}", number=i), site.case_of(scenario))
        for i, scenario in enumerate(scenarios, 1)
    ]


def write_brief(site: Site, scenarios: Sequence[Scenario], byline: Byline) -> bytes:
    """An HTML file that prints on one sheet of A4 or Letter."""
    if len(scenarios) > MAX_BRIEFED:
        wording = _(
            "A brief has room for {limit} scenarios, and there are {count}. Leave some out."
        )
        raise InputError(wording.format(limit=MAX_BRIEFED, count=len(scenarios)))
    if len(models := dict.fromkeys(scenario.model.name for scenario in scenarios)) > 1:
        wording = _("A brief compares scenarios of one model, and these are of {models}.")
        raise InputError(wording.format(models=listed(models)))
    document, named = Document(), named_cases(site, scenarios)
    title = named[0][1].population or _("Refugia brief")
    with named[0][1].in_its_words():
        return document.write(title, brief_page(site, named, byline, document))


def brief_page(site: Site, named: Sequence[Named], byline: Byline, document: Document) -> Markup:
    if len(byline.paragraph) > MAX_PARAGRAPH:
        wording = _("The paragraph has {count} characters, and a brief has room for {limit}.")
        raise InputError(wording.format(count=len(byline.paragraph), limit=MAX_PARAGRAPH))
    view, options = named[0][1].view, options_among(named)
    populations = listed(dict.fromkeys(filter(None, (case.population for _name, case in named))))
    date = byline.date or format_date(datetime.date.today(), "long", locale=current_locale())
    made = _(
        "Made with Refugia {version}. A model simplifies: these are estimates, not forecasts.",
        version=__version__,
    )
    return tag(
        "section",
        tag("p", populations, class_="kicker") if populations else None,
        tag("h1", _(view.question or site.page_of(view).question)),
        tag("p", " · ".join(filter(None, (byline.author, date))), class_="aside"),
        render_verdict(answer(options)),
        tag("p", byline.paragraph, class_="own-words") if byline.paragraph else None,
        document.render([labelled_chart(named), _outcomes(options)]),
        tag(
            "div",
            tag("div", tag("h2", _("How sure is this?")), tag("p", how_sure(options))),
            tag("div", tag("h2", _("What it rests on")), render_list(_grounds(options))),
            class_="grounds",
        ),
        tag("p", made, class_="aside"),
        class_="brief",
    )


def _outcomes(options: Sequence[Option]) -> Table:
    """A row for each scenario. A column that none of them can fill is left out."""
    lead = options[0].key_figures[0].label
    columns = {_("Scenario"): [option.name for option in options]}
    if len(options) > 1:
        columns[_("What is done")] = _what_is_done(options)
    for label in [lead] if len(options) > 1 else [each.label for each in options[0].key_figures]:
        found = ({each.label: each.value for each in own.key_figures} for own in options)
        columns[label] = [own.get(label, "–") for own in found]
    if (first := options[0].breeders) and all(options[0].is_comparable_to(o) for o in options):
        heading = f"{first.name[:1].upper()}{first.name[1:]} {first.when}"
        columns[heading] = [option.left for option in options]
    if any(option.cost for option in options):
        costs = (option.cost for option in options)
        columns[_("Cost")] = [_("not given") if cost is None else number(cost, 4) for cost in costs]
    return Table(list(columns), list(zip(*columns.values(), strict=True)))


def _what_is_done(options: Sequence[Option]) -> list[str]:
    if describe := options[0].case.view.what_is_done:
        return [describe(option.case) for option in options]
    return changes_from_first([option.case for option in options])


def _grounds(options: Sequence[Option]) -> list[str]:
    """What was assumed for these scenarios comes before what the model always assumes."""
    case = options[0].case
    own = dict.fromkeys(text for option in options for text in option.assumed)
    if case.view.grounds:
        general = [text for option in options for text in case.view.grounds(option.case)]
    else:
        about = case.view.explanation
        general = [_(text) for text in about.assumptions[:_MOST_ASSUMPTIONS]]
        general += [_("Source: {source}", source=_(text)) for text in about.sources[:1]]
    return list(filter(None, dict.fromkeys([sentences(*own), *general])))
