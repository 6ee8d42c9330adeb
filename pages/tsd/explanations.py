"""How each of the three models works."""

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
