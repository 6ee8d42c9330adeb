"""For each of the three views, why a control cannot act, by its path."""

from components.page import AnyCase
from model.language import _

_NESTS = ("warming", "warming_years", "form", "nests.0", "nests.1", "nests.2")


def with_ages(case: AnyCase) -> dict[str, str]:
    p = case.parameters
    return {
        f"{name}_scale": _("No effect: this rate is 0 at every age.")
        for name in ("fertility", "mortality")
        if not any(rate for age, rate in getattr(p, name) if age < p.max_age)
    }


def with_nests(case: AnyCase) -> dict[str, str]:
    p, reasons = case.parameters, _without_warming(case)
    if not p.initial[0]:
        reasons["nests.0"] = _("Only females hatched there nest there, and there are none.")
    if not p.birth_rate:
        reasons |= dict.fromkeys(_NESTS, _("No young hatch and survive."))
    if not any(p.initial[:2]):
        reasons |= dict.fromkeys((*_NESTS, "birth_rate"), _("There are no females at the start."))
    return reasons


def with_ages_and_nests(case: AnyCase) -> dict[str, str]:
    p, reasons = case.parameters, _without_warming(case)
    factors = ("clutch", "hatchling_survival", "fertility_scale")
    if zeros := [name for name in factors if not getattr(p, name)]:
        # The nest sites still share out the starting animals.
        idle = ["warming", "warming_years", "form", *(n for n in factors if n not in zeros)]
        reasons |= dict.fromkeys(idle, _("No young hatch and survive."))
    if not p.initial_scale:
        paths = (*_NESTS, *factors, "mortality_scale", "max_age")
        reasons |= dict.fromkeys(paths, _("There are no females at the start."))
    return reasons | with_ages(case)


def _without_warming(case: AnyCase) -> dict[str, str]:
    return {} if case.parameters.warming else {"warming_years": _("The nests do not warm.")}
