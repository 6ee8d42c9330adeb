import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.driving import LAPTOP, PHONE, ROUTES, open_tab, settle, tabs, visit


def grave_findings(page):
    found = Axe().run(page).response["violations"]
    return [
        (v["id"], v["nodes"][0]["html"][:200])
        for v in found
        if v["impact"] in ("serious", "critical")
    ]


@pytest.mark.parametrize("route", ["/", *ROUTES])
def test_every_tab_draws_and_axe_finds_nothing_grave(page, server, route):
    visit(page, server.url + route)
    page.evaluate(
        "() => document.querySelectorAll('details.group').forEach((group) => (group.open = true))"
    )
    assert grave_findings(page) == []
    for name in tabs(page):
        open_tab(page, name)
        # The tab that restarts the habitat's forecast has only words and controls.
        drawn = ".body p" if name == "today" else ":is(.main-svg, .ag-cell, mjx-container, table)"
        expect(page.locator(f"#sheet-{name} {drawn}").first).to_be_visible()
        assert grave_findings(page) == [], name
    assert page.locator("mjx-merror, [data-mjx-error]").count() == 0


def test_axe_finds_nothing_grave_in_the_dialog_or_a_presentation(page, server):
    visit(page, server.url + "/risk")
    page.click("[data-command=showKept]")
    page.click("#keep-form button")
    expect(page.locator("#kept-list [data-id]")).to_have_count(1)
    assert grave_findings(page) == []
    visit(page, server.url + "/risk?present=1")
    assert grave_findings(page) == []


@pytest.mark.parametrize("route", ["/", *ROUTES])
def test_nothing_scrolls_sideways_on_a_phone_in_spanish(fresh_page, server, route):
    page = fresh_page(viewport=PHONE, locale="es-HN")
    visit(page, server.url + route)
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


@pytest.mark.parametrize("route", ROUTES)
def test_the_whole_main_chart_fills_its_room_on_a_laptops_first_screen(page, server, route):
    visit(page, server.url + route)
    room = page.locator("#main-chart .plot").bounding_box()
    assert page.locator("#main-chart .main-svg").first.bounding_box() == pytest.approx(room, abs=2)
    assert room["y"] + room["height"] <= LAPTOP["height"]


@pytest.mark.parametrize("route", ROUTES)
def test_a_phones_first_screen_has_the_headline_and_the_top_of_the_chart(fresh_page, server, route):
    page = fresh_page(viewport=PHONE, locale="es-HN")  # Spanish runs the longer.
    visit(page, server.url + route)
    expect(page.locator("#verdict .headline")).to_be_in_viewport(ratio=1)
    room = page.locator("#main-chart .plot").bounding_box()
    assert room["y"] + 0.4 * room["height"] <= PHONE["height"]
