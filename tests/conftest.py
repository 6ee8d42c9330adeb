import pytest
from hypothesis import HealthCheck, Phase, settings
from hypothesis.internal.conjecture import providers

import pages
from components.server.dashboard import build_dashboard
from components.server.settings import Settings
from components.site import Site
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
# Hypothesis also draws the literals of whatever modules are loaded, so that a seeded test would
# meet other cases after any edit, or in another worker. It has no setting to stop that.
providers._get_local_constants = providers.Constants


@pytest.fixture(scope="session")
def site():
    return Site.found_in(pages)


@pytest.fixture(scope="session")
def dashboard(site):
    """Dash's page registry is global to a process, so the app is built only once."""
    return build_dashboard(site, Settings.from_environment())


@pytest.fixture(scope="session")
def visitor(site, dashboard):
    return Visitor(site, dashboard)
