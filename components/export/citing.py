"""A report's last section: what a reviewer needs to check it and to cite it."""

import base64
import datetime
import json
from collections.abc import Sequence
from dataclasses import replace

from markupsafe import Markup

from components.blocks import Table
from components.export.brief import Byline
from components.export.document import Document
from components.screen.links import link_of
from components.screen.markup import joined, tag
from components.screen.options import Option
from components.screen.render import render_list
from components.site import Site
from components.uncertainty import has_doubt
from model import __version__, references
from model.language import _, listed
from model.scenario import Scenario

_OWN_COMPUTER = "http://127.0.0.1:8050"
_LONGEST_QUERY, _LONGEST_LINK = 3500, 16_000
"""As in `navigation.js` and `sharing.js`."""


def for_a_reviewer(
    site: Site,
    reported: Sequence[tuple[Scenario, Option]],
    byline: Byline,
    address: str,
    document: Document,
) -> Markup:
    cases = [option.case for _scenario, option in reported]
    methods = [text for case in cases for text in case.view.brief.methods(case)]
    methods += [references.RANGES] * any(map(has_doubt, cases))
    how = _(
        "Each scenario opens from its link, or from its file under “Keep and compare”. The command "
        "“refugia run” gives the file's numbers."
    )
    return tag(
        "section",
        tag("h2", _("To check and to cite")),
        tag("p", how),
        tag("ul", *(_ways_back(site, *each, address or _OWN_COMPUTER) for each in reported)),
        document.render(_sources(*each) for each in reported if each[0].sources),
        tag("h3", _("Methods, besides the sources above")) + render_list(dict.fromkeys(methods))
        if methods
        else None,
        tag("h3", _("Cite as")),
        tag("p", _citation([option for _scenario, option in reported], byline), id="citation"),
    )


def _ways_back(site: Site, scenario: Scenario, option: Option, address: str) -> Markup:
    contents = replace(scenario, version=__version__, population={}).as_json()
    data = base64.b64encode(json.dumps(contents).encode()).decode()
    file = tag(
        "a", _("its file"), href=f"data:application/json;base64,{data}", download="scenario.json"
    )
    route, query = link_of(site, option.case).values()
    mark = "#" if len(query) > _LONGEST_QUERY else "?" * bool(query)
    link = tag("a", _("its link"), href=address + route + mark + query)
    ways = joined([link, " · ", file]) if len(query) <= _LONGEST_LINK else file
    return tag("li", f"{option.name}: ", ways)


def _sources(scenario: Scenario, option: Option) -> Table:
    rows = [[label, str(text)] for label, text in scenario.sources.items()]
    title = _("Where the inputs of “{name}” came from", name=option.name)
    return Table([_("Input"), _("Source")], rows, title)


def _citation(options: Sequence[Option], byline: Byline) -> str:
    populations = listed(dict.fromkeys(filter(None, (each.case.population for each in options))))
    models = listed(dict.fromkeys(_(each.case.view.title) for each in options))
    title = f"{populations}: {models}" if populations else models
    year = datetime.date.today().year
    work = f"{byline.author} ({year}). {title}." if byline.author else f"{title} ({year})."
    return work + " " + _("Report made with Refugia, version {version}.", version=__version__)
