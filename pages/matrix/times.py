"""Steps and short spans of time, in the unit that a reader would use."""

from model.language import _, number, years_text

_DAYS_A_YEAR = 365


def time_text(years: float | None) -> str:
    """Hours under a day, days under two months, months under a year, then years. Or a dash."""
    if years is None:
        return "–"
    if years >= 1 or not years:
        return years_text(years)
    months, days = number(12 * years, 2), number(_DAYS_A_YEAR * years, 2)
    if months == "1":
        return _("1 month")
    if 12 * years >= 2:
        return _("{months} months", months=months)
    if _DAYS_A_YEAR * years < 0.95:
        hours = number(24 * _DAYS_A_YEAR * years, 2)
        return _("1 hour") if hours == "1" else _("{hours} hours", hours=hours)
    return _("1 day") if days == "1" else _("{days} days", days=days)


def each_step(years: float) -> str:
    """To follow a rate: "a day", "every 3 months"."""
    span = time_text(years)
    single = {_("1 day"): _("a day"), _("1 month"): _("a month"), _("1 year"): _("a year")}
    return single.get(span) or _("every {time}", time=span)
