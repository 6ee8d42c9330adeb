"""Founders' alleles, dropped through the generations at unlinked loci.

The share of loci at which genomes hold the same allele estimates kinship, with no pedigree.

A genome is a few 64-bit words, in which bit l of word b is bit b of the number of its allele at
locus l. So one XOR compares all loci, and one random word decides which parent gives each.
"""

import numpy as np
from numpy.typing import NDArray

LOCI = 64
Words = NDArray[np.uint64]
Indices = NDArray[np.intp]
_ALL_LOCI = np.uint64(2**LOCI - 1)


def matching(first: Words, second: Words) -> NDArray[np.uint8]:
    """At how many loci two genomes agree. Each has the shape (words, animals)."""
    return np.bitwise_count(~np.bitwise_or.reduce(first ^ second))


def kinship(ours: Words, theirs: Words) -> NDArray[np.float64]:
    """Of animals in pairs, from both genomes of each: the inbreeding of any young of theirs."""
    alike = np.sum([matching(own, other) for own in ours for other in theirs], axis=0)
    return np.asarray(alike / (4 * LOCI))


def gametes(parents: Words, chosen: Indices, random: np.random.Generator) -> Words:
    """A genome from each of those `chosen`, with either of its alleles at each locus."""
    first, second = parents.take(chosen, axis=2)
    second ^= first
    second &= random.bit_generator.random_raw(len(chosen))
    return np.asarray(first ^ second)


def first_loci(counts: Indices) -> Words:
    """For each count, a word with so many bits set."""
    return np.where(counts > 0, _ALL_LOCI >> (LOCI - counts.clip(1)).astype(np.uint64), 0)


class GenePool:
    """The two genomes of each animal, at the row that it was given when it was added."""

    def __init__(self, founders: int, animals: int) -> None:
        """For so many `founders` in any one run. It starts with space for the `animals`."""
        self._bits = np.arange((2 * founders + 1).bit_length())[:, None]
        self._genomes = np.empty((2, len(self._bits), animals), np.uint64)
        self._used = 0

    def of_founders(self, numbers: Indices, shared: Words | None = None) -> Words:
        """Each has two alleles of its own, but for the `shared` loci, where all have allele 0."""
        alleles = np.stack([2 * numbers + 1, 2 * numbers + 2])[:, None]
        own = _ALL_LOCI if shared is None else ~shared
        return np.asarray(((alleles >> self._bits) & 1).astype(np.uint64) * own)

    def at(self, rows: Indices) -> Words:
        """Shape (2, words, animals)."""
        return self._genomes.take(rows, axis=2)

    def add(self, genomes: Words, living: Indices) -> Indices:
        """Gives their rows. To make space it may drop all but the `living`, and renumber those."""
        count = genomes.shape[2]
        if self._used + count > self._genomes.shape[2]:
            kept, self._used = self.at(living), len(living)
            if 2 * (self._used + count) > self._genomes.shape[2]:
                self._genomes = np.empty((*kept.shape[:2], 3 * (self._used + count)), np.uint64)
            self._genomes[..., : self._used], living[:] = kept, np.arange(self._used)
        self._genomes[..., self._used : self._used + count] = genomes
        self._used += count
        return np.arange(self._used - count, self._used)
