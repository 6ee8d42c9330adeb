"""What ranges say on the hunting and habitat pages."""

import numpy as np
import pytest
from scipy.special import ndtr

from components.answer import assessed
from components.site import make_case
from components.uncertainty import uncertainty_of
from pages import habitat, hunting
from pages.hunting.finding import Found

HUNTING, HABITAT = hunting.PAGE.views[0], habitat.PAGE.views[0]
DEER = HUNTING.presets[-1].values


def test_the_limit_at_the_nests_follows_its_closed_form():
    doubt = uncertainty_of(make_case(HUNTING, {"ranges": [["death_rate", 0.02, 0.12]]}))
    assert doubt.interval == pytest.approx([0, 0.07 / 1.11, 0.09 / 1.11], abs=5e-4)
    bearing = 0.11 - 1.11 * 0.077
    assert doubt.agreement == pytest.approx(
        1 - ndtr(1.645 * np.log(bearing / 0.04) / np.log(2)), abs=0.005
    )


def test_deer_get_the_limit_of_year_round_hunting():
    case = make_case(HUNTING, DEER | {"ranges": [["birth_rate", 0.3, 0.4]]})
    doubt, (verdict, figures) = uncertainty_of(case), assessed(case)
    assert (doubt.headline, doubt.value) == ("bearable_year_round", pytest.approx(0.23))
    assert doubt.interval == pytest.approx([0.18, 0.23, 0.28], abs=1e-3)
    assert doubt.agreement == pytest.approx(0.95, abs=0.005)
    assert (verdict.found.claim.kind, verdict.found.agreement) == (Found.TOO_MUCH, doubt.agreement)
    assert verdict.found.estimate.interval == doubt.interval[::2]
    assert figures[1].value == "23%"
    assert figures[1].range
    assert doubt.futures[1, -1] == pytest.approx(case.series["females_low"][-1] * 9 / 8, rel=0.02)


def test_a_ban_after_the_last_female_is_not_called_bearable():
    late = {"effort": 0.031, "effort_growth": 0.1384, "enforcement_year": 2090, "years": 5}
    case = make_case(HUNTING, late | {"enforcement_cut": 1, "ranges": [["delay", 0, 0]]})
    assert HUNTING.verdict(case).found.claim.kind is Found.TOO_LATE
    assert "cannot bear" in uncertainty_of(case).conclusion


def test_narrow_ranges_overrule_the_fixed_margin():
    near = {"effort": 0.055, "observations": []}
    assert HUNTING.verdict(make_case(HUNTING, near)).tone == "close"
    sure = make_case(HUNTING, near | {"ranges": [["death_rate", 0.039, 0.041]]})
    verdict, _figures = assessed(sure)
    assert verdict.tone == "good"
    assert not verdict.found.is_close


@pytest.mark.parametrize("preset", HABITAT.presets)
@pytest.mark.parametrize("more", [{}, {"loss_end_year": 2003}, {"loss_end_year": 2040}])
def test_the_habitats_conclusion_and_headline_are_the_pages(preset, more):
    case = make_case(HABITAT, preset.values | more | {"ranges": []})
    doubt = uncertainty_of(case)
    females = HABITAT.verdict(case).found.breeders
    lasting = females.fall_to(min(females.last, females.long_run))
    assert (lasting >= 0.3) == ("avoid" not in doubt.conclusion)
    assert doubt.value == pytest.approx(case.results.final_females, rel=1e-3)


def test_the_habitats_interval_is_the_model_at_the_ends_of_one_range():
    doubt = uncertainty_of(make_case(HABITAT, {"ranges": [["beach_loss_rate", 0.03, 0.05]]}))
    ends = [make_case(HABITAT, {"beach_loss_rate": rate}) for rate in (0.05, 0.0436, 0.03)]
    assert doubt.interval == pytest.approx([end.results.final_females for end in ends], rel=0.03)


@pytest.mark.parametrize("view", [HUNTING, HABITAT])
def test_another_population_keeps_only_the_ranges_that_the_user_gave(visitor, view):
    own = ["death_rate", 0.02, 0.06]
    values = {"ranges": [view.presets[0].values["ranges"][1], own]}
    census = {"adults_low" if view is HUNTING else "females_low": 500}
    answer = visitor.answer(view.model.name, values, changes=census)
    assert answer.scenario["values"]["ranges"] == [own]
