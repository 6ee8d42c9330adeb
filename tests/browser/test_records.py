"""From a file of sightings to a brief on extinction risk."""

from playwright.sync_api import expect

from pages.records.examples import simulated
from tests.browser.driving import settle, type_value, visit
from tests.browser.test_the_case import download_the_brief


def sightings():
    animals = (own for own, count in simulated([0.8] * 6, 0.6, 60) for _ in range(count))
    seen = ((i, t) for i, own in enumerate(animals) for t, digit in enumerate(own) if digit == "1")
    return "\n".join(["Ring,Date", *(f"R{i},{2018 + t}-05-{1 + i % 28:02}" for i, t in seen)])


def test_from_sightings_to_a_brief_on_extinction_risk(page, server, tmp_path):
    visit(page, server.url + "/records")
    file = {"name": "rings.csv", "mimeType": "text/csv", "buffer": sightings().encode()}
    page.set_input_files("[data-panel=records] [type=file]", file)
    expect(page.locator("[data-panel=records]")).to_contain_text("Marked animals read: 360")
    page.get_by_role("button", name="Use this survival").click()
    expect(page.locator("#verdict")).to_contain_text("now your population's survival")
    page.click(".masthead >> text=Extinction risk")
    page.wait_for_url("**/risk?*")
    settle(page)
    type_value(page, "initial_adults", "300")
    page.click("summary:has-text('More on your species')")
    expect(page.locator(".sidebar")).to_contain_text("Adult survival (apparent)")
    expect(page.locator("#verdict")).to_contain_text("risk")
    page.goto(download_the_brief(page, tmp_path / "brief.html"))
    expect(page.locator("main")).to_contain_text("apparent, from 360 marked animals")
