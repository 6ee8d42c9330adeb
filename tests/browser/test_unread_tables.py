"""Pasted text and uploads that the server has not read yet outlast leaving their page."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import settle, until, visit
from tests.browser.editing import CALLBACKS, COUNTS, Line, values

PASTED = "year,count\n2010,50\n2011,40\n2012,45"
BLANK = "/counts?model=counts&tab=data"


def paste(page, text):
    page.click("[data-panel=counts] [data-command=showPaste]")
    page.fill("[data-panel=counts] .paste textarea", text)


def test_text_in_the_paste_box_and_in_dialogs_outlasts_a_reload(page, server):
    visit(page, server.url + COUNTS)
    paste(page, PASTED)
    fields = {"showKept": "#keep-form [name=note]", "showBrief": "#brief-form [name=paragraph]"}

    def open_dialog(command):
        page.locator(f"[data-command={command}]").first.dispatch_event("click")

    for command, field in fields.items():
        open_dialog(command)
        page.fill(field, f"For {command}")
        page.keyboard.press("Escape")
    page.reload()
    settle(page)
    expect(page.locator("[data-panel=counts] .paste textarea:visible")).to_have_value(PASTED)
    for command, field in fields.items():
        open_dialog(command)
        expect(page.locator(field)).to_have_value(f"For {command}")
        page.keyboard.press("Escape")


@pytest.mark.parametrize("leaving", ["reload", "menu"])
def test_a_table_that_was_on_its_way_is_sent_again(page, server, leaving):
    visit(page, server.url + BLANK)
    paste(page, PASTED)
    page.route(CALLBACKS, lambda _route: None, times=1)
    with page.expect_request(lambda asked: "counts-read" in (asked.post_data or "")):
        page.click("[data-panel=counts] [data-command=paste]")
    if leaving == "reload":
        page.reload()
    else:
        for title in ("Habitat", "Counts"):
            page.click(f"nav >> text={title}")
            settle(page)
        page.click("#tab-data")
    until(page, "() => window.refugia?.screen?.state.values.counts?.length === 3")
    assert values(page)["counts"] == [[2010, 50], [2011, 40], [2012, 45]]
    expect(page.locator("[data-panel=counts] .paste")).to_be_hidden()


def test_a_table_that_is_read_while_its_page_is_left_is_there_after_back(page, server):
    visit(page, server.url + BLANK)
    paste(page, PASTED)
    line = Line(page)
    page.click("[data-panel=counts] [data-command=paste]")
    page.click("nav >> text=Hybridization")
    line.let_one_through()
    line.mend()
    page.go_back()
    until(page, "() => refugia.screen.state.values.counts?.length === 3")


def test_a_table_on_its_way_travels_along_and_leaves_the_examples_work(page, server):
    visit(page, server.url + "/hunting?delay=3")
    page.click("nav >> text=Counts")
    settle(page)
    page.click("#tab-data")
    paste(page, PASTED)
    line = Line(page)
    page.click("[data-panel=counts] [data-command=paste]")
    line.wait_for_one()
    page.click("[data-command=travel][data-to=matrix]")
    line.mend()
    page.wait_for_url("**/matrix?*")
    settle(page)
    assert values(page)["counts"][0] == [2010, 50]
    page.click("#population-name")
    page.select_option("#sheet-switch", "")
    page.click("[data-command=closeSheet]")
    expect(page.locator("#main-chart")).to_contain_text("iguana")
    page.click("nav >> text=Hunting")
    expect(page).to_have_url(server.url + "/hunting?delay=3")


def test_an_upload_too_large_to_outlast_a_reload_is_asked_for_again(page, server, tmp_path):
    visit(page, server.url + COUNTS)
    before = values(page)
    page.route(CALLBACKS, lambda _route: None, times=1)
    (file := tmp_path / "a.csv").write_text(PASTED + "\n" * 4_500_000)
    page.set_input_files("[data-panel=counts] input[type=file]", file)
    until(page, "() => document.body.classList.contains('errand-busy')")
    page.reload()
    expect(page.locator("[data-panel=counts] .outcome")).to_contain_text("send it again")
    assert values(page) == before
