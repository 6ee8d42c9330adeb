"""The installed `refugia` command.

A wheel nests this folder in one package. Putting it on the path here, and only here, lets the
code import `model` and `pages` as it does in a checkout.
"""

import runpy
import sys
from pathlib import Path


def main() -> None:
    folder = Path(__file__).parent
    sys.path.insert(0, str(folder))
    runpy.run_path(str(folder / "app.py"), run_name="__main__")
