"""Two iguanas and their hybrids (Ruaro 2019, chapter 6). See docs/models/hybridization.md."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from pydantic import model_validator

from .catalogue import Array, Doubt, Model, Outcome, Output
from .falls import falls_gravely
from .language import N_, _
from .parameters import Slider, parameter
from .projection import horizon
from .ranges import Ranged
from .refusal import InputError
from .search import OutcomeMap, outcome_map
from .solver import ROUGH, Rates, State, solve, time_grid
from .stability import equilibrium_at, jacobian

GROUPS = ("bakeri_swamp", "bakeri_overlap", "hybrids", "similis_overlap", "similis_forest")
_LONG_RUN = 20_000


def _ours(default: Any, label: str, symbol: str, **details: Any) -> Any:
    """The paper gives this model no values."""
    return parameter(default, label, symbol=symbol, illustrative=True, **details)


def _rate(default: float, label: str, symbol: str, least: float = 0) -> Any:
    slider = Slider(least, 0.3, 0.005)
    return _ours(
        default, label, symbol, unit=N_("a year"), limits=(0, 10), slider=slider, percent=True
    )


def _capacity(default: float, label: str, symbol: str) -> Any:
    slider = Slider(100, 20_000, 100)
    return _ours(default, label, symbol, unit=N_("animals"), limits=(1, 1e9), slider=slider)


def _weight(label: str, symbol: str) -> Any:
    help = N_(
        "How much one of these animals crowds the others in the overlap. Fewer parents there also "
        "means fewer crosses."
    )
    return _ours(1, label, symbol, help=help, limits=(0, 100), slider=Slider(0, 3, 0.05))


class Hybridization(Ranged):
    bakeri_growth: float = _rate(0.07, N_("Growth of the native"), "r_b", 0.015)
    hybrid_growth: float = _rate(0.12, N_("Growth of hybrids"), "r_h")
    similis_growth: float = _rate(0.10, N_("Growth of the relative"), "r_s", 0.015)
    crossing: float = _ours(
        0.0001,
        N_("Interbreeding rate"),
        "ε",
        help=N_(
            "Hybrids born a year for each possible pair of a native and a relative in the "
            "overlap. At 0.0001, 100 natives and 100 relatives have one hybrid a year."
        ),
        limits=(0, 10),
        slider=Slider(1e-6, 1e-2, 0.05, log=True),
    )
    bakeri_capacity: float = _capacity(5000, N_("Room in the swamp"), "K_b")
    overlap_capacity: float = _capacity(1500, N_("Room in the overlap"), "K_h")
    similis_capacity: float = _capacity(8000, N_("Room in the dry forest"), "K_s")
    bakeri_weight: float = _weight(N_("Crowding by natives"), "k_b")
    hybrid_weight: float = _weight(N_("Crowding by hybrids"), "k_h")
    similis_weight: float = _weight(N_("Crowding by relatives"), "k_s")
    bakeri_in: float = _rate(0.02, N_("Natives moving into the overlap"), "t₁₂")
    bakeri_out: float = _rate(0.05, N_("Natives moving back"), "t₂₁")
    similis_in: float = _rate(0.02, N_("Relatives moving into the overlap"), "v₁₂")
    similis_out: float = _rate(0.05, N_("Relatives moving back"), "v₂₁")
    habitat_loss: float = parameter(
        0,
        N_("Swamp lost"),
        help=N_("As the swamp shrinks, natives are pushed into the overlap."),
        limits=(0, 0.999),
        slider=Slider(0, 0.99, 0.01),
        percent=True,
        illustrative=True,
    )
    loss_years: float = _ours(
        20,
        N_("Time the loss takes"),
        "",
        unit=N_("years"),
        limits=(0, 2000),
        slider=Slider(0, 100, 1),
    )
    initial: tuple[float, float, float, float, float] = _ours(
        (4000, 500, 0, 500, 7000), N_("Numbers at the start"), "", limits=(0, 1e9)
    )
    years: float = horizon(100, 500)

    @model_validator(mode="after")
    def _crossing_is_less_than_growth(self) -> Self:
        most = min(self.bakeri_growth, self.similis_growth)
        if self.crossing >= most:
            wording = _(
                "Interbreeding rate (crossing) must be less than the growth of both parents "
                "(bakeri_growth, similis_growth), which means below {limit}; it is {found}."
            )
            show = self.declaration("crossing").show
            raise InputError(
                wording.format(limit=show(most), found=show(self.crossing)), "crossing"
            )
        return self


@dataclass(frozen=True)
class Results:
    long_run_state: Array | None
    """None if the groups never settle."""
    eigenvalues: Any
    stable: bool | None
    hybrid_share: float | None
    """h / (h + b1 + b2) in the long run."""
    bakeri_left: float | None
    hybrid_invasion_rate: float | None
    """The yearly growth of a few hybrids among the settled parents, with no crossing."""
    hybrids_persist: bool | None
    """Whether the long run's hybrids would keep up their own numbers if crossing then stopped."""
    crossing_year: int | None = None
    """The first whole year, up to the horizon, in which hybrids outnumber all natives."""


def _rates(p: Hybridization, start: State) -> Rates:
    r_b, r_h, r_s, crossing = p.bakeri_growth, p.hybrid_growth, p.similis_growth, p.crossing
    k_b, k_h, k_s, room = p.bakeri_weight, p.hybrid_weight, p.similis_weight, p.overlap_capacity
    t12, t21, v12, v21 = p.bakeri_in, p.bakeri_out, p.similis_in, p.similis_out
    swamp, forest, loss, span = p.bakeri_capacity, p.similis_capacity, p.habitat_loss, p.loss_years
    absent = never_present(p, start)

    def rates(time: float, now: State, _then: State) -> State:
        b1, b2, h, s2, s1 = now
        left = 1 - loss * (time / span if time < span else 1)
        natives_in, relatives_in = t12 / left * b1 - t21 * b2, v12 * s1 - v21 * s2
        change = [
            r_b * b1 * (1 - abs(b1) / (swamp * left)) - natives_in,
            (r_b - crossing) * b2 * (1 - (abs(b2) + k_h * h + k_s * s2) / room) + natives_in,
            r_h * h * (1 - (abs(h) + k_b * b2 + k_s * s2) / room) + crossing * b2 * s2,
            (r_s - crossing) * s2 * (1 - (abs(s2) + k_h * h + k_b * b2) / room) + relatives_in,
            r_s * s1 * (1 - abs(s1) / forest) - relatives_in,
        ]
        for group in absent:
            change[group] = 0.0
        return change

    return rates


def never_present(p: Hybridization, start: State) -> list[int]:
    """The places in `GROUPS` of those that are absent from `start`, and that nothing can found.

    They are held at zero, since a rounding error would grow into a population.
    """
    b1, b2, h, s2, s1 = (count > 0 for count in start)
    b1, b2 = b1 or (b2 and p.bakeri_out > 0), b2 or (b1 and p.bakeri_in > 0)
    s1, s2 = s1 or (s2 and p.similis_out > 0), s2 or (s1 and p.similis_in > 0)
    h = h or (b2 and s2 and p.crossing > 0)
    return [group for group, present in enumerate((b1, b2, h, s2, s1)) if not present]


def long_run(p: Hybridization) -> Array | None:
    """The state that the groups settle in from `initial`, or None if they keep moving."""
    rates = _rates(p, p.initial)
    # Errors on the way fade as it settles, so a loose tolerance costs the end nothing.
    times = p.loss_years + _LONG_RUN * np.array([0.9, 0.937, 1])
    states = solve(rates, p.initial, times, kinks=[p.loss_years], floor=1e-9, tolerance=1e-6)
    states = states.clip(0)
    if (np.ptp(states, axis=1) > 1e-3 * states.max(axis=1) + 1e-4 * states.max() + 1e-3).any():
        return None
    return np.where(states[:, -1] > 1e-6, states[:, -1], 0.0)


def _without_crossing(p: Hybridization, start: Array) -> Array | None:
    update = {"crossing": 0.0, "loss_years": 0.0, "initial": tuple(start.tolist())}
    return long_run(p.model_copy(update=update))


def _room_for_hybrids(p: Hybridization, state: Array) -> float:
    """The share of the overlap that the two parents leave free; negative if they overfill it."""
    crowding = p.bakeri_weight * state[1] + p.similis_weight * state[3]
    return 1 - float(crowding) / p.overlap_capacity


def _hybrids_replace_themselves(p: Hybridization, state: Array) -> bool:
    """Being there is not enough: hybrids with little or no growth also die slowly, or never."""
    return bool(state[2] > 1e-3 and p.hybrid_growth * _room_for_hybrids(p, state) > 0)


def hybrid_share(state: Array) -> float:
    return float(state[2] and state[2] / state[:3].sum())


def series_only(p: Hybridization) -> Output[None]:
    """The groups year by year, without the long run."""
    time = time_grid(p.years)
    groups = solve(_rates(p, p.initial), p.initial, time, kinks=[p.loss_years]).clip(0)
    return Output(None, {"time": time, **dict(zip(GROUPS, groups, strict=True))})


def natives_in(series: Mapping[str, Array]) -> Array:
    return series["bakeri_swamp"] + series["bakeri_overlap"]


def year_of_crossing(series: Mapping[str, Array]) -> int | None:
    time, natives = series["time"], natives_in(series)
    ahead = time[(time % 1 == 0) & (series["hybrids"] > np.maximum(natives, 1e-6))]
    return int(ahead[0]) if len(ahead) else None


def run(p: Hybridization) -> Output[Results]:
    series, state = series_only(p).series, long_run(p)
    crossing_year = year_of_crossing(series)
    if state is None:
        unsettled = _(
            "The groups have not settled after 20,000 years, so there is no long-run state."
        )
        return Output(
            Results(None, None, None, None, None, None, None, crossing_year), series, (unsettled,)
        )

    free = _rates(p, [1] * len(GROUPS))
    rest = equilibrium_at(state, jacobian(lambda now: free(np.inf, now, now), state))
    parents = afterwards = _without_crossing(p, state)
    if afterwards is None or afterwards[2]:
        parents = _without_crossing(p, state * [1, 1, 0, 1, 1])
    invasion = None if parents is None else p.hybrid_growth * _room_for_hybrids(p, parents)
    results = Results(
        long_run_state=state,
        eigenvalues=rest.eigenvalues,
        stable=rest.stable,
        hybrid_share=hybrid_share(state),
        bakeri_left=float(state[:2].sum()),
        hybrid_invasion_rate=invasion,
        hybrids_persist=None if afterwards is None else _hybrids_replace_themselves(p, afterwards),
        crossing_year=crossing_year,
    )
    return Output(results, series)


def _map_cell(p: Hybridization) -> tuple[float, float]:
    state = long_run(p)
    return (np.nan, np.nan) if state is None else (state[:2].sum(), hybrid_share(state))


def crossing_map(p: Hybridization) -> OutcomeMap:
    """The natives left and the hybrid share in the long run, over crossing and habitat loss."""
    most = min(1e-2, 0.99 * p.bakeri_growth, 0.99 * p.similis_growth)
    crossings, losses = np.geomspace(most / 1e4, most, 13), np.linspace(0, 0.99, 12)
    return outcome_map(_map_cell, p, ("crossing", crossings), ("habitat_loss", losses))


NATIVES_FALL = N_("natives fall by 30% or more")


def outcome(p: Hybridization) -> Outcome:
    """For one draw from the ranges: the natives, and who outnumbers whom in the long run."""
    time, state = time_grid(p.years, 50), long_run(p)
    groups = solve(_rates(p, p.initial), p.initial, time, kinks=[p.loss_years], tolerance=ROUGH)
    natives = groups[:2].clip(0).sum(axis=0)
    left = None if state is None else float(state[:2].sum())
    if state is None or left is None or not natives[0]:
        return Outcome(left, "", time, natives)
    # The gravest comes first, since that is the one that sets the verdict's tone.
    findings = {
        N_("the native dies out"): left < 1,
        N_("hybrids outnumber the native"): state[2] > left,
        NATIVES_FALL: falls_gravely(natives[0], natives[-1], left),
        N_("natives outnumber the hybrids"): left >= max(1, state[2]),
    }
    gravest, *others = (finding for finding, holds in findings.items() if holds)
    return Outcome(left, gravest, time, natives, also_true=tuple(others))


MODEL = Model("hybridization", Hybridization, run, Doubt("bakeri_left", outcome))
