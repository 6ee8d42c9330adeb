"""No edit is lost, whatever the line. Answers are held back and let go, not waited for."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import control, settle, type_value, until, visit, wait_until

CALLBACKS = "**/_dash-update-component*"
COUNTS = "/counts?tab=data&counts=[[2001,100],[2002,90],[2003,80],[2004,70]]"
MATRIX = "/matrix?tab=data&matrix=[[0,1,2],[0.3,0,0],[0,0.4,0.8]]"


class Line:
    """Holds every request until it is let through."""

    def __init__(self, page):
        self._page, self._held = page, []
        page.route(CALLBACKS, lambda route: self._held.append(route))

    def let_one_through(self):
        wait_until(lambda: self._page.wait_for_timeout(10) or self._held)
        self._held.pop(0).continue_()
        self._page.wait_for_timeout(150)

    def mend(self):
        self._page.unroute(CALLBACKS)
        settle(self._page)


def grid(page):
    return page.locator(".grid").last


def cell(page, row, column):
    return grid(page).locator(f'[row-index="{row}"] [col-id="{column}"]')


def open_table(page, url):
    visit(page, url)
    grid(page).scroll_into_view_if_needed()
    expect(cell(page, 0, 0)).to_be_visible()
    settle(page)


def type_cell(page, row, column, text, end="Enter"):
    cell(page, row, column).dblclick()
    cell(page, row, column).locator("input").fill(text)
    if end:
        page.keyboard.press(end)


def box(page, path):
    return control(page, path).locator(".inputs [type=text], :scope > [type=text]")


def values(page):
    return page.evaluate("refugia.screen.state.values")


def test_cells_and_new_rows_typed_between_late_answers_all_count(page, server):
    open_table(page, server.url + COUNTS)
    line = Line(page)
    for row in range(4):
        type_cell(page, row, 1, str(11 + row))
        line.let_one_through()
    for row, year in ((4, "1999"), (5, "2010")):
        type_cell(page, row, 0, year)
        type_cell(page, row, 1, "7")
    line.mend()
    typed = [[1999, 7], [2001, 11], [2002, 12], [2003, 13], [2004, 14], [2010, 7]]
    assert sorted(values(page)["counts"]) == typed


def test_a_cell_typed_in_an_outdated_table_does_not_undo_a_slider(page, server):
    open_table(page, server.url + MATRIX)
    line = Line(page)
    page.locator("#main-controls [type=range]").first.press("End")
    type_cell(page, 0, 4, "5")
    line.mend()
    matrix = values(page)["matrix"]
    assert matrix[0][2] == 5
    assert matrix[1:] != [[0.3, 0, 0], [0, 0.4, 0.8]]


def test_good_cells_outlast_a_bad_one_a_slider_a_button_and_a_reload(page, server):
    open_table(page, server.url + MATRIX)
    type_cell(page, 0, 3, "lots")
    type_cell(page, 0, 4, "5")
    page.locator("#main-controls [type=range]").first.press("End")
    settle(page)
    page.click("[data-panel=editor] button >> text=Transpose")
    settle(page)
    page.reload()
    expect(page.locator("[data-panel=editor] .outcome.error")).to_contain_text("lots")
    grid(page).scroll_into_view_if_needed()
    expect(cell(page, 0, 4)).to_have_text("5")
    type_cell(page, 0, 3, "3")
    settle(page)
    assert values(page)["matrix"][0] == [0, 3, 5]
    assert "pending" not in page.evaluate("refugia.navigation.link()")


def test_an_unfinished_row_outlasts_another_page_until_it_is_discarded(page, server):
    open_table(page, server.url + COUNTS)
    type_cell(page, 4, 0, "2005")
    for title in ("Habitat", "Counts"):
        page.click(f"nav >> text={title}")
        settle(page)
    page.click("#tab-data")
    grid(page).scroll_into_view_if_needed()
    expect(cell(page, 4, 0)).to_have_text("2005")
    page.click("[data-panel=counts] .outcome button")
    expect(cell(page, 4, 0)).to_have_text("")


@pytest.mark.parametrize("end", ["Enter", None])
def test_a_reload_keeps_the_cell_just_typed(page, server, end):
    open_table(page, server.url + COUNTS)
    line = Line(page)
    type_cell(page, 1, 1, "55", end)
    page.reload()
    line.mend()
    assert values(page)["counts"][1] == [2002, 55]


def test_enter_moves_down_the_table_as_in_a_spreadsheet(page, server):
    open_table(page, server.url + COUNTS)
    cell(page, 0, 1).click()
    for row, text in enumerate(["7", "8", "9"]):
        expect(cell(page, row, 1)).to_be_focused()
        page.keyboard.type(text)
        expect(cell(page, row, 1).locator("input")).to_have_value(text)
        page.keyboard.press("Enter")
    settle(page)
    assert values(page)["counts"] == [[2001, 7], [2002, 8], [2003, 9], [2004, 70]]


def test_enter_after_tab_returns_to_the_start_of_the_next_row(page, server):
    open_table(page, server.url + COUNTS)
    cell(page, 4, 0).click()
    for year, count in (("2005", "60"), ("2006", "50")):
        for text, key in ((year, "Tab"), (count, "Enter")):
            page.keyboard.type(text)
            page.keyboard.press(key)
    expect(cell(page, 6, 0)).to_be_focused()
    settle(page)
    assert values(page)["counts"][4:] == [[2005, 60], [2006, 50]]


def test_a_quick_typist_on_a_slow_laptop_loses_no_key(page, server):
    open_table(page, server.url + COUNTS)
    rows = [[year, 2100 - year] for year in range(2005, 2017)]
    page.context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": 3})
    cell(page, 4, 0).click()
    for number in (number for row in rows for number in row):
        page.keyboard.type(str(number))
        page.keyboard.press("Tab")
    expect(cell(page, 4 + len(rows), 0).locator("input")).to_be_focused()
    settle(page)
    assert values(page)["counts"][4:] == rows


def test_a_table_is_emptied_and_that_is_undone(page, server):
    open_table(page, server.url + COUNTS)
    before = values(page)
    page.click("[data-panel=counts] [data-command=emptyTable]")
    settle(page)
    assert values(page) == {}
    expect(cell(page, 0, 0)).to_have_text("")
    page.click(".notice >> text=Undo")
    until(page, "() => refugia.screen.state.values.counts")
    assert values(page) == before


PASTED = "year,count\n2010,50\n2011,40\n2012,45"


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
    visit(page, server.url + COUNTS)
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
    visit(page, server.url + COUNTS)
    paste(page, PASTED)
    line = Line(page)
    page.click("[data-panel=counts] [data-command=paste]")
    page.click("nav >> text=Hybridization")
    line.let_one_through()
    line.mend()
    page.go_back()
    until(page, "() => refugia.screen.state.values.counts?.length === 3")


def test_a_table_on_its_way_travels_along_and_the_work_that_it_replaces_is_restored(page, server):
    visit(page, server.url + "/hunting?delay=3")
    page.click("nav >> text=Counts")
    settle(page)
    page.click("#tab-data")
    paste(page, PASTED)
    line = Line(page)
    page.click("[data-panel=counts] [data-command=paste]")
    with page.expect_request(lambda asked: "counts-travel" in (asked.post_data or "")) as travel:
        page.click("[data-command=travel][data-to=hunting]")
        line.mend()
    assert travel.value.post_data_json["state"][0]["value"]["values"]["counts"][0] == [2010, 50]
    expect(page.locator("#notice-carried")).to_contain_text("replaces what you had set")
    settle(page)
    page.click("#notice-carried >> text=Undo")
    expect(page).to_have_url(server.url + "/hunting?delay=3")


def test_an_upload_too_large_to_outlast_a_reload_is_asked_for_again(page, server):
    visit(page, server.url + COUNTS)
    before = values(page)
    page.route(CALLBACKS, lambda _route: None, times=1)
    file = {"name": "a.csv", "mimeType": "text/csv", "buffer": PASTED.encode() + b"\n" * 4_500_000}
    page.set_input_files("[data-panel=counts] input[type=file]", file)
    until(page, "() => document.body.classList.contains('errand-busy')")
    page.reload()
    expect(page.locator("[data-panel=counts] .outcome")).to_contain_text("send it again")
    assert values(page) == before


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


def test_a_refused_value_takes_no_good_one_with_it(page, server):
    visit(page, server.url + "/hunting?delay=3")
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


def test_a_range_neither_undoes_its_value_nor_loses_what_is_being_typed(page, server):
    visit(page, server.url + "/hunting?delay=3")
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


def test_an_edit_that_met_a_busy_server_can_be_sent_again(page, server):
    busy = {"multi": True, "response": {"reply": {"data": {"error": "Busy.", "passing": True}}}}
    visit(page, server.url + "/hunting?delay=3")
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


@pytest.mark.parametrize("part", ["dash_ag_grid.v", "async-community"])
def test_a_failed_download_of_the_grid_is_said_and_tried_again(fresh_page, server, part):
    page, pattern = fresh_page(offline_allowed=True), f"**/dash_ag_grid/{part}*"
    page.route(pattern, lambda route: route.abort())
    page.goto(server.url + COUNTS)
    expect(page.locator("[data-panel=counts] [role=alert]")).to_be_attached()
    page.unroute(pattern)
    page.locator("[data-panel=counts]").scroll_into_view_if_needed()
    expect(cell(page, 0, 1)).to_have_text("100")
    type_cell(page, 0, 1, "5")
    until(page, "() => refugia.screen.state.values.counts[0][1] === 5")
    expect(page.locator("[data-panel=counts] [role=alert]")).to_have_count(0)


def test_a_key_press_on_a_slider_is_one_request_and_brings_the_words(page, server):
    visit(page, server.url + "/hunting?delay=3&effort=0.12")
    before, asked = page.inner_text("#verdict"), []
    page.on("request", lambda each: each.method == "POST" and asked.append(each))
    control(page, "effort").locator("[type=range]").press("PageUp")
    settle(page)
    assert len(asked) == 1
    assert page.inner_text("#verdict") != before
