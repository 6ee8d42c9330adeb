"""A parameter is declared once; sliders, checks, links, files and the reference derive from it."""

import copy
import difflib
import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any, Self, get_args

from pydantic import BaseModel, ConfigDict, Field, ValidationError, ValidationInfo, field_validator
from pydantic_core import ErrorDetails

from .language import _, listed, number, percent
from .refusal import InputError, Shown, control_at

Place = tuple[str | int, ...]


@dataclass(frozen=True)
class Slider:
    """The sensible range of a value. With `log`, `step` is in powers of ten."""

    low: float
    high: float
    step: float
    log: bool = False


@dataclass(frozen=True)
class Declaration:
    """What is known of a parameter besides its type and default. Texts are marked with `N_`."""

    label: str
    help: str = ""
    unit: str = ""
    symbol: str = ""
    limits: tuple[float, float] | None = None
    """Inclusive, and wider than the slider. In a list or table, they hold for every number."""
    slider: Slider | None = None
    choices: Mapping[str, str] = field(default_factory=dict)
    """The label of each value of a `Literal`."""
    percent: bool = False
    """A share, shown as a percentage. Links and files hold the share."""
    calendar: bool = False
    """A calendar year, shown without a thousands separator."""
    illustrative: bool = False
    """The default is ours, from no paper."""
    max_length: int | None = None
    on_screen_only: bool = False
    """A display setting that is left out of links, files and kept scenarios, as too bulky."""
    choice: bool = False
    """People decide it, not nature: a horizon, a budget, an effort. The page offers it no range."""
    former_default: Any = None
    """A released default that was wrong. Scenarios saved beside another one left it unsaid."""

    def __call__(self, schema: dict[str, Any]) -> None:
        """Pydantic keeps a field's extras as a hook on its JSON schema."""
        schema.update(title=self.label, description=self.help)

    def show(self, value: float) -> str:
        if self.calendar:
            return f"{value:g}"
        return percent(value, 6) if self.percent else number(value, 6)


def parameter(default: Any, label: str, **details: Any) -> Any:
    """Declare a field of `Parameters`; `details` are those of `Declaration`. `...` is required."""
    declaration = Declaration(label, **details)
    return Field(default, json_schema_extra=declaration, max_length=declaration.max_length)


class Parameters(BaseModel):
    """A frozen, checked set of values. Checks across fields raise `InputError` in a validator."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, validate_default=True, defer_build=True
    )

    @field_validator("*", mode="wrap")
    @classmethod
    def _within_limits(cls, given: Any, convert: Any, info: ValidationInfo) -> Any:
        value = convert(given)
        limits = cls.declaration(str(info.field_name)).limits
        if limits is not None:
            if isinstance(given, bool):
                raise _OutOfLimits((), given)
            for place, entry in _outside(value, *limits):
                raise _OutOfLimits(place, entry)
        return value

    @classmethod
    def parse(cls, values: Mapping[str, Any]) -> Self:
        """Check values from outside. Raises `InputError`, naming the parameter and its limits."""
        try:
            return cls.model_validate(values)
        except ValidationError as error:
            raise _explain(cls, error.errors()[0]) from None

    @classmethod
    @lru_cache(maxsize=4096)
    def declaration(cls, path: str) -> Declaration:
        """The declaration that governs a dotted path, such as `species.0.fertility`."""
        owner, name, _rest = _locate(cls, tuple(path.split(".")))
        declaration = owner.model_fields[name].json_schema_extra
        assert isinstance(declaration, Declaration), f"{path} is not declared with parameter()"
        return declaration

    def as_json(self) -> dict[str, Any]:
        return self.model_dump(mode="json")

    def differences(self) -> dict[str, Any]:
        """The values that are not the defaults."""
        defaults = _defaults(type(self))
        return {name: value for name, value in self.as_json().items() if value != defaults[name]}

    def stated(self) -> dict[str, Any]:
        """The `differences`, and any value whose absence would mean its `former_default`."""
        return {name: self.value_at(name) for name in self.former_defaults()} | self.differences()

    @classmethod
    def former_defaults(cls) -> dict[str, Any]:
        former = {name: cls.declaration(name).former_default for name in cls.model_fields}
        return {name: value for name, value in former.items() if value is not None}

    @classmethod
    def lasting(cls, values: Mapping[str, Any]) -> dict[str, Any]:
        """These values, without any that it declares `on_screen_only`."""
        passing = {name for name in cls.model_fields if cls.declaration(name).on_screen_only}
        return {name: value for name, value in values.items() if name not in passing}

    def value_at(self, path: str) -> Any:
        """The value at a dotted path, or None where there is none."""
        value: Any = self
        for key in path.split("."):
            if isinstance(value, tuple | list):
                value = value[int(key)] if int(key) < len(value) else None
            else:
                value = value.get(key) if isinstance(value, Mapping) else _named(value, key)
        return value

    def changed(self, changes: Mapping[str, Any]) -> Self:
        """A checked copy with new values at these dotted paths."""
        values = self.as_json()
        for path, value in changes.items():
            *parents, last = path.split(".")
            try:
                holder: Any = values
                for key in parents:
                    holder = holder[int(key) if isinstance(holder, list) else key]
                holder[int(last) if isinstance(holder, list) else last] = copy.deepcopy(value)
            except (LookupError, TypeError, ValueError):
                message = _("There is no parameter called {name}.", name=quoted(path))
                raise InputError(message, path) from None
        return self.parse(values)


@dataclass(frozen=True)
class Change:
    """New values by dotted path, with what the user should know of how they came about."""

    values: Mapping[str, Any]
    notes: tuple[str, ...] = ()
    model: str | None = None
    """Set this to open another model's page with `values`."""


def _named(holder: object, name: str) -> Any:
    """A parameter goes before a property of the same name. See `model.actions.Managed.actions`."""
    own = vars(holder) if isinstance(holder, Parameters) else {}
    return own[name] if name in own else getattr(holder, name, None)


@cache
def _defaults(holder: type[Parameters]) -> dict[str, Any]:
    return holder().as_json()


def quoted(value: object) -> str:
    """A user's value, short enough for a message."""
    text = str(value).removesuffix(".0") if isinstance(value, float) else str(value)
    return f"“{text if len(text) <= 40 else text[:39] + '…'}”"


def without_code_names(message: str, *holders: Parameters) -> str:
    """For someone who knows the labels alone: with no "(effort)" after the label that it names."""
    nested = (own for holder in holders for _name, own in holder if isinstance(own, Parameters))
    known = {name for holder in (*holders, *nested) for name in type(holder).model_fields}

    def unless_code(bracket: re.Match[str]) -> str:
        names = {path.partition(".")[0] for path in bracket[1].split(", ")}
        return "" if names <= known else bracket[0]

    return re.sub(r" \(([\w., ]+)\)", unless_code, message)


class _OutOfLimits(ValueError):
    def __init__(self, place: Place, value: object) -> None:
        super().__init__(f"{value} is outside the limits")
        self.place, self.value = place, value


def _outside(value: Any, low: float, high: float) -> Iterator[tuple[Place, float]]:
    if isinstance(value, int | float):
        if not low <= value <= high:
            yield (), value
    elif isinstance(value, tuple | list | dict):
        for key, entry in value.items() if isinstance(value, dict) else enumerate(value):
            # Passing good numbers here spares a call for each cell of a large matrix.
            if not (isinstance(entry, float) and low <= entry <= high):
                for place, found in _outside(entry, low, high):
                    yield (key, *place), found


def nested_parameters(annotation: Any) -> type[Parameters] | None:
    """The `Parameters` class inside a field's type, if it has one."""
    if isinstance(annotation, type) and issubclass(annotation, Parameters):
        return annotation
    return next(filter(None, map(nested_parameters, get_args(annotation))), None)


def _locate(owner: type[Parameters], place: Place) -> tuple[type[Parameters], str, Place]:
    """The innermost class and field name along `place`, and the indices that follow them."""
    name, rest = str(place[0]), place[1:]
    known = owner.model_fields.get(name)
    if known and (inner := nested_parameters(known.annotation)):
        for depth, key in enumerate(rest):
            if not str(key).isdigit():
                return _locate(inner, rest[depth:])
    return owner, name, rest


def _explain(root: type[Parameters], error: ErrorDetails) -> InputError:
    cause = error.get("ctx", {}).get("error")
    place, given = error["loc"], error["input"]
    if isinstance(cause, InputError):
        return InputError(str(cause), cause.parameter or ".".join(map(str, place)))
    if isinstance(cause, _OutOfLimits):
        place, given = place + cause.place, cause.value
    if not place:
        return InputError(_("The parameters must be a set of names with their values."))

    path = ".".join(map(str, place))
    owner, name, indices = _locate(root, place)
    if name not in owner.model_fields:
        message = _("There is no parameter called {name}.", name=quoted(path))
        for near in difflib.get_close_matches(name, owner.model_fields, 1):
            message += " " + _("Did you mean {name}?", name=quoted(near))
        return InputError(message, path)

    declaration = owner.declaration(name)
    if (control := control_at(path)) and declaration.limits and not declaration.choices:
        return InputError(_outside_its_control(control, declaration, error, given), path)
    subject = f"{_(declaration.label)} ({'.'.join(map(str, place[: len(place) - len(indices)]))})"
    match [index + 1 for index in indices if isinstance(index, int)]:
        case [row, column]:
            subject += ", " + _("row {row}, column {column}", row=row, column=column)
        case [entry]:
            subject += ", " + _("entry {entry}", entry=entry)
    return InputError(f"{subject}: {_requirement(declaration, error, given)}", path)


def _outside_its_control(
    control: Shown, declaration: Declaration, error: ErrorDetails, given: object
) -> str:
    low, high = map(control.spell, declaration.limits or ())
    found = _("an empty value") if given is None or given == "" else quoted(given)
    if isinstance(given, int | float) and not isinstance(given, bool) and abs(given) < 1e300:
        found = control.spell(given)
    return f"{control.label}: {_from_low_to_high(error, low, high, found)}"


def _from_low_to_high(error: ErrorDetails, low: str, high: str, found: str) -> str:
    if error["type"].startswith("int"):
        wording = _("must be a whole number from {low} to {high}, not {found}.")
    else:
        wording = _("must be a number from {low} to {high}, not {found}.")
    return wording.format(low=low, high=high, found=found)


def _requirement(declaration: Declaration, error: ErrorDetails, given: object) -> str:
    kind, context, found = error["type"], error.get("ctx", {}), quoted(given)
    if given is None or given == "":
        found = _("an empty value")
    if kind == "missing":
        return _("a value is missing.")
    if kind in ("too_long", "string_too_long"):
        return _("too long; the limit is {limit}.", limit=number(context["max_length"], 9))
    if kind in ("too_short", "string_too_short"):
        return _("too short; the least is {limit}.", limit=context["min_length"])
    if kind in ("tuple_type", "list_type"):
        return _("must be a list, not {found}.", found=found)
    if kind in ("model_type", "dict_type"):
        return _("must be a set of names with their values, not {found}.", found=found)
    if kind.startswith("bool"):
        return _("must be true or false, not {found}.", found=found)
    if kind.startswith("string"):
        return _("must be text, not {found}.", found=found)
    if declaration.choices:
        choices = listed(declaration.choices)
        return _("{found} is not a choice; they are {choices}.", choices=choices, found=found)
    if declaration.limits is None:
        return _("{found} cannot be used.", found=found)

    low, high = (f"{x:g}" if declaration.calendar else number(x, 9) for x in declaration.limits)
    if declaration.percent:
        high += " ({} – {})".format(*map(declaration.show, declaration.limits))
        if isinstance(given, float) and math.isfinite(given):
            found += f" ({declaration.show(given)})"
    return _from_low_to_high(error, low, high, found)
