import re

from docs.refresh import DOCS, parameter_reference
from model import __version__


def test_the_parameter_reference_is_current():
    assert (DOCS / "parameters.md").read_text("utf-8") == parameter_reference(), "run `make docs`"


def test_links_between_the_docs_lead_somewhere():
    for page in [DOCS.parent / "README.md", *DOCS.rglob("*.md")]:
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"


def test_the_citation_names_this_version():
    assert f"version: {__version__}" in (DOCS.parent / "CITATION.cff").read_text().splitlines()
