"""What is said of many species, on the page, in exports, and in a report on their files."""

import html
import io
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

from components.screen.options import Comparison, Option
from components.site import make_case
from model.language import speaking
from pages.status.answer import Attention, News, Worst
from tests.model.many_series import simulated
from tests.model.test_colonies import rows
from tests.pages.answers import check_answer, claims_of
from tests.registry import VIEWS
from tests.test_command_line import refugia

RECENT = range(15, 27)
FALLING, RISING, LEVEL = (rows(400, factor, RECENT) for factor in (0.93, 1.06, 1))


@pytest.fixture(autouse=True)
def in_2027(monkeypatch):
    monkeypatch.setattr("components.today.this_year", lambda: 2027)


def of(**species):
    return {"species": [{"name": name, "counts": own} for name, own in species.items()]}


def found(values):
    return check_answer(make_case(VIEWS["status"], values))


def shown(values):
    """By species, its row as text."""
    table = VIEWS["status"].overview.table(make_case(VIEWS["status"], values))
    whole = ([*row, table.remarks[i]] for i, row in enumerate(table.rows))
    return {row[0]: " | ".join(map(str, row[1:])).replace("\N{WORD JOINER}", "") for row in whole}


def test_the_headline_names_those_that_need_attention_and_no_others():
    answer = found(of(Up=RISING, Down=FALLING, Gone=[*LEVEL[:-1], [2026, 0]], Level=LEVEL))
    assert (answer.tone, str(answer.claim.figures["names"])) == ("bad", "Gone and Down")
    assert claims_of(answer).keys() == {Attention.SEVERAL, Worst.NONE_FOUND, News.NEWLY}


@pytest.mark.parametrize(
    ("other", "tone", "kind"),
    [
        (LEVEL, "good", Attention.ALL_WELL),
        (LEVEL[-3:], "neutral", Attention.SOME_UNKNOWN),
        (LEVEL[:6], "close", News.OVERDUE),
        ([*rows(400 / 0.9**14, 0.9, range(15)), *LEVEL], "close", Worst.LONG_FALL),
        ([[2024, 100], [2025, 100], [2026, 20]], "close", Worst.LOW_COUNT),
        ([*LEVEL, [2020, 1]], "close", News.UNREAD),
        ([*LEVEL[:5], [2020, 4020], *LEVEL[6:]], "close", News.ODD),
    ],
)
def test_it_is_green_only_if_all_are_known_to_be_well(other, tone, kind):
    answer = found(of(Up=RISING, Other=other))
    assert answer.tone == tone
    assert kind in claims_of(answer)


_NAMES = st.sampled_from(["Jay", "Greater short-toed lark of the northern plains", "Red kite"])
_SERIES = st.sampled_from([FALLING, RISING, LEVEL[:3], [], [*LEVEL[:-1], [2026, 9]], LEVEL[:6]])


@given(st.lists(st.tuples(_NAMES, _SERIES), max_size=30), st.sampled_from(["en", "es"]))
def test_any_table_gets_a_short_answer_and_a_row_for_each(species, language):
    values = of(**{f"{name} {'i' * i}".strip(): own for i, (name, own) in enumerate(species)})
    with speaking(language):
        found(values)
        assert len(shown(values)) == len(species)


def test_counts_says_of_every_falling_species_that_it_has_fallen():
    series = simulated(60, 16, 4)[0]
    ranked = make_case(VIEWS["status"], {"species": series}).results.species
    falling = {each.name for each in ranked if each.class_ == "falling"}
    assert len(falling) > 10
    for each in (each for each in series if each["name"] in falling):
        alone = check_answer(make_case(VIEWS["counts"], {"counts": each["counts"]}))
        assert alone.claim.kind.name in ("FALLEN", "OBSCURED")


def test_a_trend_that_could_go_either_way_has_only_its_range():
    erratic = list(zip(range(2020, 2027), (200, 90, 310, 140, 260, 110, 190), strict=True))
    assert re.search(r"\| Unclear \(−\d+ to \+\d+%", shown(of(Vole=erratic))["Vole"])


def csv(years, **species):
    lines = ([year, *(round(dict(own)[year]) for own in species.values())] for year in years)
    return "\n".join(",".join(map(str, line)) for line in [["Year", *species], *lines]).encode()


@pytest.mark.parametrize("years", [range(2015, 2027), [2026]], ids=["whole", "only the new year"])
def test_next_years_file_updates_the_table_unasked_and_marks_what_changed(visitor, years):
    species = {"Hare": [*LEVEL[:-1], [2026, 120]], "Vole": RISING}
    first = visitor.upload(
        "status", "species", files=[csv(range(2015, 2026), **species, Owl=LEVEL)]
    )
    file = csv(years, **species, Owl=LEVEL)
    values = visitor.upload("status", "species", first["changes"], files=[file])
    table = shown(values["changes"])
    assert [len(each["counts"]) for each in values["changes"]["species"]] == [12, 12, 12]
    assert [name for name, row in table.items() if "was: " in row] == ["Hare"]
    assert "Sudden drop was: stable" in table["Hare"]


def test_a_whole_table_that_drops_a_count_is_asked_about_and_the_count_does_not_live_on(visitor):
    hers, file = of(Hare=LEVEL, Vole=RISING), csv(range(2016, 2027), Hare=LEVEL, Vole=RISING)
    assert "changes" not in visitor.upload("status", "species", hers, files=[file])
    reply = visitor.upload("status", "species", hers, files=[file], population="same")
    assert [len(each["counts"]) for each in reply["changes"]["species"]] == [11, 11]


def test_other_species_are_added_only_if_she_says_so(visitor):
    hers, file = of(Hare=LEVEL), csv(range(2016, 2027), Owl=LEVEL, Jay=RISING)
    assert "changes" not in visitor.upload("status", "species", hers, files=[file])
    reply = visitor.upload("status", "species", hers, files=[file], **{"further-years": "add"})
    assert [each["name"] for each in reply["changes"]["species"]] == ["Hare", "Owl", "Jay"]


def test_a_species_that_is_long_gone_says_since_when_and_what_its_trends_cover():
    gone = [*FALLING[:7], *([year, 0] for year in range(2022, 2027))]
    row = shown(of(A=LEVEL, B=LEVEL, Gone=gone))["Gone"]
    assert all(part in row for part in ("since 2021", "leave out 5 zeros", "2015–2021"))


def test_a_typed_cell_changes_only_itself_and_an_emptied_column_goes(visitor):
    values = of(Hare=[[2020, 5], [2021, 6]], Vole=[[2021, 7]], Owl=[[2020, 1]])
    grid = visitor.read_table("status", "species", values)
    grid[0][2:] = [9.0, None]
    edited = visitor.edit_table("status", "species", values, rows=grid)["changes"]["species"]
    assert {each["name"]: each["counts"] for each in edited} == {
        "Hare": [[2020, 5], [2021, 6]],
        "Vole": [[2020, 9], [2021, 7]],
    }


def test_the_workbook_opens_on_the_table_with_numbers_as_numbers(visitor):
    values = of(**{"=Up": RISING, "Down": FALLING})
    book = CalamineWorkbook.from_filelike(io.BytesIO(visitor.export("status", "workbook", values)))
    headings, down, up = book.get_sheet_by_index(0).to_python()
    assert (down[:2], up[:2]) == (["Down", "Falling"], ["=Up", "Rising"])
    assert down[headings.index("Short trend: % a year")] == pytest.approx(-7, abs=0.3)


def test_a_report_on_a_file_for_each_species_leads_with_all_of_them_and_ranks_none(tmp_path):
    paths = [tmp_path / f"Bird {letter}.csv" for letter in "ABCDEFGHIJKL"]
    for i, path in enumerate(paths):
        path.write_bytes(csv(range(2015, 2027), Count=rows(400 * 3**i, 0.9 + i / 30, RECENT)))
    assert refugia("report", *paths, "-o", tmp_path / "all.html").returncode == 0
    report = html.unescape((tmp_path / "all.html").read_text()).partition("<script")[0]
    brief = report.partition("</section>")[0]
    assert all(f">{path.stem}<" in brief for path in paths)
    assert "need attention: Bird A, Bird B" in brief
    assert not re.search("does best|Ranking|Comparison", report)


def test_scenarios_with_different_counts_are_not_ranked_even_without_names():
    cases = (make_case(VIEWS["counts"], {"counts": own}) for own in (FALLING, RISING))
    assert Comparison.of([Option.of("", case) for case in cases]).choice is None
