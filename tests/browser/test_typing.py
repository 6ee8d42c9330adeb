"""No cell typed in a table is lost, whatever the line or the typist's speed."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import settle, until, visit
from tests.browser.editing import COUNTS, Line, values

MATRIX = "/matrix?tab=data&matrix=[[0,1,2],[0.3,0,0],[0,0.4,0.8]]"


def grid(page):
    return page.locator(".grid").last


def cell(page, row, column):
    return grid(page).locator(f'[row-index="{row}"] [col-id="{column}"]')


def with_its_table(page):
    grid(page).scroll_into_view_if_needed()
    expect(cell(page, 0, 0)).to_be_visible()
    settle(page)
    return page


def type_cell(page, row, column, text, end="Enter"):
    cell(page, row, column).dblclick()
    cell(page, row, column).locator("input").fill(text)
    if end:
        page.keyboard.press(end)


def test_cells_and_new_rows_typed_between_late_answers_all_count(go_to):
    page = with_its_table(go_to(COUNTS))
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


def test_a_cell_typed_in_an_outdated_table_does_not_undo_a_slider(go_to):
    page = with_its_table(go_to(MATRIX))
    line = Line(page)
    page.locator("#main-controls [type=range]").first.press("End")
    type_cell(page, 0, 4, "5")
    line.mend()
    matrix = values(page)["matrix"]
    assert matrix[0][2] == 5
    assert matrix[1:] != [[0.3, 0, 0], [0, 0.4, 0.8]]


def test_good_cells_outlast_a_bad_one_a_slider_a_button_and_a_reload(page, server):
    visit(page, server.url + MATRIX)
    with_its_table(page)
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
    visit(page, server.url + COUNTS)
    with_its_table(page)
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
    visit(page, server.url + COUNTS)
    with_its_table(page)
    line = Line(page)
    type_cell(page, 1, 1, "55", end)
    page.reload()
    line.mend()
    assert values(page)["counts"][1] == [2002, 55]


def test_enter_moves_down_the_table_as_in_a_spreadsheet(go_to):
    page = with_its_table(go_to(COUNTS))
    cell(page, 0, 1).click()
    for row, text in enumerate(["7", "8", "9"]):
        expect(cell(page, row, 1)).to_be_focused()
        page.keyboard.type(text)
        expect(cell(page, row, 1).locator("input")).to_have_value(text)
        page.keyboard.press("Enter")
    settle(page)
    assert values(page)["counts"] == [[2001, 7], [2002, 8], [2003, 9], [2004, 70]]


def test_enter_after_tab_returns_to_the_start_of_the_next_row(go_to):
    page = with_its_table(go_to(COUNTS))
    cell(page, 4, 0).click()
    for year, count in (("2005", "60"), ("2006", "50")):
        for text, key in ((year, "Tab"), (count, "Enter")):
            page.keyboard.type(text)
            page.keyboard.press(key)
    expect(cell(page, 6, 0)).to_be_focused()
    settle(page)
    assert values(page)["counts"][4:] == [[2005, 60], [2006, 50]]


def test_a_quick_typist_on_a_slow_laptop_loses_no_key(page, server):
    visit(page, server.url + COUNTS)
    with_its_table(page)
    rows = [[year, 2100 - year] for year in range(2005, 2017)]
    page.context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": 3})
    cell(page, 4, 0).click()
    for number in (number for row in rows for number in row):
        page.keyboard.type(str(number))
        page.keyboard.press("Tab")
    # Row by row, since this is a test of lost keys and not of how soon the page catches up.
    for place, (_year, count) in list(enumerate(rows, 4))[4:]:
        expect(cell(page, place, 1)).to_have_text(str(count))
    expect(cell(page, 4 + len(rows), 0).locator("input")).to_be_focused()
    settle(page)
    assert values(page)["counts"][4:] == rows


def test_a_table_is_emptied_and_that_is_undone(go_to):
    page = with_its_table(go_to(COUNTS))
    before = values(page)
    page.click("[data-panel=counts] [data-command=emptyTable]")
    settle(page)
    assert values(page) == {}
    expect(cell(page, 0, 0)).to_have_text("")
    page.click(".notice >> text=Undo")
    until(page, "() => refugia.screen.state.values.counts")
    assert values(page) == before


@pytest.mark.parametrize("part", ["dash_ag_grid.v", "async-community"])
def test_a_failed_download_of_the_grid_is_said_and_tried_again(fresh_page, server, part):
    page, pattern = fresh_page(offline_allowed=True), f"**/dash_ag_grid/{part}*"
    page.route(pattern, lambda route: route.abort())
    page.goto(server.url + COUNTS)
    page.locator("[data-panel=counts]").scroll_into_view_if_needed()
    expect(page.locator("[data-panel=counts] [role=alert]")).to_be_attached()
    page.unroute(pattern)
    expect(cell(page, 0, 1)).to_have_text("100")
    type_cell(page, 0, 1, "5")
    until(page, "() => refugia.screen.state.values.counts[0][1] === 5")
    expect(page.locator("[data-panel=counts] [role=alert]")).to_have_count(0)


def paste(page, row, column, text):
    cell(page, row, column).click()
    page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("Control+v")
    settle(page)


def test_pasted_cells_land_at_the_chosen_cell_and_only_a_whole_table_replaces(go_to):
    page = with_its_table(go_to(COUNTS))
    counts = values(page)["counts"]
    for text in ("Year\tCount\n2005\t60", "2005,60,70", "2005\t2006\n60\t50"):
        paste(page, 4, 0, text)
        expect(page.locator("[data-panel=counts] .outcome")).to_contain_text("Nothing was pasted")
        assert values(page)["counts"] == counts
    for text, added in {
        "2005\t60\r\n2006\t50\r\n2007\t45\r\n": [[2005, 60], [2006, 50], [2007, 45]],
        "2008\t40": [[2008, 40]],
        "2009, 1 200": [[2009, 1200]],
        "2010: 18": [[2010, 18]],
    }.items():
        paste(page, len(counts), 0, text)
        counts += added
        assert values(page)["counts"] == counts
    paste(page, 1, 1, "1 500\n7")
    assert values(page)["counts"] == [counts[0], [2002, 1500], [2003, 7], *counts[3:]]
    paste(page, 1, 0, "Year\tCount\n2010\t5\n2011\t6")
    page.select_option(".reading .open [name=further-years]", "replace")
    page.select_option(".reading .open [name=population]", "same")
    until(page, "() => refugia.screen.state.values.counts.length === 2")
