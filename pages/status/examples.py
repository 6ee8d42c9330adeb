"""The page's presets. All their counts are invented."""

from components.examples import yearly_counts
from components.page import AnyCase, Preset
from model.language import N_, _
from model.provenance import Example

_INVENTED = N_("These counts are illustrative: they are of no real population.")
_WETLAND = {
    N_("Avocet"): "38 44 41 52 49 61 58 70 66 79 85 81 96 104 99 117",
    N_("Lapwing"): "212 196 204 181 170 176 151 143 149 126 118 121 102 97 88 84",
    N_("Redshank"): "96 101 88 92 84 86 75 79 71 66 69 60 62 55 51 52",
    N_("Little tern"): "61 68 57 66 72 63 70 65 74 69 62 71 67 73 68 21",
    N_("Oystercatcher"): "44 47 43 46 45 48 44 42 46 47 45 43 46 44 47 45",
    N_("Snipe"): "22 9 31 14 - 26 11 19 35 12 - 24 8 21 15 27",
    N_("Bittern"): "- - - - - - - - - - - - 2 3 - 3",
    N_("Common tern"): "150 163 141 158 149 166 153 145 160 151 157 148 162 150 146 159",
    N_("Little egret"): "0 0 2 3 5 4 8 11 10 15 19 17 24 28 27 33",
    N_("Shelduck"): "31 28 34 30 27 33 29 32 30 28 31 33 29 30 32 31",
}
_FOREST = {
    N_("Tapir"): "14 12 - 15 13 16 14 - 15 13",
    N_("Spider monkey"): "120 131 126 138 149 143 158 166 161 175",
    N_("Great curassow"): "46 61 38 55 42 70 - 49 36 58",
    N_("Scarlet macaw"): "64 66 63 67 65 64 - - - -",
}


def _preset(label: str, first_year: int, counts: dict[str, str], unit: str) -> Preset:
    species = [
        {"name": name, "counts": yearly_counts(first_year, own), "unit": unit}
        for name, own in counts.items()
    ]
    return Preset(label, {"species": species}, _INVENTED)


WETLAND = _preset(N_("Breeding birds of a wetland"), 2011, _WETLAND, "pairs")
FOREST = _preset(N_("A forest, with gaps in its counts"), 2017, _FOREST, "adults")
PRESETS = [WETLAND, FOREST]
EXAMPLES = [
    Example("wetland", N_("Example wetland"), ["species"], WETLAND.values),
    Example("forest", N_("Example forest"), ["species"], FOREST.values),
]


def inherited(case: AnyCase) -> str:
    """Says how many of an example's species are still in a table that was typed over it."""
    p = case.parameters
    for example in () if case.origin.example else EXAMPLES:
        invented = {each.name: set(each.counts) for each in example.value_of(p, "species")}
        if rows := sum(
            len(invented.get(each.name, set()) & set(each.counts)) > 3 for each in p.species
        ):
            wording = _("Species still from “{example}”, and not yours: {rows} of {total}.")
            return wording.format(example=_(example.name), rows=rows, total=len(p.species))
    return ""
