"""The floor: a bare Dash page that redraws one dict chart of three 400-point lines."""

import os
from typing import Any

import numpy as np
from dash import Dash, Input, Output, dcc, html

# The one-request rule, as Refugia has it.
_RULE = """<input id="slider" type="range" min="0" max="1" step="0.001" style="width: 150px">
<script>
let busy = false, newest = null;
function send() {
  if (busy || newest === null) return;
  busy = true;
  dash_clientside.set_props("asked", { data: newest });
  newest = null;
}
function released() { busy = false; setTimeout(send); }
slider.addEventListener("input", () => { newest = Number(slider.value); send(); });
</script>"""

app = Dash(__name__, health_endpoint="health", update_title=None)
app.index_string = app.index_string.replace("{%app_entry%}", _RULE + "{%app_entry%}")
app.renderer = "var renderer = new DashRenderer({callback_resolved: released});"
chart = dcc.Graph("main-chart", style={"width": 940})
bystanders = [html.Span() for _each in range(int(os.environ.get("FLOOR_BYSTANDERS", "0")))]
app.layout = html.Div([dcc.Store("asked", data=0.5), chart, *bystanders])
server = app.server


@app.callback(Output("main-chart", "figure"), Input("asked", "data"))
def redraw(value: float) -> dict[str, Any]:
    x = np.linspace(0, 50, 400)
    return {"data": [{"x": x, "y": np.exp(-value * x / k), "mode": "lines"} for k in (5, 10, 20)]}
