"""The wheel, a git URL and the Dockerfile's steps, in a fresh environment elsewhere."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import urllib.request
from functools import partial
from pathlib import Path

import pytest

from tests.browser.driving import ROOT, Server, free_port
from tests.model.readers.samples import ROWS, xlsx
from tests.registry import ROUTES
from tests.visiting import Renderer


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def check_every_page(server):
    renderer = Renderer(server.url)
    for route in ["/", *ROUTES]:
        assert b"/assets/scripts/screen.js" in urllib.request.urlopen(server.url + route).read()
        for language, words in (("en", "Start "), ("es", "\\u00bf")):
            assert words in json.dumps(renderer.open_page(route, lang=language))
    for file in (ROOT / "assets").rglob("*.*"):
        address = f"{server.url}/{file.relative_to(ROOT).as_posix()}"
        assert urllib.request.urlopen(address).read() == file.read_bytes()


def uv(*arguments, **options):
    """Unpacks the dependencies in a fifth of pip's time. The git URL and the Dockerfile use pip."""
    return run(sys.executable, "-m", "uv", *arguments, **options)


def wheel(folder):
    """By way of the source distribution."""
    uv("build", "--python", sys.executable, "--out-dir", folder, ROOT)
    return next(folder.glob("*.whl"))


def git_url(folder):
    """A repository of the files as they stand, committed or not."""
    shutil.copytree(
        ROOT, folder, ignore=shutil.ignore_patterns(".git", ".venv", ".*_cache", "__pycache__")
    )
    for command in ("init", "add .", "-c user.name=Refugia -c user.email= commit -m Test"):
        run("git", *command.split(), cwd=folder)
    return f"git+{folder.as_uri()}"


def installed_files(env):
    """With their digests, as the installer recorded them. Each writes the command its own way."""
    (record,) = env.glob("lib/*/site-packages/refugia-*.dist-info/RECORD")
    lines = record.read_text().splitlines()
    return {line for line in lines if not re.search("dist-info/(?!entry_points)|/bin/", line)}


def test_the_wheel_a_git_url_and_the_dockerfiles_steps_all_work(tmp_path):
    """In one environment, since installing the dependencies takes longer than all the rest."""
    # Not under `tmp_path`, which is closed to the Dockerfile's user.
    with tempfile.TemporaryDirectory() as name:
        folder, env = Path(name), Path(name, "env")
        python, libraries = python_for_anyone(folder / "python")
        # Copies, since links would pass the change of permissions on to uv's cache.
        environment = os.environ | libraries | {"UV_LINK_MODE": "copy"}
        uv("venv", "--seed", "--python", python, env, env=environment)
        pip, pinned = partial(run, env / "bin/pip", env=environment), ROOT / "requirements.txt"
        uv_pip = partial(uv, "pip", env=environment | {"UV_PYTHON": str(env)})

        uv_pip("install", "-c", pinned, wheel(tmp_path / "wheel"))
        from_the_wheel = installed_files(env)
        check_the_installed_command(env, tmp_path, libraries)
        uv_pip("uninstall", "refugia")
        assert not (env / "bin/refugia").exists()

        pip("install", "--no-compile", "-c", pinned, git_url(tmp_path / "git"))
        assert installed_files(env) == from_the_wheel
        uv_pip("uninstall", "refugia")

        # Else the Dockerfile's steps could lean on a package that only the wheel asks for.
        assert packages(pip("freeze")) <= packages(pinned.read_text())
        check_the_dockerfiles_steps(folder, libraries)


def packages(listing):
    return {re.sub("[_.]", "-", name) for name in re.findall(r"(?m)^[\w.-]+", listing.lower())}


def check_the_installed_command(env, tmp_path, libraries):
    # Compiled once, as pip would have left it, for the commands and the servers that follow.
    environment = libraries | {"PYTHONDONTWRITEBYTECODE": ""}
    refugia = partial(run, env / "bin/refugia", cwd=tmp_path, env=os.environ | environment)
    installed = {path.name for path in next(env.glob("lib/*/site-packages")).iterdir()}
    assert "refugia" in installed
    assert not installed & {"model", "pages", "components", "assets", "app.py"}

    (tmp_path / "own.xlsx").write_bytes(xlsx(ROWS))
    output = json.loads(refugia("run", "own.xlsx"))
    assert output["results"]["growth_rate"] == pytest.approx(1.384496)
    refugia("report", "own.xlsx")
    assert "1.3845" in (tmp_path / "report.html").read_text("utf-8")
    with Server([env / "bin/refugia", "--no-browser"], cwd=tmp_path, **environment) as server:
        check_every_page(server)


def python_for_anyone(folder):
    """A copy of this interpreter, as its own folder may be closed to other users."""
    home = Path(sys.base_prefix)
    if all(path.stat().st_mode & 1 for path in (home, *home.parents)):
        return Path(sys.executable).resolve(), {}
    unused = shutil.ignore_patterns("site-packages", "test", "*.a", "*.opt-?.pyc")
    shutil.copytree(home, folder, symlinks=True, ignore=unused)
    return folder / "bin/python3", {"LD_LIBRARY_PATH": str(folder / "lib")}


def check_the_dockerfiles_steps(folder, libraries):
    """For a user who cannot write."""
    steps = re.findall(r"(?m)^(\w+) +(.*)", (ROOT / "Dockerfile").read_text().replace("\\\n", " "))
    step = dict(steps)
    assert int(step["USER"]) != 0
    app = folder / "app"
    app.mkdir()
    environment = dict(pair.split("=") for pair in step["ENV"].split()) | libraries
    environment |= {"PATH": f"{folder}/env/bin:{os.defpath}", "REFUGIA_HOST": "127.0.0.1"}
    for instruction, text in steps:
        if instruction == "COPY":
            *sources, target = text.split()
            run("cp", "-R", *(ROOT / source for source in sources), app / target)
        if instruction == "RUN":
            run(*shlex.split(text), cwd=app, env=os.environ | environment)
    shutil.copytree(ROOT / "tests/read_only", folder / "read_only")
    run("chmod", "-R", "a+rX,a-w", folder)

    # As a host would run it: with nowhere to write, not even /tmp, and on a port of its choice.
    port = free_port()
    environment |= {"PYTHONPATH": str(folder / "read_only"), "PORT": str(port)}
    environment = {"HOME": "/nonexistent", "REFUGIA_PORT": ""} | environment
    writing = [folder / "env/bin/python", "-c", "import tempfile; tempfile.mkdtemp()"]
    assert b"No usable temp" in subprocess.run(writing, env=environment, capture_output=True).stderr
    user = int(step["USER"]) if os.geteuid() == 0 else None
    with Server(json.loads(step["CMD"]), port, cwd=app, user=user, **environment) as server:
        check_every_page(server)
        indices = Renderer(server.url).call("basins-panel-indices-request", {})
        assert "H₂ = [1]" in json.dumps(indices, ensure_ascii=False)
        check = json.loads(step["HEALTHCHECK"].partition("CMD")[2])
        run(*check, cwd=app, env=environment)
    run("chmod", "-R", "u+w", folder)
