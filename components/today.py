"""Today's date, which pages know and models do not."""

import datetime


def this_year() -> int:
    return datetime.date.today().year


def now() -> float:
    """Today as a calendar year with its fraction."""
    today = datetime.date.today()
    return today.year + (today.timetuple().tm_yday - 1) / 366
