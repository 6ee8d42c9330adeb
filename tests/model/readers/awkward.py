"""Files that would take a careless reader hours, random ones, and caps under which to read them.

As a script it reads all that the tests ask for, and prints what became of each as JSON.
"""

import base64
import json
import os
import random
import signal
import traceback
import zlib
from contextlib import suppress
from functools import partial

from model.links import decode_value, read_query
from model.readers import (
    COUNTS_FORM,
    SEX_RATIOS_FORM,
    Interview,
    Unsettled,
    from_table,
    read_counts,
    read_loggers,
    read_matrices,
    read_records,
    read_sex_ratios,
    read_sheets,
    typed_records,
)
from model.readers._nests.columns import holds_readings
from model.readers._surveys.kinds import kind_of_records
from model.refusal import InputError
from model.scenario import read_scenario
from tests.model.readers.logger_files import hobo, ibutton, ramp, tinytag
from tests.model.readers.samples import BARE, CSV, NAMED, UNNAMED

CAP_SECONDS = 10
"""Of processor time, for one file: far above a linear reading, and far below any other."""
CAP_BYTES = 1_000_000_000


def _as_a_series(read_series, tell_kind=kind_of_records):
    """As a user who takes the first choice that is offered."""

    def answered(data):
        sheets, answers = read_sheets(data), {}
        tell_kind(sheets)
        for _question in range(3):
            interview = Interview(answers)
            with suppress(Unsettled):
                return read_series(sheets, interview)
            asked = interview.questions[-1]
            answers[asked.name] = next(iter(asked.options))
        return read_series(sheets, Interview(answers))

    return answered


READERS = {
    "matrix": read_matrices,
    "counts": lambda data: read_records(data, COUNTS_FORM),
    "ratios": lambda data: read_records(data, SEX_RATIOS_FORM),
    "count series": _as_a_series(partial(read_counts, bounds=True)),
    "ratio series": _as_a_series(read_sex_ratios),
    "loggers": _as_a_series(read_loggers, holds_readings),
    "any table": _as_a_series(from_table, len),
    "typed": lambda data: typed_records([[data.decode(errors="replace"), 1]], ("year", "count")),
    "scenario": read_scenario,
    "link": lambda data: [
        decode_value(*entry) for entry in read_query(data.decode(errors="replace")).items()
    ],
}
COUNTED = "year,low,high\n2010,1500,3000\n15/03/2017,900,1200\n"
SCENARIO = '{"format": 1, "model": "matrix", "parameters": {"matrix": [[0, 2], [0.5, 0.4]]}}'
ACCENTS = "\u0301\u0316"


def packed(text):
    return "~" + base64.urlsafe_b64encode(zlib.compress(text.encode())).decode().rstrip("=")


def _run(before, piece, after=""):
    return lambda size: before + piece * (size // len(piece.encode())) + after


def _sparse_columns(size):
    rows = size // 202 * 2
    return "a\n1" + "," * (rows // 2 - 1) + "1\n" + "1\n" * (rows - 1)


# Each is a reader, and its text at about a size in bytes. Up to 1 MB few meet a limit on cells.
AWKWARD = {
    **{
        f"a matrix, then {name}": ("matrix", _run(CSV, piece))
        for name, piece in {
            "spaces": " ",
            "letters": "a",
            "digits": "1",
            "quotes": '"',
            "brackets": "[",
            "commas": ",",
            "newlines": "\n",
            "dots": ".",
            "minus signs": "-",
        }.items()
    },
    "lines of letters": ("matrix", _run("", "a" * 1999 + "\n", BARE)),
    "accents in a name": ("matrix", _run("a", ACCENTS, " 1 2\nb 3 4")),
    "accents in a typed year": ("typed", _run("a", ACCENTS)),
    "names under many headings": (
        "matrix",
        lambda size: "sep=,\n" + "ab," * (size // 60) + "z\n1,2\n" + "z\n" * (size // 60),
    ),
    "rows under many headings": (
        "matrix",
        lambda size: "sep=,\n" + "a," * (size // 60) + "z\n" + "b,1\n" * (size // 101),
    ),
    "words beside many rows": (
        "matrix",
        lambda size: (
            "sep=,\n" + "a," * (size // 60) + "z\n.5" + ",b" * 790 + "\n" + "1\n" * (size // 101)
        ),
    ),
    "many small matrices": ("matrix", lambda size: "t\n1,2\n3,4\n" * (size // 160)),
    "a wrapped matrix of blanks": ("matrix", lambda size: "sep=,\n" + _sparse_columns(size) * 2),
    "R ranges": ("matrix", lambda size: "matrix(c(" + "1:999," * (size // 15) + "1), 1)"),
    "R ragged columns": (
        "matrix",
        lambda size: "cbind(c(" + "1," * (size // 30) + "1)" + ",1" * (size // 30) + ")",
    ),
    "R unmatched brackets": ("matrix", lambda size: "matrix(" + "c(]" * (size // 100) + ")"),
    "a row of empty quotes": ("counts", _run('year count\n2010 5\n"" ""\n2011 6\n', "\n")),
    "one heading many times": ("counts", lambda size: "year," + "n," * (size // 60) + "\n2010,1"),
    "many sites": (
        "count series",
        lambda size: "site,year,n\n" + "".join(f"s{i},2010,1\n" for i in range(size // 100)),
    ),
    "many columns of counts": (
        "count series",
        lambda size: "year" + ",count" * (size // 100) + "\n2010" + ",1" * (size // 100),
    ),
    "many small series": ("count series", lambda size: "t\nyear,n\n2010,4\n" * (size // 300)),
    "both sexes at many sites": (
        "ratio series",
        lambda size: (
            "site,year,sex,n\n"
            + "".join(f"s{i},2010,{sex},1\n" for i in range(size // 200) for sex in "FM")
        ),
    ),
    "a survey's export": (
        "count series",
        lambda size: (
            "site,date,n,notes\n"
            + "".join(
                f"s{i // 50},{1970 + i % 50}-06-{i % 28 + 1},{i % 97},\n" for i in range(size // 22)
            )
        ),
    ),
    "many readings": ("loggers", lambda size: hobo(ramp(hours=60_000 / size * 1.2)).decode()),
    "many loggers side by side": (
        "loggers",
        lambda size: "time" + ",temp" * (size // 60) + ("\n2025-06-03" + ",29" * (size // 60)) * 3,
    ),
    "many loggers one under another": (
        "loggers",
        lambda size: (
            "nest,time,temp\n"
            + "".join(f"{i // 12},2025-06-{i % 12 + 1},29\n" for i in range(size // 60))
        ),
    ),
    "empty columns beside many readings": (
        "loggers",
        lambda size: (
            "time"
            + ",temp" * (size // 100)
            + ("\n2025-06-03" + ",29" * (size // 100)) * 3
            + "\n2025-06-03,29" * (size // 60)
        ),
    ),
    "unknown entries": (
        "scenario",
        lambda size: SCENARIO[:-1] + "".join(f',"{i}":0' for i in range(size // 100)) + "}",
    ),
    "many packed values": (
        "link",
        lambda size: "&".join(
            f"{i}={value}" for value in [packed(str([0] * 1_600_000))] for i in range(size // 5000)
        ),
    ),
}

_PIECES = [
    *" \t\n\r,;|\"'[](){}.-+=#%>:/~&\\01ae\xa0\u200bﷺ",
    *("NA", "c(", "matrix(", "rbind(", "list(", "...", "1:999", "Columns 1", "1.0e+03 *\n"),
    *('""', "a,", "1,", "1 ", "a\n", "1\n", " \n", "1e999", "sep=", "year", "2010", ACCENTS),
]
_STARTS = {
    "matrix": [*NAMED.values(), *UNNAMED.values()],
    "counts": [COUNTED, COUNTED.replace(",", " "), COUNTED.partition("\n")[2]],
    "ratios": ["Año;Hembras por macho\nmarzo de 2006;0,96\n2011-03-15;0,6"],
    "count series": [COUNTED, "site,2010,2011\nA,c. 5,4-9\nB,NA,7", "site,year,n\nA,2011-12,5"],
    "ratio series": ["year,M:F\n2006,1:2\n2011,0.6", "year,sex,n\n2006,F,4\n2006,M,3"],
    "loggers": [make(ramp(days=2)).decode("latin-1") for make in (hobo, ibutton, tinytag)],
    "any table": [CSV, COUNTED, "site,year,n,km\nA,2010,5,2\nB,2010,7,3", "nest,temp\nA,29.5"],
    "typed": ["15 March 2006", "2006-03-15"],
    "scenario": [SCENARIO],
    "link": [f"effort=0.1&initial=[1,2]&matrix={packed('[[0,2],[0.5,0.4]]')}"],
}


def random_file(seed, size):
    """A reader, and a good file of its kind with cuts, and runs of up to `size` bytes in all."""
    chance = random.Random(seed)
    reader = chance.choice([*READERS, "matrix", "matrix", "matrix", "matrix", "counts"])
    text, changes = chance.choice(_STARTS[reader]), chance.randint(1, 3)
    for at in sorted((chance.randint(0, len(text)) for _ in range(changes)), reverse=True):
        piece = "".join(chance.choices(_PIECES, k=chance.choice([1, 1, 2, 3])))
        times = chance.choice([1, max(1, size // changes // len(piece.encode()))])
        text = text[:at] + piece * times + text[at + chance.choice([0, 0, 1, 9]) :]
    return reader, text.encode(chance.choice(["utf-8"] * 6 + ["utf-16", "cp1252"]), "replace")


def read(reader, data):
    try:
        READERS[reader](data)
    except InputError:
        return "refused"
    return "read"


def capped(job, seconds=CAP_SECONDS):
    """What `job` says, or how it failed, in a process of its own; and that process's usage."""
    import resource

    source, sink = os.pipe()
    if not (child := os.fork()):
        try:
            resource.setrlimit(resource.RLIMIT_AS, (CAP_BYTES, CAP_BYTES))
            signal.setitimer(signal.ITIMER_PROF, seconds)  # It ends even a regular expression.
            os.write(sink, job().encode())
        except Exception:
            os.write(sink, traceback.format_exc(limit=-2).encode())
        finally:
            os._exit(0)
    os.close(sink)
    with open(source) as pipe:
        said = pipe.read()
    return said or "stopped at the cap", os.wait4(child, 0)[2]


def read_random(seeds, size):
    for seed in seeds:
        try:
            read(*random_file(seed, size))
        except Exception as error:
            return f"seed {seed} at size {size}: {error!r}"
    return "read"


if __name__ == "__main__":
    jobs = {
        name: lambda reader=reader, make=make: read(reader, make(1_000_000).encode())
        for name, (reader, make) in AWKWARD.items()
    }
    jobs["small random files"] = lambda: read_random(range(600), 30)
    for seed in range(12):
        jobs[f"large random file {seed}"] = lambda seed=seed: read_random([seed], 200_000)
    print(json.dumps({name: capped(job)[0] for name, job in jobs.items()}))
