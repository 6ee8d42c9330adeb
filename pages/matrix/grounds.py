"""What an answer from a stage matrix rests on, for a brief."""

from model.language import _
from model.matrix import Matrix
from model.matrix.species import IGUANA_RATES, SPECIES
from pages.matrix.rates import Projection
from pages.matrix.units import is_utila


def _source(p: Matrix) -> str:
    if p.life_history:
        return _("Survival and births are worked out from the facts entered for this species.")
    if p.species is None:
        return _("Survival and births come from a table that was entered for this population.")
    source = _(SPECIES[p.species].source)
    if {"adjusted", *IGUANA_RATES} & p.differences().keys():
        return _("Survival and births were changed from those in {source}.", source=source)
    return _("Survival and births come from {source}.", source=source)


def grounds(case: Projection) -> list[str]:
    p = case.parameters
    said = [
        _source(p),
        _(
            "They stay the same every year: there are no bad years, no shortage of food or space, "
            "and no new threats."
        ),
    ]
    if is_utila(p):
        said.append(
            _(
                "Hunting and clearing are left out. The 2017 count found far fewer iguanas than "
                "the study's rates give."
            )
        )
    if p.excluders:
        said.append(_("The share of deaths that trawls cause is illustrative, not measured."))
    return said
