"""Users' tables of counts and sex ratios over time. See docs/files.md.

`blocks` finds the tables in a file, `years` dates their lines, and `series` narrows one down to a
single series, of which `counts` and `ratios` say what the numbers mean.
"""

from .counts import Counts, read_counts
from .kinds import kind_of_records
from .ratios import SexRatios, read_sex_ratios

__all__ = ["Counts", "SexRatios", "kind_of_records", "read_counts", "read_sex_ratios"]
