"""What the risk page says to someone who comes with facts and counts."""

import pytest

from components.answer import assessed
from components.site import changed, make_case
from model.population import Population
from pages import counts, matrix
from pages.risk import PAGE
from pages.risk.actions import TRY_USUAL, ranking, survivals
from pages.risk.details import criteria, risk_by_year

(VIEW,) = PAGE.views
(MATRIX,) = matrix.PAGE.views
(COUNTS,) = counts.PAGE.views
FACTS = {
    "first_breeding_age": 3,
    "first_year_survival": 0.45,
    "juvenile_survival": 0.75,
    "adult_survival": 0.88,
    "young_per_female": 1.4,
}
"""They give growth of about 4% a year."""
FALLING = [[2010 + i, round(140 * 0.96**i) + 2 * (-1) ** i] for i in range(14)]
STEADY = [[2010 + i, 80 + 2 * (-1) ** i] for i in range(14)]
VANISHED = list(enumerate([30, 22, 25, 14, 12, 9, 11, 6, 7, 0], 2016))


def bird(**values):
    usual = {"life_history": FACTS, "unit": "pairs", "years": 30, "runs": 200, "variation": 0.05}
    return make_case(VIEW, usual | values)


def said(case):
    verdict = VIEW.verdict(case)
    return " ".join([verdict.text, *verdict.assumed])


def test_growing_rates_beside_falling_counts_are_never_good():
    assert VIEW.verdict(bird(initial_adults=80)).tone == "good"
    verdict = VIEW.verdict(bird(counts=FALLING))
    assert verdict.tone == "bad"
    assert "The rates and the counts disagree" in verdict.text


def test_threats_or_a_full_habitat_can_explain_the_counts():
    assert "disagree" not in said(bird(counts=FALLING, adult_hunting=0.106, hunting_cut=1))
    assert "disagree" in said(bird(counts=STEADY))
    assert "disagree" not in said(bird(counts=STEADY, ceiling=80))


def test_the_fan_goes_on_from_the_last_count_in_its_unit():
    case = bird(counts=FALLING, threshold=20, demographic=False)
    traces = {trace.get("name"): trace for trace in VIEW.chart(case).data}
    assert list(traces["Your counts"]["x"]) == [year for year, _count in FALLING]
    fan = traces["Typical future"]
    assert [fan["x"][0], fan["y"][0]] == pytest.approx(FALLING[-1])
    assert "the pairs fall below 20" in said(case)


def test_an_index_gives_no_risk_and_says_why():
    case = bird(counts=FALLING, unit="index")
    assert VIEW.verdict(case).text.startswith("An index gives no risk")
    assert VIEW.key_figures(case)[0].value == "–"
    assert not TRY_USUAL.when(case)


def test_one_button_leads_from_facts_to_ranked_actions():
    case = bird(counts=FALLING, adult_hunting=0.2)
    assert TRY_USUAL.label in said(case)
    tried = changed(case, TRY_USUAL.apply(case).values)
    assert not TRY_USUAL.when(tried)
    assert TRY_USUAL.label not in said(tried)
    assert "actions are illustrative" in said(tried)
    table, best_survival = ranking(tried)[-1], survivals(tried)[-1].rows[1]
    assert "pairs" in table.headings[1]
    assert len(table.rows) == 5
    assert best_survival in table.rows


def test_counts_alone_arrive_with_example_facts_that_are_named():
    population = Population(counts=tuple(map(tuple, FALLING)), unit="pairs")
    case = make_case(VIEW, VIEW.takes(population).values | {"runs": 50})
    assert "Still example values" in said(case)
    assert VIEW.gives(case).counts == population.counts


def test_observed_years_travel_as_their_mean_and_say_so():
    years = [{"matrix": [[0, 1], [0.2, 0.8]]}, {"matrix": [[0, 3], [0.4, 0.6]]}]
    population = VIEW.gives(make_case(VIEW, {"environments": years, "initial_adults": 40}))
    there = make_case(MATRIX, MATRIX.takes(population).values).parameters
    assert [*there.matrix[0], *there.matrix[1]] == pytest.approx([0, 2, 0.3, 0.7])
    assert there.initial_adults == 40
    assert "their mean" in population.rates_note


def test_an_uploaded_matrix_keeps_the_users_numbers(visitor):
    own = {"life_history": FACTS, "counts": FALLING, "unit": "pairs", "initial_adults": 77}
    read = visitor.upload("risk", "years", own, files=[b"0,0.4,2\n0.3,0.4,0\n0,0.3,0.8\n"])
    p = changed(make_case(VIEW, own), read["changes"]).parameters
    assert (len(p.counts), p.unit, p.initial_adults, p.life_history) == (14, "pairs", 77, None)


def test_a_lower_breeding_age_keeps_actions_on_adults():
    case = bird(protected_stage=3, deaths_averted=0.1, release_stage=3, releases=2)
    changes = {"life_history.first_breeding_age": 2}
    p = changed(case, changes | VIEW.amend(case, changes)).parameters
    assert (p.protected_stage, p.release_stage) == (2, 2)


def test_facts_that_leave_no_young_are_named_as_the_cause():
    case = bird(life_history=FACTS | {"first_year_survival": 0}, initial_adults=80)
    assert VIEW.verdict(case).text.startswith("With these facts no daughter")


def from_the_counts_page(**values):
    there = make_case(COUNTS, {"counts": VANISHED, "unit": "pairs"} | values)
    return VIEW.takes(COUNTS.gives(there))


def test_example_facts_give_no_risk_anywhere_but_the_empty_count_is_told():
    case = make_case(VIEW, from_the_counts_page().values | {"runs": 50, "releases": 2})
    verdict = VIEW.verdict(case)
    assert "no verdict yet" in verdict.text
    assert "of simulated futures" not in said(case)
    assert "The last count, in 2025, found none." in verdict.text
    assert {figure.value for figure in VIEW.key_figures(case)} == {"–"}
    for panel in ranking, risk_by_year, criteria:
        assert panel(case) == ["Set the facts of your species first: these are examples."]

    ranged = changed(case, {"ranges": [["adult_hunting", 0, 0.1]]})
    assert assessed(ranged) == (verdict, VIEW.key_figures(case))

    fact = {"life_history.adult_survival": 0.7}
    verdict = VIEW.verdict(changed(case, fact | VIEW.amend(case, fact)))
    assert "of simulated futures" in verdict.text
    assert "found none" in verdict.text


def test_the_horizon_and_threshold_come_from_the_counts_page_with_a_word_on_the_method():
    assert from_the_counts_page().values["years"] == 50
    arrival = from_the_counts_page(years=20, threshold=5, life_history=FACTS)
    assert (arrival.values["years"], arrival.values["threshold"]) == (20, 5)
    assert "the method differs" in " ".join(arrival.notes)
    assert "the young too" in " ".join(from_the_counts_page(unit="unstated").notes)
    assert "method" not in " ".join(VIEW.takes(MATRIX.gives(make_case(MATRIX, {}))).notes)


def test_releases_that_only_prop_up_a_population_say_so():
    failing = FACTS | {"adult_survival": 0.7}
    case = bird(life_history=failing, initial_adults=80, threshold=5, releases=4)
    text, last = VIEW.verdict(case).text, case.series["mature"][-1]
    assert "only if they go on every year" in text
    assert f"pairs still falls to {last:.0f}." in text
    assert "Other kinds of action may do more" in survivals(case)[0]
    assert "helps most" not in survivals(case)[0].partition(".")[0]
    growing = VIEW.verdict(bird(initial_adults=80, releases=4)).text
    assert "every year to the end" in growing
    assert "still falls" not in growing


def test_releases_that_lead_only_in_the_end_are_said_to_go_on():
    failing = FACTS | {"adult_survival": 0.7}
    plan = {"releases": 2, "protected_stage": 3, "deaths_averted": 0.15, "years": 80}
    text = VIEW.verdict(bird(life_history=failing, initial_adults=130, **plan)).text
    assert "“Yearly releases”, if kept up to the end, helps most over 80 years, but" in text


def test_the_stated_rise_in_young_does_what_protecting_the_first_year_does():
    case = bird(life_history=FACTS | {"first_year_survival": 0.4}, initial_adults=80)
    assert "by 15%, from 1.4 to 1.61" in survivals(case)[1]
    smooth = changed(case, {"demographic": False, "initial": [20, 15, 80]})  # One start for both.
    protected = changed(smooth, {"protected_stage": 0, "deaths_averted": 0.1})
    fledged = changed(smooth, {"life_history.young_per_female": 1.61})
    assert protected.series["mature"] == pytest.approx(fledged.series["mature"])


@pytest.mark.parametrize(
    ("values", "note"),
    [
        ({}, "a year"),
        ({"birth_variation": 0.3}, "a year, bad years included"),
        ({"catastrophe_odds": 0.1}, "a year, before the added threats"),
        ({"variation": 0.1, "adult_hunting": 0.1}, "a year, with bad years but no added threats"),
    ],
)
def test_the_trend_says_only_what_it_includes(values, note):
    case = bird(**{"initial_adults": 80, "variation": 0} | values)
    assert VIEW.key_figures(case)[-1].note == note
    assert ("Every year is alike" in said(case)) == (not values)


def test_links_between_years_are_idle_until_something_varies():
    links = {"correlation", "persistence"}
    assert links <= set(VIEW.idle(bird(variation=0)))
    assert not links & set(VIEW.idle(bird(variation=0, birth_variation=0.3)))
    assert {"birth_variation", *links} <= set(VIEW.idle(make_case(VIEW, {"preset": "hudsonia"})))
