"""What to tell the reader of a projection that began years ago."""

from components import today
from components.quantities import calendar
from model.language import _

LONG_AGO = 5
"""In years. Numbers as old as this no longer stand for the present."""


def is_long_past(year: float) -> bool:
    """For a calendar year. 0 stands for no date, and is never past."""
    return bool(year) and today.this_year() - year >= LONG_AGO


def years_gone(start: float, end: float) -> str:
    """A sentence to stand beside the verdict. Empty for a projection that starts about now."""
    year, span = today.this_year(), {"start": calendar(start), "end": calendar(end)}
    if start and end < year:
        wording = _("This projection from {start} ended in {end}: add years to look ahead.")
    elif not is_long_past(start):
        return ""
    elif end - year < year - start:
        wording = _("This projection runs from {start} to {end}, so most of it is already past.")
    else:
        wording = _("This projection runs from {start} to {end}, so its first years are past.")
    return wording.format(**span)
