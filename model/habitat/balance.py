"""Where the population would settle if the habitat stayed as it is."""

from dataclasses import dataclass

import numpy as np

from ..catalogue import Array
from ..language import _, number
from ..refusal import InputError
from ..stability import Equilibrium, equilibrium_at
from .dynamics import areas, raised_death_rate, response_end
from .parameters import Habitat


@dataclass(frozen=True)
class Conditions:
    """The model with its habitat and death rate frozen."""

    recruitment: float
    clutch: float
    death_rate: float
    swamp_capacity: float
    beach_capacity: float

    @classmethod
    def at(cls, p: Habitat, elapsed: float, estimate: str = "low") -> "Conditions":
        swamp, beach = areas(p)
        return cls(
            p.recruitment,
            p.clutch,
            raised_death_rate(p) if elapsed < response_end(p) else p.death_rate,
            getattr(p, f"swamp_density_{estimate}") * swamp.at(elapsed),
            getattr(p, f"beach_density_{estimate}") * beach.at(elapsed),
        )

    @property
    def swamp_limitation(self) -> float:
        """The elasticity of the settled females to the swamp; the rest of 1 is the beach's."""
        recruits = self.recruitment * self.beach_capacity
        return recruits and recruits / (recruits + self.death_rate * self.swamp_capacity)

    @property
    def females(self) -> float:
        return self.swamp_capacity * self.swamp_limitation

    def female_nullcline(self, eggs: Array) -> Array:
        """The number of females that holds steady with this many eggs."""
        recruits = self.recruitment * eggs
        room = recruits + self.death_rate * self.swamp_capacity
        return self.swamp_capacity * np.divide(recruits, room, out=0 * eggs, where=room > 0)

    def equilibria(self) -> list[Equilibrium]:
        """Extinction, and the settled population. Eigenvalues are those without the delay."""
        found = []
        for females, eggs in ((0, 0), (self.females, self.beach_capacity)):
            crowding = self.recruitment * eggs / self.swamp_capacity
            swamp_room = 1 - females / self.swamp_capacity
            beach_room = 1 - eggs / self.beach_capacity
            slopes = [
                [-crowding - self.death_rate, self.recruitment * swamp_room],
                [self.clutch * beach_room, -self.clutch * females / self.beach_capacity],
            ]
            found.append(equilibrium_at((females, eggs), slopes))
        return found


def long_run_females(p: Habitat, estimate: str) -> float:
    """Where the "low" or "high" estimate settles, once clearing and restoration are both over.

    It is 0 if a habitat is gone on the way, or if no young join the adults.
    """
    if any(area.gone_after is not None for area in areas(p)) or not p.recruitment * p.clutch:
        return 0.0
    swamp, beach = (area.final for area in areas(p))
    return Conditions(
        recruitment=p.recruitment,
        clutch=p.clutch,
        death_rate=p.death_rate,
        swamp_capacity=getattr(p, f"swamp_density_{estimate}") * swamp,
        beach_capacity=getattr(p, f"beach_density_{estimate}") * beach,
    ).females


def settled_females(p: Habitat) -> float | None:
    """The long run, midway between the estimates. None where none die and none are added."""
    if not (p.death_rate or p.recruitment) and all(area.gone_after is None for area in areas(p)):
        return None
    return (long_run_females(p, "low") + long_run_females(p, "high")) / 2


def calibrated_densities(p: Habitat) -> dict[str, float]:
    """The four densities at which the starting census is an equilibrium."""
    densities = {}
    for estimate in ("low", "high"):
        females, eggs = getattr(p, f"females_{estimate}"), getattr(p, f"eggs_{estimate}")
        recruits, deaths = p.recruitment * eggs, p.death_rate * females
        if not females or recruits <= deaths:
            wording = _(
                "This census cannot be a balance: {eggs} young give {recruits} new females a year, "
                "and {deaths} of the {females} females die. It needs some females, and more "
                "recruits than deaths."
            )
            counts = {"eggs": eggs, "recruits": recruits, "deaths": deaths, "females": females}
            message = wording.format(**{name: number(count) for name, count in counts.items()})
            raise InputError(message, f"eggs_{estimate}")
        capacity = recruits * females / (recruits - deaths)
        densities[f"swamp_density_{estimate}"] = capacity / p.swamp_area
        densities[f"beach_density_{estimate}"] = eggs / p.beach_area
    return densities


def balance_over_time(p: Habitat, years: Array, estimate: str) -> list[float]:
    """For each calendar year, where the females would settle if its conditions lasted."""
    return [Conditions.at(p, year - p.start_year, estimate).females for year in years.tolist()]
