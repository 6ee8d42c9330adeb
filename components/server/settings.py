"""What a host may set, by environment variable."""

import os
import re
import socket
from dataclasses import dataclass
from typing import NoReturn

SLOW_THREADS = 17
"""The slow job that has the turn, and those that `screen/turns.py` lets wait."""
FOLLOWING_THREADS = 32
"""The jobs that it lets wait for another's result."""


@dataclass(frozen=True)
class Settings:
    host: str
    port: int
    workers: int
    threads: int
    base: str
    """The path that the app is served under, such as `/refugia`; empty at the root."""
    cache_megabytes: int
    redis_url: str | None

    @classmethod
    def from_environment(cls) -> "Settings":
        """Exits, naming the variable, if one cannot be used."""
        prefix = os.environ.get("REFUGIA_PATH_PREFIX", "").strip("/")
        if not re.fullmatch(r"([\w-][\w.-]*(/|$))*", prefix, re.ASCII):
            _refuse("REFUGIA_PATH_PREFIX", "a path such as /refugia")
        return cls(
            host=_host(),
            port=_whole("REFUGIA_PORT" if os.environ.get("REFUGIA_PORT") else "PORT", 8050, 65535),
            workers=_whole("REFUGIA_WORKERS", 2, 256),
            threads=_whole("REFUGIA_THREADS", 4, 256),
            base=f"/{prefix}" if prefix else "",
            cache_megabytes=_whole("REFUGIA_CACHE_MB", 64, 100_000),
            redis_url=_redis_url(),
        )

    @property
    def thread_pool(self) -> int:
        """Slow jobs wait in threads of their own, so that `threads` are always left for sliders."""
        return self.threads + SLOW_THREADS + FOLLOWING_THREADS

    @property
    def address(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"


def _refuse(name: str, wanted: str) -> NoReturn:
    # A Redis address may hold a password.
    given = re.sub(r"(?<=://).*@|^[^/]*@|(?<=password=).*", "…", os.environ[name])
    raise SystemExit(f"{name} must be {wanted}, not {given!r}.")


def _whole(name: str, default: int, most: int) -> int:
    text = os.environ.get(name) or str(default)
    if not (re.fullmatch("[0-9]{1,9}", text) and 1 <= int(text) <= most):
        _refuse(name, f"a whole number from 1 to {most}")
    return int(text)


def _host() -> str:
    if host := os.environ.get("REFUGIA_HOST"):
        wanted = "a name or address of this machine, such as 0.0.0.0, with no scheme or port"
        if not re.fullmatch(r"[\w.-]+|(\w*:){2}[\w:.%]*", host):
            _refuse("REFUGIA_HOST", wanted)
        try:
            family = socket.AF_INET6 if ":" in host else socket.AF_INET
            socket.create_server((host, 0), family=family).close()
        except (OSError, TypeError):
            _refuse("REFUGIA_HOST", wanted)
    return host or "127.0.0.1"


def _redis_url() -> str | None:
    if url := os.environ.get("REFUGIA_REDIS_URL"):
        try:
            import redis  # An optional dependency.

            redis.ConnectionPool.from_url(url).make_connection()  # It does not connect yet.
        except ImportError:
            raise SystemExit("REFUGIA_REDIS_URL needs a package: pip install redis") from None
        except Exception:  # Each part of the address has its own kind of error.
            _refuse("REFUGIA_REDIS_URL", "an address such as redis://localhost:6379/0")
    return url or None
