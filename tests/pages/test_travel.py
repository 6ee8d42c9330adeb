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
