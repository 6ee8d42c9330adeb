"""Refugia. `python app.py` is its command line; `gunicorn app:server` hosts it."""

import os
import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from components.site import Site

# Before NumPy loads: on matrices this small, BLAS threads only fight the server's own.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def load_site() -> "Site":
    import pages
    from components.site import Site

    return Site.found_in(pages)


if __name__ == "__main__":
    from components.server.command_line import main

    sys.exit(main(load_site))
else:
    from components.server.dashboard import build_dashboard
    from components.server.settings import Settings

    app = build_dashboard(load_site(), Settings.from_environment())
    server = app.server
