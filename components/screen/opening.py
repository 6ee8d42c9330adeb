"""Opening a model's page from a link. What is wrong is said; the rest still opens."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from pydantic import TypeAdapter, ValidationError

from components.page import AnyCase, Page, View
from components.screen.answers import FirstScreen, answer_case, compared_cases
from components.screen.comparison import MAX_COMPARED
from components.screen.profiles import opened
from components.screen.request import MAX_SECONDS, AnswerRequest, Compared, Viewport
from components.site import make_case, salvage
from model.language import _, listed
from model.links import decode_value, read_query
from model.parameters import quoted
from model.profile import Profile
from model.refusal import InputError, time_limit
from model.scenario import MAX_NAME


@dataclass(frozen=True)
class Opened:
    view: View
    answer: FirstScreen
    problems: list[str]
    entries: Mapping[str, str]
    """Every key of the link, among them those that describe the screen."""
    profile: Profile | None = None
    """That of the population on screen, if the page opened on one."""
    notes: tuple[str, ...] = ()
    """What the page still needs of it."""


def open_link(
    page: Page, query: Mapping[str, str], more: str = "", own: Callable[[], Profile] | None = None
) -> Opened:
    """`query` holds the link's keys; `more` is a query string with further ones.

    `own` gives the user's population, which then takes the place of the link's values.
    """
    view, problems, entries = page.views[0], list[str](), dict(query)
    profile, notes = None, tuple[str, ...]()
    try:
        with time_limit(MAX_SECONDS):
            entries |= read_query(more)
            if profile := own and own():
                names = [view.model.name for view in page.views]
                worked_on = [name for name in profile.pages if name in names]
                view = _chosen_view(page, {"model": [names[0], *worked_on][-1]} | entries, problems)
                opening = opened(profile, view, running=True)
                case, notes = opening.case, opening.notes
                problems += opening.problems
            else:
                view = _chosen_view(page, entries, problems)
                case = linked_case(view, entries, problems)
            compare = _linked_comparison(view, entries, problems)
            shown = Viewport(slide=entries.get("slide", "")[:MAX_NAME])
            answer = answer_case(
                page, case, compare, run=view.stages.quick, request=AnswerRequest(viewport=shown)
            )
    except InputError as error:
        problems.append(str(error))
        answer = answer_case(page, make_case(view, view.opening), [], run=view.stages.quick)
        profile, notes = None, ()
    if problems and profile:
        problems.append(_("This page assumes a value in its place. Yours is still kept."))
    elif problems and own:
        problems.append(_("So this page shows an example. Your population is unchanged."))
    elif problems:
        problems.append(_("What could not be used of this link was left at its default."))
    return Opened(view, answer, problems, entries, profile, notes)


def _chosen_view(page: Page, entries: Mapping[str, str], problems: list[str]) -> View:
    views = {view.model.name: view for view in page.views}
    name = entries.get("model", page.views[0].model.name)
    if name not in views:
        wording = _("This page has no model called {name}. It has {names}.")
        problems.append(wording.format(name=quoted(name), names=listed(views)))
    return views.get(name, page.views[0])


def linked_case(view: View, entries: Mapping[str, str], problems: list[str]) -> AnyCase:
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


def _linked_comparison(
    view: View, entries: Mapping[str, str], problems: list[str]
) -> list[Compared]:
    try:
        given = decode_value("compare", entries.get("compare", "[]"))
        if isinstance(given, list) and len(given) <= MAX_COMPARED:
            compare = TypeAdapter(list[Compared]).validate_python(given)
            compared_cases(view, compare)
            return compare
    except InputError as error:
        problems.append(str(error))
        return []
    except ValidationError:
        pass
    wording = _("The link's comparison is damaged, or has more than {count} scenarios.")
    problems.append(wording.format(count=MAX_COMPARED))
    return []
