"""Scenario files: a model's name and its parameters, as JSON."""

import difflib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import PurePath
from typing import Any

from .catalogue import Model, find_model
from .caveats import most_pressing
from .language import _, number
from .parameters import Parameters, quoted
from .readers import Interview, check_size, decode, from_table, read_sheets
from .refusal import InputError, check_time

FORMAT = 1
MAX_NAME = 200
MAX_NOTE = 5000
_PARTS = ("slide", "sources", "forecast", "population")
"""Each is a JSON object that the pages check, and is left out of a file while it is empty."""
_KEYS = {"format", "model", "name", "note", "parameters", "display", "version", "date", *_PARTS}


@dataclass(frozen=True)
class Scenario:
    model: Model[Any, Any]
    parameters: Parameters
    name: str = ""
    note: str = ""
    display: Mapping[str, Any] = field(default_factory=dict)
    """The page's own settings, which only the page can check."""
    warnings: tuple[str, ...] = ()
    """What the reader had to assume."""
    slide: Mapping[str, Any] = field(default_factory=dict)
    """The `tab` that was open, and in `compare` the scenarios that were shown beside it."""
    version: str = ""
    """Of the Refugia that saved it."""
    date: str = ""
    """When it was saved, as 2026-03-31."""
    sources: Mapping[str, Any] = field(default_factory=dict)
    """By path, where an input came from, in words."""
    forecast: Mapping[str, Any] = field(default_factory=dict)
    """A `model.forecast.Forecast`, as it was made that day."""
    population: Mapping[str, Any] = field(default_factory=dict)
    """In a population's file, its whole `model.profile.Profile`."""
    is_table: bool = False
    """Whether it was read from a table, and not from a scenario file."""

    def as_json(self) -> dict[str, Any]:
        """The contents of a file. It lists every parameter, so that it stands on its own."""
        return {
            "format": FORMAT,
            "model": self.model.name,
            "name": self.name,
            "note": self.note,
            "parameters": self.parameters.as_json(),
            "display": dict(self.display),
            **{key: text for key in ("version", "date") if (text := getattr(self, key))},
            **{key: dict(part) for key in _PARTS if (part := getattr(self, key))},
        }


class OtherModel(InputError):
    """A scenario was asked for as another model's."""

    def __init__(self, scenario: Scenario, wanted: str) -> None:
        wording = _("This is a scenario of the model {found}, not of {wanted}.")
        super().__init__(wording.format(found=quoted(scenario.model.name), wanted=quoted(wanted)))
        self.scenario = scenario


def parse_scenario(document: object) -> Scenario:
    """Check the decoded JSON of a scenario file."""
    if not isinstance(document, dict):
        raise InputError(_("This is not a scenario: it should be a JSON object."))
    if "kept" in document and "model" not in document:
        raise InputError(_("This file holds many scenarios. Open it in “Keep and compare”."))
    version = document.get("format")
    if version is None:
        raise InputError(_('This is not a scenario, or it is damaged: it lacks "format": 1.'))
    if isinstance(version, str):
        wording = _('"format" is the text {found}. It must be a number, without quotes: 1.')
        raise InputError(wording.format(found=quoted(version)))
    if type(version) not in (int, float) or version < 1 or version % 1:
        wording = _('"format" must be a whole number such as 1, not {found}.')
        raise InputError(wording.format(found=quoted(version)))
    if version != FORMAT:
        raise InputError(
            _(
                "This scenario has format {found}, from a newer Refugia. This one reads format "
                "{known}: update Refugia to open it.",
                found=version,
                known=FORMAT,
            )
        )
    if "model" not in document:
        raise InputError(_('This scenario is damaged: it lacks "model".'))
    model = find_model(document["model"])

    unknown = document.keys() - _KEYS
    for key in sorted(unknown):
        check_time()
        # Passing over these would silently run the defaults.
        if key in model.parameters.model_fields or difflib.get_close_matches(key, ["parameters"]):
            raise InputError(_('{name} is misplaced: values go in "parameters".', name=quoted(key)))
    parts: dict[str, Any] = {key: document.get(key, {}) for key in ("display", *_PARTS)}
    for key in (key for key, part in parts.items() if not isinstance(part, dict)):
        if key in ("display", "slide"):
            wording = _('This scenario is damaged: "{key}" should be a JSON object.')
            raise InputError(wording.format(key=key))
        # Before these keys had a meaning, a file could hold anything under them.
        parts[key], unknown = {}, unknown | {key}
    for key in ("version", "date"):
        if isinstance(text := document.get(key), str):
            parts[key] = text[:MAX_NAME].encode(errors="replace").decode()
    return Scenario(
        model,
        model.parameters.parse(document.get("parameters", {})),
        _text(document, "name", MAX_NAME),
        _text(document, "note", MAX_NOTE),
        warnings=tuple(
            _("The entry {name} was not used.", name=quoted(key)) for key in sorted(unknown)[:5]
        ),
        **parts,
    )


def _text(document: Mapping[str, Any], key: str, limit: int) -> str:
    text = document.get(key)
    if text is None:
        return ""
    if not isinstance(text, str) or len(text) > limit:
        raise InputError(
            _(
                "The scenario's {key} must be text of at most {limit} characters.",
                key=quoted(key),
                limit=number(limit),
            )
        )
    # JSON can spell half of a surrogate pair, which no page or file could hold.
    return text.encode(errors="replace").decode()


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    check_time()
    entries: dict[str, Any] = {}
    for key, value in pairs:
        if key in entries:
            raise InputError(_("{name} is given twice. Keep one of them.", name=quoted(key)))
        entries[key] = value
    return entries


def read_scenario(data: bytes) -> Scenario:
    """Read a scenario file in any common encoding."""
    check_size(data)
    text, notes = decode(data)
    try:
        document = json.loads(text, object_pairs_hook=_without_repeats)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        raise InputError(
            _(
                "This is not a scenario, or it is damaged: its JSON breaks at line {line}, "
                "column {column}.",
                line=error.lineno,
                column=error.colno,
            )
        ) from None
    except (RecursionError, ValueError):
        raise InputError(_("This scenario is damaged: a value is too long or deep.")) from None
    scenario = parse_scenario(document)
    return replace(scenario, warnings=(*notes, *scenario.warnings))


def read_file(
    data: bytes, name: str, model: str | None = None, choices: Mapping[str, str] | None = None
) -> Scenario:
    """Read a scenario file, or a table as the data of `model` or of the model that suits it.

    `choices` answer the reader's questions. A question left open raises `Unsettled`.
    """
    opening = data[:400].lstrip(b"\xef\xbb\xbf\xff\xfe\x00 \t\r\n")
    if opening.startswith(b"{") or PurePath(name).suffix.lower() == ".json":
        scenario = read_scenario(data)
        if model and find_model(model) is not scenario.model:
            raise OtherModel(scenario, model)
        return scenario
    interview = Interview(choices)
    found, parameters = from_table(read_sheets(data), interview, model)
    notes = dict.fromkeys((*interview.notes, *interview.unasked()))
    caveats = [each.model_dump(mode="json") for each in most_pressing(interview.caveats)]
    display = {"caveats": caveats} if caveats else {}
    stem, warnings = PurePath(name).stem, tuple(notes)
    return Scenario(found, parameters, stem, display=display, warnings=warnings, is_table=True)
