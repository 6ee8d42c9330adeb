"""The status table: on the page and in the brief, as a sheet of the workbook, and its classes."""

from collections.abc import Iterator
from statistics import mode

from components.blocks import Block, Cell, Remarked, Sketch, Table
from components.quantities import Share, SignedShare, Year
from components.view import LONGEST_NAME
from model.counts.walk import FEWEST_FOR_DOUBT, zeros_since_arrival
from model.language import N_, _, ngettext, number, sentences, years_text
from model.parameters import Change
from model.population import unit_name
from model.refusal import InputError, check_time
from model.status import STABLE, Species, SpeciesStatus
from pages.status.reading import (
    CLASSES,
    Survey,
    by_name,
    has_low_count,
    is_overdue,
    long_fall,
    odd_counts,
    ranked,
)

_UNBROKEN_DASH = "–\N{WORD JOINER}"
_MEANINGS = {
    "sudden_drop": N_(
        "The last survey found none; or under 70% of the count before, and fewer than the earlier "
        "counts made likely (a chance under 1%)."
    ),
    "falling": N_("The whole range of the short trend is below zero."),
    "uncertain": N_("The range allows both a rise and a fall, and one of them by over 5% a year."),
    "too_few": N_("Under five counts found any animals, or the counts could not be read."),
    "stable": N_("The range holds zero, and lies within 5% a year either way."),
    "rising": N_("The whole range of the short trend is above zero."),
}


def _remarks(case: Survey, status: SpeciesStatus, species: Species) -> Iterator[str]:
    """What its class leaves unsaid."""
    if status.reason or status.last_year is None:
        yield status.reason or _("Never counted.")
        return
    before = Year((status.year_before or 0) // 1)
    if not status.last_count:
        yield _("None found since {year}.", year=before) if status.counts else _("Never found.")
    elif status.class_ == "sudden_drop" or has_low_count(status):
        yield _("Down {share} on {year}.", share=Share(status.drop or 0), year=before)
    if (zeros := zeros_since_arrival(species.usable)) and status.counts >= FEWEST_FOR_DOUBT:
        yield ngettext(
            "The trends leave out {count} zero.", "The trends leave out {count} zeros.", len(zeros)
        )
    yield species.unread
    for year, count in odd_counts(species)[:2]:
        wording = _("Check {count} ({year}): it is far from the rest.")
        yield wording.format(count=number(count, 9), year=Year(year // 1))
    if status.class_ == "too_few" and status.counts:
        yield ngettext(
            "{count} count of the five needed.", "{count} counts of the five needed.", status.counts
        )
    elif status.counts >= FEWEST_FOR_DOUBT and not status.window_interval:
        yield _("Too regular to give a range.")
    if (fall := long_fall(status)) and status.overall_years:
        yield _(
            "Down {share} since {year}.", share=Share(fall), year=Year(status.overall_years[0] // 1)
        )
    if is_overdue(case, status):
        yield _("Not counted lately.")


def _was(status: SpeciesStatus) -> str:
    if not (status.has_changed and status.earlier_class):
        return ""
    return _("was: {earlier}", earlier=_(CLASSES[status.earlier_class][0]).lower())


def _trend(status: SpeciesStatus, name: str, usual_years: tuple[float, float] | None) -> Remarked:
    """Rule 9: one that could go either way, and far, has only its range."""
    change, interval, years = (
        getattr(status, f"{name}_{n}") for n in ("change", "interval", "years")
    )
    if change is None or status.counts < FEWEST_FOR_DOUBT:
        return Remarked("–")
    since = _span(years) if years != usual_years else ""
    if not interval:
        return Remarked(_yearly(change), below=since)
    ends = _(
        "{low} to {high}", low=_yearly(interval[0]).rstrip("% \xa0"), high=_yearly(interval[1])
    )
    if interval[0] < 0 < interval[1] and max(-interval[0], interval[1]) > STABLE:
        return Remarked(_("Unclear"), f"({ends})", since)
    return Remarked(
        _yearly(round(change, 3) if interval[0] < 0 < interval[1] else change), f"({ends})", since
    )


def _yearly(change: float) -> str:
    """To a tenth of a point at most, unless that would hide its sign."""
    return str(SignedShare(round(change, 3) or change, 2 if abs(change) >= 0.001 else 1))


def _latest(status: SpeciesStatus) -> Remarked:
    if status.last_year is None:
        return Remarked("–")
    unit = unit_name(status.unit) if status.unit in ("pairs", "females", "adults", "index") else ""
    count = number(status.last_count, 3 if status.unit == "index" else 9)
    return Remarked(
        count, _("{unit} in {year}", unit=unit, year=Year(status.last_year // 1)).strip()
    )


def _span(years: tuple[float, float]) -> str:
    return _UNBROKEN_DASH.join(str(Year(year // 1)) for year in years)


def _commonest_span(case: Survey, name: str) -> tuple[float, float] | None:
    """The years that head a column of trends, so that only the exceptions need their own."""
    fitted = (each for each in ranked(case) if each.counts >= FEWEST_FOR_DOUBT)
    spans = [getattr(each, name) for each in fitted]
    return mode(spans) if spans else None


def status_table(case: Survey) -> Table:
    given, years = by_name(case), case.series["time"]
    short, long = (_commonest_span(case, name) for name in ("window_years", "overall_years"))
    span = (float(years[0]), float(years[-1])) if len(years) else (0, 0)
    rows: list[list[str | Remarked | Sketch]] = []
    remarks = dict[int, str]()
    for status in ranked(case):
        check_time()
        species, (word, sign, tone) = given[status.name], CLASSES[status.class_]
        word = N_("Not read") if status.reason else word
        remarks[len(rows)] = sentences(*_remarks(case, status, species))
        counts = [(year // 1, count) for year, count in species.usable]
        rows.append(
            [
                status.name,
                Remarked(_(word), sign=sign, tone=tone, mark=_was(status)),
                Sketch(_("The counts of {name}", name=status.name), span, counts),
                _latest(status),
                _trend(status, "window", short),
                _trend(status, "overall", long),
            ]
        )
    trends = [
        _("Change a year, {years}", years=_span(own)) if own else usual
        for own, usual in ((short, _("Short trend")), (long, _("Long trend")))
    ]
    counted = _("Counts, {years}", years=_span(span))
    headings = [_("Species"), _("Class"), counted, _("Latest count"), *trends]
    return Table(headings, rows, _("The species, those in trouble first") if rows else "", remarks)


def as_sheet(case: Survey) -> list[list[Cell]]:
    """With numbers as numbers, and changes in percent a year."""

    def trend(
        change: float | None, ends: tuple[float, float] | None, years: tuple[float, float] | None
    ) -> list[Cell]:
        shares = (change, *(ends or (None, None)))
        return [
            years and years[0],
            *(None if each is None else round(100 * each, 2) for each in shares),
        ]

    given = by_name(case)
    parts = (_("from"), _("% a year"), _("low (95%)"), _("high (95%)"))
    since = case.results.changes_since
    rows: list[list[Cell]] = [
        [
            *(_("Species"), _("Class")),
            _("Class in {year}", year=Year(since)) if since is not None else _("Earlier class"),
            *(_("Latest count"), _("Unit"), _("Year")),
            *(f"{name}: {part}" for name in (_("Short trend"), _("Long trend")) for part in parts),
            _("Remarks"),
        ]
    ]
    for each in ranked(case):
        is_fitted = each.counts >= FEWEST_FOR_DOUBT
        short = trend(each.window_change, each.window_interval, each.window_years)
        long = trend(each.overall_change, each.overall_interval, each.overall_years)
        rows.append(
            [
                *(each.name, _("Not read") if each.reason else _(CLASSES[each.class_][0])),
                each.earlier_class and _(CLASSES[each.earlier_class][0]),
                *(
                    each.last_count,
                    unit_name(each.unit) * (each.unit != "unstated"),
                    each.last_year,
                ),
                *([*short, *long] if is_fitted else [None] * 2 * len(parts)),
                sentences(*_remarks(case, each, given[each.name])),
            ]
        )
    return rows


def classes(case: Survey) -> list[Block]:
    rows = [[f"{sign} {_(word)}", _(_MEANINGS[name])] for name, (word, sign, _t) in CLASSES.items()]
    short = _(
        "The short trend covers the {years} up to each species' last count, and the long one all "
        "its years. Both are of the likely true numbers, and so differ from the raw counts.",
        years=years_text(case.parameters.window),
    )
    return [short, Table([_("Class"), _("When")], rows)]


def how_sure(case: Survey) -> list[Block]:
    differs = _(
        "These trends tell what has happened. “Trend each year”, on the Counts page, asks whether "
        "that will go on, and so has a wider range."
    )
    return [_(case.view.uncertainty.caveats.without_ranges), differs]


def open_in_counts(case: Survey, _x: float, row: float) -> Change:
    """The species of that row of the table, or of the chart."""
    if not 0 <= round(row) < len(ranked(case)):
        raise InputError(_("Click one of the species."))
    species = by_name(case)[own := ranked(case)[round(row)].name]
    if species.fault:
        raise InputError(species.fault)
    name = ", ".join(filter(None, (own, case.population)))
    values = {"counts": species.counts, "unit": species.unit, "population": name[:LONGEST_NAME]}
    return Change(values, model="counts")
