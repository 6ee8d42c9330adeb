"""The draws from six ranges at each page's opening preset, and how their time grows."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import chain, islice

import pages
from benchmarks.measuring import Measurement, seconds
from components.page import AnyCase
from components.screen.controls import regions
from components.site import Site, changed, make_case
from model.catalogue import find_model
from model.uncertainty import uncertainty

_TARGETS = {"matrix": 0.5, "risk": 6}
"""In seconds. Every other model has 3."""


def _with_six_ranges(case: AnyCase) -> AnyCase:
    """The preset's own, and a twentieth either way on other sliders."""
    rows = {path: (path, low, high) for path, low, high in case.parameters.ranges}
    for field in chain(*regions(case).values()):
        value = case.value_at(field.path)
        if field.may_range and isinstance(value, float) and value > 0 and not field.calendar:
            least, most = case.parameters.limits_at(field.path)
            ends = max(least, 0.95 * value), min(most, 1.05 * value)
            rows.setdefault(field.path, (field.path, *ends))
    return changed(case, {"ranges": list(islice(rows.values(), 6))})


def measure() -> Iterator[Measurement]:
    for name, view in Site.found_in(pages).views.items():
        model, p = find_model(name), _with_six_ranges(make_case(view, view.opening)).parameters
        if not model.doubt:
            continue
        usual = seconds(partial(uncertainty, model, p), 3)
        detail = f"{len(p.ranges)} ranges, {model.doubt.draws} draws"
        yield Measurement(f"The doubt: {name}", usual, "s", None, _TARGETS.get(name, 3), detail)
        more = replace(model, doubt=replace(model.doubt, draws=4 * model.doubt.draws))
        ratio = seconds(partial(uncertainty, more, p), 2) / usual
        # Linear is 4 and quadratic 16; the target leaves room for a shared machine's noise.
        yield Measurement(f"Four times the draws: {name}", ratio, at_most=5)
