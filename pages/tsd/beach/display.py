"""The beach's settings that leave the model's answer alone."""

from components.page import Case, Titled
from model.beach import Results
from model.beach.parameters import Beach


class Display(Titled):
    pass


BeachCase = Case[Beach, Results, Display]
