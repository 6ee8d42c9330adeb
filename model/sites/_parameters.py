"""A species' facts, the sites that it lives at, and the animals that are moved among them."""

from collections import Counter
from typing import Any, Literal, Self

from pydantic import field_validator, model_validator

from ..choice import Aim
from ..language import N_, _, listed
from ..life_history import EXAMPLE, LifeHistory
from ..parameters import Parameters, Slider, parameter, quoted
from ..ranges import Ranged
from ..refusal import InputError
from ..risk.parameters import Risk

MAX_SITES, MAX_MOVES, MAX_YEARS, MAX_NAME = 20, 40, 1000, 60
_HEAD = (0, 1_000_000)
_YEARS = {"unit": N_("years after the start"), "limits": (0, MAX_YEARS), "choice": True}


def _share(default: float, label: str, help: str, top: float = 1, **details: Any) -> Any:
    slider = Slider(0, top, 0.01)
    return parameter(
        default, label, help=help, limits=(0, 1), slider=slider, percent=True, **details
    )


def _as_in_risk(name: str, **changes: Any) -> Any:
    """The same declaration, so that a value means one thing on both pages."""
    return parameter(Risk.model_fields[name].default, **vars(Risk.declaration(name)) | changes)


class Site(Parameters):
    name: str = parameter(..., N_("Name"), max_length=MAX_NAME)
    females: int = parameter(0, N_("Adult females"), limits=_HEAD, slider=Slider(0, 100, 1))
    males: int = parameter(0, N_("Adult males"), limits=_HEAD, slider=Slider(0, 100, 1))
    room: int | None = parameter(
        None,
        N_("Room for adults"),
        help=N_("The most adults of both sexes that the site can hold. Empty means no limit."),
        limits=_HEAD,
        slider=Slider(2, 300, 1),
    )
    quality: float = parameter(
        1, N_("Births, against the usual"), limits=(0, 10), slider=Slider(0, 2, 0.05), percent=True
    )


class Move(Parameters):
    """Adults that are brought to a site: from another one, or from outside."""

    name: str = parameter("", N_("Name"), max_length=MAX_NAME)
    site: str = parameter(..., N_("To the site"), max_length=MAX_NAME)
    source: str | None = parameter(
        None,
        N_("From the site"),
        help=N_("With none, they come from outside, unrelated and at their first breeding age."),
        max_length=MAX_NAME,
    )
    females: int = parameter(0, N_("Females"), limits=_HEAD, slider=Slider(0, 40, 1), choice=True)
    males: int = parameter(0, N_("Males"), limits=_HEAD, slider=Slider(0, 40, 1), choice=True)
    year: int = parameter(0, N_("First made"), **_YEARS)
    until: int | None = parameter(
        None, N_("Repeated before"), help=N_("With none, it is made once."), **_YEARS
    )
    every: int = parameter(
        1,
        N_("Repeated every"),
        unit=N_("years"),
        limits=(1, MAX_YEARS),
        slider=Slider(1, 20, 1),
        choice=True,
    )
    survival: float = _share(
        1, N_("Survive the move"), N_("The share that live through it and stay at the site.")
    )
    cost: float = parameter(0, N_("Cost for each animal"), limits=(0, 1e15), choice=True)

    @property
    def animals(self) -> int:
        return self.females + self.males

    def years_within(self, horizon: int) -> range:
        """Those at whose start it is made. None if it has no animals."""
        end = self.year + 1 if self.until is None else self.until
        return range(self.year, min(end, horizon) if self.animals else 0, self.every)

    @field_validator("source", mode="after")
    @classmethod
    def _blank_is_outside(cls, source: str | None) -> str | None:
        return source or None


class Sites(Ranged):
    life_history: LifeHistory = parameter(
        LifeHistory.parse(EXAMPLE), N_("Your species"), help=N_("Both sexes survive alike.")
    )
    sites: tuple[Site, ...] = parameter(
        (Site(name="A", females=10, males=10, room=50),), N_("Sites"), max_length=MAX_SITES
    )
    young_at_start: bool = parameter(
        True,
        N_("Young are present at the start"),
        help=N_(
            "As many as go with the adult females. Switch it off for a group that was just "
            "founded with young adults."
        ),
    )
    mating: Literal["polygyny", "monogamy"] = parameter(
        "polygyny",
        N_("Mating"),
        help=N_("In pairs, which form afresh each year, animals of the spare sex do not breed."),
        choices={"polygyny": N_("A male can have several mates"), "monogamy": N_("In pairs")},
    )
    most_young: int | None = parameter(
        None,
        N_("Most young that a female can have"),
        help=N_("Such as 1 for a rhino. Leave it empty if broods vary widely."),
        unit=N_("a year"),
        limits=(1, 10**9),
    )
    lethal_equivalents: float = parameter(
        6.29,
        N_("Harm of inbreeding"),
        help=N_(
            "In lethal equivalents. At 0, inbreeding is harmless. At 6.29, a usual value for wild "
            "birds and mammals, the young of a brother and sister are about half as likely to "
            "reach their first birthday."
        ),
        symbol="B",
        limits=(0, 50),
        slider=Slider(0, 15, 0.01),
    )
    initial_kinship: float = _share(
        0,
        N_("Kinship at the start"),
        N_(
            "0% if they are unrelated, 6.25% if all are like first cousins, and 25% like brothers "
            "and sisters. It lowers first-year survival, so give that of young that are not inbred."
        ),
        top=0.5,
    )
    dispersal: float = _share(
        0, N_("Young that leave their site"), N_("At age 1, for any other site alike."), top=0.5
    )
    dispersal_survival: float = _share(
        1, N_("Survive the journey"), N_("Of the young that leave, the share that arrive.")
    )
    links: tuple[tuple[str, str, float], ...] = parameter(
        (),
        N_("Corridors"),
        help=N_(
            "Rows of two sites, and the share of the young that go each way. With any, they leave "
            "by the corridors alone."
        ),
        limits=(0, 1),
        percent=True,
        max_length=MAX_SITES * (MAX_SITES - 1) // 2,
    )
    moves: tuple[Move, ...] = parameter((), N_("Releases and moves"), max_length=MAX_MOVES)

    variation: float = _as_in_risk("variation")
    birth_variation: float | None = _as_in_risk("birth_variation")
    site_correlation: float = parameter(
        0.5,
        N_("Bad years hit all sites together"),
        help=N_("At 0 each site has its own years, and at 1 all have the same."),
        unit=N_("from 0 to 1"),
        limits=(0, 1),
        slider=Slider(0, 1, 0.05),
    )
    catastrophe_odds: float = _as_in_risk(
        "catastrophe_odds", help=N_("At each site, whatever happens at the others.")
    )
    catastrophe_kill: float = _as_in_risk("catastrophe_kill")

    years: int = parameter(
        50,
        N_("Years ahead"),
        unit=N_("years"),
        limits=(1, MAX_YEARS),
        slider=Slider(5, 100, 1),
        choice=True,
    )
    runs: int = parameter(
        1000,
        N_("Futures simulated"),
        limits=(1, 50_000),
        slider=Slider(200, 2000, 100),
        choice=True,
    )
    seed: int = _as_in_risk("seed")
    start_year: int | None = _as_in_risk("start_year", label=N_("Year of the start"))
    goal: Aim = _as_in_risk("goal")
    goal_number: float | None = _as_in_risk(
        "goal_number", help=N_("Adults of both sexes, at all sites together.")
    )
    goal_year: int | None = _as_in_risk("goal_year")
    goal_certainty: float = _as_in_risk("goal_certainty")
    budget: float | None = _as_in_risk("budget")

    @property
    def names(self) -> list[str]:
        return [site.name for site in self.sites]

    @property
    def variation_of_births(self) -> float:
        return self.variation if self.birth_variation is None else self.birth_variation

    @property
    def has_bad_years(self) -> bool:
        has_catastrophes = self.catastrophe_odds and self.catastrophe_kill
        return bool(self.variation or self.variation_of_births or has_catastrophes)

    @property
    def goal_step(self) -> int:
        """The count at which the goal's number is tested."""
        return self.years if self.goal == "last" or self.goal_year is None else self.goal_year

    @property
    def plan(self) -> list[Move]:
        """The moves that are made within the horizon."""
        return [move for move in self.moves if move.years_within(self.years)]

    @property
    def releases(self) -> list[Move]:
        """Those of the `plan` that bring animals from outside."""
        return [move for move in self.plan if move.source is None]

    @property
    def starts_empty(self) -> bool:
        """Whether a sex is lacking, so that there is no population until some are released."""
        has_young = self.young_at_start and any(site.females for site in self.sites)
        return not has_young and not all(
            any(getattr(site, sex) for site in self.sites) for sex in ("females", "males")
        )

    @property
    def founded(self) -> int:
        """The first count at which the whole can be lost: after the founding releases, if any.

        Those are the first ones, and any that begin before they have ended.
        """
        end = 0
        for move in sorted(self.releases, key=lambda move: move.year) if self.starts_empty else ():
            if not end or move.year <= end:
                end = max(end, move.years_within(self.years)[-1] + 1)
        return end

    def moved(self, move: Move) -> int:
        """The animals that it asks for within the horizon."""
        return move.animals * len(move.years_within(self.years))

    @property
    def cost(self) -> float:
        return sum(move.cost * self.moved(move) for move in self.moves)

    def with_moves(self, moves: list[Move]) -> Self:
        return self.model_copy(update={"moves": tuple(moves)})

    def as_simulated(self) -> Self:
        if any(path.endswith("cost") for path, _low, _high in self.ranges):
            return self
        free = [move.model_copy(update={"name": "", "cost": 0.0}) for move in self.moves]
        return self.with_moves(free).model_copy(update={"budget": None, "start_year": None})

    @field_validator("links", mode="before")
    @classmethod
    def _links_are_whole(cls, given: Any) -> Any:
        for row, link in enumerate(given if isinstance(given, list | tuple) else (), 1):
            is_row = isinstance(link, list | tuple) and len(link) == 3
            if not (is_row and all(isinstance(name, str) for name in link[:2])):
                wording = _("Corridors, row {row}: give the names of two sites, and a share.")
                raise InputError(wording.format(row=row), "links")
        return () if given is None else given

    @model_validator(mode="after")
    def _all_fits_together(self) -> Self:
        _check_sites(self)
        _check_links(self)
        _check_moves(self)
        if self.goal != "last" and self.goal_number is None:
            raise InputError(_("This goal needs its number (goal_number)."), "goal_number")
        if self.goal_step > self.years:
            message = _(
                "The goal's year (goal_year) is beyond the years shown. Look further ahead."
            )
            raise InputError(message, "goal_year")
        return self


def _check_sites(p: Sites) -> None:
    if not p.sites:
        raise InputError(_("Sites: give at least one."), "sites")
    seen = set[str]()
    for row, name in enumerate(p.names, 1):
        if not (plain := " ".join(name.casefold().split())):
            raise InputError(_("Sites, row {row}: give it a name.", row=row), "sites")
        if plain in seen:
            wording = _("Sites, row {row}: {name} is there twice. Give each site its own name.")
            raise InputError(wording.format(row=row, name=quoted(name)), "sites")
        seen.add(plain)


def _check_known(p: Sites, name: str, place: str, path: str) -> None:
    if name not in p.names:
        wording = _("{place}: there is no site called {name}. The sites are {names}.")
        names = listed(map(quoted, p.names))
        raise InputError(wording.format(place=place, name=quoted(name), names=names), path)


def _check_links(p: Sites) -> None:
    seen, leaving = set[frozenset[str]](), Counter[str]()
    for row, (*ends, share) in enumerate(p.links, 1):
        place = _("Corridors, row {row}", row=row)
        for name in ends:
            _check_known(p, name, place, "links")
            leaving[name] += round(1e9 * share)
        fullest, first, second = leaving.most_common(1)[0], *map(quoted, ends)
        if ends[0] == ends[1]:
            wording = _("{place}: a corridor cannot lead from {first} to itself.")
        elif frozenset(ends) in seen:
            wording = _(
                "{place}: {first} and {second} are joined already. One row serves both ways."
            )
        elif fullest[1] > 1e9 + len(p.links):
            wording = _("{place}: more than all of the young would leave {first}.")
            first = quoted(fullest[0])
        else:
            seen.add(frozenset(ends))
            continue
        raise InputError(wording.format(place=place, first=first, second=second), "links")


def _check_moves(p: Sites) -> None:
    for row, move in enumerate(p.moves, 1):
        place = _("Releases and moves, row {row}", row=row)
        for name in [move.site] if move.source is None else [move.site, move.source]:
            _check_known(p, name, place, "moves")
        if move.source == move.site:
            wording = _("{place}: animals cannot be moved from {name} to itself.")
            raise InputError(wording.format(place=place, name=quoted(move.site)), "moves")
        if move.until is not None and move.until <= move.year:
            wording = _("{place}: it ends before it has begun, so it can never be made.")
            raise InputError(wording.format(place=place), "moves")
