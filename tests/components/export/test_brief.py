import html
import json
import re
from itertools import pairwise

import pytest

from components.export.brief import Byline, write_brief
from model.refusal import InputError
from model.scenario import parse_scenario
from pages.tsd.ranges import AGE
from tests.visiting import Refused

# One stage that breeds, so that the adults at the end are 1,000 λ¹⁰.
FALLING = {"matrix": [[0.9]], "births": [[0.2]], "initial": [1000], "years": 10}


def with_growth(rate):
    return FALLING | {"matrix": [[rate]]}


def brief(visitor, rates, on_screen=FALLING, kind="brief", **more):
    compare = [{"name": name, "values": with_growth(rate)} for name, rate in rates.items()]
    return visitor.export("matrix", kind, on_screen, compare=compare, **more).decode()


def words(document):
    main = re.search("<main>(.*)</main>", document, re.S)[1]
    return html.unescape(re.sub("(<.*?>)+", "|", main))


def test_it_names_the_best_and_shows_those_that_lost_with_the_reason(visitor):
    text = words(brief(visitor, {"Fences": 1.05, "Nothing": 0.9, "Signs": 0.95}))
    assert "“Fences” does best" in text
    assert re.findall(r"\|([\d,]+)\|(Best|Fewer at the end)(?=\|)", text) == [
        ("1,630", "Best"),
        ("349", "Fewer at the end"),
        ("599", "Fewer at the end"),
    ]
    assert "On screen" not in text
    assert text.count("taken as exact") == 1


def test_it_says_what_to_measure_next(visitor):
    text = words(visitor.export("age", "brief", {"ranges": AGE}).decode())
    assert re.search("Measure “.*” next", text)


def test_each_line_carries_its_name_clear_of_the_others(visitor):
    document = brief(visitor, {"A": 0.9001, "B": 0.9002, "C": 1.05}, name="D")
    (figure,) = json.loads(re.search(r'id="figures">(.*?)</script>', document, re.S)[1]).values()
    labels = sorted(figure["layout"]["annotations"], key=lambda label: label["ay"])
    assert [label["text"] for label in labels] == ["D", "A", "B", "C"]
    assert min(b["ay"] - a["ay"] for a, b in pairwise(labels)) > 0.1 * 1630


def test_the_users_words_are_there_and_stay_text(visitor):
    own = {"author": "<b>Ana</b>", "date": "1 May", "paragraph": "<img src=x> & more"}
    document = brief(visitor, {}, FALLING | {"population": "<i>Terns</i>"}, **own)
    assert all(text in words(document) for text in (*own.values(), "<i>Terns</i>"))
    assert not re.search("<(b|i|img src=x)>", re.search("<main>.*</main>", document, re.S)[0])


def test_too_many_scenarios_or_models_are_refused(visitor, site):
    with pytest.raises(Refused, match="room for 4 scenarios, and there are 5"):
        brief(visitor, dict(zip("ABCD", (1, 1.1, 1.2, 1.3), strict=True)))
    mixed = [parse_scenario({"format": 1, "model": model}) for model in ("hunting", "habitat")]
    with pytest.raises(InputError, match="one model"):
        write_brief(site, mixed, Byline())


def test_the_report_opens_with_the_brief_and_ends_with_what_was_used(visitor):
    text = words(brief(visitor, {"Fences": 1.05}, kind="report"))
    places = [text.index(part) for part in ("does best", "in full", "Appendix", "Where we differ")]
    assert places == sorted(places)
    assert "Eggs that hatch" not in text
    assert "(residuals)" not in words(visitor.export("hunting", "report").decode())
