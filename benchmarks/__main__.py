"""`python -m benchmarks [GROUP...]` prints each figure beside its target."""

import importlib
import os
import platform
import sys

GROUPS = (
    "models",
    "scaling",
    "many",
    "goals",
    "sites",
    "records",
    "doubt",
    "browser",
    "hosting",
    "visitors",
)

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # As in app.py.
print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
missed = 0
for group in sys.argv[1:] or GROUPS:
    for measurement in importlib.import_module(f"benchmarks.{group}").measure():
        print(measurement, flush=True)
        missed += measurement.missed
sys.exit(f"{missed} missed" if missed else 0)
