"""gunicorn's settings, which it finds here by itself. See docs/hosting.md."""

import gc
import os
import runpy
from pathlib import Path

# By path, because gunicorn reads this file before the project is importable.
_settings = runpy.run_path(str(Path(__file__).parent / "components/server/settings.py"))
_chosen = _settings["Settings"].from_environment()

bind = _chosen.address
workers = _chosen.workers
threads = _chosen.thread_pool
worker_class = "gthread"
preload_app = True
graceful_timeout = 10
# A page that keeps its connection keeps its worker, and so finds its own results in the cache.
keepalive = 75
limit_request_line = 8190
# With these two, nothing is written to disk, so the whole file system may be read-only.
control_socket_disable = True
worker_tmp_dir = "/dev/shm" if os.access("/dev/shm", os.W_OK) else None


def pre_fork(_server: object, _worker: object) -> None:
    """Spares each worker a sweep of all that is loaded, which would stall a drag for 80 ms."""
    gc.freeze()
