"""Loggers' files give the mean of each nest's middle third, or a question, or a refusal."""

import math
import re
from datetime import timedelta

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from model.beach.parameters import Beach
from model.beach.trace import rows_of
from model.readers import Interview, Unsettled, from_table, kind_of, read_loggers, sheets_of
from model.refusal import InputError
from tests.model.readers.logger_files import LAID, carried, hobo, ibutton, ramp, tinytag
from tests.model.readers.samples import xlsx

RAMP = ramp()


def read(*files, **answers):
    interview = Interview(answers)
    sheets = sheets_of([(f"{number}.csv", file) for number, file in enumerate(files)])
    return read_loggers(sheets, interview), interview


def means(*files, **answers):
    return [trace.temperature for trace in read(*files, **answers)[0]]


def plain(readings, heading="Time,Temp (°C)", row="{time},{value:.3f}"):
    lines = [row.format(time=time, value=value) for time, value in readings]
    return "\n".join([heading, *lines]).encode()


FORMS = {
    "HOBO in °F": hobo(RAMP),
    "HOBO, decimal commas": hobo(RAMP, "%d.%m.%Y %H:%M:%S", "C", ";", ","),
    "HOBO, year first": hobo(RAMP, "%y.%m.%d %H:%M:%S", "C", "\t", ","),
    "HOBO, date and time apart": hobo(RAMP, "%m.%d.%y,%I:%M:%S %p"),
    "HOBO in Spanish": hobo(RAMP).replace(b" PM", b" p. m.").replace(b" AM", b" a. m."),
    "HOBO, hours in letters": hobo(RAMP, "%d/%m/%y %Hh%Mmin%Ss"),
    "HOBO, commas for both": hobo(RAMP, mark=","),
    "iButton": ibutton(RAMP),
    "iButton, commas for both": ibutton(RAMP, mark=","),
    "iButton, a comma after the date": ibutton(RAMP, "%m/%d/%y, %I:%M %p"),
    "iButton, split and padded": ibutton(RAMP, mark=",").replace(b"Value", b"Value,"),
    "exponents": plain(RAMP, row="{time},{value:E}"),
    "Tinytag": tinytag(RAMP),
    "Tinytag, no unit": tinytag(RAMP, unit=""),
    "months by name": ibutton(RAMP, "%d %b %Y %H:%M"),
    "weekdays": ibutton(RAMP, "%a %b %d %Y %H:%M"),
    "newest first": plain(RAMP[::-1]),
    "with a time zone": plain(RAMP, row="{time:%Y-%m-%dT%H:%M:%S}-06:00,{value:.3f}"),
    "a workbook": xlsx([["Time", "Temp °C"], *map(list, RAMP)]),
    "serial dates": plain([(45811.875 + step / 8, t) for step, (_time, t) in enumerate(RAMP)]),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_nest(form):
    (trace,), _interview = read(FORMS[form])
    assert trace.temperature == pytest.approx(30, abs=5e-4)
    assert (trace.date(0), trace.end - trace.start, trace.cautions()) == (LAID.date(), 54, [])


@pytest.mark.parametrize("file", [hobo(RAMP), ibutton(RAMP), tinytag(RAMP), plain(RAMP)])
@pytest.mark.parametrize("asked_for", [None, "beach"])
def test_readings_go_to_the_beach(file, asked_for):
    model, parameters = from_table(sheets_of([("", file)]), Interview(), asked_for)
    assert (model.name, parameters.nests) == ("beach", ((pytest.approx(30, abs=5e-4), 100),))


@pytest.mark.parametrize("between", ",;\t")
def test_each_column_is_a_nest_with_its_own_middle_third(between):
    file = tinytag(ramp(29), ramp(31, days=45), ramp(30, days=60), between=between)
    traces, _interview = read(file)
    assert [trace.name for trace in traces] == ["Nest 1", "Nest 2", "Nest 3"]
    assert [trace.temperature for trace in traces] == pytest.approx([29, 31, 30], abs=5e-4)


def test_loggers_whose_rows_alternate_are_both_found():
    later = [(time + timedelta(minutes=5), value) for time, value in ramp(31)]
    assert means(tinytag(ramp(29), later)) == pytest.approx([29, 31], abs=5e-4)


def test_loggers_one_under_another_are_told_apart_or_refused():
    first = plain(ramp(29), "nest,time,temp °C", "A,{time},{value}")
    named = first + plain(ramp(31), "", "B,{time},{value}")
    assert means(named) == pytest.approx([29, 31])
    with pytest.raises(InputError, match=r"row 435.*several loggers"):
        read(plain(ramp(29) + ramp(31)))


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.integers(1, 9), st.integers(200, 360)), min_size=30, max_size=90))
def test_the_middle_third_is_by_time_and_not_by_row(steps):
    hours = [sum(gap for gap, _tenths in steps[: i + 1]) - steps[0][0] for i in range(len(steps))]
    readings = [(hour, tenths / 10) for hour, (_gap, tenths) in zip(hours, steps, strict=True)]
    inside = [i for i, hour in enumerate(hours) if hours[-1] <= 3 * hour <= 2 * hours[-1]]
    # Each reading holds from halfway to the one before until halfway to the one after.
    halves = np.arange(
        (hours[inside[0] - 1] + hours[inside[0]]), hours[inside[-1]] + hours[inside[-1] + 1]
    )
    nearest = np.abs((halves[:, None] + 0.5) / 2 - hours).argmin(axis=1)
    file = plain([(LAID + timedelta(hours=hour), value) for hour, value in readings])
    assert means(file) == pytest.approx([np.mean([readings[i][1] for i in nearest])], abs=1e-9)


def test_dates_that_fit_several_orders_are_asked_once_for_files_that_are_alike():
    files = [hobo(ramp(middle, days=1 / 12, hours=0.25)) for middle in (29, 31)]
    with pytest.raises(Unsettled, match=r"2025-03-06.*2025-06-03.*--choose dates="):
        read(*files)
    traces, interview = read(*files, dates="month-day-year")
    assert [question.name for question in interview.questions] == ["dates"]
    assert {trace.date(0) for trace in traces} == {LAID.date()}


def test_files_of_different_orders_each_take_the_regular_one():
    week = ramp(days=7)
    traces, _interview = read(hobo(week), hobo(week, "%d/%m/%y %H:%M"))
    assert [trace.date(0) for trace in traces] == [LAID.date()] * 2


def test_a_missing_unit_is_asked_unless_only_one_makes_a_nest():
    traces, interview = read(plain(ramp(86), "Time,Temperature"))
    assert traces[0].temperature == pytest.approx(30)
    assert "Temperatures without a unit were read as °F." in interview.notes
    with pytest.raises(Unsettled, match="--choose unit="):
        read(plain(ramp(50), "Time,Temperature"))
    assert means(plain(ramp(50), "Time,Temperature"), unit="F") == pytest.approx([10])


def test_columns_that_do_not_say_temperature_are_asked_about():
    file = plain(RAMP, "Time,North,South", "{time},{value:.3f},31")
    with pytest.raises(Unsettled, match="--choose temperature="):
        read(file)
    assert means(file, temperature="all") == pytest.approx([30, 31])


def test_readings_out_of_the_nest_are_dated_and_count_until_trimmed():
    (trace,), interview = read(hobo(carried(RAMP)))
    assert "on 2025-06-02 – 2025-06-03 and 2025-07-28" in " ".join(interview.notes)
    assert trace.end - trace.start == 57
    assert trace.suspect_ends() == (3, 1)
    trimmed = trace.trimmed(*trace.suspect_ends())
    # Whole days are cut, which moves the ramp's middle on by three hours.
    assert trimmed.temperature == pytest.approx(30 + 3 / 54 / 8, abs=0.01)
    assert trimmed.cautions() == []
    assert trimmed.trimmed(0, 0).temperature == trace.temperature


def test_a_hot_day_in_mid_incubation_is_pointed_out_and_never_trimmed():
    readings = [*RAMP[:200], (RAMP[200][0], 45), *RAMP[201:]]
    (trace,), _interview = read(plain(readings))
    assert trace.temperature == pytest.approx(30 + (45 - RAMP[200][1]) / 145, abs=1e-3)
    assert (trace.suspect_ends(), "2025-06-28" in trace.cautions()[0]) == ((0, 0), True)


@pytest.mark.parametrize("cuts", [(1, 0), (0, 9), (7, 4)])
def test_trimming_agrees_with_cutting_the_file(cuts):
    readings = [(t, c + 0.5 * math.sin(t.hour / 24 * math.tau)) for t, c in ramp(hours=0.5)]
    (trace,), _interview = read(plain(readings))
    first, last = trace.date(cuts[0]), trace.date(54 - cuts[1])
    (cut,) = means(plain([each for each in readings if first <= each[0].date() <= last]))
    assert trace.trimmed(*cuts).temperature == pytest.approx(cut, abs=0.02)


@pytest.mark.parametrize(
    ("file", "said"),
    [
        (plain(RAMP).replace(b"30.000", b"3O.000"), r"row 218, column 2.*not a temperature"),
        (plain(RAMP).replace(b"06-10 03", b"06-31 03"), r"row 52, column 1.*not a date"),
        (plain(RAMP).replace(b"06-10 03", b"06-10 33"), r"row 52, column 1.*not a date"),
        (ibutton(RAMP).replace(b",28.500", b",c. 28.5"), r"row 7, column 3.*not a temperature"),
        (plain(RAMP[:99] + RAMP[-99:]), "no readings in the middle third"),
        (plain(ramp(days=500, hours=24)), "the limit is 400"),
        (plain(ramp(86)), "averages 86 °C"),
        (ibutton(RAMP).replace(b",C,", b",%RH,"), "no column of temperatures"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_refusal_names_its_cause(file, said):
    with pytest.raises(InputError, match=said):
        from_table(sheets_of([("", file)]), Interview({"kind": "readings"}), "beach")


def test_a_loggers_file_without_temperatures_passes_for_nothing_else():
    file = re.sub(rb",C,[\d.]+", b",C,", ibutton(RAMP))
    with pytest.raises(InputError, match="No logger's readings"):
        from_table(sheets_of([("", file)]), Interview())


def test_counts_beside_the_days_temperature_are_still_counts():
    rows = [f"{year - 2009},{year}-06-03 08:00,{year - 1960},27" for year in range(2010, 2020)]
    file = "\n".join(["S/N,date,count,temperature", *rows]).encode()
    assert kind_of(sheets_of([("", file)]), Interview()) == "counts"


def test_gaps_short_records_and_repeated_files_are_said():
    gappy = plain(RAMP[:100] + RAMP[130:])
    notes = " ".join(read(gappy, gappy, plain(ramp(days=20)))[1].notes)
    assert "no readings on 2025-06-17 – 2025-06-19" in notes
    assert "“1” repeats the readings of “0”" in notes
    assert "under 40 or over 90 days: “2”" in notes


def test_traces_follow_their_nests():
    traces, _interview = read(*(plain(ramp(middle)) for middle in (29, 30, 31)))
    nests = [(traces[2].temperature, 80), (28.5, 100), (traces[0].temperature, 120)]
    assert rows_of(traces, Beach(nests=nests)) == {0: 2, 2: 0}
    twins, _interview = read(plain(RAMP), plain(RAMP))
    assert rows_of(twins, Beach(nests=[(twins[1].temperature, 90)], nest_names=["1"])) == {1: 0}
