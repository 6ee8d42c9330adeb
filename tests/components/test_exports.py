import base64
import csv
import io
import json
import re
import zipfile

import pytest
from python_calamine import CalamineWorkbook

import pages
from components.site import Site
from model.language import speaking

HOSTILE = ["=1+1", "</script><img src=x onerror=alert(1)>", "{=SUM(A1)}"]
OWN = {"matrix": [[0, 1, 2], [0.5, 0, 0], [0, 0.5, 0.5]], "stages": HOSTILE}


def file_of(answer):
    assert "error" not in answer, answer["error"]
    return base64.b64decode(answer["base64"])


@pytest.mark.parametrize("model", Site.found_in(pages).views)
def test_every_model_exports(ask, model):
    rows = list(csv.reader(io.StringIO(file_of(ask("csv", model, preset=0)).decode("utf-8-sig"))))
    book = CalamineWorkbook.from_filelike(io.BytesIO(file_of(ask("workbook", model, preset=0))))
    assert rows[0][0] == "time"
    assert book.get_sheet_by_name("Series").to_python()[1][1] == pytest.approx(float(rows[1][1]))
    assert "years" in [row[2] for row in book.get_sheet_by_name("Parameters").to_python()]
    report = file_of(ask("report", model, preset=0)).decode()
    verdict = ask("answer", model, preset=0, full=True)["verdict"]["text"]
    assert verdict.replace("'", "&#x27;") in report


def test_no_text_becomes_a_formula(ask):
    asked = {"values": OWN, "name": "=2+2", "compare": [{"name": "@x", "values": {}}]}
    rows = list(csv.reader(io.StringIO(file_of(ask("csv", "matrix", **asked)).decode("utf-8-sig"))))
    assert {row[0] for row in rows[1:]} == {"'=2+2", "'@x"}
    workbook = file_of(ask("workbook", "matrix", **asked))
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


def test_no_text_becomes_markup_in_a_report(ask):
    report = file_of(ask("report", "matrix", values=OWN, name=HOSTILE[1], note=HOSTILE[1])).decode()
    assert "<img src=x" not in report
    figures = json.loads(figures_in(report))
    assert HOSTILE[1] in [trace["name"] for trace in figures["report-chart-0"]["data"]]


def test_the_page_invites_a_click_and_the_report_does_not(ask):
    assert ask("answer", "basins")["figure"]["hint"].startswith("Click")
    for model in ("basins", "hunting", "habitat", "hybridization", "tsd"):
        report = file_of(ask("report", model)).decode()
        assert "Click" not in figures_in(report)


def test_a_spanish_csv_opens_in_a_spanish_spreadsheet(ask):
    with speaking("es"):
        assert b"\n2000,25;" in file_of(ask("csv", "hunting"))


def test_a_comparison_names_what_differs(ask):
    answer = ask("answer", "hunting", compare=[{"name": "Patrols", "values": {"effort": 0.03}}])
    assert [trace["name"] for trace in answer["figure"]["data"]][:2] == ["On screen", "Patrols"]
    text = str(answer["children"]["comparison"])
    assert "['Nesting females hunted (a year)', '7.7%', '3%']" in text
    assert "with “Patrols”, against 14,600" in text


def test_maps_are_compared_side_by_side(ask):
    answer = ask("answer", "basins", compare=[{"name": "B", "values": {"initial": [1, 1, 1, 1]}}])
    assert [t["xaxis"] for t in answer["figure"]["data"] if t["type"] == "heatmap"] == ["x", "x2"]
