"""Basins of attraction (Pfeiffer 2011). See docs/models/basins.md."""

import math
from dataclasses import asdict, dataclass, field, replace

import numpy as np

from ..catalogue import Array, Model, Output
from ..language import _
from .advice import Advice, advise, has_few_adults
from .certificate import Certificate, certify
from .conley import ConleyIndex, local_index, planar_index
from .dynamics import orbit
from .equilibria import Equilibrium, Outcome, is_neutral_line
from .fate import Landscape
from .parameters import Basins
from .pushes import MARGIN, REMEDIES, Pushes, is_wanted, pushed, smallest_pushes
from .sampling import SampledMap, sample_map
from .uncertainty import DOUBT, native_adults_left

COORDINATES = ("native_juveniles", "native_adults", "invader_juveniles", "invader_adults")


@dataclass(frozen=True, kw_only=True)
class Results(Pushes):
    equilibria: list[Equilibrium]
    outcome: Outcome
    final_state: Array | None
    years_to_settle: int | None
    proved: bool
    """Whether the outcome of this start is proved, and not only sampled."""
    with_margin: dict[str, float]
    """Pushes with a safety margin added, where the larger amount was seen to work too."""
    least_fertility: list[float]
    basin_shares: dict[str, float]
    """Of the sampled map."""
    sampled: SampledMap = field(repr=False)
    certified_share: float | None = None
    certificate: Certificate | None = None
    conley_indices: list[ConleyIndex] | None = None
    advice: dict[str, Advice] = field(default_factory=dict)
    """By push: the remedies, or for a safe start the threats, as shares that were run."""
    few_adults: bool = False
    """Whether releases and arrivals are shares of the adults that the habitat can hold."""
    native_adults_left: float | None = None
    """In the long run. None where the outcome is undecided."""


def _sampled(land: Landscape, *, full: bool) -> Output[Results]:
    p = land.p
    outcome, rest = land.destination(p.initial)
    tolerance, patience = (1e-6, 20_000) if full else (2e-3, 2000)
    pushes = smallest_pushes(land, tolerance, patience)
    far = np.maximum(land.root_box, 1.1 * np.array(p.initial))
    if pushes.release_adults and not pushes.cull_adults and pushes.release_adults < 4 * far[1]:
        far[1] = max(far[1], 1.1 * (p.initial[1] + pushes.release_adults))
    sampled = sample_map(land, far, 256 if full else 48 if p.monotone else 32, rough=not full)

    with_margin = {}
    for push in REMEDIES:
        most = {"cull_adults": p.initial[-1], "cull_share": 1}.get(push, math.inf)
        amount = min(most, (1 + MARGIN) * (getattr(pushes, push) or 0))
        if amount and is_wanted(land, pushed(p.initial, push, amount)):
            with_margin[push] = amount
    results = Results(
        **asdict(pushes),
        equilibria=land.equilibria,
        outcome=outcome,
        final_state=rest.state if rest else None,
        years_to_settle=land.years_to_settle(p.initial, rest) if rest and rest.stable else None,
        proved=False,
        with_margin=with_margin,
        least_fertility=[species.least_fertility for species in p.species],
        basin_shares=sampled.shares,
        sampled=sampled,
        advice=advise(land, pushes, patience),
        few_adults=has_few_adults(land),
        native_adults_left=native_adults_left(outcome, rest),
    )
    states = orbit(p, p.initial, math.ceil(p.years)).T
    series = {
        "time": np.arange(float(states.shape[1])),
        **dict(zip(COORDINATES, states, strict=False)),
    }
    return Output(results, series, tuple(_cautions(p, outcome, rest)))


def _cautions(p: Basins, outcome: Outcome, rest: Equilibrium | None) -> list[str]:
    if is_neutral_line(p):
        return [
            _(
                "The two species are exactly matched, so many mixtures of them hold steady and "
                "neither wins. The least change to either species would decide it."
            )
        ]
    if outcome == "invader" and rest is None:
        return [_("The native dies out, while the invader's numbers reach no steady level.")]
    if outcome != "undecided":
        return []
    if rest:
        return [
            _(
                "These starting numbers lie exactly on a tipping point: the smallest change to "
                "them decides the outcome."
            )
        ]
    return [
        _(
            "From this start the numbers do not settle: they may rise and fall in cycles, "
            "swing with no pattern, or change very slowly."
        )
    ]


def sketch(p: Basins) -> Output[Results]:
    """A coarse map and rough pushes, quick enough to follow a slider."""
    return _sampled(Landscape(p), full=False)


def survey(p: Basins) -> Output[Results]:
    """The fine map and the exact pushes, with nothing proved."""
    return _sampled(Landscape(p), full=True)


def explore(p: Basins, surveyed: Output[Results] | None = None) -> Output[Results]:
    """Everything but the certified basins and the indices, which take seconds.

    `surveyed` is `survey(p)`, if that is at hand.
    """
    return _with_proof(Landscape(p), surveyed)


def _with_proof(land: Landscape, surveyed: Output[Results] | None = None) -> Output[Results]:
    output = surveyed or _sampled(land, full=True)
    proved = output.results.outcome != "undecided" and land.is_proved(land.p.initial)
    return replace(output, results=replace(output.results, proved=proved))


def certified_basins(p: Basins) -> Certificate | None:
    return certify(Landscape(p))


def conley_indices(p: Basins) -> list[ConleyIndex] | None:
    """One for each equilibrium. None for two species under Ricker's crowding."""
    return _indices(Landscape(p))


def _indices(land: Landscape) -> list[ConleyIndex] | None:
    alone = len(land.p.species) == 1
    if not (alone or land.p.monotone):
        return None
    return [(planar_index if alone else local_index)(land, rest) for rest in land.equilibria]


def proof_cautions(p: Basins, certificate: Certificate | None) -> list[str]:
    if certificate is None:
        return [
            _("With two species and Ricker's crowding no proof applies: the map is sampled only.")
        ]
    if not certificate.basins:
        wording = _(
            "Nothing is claimed: at this depth no attractor could be isolated inside the box. A "
            "greater depth or a larger box may succeed."
        )
        return [wording]
    if certificate.depth < p.proof_depth:
        wording = _("The proof stopped at depth {depth}, because these populations settle slowly.")
        return [wording.format(depth=certificate.depth)]
    return []


def run(p: Basins) -> Output[Results]:
    land = Landscape(p)
    output, certificate = _with_proof(land), certify(land)
    results = replace(
        output.results,
        certified_share=certificate.share if certificate else None,
        certificate=certificate,
        conley_indices=_indices(land),
    )
    return Output(results, output.series, (*output.warnings, *proof_cautions(p, certificate)))


MODEL = Model("basins", Basins, run, DOUBT)
