"""What a browser may ask, with the limit on each part, and how a callback attempts it.

The server keeps nothing between requests, so any worker can answer, and asking again is safe.
"""

import base64
import binascii
import logging
from collections.abc import Callable
from typing import Any, Literal, TypeVar

from pydantic import BaseModel, ConfigDict, Field, StrictBool, ValidationError

from components.page import Upload
from components.screen.comparison import MAX_COMPARED
from components.screen.turns import NoTurn
from model.forecast import Forecast
from model.language import _
from model.links import MAX_QUERY
from model.parameters import quoted
from model.profile import MAX_NOTE as MAX_SOURCE_NOTE
from model.profile import Source
from model.ranges import MAX_RANGES
from model.refusal import InputError, time_limit
from model.scenario import MAX_NAME, MAX_NOTE

MAX_BODY = 28_000_000
MAX_FILES = 50
MAX_UPLOAD = 20_000_000
MAX_REPORTED = 50
MAX_PARAGRAPH = 700
MAX_SECONDS = 24
"""For each scenario: four times what a risk job may be estimated at, since a busy core is slow."""
MAX_EXPORT_SECONDS = 90
"""For an export's first scenario, with the panels of a report."""
log = logging.getLogger(__name__)


class _Strict(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)


class Compared(_Strict):
    name: str = Field(max_length=MAX_NAME)
    values: dict[str, Any] = Field(max_length=500)
    id: str | None = Field(default=None, max_length=100)
    """Its key among the browser's kept scenarios."""


Ends = tuple[float, float]
_Cell = float | StrictBool | str | None


class Moved(_Strict):
    """A range that has followed its slider."""

    given: Ends
    now: Ends


class OnScreen(_Strict):
    """The part of a page's `scenario` store that the server reads back."""

    values: dict[str, Any] = Field(default={}, max_length=500)
    compare: list[Compared] = Field(default=[], max_length=MAX_COMPARED)
    digests: dict[str, str] = Field(default={}, max_length=300)
    """Of each output as it stands, so that an unchanged one is not sent again."""
    moved: dict[str, Moved] = Field(default={}, max_length=MAX_RANGES)


class Viewport(_Strict):
    """What charts are drawn for."""

    width: int = Field(default=1366, ge=0, le=100_000)
    presenting: bool = False
    slide: str = Field(default="", max_length=MAX_NAME)
    """The name of the slide on screen, for its own line in a comparison."""
    tables: list[str] = Field(default=[], max_length=200)
    """The charts whose numbers are shown as a table too."""


class Request(_Strict):
    viewport: Viewport = Viewport()
    compare: list[Compared] | None = Field(default=None, max_length=MAX_COMPARED)
    """In place of those on screen."""

    def further_scenarios(self, on_screen: OnScreen | None = None) -> int:
        return len(self.compare or (on_screen.compare if on_screen else ()))


class Noted(_Strict):
    """An edit to a population, as the values of a page before and after it."""

    model: str = Field(max_length=100)
    before: dict[str, Any] = Field(default={}, max_length=500)
    after: dict[str, Any] = Field(default={}, max_length=500)
    typed: dict[str, Any] = Field(default={}, max_length=1000)
    """What single controls were set to. That is given, even if it is what they showed."""
    source: Source = Source()
    begins: bool = False
    """Whether the population starts here, with all that the page holds."""


class Kept(_Strict):
    """A population as the browser keeps it."""

    profile: dict[str, Any] = {}
    journal: list[Noted] = Field(default=[], max_length=1000)
    """The edits that its `profile` does not hold yet."""


class Visit(Request):
    query: str = Field(default="", max_length=MAX_QUERY)
    """More of the link than `layout(**query)` is given: its fragment, or the work to restore."""
    population: Kept | None = None
    """The page opens on this, and not on the link's values."""


class SheetEdit(_Strict):
    model: str = Field(default="", max_length=100)
    path: str = Field(max_length=200)
    value: Any = None
    note: str | None = Field(default=None, max_length=MAX_SOURCE_NOTE)
    """In place of a `value`."""


class SheetRequest(Request):
    population: Kept | None = None
    edit: SheetEdit | None = None
    listed: dict[str, str] = Field(default={}, max_length=1000)
    """By id, the name of each population that the browser keeps."""
    current: str = Field(default="", max_length=100)
    may_keep: bool = False
    """Whether the page shows values that are no kept population's."""


class PopulationFile(Request):
    population: Kept
    model: str = Field(default="", max_length=100)
    """The one on screen, if any."""


class PanelRequest(Request):
    panel: str = ""
    grid: str = ""
    """The digest of the editable table that the browser has."""


class Edit(PanelRequest):
    rows: list[list[_Cell]] | None = Field(default=None, max_length=10_000)
    cells: dict[str, _Cell] = {}
    """In place of `rows`: only those typed, by "row,column", over the table as it stands."""


class AnswerRequest(Request):
    changes: dict[str, Any] = Field(default={}, max_length=1000)
    table: Edit | None = None
    """An edited table, in place of `changes`."""
    typed: bool = False
    """Whether the `changes` were typed in a control's box."""
    earlier: Forecast | None = None
    """What was forecast when the page opened, for any later count to be held against."""
    preset: int | None = None
    """Replaces the values first. A number that is no preset's stands for Reset."""
    stage: Literal["rough", "released", "full", "doubt"] = "rough"
    """For a slow model: during a drag; the final chart, if it can be had at once; everything.

    Last, for any model, what its ranges add."""
    sliding: bool = False
    """Only sliders have moved. The controls are left as they are, until they rest."""
    hurried: bool = False
    """In mid-drag. The figure comes in the `reply`, to be drawn once the next request is sent."""
    chart_only: bool = False
    """A drag has just begun, or its words changed too short a time ago to have been read."""


class Press(PanelRequest):
    action: int = Field(default=0, ge=0)
    cell: tuple[int, int] | None = None


class Click(PanelRequest):
    point: tuple[float, float]


class File(_Strict):
    name: str = Field(max_length=300)
    base64: str

    def upload(self) -> Upload:
        try:
            return self.name, base64.b64decode(self.base64, validate=True)
        except (binascii.Error, ValueError):
            raise InputError(_("The file did not arrive whole. Try again.")) from None


class Files(PanelRequest):
    files: list[File] = Field(min_length=1)
    answers: dict[str, str] = Field(default={}, max_length=200)
    """To the reader's questions, by their names."""
    before: dict[str, Any] | None = Field(default=None, max_length=500)
    """The values before these files were first used. Other answers redo that, from there."""

    def uploads(self) -> list[Upload]:
        found = [file.upload() for file in self.files[:MAX_FILES]]
        if len(self.files) > MAX_FILES or sum(len(data) for _name, data in found) > MAX_UPLOAD:
            raise InputError(too_much())
        return found


def too_much() -> str:
    return _("These files are too large together; the limit is 20 MB and 50 files.")


class Naming(Request):
    name: str = Field(default="", max_length=MAX_NAME)
    note: str = ""
    tab: str = Field(default="", max_length=100)
    population: Kept | None = None
    """The one on screen, for the sources of its inputs."""


class InSteps(Request):
    ready: int | None = Field(default=None, ge=0)
    """How many of its scenarios earlier steps have computed. None asks for all in one step."""


class Export(Naming, InSteps):
    values: dict[str, Any] | None = Field(default=None, max_length=500)
    """Those that were on screen at its first step."""
    kind: Literal["report", "workbook", "csv", "scenario", "brief"]
    author: str = Field(default="", max_length=MAX_NAME)
    date: str = Field(default="", max_length=MAX_NAME)
    paragraph: str = Field(default="", max_length=MAX_NOTE)
    site: str = Field(default="", max_length=500, pattern="^(https?://[^ ]+)?$")
    """The address under which the browser knows Refugia, for a report's links."""


class Scenarios(InSteps):
    scenarios: list[Any] = Field(min_length=1)

    def further_scenarios(self, on_screen: OnScreen | None = None) -> int:
        return min(len(self.scenarios), MAX_REPORTED) - 1


R = TypeVar("R", bound=BaseModel)
Outputs = dict[str, Any]
"""A callback's new values, by the names of its outputs. Any that is left out does not change."""


def checked(kind: type[R], body: Any) -> R:
    try:
        return kind.model_validate(body)
    except ValidationError as error:
        place = ".".join(map(str, error.errors()[0]["loc"]))
        wording = _("The request was refused: {name} is malformed or over its limit.")
        raise InputError(wording.format(name=quoted(place))) from None


def attempt(work: Callable[[], Outputs]) -> Outputs:
    """Do a callback's work within the time limit. A failure becomes words in the `reply`."""
    try:
        with time_limit(MAX_SECONDS):
            return work()
    except InputError as error:
        return {"reply": {"error": str(error), "parameter": error.parameter}}
    except NoTurn as error:
        return {"reply": {"error": str(error), "passing": True}}
    except Exception:
        log.exception("A callback failed.")
        return {"reply": {"error": failure()}}


def failure() -> str:
    return _("Refugia could not compute this. The fault is its own; your inputs are unchanged.")


def required(part: Any) -> Any:
    """Something that the page which made the request should have had."""
    if part is None:
        raise InputError(_("The page and the server are out of step. Reload the page."))
    return part
