"""Keeping, comparing, sharing, presenting and exporting."""

import json
from pathlib import Path
from urllib.parse import quote

import numpy as np
import pytest
from playwright.sync_api import expect
from python_calamine import CalamineWorkbook

from tests.browser.driving import drawn, settle, type_value, visit

MARKUP = "<b>Patrols</b> & <img src=x onerror=alert(1)>"


def keep(page, name, note=""):
    page.click("[data-command=showKept]")
    page.fill("#keep-form [name=name]", name)
    page.fill("#keep-form [name=note]", note)
    page.click("#keep-form button")
    expect(page.locator("#kept-outcome")).not_to_be_empty()


def downloaded(page, selector):
    with page.expect_download() as download:
        page.click(selector)
    return Path(download.value.path())


def exported(page, kind):
    page.click(".menu summary")
    return downloaded(page, f"[data-kind={kind}]")


def copied_link(page):
    page.click("[data-command=copyLink]")
    expect(page.locator(".notice")).to_be_visible()
    return page.evaluate("navigator.clipboard.readText()")


def test_the_whole_trip(fresh_page, server, tmp_path):
    desk = fresh_page()
    visit(desk, server.url + "/hunting")
    type_value(desk, "effort", "3")
    keep(desk, MARKUP, "Ask for two boats")
    desk.check("#kept-list [name=compare]")
    desk.keyboard.press("Escape")
    type_value(desk, "effort", "12")
    expect(desk.locator("#comparison")).to_contain_text(MARKUP)
    desk.select_option("#language", "es")
    expect(desk.locator("#verdict")).to_contain_text("Cazar el 12")
    settle(desk)

    room = fresh_page()
    visit(room, copied_link(desk))
    assert drawn(room) == drawn(desk)
    assert room.inner_text(".answer") == desk.inner_text(".answer")
    expect(room.locator("#main-chart .legend")).to_contain_text(MARKUP)
    room.click("[data-command=present]")
    expect(room.locator(".toolbar")).to_be_hidden()
    expect(room.locator("#main-controls [type=range]").first).to_be_in_viewport()
    room.keyboard.press("Escape")

    book = CalamineWorkbook.from_filelike(exported(room, "workbook").open("rb"))
    efforts = {
        row[0]: row[4]
        for row in book.get_sheet_by_name("Parámetros").to_python()
        if row[2] == "effort"
    }
    assert efforts == {"En pantalla": 0.12, MARKUP: 0.03}
    report = exported(room, "report").rename(tmp_path / "report.html")
    reader = fresh_page(offline=True)
    reader.goto(report.as_uri())
    expect(reader.locator(".together .verdict").first).to_have_text(room.inner_text("#verdict"))
    expect(reader.locator("h3", has_text=MARKUP).first).to_be_visible()
    assert reader.locator(".plot .main-svg").count() >= 6
    assert reader.locator("main img, main b").count() == 0
    assert reader.pdf().startswith(b"%PDF")


def test_a_presentation_steps_across_pages(page, server):
    for route, name in (("/hunting?effort=0.03", "Patrols"), ("/habitat", "Clearing")):
        visit(page, server.url + route)
        keep(page, name, f"About {name}")
    visit(page, server.url + "/matrix?present=1")
    for key, name, question in (
        ("ArrowRight", "Patrols", "hunting"),
        ("ArrowRight", "Clearing", "clearing"),
        ("ArrowLeft", "Patrols", "hunting"),
    ):
        page.keyboard.press(key)
        expect(page.locator("#slide-note")).to_have_text(f"About {name}")
        expect(page.locator("h1")).to_contain_text(question)
    page.reload()
    expect(page.locator("#slide-count")).to_have_text("1 of 2")
    page.keyboard.press("Escape")
    expect(page.locator(".masthead")).to_be_visible()


def test_kept_scenarios_are_renamed_removed_restored_and_reopened(page, server):
    visit(page, server.url + "/tsd?warming=2")
    keep(page, "Warm")
    page.fill("#kept-list [name=name]", "Warmer")
    page.keyboard.press("Tab")
    page.reload()
    page.click("[data-command=showKept]")
    file = downloaded(page, "#kept-list [data-command=downloadKept]").read_bytes()
    assert (json.loads(file)["name"], json.loads(file)["parameters"]["warming"]) == ("Warmer", 2)
    page.click("#kept-list [data-command=removeKept]")
    expect(page.get_by_text("Nothing is kept yet.")).to_be_visible()
    page.click("text=Undo")

    newer = json.dumps(json.loads(file) | {"format": 9}).encode()
    files = [
        {"name": f"{i}.json", "mimeType": "", "buffer": data}
        for i, data in enumerate((file, newer, file[:50]))
    ]
    page.set_input_files("#kept [type=file]", files)
    expect(page.locator("#kept-outcome")).to_contain_text("newer Refugia")
    expect(page.locator("#kept-outcome")).to_contain_text(
        "2.json: This is not a scenario, or it is damaged"
    )
    expect(page.locator("#kept-list [data-id]")).to_have_count(2)
    visit(page, server.url + "/hunting")
    page.click("[data-command=showKept]")
    page.click("#kept-list [data-command=openKept] >> nth=1")
    expect(page.locator("#verdict")).to_contain_text("2\xa0°C warmer")


def test_a_full_store_is_reported_and_nothing_is_lost(page, server):
    visit(page, server.url + "/hunting")
    keep(page, "First")
    page.keyboard.press("Escape")
    page.evaluate(
        """() => { for (let size = 2 ** 22, i = 0; size >= 1; i++)
             try { localStorage.setItem(`filler${i}`, "x".repeat(size)); } catch { size /= 2; } }"""
    )
    keep(page, "Second")
    expect(page.locator("#kept-outcome")).to_contain_text("store is full")
    expect(page.locator("#kept-list [name=name]")).to_have_value("First")


@pytest.mark.parametrize("stages", [20, 60])
def test_a_large_matrix_travels_as_a_link_or_else_as_a_file(fresh_page, server, stages):
    matrix = (np.random.default_rng(0).random((stages, stages)) / stages).tolist()
    desk = fresh_page()
    visit(desk, f"{server.url}/matrix#matrix={quote(json.dumps(matrix))}")
    link = copied_link(desk)
    if stages == 20:
        room = fresh_page()
        visit(room, link)
        assert room.evaluate("refugia.screen.state.values.matrix") == matrix
    else:
        file = downloaded(desk, ".notice >> text=Download the scenario file")
        assert json.loads(file.read_bytes())["parameters"]["matrix"] == matrix


def test_a_chart_gives_its_table_and_its_pictures_with_names_as_text(go_to):
    stages = quote(json.dumps([MARKUP, "$x$"]))
    page = go_to(f"/matrix?matrix=[[0,2],[0.5,0.5]]&stages={stages}&show=stages")
    page.click("#main-chart [data-command=chartTable]")
    expect(page.locator("#main-chart th")).to_have_text(["Years from now", "Total", MARKUP, "$x$"])
    expect(page.locator("#main-chart tbody tr").nth(1).locator("td")).to_have_text(
        ["1", "300", "200", "100"]
    )
    assert downloaded(page, "#main-chart [data-format=png]").read_bytes().startswith(b"\x89PNG")
    picture = downloaded(page, "#main-chart [data-format=svg]").read_text("utf-8")
    assert "Numbers over time" in picture
    assert "&#60;b&#62;Patrols" in picture.replace("&lt;", "&#60;").replace("&gt;", "&#62;")


def test_the_language_follows_the_browser_with_its_numbers(fresh_page, server):
    for locale, share in (("es-HN", "7.7%"), ("es-ES", "7,7%")):
        page = fresh_page(locale=locale)
        visit(page, server.url + "/hunting")
        assert f"Cazar el {share}" in page.inner_text("#verdict")
        assert page.get_attribute("html", "lang") == locale
