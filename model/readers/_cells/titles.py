"""What the title of a table says that it is: a matrix, a part of one, a year, or workings."""

import re

from .._grids.sheet import folded

_WORDS = {
    "C": r"(a?sexual |vegetativ\w+ )?clon\w*|asexual|vegetativ\w+|ramets?",
    "F": r"fec|fert|fecund\w+|fertil\w+|reproduc\w+|births?|nacimientos?|natalidad|sexual|"
    r"recruit\w*|reclutamiento",
    "U": r"surv|surviv\w+|supervivencia|sobrevivencia|transitions?|transici\w+|growth|crecimiento|"
    r"stasis|estasis|permanenc\w+|retrogres\w+|regres\w+|shrink\w*|progres\w+",
    "A": r"projection|proyeccion|full|whole|total|completa",
}
_LETTERS = {"a": "A", "u": "U", "t": "U", "p": "U", "s": "U", "f": "F", "r": "F", "c": "C"}
_FILLER = re.compile(r"\b(mat|matri(x|z|ces)|the|de|la|of|and|y|year|ano)\b")
_RESULTS = re.compile(
    r"sensitiv|sensibil|elastic|eigen|autovalor|fundamental|invers[ae]|varian[cz]|"
    r"standard (err|dev)|desviacion"
)
_WORKINGS = re.compile(
    rf"{_RESULTS.pattern}|vector|\bpropios?\b|\be?stable\b|identi(ty|dad)|invers|transpos|"
    r"traspuest|varian|\b(se|sd)$|\berror|squared|power|potencia|sample size|projected|proyectad|"
    r"^(population )?(projections?|proyeccion(es)?)( (?!matri)|$)"
)
_YEAR = re.compile(
    r"\d|^$|\b(good|bad|poor|wet|dry|normal|average|drought|buen|mal|sec|humed|lluvios|nin)[oa]?\b"
)
_PLACE = re.compile(r"site|sitio|plot|parcela|pop|poblacion|treat|trata|mean|media|promedio")


def part_named(title: str) -> tuple[str, str]:
    """Which of A, U, F and C this title names, if any, and the rest of it, such as a year."""
    text = re.sub(r"(?<=[a-z])(?=\d)", " ", folded(title))
    text = re.sub(r"\b([atufc])mat\b", r"\1 \1", text)
    text = _FILLER.sub(" ", re.sub(r"\bmat([aufc])\b", r"\1 \1", text))
    words = text.split()
    letters = [word for word in words if word in _LETTERS]
    rest = " ".join(word for word in words if word not in _LETTERS)
    said = [part for part, pattern in _WORDS.items() if re.search(rf"\b({pattern})\b", rest)]
    for pattern in _WORDS.values():
        rest = re.sub(rf"\b({pattern})\b", "", rest)
    # "Site C" is not clones.
    if letters and (len(letters) > 1 or not (said or re.search(r"[a-z]", rest))):
        said = [_LETTERS[letters[0]]]
    return (said[0], " ".join(rest.split())) if said else ("", "")


def names_workings(title: str) -> bool:
    """Whether a table of this title was worked out from the matrix."""
    return bool(_WORKINGS.search(folded(title)) or re.search(r"\w ?\^ ?\d", title))


def names_results(title: str) -> bool:
    """Whether such workings are surely no rates, even if the file has nothing else."""
    return bool(_RESULTS.search(folded(title)))


def may_be_years(titles: list[str]) -> bool:
    """Not if a year comes twice, as it does for two sites."""
    names = list(map(folded, titles))
    dated = [years for name in names if (years := tuple(re.findall(r"\b\d{4}\b", name)))]
    once = len(set(dated)) == len(dated)
    return once and all(_YEAR.search(name) and not _PLACE.search(name) for name in names)
