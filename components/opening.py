"""Opening a page, from a link or from a scenario. What is wrong is said; the rest still opens."""

from collections.abc import Mapping
from typing import Any

from pydantic import TypeAdapter, ValidationError

from components.answers import Answer, first_screen
from components.comparison import MAX_COMPARED, Named
from components.layout import model_page
from components.links import decode_value, read_query
from components.page import AnyCase, Page, View
from components.render import Sheet
from components.request import MAX_SECONDS, Compared, Request
from components.shell import home_page, shell, words
from components.site import Site, adopted, make_case, salvage
from model.language import _, current_locale, listed, separators
from model.parameters import quoted
from model.refusal import InputError, time_limit
from model.scenario import parse_scenario


def open_page(site: Site, base: str, request: Request) -> Answer:
    if request.scenarios:
        case = site.case_of(parse_scenario(request.scenarios[0]))
        page = site.page_of(case.view)
        answer = first_screen(page, case, [], {}, case.view.quick)
        return _model_frame(site, base, page, case.view) | {"answer": answer}

    route = "/" + request.route.strip("/")
    if found := site.page_at(route):
        return _open_link(site, base, found, request.query)
    sheet = Sheet("home")
    lost = _("There is no page at {route}, so this is the home page.", route=quoted(route))
    return _frame(site, base, None, home_page(site, base, sheet)) | {
        "figures": sheet.figures,
        "problems": [] if route == "/" else [lost],
    }


def compared(view: View, entries: list[Compared]) -> list[Named]:
    named = []
    for entry in entries:
        try:
            named.append((entry.name, adopted(make_case(view, entry.values))))
        except InputError as error:
            raise InputError(f"{quoted(entry.name)}: {error}") from None
    return named


def _open_link(site: Site, base: str, page: Page, query: str) -> Answer:
    view, problems = page.views[0], list[str]()
    try:
        entries = read_query(query)
        view = _chosen_view(page, entries, problems)
        case = _linked_case(view, entries, problems)
        others = _linked_comparison(view, entries, problems)
        answer = first_screen(page, case, others, {}, case.view.quick)
    except InputError as error:
        problems.append(str(error))
        with time_limit(MAX_SECONDS):
            answer = first_screen(page, make_case(view, view.opening), [], {}, view.quick)
    if problems:
        problems.append(_("What could not be used of this link was left at its default."))
    return _model_frame(site, base, page, view) | {"answer": answer, "problems": problems}


def _chosen_view(page: Page, entries: Mapping[str, str], problems: list[str]) -> View:
    views = {view.model.name: view for view in page.views}
    name = entries.get("model", page.views[0].model.name)
    if name not in views:
        wording = _("This page has no model called {name}. It has {names}.")
        problems.append(wording.format(name=quoted(name), names=listed(views)))
    return views.get(name, page.views[0])


def _linked_case(view: View, entries: Mapping[str, str], problems: list[str]) -> AnyCase:
    # Other keys are passed over: mail programs and social sites add their own.
    known = view.model.parameters.model_fields | view.display.model_fields
    values = {}
    for key, text in entries.items():
        if field := known.get(key.partition(".")[0]):
            bare_list = "tuple" in str(field.annotation) and "," in text and text[0].isdigit()
            try:
                values[key] = decode_value(key, f"[{text}]" if bare_list else text)
            except InputError as error:
                problems.append(str(error))
    if not values and "model" not in entries:
        values = dict(view.opening)
    case, refused = salvage(view, values)
    problems += refused
    return case


def _linked_comparison(view: View, entries: Mapping[str, str], problems: list[str]) -> list[Named]:
    try:
        given = decode_value("compare", entries.get("compare", "[]"))
        if isinstance(given, list) and len(given) <= MAX_COMPARED:
            return compared(view, TypeAdapter(list[Compared]).validate_python(given))
    except InputError as error:
        problems.append(str(error))
        return []
    except ValidationError:
        pass
    wording = _("The link's comparison is damaged, or has more than {count} scenarios.")
    problems.append(wording.format(count=MAX_COMPARED))
    return []


def _model_frame(site: Site, base: str, page: Page, view: View) -> Answer:
    return _frame(site, base, page, model_page(page, view)) | {
        "model": view.model.name,
        "clickable": view.on_click is not None,
    }


def _frame(site: Site, base: str, page: Page | None, content: list[Any]) -> Answer:
    return {
        "tree": shell(site, base, page, content),
        "route": page.route if page else "/",
        "title": f"{_(page.title)} · Refugia" if page else "Refugia",
        "locale": current_locale().replace("_", "-"),
        "separators": separators(),
        "words": words(),
        "modelTitles": {name: _(view.title) for name, view in site.views.items()},
        "maxCompared": MAX_COMPARED,
    }
