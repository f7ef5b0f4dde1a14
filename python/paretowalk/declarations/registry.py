"""The kinds of problem, algorithm, archive, indicator and claim.

No list names them. A class joins its family by being defined in the package and imported, which its
export from `paretowalk` sees to.
"""

import functools
import inspect
import sys
from collections.abc import Iterator
from typing import Any


@functools.cache
def members(base: type) -> dict[str, type[Any]]:
    """The package's own public subclasses of `base` that can be made, by name."""
    found = {each.__name__: each for each in _descendants(base) if _is_member(each)}
    return dict(sorted(found.items()))


def _descendants(base: type[object]) -> Iterator[type]:
    for child in base.__subclasses__():
        yield child
        yield from _descendants(child)


def _is_member(kind: type) -> bool:
    if not kind.__module__.startswith("paretowalk.") or kind.__name__.startswith("_"):
        return False
    if not getattr(kind, "_is_built_in", True):
        return False
    # attrs replaces each class that it decorates, and the original lingers until it is collected.
    is_current = getattr(sys.modules[kind.__module__], kind.__name__, None) is kind
    return is_current and not inspect.isabstract(kind)
