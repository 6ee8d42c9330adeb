"""Every page, view and preset that the app finds, so that none can escape a sweep."""

import re
from contextlib import contextmanager

import pages
from components.site import Site
from model.refusal import InputError

SITE = Site.found_in(pages)
VIEWS = SITE.views
OF_ONE_POPULATION = [name for name, view in VIEWS.items() if view.model.doubt]
"""The others hold counts or records, with no rates, ranges or horizon."""
PRESETS = [(name, i) for name, view in VIEWS.items() for i in range(len(view.presets))]
ROUTES = [page.route for page in SITE.pages]
VIEW_LINKS = [
    f"{page.route}?model={view.model.name}" if i else page.route
    for page in SITE.pages
    for i, view in enumerate(page.views)
]
_FAIR_REFUSALS = "no stable structure|job is too large|luck of small"
"""All that a page may say to values that its own controls offer."""


@contextmanager
def unless_fairly_refused(refusal=InputError):
    """Ends the block at one of the fair refusals. Any other fails the test."""
    try:
        yield
    except refusal as error:
        if not re.search(_FAIR_REFUSALS, str(error)):
            raise
