"""The first screen of the view with ages but no sexes."""

import math

from components import colours
from components.blocks import Chart, KeyFigure, Verdict
from components.charts import chart, line, years_ahead_axis
from components.page import AnyCase
from components.populations import animals, animals_at_the_end, count_axis, doubling, duration
from model.language import _, number, percent, sentences


def verdict(case: AnyCase) -> Verdict:
    rate = case.results.intrinsic_rate
    if not case.series["total"][0]:
        return Verdict(_("There are no animals."), "neutral")
    if rate is None or not case.series["births"].any():
        return Verdict(_("No animal breeds, so the population dies out."), "bad")
    facts = {
        "young": number(case.results.net_reproductive_rate),
        "rate": percent(abs(math.expm1(min(rate, 700)))),
    }
    if rate >= 0:
        text = _(
            "Each newborn leaves {young} young in its life, so in the long run the population "
            "grows by {rate} a year.",
            **facts,
        )
    else:
        text = _(
            "Each newborn leaves only {young} young in its life, so in the long run the "
            "population shrinks by {rate} a year.",
            **facts,
        )
    if abs(rate) < 0.005:
        return Verdict(sentences(text, _("The call is close.")), "close")
    return Verdict(text, "good" if rate > 0 else "bad")


def key_figures(case: AnyCase) -> list[KeyFigure]:
    results = case.results
    return [
        animals_at_the_end(case.series),
        KeyFigure(_("Young in a lifetime"), number(results.net_reproductive_rate), "R₀"),
        KeyFigure(_("Life expectancy"), duration(results.life_expectancy), _("at birth")),
        doubling(results.intrinsic_rate),
    ]


def total_chart(case: AnyCase) -> Chart:
    time = case.series["time"]
    total = line(time, case.series["total"], _("Total"), colours.TOTAL, width=3.5)
    traces = [total, line(time, case.series["births"], _("Births a year"), colours.EGGS, "dash")]
    summary = _(
        "From {first} to {last}.",
        first=animals(case.series["total"][0]),
        last=animals(case.series["total"][-1]),
    )
    y = count_axis(_("Animals"), traces, case.display.scale)
    return chart(_("Numbers over time"), summary, traces, years_ahead_axis(), y, headline=[total])
