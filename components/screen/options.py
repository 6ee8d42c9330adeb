"""Scenarios as options to choose among: each one's answer, and a finding on which does best."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from components.answer import Answer, answer
from components.finding import Breeders, Claim, Direction, Finding, Kind, Tone
from components.money import priced
from components.page import AnyCase
from components.quantities import Name, Several, Share
from components.site import changed
from components.verdict import Verdict
from components.wording import gives_numbers, verdict_from, why_it_lost
from model.choice import Choice, Prospect, choose, fits
from model.language import N_, _

Named = tuple[str, AnyCase]
_DIRECTIONS: dict[Tone, Direction] = {
    "good": "met",
    "close": "short",
    "bad": "missed",
    "neutral": "unsettled",
}


class Ranking(Kind):
    SAFEST = N_("{best} does best: a risk of {own}, against {other} for the next best.")
    LIKELIEST = N_("{best} does best: its chance of the goal is {own}, the next best's {other}.")
    HIGHEST_LOW = N_("{best} does best: numbers dip to {own}, against {other} for the next best.")
    LEAVES_MOST = N_("{best} does best: it leaves {own} {who}, the runner-up {other}.")
    BEST = N_("{best} does best.")
    CHEAPEST = N_("{best} does about as well as {second}, and costs less.")
    SIMPLEST = N_("{best} does about as well as {second}, with fewer actions.")
    ALONE_FITS = N_("Of those compared, only {best} is known to fit the budget of {budget}.")
    TIE = N_("{names} do about equally well.")
    ALL_TIE = N_("None of these does clearly better than the others.")
    NONE_FITS = N_("None of these is known to fit the budget of {budget}.")
    NONE_HELPS = N_("Nothing here that can be afforded does better than doing nothing.")
    UNRANKED = N_(
        "These scenarios are of different animals, years or goals, so they are not ranked."
    )

    BEYOND_BUDGET = N_("{name} would do better, but is over the budget of {budget}.")


@dataclass(frozen=True, kw_only=True)
class Option(Answer):
    """A scenario under its name, with its answer."""

    name: str
    pending: bool
    """Whether its ranges are still to be tried."""
    cost: float | None
    budget: float | None

    @classmethod
    def of(cls, name: str, case: AnyCase, *, pending: bool = False) -> "Option":
        spending, answered = case.view.spending, vars(answer(case, pending=pending))
        cost, budget = (ask(case) if ask else None for ask in (spending.cost, spending.budget))
        return cls(**answered, name=name, pending=pending, cost=cost, budget=budget)

    def held_to(self, budget: float | None) -> "Option":
        """Under a comparison's budget. One that has none of its own is answered anew with it."""
        case, settable = self.case, "budget" in type(self.case.parameters).model_fields
        if self.budget is not None or budget is None or not settable:
            return replace(self, budget=budget)
        limited = replace(changed(case, {"budget": budget}), shortcut=case.shortcut)
        return Option.of(self.name, limited, pending=self.pending)

    @property
    def is_over_budget(self) -> bool:
        return self.cost is not None and not fits(self.cost, self.budget)

    @property
    def breeders(self) -> Breeders | None:
        return self.verdict.breeders

    @property
    def found(self) -> Finding:
        """For a page that writes its own words, as much as its verdict tells."""
        direction = _DIRECTIONS[self.verdict.tone]
        bare = Finding(claim=Claim(Ranking.UNRANKED), direction=direction, breeders=self.breeders)
        return self.verdict.found or bare

    @property
    def left(self) -> str:
        """The breeders at the end."""
        return str(self.breeders.counted(self.breeders.last)) if self.breeders else "–"


def each_once(on_screen: Named, ticked: Sequence[Named]) -> list[Named]:
    """The scenario on screen and those ticked. If it is one of them, it takes that one's place.

    It is so where the same is done at the same cost. A budget changes neither, and may differ.
    """
    shown = on_screen[1]
    simulated, cost = shown.parameters.as_simulated(), shown.view.spending.cost or (lambda _case: 0)
    for i, (name, case) in enumerate(ticked):
        if case.parameters.as_simulated() == simulated and cost(case) == cost(shown):
            return [*ticked[:i], (name, shown), *ticked[i + 1 :]]
    return [on_screen, *ticked]


def options_among(named: Sequence[Named], *, pending: bool = False) -> list[Option]:
    return [Option.of(name, case, pending=pending) for name, case in named]


def are_one_population(cases: Sequence[AnyCase]) -> bool:
    """Not if they go by different names, or if two have counts that mostly differ."""
    given = (
        case.parameters.value_at("rows") or case.parameters.value_at("counts") for case in cases
    )
    counts = {frozenset(rows) for rows in given if rows}
    agree = all(2 * len(a & b) >= min(len(a), len(b)) for a, b in combinations(counts, 2))
    return agree and len({case.population for case in cases} - {""}) < 2


def are_comparable(options: Sequence[Option]) -> bool:
    """Whether all count the same animals of one population, at one time and for one goal."""
    counted = {o.breeders and (o.breeders.name, str(o.breeders.when)) for o in options}
    goals = {(own.aim, own.goal) for option in options if (own := option.found.prospect)}
    is_alike = len(options) > 1 and len(counted) == 1 and None not in counted and len(goals) < 2
    return is_alike and are_one_population([option.case for option in options])


def _prospects(options: Sequence[Option]) -> dict[int, Prospect]:
    merit = options[0].case.view.brief.merit
    merits = [merit(option.case) if merit else 0 for option in options]
    scale = max(map(abs, merits)) or 1
    prospects = {}
    for i, option in enumerate(options):
        assert option.breeders
        # A page's own merit is tested first, and to within the same share, as a chance is.
        usual = Prospect(chance=merits[i] / scale, last=option.breeders.last)
        prospects[i] = replace(option.found.prospect or usual, cost=option.cost)
    return prospects


@dataclass(frozen=True)
class Comparison:
    options: Sequence[Option]
    prospects: Mapping[int, Prospect]
    choice: Choice[int] | None
    """Among their places. None where there is one option, or they cannot be ranked."""

    @classmethod
    def of(cls, options: Sequence[Option]) -> "Comparison":
        """All are held to the first budget that any of them gives."""
        budget = next((option.budget for option in options if option.budget is not None), None)
        options = [option.held_to(budget) for option in options]
        prospects = _prospects(options) if are_comparable(options) else {}
        return cls(options, prospects, choose(prospects, budget) if prospects else None)

    @property
    def leader(self) -> Option:
        """The one that the answer speaks of."""
        return self.options[self.choice.order[0] if self.choice else 0]

    def standing(self, place: int) -> str:
        """In a few words, how that option fared and why. Unranked, it is its own headline."""
        option = self.options[place]
        if self.choice is None:
            return option.verdict.headline
        match self.choice.lost.get(place):
            case None:
                return _("Best") if len(self.choice.best) == 1 else _("Joint best")
            case "budget" if not option.is_over_budget:
                return _("Cost not known")
            case "chance" if option.found.prospect is None:
                return _("Does less well")
            case test:
                return why_it_lost(test, self.prospects[place].aim)

    @property
    def finding(self) -> Finding:
        """The leader's, under a headline on the ranking where there are several options."""
        choice, leader = self.choice, self.leader
        found = replace(leader.found, prompt=None)
        if len(self.options) == 1:
            return found
        if choice is None:
            return Finding(claim=Claim(Ranking.UNRANKED), direction="unanswered")
        if not choice.best:
            over = set(choice.lost.values()) == {"budget"}
            budget = priced(leader.case, leader.budget or 0)
            claim = Claim(Ranking.NONE_FITS, budget=budget) if over else Claim(Ranking.NONE_HELPS)
            return Finding(claim=claim, direction="missed")
        # The leader's own answer becomes a point. It says what the headline's figure is of.
        own, beyond = found.claim if leader.verdict.found else None, self._beyond_budget()
        found = replace(found, claim=self._lead(choice), course=own, action=beyond)
        if found.falls_gravely and not gives_numbers(own):
            further = (*filter(None, [beyond]), *found.background)
            return replace(found, course=None, action=own, background=further)
        return found

    @property
    def verdict(self) -> Verdict:
        """Without what was assumed, which differs from option to option."""
        if len(self.options) == 1 and self.leader.verdict.found is None:
            return replace(self.leader.verdict, assumed=())
        with self.leader.case.in_its_words():
            return replace(verdict_from(self.finding), assumed=(), hinges_on="")

    def _name(self, place: int) -> Name:
        return Name(self.options[place].name, quoted=True)

    def _lead(self, choice: Choice[int]) -> Claim:
        if not choice.lost:
            return Claim(Ranking.ALL_TIE)
        if choice.winner is None:
            return Claim(Ranking.TIE, names=Several(tuple(map(self._name, choice.best))))
        places, breeders = choice.order[:2], self.leader.breeders
        assert breeders
        best, second = map(self._name, places)
        own, other = (self.prospects[place] for place in places)
        match choice.decided_by:
            case "budget":
                budget = priced(self.leader.case, self.leader.budget or 0)
                return Claim(Ranking.ALONE_FITS, best=best, budget=budget)
            case "cost" | "actions" as test:
                kind = Ranking.CHEAPEST if test == "cost" else Ranking.SIMPLEST
                return Claim(kind, best=best, second=second)
            case "chance" if own.aim != "last":
                chances = [Share(each.chance, least=0.001) for each in (own, other)]
                return Claim(Ranking.LIKELIEST, best=best, own=chances[0], other=chances[1])
            case "chance" if self.leader.found.prospect:
                risks = [Share(1 - each.chance, least=0.001) for each in (own, other)]
                return Claim(Ranking.SAFEST, best=best, own=risks[0], other=risks[1])
            case "fewest":
                lows = [breeders.counted(each.fewest) for each in (own, other)]
                return Claim(Ranking.HIGHEST_LOW, best=best, own=lows[0], other=lows[1])
            case "last" if own.last == breeders.last:
                left = [breeders.counted(each.last) for each in (own, other)]
                return Claim(Ranking.LEAVES_MOST, best=best, own=left[0], other=left[1])
        return Claim(Ranking.BEST, best=best)

    def _beyond_budget(self) -> Claim | None:
        """The option that would win outright with no limit on spending."""
        place = choose(self.prospects).winner
        if place is None or not (option := self.options[place]).is_over_budget:
            return None
        budget = priced(option.case, option.budget or 0)
        return Claim(Ranking.BEYOND_BUDGET, name=self._name(place), budget=budget)
