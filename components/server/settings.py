"""What a host may set, by environment variable."""

import os
import re
from dataclasses import dataclass

SLOW_THREADS = 17
"""The slow job that has the turn, and those that `screen/turns.py` lets wait."""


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
        prefix = os.environ.get("REFUGIA_PATH_PREFIX", "").strip("/")
        if not re.fullmatch(r"[\w./-]*", prefix, re.ASCII):
            raise SystemExit(
                f"REFUGIA_PATH_PREFIX must be a path such as /refugia, not {prefix!r}."
            )
        return cls(
            host=os.environ.get("REFUGIA_HOST") or "127.0.0.1",
            port=_whole("REFUGIA_PORT" if os.environ.get("REFUGIA_PORT") else "PORT", 8050, 65535),
            workers=_whole("REFUGIA_WORKERS", 2, 256),
            threads=_whole("REFUGIA_THREADS", 4, 256),
            base=f"/{prefix}" if prefix else "",
            cache_megabytes=_whole("REFUGIA_CACHE_MB", 64, 100_000),
            redis_url=os.environ.get("REFUGIA_REDIS_URL") or None,
        )

    @property
    def thread_pool(self) -> int:
        """Slow jobs wait in threads of their own, so that `threads` are always left for sliders."""
        return self.threads + SLOW_THREADS

    @property
    def address(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"


def _whole(name: str, default: int, most: int) -> int:
    text = os.environ.get(name) or str(default)
    if not (text.isdecimal() and 1 <= int(text) <= most):
        raise SystemExit(f"{name} must be a whole number from 1 to {most}, not {text!r}.")
    return int(text)
