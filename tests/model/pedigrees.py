"""One run of the sites model, animal by animal with exact kinships. It shares no code with it."""

import numpy as np


class Pedigree:
    def __init__(self):
        self.kinship, self.animals = np.zeros((0, 0)), []

    def add(self, site, age, is_male, mother=None, father=None, *, founders_kinship=0.0):
        """Parents are places in `animals`."""
        old, n = self.kinship, len(self.animals)
        if mother is None:
            row, inbreeding = np.full(n, founders_kinship), founders_kinship
        else:
            row, inbreeding = (old[mother] + old[father]) / 2, old[mother, father]
        self.kinship = np.empty((n + 1, n + 1))
        self.kinship[:n, :n], self.kinship[n, :n], self.kinship[:n, n] = old, row, row
        self.kinship[n, n] = (1 + inbreeding) / 2
        self.animals.append({"site": site, "age": age, "is_male": is_male})

    def keep(self, places):
        self.kinship = self.kinship[np.ix_(places, places)]
        self.animals = [self.animals[i] for i in places]

    def where(self, site, least_age, is_male=None):
        return [
            i
            for i, own in enumerate(self.animals)
            if own["site"] == site and own["age"] >= least_age
            if is_male in (None, own["is_male"])
        ]


def _move(herd, move, adult, random):
    moved = []
    for is_male, count in ((False, move.females), (True, move.males)):
        if move.source:
            moved += list(random.permutation(herd.where(move.source, adult, is_male))[:count])
        for _each in range(0 if move.source else count):
            moved.append(len(herd.animals))
            herd.add(None, adult, is_male)
    for i in moved:
        herd.animals[i]["site"] = move.site
    dead = {i for i in moved if random.random() > move.survival}
    herd.keep([i for i in range(len(herd.animals)) if i not in dead])


def _breed(herd, p, site, spared, random):
    facts, adult = p.life_history, p.life_history.first_breeding_age
    females, males = (list(random.permutation(herd.where(site.name, adult, s))) for s in (0, 1))
    if males and p.mating == "polygyny":
        males = random.choice(males, len(females))
    for mother, father in zip(females, males, strict=False):
        mean, most = facts.young_per_female * site.quality, p.most_young
        born = random.binomial(most, mean / most) if most else random.poisson(mean)
        harm = np.exp(-herd.kinship[mother, father] * p.lethal_equivalents / 2)
        breeds = random.random() < facts.breeding_share
        for _each in range(
            random.binomial(born * breeds, facts.first_year_survival * harm * spared)
        ):
            herd.add(site.name, 0, random.random() > facts.female_share, mother, father)


def _survives(own, p, spared, random):
    facts = p.life_history
    if own["age"] == 0:
        for first, second, share in p.links:
            if own["site"] in (first, second) and random.random() < share:
                own["site"] = first if own["site"] == second else second
                return random.random() < p.dispersal_survival
        return True
    if own["age"] == facts.last_breeding_age:
        return False
    is_adult = own["age"] >= facts.first_breeding_age
    usual = facts.adult_survival if is_adult else facts.juvenile_survival
    return random.random() < usual * spared[own["site"]]


def one_run(p, random):
    """The adults at each site, and the gene diversity or NaN. For at most one corridor, and for
    no yearly variation or young at the start."""
    herd, adult = Pedigree(), p.life_history.first_breeding_age
    for site in p.sites:
        for is_male in [False] * site.females + [True] * site.males:
            herd.add(site.name, adult, is_male, founders_kinship=p.initial_kinship)
    for year in range(p.years):
        for move in p.moves:
            if year in range(move.year, move.until or move.year + 1, move.every):
                _move(herd, move, adult, random)
        struck = random.random(len(p.sites)) < p.catastrophe_odds
        spared = dict(zip(p.names, 1 - p.catastrophe_kill * struck, strict=True))
        for site in p.sites:
            _breed(herd, p, site, spared[site.name], random)
        herd.keep([i for i, own in enumerate(herd.animals) if _survives(own, p, spared, random)])
        for own in herd.animals:
            own["age"] += 1
        out = {i for s in p.sites for i in random.permutation(herd.where(s.name, adult))[s.room :]}
        herd.keep([i for i in range(len(herd.animals)) if i not in out])
    lasts = len({own["is_male"] for own in herd.animals}) == 2
    adults = [len(herd.where(name, adult)) for name in p.names]
    return [*adults, 1 - herd.kinship.mean() if lasts else np.nan]
