"""Released names that now live elsewhere, and the import hook that serves them where they were.

To move a released module, function, class or constant of `model` or of the kit, add a row here.
The project's own code uses the new place: mypy does not know the old one.
"""

import sys
from collections.abc import Mapping, Sequence
from dataclasses import replace
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from inspect import Parameter, Signature, signature
from operator import attrgetter
from pkgutil import resolve_name
from types import ModuleType
from typing import Any, TypeVar

MOVED = {
    "components.arrival:examples_after": "model.adults:examples_after",
    "components.arrival:usable": "model.adults:usable",
    "components.blocks:Tone": "components.finding:Tone",
    "components.blocks:Verdict": "components.verdict:Verdict",
    "components.case:Titled": "components.view:Titled",
    "components.doubt": "components.uncertainty",
    "components.doubt:FIRM": "components.finding:FIRM",
    "components.doubt:assessed": "components.answer:assessed",
    "components.doubt:verdict_with": "components.advice:verdict_with",
    "components.page:Action": "components.parts:Button",
    "components.page:Headline": "components.view:UncertaintyLabels",
    "components.populations:signed_percent": "components.quantities:signed_percent",
    "model.basins.doubt": "model.basins.uncertainty",
    "model.counts.doubt": "model.counts.uncertainty",
    "model.habitat.doubt": "model.habitat.uncertainty",
    "model.hunting.doubt": "model.hunting.uncertainty",
    "model.intake": "model.readers._pipeline",
    "model.intake:sheets_of": "model.readers._grids.files:sheets_of",
    "model.loggers.columns": "model.readers._nests.columns",
    "model.loggers.columns:LIKE_A_NEST": "model.readers._cells.temperatures:LIKE_A_NEST",
    "model.loggers.columns:OTHER_MEASURE": "model.readers._cells.headings:OTHER_MEASURE",
    "model.loggers.means": "model.readers._nests.means",
    "model.loggers.reader": "model.readers._nests.loggers",
    "model.loggers.stamps": "model.readers._cells.dates",
    "model.loggers.stamps:DAY": "model.beach.trace:DAY",
    "model.loggers.stamps:Times": "model.beach.trace:Times",
    "model.loggers.trace": "model.beach.trace",
    "model.loggers:Trace": "model.beach.trace:Trace",
    "model.loggers:as_nests": "model.readers._nests.loggers:as_nests",
    "model.loggers:holds_readings": "model.readers._nests.columns:holds_readings",
    "model.loggers:read_loggers": "model.readers._nests.loggers:read_loggers",
    "model.loggers:read_means": "model.readers._nests.means:read_means",
    "model.loggers:rows_of": "model.beach.trace:rows_of",
    "model.matrix.ages": "model.readers._cells.ages",
    "model.matrix.doubt": "model.matrix.uncertainty",
    "model.matrix.entries": "model.readers._rates.entries",
    "model.matrix.entries:MAX_STAGE_NAME": "model.matrix.parameters:MAX_STAGE_NAME",
    "model.matrix.flows": "model.readers._rates.flows",
    "model.matrix.life_columns": "model.readers._rates.life_columns",
    "model.matrix.life_table": "model.readers._rates.life_table",
    "model.matrix.one_a_row": "model.readers._rates.one_a_row",
    "model.matrix.parts": "model.readers._rates.parts",
    "model.matrix.reader": "model.readers._rates.matrices",
    "model.matrix.reader:MAX_STAGE_NAME": "model.matrix.parameters:MAX_STAGE_NAME",
    "model.matrix.reader:ReadMatrix": "model.readers._rates.entries:ReadMatrix",
    "model.matrix.titles": "model.readers._cells.titles",
    "model.matrix:read_matrices": "model.readers._rates.matrices:read_matrices",
    "model.matrix:read_matrix": "model.readers._rates.matrices:read_matrix",
    "model.observations": "model.readers._surveys.observations",
    "model.observations:COUNTS": "model.readers._surveys.observations:COUNTS_FORM",
    "model.observations:SEX_RATIOS": "model.readers._surveys.observations:SEX_RATIOS_FORM",
    "model.risk.batch:RatesByTrial": "model.risk.vital_rates:RatesBySet",
    "model.risk.batch:Trial": "model.risk.batch:ParameterSet",
    "model.risk.census": "model.census",
    "model.risk.costs": "model.costs",
    "model.risk.doubt:DOUBT": "model.risk.uncertainty:DOUBT",
    "model.risk.doubt:LOW_RISK": "model.goals:LOW_RISK",
    "model.risk.first": "model.risk.new_population",
    "model.risk.growth": "model.risk.stochastic_growth",
    "model.risk.luck": "model.risk.demographic_stochasticity",
    "model.risk.noise": "model.sampling_noise",
    "model.risk.sampling_noise": "model.sampling_noise",
    "model.risk.normals": "model.copula",
    "model.risk.parameters:NONE_ASIDE": "model.actions:NONE_ASIDE",
    "model.risk.plans": "model.risk.parameter_draws",
    "model.risk.ranking:Key": "model.goals:Key",
    "model.risk.ranking:Runs": "model.goals:Runs",
    "model.risk.ranking:best_first": "model.goals:best_first",
    "model.risk.ranking:higher_minimum": "model.goals:higher_minimum",
    "model.risk.ranking:is_better": "model.goals:is_better",
    "model.risk.ranking:more_at_the_end": "model.goals:more_at_the_end",
    "model.risk.ranking:wilson_interval": "model.goals:wilson_interval",
    "model.risk.spread:Spread": "model.environmental_variation:YearlyVariation",
    "model.risk.spread:SurvivalAndBirths": "model.environmental_variation:SurvivalAndBirths",
    "model.risk.spread:steps_at_once": "model.environmental_variation:steps_at_once",
    "model.risk.today": "model.risk.present_rates",
    "model.risk.usual": "model.risk.usual_actions",
    "model.risk.years:Draw": "model.risk.environment:Draw",
    "model.risk.years:Rates": "model.risk.vital_rates:VitalRates",
    "model.risk.years:Stages": "model.risk.vital_rates:Stages",
    "model.risk.years:Years": "model.risk.environment:RandomEnvironment",
    "model.risk.years:compact": "model.risk.vital_rates:compact",
    "model.surveys.blocks": "model.readers._tables.blocks",
    "model.surveys.blocks:above_bare_years": "model.readers._tables.choosing:above_bare_years",
    "model.surveys.blocks:bare_headings": "model.readers._tables.choosing:bare_headings",
    "model.surveys.blocks:choose_block": "model.readers._tables.choosing:choose_block",
    "model.surveys.blocks:find_blocks": "model.readers._tables.from_runs:find_blocks",
    "model.surveys.blocks:no_series": "model.readers._tables.choosing:no_series",
    "model.surveys.blocks:some": "model.readers._grids.sheet:some",
    "model.surveys.cells": "model.readers._cells.numbers",
    "model.surveys.cells:is_remark": "model.readers._cells.headings:is_remark",
    "model.surveys.cells:is_summary": "model.readers._cells.headings:is_summary",
    "model.surveys.cells:spelled": "model.readers._grids.sheet:spelled",
    "model.surveys.counts": "model.readers._surveys.counts",
    "model.surveys.headings": "model.readers._cells.headings",
    "model.surveys.headings:UNSURVEYED": "model.readers._cells.numbers:UNSURVEYED",
    "model.surveys.kinds": "model.readers._surveys.kinds",
    "model.surveys.ratios": "model.readers._surveys.ratios",
    "model.surveys.runs": "model.readers._tables.runs",
    "model.surveys.series": "model.readers._surveys.series",
    "model.surveys.series:Entry": "model.readers._surveys.entries:Entry",
    "model.surveys.series:Group": "model.readers._surveys.entries:Group",
    "model.surveys.series:SUM": "model.readers._surveys.entries:SUM",
    "model.surveys.series:is_total": "model.readers._cells.headings:is_total",
    "model.surveys.totals": "model.readers._surveys.totals",
    "model.surveys.years": "model.readers._tables.years",
    "model.surveys:Counts": "model.readers._surveys.counts:Counts",
    "model.surveys:SexRatios": "model.readers._surveys.ratios:SexRatios",
    "model.surveys:kind_of_records": "model.readers._surveys.kinds:kind_of_records",
    "model.surveys:read_counts": "model.readers._surveys.counts:read_counts",
    "model.surveys:read_sex_ratios": "model.readers._surveys.ratios:read_sex_ratios",
    "model.tables.code": "model.readers._grids.code",
    "model.tables.dates": "model.readers._cells.dates",
    "model.tables.delimited": "model.readers._grids.delimited",
    "model.tables.encoding": "model.readers._grids.encoding",
    "model.tables.interview": "model.readers._interview",
    "model.tables.labels": "model.readers._cells.headings",
    "model.tables.labels:is_word": "model.readers._cells.numbers:is_word",
    "model.tables.labels:is_year": "model.readers._cells.dates:is_year",
    "model.tables.labels:is_year_title": "model.readers._tables.squares:is_year_title",
    "model.tables.labels:spelled": "model.readers._grids.sheet:spelled",
    "model.tables.layouts": "model.readers._tables.layouts",
    "model.tables.numbers": "model.readers._cells.numbers",
    "model.tables.records": "model.readers._tables.records",
    "model.tables.sheet": "model.readers._grids.sheet",
    "model.tables.sheet:MAX_STAGES": "model.matrix.parameters:MAX_STAGES",
    "model.tables.squares": "model.readers._tables.squares",
    "model.tables.workbook": "model.readers._grids.workbook",
    "model.tables.workbook_process": "model.readers._grids.workbook_process",
    "model.tables:MAX_BYTES": "model.readers._grids.sheet:MAX_BYTES",
    "model.tables:Sheet": "model.readers._grids.sheet:Sheet",
    "model.tables:check_size": "model.readers._grids.files:check_size",
    "model.tables:decode": "model.readers._grids.encoding:decode",
    "model.tables:read_sheets": "model.readers._grids.files:read_sheets",
}
"""From the old place to the new: "module" for a whole module, or "module:name" for one name."""

MOVED_FIELDS = {
    "View": {
        "groups": "inputs.groups",
        "display": "display",
        "chart_controls": "inputs.chart_controls",
        "on_click": "inputs.on_click",
        "quick": "stages.quick",
        "for_chart": "stages.for_chart",
        "opening": "opening",
        "adopt": "inputs.adopt",
        "amend": "inputs.amend",
        "idle": "inputs.idle",
        "control_for": "inputs.control_for",
        "named": "subject.named",
        "gives": "subject.gives",
        "takes": "subject.takes",
        "wording": "subject.wording",
        "headline": "uncertainty",
        "merit": "brief.merit",
        "cost": "spending.cost",
        "what_is_done": "brief.what_is_done",
        "grounds": "brief.grounds",
        "at_hand": "stages.at_hand",
        "question": "question",
        "budget": "spending.budget",
        "sources": "brief.sources",
    },
    "UncertaintyLabels": {
        "figure": "figures.main",
        "figure_without_actions": "figures.without_actions",
        "spell_as_set": "figures.spell_as_set",
        "action_name": "actions.name",
        "compares_actions": "actions.are_compared",
        "bad_anyway": "caveats.bad_anyway",
        "without_ranges": "caveats.without_ranges",
        "with_ranges": "caveats.with_ranges",
        "uncounted": "caveats.uncounted",
    },
}
"""By dataclass, each released field and its place now. In order, since callers may rely on it."""
T = TypeVar("T")


def with_released_fields(kind: type[T]) -> type[T]:
    """Lets a dataclass be given, and asked for, the fields that are now in one of its parts."""
    places, make, own = MOVED_FIELDS[kind.__name__], kind.__init__, signature(kind).parameters
    leading = [each for each in own.values() if each.kind is each.POSITIONAL_OR_KEYWORD]
    given_as = Parameter.POSITIONAL_OR_KEYWORD if leading else Parameter.KEYWORD_ONLY
    released = [Parameter(name, given_as, default=None) for name in places]
    new = [each for name, each in own.items() if name not in places and each not in leading]
    accepted = Signature([*leading, *released, *new])

    def __init__(self: T, /, *arguments: Any, **named: Any) -> None:
        given = accepted.bind(*arguments, **named).arguments
        for name in given.keys() - own.keys():
            (part, _dot, field), value = places[name].partition("."), given.pop(name)
            usual = own[part].default
            given[part] = (
                replace(given.get(part, usual), **{field: value}) if field else value or usual
            )
        make(self, **given)

    former = {name: property(attrgetter(places[name])) for name in places.keys() - own.keys()}
    for name, member in {**former, "__init__": __init__, "__signature__": accepted}.items():
        setattr(kind, name, member)
    return kind


class MovedNames(MetaPathFinder):
    """Imports a moved module under its old name, and lets a module find the names that left it.

    `prefix` is that of the package in which the top level is nested: "refugia." once installed.
    """

    def __init__(self, moved: Mapping[str, str], prefix: str = "") -> None:
        self._moved = {prefix + old: prefix + new for old, new in moved.items()}
        for old, new in moved.items():  # A name may have left a module that has itself moved.
            if (module := old.partition(":")[0]) != old and module in moved:
                self._moved[prefix + old.replace(module, moved[module])] = prefix + new
        self._left = {old.partition(":")[0] for old in self._moved if ":" in old}

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name in self._moved:
            return ModuleSpec(name, _Alias(self._moved[name]))
        if name not in self._left:
            return None
        # A module or package whose names all went, each its own way, has no file any more.
        spec = PathFinder.find_spec(name, path) or ModuleSpec(name, None, is_package=True)
        spec.loader = _Forwarding(name, spec.origin or "", self._moved)
        return spec


class _Alias(Loader):
    def __init__(self, new_name: str) -> None:
        self._new_name = new_name

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(self._new_name)


class _Forwarding(SourceFileLoader):
    """Gives a module the `__getattr__` of PEP 562, which Python asks only for what is missing."""

    def __init__(self, name: str, path: str, moved: Mapping[str, str]) -> None:
        super().__init__(name, path)
        self._moved = moved

    def exec_module(self, module: ModuleType) -> None:
        def find(name: str) -> Any:
            if new_place := self._moved.get(f"{module.__name__}:{name}"):
                return resolve_name(new_place)
            if (inner := f"{module.__name__}.{name}") in self._moved:
                return import_module(inner)
            raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

        vars(module)["__getattr__"] = find
        if self.path:
            super().exec_module(module)


def serve_moved_names() -> None:
    sys.meta_path.insert(0, MovedNames(MOVED, __name__.removesuffix("model._moved")))
