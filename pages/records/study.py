"""The records on screen, and the study that the user tries with the sliders."""

import math
from dataclasses import replace

from components.page import Case
from components.view import Titled
from model.language import N_, rounded_up
from model.parameters import Slider, parameter
from model.records import Design, Records, Results

NARROW, ROUGH = 0.05, 0.1
"""Half the width of a range that is narrow enough to plan with, and of one for a first figure."""
_FEWEST_YEARS = 5


class Display(Titled):
    marked_a_year: int = parameter(
        50,
        N_("Try a new study: animals a year"),
        help=N_("Adults newly marked each year or, with collars, followed in each."),
        limits=(1, 100_000),
        slider=Slider(5, 300, 1),
    )
    study_years: int = parameter(
        6, N_("… for so many years"), unit=N_("years"), limits=(3, 60), slider=Slider(3, 20, 1)
    )
    chance_of_seeing: float | None = parameter(
        None,
        N_("… with this chance of seeing one"),
        help=N_("In a year, for a marked animal that is alive. It starts as in your records."),
        limits=(0.01, 1),
        slider=Slider(0.05, 1, 0.01),
        percent=True,
    )
    likely_survival: float = parameter(
        0.7,
        N_("… if survival is about"),
        help=N_("A guess, which is only for trying a study."),
        unit=N_("a year"),
        limits=(0.01, 0.99),
        slider=Slider(0.1, 0.98, 0.01),
        percent=True,
    )
    has_matrix: bool = parameter(False, N_("The population's facts stand in for a matrix"))


RecordsCase = Case[Records, Results, Display]


def has_range(case: RecordsCase) -> bool:
    return case.results.survival_interval is not None


def usual_detection(case: RecordsCase) -> float:
    """Of thin records, a guess from the share seen again."""
    results, share = case.results, case.results.share_seen_again
    guess = 0.5 if share is None else min(max(share / case.display.likely_survival, 0.1), 0.9)
    return round(results.detection or guess, 2) or 0.01


def tried(case: RecordsCase) -> Design:
    """At the records' own survival, where that has a range."""
    shown, results = case.display, case.results
    return Design(
        marked=shown.marked_a_year,
        years=shown.study_years,
        survival=results.survival
        if results.survival and has_range(case)
        else shown.likely_survival,
        detection=None
        if case.parameters.fates
        else shown.chance_of_seeing or usual_detection(case),
    )


def needed(case: RecordsCase, margin: float) -> Design:
    """Rounded up. Beside a range it is for a study like hers, and else for the sliders' study."""
    own = tried(case)
    years = max(_FEWEST_YEARS, len(case.parameters.years)) if has_range(case) else own.years
    detection = own.detection and (usual_detection(case) if has_range(case) else own.detection)
    least = Design(marked=1, years=years, survival=own.survival, detection=detection).enough(margin)
    return replace(least, marked=math.ceil(rounded_up(least.marked, 2)))
