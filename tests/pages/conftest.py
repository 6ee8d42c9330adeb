import pytest


@pytest.fixture(autouse=True)
def _with_the_cache(dashboard):
    """As on a server, so that tests of one case share its run and its draws."""
    with dashboard.server.app_context():
        yield
