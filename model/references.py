"""The works that a report cites for methods which several models use. Titles are not translated."""

from .matrix.parameters import Matrix

MATRICES = "Caswell (2001), Matrix Population Models"
VIABILITY = "Morris and Doak (2002), Quantitative Conservation Biology"
TREND = "Humbert, Mills, Horne and Dennis (2009), A better way to estimate population trends"
RED_LIST = "IUCN (2012), IUCN Red List Categories and Criteria, version 3.1"
RANGES = "Saltelli and others (2008), Global Sensitivity Analysis: The Primer"


def of_a_matrix(p: Matrix) -> list[str]:
    """With counts beside it, their trend is estimated too."""
    return [MATRICES, TREND] if len(p.counts) > 1 else [MATRICES]
