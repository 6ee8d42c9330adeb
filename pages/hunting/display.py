"""The hunting page's own settings, and the type of its cases."""

from components.arrival import example_facts_parameter
from components.page import Case
from components.populations import Scaled
from model.hunting import Results
from model.hunting.parameters import FITTED, Fitted, Hunting
from model.language import N_
from model.life_history import Fact
from model.parameters import parameter


class Display(Scaled):
    fit_parameter: Fitted = parameter("effort", N_("Parameter to fit"), choices=FITTED)
    example_facts: tuple[Fact, ...] = example_facts_parameter()


Hunt = Case[Hunting, Results, Display]
