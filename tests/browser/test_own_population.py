"""A reserve manager's trip, from the home page to ranked actions, entering nothing twice."""

from playwright.sync_api import expect

from tests.browser.driving import control, open_tab, settle, type_value, visit

PAIRS = (212, 198, 205, 180, 176, 181, 160, 149, 155, 138, 131, 135, 118, 112)
TABLE = "Year\tPairs\n" + "\n".join(f"{2012 + i}\t{count}" for i, count in enumerate(PAIRS))
NAME = "Marsh curlews"


def take_it_to(page, model):
    page.click(f"[data-command=travel][data-to={model}]")
    page.wait_for_url(f"**/{model}?*")
    settle(page)
    expect(control(page, "population").locator("input")).to_have_value(NAME)
    expect(page.locator("#main-chart .chart-title")).to_contain_text(NAME)


def test_from_counts_and_three_facts_to_ranked_actions(page, server):
    verdict = page.locator("#verdict")
    visit(page, server.url)
    expect(page.get_by_text("Explore an example")).to_be_in_viewport()
    page.click("text=Start with your own population")
    expect(page.locator("[data-command=showPaste]")).to_be_in_viewport()
    page.click("[data-command=showPaste]")
    page.fill("[data-panel=counts] textarea", TABLE)
    page.click("text=Read the pasted table")
    expect(verdict).to_contain_text("have fallen by")
    type_value(page, "population", NAME)

    take_it_to(page, "matrix")
    for fact, value in ("adult_survival", 88), ("first_breeding_age", 3), ("young_per_female", 1.4):
        type_value(page, f"life_history.{fact}", str(value))
    expect(verdict).to_contain_text("disagree")
    expect(page.locator(".assumed")).to_contain_text("Young that survive their first year")
    page.click("[data-panel=against-counts] [data-command=press]:visible")
    expect(verdict).to_contain_text("shrinks by 4.7% a year")

    take_it_to(page, "risk")
    survival = control(page, "life_history.adult_survival").locator("[type=text]")
    expect(survival).to_have_value("88")
    expect(page.locator("#key-figures")).to_contain_text("pairs, from 112")
    open_tab(page, "actions")
    page.click("text=Try some usual actions >> visible=true >> nth=-1")
    expect(verdict).to_contain_text("helps most")
    type_value(page, "threshold", "10")

    take_it_to(page, "counts")
    expect(verdict).to_contain_text("have fallen by")
    take_it_to(page, "risk")
    expect(survival).to_have_value("88")
    expect(verdict).to_contain_text("below 10")
