"""Each method against the plain way of getting the same answer."""

from collections.abc import Iterator
from itertools import count

import CMGDB
import numpy as np

from benchmarks.measuring import Measurement, peak_megabytes, seconds
from model import basins
from model.basins.dynamics import stepper
from model.basins.equilibria import OUTCOMES
from model.basins.fate import Landscape
from model.basins.parameters import Basins, life_history
from model.basins.sampling import UNDECIDED, on_plane, sample_map
from model.catalogue import Array
from model.risk import Risk
from model.risk.budget import best_by_budget, every_plan, priced
from model.risk.environment import RandomEnvironment
from model.risk.simulation import simulate
from model.solver import State, solve
from pages.risk import PAGE as RISK_PAGE
from tests.model.basins.plainly import plain_steps
from tests.model.by_steps import by_steps


def _against(name: str, ours: float, theirs: float, target: float, detail: str = "") -> Measurement:
    times = f"{1000 * ours:.3g} ms against {1000 * theirs:.4g} ms"
    return Measurement(
        name, theirs / ours, at_least=target, detail=f"{times}; {detail}".strip("; ")
    )


def delay_equation() -> Measurement:
    """Against the fastest of `solve_ivp`'s methods, each just as accurate as ours."""

    def rates(_time: float, now: State, then: State) -> State:
        recruits = 0.11 * (1 - 0.077) * then[1]
        return recruits - 0.04 * now[0], recruits - 0.117 * now[1]

    start, years = [26283.0, 31540.0], np.arange(101.0)
    exact = by_steps(rates, start, years, 3, method="DOP853", rtol=1e-13)
    error = np.abs(solve(rates, start, years, delay=3) / exact - 1).max()
    rivals = {}
    for method in ("RK45", "DOP853", "LSODA"):
        for rtol in 10.0 ** -np.arange(3, 13):

            def rival(method: str = method, rtol: float = rtol) -> Array:
                return by_steps(rates, start, years, 3, method=method, rtol=rtol)

            if np.abs(rival() / exact - 1).max() <= error:
                rivals[method] = seconds(rival, 15)
                break
    best = min(rivals, key=rivals.__getitem__)
    ours = seconds(lambda: solve(rates, start, years, delay=3), 30)
    name = "100-year delay equation, against solve_ivp by steps"
    return _against(name, ours, rivals[best], 4, f"{best}, both within {error:.0e}")


def contest_map() -> Measurement:
    """Against stepping every point until the last has entered the same traps."""
    p = Basins()
    land = Landscape(p)
    sampled = sample_map(land, land.root_box, 256)

    def plainly() -> Array:
        states = on_plane(p, *(grid.ravel() for grid in np.meshgrid(sampled.x, sampled.y)))
        outcomes = np.full(states.shape[1], UNDECIDED)
        while (outcomes == UNDECIDED).any():
            states = plain_steps(p, states, 12)
            for trap in land.traps:
                outcomes[trap.holds(states)] = OUTCOMES.index(trap.equilibrium.outcome)
        return outcomes

    assert (plainly() == sampled.outcomes.ravel()).all()
    ours = seconds(lambda: sample_map(Landscape(p), land.root_box, 256))
    return _against(
        "256 × 256 contest map, against plain NumPy", ours, seconds(plainly, 2), 15, "same map"
    )


def certified_basin() -> Measurement:
    p = Basins(species=[life_history(1)], depth=16)
    step, far = stepper(p), Landscape(p).root_box.tolist()
    model = CMGDB.Model(
        16, 16, 16, 10_000, [0, 0], far, lambda box: [*step(box[:2]), *step(box[2:])]
    )
    ours = seconds(lambda: basins.certified_basins(p))
    theirs = seconds(lambda: CMGDB.ComputeMorseGraph(model), 3)
    return _against(
        "Depth-16 certified basin, against CMGDB's uniform Morse graph", ours, theirs, 3
    )


def four_dimensions() -> Iterator[Measurement]:
    pairs = [
        Basins(species=[life_history(i), life_history(j)]) for i in range(1, 5) for j in range(i, 5)
    ]
    for name, cases, share in (("ten pairings, the worst", pairs, 99), ("contest", [Basins()], 90)):
        jobs = [lambda p=p: (basins.certified_basins(p), basins.conley_indices(p)) for p in cases]
        least = min(job()[0].share for job in jobs)
        yield Measurement(f"Certified in four dimensions, {name}", 100 * least, "%", at_least=share)
        yield Measurement(
            "  its time, with the indices", max(seconds(job, 1) for job in jobs), "s", at_most=5
        )
        yield Measurement("  its memory", max(map(peak_megabytes, jobs)), "MB", at_most=500)


def heather() -> Measurement:
    counted = np.array([0, 1, 1, 1, 1, 1])
    p = Risk(
        preset="hudsonia",
        years=50,
        runs=5000,
        demographic=False,
        threshold=10,
        counted=counted.tolist(),
    )
    matrices = [cycle.matrix for cycle in RandomEnvironment(p).cycles]

    def plainly() -> float:
        random, lost = np.random.default_rng(0), 0
        for _run in range(p.runs):
            numbers, fewest = np.array([4264.0, 3, 30, 16, 25, 5]), np.inf
            for kind in random.integers(4, size=50):
                numbers = matrices[kind] @ numbers
                fewest = min(fewest, counted @ numbers)
            lost += fewest < 10
        return lost / p.runs

    assert abs(plainly() - simulate(p, RandomEnvironment(p)).risk[-1]) < 0.04
    ours = seconds(lambda: simulate(p, RandomEnvironment(p)))
    return _against(
        "5,000 heather runs of 50 years, against a loop over runs", ours, seconds(plainly, 2), 10
    )


def plans() -> Iterator[Measurement]:
    """On the risk page's opening case, with releases as a fourth action."""
    costs = {"hunting_cut_yearly_cost": 4, "halt_loss_cost": 300, "deaths_averted_cost": 80}
    releases = {"releases": 50, "release_stage": 4, "releases_yearly_cost": 2}
    p = Risk.parse({**RISK_PAGE.views[0].opening, **costs, **releases}).exact()
    seeds = count(1)  # A seed's years are remembered, which a first visit does not gain from.
    first = seconds(lambda: every_plan(p.changed({"seed": next(seeds)})), 3)
    yield Measurement("All 16 plans of four actions", first, "s", at_most=3)
    simulated = every_plan(p)
    again = seconds(lambda: best_by_budget(priced(p, simulated)))
    yield Measurement("  the best for every budget, afterwards", 1000 * again, "ms", at_most=10)


def measure() -> Iterator[Measurement]:
    yield delay_equation()
    yield contest_map()
    yield certified_basin()
    yield from four_dimensions()
    yield heather()
    yield from plans()
