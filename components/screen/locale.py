"""Which language a request is answered in."""

from contextlib import AbstractContextManager
from typing import Any

import flask
from babel import localedata

from model.language import LANGUAGES, speaking


def choose_locale(chosen: object, accepted: list[str]) -> str:
    """The chosen language, or else the browser's, with the browser's region for its numbers.

    Honduras writes 1,234.5 where Spain writes 1.234,5.
    """
    wishes = [chosen, *accepted] if isinstance(chosen, str) else accepted
    tags = [wish.replace("-", "_").partition("_") for wish in wishes]
    language = next((tag[0].lower() for tag in tags if tag[0].lower() in LANGUAGES), "en")
    regional = (f"{language}_{tag[2].upper()}" for tag in tags if tag[0].lower() == language)
    known = (name for name in regional if name.replace("_", "").isalnum() and len(name) < 8)
    return "en" if language == "en" else next(filter(localedata.exists, known), language)


def in_the_language_of(body: Any) -> AbstractContextManager[None]:
    """For a callback's request, or the `visit` store, which both hold the visitor's `lang`."""
    chosen = body.get("lang") if isinstance(body, dict) else None
    accepted = flask.request.accept_languages.values() if flask.has_request_context() else ()
    return speaking(choose_locale(chosen, list(accepted)))
