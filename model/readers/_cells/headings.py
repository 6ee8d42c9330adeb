"""The words by which ecologists head their columns, in English and Spanish.

They only suggest: a heading that is not here leads to a question, and any guess can be changed.
"""

import re
from collections.abc import Iterable
from functools import lru_cache

from .._grids.sheet import Cell, folded, spelled
from .numbers import whole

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
MOMENT = _any_of("date time datetime timestamp fecha hora unix epoch utc")
"""Of a column in which a plain number is a date and a time."""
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
    r"hour hora day dia months? mes week semana visit visita observer observador "
    r"lat latitude? latitud lon long longitude? longitud elevation altitude? depth profundidad "
    r"mass weight peso length percent porcentaje rate tasa id code codigo row fila unnamed "
    r"years? yrs? anos? dates? fechas? replicate replica round"
)
MEASURED = _any_of(
    "speed velocidad direction force cover level nivel height size mm cm total mean media of de del"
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
TOTAL = _any_of(
    "totals? totales subtotals? sums? sumas? all overall combined tod[oa]s mean average promedio"
)
_OF_A_TOTAL = _any_of(r"of de per por l[ao]s the rows? col(?:umn)?s? general (?:year|ano)s? \d{4}")
FEMALE = _any_of("females? fem hembras? f h does? hinds? cows? hens? ewes? ciervas?")
MALE = _any_of("males? machos? m bucks? stags? bulls? cocks? roosters? rams? drakes?")
YOUNG = _any_of(
    r"fawns? calf calves lambs? kids? pups? cubs? chicks? young juv\w* crias? pollos? yearlings? "
    r"cabritos? chivos? cachorros? hatchlings? neonat\w+ fledglings? nestlings?"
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
EFFORT = _any_of(
    r"effort esfuerzo kms? kilomet\w+ metres meters distance distancia hours horas minutes minutos "
    r"days dias nights noches trapnights traps trampas cameras camaras nets redes dives visits "
    r"visitas surveys patrol\w* patrull\w+ observers observadores volunteers voluntarios transects "
    r"transectos plots parcelas sites sitios colonies area ha hectare?a?s coverage cobertura "
    r"searched checked visited visitad[oa]s revisad[oa]s recorrid[oa]s? "
    r"(?:transect|route|beach)_length"
)
SPENT = _any_of("effort esfuerzo kms? hours horas nights noches visits visitas surveys patrols")
"""Effort of which none means no survey. With no colonies, there may have been one."""
PER_EFFORT = _any_of("per por density densidad index indice cpue rate tasa")
METHOD = _any_of(
    "methods? metodos? methodology metodologia technique tecnica protocol[o]? type tipo"
)
UNIT = _any_of("units? unidad(?:es)? measure medida metric")
NOT_LIVING = _any_of(
    r"dead deaths? died killed kills carcass\w* mortality roadkills? shot harvest\w* hunted bag "
    r"cull\w* poached strand(?:ed|ings) bycatch removed released cumul\w* running_total to_date "
    r"targets? projected forecast muert[oae]s? mortalidad bajas cazad[oa]s abatid[oa]s atropell\w* "
    r"varad[oa]s varamientos liberad[oa]s acumulad[oa]s? objetivo (?:de)?predated raided destroyed "
    r"saquead[oa]s depredad[oa]s destruid[oa]s"
)
DEAD = _any_of(
    r"dead died death \w*kill(?:ed)? shot carcass mortality (?:de)?predat\w+ poach\w+ hunted "
    r"harvested drowned starved poisoned muert[oae] cadaver atropellad[oa] cazad[oa] ^d$"
)
REMARK = _any_of("not[ae]s? comments? comentarios? remarks? observacion(?:es)?")
DOUBTFUL = _any_of(
    r"incomplet\w* partial\w* parcial\w* only solo unreliable doubtful dudos[oa] guess\w* drones? "
    r"under_?count\w* underestim\w* subestim\w* abandoned aborted interrupted interrumpid[oa] "
    r"target objetivo projected forecast interpolated imputed (?:new|different|other)_method "
    r"^part$ not_comparable no_comparable provisional preliminar\w* so_far ^hasta "
    r"^(?:up_)?to_[a-z]+ switched washed_out"
)
CHANGE = _any_of(
    "until afterwards since onwards desde hasta a_partir not_including except sin_incluir"
)
HOW_COUNTED = _any_of("effort esfuerzo searched coverage cobertura area_(?:surveyed|censada)")
SAME = _any_of("same constant unchanged equal full mism[oa] constante igual completa")
CREDIT = _any_of("sources? fuentes? compiled prepared elaborado elaboracion credits? contacto?")
SAND = _any_of("sand arena soil suelo")
HEAT = re.compile(r"\btemp(?!o\b|orada)")
NEST = _any_of("nests? nidos? nid ninhos? clutch eggs?")
EGGS = _any_of("eggs? huevos? clutch")
OUTSIDE_A_NEST = _any_of(
    r"air aire ambient\w* ptemp panel interna?l? water agua sea sst surface superficie control"
)
OTHER_MEASURE = _any_of(
    r"dew dewpt rocio ptrocio \w*rosee taupunkt alarm rh hr humid\w* humedad moisture vwc lux "
    r"light luz intensi\w+ batt\w* bateria volt\w* std pres+(?:ure|ion) rain\w* lluvia wind "
    r"viento depth profundidad salin\w+ conductiv\w+ level nivel signal rssi record hour day month "
    r"year"
)
FLAG = _any_of(r"flags? quality qc qa status valid\w* calidad estado bandera")
ADULT = re.compile(r"(?<!im)(?<!in)(adult|matur|madur|reprod|breed|flower|large|grande)")
MATRIX_KEY = re.compile(rf"{YEAR.pattern}|periodo?|matri[xz]( id)?")
"""Of a column that tells one matrix from another."""
UNMARKED = re.compile(
    r"(not?|sin|un) ?(tag|ring|band|mark|read|legible|anill|marca|pit\b|chip|collar|id\b)\w*|"
    r"unknown|desconocid[oa]|ilegible|illegible"
)
STAGE = _any_of("stage class etapa estadio clase")
VISIT = _any_of("visit visita survey round ronda replicate replica occasion month mes week semana")
_EXTRA = re.compile(
    r"(sums?|sumas?) .*|not[ae]s?|comments?|source|fuente|"
    r"lambda|λ|n0|n 0|n ?t( 1)?|initial|inicial|start|count|year|ano|[wv]|ssd|r0|survival|"
    r"supervivencia|.*(eigen|vector|stable (st|age|dis)|\bestable\b|reproductive value|"
    r"valor reproductivo|growth rate|tasa de crecimiento|abundanc).*"
)


def names_time(words: str) -> bool:
    return len(words) < 40 and bool(YEAR.search(words) or DATE.search(words))


def is_beside_the_count(words: str) -> bool:
    """A standard error, the weather, the effort: numbers that are not of animals."""
    beside = COVARIATE.search(words) or EFFORT.search(words)
    return bool(
        STATISTIC.search(words) or (beside and not COUNT.search(words) and not is_rate(words))
    )


def is_a_name(words: str) -> bool:
    """Of a species or a site, though it holds a word for the weather or the like: "Snow goose"."""
    head = next((word for word in reversed(words.split()) if len(word) > 2), "")
    measured = (STATISTIC, TEMPERATURE, SPENT, MEASURED)
    return len(words.split()) > 1 and not (
        is_beside_the_count(head) or not head or any(word.search(words) for word in measured)
    )


def is_effort(words: str) -> bool:
    return bool(EFFORT.search(words)) and not is_rate(words)


def is_rate(words: str) -> bool:
    """Animals for each unit of effort: "sightings per km"."""
    return bool(re.search(r"\w (per|por) ", words) and EFFORT.search(words))


def sexes_in(words: str) -> str:
    """In the order in which they are named: "", "f", "m", "fm" or "mf"."""
    if short := re.search(r"\b(fm|mf)\b", words):
        return short[0]
    found = {sex: word.search(words) for sex, word in (("f", FEMALE), ("m", MALE))}
    return "".join(sex for _at, sex in sorted((at.start(), s) for s, at in found.items() if at))


@lru_cache(maxsize=32_768)
def is_summary(cell: Cell | None) -> bool:
    return isinstance(cell, str) and bool(SUMMARY.search(words_of(cell)) or labels_totals(cell))


def is_remark(text: str) -> bool:
    """A line such as "Note: fog" or "(adults)", which names no site."""
    return text.startswith(("(", "*", "#")) or bool(ASIDE.match(words_of(text)))


def is_extra(label: Cell | None) -> bool:
    """Whether this heads one of the rows and columns that people put beside a matrix."""
    return label is not None and bool(_EXTRA.fullmatch(folded(label)) or labels_totals(label))


def saying_dead(cells: Iterable[Cell]) -> set[Cell]:
    return {cell for cell in cells if DEAD.search(folded(spelled(cell)))}


def keyed(heading: Cell | None, cell: Cell) -> str:
    """The name that a cell gives its table: "2019" or "North", but "site 2"."""
    words = folded(heading or "year")
    bare = whole(cell) is not None and not (YEAR.search(words) or "period" in words)
    return f"{spelled(heading)} {spelled(cell)}" if bare else spelled(cell)


def is_total(name: str) -> bool:
    """Of a series among others, where "All Scotland" is more likely their sum than a site."""
    words = words_of(name)
    return bool(TOTAL.match(words) or words.endswith("total")) and not re.search("sai?nt", words)


@lru_cache(maxsize=32_768)
def labels_totals(cell: Cell | None) -> bool:
    """Of a row in any table. It asks more than `is_total`, as "All adults" may name a stage."""
    if not TOTAL.search(words := folded(cell) if isinstance(cell, str) else ""):
        return False
    says_total = re.search(r"^(sub ?)?total(e?s)?\b|\btotal(e?s)?$", words)
    return bool(says_total) or not _OF_A_TOTAL.sub("", TOTAL.sub("", words)).strip()


def labels_a_sum(cell: Cell | None) -> bool:
    return labels_totals(cell) and not re.search("mean|average|promedio", folded(cell))


def is_headed(pattern: str | re.Pattern[str], heading: str) -> bool:
    """As a whole, but for a unit in brackets. "Survived (%)" is not "survived"."""
    if re.fullmatch(pattern, words := words_of(heading)):
        return True
    bare = words_of(re.split(r"[(\[]", heading)[0])
    return bare != words and not SHARE.search(words) and bool(re.fullmatch(pattern, bare))
