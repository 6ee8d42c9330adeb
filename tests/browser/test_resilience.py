import re

import psutil
import pytest
from playwright.sync_api import expect

from tests.browser.driving import Server, control, open_tab, settle, type_value, visit


def test_an_open_page_outlives_a_killed_worker_and_a_restart(fresh_page):
    page = fresh_page(offline_allowed=True)
    with Server() as server:
        visit(page, server.url + "/hunting?delay=3")
        for worker in psutil.Process(server.process.pid).children():
            worker.kill()
        type_value(page, "effort", "3")
        expect(page.locator("#verdict")).to_contain_text("Hunting 3%")

        server.stop()
        for path, typed in (("effort", "12"), ("years", "80")):
            control(page, path).locator("[type=text]").fill(typed)
            page.keyboard.press("Enter")
        expect(page.locator(".notice")).to_contain_text("connection to Refugia is lost")
        server.start()
        expect(page).to_have_url(server.url + "/hunting?effort=0.12&delay=3&years=80")
        expect(page.locator("#verdict")).to_contain_text("Hunting 12%")
        expect(page.locator(".notice")).to_have_count(0)


def test_it_works_under_a_path_prefix(page):
    with Server(REFUGIA_PATH_PREFIX="/tools/refugia", REFUGIA_WORKERS="1") as server:
        asked = []
        page.on("request", lambda request: asked.append(request.url))
        visit(page, server.url + "/tools/refugia/")
        page.click("nav >> text=Hunting")
        type_value(page, "effort", "3")
        expect(page).to_have_url(re.compile(r":\d+/tools/refugia/hunting\?.*effort=0\.03(&|$)"))
        for tab, sign in (("data", ".ag-cell"), ("how", "mjx-container")):
            open_tab(page, tab)
            expect(page.locator(sign).first).to_be_visible()
        assert all("/tools/refugia/" in url for url in asked if url.startswith("http"))


def test_quick_presses_of_back_on_a_slow_line_overwrite_no_history(page, server):
    visit(page, server.url + "/hunting?effort=0.12")
    visited = ["/hunting?effort=0.12"]
    for title in ("Habitat", "Hybridization", "Stage matrix"):
        page.click(f"nav >> text={title}")
        settle(page)
        visited.append(page.evaluate("refugia.navigation.link()").removeprefix(server.url))
    line = page.context.new_cdp_session(page)
    slow = {"offline": False, "downloadThroughput": -1, "uploadThroughput": -1}
    line.send("Network.emulateNetworkConditions", slow | {"latency": 700})
    for _press in range(3):
        page.evaluate("history.back()")
        page.wait_for_timeout(450)
    settle(page)
    expect(page.locator("#verdict")).to_contain_text("Hunting 12%")
    entries = line.send("Page.getNavigationHistory")["entries"][1:]
    routes = [entry["url"].removeprefix(server.url) for entry in entries]
    assert routes == visited
    assert [route.partition("?")[0] for route in routes] == [
        "/hunting",
        "/habitat",
        "/hybridization",
        "/matrix",
    ]


@pytest.mark.parametrize("way_back", ["menu", "history"])
def test_an_edit_made_offline_survives_a_change_of_page(fresh_page, server, way_back):
    page = fresh_page(offline_allowed=True)
    visit(page, server.url + "/hunting")
    page.context.set_offline(True)
    control(page, "effort").locator("[type=text]").fill("12")
    page.keyboard.press("Enter")
    expect(page.locator(".notice")).to_contain_text("connection to Refugia is lost")
    page.click("nav >> text=Habitat")
    page.context.set_offline(False)
    expect(page.locator("h1")).to_contain_text("clearing")
    settle(page)
    page.click("nav >> text=Hunting") if way_back == "menu" else page.go_back()
    expect(page.locator("#verdict")).to_contain_text("Hunting 12%")


def test_a_half_typed_note_outlasts_keeping_in_another_tab_and_a_reload(page, server):
    other = page.context.new_page()
    for tab in (page, other):
        visit(tab, server.url + "/hunting")
        tab.click("[data-command=showKept]")
    page.click("#keep-form button")
    note = page.locator("#kept-list [name=note]").first
    note.press_sequentially("Ask for two")
    other.click("#keep-form button")
    expect(page.locator("#kept-list [data-id]")).to_have_count(2)
    expect(note).to_have_value("Ask for two")
    page.reload()
    assert page.evaluate("refugia.kept.all()[0].scenario.note") == "Ask for two"


def test_a_failed_first_load_says_so_in_words_and_recovers(fresh_page, server):
    page = fresh_page(offline_allowed=True, locale="es-HN")
    page.route("**/_dash-update-component*", lambda route: route.abort())
    page.goto(server.url + "/hunting?effort=0.12")
    expect(page.locator(".notice")).to_contain_text("Se perdió la conexión")
    expect(page.locator(".notice button")).to_have_text("Cerrar")
    page.unroute("**/_dash-update-component*")
    expect(page.locator("#verdict")).to_contain_text("Cazar el 12%")
    expect(page.locator(".masthead nav")).to_be_visible()
    expect(page.locator(".notice")).to_have_count(0)


OWN = "/matrix?matrix=[[0,2],[0.3,0.8]]"


def test_a_preset_that_replaces_the_users_table_can_be_undone(page, server):
    visit(page, server.url + OWN)
    before = page.locator("#verdict").inner_text()
    page.click("[data-command=reset]")
    expect(page.locator("#verdict")).not_to_have_text(before)
    page.click(".notice >> text=Undo")
    expect(page.locator("#verdict")).to_have_text(before)


def test_a_reload_on_another_page_loses_no_work(page, server):
    visit(page, server.url + OWN)
    before = page.locator("#verdict").inner_text()
    page.click("nav >> text=Habitat")
    settle(page)
    page.reload()
    settle(page)
    page.click("nav >> text=Stage matrix")
    expect(page.locator("#verdict")).to_have_text(before)
