"""The beach's settings that leave the model's answer alone."""

from pydantic import field_validator

from components.page import Case, Titled
from model.beach import Results
from model.beach.parameters import Beach
from model.beach.trace import MAX_LOGGERS, Trace
from model.language import N_
from model.parameters import parameter


class Display(Titled):
    curve: str | None = parameter(
        None,
        N_("Species"),
        help=N_(
            "Sets the pivotal temperature and the span that gives both sexes, from eggs of other "
            "beaches. If you have local values, give them under “Curve of sex”."
        ),
        max_length=40,
    )
    traces: tuple[Trace, ...] = parameter(
        (), N_("Loggers' traces"), max_length=MAX_LOGGERS, on_screen_only=True
    )
    trace_shown: str = parameter("", N_("Logger"), max_length=3, on_screen_only=True)

    @field_validator("curve")
    @classmethod
    def _is_not_kept(cls, _chosen: str | None) -> None:
        """The menu sets two parameters and is read back from them, so it cannot disagree."""


BeachCase = Case[Beach, Results, Display]
