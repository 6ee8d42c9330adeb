"""Results are kept by flask-caching: in memory, and in Redis where replicas share one.

A result that is being computed is waited for. If that job fails, one that waited takes over.
"""

import hashlib
import json
import logging
import pickle
import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from functools import cache, partial
from pathlib import Path
from typing import Any, TypeVar
from weakref import WeakValueDictionary

from flask import Flask, has_app_context
from flask_caching import Cache
from flask_caching.backends.base import BaseCache

from model import __version__
from model.language import current_locale, current_wording
from model.parameters import Parameters
from model.refusal import supervised, wait_for_another
from model.threads import stepping_aside

T = TypeVar("T")
log = logging.getLogger(__name__)
results = Cache(with_jinja2_ext=False)
_MOMENT = 0.05
"""Seconds between tries for a result that another job is computing."""


def cached(function: Callable[..., T], parameters: Parameters, *arguments: Any) -> T:
    """`function(parameters, *arguments)`, for a module-level function and JSON arguments."""
    if not has_app_context():
        return function(parameters, *arguments)
    key, store = cache_key(function, parameters, arguments), results.cache
    assert isinstance(store, ResultStore)
    if (found := store.get(key)) is None:
        with store.claim(key):
            if (found := store.get(key)) is None:
                # Wrapped, so that a result of None is not taken for a miss.
                found = (function(parameters, *arguments),)
                store.set(key, found)
    return found[0]


def is_cached(function: Callable[..., Any], parameters: Parameters, *arguments: Any) -> bool:
    """Whether `cached` would answer without computing. Shared results are not waited for."""
    return has_app_context() and results.has(cache_key(function, parameters, arguments))


def cache_key(function: Callable[..., Any], parameters: Parameters, arguments: Any) -> str:
    """Not `memoize`, which keys on `repr` and so confuses large arrays.

    The locale and wording are part of the key because results carry warnings in words.
    """
    name = f"{function.__module__}.{function.__qualname__}"
    assert "<" not in name, f"{name} is local, so its name does not tell what it computes"
    wording = current_wording()
    words = [current_locale(), wording and wording.terms]
    call = json.dumps([_edition(), words, name, type(parameters).__name__, arguments])
    return hashlib.sha256((call + parameters.model_dump_json()).encode()).hexdigest()


@cache
def _edition() -> str:
    """The version, and a digest of the code: Redis outlives an update that keeps the version."""
    root, digest = Path(__file__).parent.parent, hashlib.sha256()
    for folder in ("model", "components", "pages", "translations"):
        for path in sorted((root / folder).rglob("*.p[yo]")):
            digest.update(path.read_bytes())
    return f"{__version__}-{digest.hexdigest()}"


def start_cache(server: Flask, megabytes: int, redis_url: str | None) -> None:
    _edition()
    backend = f"{__name__}.{ResultStore.__name__}"
    results.init_app(server, {"CACHE_TYPE": backend, "CACHE_ARGS": [megabytes, redis_url]})


def _wait(attempt: Callable[[], bool]) -> bool:
    with stepping_aside():  # The other job may be this one's second thread.
        return wait_for_another(attempt)


class ResultStore(BaseCache):
    """Drops the least recently used results past a size in bytes; the stock stores count items."""

    def __init__(self, megabytes: float, redis_url: str | None = None) -> None:
        super().__init__()
        self.capacity = megabytes * 1e6
        self.size = 0
        self._entries: OrderedDict[str, bytes] = OrderedDict()
        self._lock = threading.Lock()
        self._claims: WeakValueDictionary[str, threading.Lock] = WeakValueDictionary()
        self._shared = SharedStore(redis_url) if redis_url else None

    @classmethod
    def factory(cls, app: Flask, config: Any, args: list[Any], kwargs: Any) -> "ResultStore":
        return cls(*args)

    def get(self, key: str) -> Any:
        with self._lock:
            data = self._entries.get(key)
        if data is None and self._shared:
            data = self._shared.get(key)
        if data is None:
            return None
        try:
            value = pickle.loads(data)
        except Exception:  # A damaged entry can raise anything, and is only a miss.
            return None
        self._remember(key, data)
        return value

    def has(self, key: str) -> bool:
        with self._lock:
            return key in self._entries

    def set(self, key: str, value: Any, timeout: Any = None) -> bool:
        data = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
        if len(data) > self.capacity / 2:
            return False
        self._remember(key, data)
        if self._shared:
            self._shared.set(key, data)
        return True

    @contextmanager
    def claim(self, key: str) -> Iterator[None]:
        """Waits until no other job is in this block for `key`, in any worker that shares Redis."""
        with self._lock:
            lock = self._claims.setdefault(key, threading.Lock())
        with ExitStack() as held:
            if lock.acquire(blocking=False) or _wait(partial(lock.acquire, timeout=_MOMENT)):
                held.callback(lock.release)
                if self._shared:
                    held.enter_context(self._shared.claim(key))
            yield

    def _remember(self, key: str, data: bytes) -> None:
        with self._lock:
            self.size += len(data) - len(self._entries.pop(key, b""))
            self._entries[key] = data
            while self.size > self.capacity:
                self.size -= len(self._entries.popitem(last=False)[1])


class SharedStore:
    """Redis, never waited on for long: after one failure it is left alone for a while."""

    PATIENCE = 0.25
    REST = 5.0
    LIFETIME = 24 * 3600
    LEASE = 3.0
    """A claim lapses this long after its job last ran: it may have died, or be in a queue."""

    def __init__(self, url: str) -> None:
        import redis  # An optional dependency.
        from redis.backoff import NoBackoff
        from redis.retry import Retry

        self._client = redis.Redis.from_url(
            url, socket_timeout=1, socket_connect_timeout=1, retry=Retry(NoBackoff(), 0)
        )
        # Socket timeouts do not cover a hanging name look-up; waiting on a thread does.
        self._threads = ThreadPoolExecutor(4, "redis")
        self._resting_until = 0.0

    def get(self, key: str) -> bytes | None:
        return self._call(self._client.get, f"refugia:{key}")

    def set(self, key: str, data: bytes) -> None:
        self._call(self._client.set, f"refugia:{key}", data, self.LIFETIME)

    @contextmanager
    def claim(self, key: str) -> Iterator[None]:
        """Waits until no other worker is in this block for `key`, or Redis fails."""
        name, lease = f"refugia:claim:{key}", int(1000 * self.LEASE)
        renewed = time.monotonic()

        def take(pause: float = _MOMENT) -> bool:
            time.sleep(pause)
            return not self._call(lambda: not self._client.set(name, 1, px=lease, nx=True))

        def renew(_known_slow: bool) -> None:
            nonlocal renewed
            if time.monotonic() > renewed + self.LEASE / 3:
                renewed = time.monotonic()
                self._call(partial(self._client.set, name, 1, px=lease))

        if not take(0):
            _wait(take)
        try:
            with supervised(renew):
                yield
        finally:
            self._call(self._client.delete, name)

    def _call(self, command: Callable[..., Any], *arguments: Any) -> Any:
        if time.monotonic() < self._resting_until:
            return None
        call = self._threads.submit(command, *arguments)
        try:
            return call.result(self.PATIENCE)
        except Exception as error:  # Whatever ails Redis, the answer can be computed here.
            call.cancel()
            self._resting_until = time.monotonic() + self.REST
            log.warning("Redis did not answer (%s); working without it.", type(error).__name__)
            return None
