"""The models as the wheel lays them out: inside `refugia`, with no `model` on the path."""

import ast
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from model import hunting
from model.catalogue import models
from tests.model.readers.samples import ROWS, xlsx

ROOT = Path(__file__).parent.parent
EVERY_MODEL = """
import json, pickle, sys
from refugia.model.catalogue import models, plain

path = list(sys.path)
for model in models().values():
    parameters = pickle.loads(pickle.dumps(model.parameters()))
    output = model.run(parameters)
    assert plain(pickle.loads(pickle.dumps(output))) == plain(output), model.name
assert sys.path == path and not {"model", "dash"} & sys.modules.keys()
print(json.dumps(list(models())))
"""
WORKBOOK_AND_SPANISH = """
from pathlib import Path
from refugia.model import language, scenario

found = scenario.read_file(Path("own.xlsx").read_bytes(), "own.xlsx")
print(found.model.run(found.parameters).results.growth_rate)
with language.speaking("es"):
    print(language._("Close"))
"""


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    packages = tmp_path_factory.mktemp("packages")
    for folder in ("model", "translations"):
        ignore = shutil.ignore_patterns("__pycache__")
        shutil.copytree(ROOT / folder, packages / "refugia" / folder, ignore=ignore)
    return packages


@pytest.fixture
def notebook(installed, tmp_path):
    """Runs code in a fresh Python, away from the checkout, and gives the lines printed."""

    def printed(code):
        done = subprocess.run(
            [sys.executable, "-c", code],
            cwd=tmp_path,
            env=os.environ | {"PYTHONPATH": str(installed)},
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stderr
        return done.stdout.splitlines()

    return printed


def test_the_five_lines_in_the_docs_give_the_checkouts_figures(notebook):
    (example,) = re.findall(
        r"(?s)```python\n(.*?)```", (ROOT / "docs/python.md").read_text("utf-8")
    )
    assert len(example.splitlines()) == 5
    output = hunting.run(hunting.Hunting(effort=0.3, years=30))
    expected = [output.results.bearable_effort, output.series["females_low"][-1]]
    assert list(map(float, notebook(example))) == pytest.approx(expected)


def test_every_model_runs_and_pickles(notebook):
    assert json.loads(notebook(EVERY_MODEL)[-1]) == list(models())


def test_a_workbook_is_read_and_the_translations_are_found(notebook, tmp_path):
    (tmp_path / "own.xlsx").write_bytes(xlsx(ROWS))
    growth_rate, word = notebook(WORKBOOK_AND_SPANISH)
    assert float(growth_rate) == pytest.approx(1.384496)
    assert word == "Cerrar"


def test_no_module_imports_the_package_by_name():
    """This reaches the modules and functions that a run with the defaults does not."""
    absolute = []
    for path in (ROOT / "model").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
            if isinstance(node, ast.ImportFrom) and not node.level:
                names = [node.module]
            if {name.partition(".")[0] for name in names} & {"model", "refugia"}:
                absolute.append(f"{path.relative_to(ROOT)}:{node.lineno}")
    assert not absolute, "use relative imports inside model/"
