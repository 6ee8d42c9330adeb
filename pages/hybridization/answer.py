"""The hybridization page's first screen."""

from components import colours
from components.advice import COLLAPSE, GRAVE_FALL, Breeders, judged
from components.blocks import Chart, KeyFigure, Tone, Verdict
from components.charts import chart, line, years_ahead_axis
from components.doubt import has_doubt
from components.page import Case
from components.populations import Scaled, animals, count_axis
from model.hybridization import GROUPS, Hybridization, Results, never_present
from model.language import N_, _, percent, years_text

Overlap = Case[Hybridization, Results, Scaled]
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


def _natives(case: Overlap) -> Breeders:
    counts, left = (
        case.series["bakeri_swamp"] + case.series["bakeri_overlap"],
        case.results.bakeri_left,
    )
    return Breeders(
        name=_("natives"),
        first=float(counts[0]),
        last=float(counts[-1]),
        when=_("in {time}", time=years_text(case.parameters.years)),
        long_run=0.0 if left is not None and left < 1 else left,
    )


def verdict(case: Overlap) -> Verdict:
    """Speaks of the natives in the swamp and the overlap together."""
    natives, state = _natives(case), case.results.long_run_state
    tone: Tone
    kept, exact = "", not has_doubt(case)
    if not natives.first:
        finding, tone = _("There are no natives at the start."), "neutral"
    elif state is None:
        finding, tone = _(UNSETTLED), "neutral"
    elif not natives.long_run:
        finding, tone = _("In the long run the native dies out."), "bad"
    else:
        finding, tone = _who_outnumbers(natives.long_run, float(state[_HYBRIDS]), exact=exact)
        if natives.fall >= COLLAPSE:
            tone = "bad"
        elif exact and natives.fall < GRAVE_FALL:
            share = percent(natives.long_run / natives.first)
            kept = _("The natives then number {kept} of what they do today.", kept=share)
    assumed = []
    if not case.parameters.hybrid_growth and case.series["hybrids"][-1] >= 1:
        assumed.append(_("With no growth, this model's hybrids neither breed nor die."))
    caveat = _("All rates here are illustrative.")
    return judged(finding, kept, caveat, tone=tone, breeders=natives, assumed=assumed)


def _who_outnumbers(natives: float, hybrids: float, *, exact: bool) -> tuple[str, Tone]:
    """Only for `exact` inputs does a fixed margin make the call close: otherwise the draws do."""
    counts = {"natives": animals(natives), "hybrids": animals(hybrids)}
    if exact and abs(hybrids / (natives + hybrids) - 0.5) < 0.05:
        wording = _(
            "In the long run the two are nearly even: {natives} natives against {hybrids} hybrids."
        )
        return wording.format(**counts), "close"
    if hybrids > natives:
        wording = _(
            "In the long run hybrids outnumber the native: {hybrids} hybrids against "
            "{natives} natives."
        )
        return wording.format(**counts), "bad"
    wording = _(
        "In the long run natives outnumber the hybrids: {natives} natives against "
        "{hybrids} hybrids."
    )
    return wording.format(**counts), "good"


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


def key_figures(case: Overlap) -> list[KeyFigure]:
    results, (holder, share) = case.results, _holder(case)
    natives = "–" if results.bakeri_left is None else animals(results.bakeri_left)
    held = (
        ""
        if share is None
        else _("{share} of the animals there, in the long run", share=percent(share))
    )
    return [
        KeyFigure(
            _("Natives in the long run"),
            natives,
            _("against {count} at the start", count=animals(sum(case.parameters.initial[:2]))),
        ),
        KeyFigure(
            _("Hybrid share"),
            percent(results.hybrid_share),
            _("of natives and hybrids together, in the long run"),
        ),
        KeyFigure(_("Commonest where both live"), holder, held),
        KeyFigure(_("Hybrids, if interbreeding stopped"), fate_of_hybrids(case)[0]),
    ]


def groups_chart(case: Overlap) -> Chart:
    series, time = case.series, case.series["time"]
    styled = zip(GROUPS, STYLES, strict=True)
    traces = [
        line(time, series[group], _(name), colour, dash) for group, (name, colour, dash) in styled
    ]
    natives = series["bakeri_swamp"] + series["bakeri_overlap"]
    summary = _(
        "The overlap is where both the native (Ctenosaura bakeri) and its mainland "
        "relative (C. similis) live. After {time}, natives number {natives} and "
        "hybrids {hybrids}.",
        time=years_text(time[-1]),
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
