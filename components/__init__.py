"""The kit that pages import. `screen`, `export` and `server` are the machinery built on it."""

import model  # noqa: F401 (it serves the kit's moved names too)
