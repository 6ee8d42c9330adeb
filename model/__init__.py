"""Population models as pure functions. Nothing here knows of the web, charts or caches."""

__version__ = "0.1.0"
