"""The switch between a page's views, and the turtle beach's menu of species."""

from playwright.sync_api import expect

from tests.browser.driving import control, settle, type_value, visit


def test_the_switch_opens_a_view_with_its_ranges_and_returns_to_the_work_left_there(page, server):
    visit(page, server.url + "/tsd")
    page.click(".views a:has-text('Sea turtle')")
    expect(page.locator("h1")).to_contain_text("How many sons")
    expect(page.locator("#verdict")).to_contain_text("could be")
    expect(page.locator("#preset")).to_have_value("0")

    species = control(page, "curve").locator("select")
    species.select_option("hawksbill")
    page.wait_for_url("**29.48**")
    page.click("summary:has-text('Curve of sex')")
    type_value(page, "transitional_range", "2")
    expect(species).to_have_value("local")

    page.click(".views a:has-text('nests only')")
    expect(page.locator("h1")).to_contain_text("nest sites")
    settle(page)
    page.click(".views a:has-text('Sea turtle')")
    expect(species).to_have_value("local")
