"""When a fall in the breeders is grave. See docs/advice.md."""

GRAVE_FALL = 0.3
"""The Red List's mildest threshold."""


def falls_gravely(first: float, *later: float) -> bool:
    """Whether any of the `later` numbers is short of the `first` by `GRAVE_FALL` or more."""
    return bool(first > 0 and 1 - min(later) / first >= GRAVE_FALL)
