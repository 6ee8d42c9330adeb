"""From the home page to a cull, and to an action in one's own units."""

from playwright.sync_api import expect

from tests.browser.driving import open_tab, settle, type_value, visit
from tests.browser.editing import values


def describe(page, server, question, number):
    visit(page, server.url)
    page.click(f"text={question}")
    expect(page.locator("#verdict")).to_contain_text("There is no answer yet")
    settle(page)
    type_value(page, "initial_adults", number)
    page.click("summary:has-text('More on your species')")
    type_value(page, "life_history.adult_survival", "90")


def test_a_cull_is_answered_in_animals_a_year(page, server):
    describe(page, server, "How many must be culled?", "800")
    type_value(page, "goal_number", "300")
    expect(page.locator("#verdict")).to_contain_text("misses the goal of 300 in 10 years: it takes")
    type_value(page, "removals", "400")
    expect(page.locator("#verdict")).to_contain_text("must be removed to hold them there")


def test_an_action_is_typed_in_her_own_units(page, server):
    describe(page, server, "Will they reach our target?", "40")
    open_tab(page, "own-actions")
    row = page.locator("[data-panel=own-actions] [row-index='0']")
    row.locator("[col-id='1']").dblclick()
    if not page.locator(".ag-select-list").count():
        page.click(".ag-picker-field-wrapper")
    page.click(".ag-select-list >> text=Nest or egg success")
    for column, text in ((0, "Cages"), (2, "25"), (3, "60")):
        row.locator(f"[col-id='{column}']").dblclick()
        page.keyboard.type(text)
        page.keyboard.press("Enter")
    expect(page.locator("[data-panel=own-actions]")).to_contain_text("from 25% to 60%, for 100%")
    (cages,) = values(page)["actions"]
    assert (cages["name"], cages["before"], cages["after"]) == ("Cages", 0.25, 0.6)
