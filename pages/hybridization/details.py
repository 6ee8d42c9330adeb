"""The hybridization page's tabs: the overlap, the maps, and the long run."""

from functools import partial

import numpy as np

from components import colours
from components.blocks import Block, Note, Table
from components.cache import cached
from components.charts import axis, chart, line, years_ahead_axis
from components.equilibria import eigenvalue_chart
from components.maps import cell_range, heatmap, regions, sampled_at, you_are_here
from components.page import Panel, Tab
from components.quantities import animals, signed_percent
from model.hybridization import GROUPS, crossing_map
from model.language import N_, _, percent, significant
from model.parameters import Change
from pages.hybridization.answer import STYLES, UNSETTLED, Overlap, fate_of_hybrids


def overlap(case: Overlap) -> list[Block]:
    counts = np.array([case.series[group] for group in GROUPS[1:4]])
    if not counts.any():
        return [_("Nothing lives in the overlap.")]
    shares = counts / np.maximum(counts.sum(axis=0), 1e-300)
    traces = []
    for share, (name, colour, dash) in zip(shares, STYLES[1:4], strict=True):
        stacked = {"stackgroup": "overlap", "fillcolor": colours.faded(colour, 0.45)}
        traces.append(line(case.series["time"], share, _(name), colour, dash, 1.5) | stacked)
    last = map(percent, shares[:, -1].round(4))
    ends = dict(zip(("natives", "hybrids", "relatives"), last, strict=True))
    summary = _(
        "At the end, the animals in the overlap are {natives} natives (the bottom "
        "band), {hybrids} hybrids (middle) and {relatives} relatives (top).",
        **ends,
    )
    y = axis(_("Share of its animals"), share=True, range=[0, 1])
    return [chart(_("Shares of the overlap"), summary, traces, years_ahead_axis(), y)]


def long_run(case: Overlap) -> list[Block]:
    results = case.results
    if results.long_run_state is None:
        return [_(UNSETTLED)]
    settled = zip(STYLES, results.long_run_state, strict=True)
    rows = [[_(style[0]), animals(count)] for style, count in settled]
    stable = _("This balance (equilibrium) is stable: a small disturbance fades.")
    unstable = _(
        "This balance (equilibrium) is not stable: a small disturbance, such as a few "
        "newcomers, would not fade."
    )
    table = Table([_("Group"), _("In the long run")], rows)
    blocks: list[Block] = [stable if results.stable else unstable, table]
    if fate := fate_of_hybrids(case)[1]:
        blocks.append(fate)
    if results.hybrid_invasion_rate is not None:
        wording = _(
            "If a few hybrids arrived where only the two parent species live, their number "
            "would change by {rate} a year (the invasion growth rate)."
        )
        blocks.append(wording.format(rate=signed_percent(results.hybrid_invasion_rate)))
    return blocks


def spectrum(case: Overlap) -> list[Block]:
    if case.results.eigenvalues is None:
        return [_(UNSETTLED)]
    return [eigenvalue_chart([(_("Long-run state"), case.results.eigenvalues)], per_step=False)]


def _map(layer: int, case: Overlap) -> list[Block]:
    p, name = (
        case.parameters.exact(),
        _("Hybrid share in the long run") if layer else _("Natives in the long run"),
    )
    found = cached(crossing_map, p.changed({"crossing": 0, "habitat_loss": 0, "years": 100}))
    results, today = case.results, (np.log10(max(p.crossing, 1e-300)), p.habitat_loss)
    own = np.array([results.bakeri_left, results.hybrid_share], dtype=float)
    values = sampled_at(np.log10(found.x), found.y, found.values, today, own)
    is_lost, lost = values[..., 0] < 1, (_("The native dies out"), colours.EXTINCTION)
    scale, shown = colours.HYBRIDS if layer else colours.AMOUNT, values[..., layer]
    shown = np.where(is_lost, np.nan, shown)
    traces = [heatmap(found.x, found.y, shown, name, scale, share=bool(layer), zmin=0)]
    if is_lost.any():
        grey = np.where(is_lost, 0, np.nan)
        traces.append(regions(found.x, found.y, 0 * is_lost, [lost]) | {"z": grey})
    if found.x[0] <= p.crossing <= found.x[-1]:
        traces.append(you_are_here(p.crossing, p.habitat_loss))
    summary = _(
        "Each point is one mix of interbreeding and swamp loss. In the long run the native dies "
        "out in {lost} of this map, and hybrids outnumber it in a further {share}.",
        lost=percent(float(is_lost.mean())),
        share=percent(float(np.mean((values[..., 1] > 0.5) & ~is_lost))),
    )
    across = cell_range(np.log10(found.x))
    x = axis(_("Interbreeding rate"), log=True, range=across, dtick=1, minexponent=1)
    y = axis(_("Swamp lost"), share=True, range=cell_range(found.y), zeroline=False)
    drawn = chart(
        name,
        summary,
        traces,
        x,
        y,
        key=[lost] * bool(is_lost.any()),
        hint=_("Click to try a point."),
    )
    unsettled = Note(_("Blank cells have not settled after 20,000 years."))
    return [drawn, unsettled] if np.isnan(found.values).any() else [drawn]


def _try_point(_case: Overlap, crossing: float, loss: float) -> Change:
    return Change({"crossing": significant(crossing, 3), "habitat_loss": round(loss, 4)})


_OVERLAP = [Panel("overlap", N_("Who holds the overlap?"), overlap, wide=True, in_report=True)]
_clickable = partial(Panel, on_click=_try_point)
_MAPS = [
    _clickable("natives-map", N_("How many natives are left?"), partial(_map, 0), in_report=True),
    _clickable("share-map", N_("Where do hybrids take over?"), partial(_map, 1)),
]
_BALANCE = [
    Panel("long-run", N_("Where does it settle?"), long_run, in_report=True),
    Panel("spectrum", N_("Does it stay there?"), spectrum, live=lambda _case: True),
]
TABS = [
    Tab("overlap", N_("The overlap"), _OVERLAP),
    Tab("enough", N_("What is enough"), _MAPS),
    Tab("balance", N_("Balance"), _BALANCE, specialist=True),
]
