"""What a browser may ask, with the limit on each part. The server keeps nothing between asks."""

import base64
import binascii
from typing import Any

from pydantic import BaseModel, ConfigDict, Field, StrictBool

from components.comparison import MAX_COMPARED
from components.links import MAX_QUERY
from components.page import Upload
from model.language import _
from model.refusal import InputError
from model.scenario import MAX_NAME

MAX_BODY = 12_000_000
MAX_FILES = 50
MAX_SECONDS = 8


class _Strict(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)


class Compared(_Strict):
    name: str = Field(max_length=MAX_NAME)
    values: dict[str, Any] = Field(max_length=500)


class File(_Strict):
    name: str = Field(max_length=300)
    base64: str

    def upload(self) -> Upload:
        try:
            return self.name, base64.b64decode(self.base64, validate=True)
        except (binascii.Error, ValueError):
            raise InputError(_("The file did not arrive whole. Try again.")) from None


class Request(_Strict):
    job: str

    # The screen as it stands.
    model: str = ""
    values: dict[str, Any] = Field({}, max_length=500)
    compare: list[Compared] = Field([], max_length=MAX_COMPARED)
    signatures: dict[str, str] = Field({}, max_length=200)

    # What to change.
    changes: dict[str, Any] = Field({}, max_length=1000)
    preset: int | None = None
    """Replaces the values first. A number that is no preset's stands for Reset."""
    released: bool = False
    """The slider is let go: the chart is wanted in its final form, if that can be had at once."""
    full: bool = False
    """The whole answer is wanted, however long it takes."""

    # What to open.
    route: str = Field("/", max_length=200)
    query: str = Field("", max_length=MAX_QUERY)
    scenarios: list[Any] = Field([], max_length=MAX_FILES)

    # What to do in a panel, or to export.
    panel: str = ""
    action: int = Field(0, ge=0)
    cell: tuple[int, int] | None = None
    point: tuple[float, float] | None = None
    rows: list[list[float | StrictBool | str | None]] = Field([], max_length=10_000)
    files: list[File] = Field([], max_length=MAX_FILES)
    name: str = Field("", max_length=MAX_NAME)
    note: str = ""
