"""Files saved by released versions must keep opening, whole. Add to these; never edit them."""

import json
from pathlib import Path

import pytest

from components.screen.request import Kept
from components.site import values_of
from model.catalogue import models
from model.refusal import InputError
from model.scenario import read_scenario
from pages.tsd.beach.finding import Found

FILES = sorted(Path(__file__).parent.glob("format-*/*.json"))


def test_every_model_has_files():
    assert {json.loads(file.read_bytes())["model"] for file in FILES} == set(models())


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_a_saved_file_opens_whole(file, site, visitor):
    saved, scenario = json.loads(file.read_bytes()), read_scenario(file.read_bytes())
    assert saved["parameters"].items() <= scenario.parameters.as_json().items()
    assert (scenario.name, scenario.note, scenario.display) == (
        saved["name"],
        saved["note"],
        saved["display"],
    )
    opened = visitor.open_scenario(saved)
    assert opened.answer.scenario["values"] == values_of(site.case_of(scenario))
    assert not opened.problems


@pytest.mark.parametrize(
    "file", [file for file in FILES if "defaults" in file.stem], ids=lambda file: file.stem
)
def test_released_defaults_do_not_change(file):
    saved = json.loads(file.read_bytes())
    defaults = models()[saved["model"]].parameters()
    assert saved["parameters"].items() <= (defaults.as_json() | defaults.former_defaults()).items()


def test_only_the_turtle_curve_has_a_corrected_default():
    corrected = {name for own in models().values() for name in own.parameters.former_defaults()}
    assert corrected == {"pivotal_temperature", "transitional_range"}


def test_a_beach_saved_on_the_uncorrected_curve_keeps_it_and_is_told(visitor):
    saved = json.loads((FILES[0].parent / "beach-defaults.json").read_bytes())
    saved["slide"] = {"compare": [{"name": "Palms", "values": {"shaded_share": 1}}]}
    answer = visitor.open_scenario(saved).answer
    assert answer.verdict.found.hinges_on.kind is Found.UNCORRECTED
    for values in (answer.scenario["values"], answer.scenario["compare"][0]["values"]):
        assert (values["pivotal_temperature"], values["transitional_range"]) == (29.36, 4.38)


def test_a_beach_saved_beside_the_corrected_curve_keeps_both(visitor):
    old, compare = {"pivotal_temperature": 29.36}, [{"name": "Corrected", "values": {}}]
    saved = json.loads(visitor.export("beach", "scenario", old, compare=compare))
    reopened = visitor.open_scenario(saved).answer.scenario
    assert reopened["compare"][0]["values"]["pivotal_temperature"] == 29.06


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"format": 2, "model": "hunting"}', "from a newer Refugia"),
        ('{"format": 1, "model": "hunting"', "line 1, column 33"),
        ('{"model": "hunting"}', "lacks"),
        ('{"format": 1, "model": "whaling"}', "no model called"),
        ('{"format": 1, "model": "hunting", "effort": 0.1}', "misplaced"),
        (
            '{"format": 1, "model": "hunting", "parameters": {"delay": 1, "delay": 2}}',
            "given twice",
        ),
        ('{"format": 1, "model": "hunting", "parameters": []}', "set of names"),
        ("[" * 100_000, "too long or deep"),
    ],
    ids=lambda text: text[:40],
)
def test_a_damaged_or_newer_file_is_refused_with_the_reason(text, message):
    with pytest.raises(InputError, match=message):
        read_scenario(text.encode())


def test_a_population_kept_in_a_browser_opens_whole(visitor):
    record = json.loads((Path(__file__).parent / "kept-population.json").read_bytes())
    opened = visitor.open_population(Kept(**record), "risk")
    values, profile = opened.answer.scenario["values"], opened.profile.model_dump(mode="json")
    assert values.items() >= (record["profile"]["values"] | {"threshold": 25}).items()
    assert values["forecast"] == record["profile"]["forecasts"]["risk"][0]
    for part in ("sources", "notes", "forecasts"):
        assert profile[part] == record["profile"][part]
