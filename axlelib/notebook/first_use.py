"""Names of a module that are loaded only when they are first asked for."""

from collections.abc import Callable
from pkgutil import resolve_name
from typing import Any


def on_first_use(
    namespace: dict[str, Any], **homes: str
) -> tuple[Callable[[str], Any], Callable[[], list[str]]]:
    """A module's `__getattr__` and `__dir__`. Each home is "a.module:" or "a.module:its_name"."""

    def load(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module {namespace['__name__']!r} has no attribute {name!r}")
        return resolve_name(homes[name])

    return load, lambda: sorted({*namespace, *homes})
