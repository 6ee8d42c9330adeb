"""The basins page's main chart: a map, today's dot, and the arrow of a push."""

from typing import Literal, NamedTuple, get_args

import numpy as np

from components import colours
from components.blocks import Chart, Trace
from components.cache import cached
from components.charts import Axis, Mark, arrow, axis, caption, chart, line, points
from components.maps import cell_range, quick_arrow, region_name, regions, sampled_at
from components.page import Case
from model.basins import Results
from model.basins.dynamics import orbit
from model.basins.equilibria import OUTCOMES, Equilibrium
from model.basins.fate import Landscape
from model.basins.parameters import Basins, Species
from model.basins.pushes import REMEDIES, pushed
from model.basins.sampling import SampledMap, axes, on_plane, sample_map
from model.language import N_, _, percent, significant
from model.parameters import Change, Parameters, parameter

Varied = Literal[
    "fertility", "competition", "allee", "crowding", "adult_survival", "juvenile_survival"
]
VARIED = {name: Species.declaration(name).label for name in get_args(Varied)}
LABELS = (
    N_("Native juveniles"),
    N_("Native adults"),
    N_("Invader juveniles"),
    N_("Invader adults"),
)
_AROUND, _YEARS_TO_TIP = 3, 5000
_OUTCOMES = {
    "extinction": (N_("Extinction"), colours.paler(colours.EXTINCTION, 0.25)),
    "native": (N_("Only the native"), colours.NATIVE),
    "invader": (N_("Only the invader"), colours.paler(colours.INVADER, 0.15)),
    "coexistence": (N_("Both together"), colours.paler(colours.MIXED, 0.1)),
    "undecided": (N_("Undecided"), colours.UNDECIDED),
}


class Display(Parameters):
    varied: Varied = parameter("fertility", N_("The native's rate to vary"), choices=VARIED)
    zoom: int = parameter(0, N_("Look at"), limits=(0, 20))
    window: Literal["near", "whole"] = parameter(
        "near",
        N_("The map shows"),
        choices={"near": N_("Around the tipping point"), "whole": N_("All numbers")},
    )


BasinsCase = Case[Basins, Results, Display]


def outcome_style(p: Basins, outcome: str) -> tuple[str, str]:
    name, colour = _OUTCOMES[outcome]
    return _("Survival") if outcome == "native" and len(p.species) == 1 else _(name), colour


def plane_axes(p: Basins, x: np.ndarray, y: np.ndarray) -> tuple[Axis, Axis]:
    names = LABELS if len(p.species) == 2 else (N_("Juveniles"), N_("Adults"))
    across, up = (
        axis(_(names[i]), range=cell_range(centres), showgrid=False, zeroline=False)
        for i, centres in zip(axes(p), (x, y), strict=True)
    )
    return across, up


def equilibrium_points(p: Basins, found: list[Equilibrium], x: Axis, y: Axis) -> list[Trace]:
    (low, high), traces = np.transpose([x["range"], y["range"]]), []
    for stable, name, symbol in (
        (True, _("Where it can settle"), "square"),
        (False, _("Balance that cannot last"), "square-open"),
    ):
        states = [rest.state for rest in found if rest.stable == stable]
        places = np.array(states).reshape(-1, len(p.initial))[:, list(axes(p))]
        inside = places[((low - 1e-9 <= places) & (places <= high)).all(axis=1)]
        if len(inside):
            # Rounding can put a zero just outside the axis, where it would not be drawn.
            xs, ys = np.maximum(inside, low).T.tolist()
            traces.append(points(xs, ys, name, colours.INK, symbol, 11, hoverinfo="skip"))
    return traces


class _Push(NamedTuple):
    start: tuple[float, float]
    end: tuple[float, float]
    label: str

    def as_marks(self) -> list[Mark]:
        word = caption(
            *self.start, self.label, xanchor="left", xshift=12, yanchor="bottom", yshift=4
        )
        return [arrow(self.start, self.end, width=3), word]


def _push_drawn(case: BasinsCase, x: Axis, y: Axis) -> _Push | None:
    """The first push that stays on this slice, so that its tip lies on the boundary drawn."""
    p, pair = case.parameters, list(axes(case.parameters))
    labels = {
        "cull_adults": _("Cull"),
        "release_adults": _("Release"),
        "cull_share": _("Cull"),
        "tipping_loss": _("Loss"),
        "tipping_invaders": _("Arrivals"),
    }
    for push, label in labels.items():
        amount = getattr(case.results, push)
        advice = case.results.advice.get(push)
        if not amount or advice is None or advice.share is None:
            continue
        ends = np.array([p.initial, pushed(p.initial, push, amount)]).T
        (x0, x1), (y0, y1) = ends[pair].tolist()
        on_slice = ends[:, 1].any() and np.allclose(on_plane(p, *ends[pair]), ends)
        if on_slice and x1 <= x["range"][1] and y1 <= y["range"][1]:
            return _Push((x0, y0), (x1, y1), label)
    return None


def path_from_today(case: BasinsCase) -> np.ndarray:
    """A row for each coordinate, at least until the population has settled."""
    p = case.parameters
    years = max(p.years, min(1.3 * (case.results.years_to_settle or 0), 10_000))
    return orbit(p, p.initial, int(years)).T


def path_after_the_push(case: BasinsCase) -> tuple[str, np.ndarray] | None:
    """Its name and rows, until long after the tipping point. None where there is no remedy."""
    p, advice = case.parameters, case.results.advice
    if not (push := next((name for name in REMEDIES if name in advice and advice[name].share), "")):
        return None
    start = pushed(p.initial, push, (advice[push].share or 0) * advice[push].yardstick)
    name = (
        _("After the smallest release")
        if push == "release_adults"
        else _("After the smallest cull")
    )
    return name, orbit(p, start, max(path_from_today(case).shape[1] - 1, _YEARS_TO_TIP)).T


def near_the_tipping_point(case: BasinsCase) -> list[float] | None:
    """The far corner of a closer map, where one species' threshold is far below its level."""
    p, rests = case.parameters, case.results.equilibria
    tipping = [rest.state for rest in rests if not rest.stable and rest.state.any()]
    if len(p.species) == 2 or not tipping or not any(r.stable and r.state.any() for r in rests):
        return None
    far = np.maximum(_AROUND * tipping[0], 1.2 * np.array(p.initial))
    whole = np.array([case.results.sampled.x[-1], case.results.sampled.y[-1]])
    return np.minimum(far, whole).tolist() if (far < whole / 2).any() else None


def _closer_map(p: Basins, far: list[float], rough: bool) -> SampledMap:
    return sample_map(Landscape(p), np.array(far), 48 if rough else 256, rough=rough)


def _map_shown(case: BasinsCase) -> SampledMap:
    if case.display.window == "near" and (far := near_the_tipping_point(case)):
        return cached(_closer_map, case.parameters.exact(), far, case.rough)
    return case.results.sampled


def is_on_the_map(p: Basins) -> bool:
    """Whether today's numbers lie on the slice, which they need not if it sets the juveniles."""
    across, up = (np.array([p.initial[i]]) for i in axes(p))
    return bool(np.allclose(on_plane(p, across, up)[:, 0], p.initial, rtol=1e-6))


def _marked_points(case: BasinsCase, sampled: SampledMap, push: _Push | None) -> np.ndarray:
    """Across and up: today's dot, the balances, and the arrow with the word above it."""
    states = [case.parameters.initial, *(rest.state for rest in case.results.equilibria)]
    taken = [np.array(states)[:, list(axes(case.parameters))]]
    if push:
        taken.append(np.linspace(push.start, push.end, 10))
        taken.append(np.add([push.start], [0, 0.06 * sampled.y[-1]]))
    return np.vstack(taken).T


def _basin_names(case: BasinsCase, sampled: SampledMap, clear_of: np.ndarray) -> list[Mark]:
    names = []
    for i, (outcome, share) in enumerate(sampled.shares.items()):
        if share > 0.08:
            name = outcome_style(case.parameters, outcome)[0]
            words = _("{outcome}: {share} of the map", outcome=name, share=percent(share))
            names.append(region_name(sampled.x, sampled.y, sampled.outcomes == i, words, clear_of))
    return names


def basin_chart(case: BasinsCase) -> Chart:
    p, sampled = case.parameters, _map_shown(case)
    kinds = [outcome_style(p, outcome) for outcome in OUTCOMES]
    slowest = max(float(np.sort(sampled.years[::4, ::4], axis=None)[-sampled.years.size // 500]), 1)
    x, y = plane_axes(p, sampled.x, sampled.y)
    path = path_from_today(case)[list(axes(p))]
    today, outcomes = (float(path[0, 0]), float(path[1, 0])), sampled.outcomes
    dot = points([today[0]], [today[1]], _("Today"), size=16, hoverinfo="skip")
    if is_on_the_map(p):
        outcomes = sampled_at(
            sampled.x, sampled.y, outcomes, today, OUTCOMES.index(case.results.outcome)
        )
    else:
        name = _("Today, off this map")
        dot = points([today[0]], [today[1]], name, symbol="x-open", size=16, hoverinfo="skip")
    traces = [
        regions(sampled.x, sampled.y, outcomes, kinds, np.minimum(sampled.years / slowest, 1)),
        line(path[0], path[1], _("Path with no action"), colours.INK, "dot", 1.5, hoverinfo="skip"),
    ]
    if not case.rough and (after := path_after_the_push(case)):
        years = np.unique(np.geomspace(1, after[1].shape[1], 300).astype(int)) - 1
        across, up = after[1][list(axes(p))][:, years]
        traces.append(line(across, up, after[0], colours.INK, width=1.5, hoverinfo="skip"))
    traces += [*equilibrium_points(p, case.results.equilibria, x, y), dot]
    push, marks = _push_drawn(case, x, y), list[Mark]()
    if not case.rough:
        taken = _marked_points(case, sampled, push)
        marks = (push.as_marks() if push else []) + _basin_names(case, sampled, taken)
    elif push:
        traces.append(quick_arrow(*push))
    shares = sampled.shares.values()
    key = [kind for kind, share in zip(kinds, shares, strict=True) if share]
    summary = _(
        "Each point is a possible set of starting numbers, coloured by how it ends; "
        "paler takes longer."
    )
    if not is_on_the_map(p):
        summary += " " + _(
            "Today's juveniles are not in this proportion, so the colour under the cross need not "
            "be today's outcome."
        )
    elif len(p.species) == 2 and len(key) > 1:
        summary += " " + _(
            "The path can cross colours, because the animals not counted on this map "
            "change in number too."
        )
    title = _("Outcomes (coarse)") if case.rough else _("Map of outcomes")
    hint = _("Click the map to start there.")
    return chart(title, summary, traces, x, y, marks, key=key, hint=hint)


def start_at(case: BasinsCase, x: float, y: float) -> Change:
    across, up = (np.array([significant(max(value, 0), 3)]) for value in (x, y))
    state = on_plane(case.parameters, across, up)
    return Change({"initial": [significant(count, 9) for count in state[:, 0]]})
