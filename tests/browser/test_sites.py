"""A reintroduction, from pasted tables to the number of founders."""

from playwright.sync_api import expect

from tests.browser.driving import open_tab, settle, type_value, visit
from tests.browser.editing import values


def paste(page, panel, text):
    within = page.locator(f"[data-panel={panel}]")
    within.get_by_role("button", name="Paste a table").click()
    within.locator("textarea").fill(text)
    within.get_by_role("button", name="Read the pasted table").click()
    settle(page)


def test_a_reintroduction_is_planned_and_its_advice_taken(page, server):
    visit(page, server.url + "/sites?runs=200&years=20&variation=0.1")
    page.click("summary:has-text('Your species')")
    type_value(page, "life_history.young_per_female", "2.4")
    paste(page, "sites", "Site\tFemales\tMales\tRoom\nIsland\t0\t0\t60")
    paste(page, "moves", "From\tTo\tFemales\tMales\noutside\tIsland\t2\t2")
    expect(page.locator("#verdict")).to_contain_text("is missed")
    expect(page.locator("#verdict")).to_contain_text("would be enough")
    page.evaluate("scrollTo(0, 0)")
    expect(page.locator("[data-panel=diagram]")).to_contain_text("Island")
    expect(page.locator("[data-panel=diversity] .main-svg").first).to_be_in_viewport(ratio=1)
    open_tab(page, "helps")
    page.click("text=Try it for the goal")
    expect(page.locator("#verdict")).to_contain_text("met")
    assert values(page)["moves"][0]["females"] > 2
