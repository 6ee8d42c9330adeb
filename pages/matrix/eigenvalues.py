"""The matrix's eigenvalues in the complex plane: a panel, and a choice of main chart."""

from components.blocks import Chart
from components.equilibria import eigenvalue_chart
from components.page import Panel
from model.language import N_, _, number
from model.matrix.life_cycle import life_cycle
from model.matrix.spectrum import spectrum
from pages.matrix.rates import Projection

_MOST_LIVE_STAGES = 150
"""Beyond this, finding the eigenvalues would slow the drag."""


def spectrum_chart(case: Projection) -> Chart:
    """λ and the other eigenvalues about the unit circle, without running the whole model."""
    found = spectrum(life_cycle(case.parameters).matrix)
    # A small change moves the point by less than a pixel, so its value is given too.
    label = _("Growth rate λ") + " = " + number(abs(found.eigenvalues[0]), 5)
    named = [(label, found.eigenvalues[:1])]
    if len(found.eigenvalues) > 1:
        named.append((_("The other eigenvalues"), found.eigenvalues[1:]))
    return eigenvalue_chart(named, per_step=True)


PANEL = Panel(
    name="spectrum",
    title=N_("What sets the long run? (eigenvalues)"),
    build=lambda case: [spectrum_chart(case)],
    live=lambda case: case.parameters.size <= _MOST_LIVE_STAGES,
    wide=True,
)
