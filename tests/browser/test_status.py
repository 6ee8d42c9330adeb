"""From a spreadsheet of species to the trustees' page, and from one of colonies to a paragraph."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import open_tab, settle, type_value, visit

AVOCET = (40, 47, 45, 55, 61, 59, 70, 78, 84, 96)
CURLEW = (212, 198, 205, 180, 176, 181, 160, 149, 155, 138)
TEAL = (300, 312, 296, 305, 291, 309, 303, 298, 307, 301)
LONG = "Species,Year,Pairs\n" + "".join(
    f"{name},{2016 + i},{count}\n"
    for name, counts in (("Avocet", AVOCET), ("Curlew", CURLEW), ("<b>Teal</b>", TEAL))
    for i, count in enumerate(counts)
)
NEXT_YEAR = "Species,2026\nAvocet,101\nCurlew,131\n<b>Teal</b>,95\n"


def upload(page, panel, text):
    file = {"name": "counts.csv", "mimeType": "text/csv", "buffer": text.encode()}
    page.set_input_files(f"[data-panel={panel}] [type=file]", file)


def names(page):
    return page.locator("#overview td button")


def by_the_menu(page, title):
    page.click(f".masthead nav >> text={title}")
    expect(page.locator(".masthead [aria-current]")).to_have_text(title)
    settle(page)


@pytest.fixture
def her_table(page, server):
    visit(page, f"{server.url}/status")
    page.click("text=Use your own table")
    expect(page.locator("[data-command=showPaste]")).to_be_in_viewport()
    upload(page, "species", LONG)
    expect(names(page)).to_have_text(["Curlew", "<b>Teal</b>", "Avocet"])
    settle(page)
    return page


def test_a_species_opens_as_her_population_and_the_table_is_never_lost(her_table):
    page, verdict = her_table, her_table.locator("#verdict")
    expect(verdict).to_contain_text("One species of 3 needs attention: Curlew.")
    type_value(page, "population", "North Marsh")
    page.click("#overview >> text=Curlew")
    expect(verdict).to_contain_text("Pairs have fallen by")
    expect(page.locator("#population-name")).to_have_text("Curlew, North Marsh")
    type_value(page, "threshold", "30")
    page.go_back()
    expect(names(page)).to_have_count(3)
    settle(page)

    by_the_menu(page, "Extinction risk")
    expect(page.locator("#population-name")).to_have_text("Curlew, North Marsh")
    by_the_menu(page, "Status")
    expect(page.locator("#population-name")).to_have_text("North Marsh")

    page.click("text=Add new counts")
    upload(page, "species", NEXT_YEAR)
    expect(names(page)).to_have_text(["<b>Teal</b>", "Curlew", "Avocet"])
    expect(page.locator("#overview mark")).to_have_text(["was: stable"])
    settle(page)
    page.click("#overview >> text=Curlew")
    expect(page.locator("#population-way-back")).to_have_text("Back to “North Marsh”")
    expect(page.locator("#key-figures")).to_contain_text("to 2026")
    expect(page.locator("#key-figures")).to_contain_text("below 30")
    assert page.evaluate("refugia.populationStore.ids().length") == 2
    page.click("#population-way-back")
    expect(names(page)).to_have_count(3)


def test_the_trustees_page_is_one_sheet_with_every_species(her_table, tmp_path):
    page = her_table
    more = (f"Rare beetle {i}," + ",".join(map(str, (*TEAL[:-1], 0))) for i in range(22))
    upload(page, "species", "\n".join(["Species," + ",".join(map(str, range(2016, 2026))), *more]))
    page.select_option(".reading .open select", "add")
    expect(names(page)).to_have_count(25)
    page.click(".toolbar summary")
    page.click("[data-command=showBrief]")
    with page.expect_download() as download:
        page.click("#brief-form button")
    download.value.save_as(tmp_path / "brief.html")
    page.goto((tmp_path / "brief.html").as_uri())
    expect(page.locator(".brief .sketch")).to_have_count(18)
    expect(page.locator(".brief")).to_contain_text("Rising: “Avocet”.")
    expect(page.locator(".brief button")).to_have_count(0)
    assert page.pdf(format="A4").count(b"/Type /Page\n") == 1


def test_species_given_to_counts_are_offered_to_the_status_page(page, server):
    visit(page, f"{server.url}/counts?tab=data")
    upload(page, "counts", LONG)
    page.select_option(".reading .open select", "each")
    page.click("text=Use it in “Status”")
    expect(names(page)).to_have_count(3)


def test_colonies_with_gaps_give_a_paragraph_and_go_on_to_other_pages(page, server):
    rows = zip(CURLEW, ("", *CURLEW[:0:-1]), (9, "", "", 7, "", "", "", "", 4, ""), strict=True)
    table = "Year,North,South,Islet\n" + "".join(
        f"{2016 + i},{3 * north if i != 4 else ''},{south},{islet}\n"
        for i, (north, south, islet) in enumerate(rows)
    )
    visit(page, f"{server.url}/counts?tab=data")
    upload(page, "counts", table)
    page.select_option(".reading .open select", "sum")
    expect(page.locator("#verdict")).to_contain_text("The loss is greatest at North.")
    settle(page)
    open_tab(page, "colonies")
    expect(page.locator(".gallery h3")).to_have_text(["North", "South", "≈Islet"])
    open_tab(page, "red-list")
    type_value(page, "assessment_year", "2027")
    page.locator("[data-panel=assessment]").scroll_into_view_if_needed()
    expect(page.locator(".passage")).to_contain_text("last 2 years of the past window")
    expect(page.locator(".passage")).to_contain_text("21 counts")
    by_the_menu(page, "Extinction risk")
    expect(page.get_by_text("your colonies' yearly totals")).to_be_visible()
    by_the_menu(page, "Counts")
    expect(page.locator("#main-chart .chart-title")).to_contain_text("3 colonies")
    expect(page.locator("#remarks")).not_to_contain_text("single series")
