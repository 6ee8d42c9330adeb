"""The shared wording, on findings that no page made."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pages
from components.advice import judged
from components.answer import answer
from components.blocks import KeyFigure
from components.finding import Breeders, Claim, Estimate, Finding, Kind
from components.quantities import Amount, Count, Name, Share, SignedShare, Span, When
from components.screen.render import render_verdict
from components.site import Site, make_case
from components.verdict import Verdict
from components.wording import Course, Sureness, outline, verdict_from
from tests.pages.answers import BANNED, check_verdict


class Made(Kind):
    HOLDS = "The goal is {probably} met."
    CAUSE = "Nests are guarded."
    HELP = "{name} would help."
    COUNT = "The last count disagrees."
    MEASURE = "the limit"


def found(direction="met", first=100, last=100, **more):
    later = {key: more.pop(key, None) for key in ("long_run", "lowest", "spread")}
    breeders = Breeders(name="females", first=first, last=last, when=When(Span(50)), **later)
    return Finding(claim=Claim(Made.HOLDS), direction=direction, breeders=breeders, **more)


@pytest.mark.parametrize(
    ("finding", "tone"),
    [
        (found(), "good"),
        (found(last=69), "close"),
        (found(long_run=0), "close"),
        (found(lowest=50), "close"),
        (found(agreement=0.84), "close"),
        (found(against=Claim(Made.COUNT)), "close"),
        (found("missed", agreement=0.75), "bad"),
        (found("missed", agreement=0.74), "close"),
        (found("unsettled"), "neutral"),
    ],
)
def test_green_needs_a_goal_that_is_firmly_met(finding, tone):
    assert verdict_from(finding).tone == tone


@pytest.mark.parametrize(
    ("finding", "kind"),
    [
        (found(course=Claim(Made.CAUSE)), Made.CAUSE),
        (found(course=Claim(Made.CAUSE), last=60), Course.STILL_FALL),
        (found(long_run=50), Course.LOWER_LATER),
        (found(long_run=0), Course.LOST_LATER),
        (found(lowest=40), Course.DIP),
        (found("missed", last=0.2), Course.VANISH),
        (found("unsettled", last=31, spread=(4, 900)), Course.EITHER_WAY),
    ],
)
def test_a_grave_fall_is_told_and_an_unsettled_one_gets_no_forecast(finding, kind):
    assert outline(finding).happens.kind is kind


def test_a_range_says_which_evidence_it_rests_on_and_gives_way_to_contrary_evidence():
    ranged = found(measure=Made.MEASURE, estimate=Estimate(Share(0.06), (0.025, 0.084)))
    counted = replace(ranged, estimate=replace(ranged.estimate, source="counts"))
    assert outline(ranged).sure.kind is Sureness.RANGES
    assert outline(counted).sure.kind is Sureness.COUNTS
    assert outline(replace(ranged, against=Claim(Made.COUNT))).sure.kind is Made.COUNT


NUMBERS = st.floats(0, 1e300) | st.floats(0, 1000)


@given(
    st.sampled_from(["met", "short", "missed", "unsettled"]),
    st.tuples(NUMBERS, NUMBERS),
    st.none() | NUMBERS,
    st.floats(0, 1),
    st.text("ab ", max_size=200),
)
def test_any_finding_is_short_and_plain(direction, numbers, long_run, agreement, name):
    action = Claim(Made.HELP, name=Name(name, quoted=True))
    estimate = Estimate(Count(numbers[0]), tuple(sorted(numbers)))
    more = {"action": action, "measure": Made.MEASURE, "estimate": estimate}
    check_verdict(
        verdict_from(found(direction, *numbers, long_run=long_run, agreement=agreement, **more))
    )


@pytest.mark.parametrize("kind", [Count, Amount, Share, SignedShare, Span])
@pytest.mark.parametrize("value", [0, 1e-300, 1e-7, 1 - 1e-12, 1e13, 1e300])
def test_no_figure_has_a_power_of_ten_or_rounds_up_to_the_whole(kind, value):
    assert not BANNED.search(str(kind(value)))
    assert str(Share(1 - 1e-12)) != "100%"


@pytest.mark.parametrize(
    "own",
    [
        Verdict("All is well. Go <home>.", "good", ["A guess."]),
        judged("Fine.", tone="good", breeders=None),
    ],
)
def test_a_page_that_writes_its_own_verdict_keeps_its_words_and_gains_the_doubt(own):
    usual = Site.found_in(pages).views["age"]
    figures = [KeyFigure("Young", "4")]
    view = replace(usual, verdict=lambda _case: own, key_figures=lambda _case: figures)
    exact, ranged = (answer(make_case(view, values)) for values in ({}, usual.opening))
    assert (exact.verdict.text, exact.verdict.headline) == (own.text, own.text)
    assert (ranged.verdict.headline, len(ranged.verdict.points)) == (own.text, 1)
    assert ranged.key_figures[0].value == "4"
    assert ranged.key_figures[0].range
    assert "<home>" not in render_verdict(ranged.verdict)
