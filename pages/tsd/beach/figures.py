"""The beach's key figures, and its names."""

from components.blocks import KeyFigure
from components.doubt import has_doubt
from components.page import UncertaintyLabels
from components.quantities import Amount, animals
from components.wording import key_figure
from model.language import _, number
from pages.tsd.beach.display import BeachCase
from pages.tsd.beach.finding import cooling_needed, shade_needed, share, sons_share, wanted

UNCERTAINTY = UncertaintyLabels(
    label=lambda _case: _("Daughters"),
    spell=lambda daughters, digits: str(share(daughters, digits)),
    follows=lambda _case: _("Live sons"),
)


def _shade(case: BeachCase) -> KeyFigure:
    if case.results.shade_needed is None:
        note = _("it takes {cooling} of cooling", cooling=cooling_needed(case))
        return KeyFigure(_("Shade needed"), _("Not enough"), note)
    note = _("of the nests, for {wanted} sons", wanted=wanted(case.parameters))
    guess = _("a best guess") if has_doubt(case) else ""
    needed = case.results.shade_needed
    return KeyFigure(_("Shade needed"), str(shade_needed(case)), note, guess if needed else "")


def _breeders(case: BeachCase) -> KeyFigure:
    ratio, label = case.results.breeding_females_per_male, _("Females per breeding male")
    if ratio is None or case.results.male_hatchlings < 1:
        return KeyFigure(label, "–", _("hardly a son hatches"))
    spelled = str(Amount(ratio, 2)) if ratio >= 0.01 else f"< {number(0.01)}"
    return KeyFigure(label, spelled, _("as males breed twice as often"))


def key_figures(case: BeachCase) -> list[KeyFigure]:
    among = _("of {count} hatchlings", count=animals(case.results.hatchlings))
    return [
        key_figure(_("Sons"), sons_share(case), _("of the live hatchlings")),
        KeyFigure(_("Live sons"), animals(case.results.male_hatchlings), among),
        _shade(case),
        _breeders(case),
    ]


def named(case: BeachCase) -> str:
    return _("An illustrative turtle beach") if case.parameters.is_example else ""
