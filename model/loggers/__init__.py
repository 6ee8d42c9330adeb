"""Temperature loggers in nests: HOBO, iButton, Tinytag and plain tables. See docs/files.md."""

from .columns import holds_readings
from .means import read_means
from .reader import as_nests, read_loggers
from .trace import Trace, rows_of

__all__ = ["Trace", "as_nests", "holds_readings", "read_loggers", "read_means", "rows_of"]
