"""A page that knows only Dash."""

import dash
from dash import Input, Output, callback, dcc, html

dash.register_page(__name__, name="Squares")

layout = html.Div(
    [html.H2("Squares"), dcc.Slider(1, 9, 1, value=3, id="count"), dcc.Graph(id="squares")]
)


@callback(Output("squares", "figure"), Input("count", "value"))
def draw_squares(count):
    return {"data": [{"y": [number**2 for number in range(count)]}]}
