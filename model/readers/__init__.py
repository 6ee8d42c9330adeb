"""Every kind of file, from bytes to a model's parameters. See docs/files.md.

`_grids` turns bytes into cells, `_tables` finds the tables among them, and `_cells` says what one
cell means. `_surveys`, `_rates`, `_nests` and `_marks` give each column its role, and `_pipeline`
chooses among them. Whatever a reader leaves unused, `_account` lists.
"""

from ._account import accounted
from ._cells.numbers import amount, decimal_mark
from ._grids.encoding import decode
from ._grids.files import check_size, read_sheets, sheets_of
from ._grids.sheet import MAX_BYTES, Cell, Row, Sheet, spelled
from ._interview import Interview, Part, Question, Unsettled
from ._marks import read_marks
from ._nests.loggers import as_nests, read_loggers
from ._nests.means import read_means
from ._pipeline import (
    COUNTS,
    HOMES,
    KINDS,
    MARKS,
    NEST_MEANS,
    RATES,
    READERS,
    READINGS,
    SEX_RATIOS,
    SPECIES,
    YEARS,
    Elsewhere,
    Reader,
    from_table,
    kind_of,
    read_surveys,
    surveys_read,
)
from ._rates.matrices import read_matrices, read_matrix, read_rates
from ._surveys.counts import Counts, read_counts
from ._surveys.entries import wild_counts
from ._surveys.observations import COUNTS_FORM, SEX_RATIOS_FORM, as_observations, observed
from ._surveys.ratios import read_sex_ratios
from ._surveys.series import SeveralSpecies
from ._surveys.species import read_species
from ._surveys.surveys import check_ratio
from ._tables.form import Form
from ._tables.named_columns import read_columns
from ._tables.records import YEAR, read_records, records_in, typed_records
