"""Tables of mean temperatures, pasted or uploaded to the beach's nests."""

import pytest

from tests.model.readers.logger_files import hobo, ramp

ZONES = b"Month\tOpen beach\tForest\nJune\t30.1\t28.4\nJuly\t31,2\tNA\nMean\t30.6\t28.4"


@pytest.mark.parametrize(
    ("table", "nests", "names"),
    [
        (
            ZONES,
            [[30.1, 100], [28.4, 100], [31.2, 100]],
            ["June, Open beach", "June, Forest", "July, Open beach"],
        ),
        (b"A,29.5,80\nB,31,120", [[29.5, 80], [31, 120]], ["A", "B"]),
        (b"29.5\n30.5", [[29.5, 100], [30.5, 100]], []),
        (b"Nido;Huevos;Temperatura\n21;40;29,5\n22;;30", [[29.5, 40], [30, 100]], ["21", "22"]),
        (b"Zone,Temp (F),Eggs\nNorth,86,90", [[30, 90]], ["North"]),
        (
            b"Month,Sun,Shade,Eggs\n6,30.5,29.5,300",
            [[30.5, 150], [29.5, 150]],
            ["6, Sun", "6, Shade"],
        ),
    ],
)
def test_each_temperature_becomes_a_named_row(visitor, table, nests, names):
    changes = visitor.upload("beach", "nests", files=[table])["changes"]
    assert (changes["nests"], changes["nest_names"]) == (nests, names)


def test_what_is_assumed_or_skipped_is_said(visitor):
    notes = " ".join(visitor.upload("beach", "nests", files=[ZONES])["notes"])
    for words in ("100 are assumed", "row 3, column 3", "row 4 “Mean"):
        assert words in notes


def test_a_column_that_could_be_eggs_or_degrees_is_asked_about(visitor):
    files = [b"A,29.5,30\nB,30.5,28"]
    assert "changes" not in visitor.upload("beach", "nests", files=files)
    reply = visitor.upload("beach", "nests", files=files, **{"column-3": "eggs"})
    assert reply["changes"]["nests"] == [[29.5, 30], [30.5, 28]]


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (b"Nest,Temp\nA,29.5\nB,warm\nC,30", "row 3, column 2, “warm” is not"),
        (b"Nest,Temp\nA,29.5\nB,295\nC,30", "row 3, column 2, “295” is not"),
        (b"Nest,Temp,Eggs\nA,29.5,-4", "row 2, column 3"),
        (b"just,words", "No nest temperatures"),
    ],
)
def test_a_bad_table_is_refused_with_its_place(visitor, table, words):
    assert words in visitor.upload("beach", "nests", files=[table])["error"]


def test_each_card_points_to_the_other(visitor):
    assert "Nests, months or zones" in visitor.upload("beach", "loggers", files=[ZONES])["error"]
    assert visitor.upload("beach", "nests", files=[hobo(ramp())])["offer"]["panel"] == "loggers"


@pytest.mark.parametrize(
    ("panel", "file"), [("loggers", hobo(ramp())), ("nests", b"A,86.5")], ids=["logger", "means"]
)
def test_a_conversion_from_fahrenheit_is_confirmed(visitor, panel, file):
    notes = visitor.upload("beach", panel, files=[file])["notes"]
    assert "Temperatures in °F were converted to °C." in notes


def test_the_template_is_read_back(visitor):
    reply = visitor.upload("beach", "nests", files=[visitor.download_template("beach", "nests")])
    assert reply["changes"]["nests"] == [[29.4, 110], [30.5, 95], [31.2, 120]]
