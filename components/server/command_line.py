"""The command line: serve the dashboard, run files, or write a report."""

import argparse
import json
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from components.server.settings import Settings
from model import __version__
from model.catalogue import plain
from model.language import LANGUAGES, _, speaking
from model.profile import Profile
from model.readers import MAX_BYTES
from model.refusal import InputError
from model.scenario import OtherModel, Scenario, read_file
from model.uncertainty import uncertainty

if TYPE_CHECKING:
    from components.site import Site

FAILED = 2


Reader = Callable[[Path], Scenario]


def _choice(text: str) -> tuple[str, str]:
    name, equals, choice = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{text!r} should be NAME=CHOICE, such as site=North")
    return name.strip(), choice.strip()


def _parser(settings: Settings) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "refugia", description="Population models for conservation. With no command, serves them."
    )
    parser.add_argument("--version", action="version", version=f"Refugia {__version__}")
    parser.add_argument("--port", type=int, default=settings.port, help="default: %(default)s")
    parser.add_argument("--host", default=settings.host, help="default: %(default)s")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.set_defaults(lang="en", model=None, choose=[])
    commands = parser.add_subparsers(dest="command")
    run = commands.add_parser("run", help="print one line of JSON for each file")
    report = commands.add_parser("report", help="write one HTML report on the files")
    report.add_argument("--output", "-o", type=Path, default=Path("report.html"))
    report.add_argument("--brief", action="store_true", help="one page, on up to four scenarios")
    report.add_argument("--author", default="", help="named on the first page")
    report.add_argument("--date", default="", help="as it should be printed; default: today's")
    report.add_argument("--paragraph", default="", help="your own words, for the first page")
    for command in (run, report):
        command.add_argument("files", nargs="+", type=Path, help="scenario files or tables")
        command.add_argument(
            "--model", metavar="NAME", help="the model for a table or a population's file"
        )
        command.add_argument(
            "--choose",
            metavar="NAME=CHOICE",
            type=_choice,
            action="append",
            default=[],
            help="answer a question about a table, such as site=North; may be repeated",
        )
        command.add_argument("--lang", choices=LANGUAGES, default="en")
    return parser


def main(load_site: Callable[[], "Site"], arguments: Sequence[str] | None = None) -> int:
    """Returns the exit status. Dash and the pages are imported only where they are used."""
    settings = Settings.from_environment()
    given = _parser(settings).parse_args(arguments)
    read = partial(_read, load_site, model=given.model, choices=dict(given.choose))
    with speaking(given.lang):
        try:
            if given.command == "run":
                site = load_site()
                return max([_run(site, read, path) for path in given.files])
            if given.command == "report":
                return _report(load_site(), read, given)
            from components.server.dashboard import build_dashboard
            from components.server.serving import serve

            settings = replace(settings, host=given.host, port=given.port)
            server = build_dashboard(load_site(), settings).server
            serve(server, settings, browser=not given.no_browser)
        except InputError as error:
            print(error, file=sys.stderr)
            return FAILED
    return 0


def _read(
    load_site: Callable[[], "Site"], path: Path, model: str | None, choices: Mapping[str, str]
) -> Scenario:
    try:
        with path.open("rb") as file:
            # One byte past the limit is enough for the reader to refuse it.
            return read_file(file.read(MAX_BYTES + 1), path.name, model, choices)
    except OtherModel as error:
        if not (model and error.scenario.population):
            raise
        from components.export.scenarios import scenario_of

        return scenario_of(load_site(), Profile.parse(error.scenario.population), model)
    except OSError as error:
        raise InputError(_("The file cannot be read: {reason}.", reason=error.strerror)) from None


def _run(site: "Site", read: Reader, path: Path) -> int:
    line: dict[str, Any]
    try:
        scenario = read(path)
        output = scenario.model.run(scenario.parameters)
        ranged = scenario.parameters.value_at("ranges") and scenario.parameters.value_at(
            "heeds_ranges"
        )
        doubt = uncertainty(scenario.model, scenario.parameters) if ranged else None
        verdict = site.verdict_on(scenario, output, doubt)
        results = plain(output.results) | {"uncertainty": plain(doubt)}
        warnings = [*scenario.warnings, *verdict.assumed, *output.warnings]
        line = {
            "model": scenario.model.name,
            "parameters": scenario.parameters.as_json(),
            "verdict": {n: getattr(verdict, n) for n in ("text", "tone", "headline", "points")},
            "results": results,
            "series": plain(output.series),
            "warnings": list(dict.fromkeys(warnings)),
        }
    except InputError as error:
        line = {"error": f"{path}: {error}"}
    except Exception as error:  # One file's failure must not stop the others.
        fault = _(
            "Refugia could not compute this. The fault is its own ({cause}).", cause=repr(error)
        )
        line = {"error": f"{path}: {fault}"}
    print(json.dumps(line, allow_nan=False), flush=True)
    if "error" in line:
        print(line["error"], file=sys.stderr)
    return FAILED if "error" in line else 0


def _report(site: "Site", read: Reader, given: argparse.Namespace) -> int:
    """Writes nothing unless every file is good: a report with a scenario missing would mislead."""
    from components.export.brief import Byline, write_brief
    from components.export.report import write_report
    from components.view import LONGEST_NAME

    paths, output, scenarios = given.files, given.output, []
    for path in paths:
        try:
            if output.exists() and path.exists() and path.samefile(output):
                raise InputError(
                    _("The report would overwrite this file. Choose another --output.")
                )
            scenario = read(path)
            if paths[1:] and scenario.is_table:  # Each table is a population of its own.
                named = {"population": path.stem[:LONGEST_NAME], **scenario.display}
                scenario = replace(scenario, display=named)
            site.case_of(scenario).output  # noqa: B018 (so that a refusal names its file)
            scenarios.append(replace(scenario, name=scenario.name or path.stem))
        except InputError as error:
            print(f"{path}: {error}", file=sys.stderr)
    if len(scenarios) < len(paths):
        return FAILED
    byline = Byline(author=given.author, date=given.date, paragraph=given.paragraph)
    report = (write_brief if given.brief else write_report)(site, scenarios, byline)
    try:
        output.write_bytes(report)
    except OSError as error:
        wording = _("{path} cannot be written: {reason}.")
        raise InputError(wording.format(path=output, reason=error.strerror)) from None
    print(output)
    return 0
