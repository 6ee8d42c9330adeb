import json
import subprocess
import sys

import pytest

from tests.browser.driving import ROOT
from tests.model.readers.samples import CSV, MATRIX


def refugia(*arguments):
    return subprocess.run(
        [sys.executable, "app.py", *arguments], cwd=ROOT, capture_output=True, text=True
    )


@pytest.fixture
def write(tmp_path):
    def written(name, content):
        (tmp_path / name).write_text(
            content if isinstance(content, str) else json.dumps(content), "utf-8"
        )
        return str(tmp_path / name)

    return written


def test_run_prints_strict_json_for_each_file_and_goes_on_after_a_failure(write):
    runaway = {"format": 1, "model": "hunting", "parameters": {"birth_rate": 20}}
    bad = {"format": 1, "model": "hunting", "parameters": {"effort": 2}}
    done = refugia(
        "run", write("a.json", runaway), write("b.json", bad), "absent.json", write("c.csv", CSV)
    )
    first, second, third, fourth = (
        json.loads(line, parse_constant=pytest.fail) for line in done.stdout.splitlines()
    )
    assert list(first) == ["model", "parameters", "verdict", "results", "series", "warnings"]
    assert list(first["verdict"]) == ["text", "tone", "headline", "points"]
    assert set(range(2000, 2051)) <= set(first["series"]["time"])
    assert "effort" in second["error"]
    assert done.stderr.splitlines() == [second["error"], third["error"]]
    assert fourth["parameters"]["matrix"] == MATRIX
    assert done.returncode == 2


def test_report_compares_files_and_speaks_spanish(write, tmp_path):
    files = [
        write(f"{name}.json", {"format": 1, "model": "hunting", "parameters": {"effort": effort}})
        for name, effort in (("Now", 0.1), ("Patrols", 0.03))
    ]
    done = refugia(
        "report",
        *files,
        write("own.csv", CSV),
        "--output",
        str(tmp_path / "r.html"),
        "--lang",
        "es",
    )
    report = (tmp_path / "r.html").read_text("utf-8")
    assert done.returncode == 0
    assert all(
        words in report for words in ('lang="es"', "Patrols", "Comparación", "Supuestos", "1,3845")
    )


def test_report_writes_nothing_if_a_file_is_bad(write, tmp_path):
    done = refugia("report", write("a.json", "{"), "--output", str(tmp_path / "r.html"))
    assert (done.returncode, (tmp_path / "r.html").exists()) == (2, False)
    assert "line 1, column 2" in done.stderr


def test_run_gives_sums_in_the_scenarios_currency(write):
    plan = {"releases": 5, "releases_cost": 900, "budget": 100, "initial_adults": 40, "runs": 50}
    scenario = {"format": 1, "model": "risk", "parameters": plan, "display": {"currency": "€"}}
    verdict = json.loads(refugia("run", write("a.json", scenario)).stdout)["verdict"]
    assert "€900" in verdict["headline"]
    assert verdict["text"] == " ".join([verdict["headline"], *verdict["points"]])
