import pytest
from playwright.sync_api import expect

from tests.browser.driving import PHONE, control, open_tab, settle, type_value, visit
from tests.browser.test_meeting import keep

PROJECTOR = {"width": 1920, "height": 1080}


def test_slides_start_at_the_first_and_keep_their_comparison_and_tab(fresh_page, server):
    page = fresh_page(viewport=PROJECTOR)
    visit(page, server.url + "/hunting?effort=0.12")
    keep(page, "Nothing")
    page.keyboard.press("Escape")
    type_value(page, "effort", "3")
    open_tab(page, "enough")
    keep(page, "Patrols")
    expect(page.locator("#kept-list [data-id]")).to_have_count(2)
    page.check("#kept-list [name=compare] >> nth=0")
    page.click("#kept-list [aria-label='Move up'] >> nth=1")
    expect(page.locator("#kept-list [name=name]").first).to_have_value("Patrols")
    page.keyboard.press("Escape")
    type_value(page, "effort", "5")

    page.click("[data-command=present]")
    for key, name, compared in (
        (None, "Patrols", 1),
        ("Right", "Nothing", 0),
        ("Left", "Patrols", 1),
    ):
        if key:
            page.keyboard.press(f"Arrow{key}")
        expect(page.locator("#slide-name")).to_have_text(name)
        expect(page.locator("#main-chart .legend li", has_text="Nothing")).to_have_count(compared)
    expect(page.locator("#main-chart .legend")).to_contain_text("Patrols")
    expect(page.locator("#tab-enough")).to_have_attribute("aria-selected", "true")
    expect(page.locator("#key-figures")).to_be_in_viewport()
    for caveat in (".assumed", "#main-chart .chart-summary"):
        size = page.locator(caveat).evaluate(
            "(text) => parseFloat(getComputedStyle(text).fontSize)"
        )
        assert size >= 20

    page.keyboard.press("Escape")
    expect(control(page, "effort").locator("[type=text]")).to_have_value("5")


@pytest.mark.parametrize("route", ["/hunting", "/risk"])
def test_on_a_phone_the_verdict_stays_in_view_at_the_sliders(fresh_page, server, route):
    page = fresh_page(viewport=PHONE)
    visit(page, server.url + route)
    slider = page.locator("#main-controls [type=range]").last
    slider.evaluate("(input) => input.scrollIntoView({ block: 'center' })")
    settle(page)
    verdict = page.locator("#verdict").bounding_box()
    assert verdict["y"] == pytest.approx(0, abs=1)
    assert verdict["height"] < slider.bounding_box()["y"]
