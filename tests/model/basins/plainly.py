"""Random species, and the map written out again. The benchmarks time that map too."""

import numpy as np
from hypothesis import strategies as st

from model.basins.parameters import Species

SHARES = st.floats(0.05, 0.95)


@st.composite
def species(draw):
    rates = {name: draw(SHARES) for name in ("juvenile_survival", "adult_survival", "maturation")}
    return rates | {
        "fertility": draw(st.floats(0.5, 9)) * Species(**rates).least_fertility,
        "crowding": draw(st.floats(0.2, 2)),
        "competition": draw(st.floats(0, 2)),
        "allee": draw(st.sampled_from([0, 0.3, 1])),
    }


def plain_steps(p, states, years):
    """Written out again, apart from the product's own steppers."""
    for _year in range(years):
        following = []
        for i, kind in enumerate(p.species):
            j, a = states[2 * i], states[2 * i + 1]
            crowd = kind.crowding * a + (
                kind.competition * states[3 - 2 * i] if p.species[1:] else 0
            )
            births = kind.fertility * (1 / (1 + crowd) if p.monotone else np.exp(-crowd))
            births *= a / (kind.allee + a) if kind.allee else 1
            s, m = kind.juvenile_survival, kind.maturation
            following += [s * (1 - m) * j + births * a, s * m * j + kind.adult_survival * a]
        states = np.array(following)
    return states
