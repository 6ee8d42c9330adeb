"""For the tests of edits: answers are held back and let go, not waited for."""

from tests.browser.driving import settle, wait_until

CALLBACKS = "**/_dash-update-component*"
COUNTS = "/counts?tab=data&counts=[[2001,100],[2002,90],[2003,80],[2004,70]]"


class Line:
    """Holds every request until it is let through."""

    def __init__(self, page):
        self._page, self._held = page, []
        page.route(CALLBACKS, lambda route: self._held.append(route))

    def wait_for_one(self):
        wait_until(lambda: self._page.wait_for_timeout(10) or self._held)

    def let_one_through(self):
        self.wait_for_one()
        self._held.pop(0).continue_()
        self._page.wait_for_timeout(150)

    def mend(self):
        self._page.unroute(CALLBACKS)
        settle(self._page)


def values(page):
    return page.evaluate("refugia.screen.state.values")
