"""Files saved by released versions must keep opening, whole. Add to these; never edit them."""

import json
from pathlib import Path

import pytest

from components.site import values_of
from model.catalogue import models
from model.refusal import InputError
from model.scenario import read_scenario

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
    assert saved["parameters"].items() <= models()[saved["model"]].parameters().as_json().items()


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
