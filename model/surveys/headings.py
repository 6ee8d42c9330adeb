"""The words by which ecologists head their columns, in English and Spanish.

They only suggest: a heading that is not here leads to a question, and any guess can be changed.
"""

import re
from functools import lru_cache

from ..tables.sheet import folded

_SIGNS = {"%": " percent ", "♀": " female ", "♂": " male ", "°": " temp ", "±": " se "}
_UNITS = {"(m)": " metres ", "(h)": " hours "}
"""Which would otherwise pass for males and hembras."""


@lru_cache(maxsize=32_768)  # More than a table has rows, since each is read several times.
def words_of(heading: str) -> str:
    """As `folded`, but with signs spelled out and numbers apart: "lower95%" is three words."""
    text = heading.replace("N°", "N ")
    for sign, word in (_SIGNS | _UNITS).items():
        text = text.replace(sign, word)
    return re.sub(r"(?<=[a-z])(?=\d)|(?<=\d)(?=[a-z])", " ", folded(text))


def _any_of(words: str) -> re.Pattern[str]:
    """Words apart by spaces; an underscore stands for a space inside a phrase."""
    return re.compile(rf"\b(?:{'|'.join(words.split()).replace('_', ' ')})\b")


YEAR = _any_of("years? yrs? anos? anios? seasons? temporadas? winter invierno campana")
DATE = _any_of("dates? fechas? time tiempo datetime timestamp")
COUNT = _any_of(
    "counts? counted estimates? estimated est abundance population pop popsize census nhat index "
    "conteos? recuentos? censos? censad[oa]s estimacion estimad[oa]s? abundancia poblacion indice"
)
AMOUNT = _any_of(
    "pairs? parejas? nests? nidos? adults? adult[oa]s? females? hembras? individuals individuos "
    "ejemplares animals animales birds aves numbers? numero cantidad density densidad total "
    "mean median media mediana promedio"
)
SAMPLE = _any_of("n no num")
STATISTIC = _any_of(
    "se sd cv ee sem std stderr stdev var variance varianza error deviation desviacion change "
    "cambio trend tendencia growth crecimiento lambda log ln sample muestra idx"
)
COVARIATE = _any_of(
    r"temp\w* tmin tmax rain\w* lluvias? precip\w* snow nieve wind viento humidity humedad sst "
    r"effort esfuerzo hours? horas? days? dias? months? mes week semana visits? visitas? surveys "
    r"observers? observador(?:es)? transects transectos sites sitios plots parcelas area ha km "
    r"lat latitude? latitud lon long longitude? longitud elevation altitude? depth profundidad "
    r"mass weight peso length percent porcentaje rate tasa id code codigo row fila unnamed "
    r"years? yrs? anos? dates? fechas? replicate replica round metres distance distancia"
)
TEMPERATURE = _any_of(r"temp temperatur[ea]s? celsius fahrenheit ibutton hobo")
LOW = _any_of("low lower lowest lo lwr min minimum minim[oa] baj[oa] inferior inf lcl lci li lb")
HIGH = _any_of(
    "high higher highest hi upper upr max maximum maxim[oa] alt[oa] superior sup ucl uci ls ub"
)
INTERVAL = _any_of(
    r"\d+ percent ci cl ic cri conf confidence confianza credible interval intervalo limit "
    r"limite bound of de del n"
)
SCALES = {
    "hundreds": _any_of("hundreds cientos x_100"),
    "thousands": _any_of(
        "thousands? en_miles miles_de millares x_1000 x_1_000 000_s 1000_s "
        "(?:poblacion|individuos|parejas|censo|conteo|abundancia)_miles"
    ),
    "millions": _any_of("millions? millones"),
}
FILLER = _any_of(r"\d+ of de del the in en no n annual anual peak size tamano breeding")
NO_SURVEY = _any_of(r"(?:not?|sin|un)_?(?:se_|hubo_)?(?:survey|count|cens|conte|muestr|visit)\w*")
SURVEYED = _any_of("surveyed counted visited censado muestreado visitado")
CLOCK = _any_of("time hora start end inicio fin duration duracion")
SITE = _any_of(
    "sites? sitios? colony colonia location locality localidad lugar island isla region zone zona "
    "plot parcela transect transecto station estacion beach playa country pais herd subpopulation"
)
SPECIES = _any_of("species especies? sp spp taxon binomial")
ASIDE = _any_of(
    "notes? notas? comments? comentarios? remarks observaciones observers? observador(?:es)? "
    "source fuente references? months? mes dates? fechas? days? dia weather"
)
SUMMARY = _any_of(
    "totals? totales subtotal sum suma mean average avg median media promedio sd se min max "
    "minimum maximum change trend source fuente notes? notas?"
)
TOTAL = _any_of("totals? totales subtotal sum suma all overall combined tod[oa]s mean average")
UNSURVEYED = re.compile(
    r"(not|no|non|sin|un) ?(surve|count|data|dato|cens|conte|conta|muestr|visit|sampl|record|"
    r"avail|dispon|done|se |hay |hubo |info).*|n ?[scd]|s ?[dci]|missing|unknown|desconocido"
)
FEMALE = _any_of("females? fem hembras? f h does? hinds? cows? hens? ewes? ciervas?")
MALE = _any_of("males? machos? m bucks? stags? bulls? cocks? roosters? rams? drakes?")
YOUNG = _any_of(
    r"fawns? calf calves lambs? kids? pups? cubs? chicks? young juv\w* crias? pollos? yearlings? "
    r"cabritos? chivos? cachorros?"
)
UNCLASSIFIED = _any_of(
    r"unknown unk unsexed unclassified unidentified undetermined indet\w* desconocid[oa]s? "
    r"sin_(?:sexar|clasificar|identificar|determinar)"
)
RATIO = _any_of("ratios? sexratio asr osr razon relacion proporcion_(?:de_sexos|sexual)")
SHARE = _any_of("percent percentage pct porcentaje proportion prop proporcion fraction share")
RATES = re.compile(
    r"[lmpqsf] ?x|from|to|desde|hacia|(mat)? ?[auf] \d\d|mat ?[aufc]|"
    r".*\b(surviv\w*|superviv\w*|fecund\w*|fertil\w*)\b.*"
)
INDIVIDUAL = re.compile(
    r"(tag|pit|pit tag|ring|band|collar|microchip|chip|individual|ind|indiv|animal|specimen|anillo|"
    r"anilla|marca|individuo|ejemplar)( (id|no|number|code|numero))?|id (del? )?(individuo|animal)|"
    r"(plant|bird|turtle|tree) id|ch|(capture|encounter) history"
)
TRAIT = _any_of("sex sexo mass weight peso masa length svl ccl talla dbh fate destino")


def names_time(words: str) -> bool:
    return len(words) < 40 and bool(YEAR.search(words) or DATE.search(words))


def is_beside_the_count(words: str) -> bool:
    """A standard error, the weather, the effort: numbers that are not of animals."""
    return bool(STATISTIC.search(words) or (COVARIATE.search(words) and not COUNT.search(words)))


def sexes_in(words: str) -> str:
    """In the order in which they are named: "", "f", "m", "fm" or "mf"."""
    if short := re.search(r"\b(fm|mf)\b", words):
        return short[0]
    found = {sex: word.search(words) for sex, word in (("f", FEMALE), ("m", MALE))}
    return "".join(sex for _at, sex in sorted((at.start(), s) for s, at in found.items() if at))
