"""Names of a module that are loaded only when they are first asked for."""

from collections.abc import Callable
from pkgutil import resolve_name
from typing import Any


def on_first_use(module: str, **homes: str) -> Callable[[str], Any]:
    """A `__getattr__` for the module. Each home is "a.module:" or "a.module:its_name"."""

    def load(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        return resolve_name(homes[name])

    return load
