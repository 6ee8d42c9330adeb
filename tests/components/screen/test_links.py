import numpy as np
import pytest

import pages
from components.site import Site

SITE = Site.found_in(pages)
PRESETS = [(name, i) for name, view in SITE.views.items() for i in range(min(6, len(view.presets)))]


def reopened(visitor, answer, model):
    return visitor.open_link(SITE.page_of(SITE.views[model]).route, answer.scenario["query"])


@pytest.mark.parametrize(("model", "preset"), PRESETS)
def test_a_link_restores_every_preset(visitor, model, preset):
    answer = visitor.answer(model, preset=preset)
    again = reopened(visitor, answer, model)
    assert (again.view.model.name, again.answer.scenario["values"], again.problems) == (
        model,
        answer.scenario["values"],
        [],
    )


def test_a_link_holds_only_what_differs(visitor):
    assert (
        visitor.answer("hunting", changes={"effort": 0.12, "delay": 3}).scenario["query"]
        == "effort=0.12&delay=3"
    )
    assert visitor.answer("age").scenario["query"] == "model=age"


def test_a_link_restores_a_large_matrix_odd_names_and_a_comparison(visitor):
    values = {
        "matrix": np.random.default_rng(0).random((20, 20)).tolist(),
        "stages": ["<b>&=#é", "~1"] * 10,
    }
    answer = visitor.answer(
        "matrix",
        values=values,
        compare=[{"name": "A & B", "values": {"preset": "tortoise"}}],
    )
    again = reopened(visitor, answer, "matrix").answer.scenario
    assert (again["values"], again["compare"]) == (values, answer.scenario["compare"])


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
def test_what_is_wrong_in_a_link_is_named_and_the_rest_opens(visitor, query, problem):
    page = visitor.open_link("/hunting", f"delay=3&utm_source=x&{query}")
    assert problem in page.problems[0]
    assert page.answer.scenario["values"] == {"delay": 3}
