"""No edit of a slider or a field is lost, whatever the line."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import control, settle, type_value, visit
from tests.browser.editing import CALLBACKS, Line, values


def box(page, path):
    return control(page, path).locator(".inputs [type=text], :scope > [type=text]")


def test_a_slow_reload_keeps_an_edit_that_reaches_the_address_meanwhile(page, server):
    """The old page lives on until the new one comes, which is by the address that was reloaded."""
    visit(page, server.url + "/hunting?effort=0.12")
    tools = page.context.new_cdp_session(page)
    tools.send("Network.enable")
    line = {"offline": False, "downloadThroughput": -1, "uploadThroughput": -1}
    tools.send("Network.emulateNetworkConditions", line | {"latency": 900})
    with page.expect_navigation(wait_until="commit"), page.expect_event("load"):
        page.evaluate("location.reload(), refugia.screen.change({effort: 0.05})")
    tools.send("Network.emulateNetworkConditions", line | {"latency": 0})
    settle(page)
    assert values(page) == {"effort": 0.05}


def test_a_reload_keeps_a_slider_just_released_and_whatever_is_half_typed(fresh_page, server):
    page = fresh_page(alone=True)
    page.clock.install()
    visit(page, server.url + "/hunting?delay=3&effort=0.12")
    control(page, "delay").locator(".range-toggle").click()
    control(page, "delay").locator(".pair input").first.fill("4")
    page.clock.pause_at(page.evaluate("Date.now()") / 1000 + 5)  # The address now stays behind.
    control(page, "effort").locator("[type=range]").fill("0.05")
    box(page, "population").fill("Cay geckos")
    page.reload()
    page.clock.resume()
    settle(page)
    assert values(page) == {"delay": 3, "effort": 0.05, "population": "Cay geckos"}
    expect(page.locator("[data-path=delay] .pair input").first).to_have_value("4")


def test_back_and_forward_keep_what_was_just_typed(page, server):
    visit(page, server.url + "/habitat")
    page.click("nav >> text=Hunting")
    settle(page)
    box(page, "effort").fill("12")
    for step in (page.go_back, page.go_forward):
        step()
        settle(page)
    assert values(page)["effort"] == 0.12


def test_a_refused_value_takes_no_good_one_with_it(go_to):
    page = go_to("/hunting?delay=3")
    line = Line(page)
    for path, text in (("years", "70"), ("population", "Geckos"), ("effort", "150")):
        box(page, path).fill(text)
        page.keyboard.press("Enter")
    box(page, "years").fill("80")
    page.keyboard.press("Enter")
    line.mend()
    assert values(page) == {"delay": 3, "years": 80, "population": "Geckos"}
    expect(box(page, "effort")).to_have_value("150")
    expect(control(page, "effort").locator(".refusal")).to_be_visible()
    box(page, "effort").press("Escape")
    expect(page.locator(".refusal")).to_have_count(0)


def test_a_range_neither_undoes_its_value_nor_loses_what_is_being_typed(go_to):
    page = go_to("/hunting?delay=3")
    control(page, "delay").locator(".range-toggle").click()
    line, ends = Line(page), control(page, "delay").locator(".pair input")
    box(page, "delay").fill("5")
    ends.first.fill("4")
    ends.last.fill("6")
    ends.last.press("Enter")
    ends.last.fill("7")
    line.mend()
    expect(ends.last).to_have_value("7")
    ends.last.press("Enter")
    settle(page)
    assert (values(page)["delay"], values(page)["ranges"]) == (5, [["delay", 4, 7]])


def test_an_edit_that_met_a_busy_server_can_be_sent_again(go_to):
    busy = {"multi": True, "response": {"reply": {"data": {"error": "Busy.", "passing": True}}}}
    page = go_to("/hunting?delay=3")
    page.route(CALLBACKS, lambda route: route.fulfill(json=busy), times=1)
    control(page, "effort").locator("[type=range]").fill("0.05")
    settle(page)
    type_value(page, "years", "80")
    page.click(".notice >> text=Try again")
    settle(page)
    assert values(page) == {"delay": 3, "years": 80, "effort": 0.05}


@pytest.mark.parametrize(
    ("query", "effort"),
    [('edits={"effort":0.12}', 0.12), ('pending=[7,{"table":{"rows":3}},null]', None)],
)
def test_a_link_with_unanswered_edits_opens(page, server, query, effort):
    visit(page, f"{server.url}/hunting?delay=3&{query}")
    assert (values(page)["delay"], values(page).get("effort")) == (3, effort)


def test_a_key_press_on_a_slider_is_one_request_and_brings_the_words(page, server):
    visit(page, server.url + "/hunting?delay=3&effort=0.12")
    before, asked = page.inner_text("#verdict"), []
    page.on("request", lambda each: each.method == "POST" and asked.append(each))
    control(page, "effort").locator("[type=range]").press("PageUp")
    settle(page)
    assert len(asked) == 1
    assert page.inner_text("#verdict") != before
