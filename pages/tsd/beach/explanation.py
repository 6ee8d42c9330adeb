"""The beach's tab "How this works"."""

from components.page import Explanation
from model.language import N_

EXPLANATION = Explanation(
    summary=N_(
        "A sea turtle's sex is settled by the warmth of its nest in the middle third of "
        "incubation. Warmth gives daughters, and more heat kills the eggs. Each nest is put "
        "through both curves, and then the hatchlings are added up. The beach's mean temperature "
        "would give another answer, and a wrong one."
    ),
    equations=[
        (
            N_("The share of daughters in a nest at temperature T"),
            r"f(T) = \frac{1}{1 + e^{-2 \ln 19 \, (T - P) / \mathrm{TRT}}}",
        ),
        (N_("The share of its eggs that hatch"), r"h(T) = \frac{H}{1 + e^{b (T - L)}}"),
        (
            N_("The live sons, from the eggs E of each nest, in the sun or in the shade"),
            r"\sum_i E_i \, h(T_i) \, \bigl(1 - f(T_i)\bigr)",
        ),
    ],
    assumptions=[
        N_("This is one season's hatchlings, not a population: nothing here grows up or breeds."),
        N_(
            "The species' curves come mostly from incubators, where eggs ran 0.25 to 0.5 °C cooler "
            "than was recorded. Pooling regions widens the span that gives both sexes, so local "
            "values are better."
        ),
        N_(
            "The curve of hatching is second-hand and illustrative. It leaves out cold, floods "
            "and predators."
        ),
        N_(
            "A nest's mean temperature stands for all its eggs, by day and by night. Turtles do "
            "not move their nests or their season as the beach warms."
        ),
        N_(
            "The ratio of breeders takes sons and daughters to survive alike, and males to come "
            "to breed twice as often as females."
        ),
    ],
    sources=[
        N_("Curves of sex: fits to the published incubations in Girondot's database."),
        N_("Hatching: after Laloë and others (2017), not checked against the paper."),
        N_("Cooling by shade: Esteban and others (2018)."),
        N_("How often males breed: Hays and others (2010)."),
    ],
)
