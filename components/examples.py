"""The names of the populations that pages open with, and whether one is still on screen."""

import re
from collections.abc import Callable

from components.page import AnyCase
from model.language import N_, _

IGUANA = N_("Utila spiny-tailed iguana")
CROCODILE = N_("Freshwater crocodile")


def is_iguanas_name(name: str) -> bool:
    """In English, Spanish or Latin."""
    return bool(re.search(r"(?i)bakeri|(iguana|garrobo).*[uú]tila|[uú]tila.*iguana", name))


def named_otherwise(case: AnyCase) -> bool:
    """Whether the user has given a name, and it is not the iguana's."""
    given = case.display.population.strip()
    return bool(given) and not is_iguanas_name(given)


def named_until_changed(name: str, *data: str) -> Callable[[AnyCase], str]:
    """For `View.named`: `name`, while the parameters called `data` have their defaults."""
    return lambda case: "" if case.parameters.differences().keys() & data else _(name)
