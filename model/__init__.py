"""Population models as pure functions. Nothing here knows of the web, charts or caches."""

from ._moved import serve_moved_names

__version__ = "0.1.0"

serve_moved_names()
