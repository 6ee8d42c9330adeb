import math

import pytest

from tests.pages.test_doubt import WADER

TORTOISES = WADER | {"unit": "females", "initial_adults": 300, "start_year": 2022, "years": 20}


@pytest.mark.parametrize("to", ["hunting", "habitat"])
def test_a_number_keeps_its_year(visitor, to):
    arrived = visitor.travel("risk", TORTOISES, to=to)
    assert arrived.answer.scenario["values"]["start_year"] == 2022


def test_hunting_goes_to_the_hunting_page(visitor):
    arrived = visitor.travel("risk", TORTOISES | {"adult_hunting": 0.05}, to="hunting")
    rate = arrived.answer.scenario["values"]["year_round_females"]
    assert math.exp(-rate) == pytest.approx(0.95)


def test_work_left_on_a_page_is_kept_only_for_the_same_population(visitor):
    there = visitor.answer("risk", TORTOISES | {"population": "A", "threshold": 7}).scenario[
        "query"
    ]
    for name, threshold in (("A", 7), ("B", None)):
        arrived = visitor.travel("matrix", WADER | {"population": name}, to="risk", there=there)
        assert arrived.answer.scenario["values"].get("threshold") == threshold
