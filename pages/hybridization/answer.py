"""The hybridization page's first screen."""

from components import colours
from components.blocks import Chart, KeyFigure, Verdict
from components.charts import chart, line, years_ahead_axis
from components.page import Case
from components.populations import Scaled, animals, count_axis
from model.hybridization import GROUPS, Hybridization, Results
from model.language import N_, _, number, percent, sentences

Overlap = Case[Hybridization, Results, Scaled]
STYLES = (
    (N_("Natives in the swamp"), colours.NATIVE, "solid"),
    (N_("Natives in the overlap"), colours.NATIVE, "dash"),
    (N_("Hybrids"), colours.MIXED, "solid"),
    (N_("Relatives in the overlap"), colours.INVADER, "dashdot"),
    (N_("Relatives in the forest"), colours.INVADER, "dot"),
)
UNSETTLED = N_("The groups never settle, so there is no long-run answer.")


def verdict(case: Overlap) -> Verdict:
    natives, share = case.results.bakeri_left, case.results.hybrid_share
    first, caveat = sum(case.parameters.initial[:2]), _("All rates here are illustrative.")
    if natives is None or share is None:
        return Verdict(sentences(_(UNSETTLED), caveat), "neutral")
    if not first:
        return Verdict(sentences(_("There are no natives at the start."), caveat), "neutral")
    if natives < 1:
        return Verdict(sentences(_("In the long run the native dies out."), caveat), "bad")
    facts = {
        "natives": animals(natives),
        "kept": percent(natives / first),
        "hybrids": animals(natives * share / (1 - share)),
    }
    if share > 0.5:
        text = _(
            "In the long run hybrids outnumber the native: {hybrids} against {natives}, which is "
            "{kept} of its first number.",
            **facts,
        )
    else:
        text = _(
            "In the long run natives outnumber the hybrids: {natives} against {hybrids}. That is "
            "{kept} of the natives' first number.",
            **facts,
        )
    if abs(share - 0.5) < 0.05:
        return Verdict(sentences(text, _("The call is close."), caveat), "close")
    return Verdict(sentences(text, caveat), "bad" if share > 0.5 or natives < first / 2 else "good")


def _holder(case: Overlap) -> tuple[str, float | None]:
    state = case.results.long_run_state
    if state is None or not state[1:4].any():
        return "–", None
    names = (_("Natives"), _("Hybrids"), _("Relatives"))
    return names[state[1:4].argmax()], state[1:4].max() / state[1:4].sum()


def hybrids_persist(results: Results) -> bool | None:
    """Less than one hybrid has no fate."""
    state = results.long_run_state
    return results.hybrids_persist if state is not None and state[2] >= 1 else None


def key_figures(case: Overlap) -> list[KeyFigure]:
    results, (holder, share) = case.results, _holder(case)
    natives = "–" if results.bakeri_left is None else animals(results.bakeri_left)
    persist = {True: _("They persist"), False: _("They fade"), None: "–"}[hybrids_persist(results)]
    return [
        KeyFigure(
            _("Natives in the long run"),
            natives,
            _("from {count}", count=animals(sum(case.parameters.initial[:2]))),
        ),
        KeyFigure(
            _("Hybrid share"), percent(results.hybrid_share), _("of natives and hybrids together")
        ),
        KeyFigure(
            _("Most in the overlap"), holder, _("{share} of its animals", share=percent(share))
        ),
        KeyFigure(_("Hybrids, if crossing stopped"), persist),
    ]


def groups_chart(case: Overlap) -> Chart:
    series, time = case.series, case.series["time"]
    styled = zip(GROUPS, STYLES, strict=True)
    traces = [
        line(time, series[group], _(name), colour, dash) for group, (name, colour, dash) in styled
    ]
    natives = series["bakeri_swamp"] + series["bakeri_overlap"]
    summary = _(
        "The native is Ctenosaura bakeri; its mainland relative is C. similis. After {years} "
        "years there are {natives} natives and {hybrids} hybrids.",
        years=number(time[-1]),
        natives=animals(natives[-1]),
        hybrids=animals(series["hybrids"][-1]),
    )
    x, y = years_ahead_axis(), count_axis(_("Animals"), traces, case.display.scale)
    return chart(
        _("The five groups over time"),
        summary,
        traces,
        x,
        y,
        headline=[line(time, natives, _("Natives"), colours.NATIVE)],
    )
