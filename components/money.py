"""Sums of money, in the currency that the user names."""

import unicodedata

from components.page import AnyCase
from components.populations import Scaled
from model.language import N_, _, number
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


def money(case: AnyCase, amount: float) -> str:
    """“€1,500” or “1,500 euros”. In full, since a rounded cost could seem to break the budget."""
    spelled, currency = number(amount, 10), currency_of(case)
    if currency and unicodedata.category(currency[-1]) == "Sc":
        return _("{sign}{amount}", sign=currency, amount=spelled)
    return f"{spelled} {currency}".strip()
