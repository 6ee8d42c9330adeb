import math

import pytest

from components.screen.request import Kept, Noted
from tests.pages.keeping import Keeper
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


def test_an_example_keeps_its_threshold_by_way_of_the_matrix(site, visitor):
    seabird = dict(site.view("counts").opening)
    begun = Noted(model="counts", before=seabird, after=seabird, begins=True)
    keeper = Keeper(visitor, Kept(journal=[begun]))
    keeper.edit("matrix", {"life_history.adult_survival": 0.85})
    values = keeper.values("risk")
    assert (values["threshold"], values["population"]) == (50, "Example seabird")
