import re

import pytest
from playwright.sync_api import expect

from tests.browser.driving import (
    check_that_what_leads_fits,
    control,
    drawn,
    open_tab,
    settle,
    type_value,
    until,
    visit,
    wait_until,
)
from tests.browser.test_for_everyone import check_that_the_chart_fits
from tests.registry import VIEW_LINKS


@pytest.mark.parametrize("route", VIEW_LINKS)
def test_a_drag_redraws_before_release_and_the_link_restores_it(go_to, route):
    page = go_to(route)
    first, flying, most = drawn(page), set(), [0]
    check_that_what_leads_fits(page)

    def sent(request):
        body = request.post_data or ""
        # The one sent on release does not wait, and has its own test.
        if '-wish.data"' in body and '"stage":"rough"' in body.partition('"state":')[0]:
            flying.add(request)
            most[0] = max(most[0], len(flying))

    def answered(response):
        flying.discard(response.request)

    page.on("request", sent)
    page.on("response", answered)
    slider = page.locator("#main-controls [type=range]").first
    box = slider.bounding_box()
    page.mouse.move(box["x"] + 0.1 * box["width"], box["y"] + box["height"] / 2)
    page.mouse.down()
    page.mouse.move(box["x"] + 0.4 * box["width"], box["y"] + box["height"] / 2, steps=15)
    wait_until(lambda: drawn(page) != first)
    page.mouse.move(box["x"] + 0.7 * box["width"], box["y"] + box["height"] / 2, steps=15)
    page.mouse.up()
    last = slider.input_value()
    settle(page)
    until(page, "() => location.href === refugia.navigation.link()")
    picture, verdict = drawn(page), page.inner_text("#verdict")
    page.remove_listener("request", sent)
    page.remove_listener("response", answered)
    assert most == [1]

    page.reload()
    settle(page)
    assert (slider.input_value(), drawn(page), page.inner_text("#verdict")) == (
        last,
        picture,
        verdict,
    )
    page.click("[data-command=reset]")
    settle(page)
    assert drawn(page) == first
    check_that_the_chart_fits(page)


def test_a_release_overtakes_the_rough_answer_which_is_then_dropped(go_to):
    page = go_to("/risk?variation=0.1&years=10")
    slider, held = control(page, "variation").locator("[type=range]"), []
    box = slider.bounding_box()

    def hold_rough(route):
        asked = route.request.post_data_json["inputs"][0]
        if not asked["id"].endswith("-wish") or asked["value"]["stage"] != "rough":
            route.continue_()
        else:
            held.append(route)

    def drag_to(share):
        page.mouse.move(box["x"] + share * box["width"], box["y"] + box["height"] / 2)

    page.route("**/_dash-update-component*", hold_rough)
    drag_to(0.2)
    page.mouse.down()
    drag_to(0.4)
    wait_until(lambda: drawn(page) and held)
    held.pop().continue_()
    expect(page.locator("#main-chart")).to_contain_text("A first sketch")
    drag_to(0.6)
    page.mouse.up()
    last = slider.input_value()
    settle(page)
    picture, (overtaken,) = drawn(page), held
    overtaken.continue_()
    wait_until(lambda: overtaken.request.failure or overtaken.request.response())
    settle(page)
    assert (slider.input_value(), drawn(page)) == (last, picture)
    expect(page).to_have_url(re.compile(f"variation={last}"))
    expect(page.locator("#main-chart")).to_contain_text("2,000 simulated futures")


def test_a_bad_value_is_named_and_the_chart_stays(go_to, server):
    page = go_to("/hunting?delay=3")
    for bad, good, effort in (
        ("150", "3,5", 0.035),
        ("-1", "4", 0.04),
        ("lots", "5", 0.05),
        ("", "6", 0.06),
    ):
        before = drawn(page)
        type_value(page, "effort", bad)
        expect(control(page, "effort").locator(".refusal")).to_contain_text("from 0% to 100%")
        assert drawn(page) == before
        type_value(page, "effort", good)
        expect(page.locator(".refusal")).to_have_count(0)
        expect(page).to_have_url(f"{server.url}/hunting?effort={effort}&delay=3")


def test_a_bad_link_says_so_and_opens(page, server):
    visit(page, server.url + "/habitat?response=-4&delay=2&utm_source=x")
    expect(page.locator(".notice.error")).to_contain_text("from 0 to 100")
    assert control(page, "response").locator("[type=text]").input_value() == "10.5"


def test_pages_keep_their_work_and_back_goes_back(page, server):
    visit(page, server.url + "/")
    page.click(".card >> text=How much hunting")
    settle(page)
    type_value(page, "effort", "12")
    page.click("nav >> text=Habitat")
    settle(page)
    page.go_back()
    expect(page.locator("#verdict")).to_contain_text("Hunting 12%")
    page.click("nav >> text=Basins")
    settle(page)
    page.click("nav >> text=Hunting")
    expect(page.locator("#verdict")).to_contain_text("Hunting 12%")


def test_a_page_opens_with_no_request_that_it_does_not_need(page, server):
    asked = []
    page.on("request", lambda request: asked.append(request))
    visit(page, server.url + "/matrix")
    assert not [each.url for each in asked if "ag_grid" in each.url or "mathjax" in each.url]
    inputs = [each.post_data_json["inputs"][0] for each in asked if each.method == "POST"]
    assert inputs
    assert [each["id"] for each in inputs if not each.get("value")] == []


@pytest.mark.parametrize(
    ("route", "chart", "key", "words"),
    [
        ("/basins", "#main-chart", "initial=", "lasts, but its adults fall"),
        ("/hunting?tab=enough", "[data-panel=enforcement]", "enforcement_cut=", "Enforcement from"),
    ],
)
def test_clicking_a_map_sets_the_sliders(go_to, route, chart, key, words):
    page = go_to(route)
    expect(page.locator("#verdict")).not_to_contain_text(words)
    page.locator(chart).scroll_into_view_if_needed()
    settle(page)
    area = page.locator(f"{chart} .nsewdrag")
    area.scroll_into_view_if_needed()
    box = area.bounding_box()
    page.mouse.click(box["x"] + 0.8 * box["width"], box["y"] + 0.6 * box["height"], delay=30)
    until(page, f"() => location.search.includes('{key}')")
    expect(page.locator("#verdict")).to_contain_text(words)


def test_the_proof_follows_its_depth_slider_before_release(page, server):
    visit(page, server.url + "/basins?species=[{}]&depth=8")
    open_tab(page, "proof")
    share = page.locator("[data-panel=certified] dd").first
    expect(share).to_have_text("69.14%")
    control(page, "depth").locator("[type=range]").evaluate(
        """(slider) => setInterval(() => {
          slider.value = 14;
          slider.dispatchEvent(new Event("input", { bubbles: true }));
        }, 40)"""
    )
    expect(share).to_have_text("99.94%")


@pytest.mark.parametrize(
    ("route", "chart"),
    [
        ("/matrix?chart=eigenvalues", "#main-chart"),
        ("/matrix?tab=mathematics", "[data-panel=spectrum]"),
    ],
)
def test_eigenvalues_in_view_follow_a_drag_that_never_rests(page, server, route, chart):
    visit(page, server.url + route)
    page.locator(chart).scroll_into_view_if_needed()
    settle(page)
    pictures = {drawn(page, chart)}
    page.locator("#main-controls [type=range]").first.evaluate(
        """(slider) => setInterval(() => {
          slider.value = Math.random() * slider.max;
          slider.dispatchEvent(new Event("input", { bubbles: true }));
        }, 30)"""
    )
    wait_until(lambda: pictures.add(drawn(page, chart)) or len(pictures) > 3)


def test_a_tiny_value_fits_its_box(go_to):
    page = go_to("/hybridization?years=100")
    box = control(page, "crossing").locator("[type=text]")
    for typed in ("0.000001", "0.0000013"):
        type_value(page, "crossing", typed)
        expect(box).to_have_value(typed)
        assert box.evaluate("(box) => box.scrollWidth <= box.clientWidth")


def test_a_year_is_typed_as_a_date_and_linked_as_years_from_the_start(go_to):
    page = go_to("/risk?start_year=2017&years=30&runs=200")
    box = control(page, "years").locator("[type=text]")
    expect(box).to_have_value("2047")
    type_value(page, "years", "2060")
    expect(page).to_have_url(re.compile(r"[?&]years=43(&|$)"))
    expect(box).to_have_value("2060")
