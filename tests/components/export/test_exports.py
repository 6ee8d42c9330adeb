import csv
import html
import io
import json
import re
import zipfile

import pytest
from python_calamine import CalamineWorkbook

from components.own_population import Caveat
from components.wording import for_a_reader, said
from model.language import speaking
from tests.components.export.test_brief import words
from tests.registry import VIEWS
from tests.visiting import first_screen

HOSTILE = ["=1+1", "</script><img src=x onerror=alert(1)>", "{=SUM(A1)}"]
OWN = {"matrix": [[0, 1, 2], [0.5, 0, 0], [0, 0.5, 0.5]], "stages": HOSTILE}


def rows_of(data):
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"))))


@pytest.mark.parametrize("model", VIEWS)
def test_every_model_exports(visitor, model):
    answer = visitor.answer(model, preset=0, stage="doubt")
    values = answer.scenario["values"]
    rows = rows_of(visitor.export(model, "csv", values))
    book = CalamineWorkbook.from_filelike(io.BytesIO(visitor.export(model, "workbook", values)))
    assert rows[0][0] == "time"
    assert book.get_sheet_by_name("Series").to_python()[1][1] == pytest.approx(float(rows[1][1]))
    listed = {row[2].partition(".")[0] for row in book.get_sheet_by_name("Parameters").to_python()}
    usual = "window" if VIEWS[model].overview else "years"
    assert {"records": "histories"}.get(model, usual) in listed
    report = html.unescape(visitor.export(model, "report", values).decode())
    shown = for_a_reader(answer.verdict)
    assert shown.headline == answer.verdict.headline
    assert all(report.count(f">{text}<") >= 2 for text in (shown.headline, *shown.points))
    assert json.loads(visitor.export(model, "scenario", values))["model"] == model


def test_no_text_becomes_a_formula(visitor):
    asked = {"values": OWN, "name": "=2+2", "compare": [{"name": "@x", "values": {}}]}
    rows = rows_of(visitor.export("matrix", "csv", **asked))
    assert {row[0] for row in rows[1:]} == {"'=2+2", "'@x"}
    workbook = visitor.export("matrix", "workbook", **asked)
    archive = zipfile.ZipFile(io.BytesIO(workbook))
    assert not any(re.search(rb"<f[ >]", archive.read(name)) for name in archive.namelist())
    cells = (
        CalamineWorkbook.from_filelike(io.BytesIO(workbook))
        .get_sheet_by_name("Parameters")
        .to_python()
    )
    assert HOSTILE in [row[4:7] for row in cells]


def figures_in(report):
    return re.search(r'id="figures">(.*?)</script>', report, re.S)[1]


def test_no_text_becomes_markup_in_a_report(visitor):
    by_stage = OWN | {"show": "stages"}
    report = visitor.export("matrix", "report", by_stage, name=HOSTILE[1], note=HOSTILE[1]).decode()
    assert "<img src=x" not in report
    figures = json.loads(figures_in(report))
    names = [trace["name"] for trace in figures["report-chart-0"]["data"]]
    assert HOSTILE[1] in map(html.unescape, names)
    assert "<" not in "".join(names)


def test_the_page_invites_a_click_and_the_report_does_not(visitor):
    assert "Click" in first_screen(visitor.answer("basins"))["caption"]
    for model in ("basins", "hunting", "habitat", "hybridization", "tsd"):
        report = visitor.export(model, "report").decode()
        assert "Click " not in figures_in(report) + re.search("<main>.*</main>", report, re.S)[0]


def test_a_spanish_csv_opens_in_a_spanish_spreadsheet(visitor):
    with speaking("es"):
        assert b"\n2000,25;" in visitor.export("hunting", "csv")


def test_a_comparison_names_what_differs(visitor):
    answer = visitor.answer("hunting", compare=[{"name": "Patrols", "values": {"effort": 0.03}}])
    assert [trace["name"] for trace in answer.chart.data][:2] == ["On screen", "Patrols"]
    text = re.sub("(<.*?>)+", "|", str(answer.remarks))
    assert "|Breeding females hunted (a year)|7.7%|3%|" in text
    assert "“Patrols” does best" in text


def test_maps_are_compared_side_by_side(visitor):
    answer = visitor.answer("basins", compare=[{"name": "B", "values": {"initial": [1, 1, 1, 1]}}])
    assert [t["xaxis"] for t in answer.chart.data if t["type"] == "heatmap"] == ["x", "x2"]


FACTS = {
    "life_history": {
        **{"first_breeding_age": 2, "first_year_survival": 0.6, "juvenile_survival": 0.8},
        **{"adult_survival": 0.85, "young_per_female": 0.6},
        "examples": ["first_breeding_age", "juvenile_survival"],
    },
    "counts": [
        [2012 + i, n] for i, n in enumerate([140, 151, 143, 162, 158, 175, 188, 199, 210, 120])
    ],
    "unit": "pairs",
    "ranges": [["life_history.adult_survival", 0.8, 0.9]],
}


@pytest.mark.parametrize(
    ("model", "values"),
    [*((name, view.opening) for name, view in VIEWS.items()), ("matrix", FACTS), ("risk", FACTS)],
)
def test_a_report_has_no_code_names_or_jargon(visitor, model, values):
    text = words(visitor.export(model, "report", dict(values)).decode())
    assert not re.findall(
        r"\b[a-z]+_[a-z_]+\b|\w\.\d+\.[a-z]|plausible|\bdraws\b|times in 10", text
    )


@pytest.mark.parametrize("model", ["matrix", "risk"])
def test_a_brief_tells_of_a_crash_that_the_trend_of_all_years_hides(visitor, model):
    found = visitor.answer(model, FACTS, stage="full").verdict.found
    assert (found.against.kind, found.hinges_on.kind) == (Caveat.CRASH, Caveat.EXAMPLES)
    assert said(found.against) in words(visitor.export(model, "brief", FACTS).decode())
