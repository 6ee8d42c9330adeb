"""The report: one HTML file that opens offline and prints cleanly."""

import datetime
import pkgutil
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import Any

from babel.dates import format_date
from dash import html
from plotly.io.json import to_json_plotly

from components.answers import panels
from components.blocks import Note, Table
from components.comparison import MAX_COMPARED, Named, compared_chart, differences
from components.explanation import background
from components.inventory import entries
from components.page import AnyCase, Case
from components.render import Sheet, render_verdict
from components.site import Site
from model import __version__
from model.language import _, current_language, current_locale
from model.refusal import InputError, OutOfTime, check_time
from model.scenario import Scenario

ASSETS = Path(__file__).parent.parent / "assets"
_MAX_PRINTED_COLUMNS = 12
_DOCUMENT = """<!DOCTYPE html>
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
{body}
<script type="application/json" id="figures">{figures}</script>
<script>{plotly}</script>
<script>{scripts}
refugia.charts.drawAll(JSON.parse(document.getElementById("figures").textContent));</script>
</body>
</html>
"""


def write_report(site: Site, scenarios: Sequence[Scenario]) -> bytes:
    """A chapter for each model. Its first scenario is the one that the others are set against."""
    sheet, title = Sheet("report", tools=False), _("Refugia report")
    today = format_date(datetime.date.today(), "long", locale=current_locale())
    made = _("Made on {date} with Refugia {version}.", date=today, version=__version__)
    body: list[Any] = [html.H1(title), html.P(made, className="aside")]
    for model in dict.fromkeys(scenario.model.name for scenario in scenarios):
        body.append(_chapter(site, [s for s in scenarios if s.model.name == model], sheet))

    def asset(*names: str) -> str:
        return "\n".join((ASSETS / name).read_text(encoding="utf-8") for name in names)

    return _DOCUMENT.format(
        language=current_language(),
        title=escape(title),
        styles=asset("base.css", "blocks.css", "report.css"),
        body=markup(html.Main(body)),
        figures=to_json_plotly(sheet.figures).replace("<", "\\u003c"),
        plotly=(pkgutil.get_data("plotly", "package_data/plotly.min.js") or b"").decode(),
        scripts=asset("_core.js", "charts.js", "legend.js"),
    ).encode()


def _chapter(site: Site, scenarios: Sequence[Scenario], sheet: Sheet) -> Any:
    view = site.view(scenarios[0].model.name)
    named = [
        (scenario.name or _("Scenario {number}", number=i), site.case_of(scenario))
        for i, scenario in enumerate(scenarios, 1)
    ]
    parts: list[Any] = [html.H2(_(site.page_of(view).question))]
    for (name, case), scenario in zip(named, scenarios, strict=True):
        check_time()
        cautions = map(Note, (*scenario.warnings, *case.output.warnings))
        opening = [
            html.H3(name),
            html.P(scenario.note, className="own-words") if scenario.note else None,
            render_verdict(view.verdict(case)),
            *sheet.render([*view.key_figures(case), view.chart(case)]),
        ]
        parts += [html.Div(opening, className="together"), *sheet.render(cautions)]

    first = named[0][1]
    others: list[Named] = [
        (name, Case(view, case.parameters, first.display)) for name, case in named[1:]
    ]
    for start in range(0, len(others), MAX_COMPARED):
        group = [named[0], *others[start : start + MAX_COMPARED]]
        blocks = [compared_chart(group), *differences(group)]
        parts += [html.H3(_("Comparison")), *sheet.render(blocks)]

    for panel in panels(view):
        if panel.in_report and panel.build and (panel.when is None or panel.when(first)):
            heading = _(panel.title) + (f" ({named[0][0]})" if others else "")
            try:
                parts += [html.H3(heading), *sheet.render(panel.build(first))]
            except OutOfTime:
                raise
            except InputError as error:
                parts += [html.H3(heading), *sheet.render([Note(str(error))])]
    for name, case in named:
        heading = _("Parameters of “{name}”", name=name)
        parts += [html.H3(heading), *sheet.render(_parameter_tables(case))]
    return html.Section([*parts, html.P(_(view.explanation.summary)), *background(view)])


def _parameter_tables(case: AnyCase) -> list[Table]:
    rows, tables = [], []
    for entry in entries(case.parameters):
        check_time()
        if entry.is_table:
            whole = entry.as_table()
            for start in range(1, len(whole.headings), _MAX_PRINTED_COLUMNS):
                lines = [whole.headings, *whole.rows]
                cut = [[line[0], *line[start : start + _MAX_PRINTED_COLUMNS]] for line in lines]
                tables.append(Table(cut[0], cut[1:], whole.title))
        elif entry.text != "–":
            ours = " (" + _("illustrative") + ")" if entry.declaration.illustrative else ""
            rows.append([entry.label + ours, entry.text, entry.unit])
    return [Table([_("Parameter"), _("Value"), _("Unit")], rows), *tables]


def markup(node: Any) -> str:
    """Dash components as HTML, with every text escaped."""
    if node is None:
        return ""
    if isinstance(node, str):
        return escape(node)
    if isinstance(node, list):
        return "".join(map(markup, node))
    if isinstance(node, dict):
        return _table_markup(**node["props"])
    props = node.to_plotly_json()["props"]
    inner, tag = markup(props.pop("children", None)), type(node).__name__.lower()
    attributes = "".join(
        f' {"class" if name == "className" else name.lower()}="{escape(str(value))}"'
        for name, value in props.items()
    )
    return f"<{tag}{attributes}>{inner}</{tag}>"


def _table_markup(title: str, headings: Any, rows: Any, numeric: Sequence[bool]) -> str:
    def line(cells: Sequence[str], tag: str) -> str:
        kinds = [*(' class="numeric"' if flag else "" for flag in numeric), *[""] * len(cells)]
        pairs = zip(cells, kinds, strict=False)
        return f"<tr>{''.join(f'<{tag}{kind}>{escape(cell)}</{tag}>' for cell, kind in pairs)}</tr>"

    caption = f"<caption>{escape(title)}</caption>" if title else ""
    body = "".join(line(row, "td") for row in rows)
    return f"<table>{caption}<thead>{line(headings, 'th')}</thead><tbody>{body}</tbody></table>"
