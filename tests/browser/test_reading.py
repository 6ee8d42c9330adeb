"""The table as it was read: changing a role, searching a long menu, and undoing."""

from playwright.sync_api import expect

from tests.browser.driving import open_tab, settle
from tests.model.readers.test_doubtful_counts import COUNTS, EAST, in_rows, table


def upload(page, name, text):
    file = {"name": name, "mimeType": "text/csv", "buffer": text.encode()}
    page.set_input_files("[data-panel=counts] [type=file]", file)


def test_a_role_is_changed_in_the_table_and_the_upload_undone_and_redone(go_to):
    page = go_to("/counts")
    open_tab(page, "data")
    verdict, before = page.locator("#verdict"), page.inner_text("#verdict")
    upload(page, "terns.csv", table("Count,Seen", COUNTS, EAST))
    expect(verdict).to_contain_text("have risen")
    expect(page.get_by_label("What does “Count” hold?")).to_have_value("count")
    page.get_by_label("What does “Seen” hold?").select_option("count")
    expect(verdict).to_contain_text("have fallen")
    expect(page.get_by_label("What does “Count” hold?")).to_have_value("unused")

    upload(page, "bad.csv", "year,count\n2010,many\n2011,4")
    expect(page.locator("[data-panel=counts] .outcome")).to_contain_text("“many”")
    settle(page)
    page.get_by_role("button", name="Undo: use of “terns.csv”").click()
    expect(verdict).to_have_text(before, use_inner_text=True)
    page.get_by_role("button", name="Redo: use of “terns.csv”").click()
    expect(verdict).to_contain_text("have fallen")
    expect(page.locator(".masthead")).not_to_contain_text("not kept")


def test_a_long_menu_is_searched(go_to):
    page = go_to("/counts")
    open_tab(page, "data")
    sites = {f"Reef {number}": EAST for number in range(300)} | {"Cayo Peñón": COUNTS}
    upload(page, "reefs.csv", in_rows(**sites))
    page.get_by_placeholder("Search 304 choices").fill("penon cayo")
    menu = page.locator(".reading .open select")
    expect(menu.locator("option")).to_have_text(["Matches: 1", "Cayo Peñón"])
    menu.select_option("Cayo Peñón")
    expect(page.locator("#verdict")).to_contain_text("have risen")
