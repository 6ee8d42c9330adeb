"""One meaning a colour, on every page. Hues follow Okabe and Ito's colour-blind-safe set."""

INK = "#1f2a2e"
MUTED = "#56646a"
GRID = "#e7e9e6"
ACCENT = "#0b6b63"

TOTAL = ACCENT
FEMALES = "#b0508a"
MALES = "#0072b2"
EGGS = "#c98500"
HABITAT = "#009e73"
BEACH = EGGS
COUNTED = INK
THRESHOLD = MUTED

NATIVE = "#2a9d8f"
INVADER = "#d55e00"
MIXED = "#7b6fc0"
"""Hybrids, and coexistence."""
EXTINCTION = "#5d6569"
UNDECIDED = "#e3dfd3"

GOOD = NATIVE
CLOSE = "#e6b13f"
BAD = INVADER

SERIES = ("#0072b2", "#c98500", "#009e73", "#b0508a", "#3d9bd1", "#d55e00", "#7b6fc0", "#6b5b3e")
"""For things with no colour of their own, such as stages. Pair them with `DASHES`."""
DASHES = ("solid", "dash", "dot", "dashdot", "longdash")

AMOUNT = ((0, "#f6f4ea"), (0.5, "#62b5a5"), (1, "#08403f"))
"""A heatmap's scale from little to much."""
HYBRIDS = ((0, "#f6f4ea"), (0.5, "#a79fd9"), (1, "#3d3282"))
BALANCE = ((0, BAD), (0.5, "#f6f4ea"), (1, ACCENT))
"""A heatmap's scale from harm to gain."""

HALO = ", ".join(f"{x}px {y}px 1px white" for x in (-1, 1) for y in (-1, 1))
"""A shadow that keeps words legible over lines and maps."""


def faded(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def paler(colour: str, share: float) -> str:
    """Mixed with this share of white."""
    return "#" + bytes(round(c + (255 - c) * share) for c in bytes.fromhex(colour[1:])).hex()
