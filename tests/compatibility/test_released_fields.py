"""A page written with the flat fields of `View` and `Headline` gives the same view as today's."""

from dataclasses import fields, replace
from operator import attrgetter

import pytest

from components.field_data import FieldData
from components.page import Headline
from components.site import make_case
from components.view import Briefing, Stages, Subject, View
from model._moved import MOVED_FIELDS
from model.hunting.dynamics import best_fit, predict
from model.readers import SEX_RATIOS_FORM
from pages import risk

(RISK,) = risk.PAGE.views
REQUIRED = [getattr(RISK, each.name) for each in fields(View) if not each.kw_only]


def test_a_view_given_every_released_field_by_place_has_the_same_parts():
    flat = View(*REQUIRED, *(getattr(RISK, name) for name in MOVED_FIELDS["View"]))
    released = replace(RISK.subject, examples=(), inherited=Subject().inherited, band=None)
    later = ("methods", "tables", "options", "question")
    brief = replace(RISK.brief, **{name: getattr(Briefing(), name) for name in later})
    assert vars(flat) == vars(replace(RISK, subject=released, brief=brief))


@pytest.mark.parametrize(
    ("kind", "name"),
    [(kind, name) for kind in MOVED_FIELDS for name in MOVED_FIELDS[kind] if name != "display"],
)
def test_a_released_keyword_reaches_its_part_and_reads_back(kind, name):
    given = object()
    made = (
        View(*REQUIRED, **{name: given}) if kind == "View" else Headline(label=str, **{name: given})
    )
    assert getattr(made, name) is attrgetter(MOVED_FIELDS[kind][name])(made) is given


def test_replacing_a_released_field_leaves_the_rest_of_its_part():
    kept = {"for_chart": RISK.stages.for_chart, "at_hand": RISK.stages.at_hand}
    assert replace(RISK, quick=None).stages == Stages(**kept)


def test_no_headline_stands_for_the_usual_labels():
    assert replace(RISK, headline=None).uncertainty is View(*REQUIRED).uncertainty


def test_an_unknown_keyword_is_still_refused():
    with pytest.raises(TypeError, match="quik"):
        View(*REQUIRED, quik=None)


def test_the_released_panels_of_observations_still_read_and_fit(site):
    data = FieldData(predict, best_fit, SEX_RATIOS_FORM, ("Year", "Females per male"), "")
    (table, fit), case = data.panels(), make_case(site.view("hunting"), {})
    assert table.editor.apply(case, [[2005.0, 1.1]]).values == {"observations": [[2005, 1.1]]}
    assert fit.actions[0].apply(case).values["effort"] == pytest.approx(0.06186, rel=1e-3)
    assert fit.build(case)[0].value == "6.19%"
