"""An HTML file that opens offline and prints cleanly, with its charts inside it."""

import pkgutil
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from markupsafe import Markup
from plotly.io.json import to_json_plotly

from components.blocks import Block, Chart
from components.screen.figures import CONFIG, figure_of, least_height
from components.screen.legend import legend
from components.screen.markup import joined, tag
from components.screen.render import rendered
from components.screen.request import Viewport
from model.language import current_language

STYLES = Path(__file__).parents[2] / "assets" / "styles"
_PAPER = Viewport(width=1100)
"""A window whose charts are as wide as the report's column."""
_DOCUMENT = Markup("""<!DOCTYPE html>
<html lang="{language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:">
<title>{title}</title>
<style>{styles}</style>
</head>
<body class="report">
<main>{body}</main>
<script type="application/json" id="figures">{figures}</script>
<script>{plotly}</script>
<script>
const figures = JSON.parse(document.getElementById("figures").textContent);
// A brief must stay on one sheet, so long names and paragraphs get smaller type.
for (const sheet of document.querySelectorAll(".brief"))
  for (let size = 14; sheet.scrollHeight > sheet.clientHeight && size > 7; size -= 0.5)
    sheet.style.fontSize = size + "px";
for (const [id, figure] of Object.entries(figures)) Plotly.newPlot(id, figure);
</script>
</body>
</html>
""")


class Document:
    """Renders blocks, and gathers their figures for the end of the file."""

    def __init__(self) -> None:
        self._figures: dict[str, Any] = {}

    def render(self, blocks: Iterable[Block]) -> Markup:
        parts = (
            self._chart(part) if isinstance(part, Chart) else part for part in rendered(blocks)
        )
        return joined(part for part in parts if isinstance(part, Markup))

    def _chart(self, chart: Chart) -> Markup:
        name, height = f"report-chart-{len(self._figures)}", least_height(chart, _PAPER)
        config = CONFIG | {"responsive": True, "typesetMath": False}
        self._figures[name] = figure_of(chart, _PAPER) | {"config": config}
        described = {"role": "img", "aria_label": f"{chart.title}. {chart.summary}"}
        size = f"min-height: {height}px" if height else None
        return tag(
            "figure",
            tag("p", chart.title, class_="chart-title"),
            legend(chart),
            tag("div", tag("div", id=name), class_="plot", style=size, **described),
            tag("figcaption", chart.summary, class_="chart-summary"),
            class_="chart",
        )

    def write(self, title: str, body: Markup) -> bytes:
        styles = (STYLES / name for name in ("base.css", "blocks.css", "report.css"))
        return _DOCUMENT.format(
            language=current_language(),
            title=title,
            styles=Markup("\n".join(path.read_text(encoding="utf-8") for path in styles)),
            body=body,
            figures=Markup(to_json_plotly(self._figures).replace("<", "\\u003c")),
            plotly=Markup(
                (pkgutil.get_data("plotly", "package_data/plotly.min.js") or b"").decode()
            ),
        ).encode()
