"""Hosts and laptops unlike the one that runs the tests."""

import os
import re
import subprocess
import sys
import tomllib
import urllib.request
from unittest.mock import Mock

import pytest
from packaging.requirements import Requirement

from components.server.settings import Settings
from tests.browser.driving import ROOT, Server
from tests.visiting import Renderer


def python(script, **environment):
    command = [sys.executable, "-c", script]
    return subprocess.run(
        command, cwd=ROOT, env=os.environ | environment, capture_output=True, text=True
    )


@pytest.mark.parametrize("steps", ["ours(); import CMGDB", "import CMGDB; ours()"])
def test_a_notebook_can_still_import_all_of_cmgdb(steps):
    done = python(
        f"from model.basins.conley import _cmgdb as ours; {steps};"
        "assert ours().ComputeConleyIndex is CMGDB.ComputeConleyIndex"
    )
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize(
    ("ours", "hosts", "port"),
    [("", "", 8050), ("", "10000", 10000), ("9000", "10000", 9000), ("9000", "web", 9000)],
)
def test_the_hosts_port_is_used_unless_ours_is_set(monkeypatch, ours, hosts, port):
    monkeypatch.setenv("REFUGIA_PORT", ours)
    monkeypatch.setenv("PORT", hosts)
    assert Settings.from_environment().port == port


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("PORT", "web"),
        ("REFUGIA_WORKERS", "0"),
        ("REFUGIA_CACHE_MB", "9" * 5000),
        ("REFUGIA_PATH_PREFIX", "/a/../b"),
        ("REFUGIA_HOST", "http://localhost"),
        ("REFUGIA_HOST", "localhost:8050"),
        ("REFUGIA_REDIS_URL", "user:secret@localhost:6379"),
        ("REFUGIA_REDIS_URL", "redis://:secret@localhost:port"),
        ("REFUGIA_REDIS_URL", "redis://localhost?colour=red&password=secret"),
    ],
    ids=lambda text: text[:30],
)
def test_a_bad_setting_is_named_without_its_password(monkeypatch, name, value):
    monkeypatch.delenv("REFUGIA_PORT", raising=False)
    monkeypatch.setenv(name, value)
    with pytest.raises(SystemExit, match=f"^{name} must be") as refusal:
        Settings.from_environment()
    assert "secret" not in str(refusal.value)


def test_a_host_that_is_not_this_machine_is_named(monkeypatch):
    monkeypatch.setenv("REFUGIA_HOST", "localhost")
    assert Settings.from_environment().host == "localhost"
    monkeypatch.setattr("socket.create_server", Mock(side_effect=OSError))
    with pytest.raises(SystemExit, match=r"^REFUGIA_HOST"):
        Settings.from_environment()


def test_a_missing_redis_package_is_named(monkeypatch):
    monkeypatch.setenv("REFUGIA_REDIS_URL", "redis://localhost")
    monkeypatch.setitem(sys.modules, "redis", None)
    with pytest.raises(SystemExit, match="pip install redis"):
        Settings.from_environment()


@pytest.mark.parametrize("start", ["app.py --no-browser", "-m gunicorn app:server"])
def test_either_way_of_starting_says_so_in_one_line(start):
    environment = os.environ | {"REFUGIA_REDIS_URL": "localhost:6379"}
    done = subprocess.run(
        [sys.executable, *start.split()], cwd=ROOT, env=environment, capture_output=True, timeout=60
    )
    (line,) = done.stderr.splitlines()
    assert (done.returncode, line.split()[0]) == (1, b"REFUGIA_REDIS_URL")


FILE_TYPES = {"js": "text/javascript", "css": "text/css", "svg": "image/svg+xml"}


def check_the_file_types(server):
    page = urllib.request.urlopen(server.url).read().decode()
    files = re.findall(r'(?:src|href)="([^"?]+\.(\w+))[?"]', page)
    assert {ending for _file, ending in files} == set(FILE_TYPES)
    for file, ending in files:
        headers = urllib.request.urlopen(server.url + file).headers
        assert headers.get_content_type() == FILE_TYPES[ending], file


@pytest.mark.parametrize(
    ("platform", "program"), [("linux", "gunicorn"), ("darwin", "waitress"), ("win32", "waitress")]
)
def test_each_system_installs_and_uses_a_server_that_works_there(platform, program):
    """Even on a machine that takes every file for plain text."""
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    for lines in (declared, (ROOT / "requirements.txt").read_text().splitlines()):
        (needed,) = (Requirement(line) for line in lines if line.startswith(program))
        assert needed.marker.evaluate({"sys_platform": platform})
    # Only Refugia is told of the other system: the libraries would believe it too well.
    script = (
        "import mimetypes;"
        f"[mimetypes.add_type('text/plain', '.' + ending) for ending in {list(FILE_TYPES)}];"
        "import types, app; from components.server import serving, settings;"
        f"serving.sys = types.SimpleNamespace(platform={platform!r});"
        "serving.serve(app.server, settings.Settings.from_environment(), browser=False)"
    )
    with Server([sys.executable, "-c", script], REFUGIA_WORKERS="1") as server:
        assert urllib.request.urlopen(f"{server.url}/tsd").headers["Server"] == program
        assert "tsd-verdict" in Renderer(server.url).call("tsd-wish", {})
        check_the_file_types(server)
