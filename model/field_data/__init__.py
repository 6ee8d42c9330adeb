"""The one way in which the threat models meet a user's surveys. See docs/field-data.md."""

from ._comparing import Mismatch, Surveyed, figures_at, from_first_survey, mismatch, rewound
from ._fitting import best_fit, fitted_values, rate_that_explains, ready_to_run
from ._surveys import (
    COUNTED,
    LEAST_OUTLOOK,
    MOST_PER_MALE,
    Datum,
    Start,
    Survey,
    as_females,
    counts_in,
    data_in,
    start_from_parameter,
    surveys_of_counts,
    surveys_parameter,
)
