"""Sums of money, in the currency that the user names."""

from components.page import AnyCase
from components.populations import Scaled
from components.quantities import Money
from model.language import N_
from model.parameters import parameter


class Priced(Scaled):
    """The display of a page that also shows costs."""

    currency: str = parameter(
        "",
        N_("Currency"),
        help=N_("Its sign or name, such as € or lempiras. It is shown with every cost."),
        max_length=20,
    )


def currency_of(case: AnyCase) -> str:
    """Empty where none is named."""
    return str(getattr(case.display, "currency", "")).strip()


def priced(case: AnyCase, amount: float) -> Money:
    return Money(amount, currency_of(case))


def money(case: AnyCase, amount: float) -> str:
    return str(priced(case, amount))
