"""What ranges do on the stage matrix and counts pages."""

import numpy as np
import pytest

from components.answer import assessed
from components.screen.answers import with_changes
from components.site import make_case
from components.uncertainty import uncertainty_of
from model.language import percent
from model.life_history import EXAMPLE
from model.matrix import MODEL, Matrix, run
from model.matrix.editing import fresh
from model.matrix.species import SPECIES
from model.matrix.uncertainty import outcomes
from model.uncertainty import drawn, uncertainty
from pages import counts, matrix, risk
from tests.pages.advice.test_against_counts import FALLING, GROWING

(MATRIX,), (COUNTS,), (RISK,) = matrix.PAGE.views, counts.PAGE.views, risk.PAGE.views
ON_FACTS = [["life_history.adult_survival", 0.8, 0.97], ["life_history.young_per_female", 0.5, 3]]
FACTS = {"life_history": GROWING, "ranges": ON_FACTS}
AVERTED = {"deaths_averted": 0.3, "ranges": [["deaths_averted", 0.05, 0.9]]}


@pytest.mark.parametrize(
    "values",
    [
        MATRIX.opening,
        FACTS | {"unit": "adults", "years": 250},
        FACTS | {"deaths_averted": 0.7, "protected_stage": 0},
        FACTS | {"life_history": GROWING | {"juvenile_survival": [0.9, 0.3]}},
        FACTS | {"life_history": GROWING | {"last_breeding_age": 9}},
        *({"preset": name} | AVERTED for name in SPECIES),
    ],
)
def test_a_draw_gives_what_a_whole_run_gives(values):
    _scores, trials = drawn(Matrix.parse(values), 8)
    for p, quick in zip(trials, outcomes(trials), strict=True):
        whole = run(p)
        assert quick.headline == pytest.approx(whole.results.growth_rate)
        assert quick.best_action == str(whole.results.most_to_gain)
        assert quick.future == pytest.approx(whole.series["counted"][quick.time.astype(int)])


def test_the_conclusion_is_of_the_breeders():
    values = {"matrix": [[0, 0.5, 0], [0.5, 0.5, 0], [0, 0.2, 1]]}
    doubt = uncertainty(MODEL, Matrix.parse(values | {"ranges": [["matrix.0.1", 0.4, 0.6]]}))
    assert doubt.interval == pytest.approx((1, 1, 1))
    assert (doubt.conclusion, doubt.agreement) == ("the population shrinks", 1)


def test_a_large_matrix_has_fewer_draws():
    ages = np.diag([0.9] * 100, -1)
    ages[0, 5:] = 0.3
    p = Matrix.parse({"matrix": ages.tolist(), "ranges": [["matrix.1.0", 0.8, 0.95]]})
    doubt = uncertainty(MODEL, p)
    assert doubt.draws == 64
    assert doubt.interval[0] < doubt.value < doubt.interval[2]


def test_the_draws_and_no_margin_say_whether_the_call_is_close():
    slight = {"life_history": GROWING | {"adult_survival": 0.868}}
    narrow = {"ranges": [["life_history.adult_survival", 0.8679, 0.8681]]}
    tones = [assessed(make_case(MATRIX, values))[0].tone for values in (slight, slight | narrow)]
    assert tones == ["close", "good"]


def test_doubtful_rates_do_not_soften_a_clear_fall_in_the_counts():
    shown = make_case(MATRIX, FACTS | {"counts": FALLING})
    verdict, _figures = assessed(shown)
    assert uncertainty_of(shown).agreement < 0.75
    assert verdict.tone == "bad"
    assert verdict.found.estimate.source == "counts"


def test_example_facts_have_no_conclusion():
    assert not uncertainty_of(make_case(MATRIX, FACTS | {"life_history": EXAMPLE})).conclusion


def test_own_data_inherit_no_ranges():
    iguana, seabird = (make_case(view, view.opening) for view in (MATRIX, COUNTS))
    own = fresh(iguana.parameters) | {"matrix": [[0, 2], [0.3, 0.5]]}
    assert with_changes(iguana, own).parameters.ranges == ()
    assert with_changes(seabird, {"counts": FALLING}).parameters.ranges == ()


@pytest.mark.parametrize(("source", "target"), [(MATRIX, RISK), (RISK, MATRIX), (MATRIX, COUNTS)])
def test_ranges_on_facts_travel(source, target):
    arrived = make_case(target, target.takes(source.gives(make_case(source, FACTS))).values)
    assert [list(row) for row in arrived.parameters.ranges] == ON_FACTS


def test_the_counts_futures_are_their_fan_and_generations_move_the_fall():
    shown = make_case(COUNTS, COUNTS.opening)
    doubt = uncertainty_of(shown)
    fan = np.array([shown.series[f"quantile_{q}"] for q in ("05", "50", "95")])
    assert doubt.futures == pytest.approx(fan)
    assert doubt.value == shown.results.reduction
    ends = [with_changes(shown, {"generation_length": years}).results.reduction for years in (4, 6)]
    assert doubt.interval[::2] == pytest.approx(ends, abs=0.02)


@pytest.mark.parametrize("found", [0, 1, 3])
def test_too_few_counts_have_no_conclusion(found):
    values = {"counts": FALLING[:found], "threshold": 5, "ranges": [["threshold", 2, 9]]}
    assert not uncertainty_of(make_case(COUNTS, values)).conclusion


def test_a_change_from_three_counts_is_called_rough():
    shown = make_case(COUNTS, {"counts": [[2018, 100], [2021, 80], [2024, 60]]})
    verdict, figures = assessed(shown)
    assert "rough extrapolation" in figures[2].note
    assert "exact" not in " ".join(verdict.assumed)


def test_a_fall_that_leaves_some_never_reads_as_the_whole():
    assert [percent(x) for x in (-0.997, -1 + 1e-9, -1)] == ["−99.7%", "−99.999%", "−100%"]
