from playwright.sync_api import expect

from tests.browser.driving import control, settle, type_value, visit


def fill_pair(field, pair, first, second):
    boxes = field.locator(".pair").nth(pair).locator("input")
    boxes.first.fill(first)
    boxes.last.fill(second)
    boxes.last.press("Enter")
    settle(field.page)


def test_a_range_is_given_follows_its_slider_and_is_removed(go_to):
    page = go_to("/matrix?years=30")
    expect(page.locator(".assumed")).to_contain_text("taken as exact")
    survival = control(page, "adult_survival")
    survival.locator(".range-toggle").click()

    fill_pair(survival, 0, "99", "90")
    expect(survival.locator(".refusal")).to_contain_text("upside down")
    fill_pair(survival, 0, "90", "99")
    expect(page.locator("#key-figures")).to_contain_text("could be")

    fill_pair(survival, 1, "17", "20")
    expect(survival.locator(".range-toggle")).to_have_text("68.6 – 94.4")
    survival.locator(".range-toggle").click()
    type_value(page, "adult_survival", "50")
    expect(survival.locator(".range-toggle")).to_have_text("26.5 – 73.5")
    for typed in ("100", "0", "85"):
        type_value(page, "adult_survival", typed)
    expect(survival.locator(".range-toggle")).to_have_text("68.6 – 94.4")
    type_value(page, "adult_survival", "31 of 34")
    expect(survival.locator(".range-toggle")).to_have_text("80.7 – 96.7")

    page.wait_for_timeout(400)
    visit(page, page.url)
    survival.locator(".range-toggle.set").click()
    page.click("text=Remove the range")
    expect(page.locator(".assumed")).to_contain_text("taken as exact")
