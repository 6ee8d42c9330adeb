"""What is on screen, or a whole population, as the contents of a scenario file, and back."""

import datetime
from dataclasses import replace

from components.page import AnyCase, View
from components.screen.answers import compared_cases
from components.screen.journal import caught_up, with_edit
from components.screen.options import Option, each_once
from components.screen.profiles import opened
from components.screen.request import (
    Naming,
    Noted,
    OnScreen,
)
from components.screen.since import forecast_of
from components.screen.sources import rows_of, sources_in_words
from components.site import Site, make_case, values_of
from model import __version__
from model.profile import Profile
from model.scenario import Scenario, parse_scenario, read_scenario


def saved(case: AnyCase) -> Scenario:
    display = case.view.display.lasting(case.display.differences())
    today = datetime.date.today().isoformat()
    return Scenario(
        case.view.model, case.parameters, display=display, version=__version__, date=today
    )


def scenario_of(site: Site, profile: Profile, model: str) -> Scenario:
    """The population as that model's page shows it."""
    opening = opened(profile, view := site.view(model))
    return replace(
        saved(opening.case),
        name=profile.name,
        warnings=opening.problems,
        sources=sources_in_words(site, profile, view),
        population=profile.model_dump(mode="json"),
    )


def population_in(site: Site, data: bytes) -> Profile:
    """That of a population's file, or else the one that a scenario file describes."""
    scenario = read_scenario(data)
    values, model = values_of(site.case_of(scenario)), scenario.model.name
    if scenario.population:
        profile = Profile.parse(scenario.population)
        rows_of(site, profile)  # So that damage is refused now, and not on each page.
        return profile
    return with_edit(site, Profile(), Noted(model=model, before=values, after=values, begins=True))


def scenario_on_screen(site: Site, view: View, on_screen: OnScreen, naming: Naming) -> Scenario:
    case = make_case(view, on_screen.values)
    scenario = Scenario(view.model, case.parameters, naming.name, naming.note)
    named = each_once(("", case), compared_cases(view, on_screen.compare))
    compare = [{"name": name, "values": c.as_compared()} for name, c in named if c is not case]
    slide = {key: value for key, value in {"compare": compare, "tab": naming.tab}.items() if value}
    checked = parse_scenario(scenario.as_json())
    profile = naming.population and caught_up(site, naming.population)
    sources = sources_in_words(site, profile, view) if profile else {}
    return replace(saved(case), name=checked.name, note=checked.note, slide=slide, sources=sources)


def with_forecast(scenario: Scenario, case: AnyCase) -> Scenario:
    """As it is kept or saved, so that next year's count can be held against it."""
    forecast = forecast_of(Option.of("", case)) if case.view.subject.band else None
    return replace(scenario, forecast=forecast.model_dump(mode="json") if forecast else {})


def kept_scenario(site: Site, view: View, on_screen: OnScreen, naming: Naming) -> Scenario:
    scenario = scenario_on_screen(site, view, on_screen, naming)
    return with_forecast(scenario, make_case(view, on_screen.values))
