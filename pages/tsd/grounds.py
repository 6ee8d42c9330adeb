"""For each of the three views, what a brief says that a case rests on."""

from components.page import AnyCase
from model.language import _


def with_ages(case: AnyCase) -> list[str]:
    return [_source_of_schedules(case), _("Room and food never run short, and chance is left out.")]


def with_nests(case: AnyCase) -> list[str]:
    return [_source(case, "birth_rate", "death_rate"), *_about_sexes(case)]


def with_ages_and_nests(case: AnyCase) -> list[str]:
    return [_source_of_schedules(case), *_about_sexes(case)]


def _source_of_schedules(case: AnyCase) -> str:
    return _source(case, "fertility", "mortality", "fertility_scale", "mortality_scale")


def _source(case: AnyCase, *rates: str) -> str:
    if case.parameters.differences().keys() & rates:
        return _(
            "The model is from Campandegui García (2022), a study of crocodiles, with its "
            "birth or death rates changed for this case."
        )
    return _("The birth and death rates are from Campandegui García (2022), a study of crocodiles.")


def _about_sexes(case: AnyCase) -> list[str]:
    breeding = _(
        "Cool nests give daughters and warm ones sons. Nest sites limit breeding, but "
        "a lack of males never does."
    )
    warming = _(
        "The effect of warming is illustrative: the share of sons rises evenly from "
        "none at 30 °C to all at 34 °C."
    )
    return [breeding, warming] if case.parameters.warming else [breeding]
