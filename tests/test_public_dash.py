"""Only Dash's documented interface is used, so that a release of Dash does not break Refugia."""

import re

import pytest

from tests.browser.driving import ROOT

PRIVATE = re.compile(
    r"_dash-|dash_stores|_dashprivate|\b_pages_(?:location|content|store)"
    r"|\bdash(?:\.\w+)*\._[a-z]|from dash[\w.]* import (?:\([^)]*|.*)\b_[a-z]"
)


@pytest.mark.parametrize(
    "text", ["/_dash-layout", "from dash._utils import x", "from dash import (\n  _pages,\n)"]
)
def test_a_private_use_would_be_noticed(text):
    assert PRIVATE.search(text)


def test_no_private_interface_of_dash_is_used():
    patterns = ("*.py", "components/**/*.py", "pages/**/*.py", "assets/**/*.js", "assets/**/*.css")
    for pattern in patterns:
        uses = {file: PRIVATE.findall(file.read_text("utf-8")) for file in ROOT.glob(pattern)}
        assert uses
        assert not {file: found for file, found in uses.items() if found}
