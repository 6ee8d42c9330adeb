"""`make docs`: writes the parameter reference, and retakes the screenshots."""

import json
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from model.catalogue import models, plain
from model.matrix import Matrix
from model.parameters import Parameters, nested_parameters
from tests.browser import driving
from tests.browser.test_the_case import download_the_brief, keep_the_options

DOCS = Path(__file__).parent
_HEADING = """# Parameters

Every name that a link or a scenario file can hold. Limits are inclusive, and in a list they hold
for each number. A default marked * is illustrative: it comes from no paper. Shares are written as
shares, so 7.7% is `0.077`. `make docs` writes this page from the declarations in `model/`.
"""
_PAIRS = (96, 91, 94, 85, 80, 83, 74, 76, 68, 63, 65, 58, 57, 52)
_CURLEWS = f"population=Marsh curlews&unit=pairs&counts={[*map(list, enumerate(_PAIRS, 2013))]}"
_FACTS = {"adult_survival": "88", "first_breeding_age": "3", "young_per_female": "1.4"}


def _rows(holder: type[Parameters], prefix: str = "") -> Iterator[str]:
    for name, field in holder.model_fields.items():
        if holder is not Matrix and issubclass(holder, Matrix) and name in Matrix.model_fields:
            continue
        declared = holder.declaration(name)
        default = "required" if field.is_required() else f"`{json.dumps(plain(field.default))}`"
        limits = [
            "{:g} to {:g}".format(*declared.limits) if declared.limits else "",
            ", ".join(f"`{choice}`" for choice in declared.choices),
            f"{declared.max_length} entries at most" if declared.max_length else "",
        ]
        label = declared.label + (f" ({declared.unit})" if declared.unit else "")
        cells = [f"`{prefix}{name}`", f"{label}. {declared.help}".strip(), declared.symbol]
        cells += [default + " *" * declared.illustrative, "; ".join(filter(None, limits))]
        yield f"| {' | '.join(cells)} |"
        if inner := nested_parameters(field.annotation):
            yield from _rows(inner, f"{prefix}{name}.N.")


def parameter_reference() -> str:
    lines = [_HEADING]
    for name, model in models().items():
        inherited = ["It also takes every parameter of `matrix`.\n"] if name == "risk" else []
        lines += [
            f"## {name}\n",
            *inherited,
            "| name | meaning | symbol | default | limits |",
            "|---" * 5 + "|",
        ]
        lines += [*_rows(model.parameters), ""]
    return "\n".join(lines)


def screenshots() -> None:
    with driving.Server() as server, driving.chromium() as browser:
        page = browser.new_context(viewport=driving.LAPTOP, locale="en-GB").new_page()

        def take(name: str) -> None:
            driving.settle(page)
            page.evaluate("document.getElementById('notices').replaceChildren()")
            page.screenshot(path=DOCS / "images" / f"{name}.png")

        driving.visit(page, f"{server.url}/counts?{_CURLEWS}")
        take("counts")
        page.click("[data-command=travel][data-to=matrix]")
        page.wait_for_url("**/matrix?*")
        driving.settle(page)
        for fact, value in _FACTS.items():
            driving.type_value(page, f"life_history.{fact}", value)
        take("disagree")
        page.click("#population-name")
        page.wait_for_selector(".parts")
        take("sheet")

        driving.visit(page, f"{server.url}/hunting")
        take("hunting")

        driving.visit(page, f"{server.url}/risk")
        keep_the_options(page)
        take("options")
        with TemporaryDirectory() as folder:
            page.goto(download_the_brief(page, Path(folder, "brief.html")))
            page.wait_for_selector(".annotation-text")
            page.locator("main").screenshot(path=DOCS / "images" / "brief.png")


if __name__ == "__main__":
    (DOCS / "parameters.md").write_text(parameter_reference(), encoding="utf-8")
    screenshots()
