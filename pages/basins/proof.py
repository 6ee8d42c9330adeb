"""The tab on what is proved: certified basins, and the Conley index of each equilibrium."""

from components import colours
from components.blocks import Block, Chart, KeyFigure, Note, Table
from components.cache import cached
from components.charts import chart
from components.maps import regions
from components.page import Control, Panel, Tab
from model.basins import certified_basins, conley_indices, proof_cautions
from model.basins.certificate import Certificate
from model.basins.conley import IndexPair
from model.basins.equilibria import equilibria
from model.basins.parameters import Basins
from model.basins.slices import around_the_pair, as_pixels, certified_slice, for_a_proof
from model.language import N_, _, number, percent
from pages.basins.answer import BasinsCase, equilibrium_points, outcome_style, plane_axes

_SUBSCRIPTS = "₀₁₂₃₄"


def _zoomed(p: Basins, pair: IndexPair) -> Chart:
    kinds = [
        (_("Elsewhere"), "#ffffff"),
        (_("Isolating neighbourhood"), colours.paler(colours.MALES, 0.6)),
        (_("Invariant set"), colours.MALES),
        (_("Exit set"), colours.EGGS),
    ]
    x, y, layers = around_the_pair(pair)
    across, up = plane_axes(p, x, y)
    traces = [regions(x, y, layers.T, kinds), *equilibrium_points(p, equilibria(p), across, up)]
    summary = _(
        "Whatever leaves the invariant set passes through the exit set; together they are the "
        "index pair. Near zero the window reaches into negative numbers."
    )
    return chart(_("Around one balance"), summary, traces, across, up, key=kinds[1:], height=400)


def _whole_box(case: BasinsCase, certificate: Certificate) -> Chart:
    p = case.parameters
    kinds = [(_("Not proved"), colours.UNDECIDED)]
    for basin in certificate.basins:
        name, colour = outcome_style(p, basin.outcome)
        kinds.append((_("Proved: {outcome}", outcome=name), colour))
    x, y, layers = certified_slice(p, certificate)
    for name, colour, boxes in (
        (_("Invariant set"), colours.MALES, certificate.invariant),
        (_("Attracting neighbourhood"), colours.CLOSE, certificate.attracting),
    ):
        if boxes is not None:
            layers[as_pixels(boxes)] = len(kinds)
            kinds.append((name, colour))
    across, up = plane_axes(p, x, y)
    traces = [regions(x, y, layers, kinds), *equilibrium_points(p, equilibria(p), across, up)]
    summary = _("Every start in a coloured box is proved to end there, rounding errors included.")
    if len(p.species) == 2:
        summary += " " + _(
            "This is one slice; the shares above are of the whole four-dimensional box."
        )
    return chart(_("Certified basins"), summary, traces, across, up, key=kinds, height=400)


def certified(case: BasinsCase) -> list[Block]:
    p = for_a_proof(case.parameters)
    certificate = cached(certified_basins, p)
    blocks: list[Block] = [*map(Note, proof_cautions(p, certificate))]
    if certificate is None:
        return blocks
    boxes = _("of the box, cut into {count} parts", count=number(2**certificate.depth, 9))
    blocks.append(KeyFigure(_("Certified share"), percent(certificate.share, 4), boxes))
    for basin in certificate.basins:
        name, reached = outcome_style(p, basin.outcome)[0], _("reaches the balance itself")
        note = reached if basin.converges else _("stays in the attracting neighbourhood")
        blocks.append(KeyFigure(name, percent(basin.share, 4), note))
    if len(p.species) == 1 and 0 < (zoom := case.display.zoom) <= len(equilibria(p)):
        if pair := (cached(conley_indices, p) or [])[zoom - 1].pair:
            return [*blocks, _zoomed(p, pair)]
        why = _("At this depth that balance could not be isolated, so nothing is claimed about it.")
        blocks.append(Note(why))
    return [*blocks, _whole_box(case, certificate)]


def _index_text(polynomials: list[str]) -> str:
    known = {"x-1": "[1]", "x+1": "[−1]"}
    parts = [
        f"H{_SUBSCRIPTS[k]} = {known.get(text, text)}"
        for k, text in enumerate(polynomials)
        if text != "0"
    ]
    return "; ".join(parts) or _("Trivial")


def indices(case: BasinsCase) -> list[Block]:
    p = for_a_proof(case.parameters)
    found = cached(conley_indices, p)
    if found is None:
        return [*map(Note, proof_cautions(p, None))]
    rows = []
    for i, index in enumerate(found, 1):
        place = f"{i}. ({'; '.join(map(number, index.state))})"
        if index.polynomials is None:
            rows.append([place, "–", "–", _("Not isolated: nothing is claimed")])
        else:
            meaning = _("A balance exists here") if index.lefschetz else _("No balance is proved")
            rows.append([place, _index_text(index.polynomials), number(index.lefschetz), meaning])
    return [
        Table([_("Around"), _("Conley index"), _("Lefschetz number"), _("What is proved")], rows)
    ]


def _controls(case: BasinsCase) -> list[Control]:
    p = case.parameters
    depth = Control("depth", fallback=p.proof_depth)
    if len(p.species) == 2:
        return [depth]
    numbered = {str(i): _("Balance {number}", number=i) for i in range(1, len(equilibria(p)) + 1)}
    choices = {"0": _("The whole box"), **numbered}
    return [depth, Control("zoom", choices=choices, fallback="0")]


TAB = Tab(
    "proof",
    N_("The proof"),
    [
        Panel(
            "certified",
            N_("What is proved?"),
            certified,
            N_(
                "The starts that share an outcome are its basin of attraction. The map above "
                "tries sample points. Here the space is cut into boxes, and each box is "
                "followed whole, with every rounding error counted against it (interval "
                "arithmetic). What holds for a box holds for every start in it."
            ),
            controls=_controls,
            live=lambda case: (
                len(case.parameters.species) == 1 and case.parameters.proof_depth <= 16
            ),
            wide=True,
        ),
        Panel(
            "indices",
            N_("Are the balances really there?"),
            indices,
            N_(
                "The Conley index sums up how boxes flow in and out around a balance: H₀ where "
                "all flow in, and H₁ or higher with that many ways out. A Lefschetz number other "
                "than zero proves a balance inside. Both are computed modulo 5."
            ),
            wide=True,
        ),
    ],
    specialist=True,
)
