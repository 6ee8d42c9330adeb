"""Files as each make of logger writes them, around temperatures whose mean is known."""

from datetime import datetime, timedelta

LAID = datetime(2025, 6, 3, 21)


def ramp(middle=30.0, days=54, hours=3, rise=3.0):
    """Times and °C that rise steadily, so that the middle third averages `middle`."""
    steps = int(days * 24 / hours)
    return [
        (LAID + timedelta(hours=hours * step), middle + rise * (step / steps - 0.5))
        for step in range(steps + 1)
    ]


def hobo(readings, when="%m/%d/%y %I:%M:%S %p", unit="F", between=",", mark=".", title="nest 7"):
    times = ["Date", "Time, GMT-06:00"] if between in when else ["Date Time, GMT-06:00"]
    headings = ["#", *times, f"Temp, °{unit} (LGR S/N: 52)", "Intensity, Lux", "End Of File"]
    lines = [f'"Plot Title: {title}"', between.join(f'"{each}"' for each in headings)]
    for row, (time, celsius) in enumerate(readings, 1):
        value = f"{celsius * 1.8 + 32 if unit == 'F' else celsius:.3f}".replace(".", mark)
        lines.append(between.join([str(row), time.strftime(when), value, "0", ""]))
    event = (readings[-1][0] + timedelta(days=9)).strftime(when)
    lines.append(between.join([str(len(readings) + 1), event, "", "", "Logged"]))
    return "\r\n".join(lines).encode("utf-8-sig")


def ibutton(readings, when="%d/%m/%y %I:%M:%S %p", mark="."):
    lines = [
        "1-Wire/iButton Part Number: DS1921G-F5",
        "1-Wire/iButton Registration Number: 5A00000021",
        "Number of Mission Samples:  433",
        "Low Temperature Alarm:  -40 °C",
        "",
        "Date/Time,Unit,Value",
        *(f"{time:{when}},C," + f"{celsius:.3f}".replace(".", mark) for time, celsius in readings),
    ]
    return "\r\n".join(lines).encode("latin-1")


def tinytag(*loggers, unit=" °C", between=","):
    numbers = range(1, len(loggers) + 1)
    rows = [
        ["", "Time", *numbers],
        ["S/N", "", *(600_000 + number for number in numbers)],
        ["Type", "", *("TGP-4017" for _number in numbers)],
        ["Description", "", *(f"Nest {number}" for number in numbers)],
        ["Property", "", *("Temperature" for _number in numbers)],
    ]
    by_time = [dict(readings) for readings in loggers]
    for row, time in enumerate(sorted(set().union(*by_time)), 1):
        rows.append(
            [row, time, *(f"{own[time]:.3f}{unit}" if time in own else "" for own in by_time)]
        )
    return "\n".join(between.join(map(str, row)) for row in rows).encode("cp1252")


def carried(readings):
    """With two days in a hot car before burial, and one on a cold bench afterwards."""
    hours = range(3, 49, 3)
    before = [(LAID - timedelta(hours=hour), 24 + hour % 24) for hour in reversed(hours)]
    after = [(readings[-1][0] + timedelta(hours=hour), 16) for hour in hours[:8]]
    return [*before, *readings, *after]
