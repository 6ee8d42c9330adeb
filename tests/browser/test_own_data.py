import json
import re

import numpy as np
from playwright.sync_api import expect

from tests.browser.driving import control, drawn, open_tab, settle, visit
from tests.model.readers.samples import MATRIX, ROWS, xlsx


def upload(page, data, panel="editor"):
    page.set_input_files(
        f"[data-panel={panel}] [type=file]", {"name": "own", "mimeType": "", "buffer": data}
    )


def cell(page, panel, row, column):
    return page.locator(f'[data-panel={panel}] [row-index="{row}"] [col-id="{column}"]')


def edit(page, panel, row, column, text):
    cell(page, panel, row, column).dblclick()
    page.keyboard.press("Control+a")
    page.keyboard.type(text)
    page.keyboard.press("Enter")
    settle(page)


def test_a_workbook_is_uploaded_edited_and_carried_over(page, server):
    visit(page, server.url + "/matrix")
    open_tab(page, "data")
    growth = page.locator("#key-figures")
    upload(page, xlsx(ROWS))
    expect(growth).to_contain_text("1.3845")
    expect(cell(page, "editor", 0, 0)).to_have_text("Crías")

    edit(page, "editor", 2, 4, "0.5")
    edited = f"{np.abs(np.linalg.eigvals([*MATRIX[:2], [0.0004, 0.3, 0.5]])).max():.4f}"
    expect(growth).to_contain_text(edited)
    edit(page, "editor", 1, 2, "NA")
    expect(page.locator("[data-panel=editor] .outcome")).to_contain_text("row 2, column 3")
    upload(page, b"0,1,2\n0.5,0,0")
    expect(page.locator("[data-panel=editor] .outcome")).to_contain_text("not square")
    expect(growth).to_contain_text(edited)

    page.click("[data-panel=editor] >> text=Estimate its extinction risk")
    expect(page.locator("h1")).to_contain_text("How likely is extinction")
    open_tab(page, "data")
    expect(cell(page, "stages", 2, 0)).to_have_text("Adultos")
    cell(page, "stages", 0, 2).locator("input").click()
    page.wait_for_url("**counted=*0,1,1**")


def test_a_transposed_matrix_is_turned_with_one_click(go_to):
    page = go_to("/matrix")
    open_tab(page, "data")
    upload(page, b"stage,young,adult\nyoung,0,0.3\nadult,2,0.8")
    expect(page.locator("#remarks")).to_contain_text("transposed")
    page.click("[data-panel=editor] button >> text=Transpose")
    expect(page.locator("#remarks")).not_to_contain_text("transposed")
    expect(cell(page, "editor", 0, 3)).to_have_text("2")


def sex_ratio(effort, years):
    """The closed form, at the default rates."""
    recruits = 0.11 * (1 - effort)
    fading = np.exp((effort - recruits) * years)
    return 1 / (fading / 1.2 + recruits * (1 - fading) / (recruits - effort))


def test_observations_are_pasted_and_fitted_and_the_curve_moves(go_to):
    page = go_to("/hunting?model=hunting")
    before = drawn(page)
    open_tab(page, "data")
    surveys = "\n".join(f"{2000 + t}\t{sex_ratio(0.03, t):.5f}" for t in (5, 10, 20))
    page.click("[data-panel=observations] >> text=Paste a table")
    page.fill(
        "[data-panel=observations] textarea",
        "Año\tHembras por macho\n" + surveys.replace(".", ","),
    )
    page.click("text=Read the pasted table")
    expect(cell(page, "observations", 2, 0)).to_have_text("2020")
    page.click("[data-panel=fit] .actions button >> text=Fit")
    expect(page.locator("[data-panel=fit] .outcome")).to_contain_text("is now")
    settle(page)
    assert drawn(page) != before
    assert float(control(page, "year_round_females").locator("[type=text]").input_value()) > 0

    edit(page, "observations", 3, 0, "2022")
    outcome = page.locator("[data-panel=observations] .outcome")
    expect(outcome).to_contain_text("Row 4 is not finished")
    edit(page, "observations", 3, 4, "2400")
    expect(outcome).to_contain_text("hardly a sex ratio")
    edit(page, "observations", 3, 4, "0.9")
    expect(cell(page, "observations", 4, 0)).to_be_visible()
    cell(page, "observations", 0, 0).click()
    page.click("text=Remove the chosen row")
    expect(cell(page, "observations", 0, 0)).to_have_text("2010")


def test_an_unclear_table_is_asked_about_drawn_changed_and_undone(go_to):
    def counted():
        return [[x, y] for x, y, *_rest in json.loads(drawn(page))[0] if x == [2004, 2009]]

    page = go_to("/habitat?tab=data")
    sites = b"site,year,count\nEast,2004,5000\nEast,2009,4000\nWest,2004,700\nWest,2009,650\n"
    upload(page, sites, "observations")
    question = page.locator(".reading .open select")
    expect(question).to_be_focused()
    assert counted() == []
    name = question.get_attribute("name")
    for site, counts in (("East", [5000, 4000]), ("West", [700, 650])):
        page.select_option(f".reading [name={name}]", site)
        expect(page.locator("[data-panel=observations] .ag-root")).to_contain_text(str(counts[1]))
        settle(page)
        assert counted() == [[[2004, 2009], counts]]
    page.click(".reading >> text=Undo")
    expect(page.locator(".reading table")).to_have_count(0)
    settle(page)
    assert counted() == []


def test_a_table_goes_to_its_own_page_in_one_click(page, server):
    visit(page, server.url + "/matrix?tab=data")
    upload(page, b"Year,Females per male\n2011,1.537\n2015,1.2\n")
    page.click("text=Use it in “Hunting”")
    expect(page).to_have_url(re.compile(r"/hunting\?.*surveys=.*1.537"))
