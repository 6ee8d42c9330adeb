"""The guide's trip: from the iguana's last count to a brief on four options."""

import re

from playwright.sync_api import expect

from tests.browser.driving import control, open_tab, settle, type_value, visit

OPTIONS = {
    "Doing nothing": ("0", False),
    "Patrols": ("80", False),
    "Stopping the clearing": ("0", True),
    "Both": ("80", True),
}
PARAGRAPH = "We ask the council to fund two wardens, and to issue no more permits in the mangrove."


def keep_the_options(page):
    """The documentation's pictures are taken on this trip too."""
    page.select_option("#preset", label="Utila iguana, from the last count")
    for name, (cut, halted) in OPTIONS.items():
        type_value(page, "hunting_cut", cut)
        control(page, "halt_loss").locator("input").set_checked(halted)
        page.click("[data-command=showKept]")
        page.fill("#keep-form [name=name]", name)
        page.click("#keep-form button")
        expect(page.locator("#kept-outcome")).to_contain_text(name)
        page.keyboard.press("Escape")
    page.click("[data-command=showKept]")
    for box in page.locator("#kept-list [name=compare]").all():
        box.check()
    page.keyboard.press("Escape")
    settle(page)


def download_the_brief(page, path):
    page.click(".menu summary")
    page.click("[data-command=showBrief]")
    page.fill("#brief-form [name=author]", "Reserve staff")
    page.fill("#brief-form [name=paragraph]", PARAGRAPH)
    with page.expect_download(timeout=90_000) as download:
        page.click("#brief-form button")
    download.value.save_as(path)
    return path.as_uri()


def test_from_the_last_count_to_one_printed_page(fresh_page, server, tmp_path):
    desk, reader = fresh_page(), fresh_page(offline=True)
    visit(desk, server.url + "/risk")
    keep_the_options(desk)
    open_tab(desk, "plan")
    type_value(desk, "budget", "1200000")
    reader.goto(download_the_brief(desk, tmp_path / "brief.html"))

    expect(reader.locator(".kicker")).to_contain_text("iguana")
    expect(reader.locator(".verdict")).to_contain_text("“Both” does best")
    expect(reader.locator("tbody td:first-child")).to_have_text(list(OPTIONS))
    expect(reader.locator("th", has_text="budget of 1,200,000")).to_be_visible()
    expect(reader.locator(".own-words")).to_have_text(PARAGRAPH)
    expect(reader.locator(".grounds")).to_contain_text("within a range")
    for label in ("Today", "Doing nothing", "Patrols", "Both"):
        expect(reader.locator(".main-svg text", has_text=label)).to_be_visible()
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", reader.pdf(format=paper))) == 1


def test_a_kept_scenario_is_known_by_its_values(fresh_page, server, tmp_path):
    desk, reader = fresh_page(), fresh_page(offline=True)
    visit(desk, server.url + "/hunting")
    desk.click("[data-command=showKept]")
    desk.fill("#keep-form [name=name]", "Our request")
    desk.click("#keep-form button")
    expect(desk.locator("#kept-outcome")).to_contain_text("Our request")
    visit(desk, server.url + "/hunting")
    reader.goto(download_the_brief(desk, tmp_path / "brief.html"))
    expect(reader.locator(".brief")).to_contain_text("Scenario: Our request.")
