"""What the risk page says to someone who comes with facts and counts."""

import pytest

from components.answer import assessed
from components.site import changed, make_case
from model.population import Population
from pages import counts, matrix
from pages.risk import PAGE
from pages.risk.actions import TRY_USUAL, ranking, risk_by_year, survivals
from pages.risk.evidence import Counts
from pages.risk.figures import trend
from pages.risk.finding import Assumed, Found, Prompt, finding
from pages.risk.red_list import criteria
from pages.risk.small_groups import Small
from pages.risk.verdict import no_risk
from pages.risk.what_helps import Helps
from tests.pages.answers import claims_of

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
    found = finding(bird(counts=FALLING))
    assert (found.tone, found.against.kind) == ("close", Counts.OTHER_TREND)
    assert found.against.figures["counts"].value < 0 < found.against.figures["rates"].value
    assert found.hinges_on.kind is Assumed.FROM_THE_RATES
    assert found.background[0].figures["trend"].value == pytest.approx(-0.04, abs=0.003)


def test_threats_or_a_full_habitat_can_explain_the_counts():
    assert not finding(bird(counts=FALLING, adult_hunting=0.106, hunting_cut=1)).against
    assert finding(bird(counts=STEADY)).against.kind is Counts.OTHER_TREND
    assert not finding(bird(counts=STEADY, ceiling=80)).against


@pytest.mark.parametrize(
    ("values", "kind"),
    [
        ({"initial_adults": 85}, None),
        ({"initial_adults": 200}, Counts.OFF_THE_LINE),
        ({"initial_adults": 200, "start_year": 2021}, Counts.OFF_THE_LINE),
        ({"initial_adults": 55, "start_year": 2013}, None),
        ({"initial_adults": 200, "start_year": 2025}, None),
        (
            {"counts": [[2019, 40], [2020, 70], [2021, 74], [2022, 80], [2023, 45]]},
            Counts.LATE_FALL,
        ),
    ],
)
def test_the_latest_count_is_set_against_the_futures_for_its_year(values, kind):
    found = finding(bird(**{"counts": [[2023, 80]]} | values))
    assert (found.against and found.against.kind) is kind
    assert (found.tone == "good") == (kind is None)


def test_the_fan_goes_on_from_the_last_count_in_its_unit():
    case = bird(counts=FALLING, threshold=20, demographic=False)
    traces = {trace.get("name"): trace for trace in VIEW.chart(case).data}
    assert list(traces["Your counts"]["x"]) == [year for year, _count in FALLING]
    fan = traces["Typical future"]
    assert [fan["x"][0], fan["y"][0]] == pytest.approx(FALLING[-1])
    assert str(finding(case).claim.figures["loss"]) == "falling below 20 pairs"


def test_an_index_gives_no_risk_and_says_why():
    case = bird(counts=FALLING, unit="index")
    assert finding(case).claim.kind is Found.INDEX
    assert VIEW.key_figures(case)[0].value == "–"
    assert not TRY_USUAL.when(case)


def test_one_button_leads_from_facts_to_ranked_actions():
    case = bird(counts=FALLING, adult_hunting=0.2)
    assert Prompt.TRY_ACTIONS in claims_of(finding(case))
    tried = changed(case, TRY_USUAL.apply(case).values)
    assert not TRY_USUAL.when(tried)
    assert Prompt.TRY_ACTIONS not in claims_of(finding(tried))
    assert "actions are illustrative" in said(tried)
    table, best_survival = ranking(tried)[-1], survivals(tried)[-1].rows[1]
    assert "pairs" in table.headings[2]
    assert len(table.rows) == 5
    assert best_survival in [row[:4] for row in table.rows]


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
    read = visitor.upload(
        "risk", "years", own, files=[b"0,0.4,2\n0.3,0.4,0\n0,0.3,0.8\n"], population="same"
    )
    p = changed(make_case(VIEW, own), read["changes"]).parameters
    assert (len(p.counts), p.unit, p.initial_adults, p.life_history) == (14, "pairs", 77, None)


def test_a_lower_breeding_age_keeps_actions_on_adults():
    case = bird(protected_stage=3, deaths_averted=0.1, release_stage=3, releases=2)
    changes = {"life_history.first_breeding_age": 2}
    p = changed(case, changes | VIEW.amend(case, changes)).parameters
    assert (p.protected_stage, p.release_stage) == (2, 2)


def test_facts_that_leave_no_young_are_named_as_the_cause():
    case = bird(life_history=FACTS | {"first_year_survival": 0}, initial_adults=80)
    assert finding(case).claim.kind is Found.NO_DAUGHTERS


def from_the_counts_page(**values):
    there = make_case(COUNTS, {"counts": VANISHED, "unit": "pairs"} | values)
    return VIEW.takes(COUNTS.gives(there))


def test_example_facts_give_no_risk_anywhere_but_the_empty_count_is_told():
    case = make_case(VIEW, from_the_counts_page().values | {"runs": 50, "releases": 2})
    verdict = VIEW.verdict(case)
    assert (verdict.found.claim.kind, verdict.found.estimate) == (Found.ONLY_EXAMPLES, None)
    assert claims_of(verdict.found)[Counts.NONE_FOUND].figures["year"].value == 2025
    assert {figure.value for figure in VIEW.key_figures(case)} == {"–"}
    for panel in ranking, risk_by_year, criteria:
        assert panel(case) == [no_risk(case.parameters)]

    ranged = changed(case, {"ranges": [["adult_hunting", 0, 0.1]]})
    assert assessed(ranged) == (verdict, VIEW.key_figures(case))

    fact = {"life_history.adult_survival": 0.7}
    verdict = VIEW.verdict(changed(case, fact | VIEW.amend(case, fact)))
    assert verdict.found.estimate
    assert Counts.NONE_FOUND in claims_of(verdict.found)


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
    found = finding(case)
    assert found.hinges_on.kind is Assumed.RELEASES_GO_ON
    assert (found.falls_gravely, found.tone) == (True, "bad")
    assert "Other kinds of action may do more" in survivals(case)[0]
    assert "helps most" not in survivals(case)[0].partition(".")[0]
    assert finding(changed(case, {"releases_until": 5})).hinges_on.kind is Small.SEE_SITES


def test_releases_that_lead_only_in_the_end_are_said_to_go_on():
    failing = FACTS | {"adult_survival": 0.7}
    plan = {"releases": 2, "protected_stage": 3, "deaths_averted": 0.15, "years": 80}
    found = finding(bird(life_history=failing, initial_adults=130, **plan))
    assert (found.action.kind, found.hinges_on.kind) == (Helps.LATER, Assumed.RELEASES_GO_ON)
    assert str(found.action.figures["action"]) == "“Yearly releases”"


def test_the_stated_rise_in_young_does_what_protecting_the_first_year_does():
    case = bird(life_history=FACTS | {"first_year_survival": 0.4}, initial_adults=80)
    assert "by 10%, from 1.4 to 1.54" in survivals(case)[1]
    smooth = changed(case, {"demographic": False, "initial": [20, 15, 80]})  # One start for both.
    protected = changed(smooth, {"protected_stage": 0, "deaths_averted": 0.04 / 0.6})
    fledged = changed(smooth, {"life_history.young_per_female": 1.54})
    assert protected.series["mature"] == pytest.approx(fledged.series["mature"])


@pytest.mark.parametrize(
    "values",
    [
        {},
        {"birth_variation": 0.8},
        {"catastrophe_odds": 0.1},
        {"variation": 0.1, "adult_hunting": 0.1},
    ],
)
def test_the_trend_is_that_of_the_futures_with_the_threats_and_no_action(values):
    long = {"initial_adults": 80, "variation": 0, "demographic": False, "years": 400, "runs": 400}
    case = bird(**long | values | {"deaths_averted": 0.5})
    first, last = case.series["mature_without_actions"][[0, -1]]
    assert trend(case).value == pytest.approx((last / first) ** (1 / 400) - 1, abs=0.001)
    assert VIEW.key_figures(case)[-1].value == str(trend(case))
    assert str(trend(case)) in VIEW.grounds(case)[1]
    assert ("Every year is alike" in said(case)) == (not values)


def test_links_between_years_are_idle_until_something_varies():
    links = {"correlation", "persistence"}
    assert links <= set(VIEW.idle(bird(variation=0)))
    assert not links & set(VIEW.idle(bird(variation=0, birth_variation=0.3)))
    assert {"birth_variation", *links} <= set(VIEW.idle(make_case(VIEW, {"preset": "hudsonia"})))
