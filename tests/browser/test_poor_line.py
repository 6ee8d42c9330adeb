"""A field station's line, and a server that fails. The page's clock is wound on, not waited for."""

import json

from playwright.sync_api import expect

from tests.browser.driving import control, open_tab, settle, visit, wait_until

MATRIX = b"0,2\n0.3,0.8\n"


def throttle(page, kilobits, latency=400):
    rate = kilobits * 125
    line = {"offline": False, "downloadThroughput": rate, "uploadThroughput": rate}
    page.context.new_cdp_session(page).send(
        "Network.emulateNetworkConditions", line | {"latency": latency}
    )


def upload(page, folder, data):
    (file := folder / "rates.csv").write_bytes(data)  # Playwright is slow to hand over a buffer.
    page.locator("[data-panel=editor] input[type=file]").set_input_files(file)


def asked_of(page, store):
    asked = []
    page.on("request", lambda each: f'"{store}"' in (each.post_data or "") and asked.append(each))
    return asked


def test_an_upload_that_is_moving_finishes_however_long_it_takes(fresh_page, server, tmp_path):
    page = fresh_page(alone=True)
    page.clock.install()
    visit(page, server.url + "/matrix")
    open_tab(page, "data")
    asked = asked_of(page, "matrix-read")
    throttle(page, 400)
    upload(page, tmp_path, MATRIX + b"\n" * 150_000)
    for _again in range(4):
        expect(page.locator("#transfer")).to_contain_text("Sending…")
        page.clock.fast_forward(25_000)
        page.wait_for_timeout(400)
    expect(page.locator("[data-panel=editor] .outcome")).to_contain_text("2 stages")
    expect(page.locator("#transfer")).to_have_count(0)
    assert len(asked) == 1


def test_cancel_ends_an_upload_and_lets_an_export_through(page, server, tmp_path):
    visit(page, server.url + "/matrix")
    open_tab(page, "data")
    before = page.locator("#verdict").text_content()
    throttle(page, 400)
    upload(page, tmp_path, MATRIX + b"\n" * 3_000_000)
    page.click(".menu summary")
    page.click("[data-kind=scenario]")
    with page.expect_download():
        page.click("#transfer >> text=Cancel")
    expect(page.locator("[data-panel=editor] .outcome")).to_contain_text("Cancelled")
    expect(page.locator("#verdict")).to_have_text(before)


def test_a_slow_export_shows_how_far_it_is_and_finishes(page, server):
    visit(page, server.url + "/hybridization")
    step = {"again": {"ready": 1}, "total": 3}
    held, asked = [], asked_of(page, "hybridization-export")
    page.route("**/_dash-update-component*", lambda route: held.append(route))
    page.click(".menu summary")
    page.click("[data-kind=report]")
    wait_until(lambda: page.wait_for_timeout(20) or held)
    held.pop().fulfill(json={"multi": True, "response": {"reply": {"data": step}}})
    expect(page.locator("#transfer progress")).to_have_attribute("value", "0.25")
    wait_until(lambda: page.wait_for_timeout(20) or held)
    with page.expect_download():
        held.pop().continue_()
    assert [each.post_data_json["inputs"][0]["value"]["ready"] for each in asked] == [0, 1]


def test_a_job_that_always_fails_is_given_up(fresh_page, server):
    page = fresh_page(offline_allowed=True)
    visit(page, server.url + "/hunting")
    asked = asked_of(page, "hunting-export")
    page.route("**/_dash-update-component*", lambda route: route.fulfill(status=502))
    page.click(".menu summary")
    page.click("[data-kind=csv]")
    expect(page.locator(".notice.error")).to_contain_text("stopped sending")
    assert len(asked) == 4


def test_a_busy_server_is_said_and_can_be_tried_again(go_to):
    busy = {"multi": True, "response": {"reply": {"data": {"error": "Busy.", "passing": True}}}}
    page = go_to("/hunting")
    page.route("**/_dash-update-component*", lambda route: route.fulfill(json=busy))
    open_tab(page, "enough")
    page.unroute("**/_dash-update-component*")
    page.click("[data-panel=enforcement] >> text=Try again")
    expect(page.locator("[data-panel=enforcement] .main-svg").first).to_be_visible()


def test_moving_a_slider_hangs_up_on_a_panel_that_is_out_of_date(go_to):
    page = go_to("/hunting")
    held = []

    def hold_the_first(route):
        if held or "enforcement-request" not in route.request.post_data:
            return route.continue_()
        return held.append(route.request)

    page.route("**/_dash-update-component*", hold_the_first)
    page.click("#tab-enough")
    page.locator("[data-panel=enforcement]").scroll_into_view_if_needed()
    wait_until(lambda: page.wait_for_timeout(20) or held)
    control(page, "effort").locator("[type=range]").fill("0.1")
    wait_until(lambda: page.wait_for_timeout(20) or held[0].failure)
    settle(page)


def test_all_kept_scenarios_are_saved_and_restored_as_one_file(fresh_page, server):
    kept = [{"format": 1, "model": "hunting", "name": f"Año {i}"} for i in range(60)]
    texts = [json.dumps(each, separators=(",", ":"), ensure_ascii=False) for each in kept] + ["{"]
    old, new = fresh_page(), fresh_page()
    for page in (old, new):
        visit(page, server.url + "/hunting")
    old.evaluate(
        "(all) => all.map((text, i) => localStorage[`refugia.scenario.${100 + i}`] = text)",
        texts,
    )
    for page in (old, new):
        page.click("[data-command=showKept]")
    with old.expect_download() as saved:
        old.click("text=Save all as one file")
    for outcome in ("restored: 61. Already here: 0", "restored: 0. Already here: 61"):
        new.locator("#kept input[type=file]").set_input_files(saved.value.path())
        expect(new.locator("#kept-outcome")).to_contain_text(outcome)
    assert new.evaluate("refugia.kept.all().map(({ text }) => text)") == texts
