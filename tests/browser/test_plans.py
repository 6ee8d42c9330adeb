from playwright.sync_api import expect

from tests.browser.driving import control, open_tab, settle, type_value, visit


def test_a_budget_names_a_plan_and_any_plan_can_be_tried(go_to):
    page = go_to("/risk")
    open_tab(page, "plan")
    type_value(page, "budget", "0")
    expect(page.locator("#verdict")).to_contain_text("over budget: 0 buys nothing")

    menu = control(page, "set_aside").locator("select")
    menu.select_option(label="Less hunting")
    settle(page)
    expect(page.locator(".assumed")).to_contain_text("Left out of the plan shown: “Halting")
    page.wait_for_timeout(400)
    visit(page, page.url)
    open_tab(page, "plan")
    expect(menu.locator("option:checked")).to_have_text("Less hunting")

    dearest = page.locator("#sheet-plan .scatterlayer .trace").nth(2).locator(".point").last
    dearest.scroll_into_view_if_needed()
    dearest.hover(force=True)
    dearest.click(force=True)
    settle(page)
    expect(menu).to_have_value("none")

    page.click("text=Remove the budget")
    expect(page.locator("#sheet-plan")).to_contain_text("With no budget set")
