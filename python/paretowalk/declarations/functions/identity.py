"""A hash of a function and of all that it can be seen to use.

It errs on the side of change: what cannot be looked into gets a random hash, so that its stored
runs are computed again and never wrongly reused.
"""

import functools
import hashlib
import inspect
import os
import site
import sys
import sysconfig
import types
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

import numpy as np

from paretowalk.declarations.functions.compiled import is_numba, is_pointer

_ATOMS = (type(None), bool, int, float, complex, str, bytes, range, slice, type(...))
_BOOKKEEPING = {
    "__dict__",
    "__weakref__",
    "__doc__",
    "__module__",
    "__slotnames__",
    "_abc_impl",
    "__annotations__",
    "__firstlineno__",
}


class Stored(NamedTuple):
    """What a stored study has in place of a function, so that opening it runs no code."""

    name: str
    digest: str

    def __call__(self, *_: object) -> NoReturn:
        raise ValueError(
            f"{self.name} is not stored with a study; declare the problem in Python to run it"
        )


def describe(function: Any, *, trusted: bool) -> Stored:
    """If `trusted`, the parts that cannot be looked into are taken to be unchanged."""
    if isinstance(function, Stored):
        return function
    source, digest = _source(function), hashlib.sha256()
    try:
        for part in _Walk(trusted).parts(source):
            digest.update(hashlib.sha256(part).digest())
    except RecursionError:
        digest.update(os.urandom(16))
    return Stored(getattr(source, "__name__", type(source).__name__), digest.hexdigest()[:32])


def _source(function: Any) -> Any:
    return (
        function._pyfunc
        if is_numba(function)
        else inspect.getattr_static(function, "py_func", function)
    )


@functools.cache
def _installed_version(module_name: str) -> str | None:
    """`None` for a module that the user may be editing."""
    top = sys.modules.get(module_name.partition(".")[0])
    if top is None or module_name == "__main__":
        return None
    file = getattr(top, "__file__", None)
    roots = [sysconfig.get_path("stdlib"), *site.getsitepackages(), site.getusersitepackages()]
    if module_name in sys.builtin_module_names or top.__name__ == "paretowalk":
        return ""
    if file is None or not any(Path(file).is_relative_to(root) for root in roots):
        return None
    # A package without a version is told apart by when it was installed.
    return str(getattr(top, "__version__", None) or Path(file).stat().st_mtime_ns)


def _names(code: types.CodeType) -> set[str]:
    inner = (_names(each) for each in code.co_consts if isinstance(each, types.CodeType))
    return set(code.co_names).union(*inner)


class _Walk:
    def __init__(self, trusted: bool) -> None:
        self._trusted = trusted
        # Holding each object keeps its id from being reused.
        self._seen: dict[int, tuple[int, object]] = {}

    def parts(self, value: Any) -> Iterator[bytes]:
        if type(value) in _ATOMS:
            yield repr(value).encode()
        elif id(value) in self._seen:
            yield b"again %d" % self._seen[id(value)][0]
        else:
            if not isinstance(value, tuple | frozenset):
                self._seen[id(value)] = (len(self._seen), value)
            yield b"(" + type(value).__name__.encode()
            try:
                inside = self._inside(value)
            except Exception:
                inside = [] if self._trusted else [os.urandom(16)]
            for inner in inside:
                yield from self.parts(inner)
            yield b")"

    def _inside(self, value: Any) -> list[Any]:
        if (source := _source(value)) is not value:
            return [source]
        if type(value) is np.ndarray and not value.dtype.hasobject:
            return [str(value.dtype), value.shape, hashlib.sha256(value.tobytes()).digest()]
        if type(value) in (list, tuple):
            return list(value)
        if type(value) in (dict, types.MappingProxyType):
            return list(value.items())
        if type(value) in (set, frozenset):
            return sorted(b"".join(_Walk(self._trusted).parts(item)) for item in value)
        if isinstance(value, types.CodeType):
            return [value.co_code, value.co_consts, value.co_names, value.co_varnames]
        if isinstance(value, types.ModuleType):
            version = _installed_version(value.__name__)
            own = {name: item for name, item in vars(value).items() if not name.startswith("__")}
            return [value.__name__, own if version is None else version]
        if isinstance(value, types.FunctionType):
            return self._of_function(value)
        if isinstance(value, type):
            version = _installed_version(value.__module__)
            own = {name: item for name, item in vars(value).items() if name not in _BOOKKEEPING}
            return [value.__qualname__, [value.__bases__, own] if version is None else version]
        if isinstance(value, types.MethodType):
            return [value.__func__, value.__self__]
        if isinstance(value, property):
            return [value.fget]
        if isinstance(value, functools.cached_property):
            return [value.func]
        if hasattr(value, "__wrapped__") and not isinstance(value, np.ufunc):
            return [value.__wrapped__]
        if is_pointer(value):
            library = value._objects["0"]
            return [value.__name__, Path(library._name).read_bytes()]
        if isinstance(value, np.ufunc):
            return [
                getattr(np, value.__name__, None) is value or vars(value)["__module__"],
                value.__name__,
            ]
        # How the object would be pickled: what makes it, its state and its items.
        recipe = value.__reduce_ex__(4)
        return (
            [recipe]
            if isinstance(recipe, str)
            else [list(part) if isinstance(part, Iterator) else part for part in recipe]
        )

    def _of_function(self, function: types.FunctionType) -> list[Any]:
        cells = [cell.cell_contents for cell in function.__closure__ or ()]
        version = _installed_version(function.__globals__.get("__name__") or "__main__")
        if version is not None:
            return [function.__qualname__, version, cells]
        names = sorted(_names(function.__code__))
        used = [
            (name, function.__globals__[name]) for name in names if name in function.__globals__
        ]
        # Modules that it imports as it runs.
        used += [
            (name, sys.modules[name])
            for name in names
            if name in sys.modules and _installed_version(name) is None
        ]
        return [
            function.__code__,
            function.__defaults__,
            function.__kwdefaults__,
            cells,
            used,
            vars(function),
        ]
