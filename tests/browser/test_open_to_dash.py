"""Files dropped into a copy of the project, as a newcomer would add them."""

import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.driving import ROOT, Server, drawn, open_tab, type_value, visit, wait_until

MODEL = """from dataclasses import replace
from . import hunting
MODEL = replace(hunting.MODEL, name="copycat")
"""


@pytest.fixture(scope="module")
def extended(tmp_path_factory):
    copy = tmp_path_factory.mktemp("extended")
    for folder in ("assets", "components", "model", "pages", "translations"):
        shutil.copytree(ROOT / folder, copy / folder)
    for file in ("app.py", "gunicorn.conf.py"):
        shutil.copy(ROOT / file, copy)
    shutil.copytree(Path(__file__).parent / "added_pages", copy / "pages", dirs_exist_ok=True)
    (copy / "model" / "copycat.py").write_text(MODEL)
    with Server(cwd=copy, REFUGIA_WORKERS="1") as running:
        yield running


def test_a_page_from_the_tutorial_works_inside_the_shell(page, extended):
    visit(page, extended.url + "/hunting")
    type_value(page, "effort", "12")
    page.click("nav >> text=Squares")
    expect(page).to_have_url(extended.url + "/tutorial")
    page.locator("#count [role=slider]").press("ArrowRight")
    wait_until(lambda: "[0,1,4,9]" in drawn(page, "#squares"))
    page.select_option("#language", "es")
    expect(page.locator(".masthead nav")).to_contain_text("Caza")
    expect(page).to_have_url(extended.url + "/tutorial")
    page.click("nav >> text=Caza")
    expect(page.locator("#verdict")).to_contain_text("Cazar el 12")


def test_a_file_with_only_a_page_works_and_its_panel_holds_dash_components(page, extended):
    visit(page, extended.url + "/copycat")
    type_value(page, "effort", "12")
    expect(page.locator("#verdict")).to_contain_text("Hunting 12%")
    open_tab(page, "own")
    expect(page.locator("#effort-meter")).to_have_attribute("value", "0.12")
    page.fill("#guards", "3")
    expect(page.locator("#wages")).to_have_text("300 against 0.12")
    type_value(page, "effort", "5")
    expect(page.locator("#guards")).to_have_value("3")
