"""Hunting and habitat open from the latest count, and links keep their meaning."""

import pytest

from components import today
from components.screen.controls import regions
from components.site import make_case, values_of

pytestmark = pytest.mark.parametrize("model", ["hunting", "habitat"])
CHOICES = {
    "hunting": {"years", "effort", "year_round_females", "enforcement_year", "enforcement_cut"},
    "habitat": {"years", "loss_end_year", "swamp_restoration_rate", "beach_restoration_rate"},
}


def opened(visitor, model, query):
    page = visitor.open_link(f"/{model}", query)
    assert not page.problems
    return page.answer


def test_the_bare_route_and_reset_follow_the_clock(site, visitor, monkeypatch, model):
    for year in (2026, 2044, 2027):
        monkeypatch.setattr(today, "this_year", lambda year=year: year)
        answer = opened(visitor, model, "")
        values, found = answer.scenario["values"], answer.verdict.found
        assert values == visitor.answer(model, {"delay": 3}, preset=-1).scenario["values"]
        p = make_case(site.view(model), values).parameters
        assert (p.start_year, found.breeders.first) == (2017, pytest.approx(2250))
        assert p.start_year + p.years >= year + 25
        assert found.action.figures["year"].value == year + 1


def test_the_presets_follow_the_clock(site, visitor, monkeypatch, model):
    begins = {"hunting": "enforcement_year", "habitat": "loss_end_year"}[model]
    places = [i for i, each in enumerate(site.view(model).presets) if "next year" in each.label]
    assert places
    for year in (2026, 2031):
        monkeypatch.setattr(today, "this_year", lambda year=year: year)
        for place in places:
            assert visitor.answer(model, preset=place).scenario["values"][begins] == year + 1


def test_a_link_takes_nothing_from_the_opening(visitor, model):
    assert opened(visitor, model, "delay=3").scenario["values"] == {"delay": 3}
    assert opened(visitor, model, "death_rate=0.04").scenario["values"] == {}
    released = opened(visitor, model, 'ranges=[["years",40,60]]')
    assert released.scenario["values"] == {"ranges": [["years", 40, 60]]}


def test_the_link_of_the_all_default_run_is_not_the_bare_route(visitor, model):
    query = visitor.answer(model, {}).scenario["query"]
    assert query == f"model={model}"
    assert opened(visitor, model, query).scenario["values"] == {}


def test_every_presets_link_opens_that_preset(site, visitor, model):
    view = site.view(model)
    assert make_case(view, view.presets[0].values).parameters.exact() == view.model.parameters()
    for place, preset in enumerate(view.presets):
        query = visitor.answer(model, preset=place).scenario["query"]
        shown = opened(visitor, model, query).scenario["values"]
        assert shown == values_of(make_case(view, preset.values))


def test_choices_have_no_range_and_are_offered_none(site, model):
    view = site.view(model)
    for preset in view.presets:
        case = make_case(view, preset.values)
        fields = [field for own in regions(case).values() for field in own]
        assert not CHOICES[model] & {field.path for field in fields if field.may_range}
        assert not any(case.parameters.declaration(row[0]).choice for row in case.parameters.ranges)


def test_the_openings_numbers_are_named_as_the_iguanas_under_other_data(site, visitor, model):
    edit, borrowed = {
        "hunting": ({"population": "Ibex", "adults_high": 9000}, "starting numbers"),
        "habitat": ({"females_low": 90}, "areas, life cycle and room in the habitats"),
    }[model]
    verdict = visitor.answer(model, dict(site.view(model).opening), changes=edit).verdict
    assert borrowed in " ".join(verdict.assumed)
