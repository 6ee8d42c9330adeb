"""What the hunting page says in place of its words for the iguana, for any other species."""

from components.page import AnyCase
from model.language import N_, Wording
from pages.hunting.utila import is_another_species

NEUTRAL = {
    "Nesting females hunted": N_("Females hunted while breeding"),
    "nesting females": N_("breeding females"),
    "The share of females caught on their way to the beach, in the first year.": N_(
        "The share of females caught as they come to breed, in the first year. Their young "
        "are lost with them."
    ),
    "No effect while the hunting above is 0.": N_(
        "No effect unless females are hunted while breeding."
    ),
    (
        "Deaths of adults, apart from hunting. The paper uses 0.04, or about 4 in 100 a year, "
        "but its own survival figures suggest 0.078."
    ): N_("Of adults, without hunting. A yearly survival of 90% is a rate of about 0.1."),
    "The Utila iguana's surveys and count are left out; add your own under “Field data”.": N_(
        "Add your own surveys under “Field data”."
    ),
    (
        "The paper's estimate for the Utila iguana. The ranges for hunting and deaths cover its "
        "other estimates; the range for births is illustrative."
    ): N_("These are still the example's values: set your own."),
    "The latest count, with the paper's rates. Hunting is assumed not to have changed.": N_(
        "These are still the example's values: set your own."
    ),
    (
        "Hunters take females on their way to the beach, so each catch costs an adult and her"
        " eggs. The model follows adult males and females, and asks whether enough young are "
        "still born."
    ): N_(
        "A female that is hunted as she comes to breed costs an adult and her young. The "
        "model follows adult males and females, and asks whether enough young are still born."
    ),
}


def wording(case: AnyCase) -> Wording | None:
    return Wording(NEUTRAL) if is_another_species(case) else None
