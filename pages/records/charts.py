"""The records page's charts: survival by year, and the histories themselves."""

import numpy as np

from components import colours
from components.blocks import Block, Chart, Trace
from components.charts import Axis, axis, band, chart, line, points, year_axis
from components.maps import regions
from model.language import _, number, percent
from model.records import Rate, Records
from pages.records.study import RecordsCase, has_range, tried

_MOST_ANIMALS = 60


def _whiskered(years: list[float], rates: list[Rate], name: str, colour: str, symbol: str) -> Trace:
    values = np.array([rate.value for rate in rates], dtype=float)
    low, high = np.array([rate.interval() for rate in rates], dtype=float).T
    whiskers = {"type": "data", "array": high - values, "arrayminus": values - low, "color": colour}
    return points(years, values, name, colour, symbol, error_y=whiskers | {"width": 4})


def _table(case: RecordsCase) -> list[list[str]]:
    rows = [[_("From the year"), _("Survival"), _("Low"), _("High")]]
    for year, rate in zip(case.parameters.years, case.results.yearly, strict=False):
        figures = (rate.value, *(rate.interval() or (None, None)))
        rows.append([str(year), *(percent(figure, 3) for figure in figures)])
    return rows


def survival_chart(case: RecordsCase) -> Chart:
    """The study that is tried stands apart, after the last year."""
    p, results, study = case.parameters, case.results, tried(case)
    by_year = dict(zip(map(float, p.years), results.yearly, strict=False))
    first, last = min(by_year, default=0), max(by_year, default=0)
    ends, traces, headline = [first - 0.4, last + 0.4], list[Trace](), list[Trace]()
    if results.survival is not None:
        headline = [line(ends, [results.survival] * 2, _("All years together"), colours.TOTAL)]
        traces = list(headline)
    if interval := results.survival_interval:
        low, high = ([end] * 2 for end in interval)
        traces[:0] = band(ends, low, high, _("Its range"), colours.TOTAL, width=0)
    if ranged := {year: rate for year, rate in by_year.items() if rate.interval()}:
        own = list(ranged), list(ranged.values())
        traces.append(_whiskered(*own, _("One year"), colours.INK, "circle"))
    if edges := {year: rate.value for year, rate in by_year.items() if rate.limit == "edge"}:
        name = _("At its limit: no range")
        traces.append(
            points(list(edges), np.array(list(edges.values())), name, symbol="circle-open")
        )
    step = max(1, (last - first) / 8)
    at, ticks = last + 1.4 * step, list(by_year)[:: int(np.ceil(len(by_year) / 7)) or 1]
    if (rate := study.rate()).interval():
        traces.append(_whiskered([at], [rate], _("A new study"), colours.EGGS, "diamond"))
    labels = {"tickvals": ticks, "ticktext": [f"{year:g}" for year in ticks]}
    x = year_axis(
        _("From this year to the next"),
        range=[ends[0] if by_year else at - 1, at + 0.7 * step],
        **labels,
    )
    x |= {"visible": bool(by_year)}
    summary = _("Each bar is a 95% range. A year by itself is far less sure than all together.")
    if not has_range(case):
        summary = _("The diamond is no estimate: it shows the range that a study would give.")
    y = axis(
        _("Yearly survival") if p.fates else _("Apparent survival"), share=True, range=[0, 1.03]
    )
    meta = {"table": _table(case)} if by_year else {}
    return chart(_("Survival by year"), summary, traces, x, y, headline=headline, meta=meta)


def _years_axis(p: Records) -> Axis:
    return year_axis(tickvals=p.years[:: (len(p.years) + 3) // 4])


def _sample(p: Records) -> list[str]:
    """Evenly through the animals, in the order in which they were marked."""
    rows = sorted(p.histories, key=lambda row: (row[0].index("1"), -row[0].rindex("1"), row[0]))
    ends = np.cumsum([abs(row[1]) for row in rows])
    shown = min(_MOST_ANIMALS, p.animals)
    places = (np.arange(shown) + 0.5) * p.animals / shown
    return [rows[i][0] for i in ends.searchsorted(places)]


def _fates(p: Records) -> Chart:
    years, at_risk, survived = np.array(sorted(p.fates)).T
    parts = ((_("Survived"), survived, colours.TOTAL), (_("Died"), at_risk - survived, colours.BAD))
    traces = [
        {"type": "bar", "x": years, "y": counts, "name": name, "marker": {"color": colour}}
        for name, counts, colour in parts
    ]
    summary = _("Those at risk in each year. Part of a year counts as part of an animal.")
    x = _years_axis(p)
    return chart(_("The records"), summary, traces, x, axis(_("Animals")), barmode="stack")


def histories_chart(case: RecordsCase) -> list[Block]:
    p = case.parameters
    if not p.animals:
        return [_("Your records will be shown here.")]
    if p.fates:
        return [_fates(p)]
    kinds = [
        (_("Not seen"), "#f3f4f1"),
        (_("Seen"), colours.TOTAL),
        (_("Alive, but not seen"), colours.CLOSE),
    ]
    cells = [
        [
            1 if seen == "1" else 2 * (own.index("1") < t < own.rindex("1"))
            for t, seen in enumerate(own)
        ]
        for own in _sample(p)
    ]
    rows = np.arange(len(cells)) + 1
    trace = regions(np.array(p.years), rows, cells, kinds) | {"xgap": 1, "ygap": 0.5}
    facts = {"shown": len(cells), "count": number(p.animals, 9)}
    summary = _("A row for each animal: {shown} of {count}.", **facts)
    y = {"visible": False, "autorange": "reversed"}
    x = _years_axis(p)
    return [chart(_("The records"), summary, [trace], x, y, key=kinds[1:], margin={"l": 8})]
