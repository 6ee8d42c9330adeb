import numpy as np
import pytest

import pages
from components.site import Site

SITE = Site.found_in(pages)
PRESETS = [(name, i) for name, view in SITE.views.items() for i in range(min(6, len(view.presets)))]


def reopened(ask, answer, model):
    return ask("open", route=SITE.page_of(SITE.views[model]).route, query=answer["query"])


@pytest.mark.parametrize(("model", "preset"), PRESETS)
def test_a_link_restores_every_preset(ask, model, preset):
    answer = ask("answer", model, preset=preset)
    again = reopened(ask, answer, model)
    assert (again["model"], again["answer"]["values"], again["problems"]) == (
        model,
        answer["values"],
        [],
    )


def test_a_link_holds_only_what_differs(ask):
    assert (
        ask("answer", "hunting", changes={"effort": 0.12, "delay": 3})["query"]
        == "effort=0.12&delay=3"
    )
    assert ask("answer", "age")["query"] == "model=age"


def test_a_link_restores_a_large_matrix_odd_names_and_a_comparison(ask):
    values = {
        "matrix": np.random.default_rng(0).random((20, 20)).tolist(),
        "stages": ["<b>&=#é", "~1"] * 10,
    }
    answer = ask(
        "answer",
        "matrix",
        values=values,
        compare=[{"name": "A & B", "values": {"preset": "tortoise"}}],
    )
    again = reopened(ask, answer, "matrix")["answer"]
    assert (again["values"], again["compare"]) == (values, answer["compare"])


@pytest.mark.parametrize(
    ("query", "problem"),
    [
        ("effort=7", "effort): must be a number from 0 to 1"),
        ("effort=abc", "not “abc”"),
        ("effort=NaN", "from 0 to 1"),
        ("mating=often", "not a choice"),
        ("observations=~AAAA", "cut short"),
        ("compare=[1]", "comparison is damaged"),
        ("model=risk", "no model called"),
    ],
)
def test_what_is_wrong_in_a_link_is_named_and_the_rest_opens(ask, query, problem):
    page = ask("open", route="/hunting", query=f"delay=3&utm_source=x&{query}")
    assert problem in page["problems"][0]
    assert page["answer"]["values"] == {"delay": 3}


def test_an_unknown_route_leads_home(ask):
    page = ask("open", route="/nowhere")
    assert (page["route"], len(page["problems"])) == ("/", 1)
