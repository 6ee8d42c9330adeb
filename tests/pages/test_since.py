"""“Since last year”: a later count against the forecast that was kept."""

import base64
import json
import re
from html import unescape

import numpy as np
import pytest

from components.screen.request import Kept
from model import __version__
from model.counts.futures import next_counts
from model.counts.walk import fit_walk
from tests.pages.keeping import Keeper

COUNTS = [[2012 + i, n] for i, n in enumerate((212, 198, 205, 180, 176, 181, 160, 149, 155, 138))]
HERS = {"population": "Curlews", "counts": COUNTS, "unit": "pairs", "threshold": 30}
FACTS = {
    "first_breeding_age": 1,
    "first_year_survival": 0.3,
    "adult_survival": 0.8,
    "young_per_female": 1,
}
AT_RISK = HERS | {
    "life_history": FACTS,
    "years": 20,
    "runs": 200,
    "releases": 2,
    "releases_year": 9,
}


def with_a_count(visitor, model, count, kept=HERS, year=2022, **changes):
    earlier = visitor.keep(model, kept)["forecast"]
    changes["counts"] = [*kept["counts"], [year, count]]
    return visitor.answer(model, kept, changes=changes, earlier=earlier, stage="full"), earlier


def since(answer):
    section = re.search(r'id="since".*?</section>', answer.remarks)
    return [unescape(text) for text in re.findall("<p>(.*?)</p>", section[0])] if section else []


def test_the_band_holds_nine_in_ten_next_counts():
    random, held = np.random.default_rng(26), []
    for _series in range(300):
        logs = 6 + np.cumsum(random.normal(-0.03, 0.08, 16)) + random.normal(0, 0.08, 16)
        *known, (year, count) = enumerate(np.exp(logs).tolist(), 2000)
        ((_year, low, high),) = next_counts(fit_walk(tuple(known), True), [year])
        held.append(low <= count <= high)
    assert 0.85 <= np.mean(held) <= 0.95  # Three standard errors.


@pytest.mark.parametrize(("model", "kept"), [("counts", HERS), ("risk", AT_RISK)])
@pytest.mark.parametrize(("count", "side"), [(135, "within"), (20, "below"), (400, "above")])
def test_the_words_and_the_chart_give_the_band_that_was_kept(visitor, model, kept, count, side):
    answer, earlier = with_a_count(visitor, model, count, kept)
    ((low, high),) = (ends for year, *ends in earlier["rows"] if year == 2022)
    low, high = int(np.floor(low)), int(np.ceil(high))
    held, _conclusion, why = since(answer)
    assert f"2022, {count}, is {side} the {low} to {high} forecast" in held
    assert held.startswith("The forecast held.") == (low <= count <= high) == (side == "within")
    assert why.startswith("Only the counts are new")
    whiskers = answer.chart.data[-1]
    assert (whiskers["y"][0], whiskers["error_y"]["array"][0]) == (
        (low + high) / 2,
        (high - low) / 2,
    )


def test_a_changed_conclusion_quotes_the_old_one_and_names_the_other_changes(visitor):
    before = visitor.answer("counts", HERS).verdict.headline
    assert since(with_a_count(visitor, "counts", 135)[0])[1].startswith(
        "The conclusion is the same"
    )
    _held, conclusion, why = since(with_a_count(visitor, "counts", 0, threshold=50)[0])
    assert f"has changed. It was: “{before}”" in conclusion
    assert why.endswith("changed: “Lost below”.")


def test_a_crash_is_neither_excused_nor_called_the_same_outlook(visitor):
    (held, conclusion, _why), (near, *_rest) = (
        since(with_a_count(visitor, "counts", count)[0]) for count in (60, 113)
    )
    assert conclusion.startswith("The outlook has changed")
    assert ("by chance" in held, "by chance" in near) == (False, True)


def test_a_brief_on_several_plans_names_the_one_whose_figures_moved(visitor):
    values = with_a_count(visitor, "risk", 135, AT_RISK)[0].scenario["values"]
    other = {"name": "Nothing", "values": values | {"releases": 0}}
    brief = visitor.export("risk", "brief", values, compare=[other], name="Releases").decode()
    assert re.search("Since last year.*? With “Releases”: the conclusion", brief)


def test_no_claim_is_made_without_a_band_a_like_unit_or_a_later_count(visitor):
    few = HERS | {"counts": COUNTS[:3]}
    assert "gave no forecast" in since(with_a_count(visitor, "counts", 135, few)[0])[0]
    in_all = AT_RISK | {"initial_adults": 400}
    assert "gave no forecast" in since(with_a_count(visitor, "risk", 135, in_all)[0])[0]
    assert "another unit" in since(with_a_count(visitor, "counts", 135, unit="adults")[0])[0]
    assert since(with_a_count(visitor, "counts", 230, year=2011)[0]) == []


def test_a_count_added_on_one_page_is_held_against_anothers_forecast(visitor):
    file = json.dumps({"format": 1, "model": "counts", "parameters": {"counts": COUNTS}})
    profile = visitor.read_population(file.encode()).profile
    forecasts = {"risk": [visitor.keep("risk", AT_RISK)["forecast"]]}
    keeper = Keeper(visitor, Kept(profile=profile | {"forecasts": forecasts}))
    assert since(keeper.open("risk")) == []
    keeper.edit("counts", {"counts": [*COUNTS, [2022, 20]], "unit": "pairs"})
    assert since(keeper.open("risk"))[0].startswith("The forecast did not hold.")


def test_the_link_and_the_brief_carry_it(visitor):
    answer, _earlier = with_a_count(visitor, "counts", 20)
    assert since(visitor.open_link("/counts", answer.scenario["query"]).answer) == since(answer)
    brief = unescape(visitor.export("counts", "brief", answer.scenario["values"]).decode())
    assert "Since last year</strong>. " + " ".join(since(answer)) in brief


def test_a_report_holds_its_sources_scenario_link_methods_and_a_line_to_cite(visitor):
    keeper = Keeper(visitor)
    keeper.edit("counts", HERS, kind="file", name="marsh.xlsx")
    keeper.on_the_sheet(path="counts", note="Wardens' <b>log</b>")
    values = keeper.values("counts")
    more = {"population": keeper.kept, "author": "Reserve staff", "site": "https://example.org/r"}
    report = visitor.export("counts", "report", values, **more).decode().partition("<script")[0]
    assert "the file “marsh.xlsx”: Wardens&#39; &lt;b&gt;log" in report
    assert re.search(
        rf"Reserve staff \(\d{{4}}\)\. Curlews: Counts\. .* version {__version__}", report
    )
    assert "IUCN (2012)" in report
    assert "Saltelli" not in report
    query = unescape(re.search(r'href="https://example.org/r/counts\?([^"]+)', report)[1])
    file = json.loads(base64.b64decode(re.search(r'json;base64,([^"]+)', report)[1]))
    assert file["version"] == __version__
    for opened in (visitor.open_link("/counts", query), visitor.open_scenario(file)):
        assert opened.answer.scenario["values"] == values


@pytest.mark.parametrize("kind", ["workbook", "csv", "report", "scenario"])
def test_every_export_is_made_with_a_forecast_on_screen(visitor, kind):
    values = with_a_count(visitor, "counts", 20)[0].scenario["values"]
    assert (
        len(visitor.export("counts", kind, values, compare=[{"name": "A", "values": HERS}])) > 500
    )
