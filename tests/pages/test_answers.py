"""Every page's answer is short, plain and its finding's own, in both languages."""

import random

import pytest

from components.answer import answer
from components.screen.answers import with_changes
from components.screen.controls import regions
from components.site import make_case
from model.language import LANGUAGES, speaking
from tests.pages.answers import check_shown, claims_of
from tests.registry import PRESETS, VIEWS, unless_fairly_refused

SEEDS = range(24)


def check_in_every_language(view, values):
    said, doubt = set(), None
    for language in LANGUAGES:
        with speaking(language):
            case = make_case(view, values)
            # Draws are the same in any language, unless they hold the words of a refusal.
            shown = answer(case.with_doubt(doubt) if doubt and not doubt.refused else case)
            found, doubt = check_shown(shown), shown.case.doubt
        said.add((found.direction, found.tone, *claims_of(found)))
    assert len(said) == 1


def any_value(field, chance):
    if field.slider:
        low, high = field.slider.low, field.slider.high
        value = chance.choice([low, high, *(chance.uniform(low, high) for _ in range(4))])
        return round(value) if field.slider.step >= 1 else value
    return chance.choice(list(field.choices) if field.choices else [False, True])


def seeded_values(view, seed):
    """A preset with some of its controls moved. One in six keeps its ranges, which are slow."""
    chance = random.Random(seed)
    while True:
        values = dict(chance.choice(view.presets).values) | ({"ranges": []} if seed % 6 else {})
        case, moved = make_case(view, values), chance.choice([0.1, 0.3, 0.8])
        changes = {
            field.path: any_value(field, chance)
            for region in regions(case).values()
            for field in region
            if (field.slider or field.choices or field.kind == "switch") and chance.random() < moved
        }
        few_runs = {"runs": 200} if hasattr(case.parameters, "runs") else {}
        with unless_fairly_refused():  # A refusal is no answer, so other values are tried.
            case = with_changes(case, changes | few_runs)
            case.output  # noqa: B018
            return case.parameters.differences() | case.display.differences()


@pytest.mark.parametrize(("model", "preset"), PRESETS)
def test_every_preset(model, preset):
    check_in_every_language(VIEWS[model], VIEWS[model].presets[preset].values)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("model", VIEWS)
def test_seeded_settings(model, seed):
    check_in_every_language(VIEWS[model], seeded_values(VIEWS[model], seed))
