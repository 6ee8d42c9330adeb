"""A life table's matrix must grow at the rate that solves the Euler–Lotka equation."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from model.readers import Unsettled, read_matrix
from model.readers._rates.matrices import holds_rates
from model.refusal import InputError
from tests.model.readers.samples import xlsx
from tests.model.readers.test_rates import read, sheets

PLAIN = "x,lx,mx\n0,1,0\n1,0.5,1\n2,0.2,3\n"
MATRIX = [[0.5, 1.5], [0.4, 0]]
GROWTH = (0.5 + np.sqrt(0.25 + 4 * 0.6)) / 2
"""The root of 0.5 / λ + 0.6 / λ² = 1."""


def growth(content, **answers):
    return max(np.linalg.eigvals(read(content, **answers)[1]["matrix"]).real)


@settings(max_examples=60)
@given(
    st.lists(st.tuples(st.floats(0.05, 0.99), st.floats(0.01, 20)), min_size=1, max_size=12),
    st.sampled_from(["lx", "survivors", "px", "qx"]),
)
def test_growth_solves_euler_lotka(rates, heading):
    p, m = np.array([*(rate[0] for rate in rates), 0]), np.array([0, *(rate[1] for rate in rates)])
    alive = np.cumprod([1, *p[:-1]])
    column = {"lx": alive, "survivors": 640 * alive, "px": p, "qx": 1 - p}[heading]
    rows = (f"{x},{column[x]:.17e},{m[x]:.17e}" for x in range(len(m)))
    rate = growth("\n".join([f"age,{heading},mx", *rows]))
    assert sum(rate ** -np.arange(len(m)) * alive * m) == pytest.approx(1)


FORMS = {
    "plain": PLAIN,
    "square": "age,alive,mx,px\n0,200,0,0.5\n1,100,1,0.4\n2,40,3,0\n3,0,,",
    "Spanish": "Tabla de vida\nEdad (años);Sobrevivientes;Hijas por hembra\n0;90;-\n1;45;1\n2;18;3",
    "workings": "x,l(x),m(x),l(x)m(x),Lx\n0,1,0,0,.75\n1,.5,1,.5,.35\n2,.2,3,.6,.1\n"
    "Sum,,4,1.1,\nR0,1.1",
    "units": PLAIN.replace("\n", "\nyears,proportion,daughters\n", 1),
    "percent": "age,survival (%),fecundity (daughters)\n0,50,0\n1,40,1\n2,,3",
    "survival from birth": PLAIN.replace("lx", "survival"),
    "from age 1": PLAIN.replace("0,1,0\n", ""),
    "oldest first": "x,lx,mx\n2,0.2,3\n1,0.5,1\n0,1,0",
    "across": "age,0,1,2\nlx,1,0.5,0.2\nmx,0,1,3",
    "workbook": xlsx([["Age", "lx", "mx"], [0, 1, 0], [1, 0.5, 1], [2, 0.2, 3]]),
}


@pytest.mark.parametrize("content", FORMS.values(), ids=FORMS)
def test_forms_of_one_life_table(content):
    kind, values, interview = read(content)
    assert holds_rates(sheets(content))
    assert (kind, values["stages"], values["time_step"]) == ("life_table", ["Age 1", "Age 2"], 1)
    assert np.array(values["matrix"]) == pytest.approx(np.array(MATRIX))
    assert values["births"] == [[0.5, 1.5], [0, 0]]
    assert [part.role for part in interview.parts] == ["Age", "Survival", "Births", "Headings"]


def test_read_matrix_takes_a_life_table_too():
    assert read_matrix(PLAIN.encode()).values["matrix"] == MATRIX


def test_a_column_headed_f_is_asked_about():
    table = "age,px,F\n0,0.5,0.5\n1,0,1.2"
    with pytest.raises(Unsettled, match="Does “F” count the young at birth"):
        read(table, young="daughters")
    assert growth(table, young="daughters", births_are="surviving") == pytest.approx(GROWTH)
    table = PLAIN.replace("mx", "Fx")
    assert growth(table, young="daughters", births_are="born") == pytest.approx(GROWTH)


@pytest.mark.parametrize("heading", ["Kids per female", "Number of kids"])
def test_births_under_an_unknown_heading_are_asked_for(heading):
    table = f"Age,No. alive,lx,{heading},Comments\n0,200,1,0,kids\n1,100,0.5,2,\n2,40,0.2,6,"
    with pytest.raises(Unsettled, match=f"Which column gives births.*“{heading}”"):
        read(table)
    with pytest.raises(Unsettled, match=f"Which young does “{heading}” count"):
        read(table, births=heading)
    assert growth(table, births=heading, young="both-sexes") == pytest.approx(GROWTH)
    with pytest.raises(InputError, match="no births"):
        read(table, births="none")


@pytest.mark.parametrize("births", ["mx", "kids"])
def test_survival_under_an_unknown_heading_is_asked_for(births):
    table = f"age,still there,{births}\n0,1,0\n1,0.5,1\n2,0.2,3"
    with pytest.raises(Unsettled, match=r"Which column gives survival.*“still there”"):
        read(table)
    rate = growth(table, survival="still there", births=births, young="daughters")
    assert rate == pytest.approx(GROWTH)


@pytest.mark.parametrize("heading", ["litter size", "Fecundity", "bx", "male and female young"])
def test_young_of_unclear_sex_are_asked_about(heading):
    table = f"age,lx,{heading}\n0,1,0\n1,0.5,2\n2,0.2,6"
    with pytest.raises(Unsettled, match="both-sexes"):
        read(table)
    assert growth(table, young="both-sexes") == pytest.approx(GROWTH)


def test_ages_that_count_from_one_are_asked_about():
    table = "age,lx,mx\n1,1,0\n2,0.5,1\n3,0.2,3"
    with pytest.raises(Unsettled, match="first age"):
        read(table)
    assert growth(table, first_age="newborn") == pytest.approx(GROWTH)
    rate = growth(table, first_age="recruits")
    assert 0.5 / rate**2 + 0.6 / rate**3 == pytest.approx(1)


def test_an_open_last_age_lives_on():
    rate = growth("age,px,mx\n0,0.5,0\n1,0.6,0\n2+,0.8,1")
    assert sum(0.3 * 0.8 ** (x - 2) / rate**x for x in range(2, 400)) == pytest.approx(1)


@pytest.mark.parametrize(
    ("ages", "step"), [(("age", "0-4", "5-9", "10-14"), 5), (("age (months)", 0, 3, 6), 0.25)]
)
def test_the_ages_give_the_step(ages, step):
    values = read("{},lx,mx\n{},1,0\n{},0.5,1\n{},0.2,3".format(*ages))[1]
    assert (values["matrix"], values["time_step"]) == (MATRIX, step)


def test_one_of_several_sites_is_chosen():
    table = "site,x,lx,mx\nN,0,1,0\nN,1,.9,1\nN,2,.8,1\nS,0,1,0\nS,1,.5,1\nS,2,.2,3"
    with pytest.raises(Unsettled, match="“N”, “S”"):
        read(table)
    assert growth(table, group="S") == pytest.approx(GROWTH)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (PLAIN.replace("0.2", "0.7"), "row 4, column 2 more are alive"),
        (PLAIN.replace("2,0.2", "5,0.2"), "row 4, column 1 an age is repeated or skipped"),
        (PLAIN.replace("0.5", "NA"), "row 3, column 2 a value is missing"),
        (PLAIN + "old,0.1,2", "“old” is not an age"),
        ("age,px,mx\n0,50,0\n1,40,2", "above 1"),
        ("age,lx\n0,1\n1,0.5", "no births"),
        ("age,lx,mx\n", "only headings"),
    ],
)
def test_refusals_name_the_cause(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_a_death_rate_headed_mx_is_not_taken_for_births():
    text = "age,lx,mx\n0,1,0.222\n1,0.8,0.286\n2,0.6,0.667\n3,0.3,2"
    with pytest.raises(InputError, match="“mx” is a death rate"):
        read(text)
    births = zip(text.split("\n"), ("daughters", 0, 1, 2, 1), strict=True)
    values = read("\n".join(f"{row},{young}" for row, young in births))[1]
    assert values["births"][0] == pytest.approx([0.8, 1.6, 0.8])


def test_deaths_may_be_given_per_thousand():
    plain, scaled = (
        read_matrix(f"Age,{heading},mx\n0,{a},0\n1,{b},1\n2,{c},2".encode()).values["matrix"]
        for heading, a, b, c in (("qx", 0.5, 0.25, 1), ("1000qx", 500, 250, 1000))
    )
    assert plain == scaled == [[0.5, 1], [0.75, 0]]
