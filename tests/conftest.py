import gc
import importlib
import os
import pkgutil
from contextlib import ExitStack
from dataclasses import replace

import pytest
from hypothesis import HealthCheck, Phase, settings

import components
import model
import pages
from components.server.dashboard import build_dashboard
from components.server.settings import Settings
from tests.browser.driving import running_redis
from tests.registry import SITE
from tests.visiting import Visitor

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=30,
    database=None,
    # Shrinking a failure on a whole page takes many minutes.
    phases=[Phase.explicit, Phase.generate],
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")
# Hypothesis also draws the literals of whatever modules are loaded. With all of them loaded, a
# seeded test meets the same cases alone, in the whole suite and in either worker.
for package in (model, components, pages):
    for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
        importlib.import_module(module.name)

SLOW = (
    "tests/browser/",
    "tests/components/export/test_exports.py",
    "tests/components/server/",
    "tests/components/test_cache.py",
    "tests/model/basins/",
    "tests/model/readers/test_awkward.py",
    "tests/model/test_sites.py",
    "tests/pages/advice/",
    "tests/pages/test_answers.py",
    "tests/pages/test_doubt.py",
    "tests/pages/test_every_page.py",
    "tests/pages/test_loggers.py",
    "tests/pages/test_refining.py",
    "tests/pages/test_risk_brief.py",
    "tests/pages/test_sites.py",
    "tests/test_command_line.py",
    "tests/test_importing.py",
    "tests/test_installing.py",
)
"""Left out of `make quick`: what starts another program, or sweeps over pages or many runs."""


def pytest_addoption(parser):
    help = "start a Redis, so that the workers and the browser's server compute each result once"
    parser.addoption("--share-results", action="store_true", help=help)


def pytest_configure(config):
    if config.option.share_results and not hasattr(config, "workerinput"):
        started = ExitStack()
        config.add_cleanup(started.close)
        # Not Refugia's own variable: the other servers and commands must compute for themselves.
        os.environ["SHARED_RESULTS"] = started.enter_context(running_redis()).url


def pytest_itemcollected(item):
    if item.nodeid.startswith(SLOW):
        item.add_marker("slow")


def pytest_collection_finish():
    gc.freeze()  # Or every sweep of the garbage goes through all that was loaded.


@pytest.fixture(scope="session")
def site():
    return SITE


@pytest.fixture(scope="session")
def shared_results():
    return os.environ.get("SHARED_RESULTS", "")


@pytest.fixture(scope="session")
def dashboard(site, shared_results):
    """Dash's page registry is global to a process, so the app is built only once."""
    return build_dashboard(site, replace(Settings.from_environment(), redis_url=shared_results))


@pytest.fixture(scope="session")
def visitor(site, dashboard):
    return Visitor(site, dashboard)
