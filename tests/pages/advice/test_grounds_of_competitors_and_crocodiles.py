"""What the basins, hybridization and temperature pages say of their own examples."""

import pytest

from components.site import make_case
from model.basins import sketch
from pages.tsd.sexes import male_share
from tests.registry import VIEWS

OWN_SPECIES = {"species": [{"juvenile_survival": 0.5, "adult_survival": 0.6}]}


@pytest.mark.parametrize(
    ("model", "change", "words"),
    [
        ("basins", OWN_SPECIES, "entered for this case"),
        ("hybridization", {"habitat_loss": 0.5}, "swamp is lost"),
        ("tsd", {"warming": 2}, "warming is illustrative"),
        ("tsd", {"mortality": [[0, 0.1]]}, "changed for this case"),
        ("nesting", {"birth_rate": 0.1}, "changed for this case"),
        ("age", {"fertility_scale": 0.2}, "changed for this case"),
    ],
)
def test_grounds_follow_the_case(model, change, words):
    view = VIEWS[model]
    assert words not in " ".join(view.brief.grounds(make_case(view, view.opening)))
    assert words in " ".join(view.brief.grounds(make_case(view, change)))


@pytest.mark.parametrize("preset", VIEWS["basins"].presets, ids=lambda preset: preset.label)
def test_a_heading_says_one_colour_exactly_where_the_map_has_one(preset):
    shares = sketch(make_case(VIEWS["basins"], preset.values).parameters).results.basin_shares
    assert ("one colour" in preset.group) == (max(shares.values()) == 1)


@pytest.mark.parametrize(("warming", "words"), [(0, "both at the start and"), (2, "start, and ")])
def test_a_male_share_that_ends_as_it_began_is_given_once(warming, words):
    assert words in male_share(make_case(VIEWS["tsd"], {"warming": warming}))[0].summary
