import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.driving import (
    PHONE,
    check_that_what_leads_fits,
    open_tab,
    settle,
    tabs,
    until,
    visit,
)
from tests.registry import ROUTES

# A grid draws its heading row a moment before the cells in it.
_GRIDS_DRAWN = """() => [...document.querySelectorAll("[data-panel]")]
  .every((panel) => !panel.table || panel.querySelector(".ag-header-cell"))"""


_SHOW_EVERYTHING = """() => {
  for (const group of document.querySelectorAll("details.group")) group.open = true;
  for (const sheet of document.querySelectorAll(".sheet")) sheet.parentElement.hidden = false;
}"""


def grave_findings(page):
    found = Axe().run(page).response["violations"]
    return [
        (v["id"], v["nodes"][0]["html"][:200])
        for v in found
        if v["impact"] in ("serious", "critical")
    ]


def check_that_the_chart_fits(page):
    room, chart = (page.locator(f"#main-chart {part}").first for part in (".plot", ".main-svg"))
    assert chart.bounding_box() == pytest.approx(room.bounding_box(), abs=2)
    check_that_what_leads_fits(page)


@pytest.mark.parametrize("route", ["/", *ROUTES])
def test_on_a_laptop_the_chart_fits_every_tab_draws_and_axe_finds_nothing_grave(go_to, route):
    page = go_to(route)
    if route in ROUTES:
        check_that_the_chart_fits(page)
    for name in tabs(page):
        open_tab(page, name)
        is_all_words = name in ("today", "colonies") or (route, name) == ("/status", "sure")
        drawn = ".body p" if is_all_words else ":is(.main-svg, .ag-cell, mjx-container, table)"
        expect(page.locator(f"#sheet-{name} {drawn}").first).to_be_visible()
    page.evaluate(_SHOW_EVERYTHING)
    settle(page)
    until(page, _GRIDS_DRAWN)
    assert grave_findings(page) == []
    assert page.locator("mjx-merror, [data-mjx-error]").count() == 0


def test_axe_finds_nothing_grave_in_the_dialogs_or_a_presentation(page, server):
    visit(page, server.url + "/risk")
    page.click("[data-command=showKept]")
    page.click("#keep-form button")
    expect(page.locator("#kept-list [data-id]")).to_have_count(1)
    assert grave_findings(page) == []
    page.keyboard.press("Escape")
    page.click("#population-name")
    page.click("[data-command=keepPopulation]")
    expect(page.locator(".parts")).to_be_visible()
    assert grave_findings(page) == []
    visit(page, server.url + "/risk?present=1")
    assert grave_findings(page) == []


@pytest.mark.parametrize("route", ["/", *ROUTES])
def test_on_a_phone_the_answer_comes_first_and_nothing_scrolls_sideways(go_to, route):
    page = go_to(f"{route}?lang=es", PHONE)  # Spanish runs the longer.
    expect(page.locator("html")).to_have_attribute("lang", re.compile("^es"))
    if route in ROUTES:
        expect(page.locator("#verdict .headline")).to_be_in_viewport(ratio=1)
        room = page.locator("#overview tbody tr, #main-chart .plot").first.bounding_box()
        assert room["y"] + 0.4 * room["height"] <= PHONE["height"]
    for name in [None, *tabs(page)]:
        if name:
            open_tab(page, name)
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), name


def test_the_keyboard_is_enough(page, server):
    visit(page, server.url + "/hunting")
    slider = page.get_by_role("slider", name="Breeding females hunted")
    for _press in range(40):
        page.keyboard.press("Tab")
        if slider.evaluate("(slider) => slider === document.activeElement"):
            break
    page.keyboard.press("ArrowRight")
    settle(page)
    expect(page.locator("#verdict")).to_contain_text("7.8%")
    expect(slider).to_have_attribute("aria-valuetext", "7.8 % a year")
    page.focus("#tab-ratio")
    page.keyboard.press("ArrowRight")
    expect(page.locator("#sheet-enough")).to_be_visible()
