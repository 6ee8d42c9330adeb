"""Of all that a logger's file holds, only a nest's sound readings make its temperature."""

from datetime import UTC, timedelta

import pytest

from model.readers import Interview, Unsettled, from_table, read_means, read_sheets, sheets_of
from tests.model.readers.logger_files import LAID, ramp
from tests.model.readers.test_loggers import RAMP, means, plain, read


def beside(headings, *offsets):
    rows = (f"{time},{','.join(f'{value + d:.3f}' for d in offsets)}" for time, value in RAMP)
    return "\n".join([f"Time,{headings}", *rows]).encode()


@pytest.mark.parametrize(
    ("headings", "expected"),
    [
        ('"Temp, °C","PtRosée, °C"', [30]),
        ('"Temp, °C","Avg: Temp, °C"', [30]),
        ("Temp [oC],Air temp [oC]", [30]),
        ("Temp,Soil moisture", [30]),
        ("Nido 1,Nido 2", [30, 27]),
        ("nest 1,nest HR 1", [30, 27]),
        ('"Temp, °C (LBL: nest 1)","Temp, °C (LBL: nest HR 1)"', [30, 27]),
        ("Temp north,Avg temp south", [30, 27]),
        ("Mean temp,Min temp", [30]),
    ],
)
def test_which_columns_are_nests(headings, expected):
    assert means(beside(headings, 0, -3)) == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize(
    "headings", ["Temp,B7", '"Temp, °C","Kastepiste, °C"', "Nest temp,Luft temp"]
)
def test_what_might_be_a_nest_is_not_dropped_unasked(headings):
    with pytest.raises(Unsettled, match="--choose temperature="):
        read(beside(headings, 0, -3))
    assert means(beside(headings, 0, -3), temperature="all") == pytest.approx([30, 27], abs=1e-3)


def test_one_probe_in_two_units_is_one_nest():
    rows = (f"{time},{value * 1.8 + 32:.3f},{value:.3f}" for time, value in RAMP)
    assert means("\n".join(["Time,Temp (°F),Temp (°C)", *rows]).encode()) == pytest.approx([30])


def test_the_user_can_make_a_column_a_nest_or_leave_it_out():
    file = beside("Nest,Air temp", 0, -3)
    assert means(file, **{"column-3": "temperature"}) == pytest.approx([30, 27], abs=1e-3)
    assert means(beside("Nest 1,Nest 2", 0, -3), **{"column-2": "unused"}) == pytest.approx([27])


def test_nests_and_measures_one_under_another():
    rows = [
        f"{time},{nest},{what},{value + offset:.3f}"
        for time, value in RAMP
        for nest, what, offset in (("A", "temp", 0), ("A", "battery", -9), ("B", "temp", 1))
    ]
    traces, _interview = read("\n".join(["time,nest,variable,value", *rows]).encode())
    assert [(t.name, round(t.temperature, 3)) for t in traces] == [("A temp", 30), ("B temp", 31)]


@pytest.mark.parametrize("code", ["-888.88", "85", "6999", "0", "55", "Error", "NAN"])
def test_an_error_code_is_left_out_and_counted(code):
    (trace,), interview = read(plain(RAMP).replace(b"30.000", code.encode()))
    assert trace.temperature == pytest.approx(30, abs=1e-4)
    assert [(c.topic, *c.quotes[1:]) for c in interview.caveats] == [("failed", "1", "218")]


def test_flagged_readings_are_left_out_and_an_unknown_flag_is_asked_about():
    def file(flag):
        rows = (
            f"{t},{v + 5 * (200 < i < 232):.3f},{flag if 200 < i < 232 else 1}"
            for i, (t, v) in enumerate(RAMP)
        )
        return "\n".join(["Time,Temp,QC", *rows]).encode()

    assert means(file("fail")) == pytest.approx([30], abs=1e-3)
    with pytest.raises(Unsettled, match="“4” under “QC”"):
        read(file(4))
    assert means(file(4), flag="skip") == pytest.approx([30], abs=1e-3)
    assert means(file(4), flag="keep")[0] > 31


def test_a_burst_of_readings_counts_only_for_its_time():
    steady = ramp(rise=0, hours=6)
    burst = [(steady[100][0] + timedelta(minutes=minute), 33) for minute in range(1, 360)]
    # Six hours at 33 °C, among 18 days and six hours.
    assert means(plain(sorted(steady + burst))) == pytest.approx([30 + 3 / 73], abs=1e-3)


@pytest.mark.parametrize(
    "written",
    [
        lambda time: int(time.replace(tzinfo=UTC).timestamp()),
        lambda time: int(time.replace(tzinfo=UTC).timestamp() * 1000),
        lambda time: f"{time:%Y%m%d%H%M}",
        lambda time: f"{time:%Y-%m-%d %I:%M} {'vorm.' if time.hour < 12 else 'nachm.'}",
        lambda time: f"{time:%Y-%m-%d} {'上午' if time.hour < 12 else '下午'} {time:%I:%M:%S}",
    ],
    ids=["Unix", "thousandths", "digits", "German", "Chinese"],
)
def test_other_clocks(written):
    (trace,), _interview = read(plain([(written(time), value) for time, value in RAMP]))
    assert (trace.temperature, trace.date(0)) == (pytest.approx(30), LAID.date())
    assert trace.end - trace.start == 54


@pytest.mark.parametrize("unset", ["boot +{}s", "2000-01-01 00:0{}"])
def test_readings_from_before_the_clock_was_set_are_skipped_and_named(unset):
    (trace,), interview = read(plain([*((unset.format(i), 22.5) for i in range(4)), *RAMP]))
    assert trace.temperature == pytest.approx(30)
    assert "skipped: 2, 3, 4 and 5" in " ".join(interview.notes)


def test_more_readings_than_twenty_thousand_are_taken():
    assert means(plain(ramp(hours=1 / 20))) == pytest.approx([30], abs=1e-3)


@pytest.mark.parametrize("model", ["beach", None])
@pytest.mark.parametrize("date", ["2025-06-{}", "458{}", "2025-06-{} 21:30"])
def test_a_list_of_nests_with_their_dates_is_no_logger(model, date):
    days = (date.format(day) for day in (10, 19, 27))
    text = "Nest,Temp,Date\nA,29.5,{}\nB,30.5,{}\nC,31,{}".format(*days).encode()
    parameters = from_table(read_sheets(text), Interview(), model)[1]
    assert (parameters.names, parameters.nests[1]) == (["A", "B", "C"], (30.5, 100))


@pytest.mark.parametrize("text", [b"Item,Cost\nRope,12\nTags,35", b"Item,Cost\nRope,12.5\nTags,35"])
def test_a_budget_is_not_taken_for_nests(text):
    with pytest.raises(Unsettled, match="“Cost”"):
        read_means(read_sheets(text), Interview())


def nests(text, **answers):
    interview = Interview({name.replace("_", "-"): value for name, value in answers.items()})
    return [list(nest) for nest in from_table(read_sheets(text.encode()), interview)[1].nests]


@pytest.mark.parametrize("row", ["Air (shade),27,", "Media,30.1,90", "Whole beach,30.1,270"])
def test_a_row_that_may_be_no_nest_is_asked_about(row):
    text = f"Nest,Temperature,Eggs\nA,29.4,80\nB,30.5,90\nC,31.2,100\n{row}"
    with pytest.raises(Unsettled, match="--choose not-nests="):
        nests(text)
    assert nests(text, not_nests="skip") == [[29.4, 80], [30.5, 90], [31.2, 100]]
    assert len(nests(text, not_nests="keep")) == 4


@pytest.mark.parametrize(
    ("heading", "answers", "eggs"),
    [
        ("Eggs per nest", {}, [320, 2700]),
        ("Total eggs", {}, [80, 90]),
        ("Eggs", {"eggs_of": "each"}, [320, 2700]),
        ("Hatched", {"column_4": "unused"}, [400, 3000]),
    ],
)
def test_a_zone_weighs_by_its_nests(heading, answers, eggs):
    text = f"Zone,Mean temperature,Nests,{heading}\nShade,28.5,4,80\nSun,31.5,30,90"
    assert nests(text, **answers) == [[28.5, eggs[0]], [31.5, eggs[1]]]


def test_a_lone_logger_goes_by_its_files_name():
    sheets = sheets_of([("by the hut.csv", beside("Temp (°C)", 0))])
    assert from_table(sheets, Interview())[1].nest_names == ("by the hut",)


def test_a_logger_that_sticks_is_never_green():
    rows = (f"{time},{value if i < len(RAMP) / 2 else 28}" for i, (time, value) in enumerate(RAMP))
    from_table(read_sheets("\n".join(["Time,Sand temp", *rows]).encode()), said := Interview())
    assert [(c.topic, c.is_grave) for c in said.caveats] == [("stuck", True), ("sand", False)]
