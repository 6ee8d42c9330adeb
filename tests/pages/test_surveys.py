"""Hunting and Habitat on a user's own counts, from the upload to the advice."""

import json
import re
from urllib.parse import quote

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from components.screen.request import Kept, Noted
from components.site import make_case
from components.surveys import Evidence
from pages.habitat.finding import Found as Cleared
from pages.hunting.finding import Found as Hunted
from tests.pages.answers import check_verdict
from tests.visiting import Refused

FALLING = [round(2400 * 0.949**i * (1 + 0.02 * (-1) ** i)) for i in range(10)]


def table(headings, *columns, first=2016):
    rows = (
        ",".join(map(str, (first + i, *row))) for i, row in enumerate(zip(*columns, strict=True))
    )
    return "\n".join([f"Year,{headings}", *rows]).encode()


def made(visitor, model, values, reply):
    answer = visitor.answer(model, values, changes=reply["changes"])
    check_verdict(answer.verdict)
    return answer.scenario["values"], answer


def uploaded(site, visitor, model, file, **answers):
    values = dict(site.view(model).opening)
    return made(
        visitor,
        model,
        values,
        visitor.upload(model, "observations", values, files=[file], **answers),
    )


def pressed(visitor, model, panel, values):
    return made(visitor, model, values, visitor.press(model, panel, values))


@pytest.mark.parametrize(
    ("model", "restart"), [("hunting", "latest-count"), ("habitat", "restart")]
)
def test_falling_head_counts_are_never_green_and_can_be_fitted(site, visitor, model, restart):
    values, answer = uploaded(site, visitor, model, table("Count", FALLING))
    assert (answer.verdict.found.claim.kind, answer.verdict.tone) == (Evidence.MISMATCH, "close")
    assert (values["start_year"], answer.key_figures[0].value) == (2016, "−5.2%")
    assert not answer.scenario["isExample"]
    assert "95% interval" in str(visitor.open_panel(model, "fit", values))

    for panel in ("fit", restart):
        values, answer = pressed(visitor, model, panel, values)
        assert make_case(site.view(model), values).results.explains
        assert answer.verdict.forecasts
        assert answer.verdict.tone != "good"
        assert FALLING in [list(trace["y"]) for trace in answer.chart.data]
    assert values["start_year"] == 2025


def test_counts_of_each_sex_keep_their_totals(site, visitor):
    females, males = [1200, 1050, 910, 790, 640], [1200, 1130, 1040, 950, 860]
    values, _answer = uploaded(site, visitor, "hunting", table("Females,Males", females, males))
    assert (values["adults_low"], values["sex_ratio"], values["effort"]) == (2400, 1, 0)
    latest, _answer = pressed(visitor, "hunting", "latest-count", values)
    assert (latest["adults_low"], latest["sex_ratio"]) == (1500, 640 / 860)


def test_a_total_beside_a_ratio_is_read_too(site, visitor):
    file = table("Adults,Females per male", [900, 800, 700, 650], [1.5, 1.4, 1.2, 1.1])
    values, _answer = uploaded(site, visitor, "hunting", file)
    assert values["surveys"][0] == {"year": 2016, "adults": 900, "sex_ratio": 1.5}


def test_where_no_value_explains_the_counts_another_rate_is_offered(site, visitor):
    values, _answer = uploaded(site, visitor, "hunting", table("Pairs", [300, 360, 432, 518, 622]))
    with pytest.raises(
        Refused, match=r"No value of .*“Daughters reaching breeding age” could, at 0.222"
    ):
        visitor.press("hunting", "fit", values)
    assert "No value of" in str(visitor.open_panel("hunting", "fit", values))


def test_a_count_typed_as_a_ratio_is_questioned(visitor):
    with pytest.raises(Refused, match="2,400 females per male is hardly a sex ratio"):
        visitor.edit_table(
            "hunting", "observations", rows=[[2016, None, None, None, 2400, None, None]]
        )
    reply = visitor.edit_table("hunting", "observations", rows=[[2016, *[None] * 6]])
    assert "Row 1 is not finished" in reply["notes"][0]


@pytest.mark.parametrize("model", ["hunting", "habitat"])
def test_a_newer_count_of_the_iguana_keeps_the_iguana_and_its_threat(site, visitor, model):
    before = make_case(site.view(model), site.view(model).opening)
    values, answer = uploaded(site, visitor, model, table("Low,High", [900], [2000], first=2024))
    case = make_case(site.view(model), values)
    unchanged = {"surveys": (), "start_from": "first_survey"}
    assert case.parameters.model_copy(update=unchanged) == before.parameters
    assert [each.year for each in case.parameters.surveys] == [2017, 2024]
    assert (case.population, answer.verdict.tone != "good") == (before.population, True)


def test_next_years_count_joins_hers_and_changes_nothing_else(site, visitor):
    values, _answer = uploaded(site, visitor, "hunting", table("Adults", FALLING))
    values, _answer = pressed(visitor, "hunting", "fit", values)
    reply = visitor.upload("hunting", "observations", values, files=[b"Year,Adults\n2026,1400"])
    later, _answer = made(visitor, "hunting", values, reply)
    assert later == values | {"surveys": [*values["surveys"], {"year": 2026, "adults": 1400}]}


def test_counts_go_to_the_threat_pages_and_surveys_come_back(site, visitor):
    counts = [[2016 + i, count] for i, count in enumerate(FALLING)]
    kept = Kept(journal=[Noted(model="counts", after={"counts": counts}, begins=True)])
    for model in ("hunting", "habitat"):
        verdict = visitor.open_population(kept, model).answer.verdict
        assert (verdict.found.claim.kind, verdict.tone) == (Evidence.MISMATCH, "close")
    values, _answer = uploaded(site, visitor, "hunting", table("Females", FALLING))
    kept = Kept(journal=[Noted(model="hunting", after=values, begins=True)])
    there = visitor.open_population(kept, "counts").answer.scenario["values"]
    assert (there["counts"], there["unit"]) == (counts, "females")


@pytest.mark.parametrize(
    ("model", "preset", "kind"),
    [("hunting", "patrols next year", Hunted.SAVED), ("habitat", "stops next year", Cleared.SAVED)],
)
def test_an_action_is_shown_against_doing_nothing(site, visitor, model, preset, kind):
    view = site.view(model)
    values = next(dict(each.values) for each in view.presets if preset in each.label)
    answer, case = visitor.answer(model, values), make_case(view, values)
    action, without = answer.verdict.found.action, case.series["females_without_action"][-1]
    assert (action.kind, action.figures["without"].value) == (kind, without)
    assert without in [trace["y"][-1] for trace in answer.chart.data]
    figure = next(each for each in answer.key_figures if each.label.startswith("Saved"))
    assert float(figure.value.replace(",", "")) == pytest.approx(case.results.saved, rel=0.01)


def test_typed_counts_give_the_answer_of_uploaded_ones(site, visitor):
    by_file, _answer = uploaded(site, visitor, "hunting", table("Adults", FALLING))
    values, rows = dict(site.view("hunting").opening), []
    for row in (None, *([2016 + i, count, *[None] * 5] for i, count in enumerate(FALLING))):
        rows += [row] if row else []
        reply = visitor.edit_table("hunting", "observations", values, rows=rows)
        values, _answer = made(visitor, "hunting", values, reply)
    typed, read = (pressed(visitor, "hunting", "fit", each)[1] for each in (values, by_file))
    assert typed.verdict.text == read.verdict.text


def test_habitat_asks_for_the_clearing_and_the_room_before_a_fit(site, visitor):
    values, answer = uploaded(site, visitor, "habitat", table("Pairs", FALLING))
    assert answer.verdict.found.prompt.kind is Cleared.SET_CLEARING
    assert not make_case(site.view("habitat"), values).output.warnings
    answer = visitor.answer(
        "habitat", values, changes={"swamp_loss_rate": 0.1, "recruitment": 0.03}
    )
    assert answer.verdict.found.prompt.kind is Cleared.CALIBRATE
    values, _answer = pressed(visitor, "habitat", "census", answer.scenario["values"])
    values, _answer = pressed(visitor, "habitat", "fit", values)
    assert values["response"] > 0
    assert make_case(site.view("habitat"), values).results.explains


@pytest.mark.parametrize("calibrates", [False, True])
def test_a_fitted_habitat_goes_on_from_the_latest_count(site, visitor, calibrates):
    rails = [182, 170, 175, 155, 158, 139, 141, 122, 126, 109]
    values, answer = uploaded(site, visitor, "habitat", table("Pairs", rails))
    assert "no forecast yet" in str(visitor.open_panel("habitat", "restoration", values))
    own = {"swamp_area": 12, "beach_area": 4, "swamp_loss_rate": 0.4, "beach_loss_rate": 0.15}
    own |= {"recruitment": 0.3, "clutch": 2.5, "death_rate": 0.4, "loss_end_year": 2030}
    for name, value in own.items():
        values = visitor.answer("habitat", values, changes={name: value}).scenario["values"]
    for panel in ["census"] * calibrates + ["fit"]:
        values, answer = pressed(visitor, "habitat", panel, values)
    restarted, later = pressed(visitor, "habitat", "restart", values)
    assert restarted["swamp_density_low"] == values["swamp_density_low"]
    assert later.verdict.breeders.last == pytest.approx(answer.verdict.breeders.last, rel=0.02)
    refitted, _answer = pressed(visitor, "habitat", "fit", restarted)
    assert refitted["swamp_area"] == pytest.approx(12)
    ((path, low, high),) = refitted["ranges"]
    assert (path, low < refitted["response"] < high) == ("response", True)


@pytest.mark.parametrize("model", ["hunting", "habitat"])
def test_a_fall_between_only_two_counts_is_not_green(visitor, model):
    counts = {"counts": [[2016, 2400], [2025, 1500]]}
    kept = Kept(journal=[Noted(model="counts", after=counts, begins=True)])
    verdict = visitor.open_population(kept, model).answer.verdict
    assert (verdict.tone, verdict.found.against is not None) == ("close", True)


_NUMBER = st.sampled_from([0, 0.3, 1, 7, 250, 260, 900, 1e9])
_FOUND = st.one_of(
    st.dictionaries(st.sampled_from(["females", "males", "index"]), _NUMBER, min_size=1),
    st.fixed_dictionaries(
        {"adults": _NUMBER}, optional={"sex_ratio": st.sampled_from([0, 1, 100])}
    ),
    st.fixed_dictionaries({"sex_ratio": st.sampled_from([0, 0.5, 100])}),
    st.tuples(_NUMBER, _NUMBER).map(lambda ends: {"low": min(ends), "high": max(ends)}),
)
_YEAR = st.sampled_from([1950, 2010, 2010.5, 2011, 2018, 2024])


@pytest.mark.parametrize(
    ("model", "restart"), [("hunting", "latest-count"), ("habitat", "restart")]
)
@settings(max_examples=15)
@given(rows=st.lists(st.tuples(_YEAR, _FOUND), min_size=1, max_size=6))
def test_any_surveys_give_an_answer_or_a_reason(site, visitor, model, restart, rows):
    surveys = [{"year": year, **found} for year, found in rows]
    opened = visitor.open_link(f"/{model}", f"surveys={quote(json.dumps(surveys))}")
    assert not opened.problems
    values = opened.answer.scenario["values"]
    for panel in ("fit", restart):
        check_verdict(visitor.answer(model, values).verdict)
        assert visitor.open_panel(model, panel, values)
        try:
            values, _answer = pressed(visitor, model, panel, values)
        except Refused as refusal:
            reasons = "No value of|no effect|two years|later count|no count to|no usable number"
            assert re.search(reasons, str(refusal))  # noqa: PT017
    assert visitor.export(model, "brief", values)
