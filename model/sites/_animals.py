"""Every animal of a batch of runs, in flat arrays, and what a year does to them.

A place is one site in one run, numbered run by run. The method follows Lacy (2000), Structure of
the VORTEX simulation model for population viability analysis.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..catalogue import Array
from ._demography import stable_mix
from ._environment import Conditions
from ._genes import LOCI, GenePool, Indices, Words, first_loci, gametes, kinship
from ._parameters import Move, Sites
from ._size import MOST_ANIMALS, too_many_animals

MOST_PLACES = 2**16
"""In a batch. NumPy sorts numbers below this in linear time."""
_MOST_BORN = 50 * MOST_ANIMALS
"""In a batch and a year. Only a freak year comes near it."""
FEMALE, MALE = 0, 1


class Herd(NamedTuple):
    """An entry for each animal."""

    place: Indices
    age: NDArray[np.int16]
    sex: NDArray[np.int8]
    row: Indices
    """In the `GenePool`."""

    def only(self, kept: Indices) -> "Herd":
        return Herd._make(column.take(kept) for column in self)

    def joined(self, others: "Herd") -> "Herd":
        return Herd._make(np.append(self[i], others[i]) for i in range(len(self)))


def _by_place(place: Indices) -> Indices:
    return np.argsort(place.astype(np.uint16), kind="stable")


def dispersal_shares(p: Sites) -> Array:
    """The share of yearlings that leave the row's site for the column's."""
    count = len(p.sites)
    if not p.links:
        return (1 - np.eye(count)) * p.dispersal / max(1, count - 1)
    shares = np.zeros((count, count))
    for first, second, share in p.links:
        shares[p.names.index(first), p.names.index(second)] = share
    return shares + shares.T


class Animals:
    """They stay in the order of their places from one count to the next."""

    def __init__(
        self, p: Sites, runs: int, random: np.random.Generator, *, needs_mates: bool = True
    ) -> None:
        """Without `needs_mates`, every female breeds, with any animal if her site has no male."""
        self._p, self._facts, self._random, self._needs_mates = (
            p,
            p.life_history,
            random,
            needs_mates,
        )
        self._runs, self._sites, self.places = runs, len(p.sites), runs * len(p.sites)
        self._adult_age = p.life_history.first_breeding_age
        rooms = [np.iinfo(np.int32).max if site.room is None else site.room for site in p.sites]
        self._room, self._leaving = np.tile(rooms, runs), dispersal_shares(p).cumsum(axis=1)
        self.crowded_out = 0
        """The adults so far that found no room."""
        self._found(*self._starting_animals())

    def _starting_animals(self) -> tuple[Indices, Indices, Indices]:
        """Their places, ages and sexes."""
        p, random, everywhere = self._p, self._random, np.arange(self.places)
        adults = np.tile([(site.females, site.males) for site in p.sites], (self._runs, 1))
        young, shares = stable_mix(self._facts) if p.young_at_start else (np.zeros(0), np.ones(1))
        place, sex = np.divmod(np.arange(adults.size).repeat(adults.ravel()), 2)
        age = self._adult_age + random.choice(len(shares), len(place), p=shares)
        expected = adults[:, :1] * young
        whole = (expected + random.random(expected.shape)).astype(np.intp)
        young_place = everywhere.repeat(whole.sum(axis=1))
        young_age = np.tile(np.arange(len(young)) + 1, self.places).repeat(whole.ravel())
        place, age = np.append(place, young_place), np.append(age, young_age)
        sex = np.append(sex, self._sexes(len(young_place)))
        order = _by_place(place)
        return place[order], age[order], sex[order]

    def _found(self, place: Indices, age: Indices, sex: Indices) -> None:
        """Kinship at the start is a share of the loci at which all of them have one allele."""
        p, run = self._p, place // self._sites
        numbers = self._ranks(run)
        self._founders = int(numbers.max(initial=-1)) + 1
        self.pool = GenePool(self._founders + sum(map(p.moved, p.releases)), 3 * len(place))
        shared = (LOCI * p.initial_kinship + self._random.random(self._runs)).astype(np.intp)
        genomes = self.pool.of_founders(numbers, first_loci(shared)[run])
        rows = self.pool.add(genomes, np.zeros(0, np.intp))
        self.herd = Herd(place, age.astype(np.int16), sex.astype(np.int8), rows)

    def _sexes(self, count: int) -> NDArray[np.int8]:
        return (self._random.random(count) >= self._facts.female_share).view(np.int8)

    def _happens(self, chance: float | NDArray[np.floating], count: int) -> NDArray[np.bool_]:
        return self._random.random(count) < chance

    def tally(self, place: Indices) -> Indices:
        """How many of these are at each place."""
        return np.bincount(place, minlength=self.places)

    def _ranks(self, place: Indices) -> Indices:
        """For entries in the order of their places: 0 for the first at each, then 1, and so on."""
        counts = self.tally(place)
        return np.arange(len(place)) - (counts.cumsum() - counts).take(place)

    def _shuffled(self, chosen: Indices) -> Indices:
        """These animals by place, and in random order within each."""
        keys = self.herd.place.take(chosen) << 46 | chosen
        keys |= self._random.integers(2**22, size=len(keys)) << 24
        keys.sort()
        return np.asarray(keys & (2**24 - 1))

    def _adults(self, sex: int) -> Indices:
        return np.flatnonzero((self.herd.age >= self._adult_age) & (self.herd.sex == sex))

    def _newcomers(self, place: Indices, age: int, sex: NDArray[np.int8], genes: Words) -> Herd:
        rows = self.pool.add(genes, self.herd.row)
        return Herd(place, np.full(len(place), age, np.int16), sex, rows)

    def make(self, move: Move) -> int:
        """Gives the number that were there to be moved, in all runs together."""
        site, herd = self._p.names.index(move.site), self.herd
        if move.source is None:
            run, each = np.divmod(np.arange(self._runs * move.animals), move.animals)
            genes = self.pool.of_founders(self._founders + each)
            self._founders += move.animals
            sex = (each >= move.females).view(np.int8)
            new = self._newcomers(run * self._sites + site, self._adult_age, sex, genes)
            moved, herd = len(herd.place) + np.arange(len(run)), herd.joined(new)
        else:
            source = self._p.names.index(move.source)
            moved = np.concatenate(list(self._caught(move, source)))
            herd.place[moved] += site - source
        is_alive = np.ones(len(herd.place), bool)
        is_alive[moved] = self._happens(move.survival, len(moved))
        self._keep(herd, is_alive)
        return len(moved)

    def _caught(self, move: Move, source: int) -> Iterator[Indices]:
        for sex, wanted in ((FEMALE, move.females), (MALE, move.males)):
            adults = self._adults(sex)
            there = self._shuffled(adults[self.herd.place.take(adults) % self._sites == source])
            yield there[self._ranks(self.herd.place.take(there)) < wanted]

    def _keep(self, herd: Herd, is_alive: NDArray[np.bool_]) -> None:
        kept = np.flatnonzero(is_alive)
        self.herd = herd.only(kept.take(_by_place(herd.place.take(kept))))

    def _couples(self) -> tuple[Indices, Indices]:
        """The females that have a mate, and each one's."""
        place, females, males = self.herd.place, self._adults(FEMALE), self._adults(MALE)
        in_pairs = self._p.mating == "monogamy" and self._needs_mates
        if in_pairs:
            females, males = self._shuffled(females), self._shuffled(males)
        elif not self._needs_mates:
            stands_in = self.tally(place.take(males)).take(place) == 0
            stands_in[males] = True
            males = np.flatnonzero(stands_in)
        suitors, home = self.tally(place.take(males)), place.take(females)
        choice = suitors.take(home)
        pick = self._ranks(home) if in_pairs else self._random.random(len(home)) * choice
        mated = np.flatnonzero(pick < choice)
        first = (suitors.cumsum() - suitors).take(home.take(mated))
        return females.take(mated), males.take(first + pick.take(mated).astype(np.intp))

    def _litters(self, home: Indices, year: Conditions) -> Indices:
        """Each mother's young that would reach their first birthday if they were not inbred."""
        most, share = self._p.most_young, np.full(self.places, self._facts.breeding_share)
        young = self._facts.young_per_female * year.births
        if most:  # In a year too good for the largest litter, more of them breed.
            share, young = share * np.maximum(1, young / most), np.minimum(young, most)
        expected = (young * year.survival[:, 0]).take(home)
        if share.min() < 1:
            expected *= self._happens(share.take(home), len(home))
        if expected.sum() > _MOST_BORN:
            raise too_many_animals()
        if most:
            return np.asarray(self._random.binomial(most, expected / most))
        return np.asarray(self._random.poisson(expected))

    def _yearlings(self, year: Conditions) -> Herd:
        """A litter's inbreeding is its parents' kinship, as in a pedigree. Judging each young one
        by its own few loci would favour rare alleles there, and so hide some of the loss."""
        herd, couples = self.herd, self._couples()
        litters = self._litters(herd.place.take(couples[0]), year)
        bred = np.flatnonzero(litters)
        mothers, fathers = (self.pool.at(herd.row.take(each.take(bred))) for each in couples)
        spared = np.exp(-self._p.lethal_equivalents / 2 * kinship(mothers, fathers))
        litter = np.arange(len(bred)).repeat(litters.take(bred))
        litter = litter[self._happens(spared.take(litter), len(litter))]
        genes = np.stack([gametes(each, litter, self._random) for each in (mothers, fathers)])
        home = herd.place.take(couples[0].take(bred)).take(litter)
        return self._dispersed(self._newcomers(home, 1, self._sexes(len(litter)), genes))

    def _dispersed(self, young: Herd) -> Herd:
        if not self._leaving.any():
            return young
        site, luck = young.place % self._sites, self._random.random(len(young.place))
        leavers = np.flatnonzero(luck < self._leaving[:, -1].take(site))
        goal = (luck[leavers, None] >= self._leaving[site[leavers]]).sum(axis=1)
        young.place[leavers] += goal - site[leavers]
        arrives = np.ones(len(site), bool)
        arrives[leavers] = self._happens(self._p.dispersal_survival, len(leavers))
        return young.only(np.flatnonzero(arrives))

    def live_through(self, year: Conditions) -> None:
        """Breeding, survival, ageing and dispersal; then the limit on room."""
        young, herd = self._yearlings(year), self.herd
        cell = herd.place * (self._adult_age + 1) + np.minimum(herd.age, self._adult_age)
        survives = self._happens(year.survival.take(cell), len(cell))
        if self._facts.last_breeding_age:
            survives &= herd.age < self._facts.last_breeding_age
        herd.age[:] += 1
        self.herd = herd = herd.joined(young)
        is_alive = np.concatenate([survives, np.ones(len(young.place), bool)])
        is_alive[self._surplus(np.flatnonzero(is_alive & (herd.age >= self._adult_age)))] = False
        self._keep(herd, is_alive)

    def _surplus(self, adults: Indices) -> Indices:
        """Those beyond their site's room, at random."""
        place = self.herd.place.take(adults)
        counts = self.tally(place)
        surplus = np.maximum(counts - self._room, 0)
        crowded = self._shuffled(adults[surplus.take(place) > 0])
        counts *= surplus > 0
        self.crowded_out += int(surplus.sum())
        full = np.arange(self.places).repeat(surplus)
        return crowded.take((counts.cumsum() - counts).take(full) + self._ranks(full))

    def counted(self) -> tuple[Indices, Indices]:
        """Runs × sites: the adults; and the females and males of all ages, along a third axis."""
        is_adult = (self.herd.age >= self._adult_age).view(np.int8)
        kind = 4 * self.herd.place + (2 * is_adult + self.herd.sex)
        counts = np.bincount(kind, minlength=4 * self.places).reshape(self._runs, -1, 4)
        return counts[..., 2] + counts[..., 3], counts[..., :2] + counts[..., 2:]
