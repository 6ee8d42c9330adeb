"""The brief: one printed page on up to four scenarios, for the people who decide."""

import datetime
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from babel.dates import format_date
from markupsafe import Markup

from components.blocks import Block, KeyFigure, Remarked, Table
from components.export.document import Document
from components.export.grounds import background, grounds, how_sure, said_of
from components.export.labelled_lines import labelled_chart
from components.money import money
from components.screen.comparison import changes_from_first
from components.screen.markup import tag
from components.screen.options import Comparison, Option, are_one_population
from components.screen.render import render_list, render_verdict
from components.screen.request import MAX_PARAGRAPH
from components.screen.since import since_then
from components.site import Site, changed
from model import __version__
from model.language import _, capitalised, current_locale, listed, sentences
from model.named_counts import names_listed
from model.refusal import InputError
from model.scenario import Scenario

MAX_BRIEFED = 4
_MOST_ROWS, _MOST_NAMED = 18, 10


@dataclass(frozen=True, kw_only=True)
class Byline:
    """What the user adds in their own words."""

    author: str = ""
    date: str = ""
    """As it should be printed. Today's, if empty."""
    paragraph: str = ""


def options_of(site: Site, scenarios: Sequence[Scenario], unnamed: str) -> list[Option]:
    """Each with its answer. One that has no name is called `unnamed`, or else by its number."""
    return [
        Option.of(each.name or unnamed or _("Scenario {number}", number=i), site.case_of(each))
        for i, each in enumerate(scenarios, 1)
    ]


def overview_of(site: Site, scenarios: Sequence[Scenario]) -> Scenario | None:
    """One scenario with a row for each, if they are different populations that a view takes."""
    cases, models = list(map(site.case_of, scenarios)), {each.model.name for each in scenarios}
    for view in () if are_one_population(cases) else site.views.values():
        if view.overview and models == {view.overview.of}:
            names = [c.population or s.name or "–" for c, s in zip(cases, scenarios, strict=True)]
            names = [f"{n} ({i})" if names.count(n) > 1 else n for i, n in enumerate(names, 1)]
            named = [(name, case.parameters) for name, case in zip(names, cases, strict=True)]
            return Scenario(view.model, view.model.parameters.parse(view.overview.gathered(named)))
    return None


def write_brief(
    site: Site, scenarios: Sequence[Scenario], byline: Byline, unnamed: str = ""
) -> bytes:
    """An HTML file that prints on one sheet of A4 or Letter."""
    scenarios = [overview] if (overview := overview_of(site, scenarios)) else scenarios
    if len(scenarios) > MAX_BRIEFED:
        wording = _(
            "A brief has room for {limit} scenarios, and there are {count}. Leave some out."
        )
        raise InputError(wording.format(limit=MAX_BRIEFED, count=len(scenarios)))
    if len(models := dict.fromkeys(scenario.model.name for scenario in scenarios)) > 1:
        wording = _("A brief compares scenarios of one model, and these are of {models}.")
        raise InputError(wording.format(models=listed(models)))
    document, options = Document(), options_of(site, scenarios, unnamed)
    with options[0].case.in_its_words():
        page = brief_page(site, options, byline, document, is_named=bool(scenarios[0].name))
        return document.write(options[0].case.population or _("Refugia brief"), page)


def brief_page(
    site: Site, options: Sequence[Option], byline: Byline, document: Document, *, is_named: bool
) -> Markup:
    """`is_named` tells whether the user gave the first option its name."""
    if len(byline.paragraph) > MAX_PARAGRAPH:
        wording = _("The paragraph has {count} characters, and a brief has room for {limit}.")
        raise InputError(wording.format(count=len(byline.paragraph), limit=MAX_PARAGRAPH))
    case, view = options[0].case, options[0].case.view
    if len(options) == 1 and (recommended := options[0].found.recommended):
        options = [*options, Option.of(recommended[0], changed(case, recommended[1]))]
    compared = Comparison.of(options)
    named = [(option.name, option.case) for option in compared.options]
    populations = listed(dict.fromkeys(filter(None, (case.population for _name, case in named))))
    date = byline.date or format_date(datetime.date.today(), "long", locale=current_locale())
    since = since_then(options[0])
    if since and len(options) > 1:  # Rule 8: the headline may speak of another.
        since[1] = said_of(options[:1], since[1])
    if view.overview and len(options) == 1:
        shown = _first_rows(view.overview.table(case))
    else:
        within = view.brief.options(case)
        shown = [labelled_chart(named), *_outcomes(compared, is_named), *filter(None, [within])]
    made = _(
        "Made with Refugia {version}. A model simplifies: these are estimates, not forecasts.",
        version=__version__,
    )
    return tag(
        "section",
        tag("p", populations, class_="kicker") if populations else None,
        tag("h1", view.brief.question(case) or _(view.question or site.page_of(view).question)),
        tag("p", " · ".join(filter(None, (byline.author, date))), class_="aside"),
        render_verdict(compared.verdict),
        tag("p", more) if (more := background(compared)) else None,
        tag("p", tag("strong", _("Since last year")), ". ", sentences(*since)) if since else None,
        tag("p", byline.paragraph, class_="own-words") if byline.paragraph else None,
        document.render(shown),
        tag(
            "div",
            tag("div", tag("h2", _("How sure is this?")), tag("p", how_sure(compared))),
            tag("div", tag("h2", _("What it rests on")), render_list(grounds(compared.options))),
            class_="grounds",
        ),
        tag("p", made, class_="aside"),
        class_="brief",
    )


def _first_rows(table: Table) -> list[Block]:
    """As many as a sheet holds, which are those that matter most. The rest go by name."""
    rest = defaultdict[str, list[str]](list)
    for name, kind, *_cells in table.rows[_MOST_ROWS:]:
        rest[kind.text if isinstance(kind, Remarked) else str(kind)].append(str(name))
    named = (f"{kind}: {names_listed(names, _MOST_NAMED)}." for kind, names in rest.items())
    more = sentences(_("The report and the workbook have the rest in full."), *named)
    return [replace(table, rows=table.rows[:_MOST_ROWS]), *[more] * bool(rest)]


def _outcomes(compared: Comparison, is_named: bool) -> list[Block]:
    """A row for each scenario. A column that none of them can fill is left out."""
    options, first = compared.options, compared.options[0]
    if len(options) == 1:
        return [*first.key_figures, _in_a_line(first, is_named)]
    lead = first.key_figures[0].label
    found = ({each.label: _with_range(each) for each in own.key_figures} for own in options)
    columns = {
        _("Scenario"): [option.name for option in options],
        _("What is done"): _what_is_done(options),
        lead: [own.get(lead, "–") for own in found],
    }
    if compared.choice:
        columns[_at_the_end(first)] = [option.left for option in options]
    if first.budget is not None or any(option.cost for option in options):
        columns[_cost_heading(first)] = [_cost(option) for option in options]
    standings = map(compared.standing, range(len(options)))
    columns[_("Ranking") if compared.choice else _("Answer")] = list(standings)
    return [Table(list(columns), list(zip(*columns.values(), strict=True)))]


def _with_range(figure: KeyFigure) -> str:
    return f"{figure.value} ({figure.range})" if figure.range else figure.value


def _in_a_line(option: Option, is_named: bool) -> str:
    """What the key figures of a single scenario leave unsaid."""
    facts = {_("Scenario"): option.name} if is_named else {}
    if describe := option.case.view.brief.what_is_done:
        facts[_("What is done")] = describe(option.case)
    if option.cost:
        facts[_cost_heading(option)] = _cost(option)
    if option.breeders and option.left not in (figure.value for figure in option.key_figures):
        facts[_at_the_end(option)] = option.left
    return sentences(*(f"{label}: {value}." for label, value in facts.items()))


def _at_the_end(option: Option) -> str:
    assert option.breeders
    return f"{capitalised(option.breeders.name)} {option.breeders.when}"


def _cost_heading(option: Option) -> str:
    if option.budget is None:
        return _("Cost")
    return _("Cost, from a budget of {budget}", budget=money(option.case, option.budget))


def _cost(option: Option) -> str:
    if option.cost is None:
        return _("not given")
    cost = money(option.case, option.cost)
    return _("{cost} (over budget)", cost=cost) if option.is_over_budget else cost


def _what_is_done(options: Sequence[Option]) -> list[str]:
    if describe := options[0].case.view.brief.what_is_done:
        return [describe(option.case) for option in options]
    return changes_from_first([option.case for option in options])
