"""A file that only defines `PAGE`, with a panel that has Dash components and their callback."""

from dataclasses import replace

from dash import Input, Output, State, callback, dcc, html

from components.page import Page, Panel, Tab
from model.catalogue import find_model
from pages import hunting


def calculator():
    return html.Div([dcc.Input(id="guards", type="number", value=1), html.P(id="wages")])


@callback(Output("wages", "children"), Input("guards", "value"), State("copycat-scenario", "data"))
def add_up_wages(guards, scenario):
    return f"{100 * (guards or 0)} against {scenario['values'].get('effort')}"


def built(case):
    return ["Words", html.Meter(id="effort-meter", value=case.parameters.effort)]


PAGE = Page(
    route="/copycat",
    title="Copycat",
    question="Does a page need more than this?",
    blurb="",
    order=99,
    views=[
        replace(
            hunting.PAGE.views[0],
            model=find_model("copycat"),
            tabs=[Tab("own", "Own", [Panel("own", "Own", build=built, layout=calculator)])],
        )
    ],
)
