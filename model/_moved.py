"""Released names that now live elsewhere, and the import hook that serves them where they were.

To move a released module, function, class or constant of `model` or of the kit, add a row here.
The project's own code uses the new place: mypy does not know the old one.
"""

import sys
from collections.abc import Mapping, Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

MOVED = {
    "components.blocks:Tone": "components.finding:Tone",
    "components.blocks:Verdict": "components.verdict:Verdict",
    "components.doubt:FIRM": "components.finding:FIRM",
    "components.doubt:assessed": "components.answer:assessed",
    "components.doubt:verdict_with": "components.advice:verdict_with",
    "components.populations:signed_percent": "components.quantities:signed_percent",
}
"""From the old place to the new: "module" for a whole module, or "module:name" for one name."""


class MovedNames(MetaPathFinder):
    """Imports a moved module under its old name, and lets a module find the names that left it.

    `prefix` is that of the package in which the top level is nested: "refugia." once installed.
    """

    def __init__(self, moved: Mapping[str, str], prefix: str = "") -> None:
        self._moved = {prefix + old: prefix + new for old, new in moved.items()}
        self._left = {old.partition(":")[0] for old in self._moved if ":" in old}

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name in self._moved:
            return ModuleSpec(name, _Alias(self._moved[name]))
        if name not in self._left:
            return None
        # A module whose names all went, each its own way, has no file any more.
        spec = PathFinder.find_spec(name, path) or ModuleSpec(name, None)
        spec.loader = _Forwarding(name, spec.origin or "", self._moved)
        return spec


class _Alias(Loader):
    def __init__(self, new_name: str) -> None:
        self._new_name = new_name

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(self._new_name)


class _Forwarding(SourceFileLoader):
    """Gives a module the `__getattr__` of PEP 562, which Python asks only for what is missing."""

    def __init__(self, name: str, path: str, moved: Mapping[str, str]) -> None:
        super().__init__(name, path)
        self._moved = moved

    def exec_module(self, module: ModuleType) -> None:
        def find(name: str) -> Any:
            if new_place := self._moved.get(f"{module.__name__}:{name}"):
                return resolve_name(new_place)
            raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

        vars(module)["__getattr__"] = find
        if self.path:
            super().exec_module(module)


def serve_moved_names() -> None:
    sys.meta_path.insert(0, MovedNames(MOVED, __name__.removesuffix("model._moved")))
