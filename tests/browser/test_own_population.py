"""A reserve manager's population, from the home page to next year, entering nothing twice."""

import json
import re

from playwright.sync_api import expect

from tests.browser.driving import LAPTOP, control, open_tab, settle, type_value, until, visit
from tests.browser.editing import values

PAIRS = (212, 198, 205, 180, 176, 181, 160, 149, 155, 138, 131, 135, 118, 112)
TABLE = "Year\tPairs\n" + "\n".join(f"{2012 + i}\t{count}" for i, count in enumerate(PAIRS))
NAME = "Marsh curlews"
HERS = "/counts?population=Terns&threshold=30&counts=[[2001,100],[2002,90],[2003,80]]"


def by_the_menu(page, title, name=NAME):
    page.click(f".masthead nav >> text={title}")
    expect(page.locator(".masthead [aria-current]")).to_have_text(title)
    settle(page)
    expect(page.locator("#main-chart .chart-title")).to_contain_text(name)
    expect(page.locator("#population-name")).to_have_text(name)


def paste(page, text):
    page.click("[data-panel=counts] [data-command=showPaste]")
    page.fill("[data-panel=counts] textarea", text)
    page.click("[data-panel=counts] [data-command=paste]")


def kept_names(page):
    return page.evaluate("refugia.populationStore.ids().map(refugia.populations.nameOf)")


def test_from_counts_to_a_brief_by_the_menu_and_back_a_year_later(page, fresh_page, server):
    verdict = page.locator("#verdict")
    visit(page, server.url)
    expect(page.get_by_text("Explore an example")).to_be_in_viewport()
    page.click("text=Start with your own population")
    expect(page.locator("[data-command=showPaste]")).to_be_in_viewport()
    paste(page, TABLE)
    expect(verdict).to_contain_text("have fallen by")
    type_value(page, "population", NAME)
    control(page, "threshold").locator("[type=text]").fill("10")  # The menu's click sends it.

    by_the_menu(page, "Stage matrix")
    for fact, value in ("adult_survival", 88), ("first_breeding_age", 3), ("young_per_female", 1.4):
        type_value(page, f"life_history.{fact}", str(value))
    expect(verdict).to_contain_text("disagree")
    expect(page.locator(".assumed")).to_contain_text("Young that survive their first year")
    page.click("[data-panel=against-counts] [data-command=press]:visible")
    expect(verdict).to_contain_text("shrinks by 4.7% a year")

    by_the_menu(page, "Extinction risk")
    expect(page.locator("#key-figures")).to_contain_text("pairs, from 112")
    open_tab(page, "actions")
    page.click("text=Try some usual actions >> visible=true >> nth=-1")
    expect(verdict).to_contain_text("helps most")
    expect(verdict).to_contain_text("below 10")
    settle(page)
    at_risk = values(page)
    page.select_option("#preset", "3")
    expect(page.locator("#main-chart")).to_contain_text("Loggerhead")
    by_the_menu(page, "Counts")
    by_the_menu(page, "Extinction risk")
    assert values(page) == at_risk

    later = fresh_page(storage_state=page.context.storage_state())
    visit(later, server.url)
    by_the_menu(later, "Counts")
    open_tab(later, "data")
    later.wait_for_selector(".ag-cell")
    later.click("[data-command=addRow]")
    expect(later.locator('[row-index="14"] input')).to_be_focused()
    later.keyboard.type("2026")
    later.keyboard.press("Tab")
    later.keyboard.type("60\n")
    expect(later.locator("#since")).to_contain_text("did not hold. The count of 2026, 60, is below")
    by_the_menu(later, "Extinction risk")
    expect(later.locator("#since")).to_contain_text("Only the counts are new")
    later.click("summary >> text=Export")
    later.click("[data-command=showBrief]")
    with later.expect_download() as brief:
        later.click("#brief-form button")
    assert "Since last year" in brief.value.path().read_text("utf-8")


def test_the_sheet_edits_copies_deletes_saves_and_opens(page, server):
    sheet = page.locator("#sheet-of-population")
    visit(page, server.url + HERS)
    page.click("#population-name")
    box = sheet.get_by_label("Counted as lost below", exact=True)
    box.fill("lots")
    box.press("Enter")
    expect(sheet.locator(".outcome.error")).to_contain_text("lots")
    box.fill("45")
    sheet.locator("[data-note=threshold]").fill("Recovery plan")
    sheet.get_by_text("Copy", exact=True).click(delay=600)  # The note is answered meanwhile.
    expect(sheet.get_by_label("Name", exact=True)).to_have_value("Terns (copy)")
    with page.expect_download() as saved:
        sheet.get_by_role("button", name="Save to a file").click()
    file = json.loads(saved.value.path().read_text("utf-8"))
    assert file["population"]["notes"] == {"threshold": "Recovery plan"}
    sheet.get_by_text("Delete").click()
    sheet.get_by_text("Undo").click()
    expect(sheet.locator("#sheet-switch option")).to_have_count(3)
    page.set_input_files("#sheet-file", saved.value.path())
    expect(sheet.locator("#sheet-switch option")).to_have_count(4)
    page.select_option("#sheet-switch", label="Terns")
    expect(sheet.get_by_label("Name", exact=True)).to_have_value("Terns")
    page.keyboard.press("Escape")
    expect(control(page, "threshold").locator("[type=text]")).to_have_value("45")


def test_another_tab_a_link_and_another_populations_table_lose_nothing(page, server):
    visit(page, server.url + HERS)
    by_the_menu(page, "Counts", "Terns")
    other = page.context.new_page()
    other.set_viewport_size(LAPTOP)
    visit(other, server.url + "/")
    by_the_menu(other, "Counts", "Terns")
    type_value(other, "generation_length", "7")
    type_value(page, "threshold", "40")
    until(other, "() => refugia.screen.state.values.threshold === 40")
    hers = values(other)
    assert hers["generation_length"] == 7

    visit(other, server.url + HERS.replace("30", "5") + "&tab=data")
    paste(other, "2004 70")
    until(other, "() => refugia.populationStore.ids().length === 2")
    other.close()
    settle(page)
    open_tab(page, "data")
    paste(page, "2001 5\n2002 6")
    page.select_option(".reading .open select", "another")
    expect(page.locator("#population-name")).to_have_text("Unnamed population")
    assert values(page) == {"counts": [[2001, 5], [2002, 6]]}
    page.click(".reading >> text=Undo")
    expect(page.locator("#population-name")).to_have_text("Terns")
    page.reload()
    settle(page)
    assert (values(page), kept_names(page)) == (hers, ["Terns", "Terns"])


def test_a_full_store_is_said_and_the_file_offered(page, server):
    name = "Terns of the northern spit, and its islets"
    visit(page, server.url + HERS.replace("Terns", name))
    page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error('full'); }; }")
    by_the_menu(page, "Stage matrix", name)
    expect(page.locator("#notice-unstored")).to_contain_text("full or switched off")
    with page.expect_download() as saved:
        page.click("#notice-unstored >> text=Save to a file")
    assert json.loads(saved.value.path().read_text("utf-8"))["parameters"]["counts"][0] == [
        2001,
        100,
    ]
    page.select_option("#language", "es")
    expect(page.locator(".masthead nav")).to_contain_text("Amenazas")
    links = page.locator(".masthead nav a").all()
    assert len({link.bounding_box()["y"] for link in links}) == 1


def test_a_scenario_kept_last_year_is_held_against_this_years_count(page, server):
    counts = [[2012 + i, count] for i, count in enumerate(PAIRS)]
    visit(page, f"{server.url}/counts?tab=data&counts={json.dumps(counts)}")
    page.click("[data-command=showKept]")
    page.click("#keep-form button")
    expect(page.locator("#kept-list [data-id]")).to_have_count(1)
    page.evaluate("""() => {
      const [{ id, scenario }] = refugia.kept.all();
      scenario.forecast.date = "2020-05-01";
      localStorage.setItem(id, JSON.stringify(scenario));
    }""")
    with page.expect_response(lambda answer: "_pages_content" in (answer.request.post_data or "")):
        page.click("[data-command=openKept]")
    settle(page)
    paste(page, "2026: 108")
    expect(page.locator("#since")).to_contain_text(re.compile(r"forecast held\..* on May 1, 2020"))
    settle(page)
    page.click(".masthead nav >> text=Counts")
    settle(page)
    expect(page.locator("#since")).to_contain_text("on May 1, 2020")


def test_next_years_file_goes_to_the_site_that_it_names(page, server):
    def upload(counts, site, kept_as=None):
        rows = (f"{2012 + i},{count},{300 + i % 3}" for i, count in enumerate(counts))
        paste(page, "\n".join(["Year,North,South", *rows]))
        page.select_option(".reading .open select", site)
        expect(page.locator("#population-name")).to_have_text(kept_as or site)
        until(page, f"() => refugia.screen.state.values.counts.length === {len(counts)}")
        settle(page)

    visit(page, server.url + "/counts?model=counts&tab=data")
    upload(PAIRS, "North")
    type_value(page, "threshold", "30")
    upload(PAIRS, "South")
    assert "threshold" not in values(page)
    page.reload()
    settle(page)
    upload([*PAIRS, 108], "North")
    assert (values(page)["threshold"], kept_names(page)) == (30, ["North", "South"])
    expect(page.locator("#since")).to_contain_text("The forecast held.")

    type_value(page, "population", "Renamed")
    paste(page, "South,2026,301")
    expect(page.locator("#population-name")).to_have_text("South")
    until(page, "() => refugia.screen.state.values.counts.length === 15")
    settle(page)
    upload([*PAIRS, 108, 100], "North", kept_as="Renamed")
    assert kept_names(page) == ["Renamed", "South"]
