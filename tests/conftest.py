import pytest
from components.jobs import serve
from hypothesis import HealthCheck, Phase, settings

import pages
from components.server.dashboard import build_dashboard
from components.server.settings import Settings
from components.site import Site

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


@pytest.fixture(scope="session")
def site():
    return Site.found_in(pages)


@pytest.fixture(scope="session")
def dashboard(site):
    return build_dashboard(site, Settings.from_environment())


@pytest.fixture
def ask(site, dashboard):
    """One job, as a browser would ask for it, with the cache on."""

    def asked(job, model="", **body):
        with dashboard.server.app_context():
            return serve(site, "", {"job": job, "model": model, **body})

    return asked
