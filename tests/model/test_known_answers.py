"""Published figures, closed forms and independent solutions. Each case names its source."""

import json
from pathlib import Path

import pytest

from model.catalogue import find_model, plain

CASES = json.loads(Path(__file__).with_name("known_answers.json").read_text(encoding="utf-8"))


def found(output, check):
    if "series" in check:
        at = output.series["time"].round(6).tolist().index(check["time"])
        return sum(output.series[name][at] for name in check["series"].split("+"))
    value = plain(getattr(output.results, check["result"]))
    return sorted(item[check["each"]] for item in value) if "each" in check else value


def flat(value):
    return [x for entry in value for x in flat(entry)] if isinstance(value, list) else [value]


@pytest.mark.parametrize("case", CASES, ids=[case["name"] for case in CASES])
def test_known_answer(case):
    model = find_model(case["model"])
    output = model.run(model.parameters.parse(case["parameters"]))
    for check in case["expect"]:
        tolerance = {"rel": check.get("rel", 0), "abs": check.get("abs", 1e-9)}
        expected = flat(check["value"])
        if not isinstance(check["value"], str | None):
            expected = pytest.approx(expected, **tolerance)
        assert flat(found(output, check)) == expected, check
