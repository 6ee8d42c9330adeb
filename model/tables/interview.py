"""What a reader asks about a table, and what it took each part to be.

The page shows the questions as menus, and the command line as choices for `--choose`. A reader
starts afresh with each new answer, so it needs no state.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from itertools import islice

from ..language import _
from ..parameters import quoted
from ..refusal import InputError
from .sheet import Sheet, folded

_MOST_NAMED = 40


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


class Unsettled(InputError):
    """The table cannot be read until this question is answered."""

    def __init__(self, question: Question) -> None:
        shown = islice(question.options.items(), _MOST_NAMED)
        names = [f"“{key}”" + (f" ({label})" if label != key else "") for key, label in shown]
        names += ["…"] * (len(question.options) > _MOST_NAMED)
        wording = _("{question} The choices are: {choices}. Give one with --choose {name}=…")
        super().__init__(
            wording.format(question=question.text, choices=", ".join(names), name=question.name)
        )


class Interview:
    def __init__(self, answers: Mapping[str, str] | None = None) -> None:
        self._answers = dict(answers or {})
        self.questions: list[Question] = []
        self.parts: list[Part] = []
        self.notes: list[str] = []
        """What was done, skipped or assumed, in a sentence each."""
        self.is_read = False
        """Whether the reader has done, and any open question is only on what to do with it."""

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
            raise Unsettled(self.questions[-1])
        return chosen

    def ask_once(self, name: str, text: str, options: Mapping[str, str]) -> str:
        """As `ask`, for what only Undo can take back: once answered, it is no longer offered."""
        self.is_read = True
        chosen = self.ask(name, text, options)
        self.questions = [asked for asked in self.questions if asked.name != name]
        return chosen

    def answer_to(self, name: str) -> str | None:
        """The user's, if she has given one."""
        return self._answers.get(name)

    def take(
        self, sheet: Sheet, role: str, rows: Collection[int], columns: Collection[int]
    ) -> None:
        """Record what some cells were taken to be, in a word or two: "Year", "Births"."""
        self.parts.append(Part(sheet, role, rows, columns))

    def words_read(self) -> list[str]:
        """The first few different texts in the rows that were read, such as a site's name."""
        words: dict[str, None] = {}
        for part in self.parts:
            numbers = set(part.rows)
            for row in islice(
                (row for row in part.sheet.rows if row.number in numbers), _MOST_NAMED
            ):
                texts = (cell for cell in row.cells.values() if isinstance(cell, str))
                words |= dict.fromkeys(text for text in texts if any(map(str.isalpha, text)))
        return list(words)[:_MOST_NAMED]

    def passed_over(self, name: str) -> bool:
        """Whether a name such as "Curlew, North marsh" holds an option that was not chosen."""
        others = (key for asked in self.questions for key in asked.options if key != asked.chosen)
        return any(f", {key}, " in f", {name}, " for key in others)

    def unasked(self) -> list[str]:
        """A note on each answer to a question that never came up."""
        asked = {question.name for question in self.questions}
        wording = _("Nothing called {name} had to be chosen, so that choice was not used.")
        return [wording.format(name=quoted(name)) for name in self._answers if name not in asked]


def _option_meant(answer: str, options: Mapping[str, str]) -> str | None:
    if answer in options:
        return answer
    alike = [key for key in options if folded(key) == folded(answer[:300])]
    return alike[0] if len(alike) == 1 else None
