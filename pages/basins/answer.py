"""The basins page's main chart: a map, today's dot, and the arrow of a push."""

from typing import Literal, NamedTuple, get_args

import numpy as np

from components import colours
from components.blocks import Chart, Trace
from components.charts import Axis, Mark, arrow, axis, caption, chart, line, points
from components.maps import cell_range, quick_arrow, region_name, regions
from components.page import Case
from model.basins import Results
from model.basins.dynamics import orbit
from model.basins.equilibria import OUTCOMES, Equilibrium
from model.basins.parameters import Basins, Species
from model.basins.pushes import pushed
from model.basins.sampling import axes, on_plane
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


def _marked_points(case: BasinsCase, push: _Push | None) -> np.ndarray:
    """Across and up: today's dot, the balances, and the arrow with the word above it."""
    states = [case.parameters.initial, *(rest.state for rest in case.results.equilibria)]
    taken = [np.array(states)[:, list(axes(case.parameters))]]
    if push:
        taken.append(np.linspace(push.start, push.end, 10))
        taken.append(np.add([push.start], [0, 0.06 * case.results.sampled.y[-1]]))
    return np.vstack(taken).T


def _basin_names(case: BasinsCase, clear_of: np.ndarray) -> list[Mark]:
    sampled, names = case.results.sampled, []
    for i, (outcome, share) in enumerate(case.results.basin_shares.items()):
        if share > 0.08:
            name = outcome_style(case.parameters, outcome)[0]
            words = _("{outcome}: {share} of the map", outcome=name, share=percent(share))
            names.append(region_name(sampled.x, sampled.y, sampled.outcomes == i, words, clear_of))
    return names


def basin_chart(case: BasinsCase) -> Chart:
    p, sampled = case.parameters, case.results.sampled
    kinds = [outcome_style(p, outcome) for outcome in OUTCOMES]
    slowest = max(float(np.sort(sampled.years[::4, ::4], axis=None)[-sampled.years.size // 500]), 1)
    x, y = plane_axes(p, sampled.x, sampled.y)
    path = path_from_today(case)[list(axes(p))]
    traces = [
        regions(
            sampled.x, sampled.y, sampled.outcomes, kinds, np.minimum(sampled.years / slowest, 1)
        ),
        line(path[0], path[1], _("Path with no action"), colours.INK, "dot", 1.5, hoverinfo="skip"),
        *equilibrium_points(p, case.results.equilibria, x, y),
        points(path[0][:1].tolist(), path[1][:1].tolist(), _("Today"), size=16, hoverinfo="skip"),
    ]
    push, marks = _push_drawn(case, x, y), list[Mark]()
    if not case.rough:
        marks = (push.as_marks() if push else []) + _basin_names(case, _marked_points(case, push))
    elif push:
        traces.append(quick_arrow(*push))
    shares = case.results.basin_shares.values()
    key = [kind for kind, share in zip(kinds, shares, strict=True) if share]
    summary = _(
        "Each point is a possible set of starting numbers, coloured by how it ends; "
        "paler takes longer."
    )
    if len(p.species) == 2 and len(key) > 1:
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
