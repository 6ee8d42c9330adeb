"""What an answer on the habitat page takes for granted."""

import math

from components.finding import Claim, Kind
from components.quantities import Amount, Count, Name, Share
from components.surveys import held_against
from model.habitat.clearing import death_multiple, intact, is_cleared
from model.habitat.parameters import Habitat
from model.language import N_, _, number
from pages.habitat.population import (
    RECOUNTED,
    Swamp,
    habitats,
    has_guessed_beach,
    has_own_census,
    is_iguana,
)

TUNED_WITH_DELAY = 5.65
"""The paper's other value of `response`."""


class Assumed(Kind):
    TUNED = N_(
        "This rests on a death rate {times} times the usual while clearing: tuned, not measured."
    )
    EXTRA_DEATHS = N_("This assumes a death rate {times} times the usual while clearing: check it.")
    OVERSTATED = N_(
        "The chart overstates the females: the model never uses up the first year's young."
    )
    LEVELS_OFF = N_(
        "This model keeps up the young as adults fall, so the real fall would go further."
    )
    FALL_ANYWAY = N_("Even with no clearing, these rates would cost {share} of the females.")
    YOUNG_LINGER = N_(
        "The model keeps more young than their shrunken habitat holds, so may overstate the "
        "females."
    )
    FULL = N_("The females at the start are taken to be all that the habitat holds.")
    ROOM_TO_SPARE = N_("These rates leave room for about {room} females, so numbers can recover.")
    GUESSED = N_("The loss of {habitat} is illustrative.")


def as_run(case: Swamp) -> Habitat:
    """The parameters, with the fitted value in place where a fit was asked for."""
    p, fit = case.parameters.exact(), case.results.fit
    return p.changed({fit.parameter: fit.value, "fit": None}) if fit else p


def _young_linger(case: Swamp, p: Habitat) -> bool:
    """Only females bring the young down to their room. So more deaths can leave more females."""
    room = p.beach_density_low * case.series["beach_area"]
    return bool((case.series["eggs_low"] > 1.1 * room).any())


def assumptions(case: Swamp) -> list[Claim]:
    """Those that could reverse the headline, the likeliest to do so first."""
    p = as_run(case)
    first, room, times = (p.females_low + p.females_high) / 2, intact(p), death_multiple(p)
    fall = 1 - room / first if first else 0
    papers = (Habitat.model_fields["response"].default, TUNED_WITH_DELAY)
    deaths = Assumed.TUNED if p.response in papers else Assumed.EXTRA_DEATHS
    counted = has_own_census(case) or case.origin.example is RECOUNTED
    full = counted and math.isclose(room, first, rel_tol=1e-4)
    holding = (
        (times >= 1.05, Claim(deaths, times=Amount(times, 2))),
        (p.recruitment and not p.clutch, Claim(Assumed.OVERSTATED)),
        (0 < p.recruitment * p.clutch < p.death_rate, Claim(Assumed.LEVELS_OFF)),
        (is_cleared(p) and room and fall >= 0.1, Claim(Assumed.FALL_ANYWAY, share=Share(fall))),
        (p.surveys and fall < -0.1, Claim(Assumed.ROOM_TO_SPARE, room=Count(room))),
        (times > 1 and _young_linger(case, p), Claim(Assumed.YOUNG_LINGER)),
        (full, Claim(Assumed.FULL)),
        (has_guessed_beach(case), Claim(Assumed.GUESSED, habitat=Name(habitats(case)["beach"]))),
    )
    return [claim for holds, claim in holding if holds]


def grounds(case: Swamp) -> list[str]:
    """What a brief says that this case rests on."""
    p = as_run(case)
    if not is_iguana(case):
        source = _("The model is Ruaro's (2019), run with the values that were entered or fitted.")
    elif case.origin.example is RECOUNTED:
        source = _(
            "The 2017 count, the swamp's area and the rates of birth and death are from Ruaro "
            "(2019). The example's loss of swamp continues that of 2000 to 2017, and its beach is "
            "illustrative."
        )
    else:
        source = _(
            "The rates are from Ruaro (2019). Its loss of habitat is a forecast made in 2000, "
            "not a measurement."
        )
    said = [source, _("The same area is lost each year, and less habitat holds fewer animals.")]
    if not is_iguana(case) and is_cleared(p):
        wording = _(
            "In {year} there are {area} km² of {habitat}, of which {lost} km² are lost a year."
        )
        for key, name in habitats(case).items():
            area, lost = (number(p.value_at(f"{key}_{part}")) for part in ("area", "loss_rate"))
            said.append(
                wording.format(year=math.floor(p.start_year), area=area, habitat=name, lost=lost)
            )
    said += held_against(p.surveys)
    if death_multiple(p) > 1:
        said.append(_("Clearing is also taken to kill adults, at a rate that was not measured."))
    if p.swamp_restoration_rate or p.beach_restoration_rate:
        said.append(_("Restored habitat is taken to be as good as the original at once."))
    return said
