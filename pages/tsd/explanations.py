"""How each of the four models works."""

from components.page import Explanation
from model.language import N_

_SHARES = (
    N_("Each ground takes the overflow of the one before (the exact form):"),
    r"n_1=S(x_1,k_1)\,x_1 \quad w=x_1-n_1+x_2 \quad n_2=S(w,k_2)\,w \quad "
    r"n_3=S(w-n_2,k_3)\,(w-n_2) \quad S(x,k)=\frac{k}{k+x}",
)
_SONS = (
    N_("With nests T degrees warmer, the shares of sons on the first two grounds are:"),
    r"s_1=\min\left(\frac{T}{4},\,1\right) \qquad s_2=\min\left(\frac12+\frac{T}{4},\,1\right)",
)
_AGEING = (
    N_("Animals grow older and die:"),
    r"\frac{\partial n}{\partial t}+\frac{\partial n}{\partial a}=-\mu(a)\,n",
)
_ABOUT_SEXES = [
    N_("Males never limit breeding in this model."),
    N_(
        "Warming is our addition, and is illustrative: the share of sons rises evenly from none "
        "at 30 °C to all at 34 °C."
    ),
    N_(
        "Real crocodiles yield daughters again in the hottest nests. In sea turtles it is warmth "
        "that gives daughters."
    ),
]

TSD = Explanation(
    N_(
        "A crocodile's sex is set by the heat of its nest. Females fill the cool marsh first, "
        "which gives daughters, then the mild marsh and the warm levee, which give sons. This "
        "view follows each group by age."
    ),
    [
        _AGEING,
        (
            N_(
                "Breeding females are counted by their fertility, and their clutches give the "
                "newborn:"
            ),
            r"x_i=\int b(a)\,f_i\,da \qquad n(t,0)=C\,S\times H",
        ),
        _SHARES,
        _SONS,
        (N_("The population lasts if:"), r"(1-s_1)\,C\,S\,R_0>1"),
    ],
    [
        *_ABOUT_SEXES,
        N_(
            "The paper says only that hatchling survival is “very low”. Our 1% gives the fall and "
            "levelling that it describes."
        ),
    ],
    [N_("Campandegui García (2022), Modelos de dinámica de poblaciones, chapter 3")],
)
NESTING = Explanation(
    N_(
        "A crocodile's sex is set by the heat of its nest. Females fill the cool marsh first, "
        "which gives daughters, then the mild marsh and the warm levee, which give sons. This "
        "view leaves ages out."
    ),
    [
        _SHARES,
        _SONS,
        (N_("Each group gains its hatchlings H, and dies:"), r"y'=b\,H-d\,y"),
        (N_("The population lasts if:"), r"(1-s_1)\,b>d"),
    ],
    _ABOUT_SEXES,
    [N_("Campandegui García (2022), Modelos de dinámica de poblaciones, chapter 1")],
    [
        N_("Its tables 1.3 and 1.4 hold equilibria, or values near them, and not year 400."),
        N_("Its 415.2 males in table 1.2 should be 417.6; its own total agrees with ours."),
        N_("One entry of its Jacobian at the second equilibrium lacks a −d."),
    ],
)
AGE = Explanation(
    N_(
        "This view follows a population of freshwater crocodiles by age, without sexes or any "
        "limit on nest sites."
    ),
    [
        _AGEING,
        (N_("Births come from every age:"), r"n(t,0)=\int b(a)\,n(t,a)\,da"),
        (
            N_("The long-run growth rate r solves Euler and Lotka's equation:"),
            r"\int e^{-ra}\,b(a)\,l(a)\,da=1 \qquad l(a)=\exp\left(-\int_0^a\mu\right)",
        ),
    ],
    [
        N_("Room and food never run short, and chance is left out."),
        N_("No animal outlives the greatest age."),
    ],
    [N_("Campandegui García (2022), Modelos de dinámica de poblaciones, chapter 2")],
    [
        N_("Its formula 2.13 lacks minus signs."),
        N_(
            "Its numerical scheme loses accuracy where the rates jump. Ours follows cohorts, and "
            "does not."
        ),
    ],
)

BEACH = Explanation(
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
