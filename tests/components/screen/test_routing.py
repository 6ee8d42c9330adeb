"""Dash Pages knows every page, so that a shared link has a preview."""

import html
import re

import dash
import pytest

from model.language import _, speaking


def preview(dashboard, link):
    text = dashboard.server.test_client().get(link).text
    tags = re.findall(r'<meta (?:name|property)="([^"]+)" content="([^"]*)"', text)
    return {name: html.unescape(content) for name, content in tags}


@pytest.mark.usefixtures("dashboard")
def test_every_page_is_registered_with_its_own_title_and_description(site):
    registered = {entry["path"]: entry for entry in dash.page_registry.values()}
    entries = [registered[route] for route in ("/", *(page.route for page in site.pages))]
    for part in ("title", "description"):
        texts = {entry[part]() if callable(entry[part]) else entry[part] for entry in entries}
        assert len(texts - {""}) == len(entries)


@pytest.mark.parametrize(("query", "language"), [("", "en"), ("?effort=0.1&lang=es", "es")])
def test_a_link_has_a_preview_in_its_language(site, dashboard, query, language):
    with speaking(language):
        expected = {p.route: (f"{_(p.title)} · Refugia", _(p.question)) for p in site.pages}
        expected["/"] = ("Refugia", _(site.home.introduction))
    assert expected["/hunting"][0] == {"en": "Hunting · Refugia", "es": "Caza · Refugia"}[language]
    for route, (title, description) in expected.items():
        tags = preview(dashboard, route + query)
        assert tags["og:title"] == tags["twitter:title"] == title
        assert tags["og:description"] == tags["description"] == description
