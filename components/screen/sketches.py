"""Small charts as inline SVG. Hundreds of them cost less than one Plotly chart, and they print."""

from collections.abc import Iterable

from markupsafe import Markup

from components.blocks import Sketch
from components.screen.markup import tag
from model.language import number

_WIDTH, _HEIGHT = 200, 100
_ROOM = 1.6
"""How far above the counts and the likely numbers a wide band is followed."""


def top_of(sketch: Sketch) -> float:
    likely = [*(count for _year, count in sketch.counts), *(row[2] for row in sketch.course)]
    most = max(likely, default=0)
    return max(most, min(max((row[3] for row in sketch.course), default=0), _ROOM * most))


def render_sketch(sketch: Sketch) -> Markup:
    """It stretches to its box, so dots are strokes of no length, whose width does not."""
    (start, end), top = sketch.years, top_of(sketch) or 1

    def places(rows: Iterable[tuple[float, float]]) -> list[str]:
        across = _WIDTH / (end - start) if end > start else 0
        return [
            f"{(t - start) * across:.0f},{_HEIGHT * (1 - min(n / top, 1)):.0f}" for t, n in rows
        ]

    dots = places(sketch.counts)
    low, likely, high = (places((row[0], row[i]) for row in sketch.course) for i in (1, 2, 3))
    parts = [
        tag("path", d=f"M0,{_HEIGHT}H{_WIDTH}", class_="foot"),
        tag("polygon", points=" ".join([*low, *high[::-1]])) if low else None,
        tag("polyline", points=" ".join(likely or dots)),
        tag("path", d="".join(f"M{dot}h0" for dot in dots), class_="dots"),
    ]
    frame = {"viewBox": f"0 0 {_WIDTH} {_HEIGHT}", "preserveAspectRatio": "none"}
    return tag("svg", *parts, class_="sketch", role="img", aria_label=sketch.description, **frame)


def render_with_scale(sketch: Sketch) -> Markup:
    """With the ends of both axes written out."""
    years = (tag("span", f"{year:.0f}") for year in sketch.years)
    scale = tag("span", number(top_of(sketch), 2)), tag("span", "0")
    return tag(
        "div",
        tag("div", *scale, class_="up"),
        render_sketch(sketch),
        tag("div", *years, class_="across"),
        class_="scaled",
    )
