"""The hybridization page's key figures, chart and idle controls."""

from components import colours
from components.blocks import Chart, KeyFigure
from components.cache import cached
from components.charts import chart, line, upright, without_action, years_ahead_axis
from components.populations import count_axis
from components.quantities import Share, animals
from components.wording import key_figure
from model.hybridization import GROUPS, natives_in, never_present, series_only, year_of_crossing
from model.language import N_, _, percent, years_text
from pages.hybridization.finding import Overlap, finding, natives_over_time

STYLES = (
    (N_("Natives in the swamp"), colours.NATIVE, "solid"),
    (N_("Natives in the overlap"), colours.NATIVE, "dash"),
    (N_("Hybrids"), colours.MIXED, "solid"),
    (N_("Relatives in the overlap"), colours.INVADER, "dashdot"),
    (N_("Relatives in the forest"), colours.INVADER, "dot"),
)
UNSETTLED = N_("The groups have not settled after 20,000 years, so there is no long-run answer.")
_NATIVES_IN_SWAMP, _NATIVES_IN_OVERLAP, _HYBRIDS, _RELATIVES_IN_OVERLAP, _RELATIVES_IN_FOREST = (
    range(5)
)


def grounds(case: Overlap) -> list[str]:
    """What a brief says that this case rests on."""
    p = case.parameters
    source = _(
        "The model is from Ruaro (2019), which gives no rates for it. Those that come "
        "with this page are illustrative: they show what could happen, and are no "
        "forecast."
    )
    hybrids = _("Hybrids live only where the two species meet, and their young are hybrids too.")
    clearing = _("Where swamp is lost, it is assumed to push natives towards their relative.")
    return [source, hybrids, clearing] if p.habitat_loss else [source, hybrids]


def idle(case: Overlap) -> dict[str, str]:
    """Why a control cannot act, by its path: mostly for want of the animals that it acts on."""
    p = case.parameters
    absent, reasons = set(never_present(p, p.initial)), {}

    def without(groups: set[int], reason: str, *paths: str) -> None:
        if groups <= absent:
            reasons.update(dict.fromkeys(paths, reason))

    if not p.habitat_loss:
        reasons["loss_years"] = _("No swamp is lost.")
    without({_HYBRIDS}, _("No hybrids are present or born."), "hybrid_growth", "hybrid_weight")
    reason = _("No natives reach the overlap.")
    without({_NATIVES_IN_OVERLAP}, reason, "bakeri_weight", "bakeri_out")
    reason = _("No relatives reach the overlap.")
    without({_RELATIVES_IN_OVERLAP}, reason, "similis_weight", "similis_out")
    if absent & {_NATIVES_IN_OVERLAP, _RELATIVES_IN_OVERLAP}:
        reasons["crossing"] = _("The two species do not meet, so no hybrids are born.")
    reason = _("There are no natives at the start.")
    without({_NATIVES_IN_SWAMP, _NATIVES_IN_OVERLAP}, reason, "bakeri_growth")
    reason = _("There are no relatives at the start.")
    without({_RELATIVES_IN_FOREST, _RELATIVES_IN_OVERLAP}, reason, "similis_growth")
    reason = _("Nothing lives in the overlap.")
    without({_NATIVES_IN_OVERLAP, _HYBRIDS, _RELATIVES_IN_OVERLAP}, reason, "overlap_capacity")
    reason = _("No natives live in the swamp.")
    without({_NATIVES_IN_SWAMP}, reason, "habitat_loss", "bakeri_capacity", "bakeri_in")
    reason = _("No relatives live in the forest.")
    without({_RELATIVES_IN_FOREST}, reason, "similis_capacity", "similis_in")
    return reasons


def _holder(case: Overlap) -> tuple[str, float | None]:
    state = case.results.long_run_state
    if state is None or state[1:4].sum() < 1:
        return "–", None
    names = (_("Natives"), _("Hybrids"), _("Relatives"))
    return names[state[1:4].argmax()], state[1:4].max() / state[1:4].sum()


def fate_of_hybrids(case: Overlap) -> tuple[str, str]:
    """If crossing stopped: a key figure's value, and a sentence. Less than one hybrid has none."""
    state, persist = case.results.long_run_state, case.results.hybrids_persist
    if state is None or state[_HYBRIDS] < 1 or persist is None:
        return "–", ""
    if not case.parameters.hybrid_growth:
        return _("They do not breed"), _(
            "Hybrids have no growth of their own, so with no new crosses none would be born."
        )
    if persist:
        return _("They persist"), _("Hybrids would persist even if no new crosses were made.")
    return _("They fade"), _("Hybrids would fade away if no new crosses were made.")


def _share_of_hybrids(case: Overlap) -> KeyFigure:
    """At the horizon, as the chart ends, with the long run beneath."""
    results, years = case.results, years_text(case.parameters.years)
    natives, hybrids = natives_over_time(case)[-1], case.series["hybrids"][-1]
    share = str(Share(hybrids / (natives + hybrids))) if natives + hybrids >= 1 else "–"
    later = ""
    if results.bakeri_left is not None and results.hybrid_share is not None:
        later = _("{share} in the long run", share=Share(results.hybrid_share))
        later = later if results.bakeri_left >= 1 else _("in the long run no native is left")
    note = _("beside natives, after {time}", time=years)
    return KeyFigure(_("Hybrid share"), share, note, later)


def key_figures(case: Overlap) -> list[KeyFigure]:
    holder, share = _holder(case)
    label, left = _("Natives in the long run"), finding(case).estimate
    start = _("against {count} at the start", count=animals(sum(case.parameters.initial[:2])))
    held = _("{share} of the animals there, in the long run", share=percent(share)) if share else ""
    who_leads = KeyFigure(_("Commonest where both live"), holder, held)
    if year := case.results.crossing_year:
        who_leads = KeyFigure(
            _("Hybrids outnumber natives"), _("After {time}", time=years_text(year))
        )
    state = case.results.long_run_state
    no_hybrids = (
        _("there are none in the long run") if state is not None and state[_HYBRIDS] < 1 else ""
    )
    return [
        key_figure(label, left, start) if left else KeyFigure(label, "–", start),
        _share_of_hybrids(case),
        who_leads,
        KeyFigure(_("Hybrids, if interbreeding stopped"), fate_of_hybrids(case)[0], no_hybrids),
    ]


def groups_chart(case: Overlap) -> Chart:
    p, series, time = case.parameters.exact(), case.series, case.series["time"]
    natives = natives_over_time(case)
    all_natives = line(time, natives, _("All natives"), colours.NATIVE, width=4)
    traces = [all_natives]
    for group, (name, colour, dash) in zip(GROUPS, STYLES, strict=True):
        traces.append(
            line(time, series[group], _(name), colour, dash, 3 if group == "hybrids" else 1)
        )
    if p.habitat_loss:
        kept = cached(series_only, p.changed({"habitat_loss": 0, "loss_years": 0})).series
        traces.append(
            without_action(time, natives_in(kept), _("All natives, if the swamp is kept"))
        )
    overlap = _("The overlap is where both the native and its relative live.")
    if case.origin.example:
        overlap = _(
            "The overlap is where both the native (Ctenosaura bakeri) and its mainland "
            "relative (C. similis) live."
        )
    numbers = _(
        "After {time}, natives number {natives} and hybrids {hybrids}.",
        time=years_text(time[-1]),
        natives=animals(natives[-1]),
        hybrids=animals(series["hybrids"][-1]),
    )
    marks = []
    if year := year_of_crossing(series):
        is_late = year > time[-1] / 2
        marks.append(upright(year, _("Hybrids take the lead"), height=0.5, left=is_late))
    x, y = years_ahead_axis(), count_axis(_("Animals"), traces, case.display.scale)
    title = _("Natives, hybrids and relatives over time")
    return chart(title, f"{overlap} {numbers}", traces, x, y, marks, headline=[all_natives])
