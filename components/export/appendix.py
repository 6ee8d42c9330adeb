"""A report's appendix: the parameters that were used, the sources, and the papers' errata."""

from collections.abc import Iterator, Sequence

from markupsafe import Markup

from components.blocks import Table
from components.export.document import Document
from components.page import AnyCase
from components.screen.controls import regions
from components.screen.explanation import sources_and_errata
from components.screen.inventory import in_the_pages_words
from components.screen.markup import tag
from components.screen.options import Named
from model.inventory import Entry, entries
from model.language import _, separators
from model.refusal import check_time

_MAX_PRINTED_COLUMNS = 12
_SCENARIOS_IN_A_TABLE = 4


def appendix(named: Sequence[Named], document: Document) -> Markup:
    view, tables = named[0][1].view, list[Table]()
    for start in range(0, len(named), _SCENARIOS_IN_A_TABLE):
        tables += _parameter_tables(named[start : start + _SCENARIOS_IN_A_TABLE])
    return tag(
        "section",
        tag("h2", _("Appendix: {model}", model=_(view.title))),
        tag("h3", _("Parameters")),
        tag("p", _("Those that play no part in these scenarios are left out."), class_="aside"),
        document.render(tables),
        sources_and_errata(view, [case for _name, case in named]),
    )


def _in_use(case: AnyCase) -> dict[str, Entry]:
    """Those that were changed, or that the page offers for this case, unless they cannot act."""
    fields = [field for own in regions(case).values() for field in own]
    idle = {field.path for field in fields if field.idle}
    known = {field.path.partition(".")[0] for field in fields} | set(case.parameters.differences())
    used: dict[str, Entry] = {}
    for entry in entries(case.parameters):
        check_time()
        if entry.path.partition(".")[0] in known and entry.path not in idle:
            parts = entry.parts() if isinstance(entry.value, dict) else [entry]
            named = (in_the_pages_words(case, part) for part in parts)
            used |= {part.path: part for part in named if part.value not in (None, (), "")}
    return used


def _parameter_tables(named: Sequence[Named]) -> Iterator[Table]:
    """One with a column for each scenario, and then each matrix or list of rows once."""
    used = [_in_use(case) for _name, case in named]
    rows, grids = [], dict[tuple[str, str], tuple[Entry, list[str]]]()
    for path, entry in {path: entry for own in used for path, entry in own.items()}.items():
        if not entry.is_table:
            ours = " (" + _("illustrative") + ")" if entry.declaration.illustrative else ""
            values = (own[path].text if path in own else "–" for own in used)
            rows.append([entry.label + ours, *values, entry.unit])
            continue
        for (name, _case), own in zip(named, used, strict=True):
            if path in own:
                grids.setdefault((path, repr(own[path].value)), (own[path], []))[1].append(name)
    yield Table([_("Parameter"), *(name for name, _case in named), _("Unit")], rows)
    for entry, names in grids.values():
        whole = _as_table(entry)
        title = whole.title + (f" ({', '.join(names)})" if len(names) < len(named) else "")
        for start in range(1, len(whole.headings), _MAX_PRINTED_COLUMNS):
            lines = [whole.headings, *whole.rows]
            cut = [[line[0], *line[start : start + _MAX_PRINTED_COLUMNS]] for line in lines]
            yield Table(list(map(str, cut[0])), cut[1:], title)


def _as_table(entry: Entry) -> Table:
    # Without thousands separators, since a column may hold years.
    cells = [[entry.spelled(x).replace(separators()[1], "") for x in row] for row in entry.value]
    title = f"{entry.label}. {_(entry.declaration.help)}"
    if entry.headings:
        return Table(entry.headings, cells, title)
    rows = [[str(i), *row] for i, row in enumerate(cells, 1)]
    numbers = [str(column) for column in range(1, max(map(len, entry.value)) + 1)]
    numbers = [_("Year"), _("Count")] if entry.path == "counts" else numbers
    return Table([_("Row"), *numbers], rows, title)
