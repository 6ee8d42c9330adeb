"""What a reader asks about a table, and what it took each cell to be.

The page shows the questions as menus, and the command line as choices for `--choose`. A reader
starts afresh with each new answer, so it needs no state.
"""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count, islice
from typing import Self, TypeVar

from ..caveats import MAX_QUOTE, Caveat
from ..language import N_, _
from ..parameters import quoted
from ..refusal import InputError
from ._grids.sheet import MAX_TEXT, Sheet, folded, quotes

T = TypeVar("T")
UNUSED = "unused"
ROLES = {
    "headings": N_("Headings"),
    "year": N_("Year"),
    "count": N_("Count"),
    "low": N_("Low"),
    "high": N_("High"),
    "group": N_("Site or group"),
    "effort": N_("Effort"),
    "ratio": N_("Sex ratio"),
    "sex": N_("Sex"),
    "females": N_("Females"),
    "males": N_("Males"),
    "time": N_("Date and time"),
    "name": N_("Name"),
    "temperature": N_("Temperature"),
    "unit": N_("Unit"),
    "event": N_("Event"),
    "flag": N_("Quality flag"),
    "eggs": N_("Eggs"),
    "nests": N_("Nests"),
    "age": N_("Age"),
    "survival": N_("Survival"),
    "births": N_("Births"),
    "from": N_("From stage"),
    "to": N_("To stage"),
    "value": N_("Rate"),
    "mark": N_("Mark"),
    "seen": N_("Seen or not"),
    "history": N_("History"),
    "fate": N_("Fate"),
    "at_risk": N_("At risk"),
    "survived": N_("Survived"),
    "died": N_("Died"),
    "start": N_("Start date"),
    "end": N_("End date"),
    UNUSED: N_("Not used"),
}
"""What a column can be, by the word for it in `--choose column-3=count`."""
_FEW, _MOST_NAMED = 5, 40


@dataclass(frozen=True)
class Question:
    name: str
    """One lower-case word, or several with hyphens, in any language of the page: `site`."""
    text: str
    options: Mapping[str, str]
    """By what a user would type for it, such as the site's own name, each option's label."""
    chosen: str | None
    """None while it is open."""


@dataclass(frozen=True)
class Part:
    """Cells that were taken for one thing."""

    sheet: Sheet
    role: str
    rows: Collection[int]
    """As `Row.number`."""
    columns: Collection[int]
    across: bool = False
    """Whether its table has a record in each column, and not in each row."""

    @classmethod
    def along(
        cls, sheet: Sheet, role: str, lines: Collection[int], fields: Collection[int], across: bool
    ) -> Self:
        """From its records and its fields, whichever way those run."""
        return cls(sheet, role, fields, lines, True) if across else cls(sheet, role, lines, fields)

    @property
    def lines(self) -> Collection[int]:
        return self.columns if self.across else self.rows

    def covers(self, row: int, column: int) -> bool:
        return column in self.columns and row in self.rows


class Unsettled(InputError):
    """The table cannot be read until this question is answered. `sought` narrows a long list."""

    def __init__(self, question: Question, sought: str = "") -> None:
        options, wanted = question.options, folded(sought[:MAX_TEXT])
        keys = [key for key in options if len(options) > _MOST_NAMED and wanted in folded(key)]
        names = [
            f"“{k}”" + (f" ({options[k]})" if options[k] != k else "") for k in keys or options
        ]
        if (more := len(names) - _MOST_NAMED) > 0:
            names[_MOST_NAMED:] = [_("and {count} more; part of a name searches them", count=more)]
        wording = _("{question} The choices are: {choices}. Give one with --choose {name}=…")
        super().__init__(
            wording.format(question=question.text, choices=", ".join(names), name=question.name)
        )


class Interview:
    def __init__(self, answers: Mapping[str, str] | None = None) -> None:
        self._answers = dict(answers or {})
        self._groups: dict[str, dict[Hashable, str]] = {}
        self.questions: list[Question] = []
        self.role_menus: list[tuple[Part, Question]] = []
        """For each column whose role she may change: `chosen` is None unless she has."""
        self.parts: list[Part] = []
        self.left_out: list[Part] = []
        """With the reason for a `role`. After a reading, each cell is here or in `parts`."""
        self.notes: list[str] = []
        """What was done, skipped or assumed, in a sentence each."""
        self.caveats: list[Caveat] = []
        """Those of the notes that could change the answer, and so stay beside it."""
        self.years: Mapping[int, float] = {}
        """In a series, that of each record."""
        self.names: Mapping[int, str] = {}
        """Among several series that are all kept, the name of each record's."""
        self.is_read = False
        """Whether the reader has done, and any open question is only on what to do with it."""
        self.is_accounting = False
        self.adds = False
        """Whether the table adds to the earlier ones, whose caveats then still hold."""

    def ask(
        self, name: str, text: str, options: Mapping[str, str], guess: str | None = None
    ) -> str:
        """The user's answer or else the `guess`, which is given only where the reader is sure.

        Without either, this raises `Unsettled`. Ask even when sure, so that the user can differ.
        """
        if len(options) == 1:
            return next(iter(options))
        chosen = _option_meant(self._answers[name], options) if name in self._answers else guess
        self.questions.append(Question(name, text, options, chosen))
        if chosen is None:
            raise Unsettled(self.questions[-1], self._answers.get(name, ""))
        return chosen

    def pick(
        self, name: str, text: str, items: Mapping[str, T], guess: object = None, **own: str
    ) -> T | str:
        """An item, by its name in the file, or the word for one of the menu's `own` answers."""
        words = {unused_key(word, items): word for word in own}
        # Under a long list they would not be seen.
        meanings: dict[str, T | str] = (
            {**words, **items} if len(items) > _FEW else {**items, **words}
        )
        sure = next((k for k, v in meanings.items() if guess is not None and v == guess), None)
        options = {key: own[words[key]] if key in words else key for key in meanings}
        return meanings[self.ask(name, text, options, sure)]

    def ask_once(self, name: str, text: str, options: Mapping[str, str]) -> str:
        """As `ask`, for what only Undo can take back: once answered, it is no longer offered."""
        self.is_read = True
        chosen = self.ask(name, text, options)
        self.questions = [asked for asked in self.questions if asked.name != name]
        return chosen

    def ask_alike(
        self,
        name: str,
        text: str,
        options: Mapping[str, str],
        guess: str | None = None,
        alike: Hashable = None,
    ) -> str:
        """As `ask`, but once for all the files that are alike. A second group is asked `name-2`."""
        if len(options) == 1:
            return next(iter(options))
        name += self._suffix(name, (alike, *options, guess))
        earlier = next((asked.chosen for asked in self.questions if asked.name == name), None)
        return earlier or self.ask(name, text, options, guess)

    def _suffix(self, name: str, group: Hashable) -> str:
        known = self._groups.setdefault(name, {})
        return known.setdefault(group, f"-{len(known) + 1}" if known else "")

    def uses(self, name: str, text: str, guess: str | None = None, alike: Hashable = None) -> bool:
        """Asks whether to use the doubtful cells that `text` names."""
        options = {"skip": _("Leave them out"), "keep": _("Use them as they are")}
        return self.ask_alike(name, text, options, guess, alike) == "keep"

    def role_given(self, place: Part, roles: Iterable[str], alike: Hashable = None) -> str:
        """Offers these `ROLES` for the column at `place`, and gives hers, if she has chosen one."""
        name = f"row-{min(place.rows)}" if place.across else f"column-{min(place.columns) + 1}"
        name += self._suffix("column", alike)
        options = {role: _(ROLES.get(role, role)) for role in (*roles, UNUSED)}
        menu = Question(name, _("What does {column} hold?", column=place.role), options, None)
        if name in self._answers:
            self.ask(name, menu.text, options)
            menu = self.questions.pop()
        self.role_menus.append((place, menu))
        return menu.chosen or ""

    @property
    def has_answers(self) -> bool:
        return bool(self._answers)

    def answer_to(self, name: str) -> str | None:
        """The user's, if she has given one."""
        return self._answers.get(name)

    def take(
        self, sheet: Sheet, role: str, rows: Collection[int], columns: Collection[int]
    ) -> None:
        """Record what some cells were taken to be, in a word or two: "Year", "Births"."""
        self.parts.append(Part(sheet, role, rows, columns))

    def leave_out(self, *parts: Part) -> None:
        """Record cells that were not used. The `role` of each is a sentence on why, and is said."""
        self.left_out += parts
        self.notes += dict.fromkeys(part.role for part in parts)

    def pass_over(self, names: Iterable[object], parts: Iterable[Part]) -> None:
        """Leave out the series or tables of these names, since another was chosen."""
        reason = _("Not chosen: {names}.", names=quotes(names))
        self.leave_out(*(replace(part, role=reason) for part in parts))

    def note(self, wording: str, **values: object) -> None:
        if (text := wording.format(**values)) not in self.notes:
            self.notes.append(text)

    def caution(
        self, topic: str, *said: str, grave: bool = False, spans: Sequence[Sequence[float]] = ()
    ) -> str:
        """Record a `Caveat`, and give its sentence. It holds while each span has a year left."""
        ends = tuple((min(own), max(own)) for own in spans or [[*self.years.values()]] if own)
        cut = tuple(quote[:MAX_QUOTE] for quote in said)
        self.caveats.append(Caveat(topic=topic, quotes=cut, is_grave=grave, spans=ends))
        self.notes.append(str(self.caveats[-1]))
        return self.notes[-1]

    def words_read(self) -> list[str]:
        """The first few different texts in the rows that were read, such as a site's name."""
        words: dict[str, None] = {}
        for part in (part for part in self.parts if part.role != _("Headings")):
            numbers = set(part.rows)
            for row in islice((r for r in part.sheet.rows if r.number in numbers), _MOST_NAMED):
                texts = (cell for cell in row.cells.values() if isinstance(cell, str))
                words |= dict.fromkeys(text for text in texts if any(map(str.isalpha, text)))
        return list(words)[:_MOST_NAMED]

    def passed_over(self, name: str) -> bool:
        """Whether a name such as "Curlew, North marsh" holds an option that was not chosen."""
        others = (key for asked in self.questions for key in asked.options if key != asked.chosen)
        return any(f", {key}, " in f", {name}, " for key in others)

    def unasked(self) -> list[str]:
        """A note on each answer to a question that never came up."""
        asked = {each.name for each in (*self.questions, *(menu for _at, menu in self.role_menus))}
        wording = _("Nothing called {name} had to be chosen, so that choice was not used.")
        return [wording.format(name=quoted(name)) for name in self._answers if name not in asked]


def unused_key(word: str, names: Iterable[str]) -> str:
    """For one of a menu's own answers: "all", or "all-rows" if that is a name in the file."""
    taken = set(map(folded, names))
    return next(key for times in count() if folded(key := word + "-rows" * times) not in taken)


def _option_meant(answer: str, options: Mapping[str, str]) -> str | None:
    if answer in options:
        return answer
    alike = [key for key in options if folded(key) == folded(answer[:MAX_TEXT])]
    return alike[0] if len(alike) == 1 else None
