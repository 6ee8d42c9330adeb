"""The pages together, and the way from a model's name and values to a `Case`."""

import importlib
import pkgutil
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from types import ModuleType
from typing import Any

from components.answer import answer
from components.blocks import Chart
from components.page import AnyCase, Case, Page, View
from components.uncertainty import has_doubt
from components.verdict import Verdict
from model.catalogue import Output, find_model
from model.language import _
from model.provenance import Origin, origins, without_borrowed_counts
from model.refusal import InputError, OutOfTime
from model.scenario import Scenario
from model.uncertainty import Uncertainty


@dataclass(frozen=True)
class Home:
    """The front page. Texts are marked with `N_`."""

    title: str
    introduction: str
    chart: Callable[[], Chart]
    findings: Callable[[], Sequence[tuple[str, str]]]
    """Headings and paragraphs to stand beside the chart."""
    ways_in: Sequence[tuple[str, str]] = ()
    """The label and the link of each button under the introduction.

    The first leads to the user's own data, and is offered beside every example too."""
    decisions: Sequence[tuple[str, str]] = ()
    """Likewise, questions that each open a page ready for them."""


@dataclass(frozen=True)
class Site:
    home: Home
    pages: Sequence[Page]

    @classmethod
    def found_in(cls, package: ModuleType) -> "Site":
        """Gather the `HOME` and each `PAGE` that the package's modules define.

        A file that calls `dash.register_page` is left for Dash to import, once there is an app.
        """
        modules = [
            importlib.import_module(f"{package.__name__}.{found.name}")
            for found in pkgutil.iter_modules(package.__path__)
            if not _registers_itself(Path(package.__path__[0], found.name))
        ]
        (home,) = (module.HOME for module in modules if hasattr(module, "HOME"))
        pages = [module.PAGE for module in modules if hasattr(module, "PAGE")]
        return cls(home, sorted(pages, key=lambda page: page.order))

    @property
    def views(self) -> dict[str, View]:
        return {view.model.name: view for page in self.pages for view in page.views}

    def view(self, model: object) -> View:
        return self.views[find_model(model).name]

    def page_of(self, view: View) -> Page:
        return next(page for page in self.pages if view in page.views)

    def page_at(self, route: str) -> Page | None:
        return next((page for page in self.pages if page.route == route), None)

    def case_of(self, scenario: Scenario) -> AnyCase:
        view = self.view(scenario.model.name)
        return adopted(Case(view, scenario.parameters, view.display.parse(scenario.display)))

    def verdict_on(
        self, scenario: Scenario, output: Output[Any], doubt: Uncertainty | None = None
    ) -> Verdict:
        """What the scenario's page says, given its model's run and any draws already at hand."""
        view = self.views.get(scenario.model.name)
        if view is None:
            return Verdict(_("This model has no page yet, and so no verdict."), "neutral")
        display = salvage(view, scenario.display)[0].display  # No setting should stop a run.
        case = adopted(Case(view, scenario.parameters, display))
        vars(case)["output"] = output  # Where the case remembers its run, so as to make no other.
        doubted = case.with_doubt(doubt) if doubt and has_doubt(case) else case
        return answer(doubted, pending=True).verdict


def _registers_itself(module: Path) -> bool:
    source = module / "__init__.py" if module.is_dir() else module.with_suffix(".py")
    return "register_page" in source.read_text(encoding="utf-8")


def _split(view: View, values: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    shown = {k: v for k, v in values.items() if k.partition(".")[0] in view.display.model_fields}
    return {k: v for k, v in values.items() if k not in shown}, shown


def make_case(view: View, values: Mapping[str, Any]) -> AnyCase:
    """Check parameters and display settings, given together by name or by dotted path."""
    parameters, display = _split(view, {k: v for k, v in values.items() if "." not in k})
    case: AnyCase = Case(view, view.model.parameters.parse(parameters), view.display.parse(display))
    return _with_values(case, {k: v for k, v in values.items() if "." in k})


def _with_values(case: AnyCase, changes: Mapping[str, Any]) -> AnyCase:
    parameters, display = _split(case.view, changes)
    return Case(
        case.view,
        case.parameters.changed(parameters) if parameters else case.parameters,
        case.display.changed(display) if display else case.display,
    )


def changed(case: AnyCase, changes: Mapping[str, Any]) -> AnyCase:
    """As the user edits it: another census makes it her own, unless `changes` give the origin."""
    edited = _with_values(case, changes)
    if "origin" in changes:
        return edited.with_origin(edited.origin)
    return edited.with_origin(case.origin.after_edit(case.parameters, edited.parameters))


def adopted(case: AnyCase) -> AnyCase:
    """As it opens from a link or a file."""
    adopt, examples = case.view.inputs.adopt, case.view.subject.examples
    parameters = adopt(case.parameters) if adopt else case.parameters
    own = without_borrowed_counts(examples, case.origin, parameters)
    return replace(case, parameters=own).with_origin(case.origin) if adopt or examples else case


def coming_from(case: AnyCase, example: str) -> AnyCase:
    """As it arrives from another page, where it was the `example` of that key or the user's own."""
    return case.with_origin(origins(case.view.subject.examples).get(example, Origin()))


def values_of(case: AnyCase) -> dict[str, Any]:
    """The least that `make_case` needs to give this case again."""
    return case.parameters.differences() | case.display.differences()


def salvage(view: View, values: Mapping[str, Any]) -> tuple[AnyCase, list[str]]:
    """The case made of those values that can be used, and what is wrong with the others."""
    usable, problems = dict(values), list[str]()
    while True:
        try:
            return adopted(make_case(view, usable)), problems
        except OutOfTime:
            raise
        except InputError as error:
            problems.append(str(error))
            blamed = error.parameter if error.parameter in usable else error.parameter.split(".")[0]
            if blamed not in usable or len(problems) >= 8:
                return make_case(view, view.opening), problems
            del usable[blamed]
