"""From loggers' files to a verdict on the beach."""

import re

from playwright.sync_api import expect

from tests.browser.driving import open_tab, settle, visit
from tests.browser.test_own_data import cell, edit, upload
from tests.model.readers.logger_files import carried, hobo, ibutton, ramp


def test_two_loggers_change_the_verdict_and_can_be_trimmed(go_to):
    page = go_to("/tsd?model=beach")
    before = page.inner_text("#verdict")
    files = {"north.csv": hobo(carried(ramp(28))), "south.csv": ibutton(ramp(29))}
    page.set_input_files(
        "[data-panel=loggers] [type=file]",
        [{"name": name, "mimeType": "text/csv", "buffer": data} for name, data in files.items()],
    )
    expect(page.locator("#verdict")).not_to_have_text(before, use_inner_text=True)
    # The pooled loggerhead's curve gives 82% sons at 28 °C, and 52% at 29 °C.
    expect(page.locator("#verdict")).to_contain_text("67%")
    open_tab(page, "data")
    page.locator("[data-panel=loggers]").scroll_into_view_if_needed()
    page.get_by_role("button", name="Trim the suspect ends").click()
    expect(cell(page, "loggers", 0, 1)).to_have_text("3")
    edit(page, "loggers", 1, 2, "13")
    expect(cell(page, "loggers", 1, 5)).to_have_text("28.64")
    page.locator("[data-panel=traces]").scroll_into_view_if_needed()
    expect(page.locator("[data-panel=traces] .main-svg").first).to_be_visible()

    settle(page)
    trimmed = page.inner_text("#verdict")
    expect(page).to_have_url(re.compile(r"28\.6[34]"))
    assert "traces" not in page.url
    page.reload()
    settle(page)
    assert len(page.evaluate("refugia.screen.state.values.traces")) == 2
    go_to("/tsd?" + page.url.partition("?")[2])
    assert page.inner_text("#verdict") == trimmed
    page.locator("[data-panel=loggers]").scroll_into_view_if_needed()
    expect(page.locator("[data-panel=loggers]")).to_contain_text("upload the files again")


def test_another_page_hands_a_logger_to_the_beach(page, server):
    visit(page, server.url + "/tsd")
    page.click(".masthead a[href$='/matrix']")
    settle(page)
    open_tab(page, "data")
    upload(page, hobo(ramp(29)))
    page.get_by_role("button", name="Use it in").click()
    expect(page.locator("#verdict")).to_contain_text("52%")
    assert "model=beach" in page.url
