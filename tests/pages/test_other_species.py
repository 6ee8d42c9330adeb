"""The hunting and habitat pages for a species that is not the iguana, and every view's name."""

import html
import math
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from components.answer import answer
from components.screen.controls import regions
from components.screen.panels import hidden_parts, panels
from components.site import changed, make_case
from model import hunting
from model.catalogue import plain
from model.language import _, speaking
from model.life_history import EXAMPLE, LifeHistory
from model.population import Population
from pages.habitat.finding import Found as Cleared
from pages.habitat.population import with_own_counts
from pages.hunting.finding import Found as Hunted
from tests.visiting import Refused, as_sent, first_screen

IGUANA = "Utila spiny-tailed iguana"
ITS_WORDS = r"(?i)\b(nest|swamp|beach|egg|utila|iguana|anid|nido|manglar|playa|huevo|garrobo)"
IBEX = {"population": "Alpine ibex"}
OWN_IBEX = IBEX | {"origin": "own"}
COUNTS = ((2010, 230), (2014, 262), (2019, 290), (2023, 311))
FACTS = LifeHistory.parse(EXAMPLE | {"adult_survival": 0.88, "examples": []})
NOT_SHOWN = {"path", "value", "id", "aria-labelledby", "scenario", "choices"}


def texts(sent):
    if isinstance(sent, str):
        yield html.unescape(re.sub(r"<[^>]*>", " ", sent))
    elif isinstance(sent, dict):
        yield from (label for _key, label in sent.get("choices", ()))
        yield from texts([part for key, part in sent.items() if key not in NOT_SHOWN])
    elif isinstance(sent, list):
        for part in sent:
            yield from texts(part)


def everything_said(site, visitor, model, values):
    """But for "How this works" and the assumed line."""
    view, answer = site.view(model), visitor.answer(model, values)
    said = [answer.scenario["presetNote"], *texts(as_sent(first_screen(answer)))]
    said += [_(each.title) for each in (*view.tabs, *view.inputs.groups)]
    hidden = hidden_parts(make_case(view, values))
    for panel in (panel for panel in panels(view)[:-1] if panel.name not in hidden):
        said += [_(panel.title), _(panel.intro), *(_(action.label) for action in panel.actions)]
        said += texts(as_sent(visitor.open_panel(model, panel.name, values)))
    text = " ".join(said)
    for assumed in answer.verdict.assumed:
        text = text.replace(assumed, "")
    return text


def its_words_in(text):
    return [text[max(0, at.start() - 40) : at.end() + 40] for at in re.finditer(ITS_WORDS, text)]


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize(
    ("model", "values"),
    [
        ("hunting", OWN_IBEX),
        ("hunting", {"adults_low": 500, "adults_high": 600, "effort_growth": 0.1}),
        ("habitat", OWN_IBEX),
        ("habitat", IBEX | {"loss_end_year": 2040, "eggs_low": 3e5, "years": 30}),
    ],
)
def test_no_text_is_the_iguanas(site, visitor, model, values, language):
    with speaking(language):
        assert not its_words_in(everything_said(site, visitor, model, values))


@pytest.mark.parametrize("model", ["hunting", "habitat"])
def test_no_preset_and_no_report_is_in_the_iguanas_words(site, visitor, model):
    for preset in site.view(model).presets:
        answer = visitor.answer(model, preset.values | OWN_IBEX)
        assert not its_words_in(answer.verdict.text + answer.scenario["presetNote"])
    report = visitor.export(model, "report", OWN_IBEX).decode().partition("<h3>Assumptions")[0]
    (text,) = texts(re.sub(r"(?s)<(script|style).*?</\1>", "", report))
    (inherited,) = (s for s in visitor.answer(model, OWN_IBEX).verdict.assumed if "iguana" in s)
    assert not its_words_in(text.replace(inherited, ""))


def test_the_iguana_keeps_its_words_under_any_name(visitor):
    for name in ("", IGUANA, "Alpine ibex"):
        assert visitor.answer("habitat", {"population": name}).key_figures[2].label == "Swamp left"


def test_the_users_words_for_the_habitats_stay_text(visitor):
    values = IBEX | {"living_habitat": "forest {0}", "breeding_habitat": "{living} cliffs"}
    answer = visitor.answer("habitat", values | {"loss_end_year": 2040})
    assert "{living} cliffs" in answer.verdict.headline
    assert answer.key_figures[1].label == "Forest {0} left"
    with pytest.raises(Refused, match=r"Forest \{0\} lost"):
        visitor.answer("habitat", values, changes={"swamp_loss_rate": -1})


@pytest.mark.parametrize(
    "model", ["hunting", "habitat", "hybridization", "tsd", "nesting", "age", "basins"]
)
def test_every_preset_has_a_name_that_outlasts_any_slider(site, model):
    view = site.view(model)
    for preset in view.presets:
        case = make_case(view, preset.values)
        assert case.population
        assert (case.population == IGUANA) <= ("Deer" not in preset.label)
        for field in (f for fields in regions(case).values() for f in fields if f.slider):
            middle = (field.slider.low + field.slider.high) / 2
            moved = changed(case, {field.path: round(middle) if middle > 20 else middle})
            assert moved.population == case.population, field.path


@pytest.mark.parametrize(
    ("model", "values"),
    [
        ("hunting", {"adults_low": 800, "adults_high": 1000}),
        ("hunting", {"observations": [[2010, 1]]}),
        ("habitat", {"females_low": 200}),
        ("habitat", {"observations": [[2010, 230, 230]]}),
        ("hybridization", {"initial": [10, 10, 0, 10, 10]}),
    ],
)
def test_own_data_have_no_name(site, model, values):
    assert make_case(site.view(model), values).population == ""


def test_the_deer_lead_with_their_year_round_hunting(site, visitor):
    controls = visitor.answer("hunting", site.view("hunting").presets[-1].values).controls
    leading = [field.path for field in controls["main-controls"][:2]]
    assert leading == ["year_round_females", "year_round_males"]
    shown = [field.path for fields in controls.values() for field in fields]
    assert shown.count("delay") == shown.count("effort_growth") == shown.count(leading[0]) == 1


def test_linked_counts_get_no_forecast_of_the_iguanas_until_they_are_the_start(visitor):
    values = {"observations": [[year, count, count] for year, count in COUNTS]}
    verdict = visitor.answer("habitat", values).verdict
    assert (verdict.found.claim.kind, verdict.breeders) == (Cleared.NOT_YOURS, None)
    assert re.search("iguana's: .*starting females.*life cycle", verdict.assumed[0])

    values |= visitor.press("habitat", "observations", values)["changes"]
    answer = visitor.answer("habitat", values)
    assert answer.key_figures[0].note == "in 2053, from 230"
    assert "areas and life cycle" in " ".join(answer.verdict.assumed)


def arrived(site, model, **population):
    view = site.view(model)
    change = view.subject.takes(Population(**population))
    return make_case(view, plain(change.values)), " ".join(change.notes)


@pytest.mark.parametrize(("unit", "each"), [("pairs", 1), ("females", 1), ("adults", 0.5)])
def test_counts_arrive_as_adult_females_with_no_threats(site, unit, each):
    hunt, _notes = arrived(site, "hunting", counts=COUNTS, unit=unit)
    assert hunt.series["females_low"][0] == pytest.approx(311 * each)
    assert (hunt.series["time"][0], hunt.parameters.hunted) == (2023, False)
    home, _notes = arrived(site, "habitat", counts=COUNTS, unit=unit, life_history=FACTS)
    assert with_own_counts(home).observations == tuple((y, n * each, n * each) for y, n in COUNTS)
    assert home.series["females_high"] == pytest.approx(311 * each, rel=1e-4)


def test_a_balance_beside_falling_counts_is_not_good_news(site):
    case, _notes = arrived(site, "habitat", counts=((2010, 300), (2020, 150)), unit="pairs")
    verdict = case.view.verdict(case)
    assert verdict.tone == "close"
    fell = verdict.found.against
    assert (fell.kind, *map(str, fell.figures.values())) == (Cleared.COUNTS_FELL, "50%", "2010")
    assert "all that the habitat holds" in " ".join(verdict.assumed)


@pytest.mark.parametrize("model", ["hunting", "habitat"])
def test_what_does_not_fit_is_not_taken_and_is_named(site, model):
    facts = LifeHistory.parse(EXAMPLE | {"examples": ["young_per_female"]})
    case, notes = arrived(site, model, counts=COUNTS, unit="index", life_history=facts)
    assert "An index gives the trend, but no head count" in notes
    assert "Set the birth rate here." in notes
    assert (case.population, case.parameters.observations) == ("", ())
    assert case.parameters.death_rate == pytest.approx(-math.log(0.8), rel=1e-5)
    assert "iguana" in answer(case).verdict.hinges_on


@given(st.integers(1, 8), st.floats(0.5, 0.97), st.floats(0.2, 4))
def test_unhunted_growth_solves_the_facts_euler_lotka_equation(site, age, survival, young):
    given = {"first_breeding_age": age, "adult_survival": survival, "young_per_female": young}
    case, _notes = arrived(site, "hunting", life_history=FACTS.changed(given))
    growth = math.exp(hunting.run(case.parameters).results.growth_rate)
    polynomial = np.polysub([1, -survival, *[0] * (age - 1)], [young / 2 * 0.4 * 0.7 ** (age - 1)])
    assert growth == pytest.approx(np.abs(np.roots(polynomial)).max(), rel=1e-4)


@pytest.mark.parametrize("to", ["hunting", "habitat"])
def test_a_population_travels_here_with_its_name(visitor, to):
    values = IBEX | {
        "counts": plain(COUNTS[-2:]),
        "unit": "females",
        "life_history": FACTS.as_json(),
    }
    opened = visitor.travel("matrix", values, to=to)
    assert not opened.problems
    assert opened.answer.chart.title.startswith("Alpine ibex")
    assert opened.answer.key_figures[0].note.endswith("from 311")


def test_own_deaths_against_the_iguanas_births_are_not_taken_for_a_finding(site):
    facts = FACTS.changed({"examples": ["young_per_female"]})
    case, _notes = arrived(site, "hunting", counts=COUNTS[-2:], unit="pairs", life_history=facts)
    assert case.view.verdict(case).found.prompt.kind is Hunted.SET_BIRTHS


TERNS = {
    "population": "Terns",
    "counts": [[2012, 142], [2018, 110], [2025, 84]],
    "unit": "pairs",
    "life_history": {
        "adult_survival": 0.88,
        "first_breeding_age": 3,
        "young_per_female": 0.5,
        "first_year_survival": 0.561,
        "juvenile_survival": 0.7,
        "examples": ["juvenile_survival"],
    },
}


@pytest.mark.parametrize(("to", "rate"), [("hunting", "birth_rate"), ("habitat", "recruitment")])
def test_an_example_behind_the_birth_rate_is_named_until_the_rate_is_set(visitor, to, rate):
    answer = visitor.travel("matrix", TERNS, to=to).answer
    values, example = answer.scenario["values"], "example value of “Survival until breeding age”"
    assert answer.key_figures[0].note.endswith("from 84")
    assert example in " ".join(answer.verdict.assumed)
    assert "ranges" not in values
    assert example not in " ".join(visitor.answer(to, values, changes={rate: 0.3}).verdict.assumed)


@pytest.mark.parametrize("model", ["hunting", "habitat"])
@pytest.mark.parametrize("facts", [None, FACTS])
@pytest.mark.parametrize("unit", ["pairs", "index"])
def test_the_arrival_note_is_two_short_sentences(site, model, facts, unit):
    _case, notes = arrived(site, model, counts=COUNTS, unit=unit, life_history=facts)
    assert notes.count(".") == 2
    assert len(notes) < 160


def test_a_growing_species_with_an_example_fact_does_not_die_out(site):
    facts = FACTS.changed({"examples": ["juvenile_survival"], "young_per_female": 2})
    case, _notes = arrived(site, "hunting", counts=COUNTS[-1:], unit="pairs", life_history=facts)
    growth = np.roots([1, -0.88, -0.4 * 0.7]).max()
    assert math.exp(case.results.growth_rate) == pytest.approx(growth, rel=1e-4)
    assert case.view.verdict(case).tone == "good"


def test_falling_terns_fall_from_their_last_count_with_their_own_young(visitor, site):
    values = visitor.travel("matrix", TERNS, to="habitat").answer.scenario["values"]
    case = make_case(site.view("habitat"), values)
    assert case.series["eggs_low"][0] == pytest.approx(84 * 0.25)
    assert case.series["females_low"].max() == pytest.approx(84)
    assert "the real fall would go further" in " ".join(case.view.verdict(case).assumed)

    assert "Best value" in str(visitor.open_panel("habitat", "fit", values))
    values |= visitor.press("habitat", "fit", values)["changes"]
    assert (values["start_year"], values["females_low"]) == (2012, pytest.approx(142, rel=0.03))


def test_giving_ones_own_areas_leaves_the_room_as_it_was(site):
    case, _notes = arrived(site, "habitat", counts=COUNTS, unit="pairs", life_history=FACTS)
    for areas in ({"swamp_area": 2}, {"beach_area": 0.1}, {"swamp_area": 3}):
        case = changed(case, case.view.inputs.amend(case, areas) | areas)
    assert case.series["females_low"] == pytest.approx(311, rel=1e-4)


def test_counts_from_before_the_start_can_still_be_corrected(site):
    case, _notes = arrived(site, "habitat", counts=COUNTS, unit="pairs")
    editor = next(panel.editor for panel in panels(case.view) if panel.name == "observations")
    rows = [[2010.0, None, None, 200.0, 240.0], [2024.0, 300.0, None, None, None]]
    values = editor.apply(case, rows).values
    assert values["surveys"] == [
        {"year": 2010, "low": 200, "high": 240},
        {"year": 2024, "females": 300},
    ]
    assert "start_year" not in values


@pytest.mark.parametrize("high", [300, 400])
def test_the_chart_speaks_of_two_estimates_only_where_they_differ(visitor, high):
    chart = visitor.answer("hunting", {"adults_low": 300, "adults_high": high}).chart
    has_band = any(trace.get("fill") for trace in chart.data)
    assert has_band == ("midway" in chart.summary) == (high > 300)
