import psutil
from playwright.sync_api import expect

from tests.browser.driving import Server, control, open_tab, type_value, visit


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
    with Server(REFUGIA_PATH_PREFIX="/tools/refugia") as server:
        asked = []
        page.on("request", lambda request: asked.append(request.url))
        visit(page, server.url + "/tools/refugia/")
        page.click("nav >> text=Hunting")
        type_value(page, "effort", "3")
        expect(page).to_have_url(server.url + "/tools/refugia/hunting?effort=0.03")
        for tab, sign in (("data", ".ag-cell"), ("how", "mjx-container")):
            open_tab(page, tab)
            expect(page.locator(sign).first).to_be_visible()
        assert all("/tools/refugia/" in url for url in asked if url.startswith("http"))
