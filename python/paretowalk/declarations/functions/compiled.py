"""Functions in machine code: Numba's cfunc, and C function pointers from ctypes."""

import ctypes
from collections.abc import Sequence
from typing import Any

_SOLUTION = [ctypes.POINTER(ctypes.c_int64), ctypes.c_int64]
_VALUES = ctypes.POINTER(ctypes.c_double)
_SIGNATURES = {
    "evaluate": ([*_SOLUTION, _VALUES], "const int64_t *solution, int64_t size, double *values"),
    "delta": (
        [*_SOLUTION, *[ctypes.c_int64] * 3, _VALUES],
        "const int64_t *solution, int64_t size, int64_t kind, int64_t i, int64_t j, double *values",
    ),
}


def is_numba(function: object) -> bool:
    return all(hasattr(function, name) for name in ("address", "ctypes", "_pyfunc"))


def is_pointer(function: object) -> bool:
    return isinstance(function, ctypes._CFuncPtr)  # type: ignore[attr-defined]


def address(function: Any, name: str) -> int | None:
    """`None` for a Python function. A declared signature must be the one that `name` needs."""
    pointer = function.ctypes if is_numba(function) else function
    if not is_pointer(pointer):
        return None
    expected, parameters = _SIGNATURES[name]
    if pointer.argtypes is not None and not _fits(pointer.argtypes, expected):
        raise TypeError(f"a compiled {name} must be void({parameters})")
    found = ctypes.cast(pointer, ctypes.c_void_p).value
    if found is None:
        raise ValueError(f"{name} is a null pointer")
    return found


def _fits(declared: Sequence[Any], expected: Sequence[Any]) -> bool:
    pairs = zip(declared, expected, strict=False)
    return len(declared) == len(expected) and all(
        own is wanted or (own is ctypes.c_void_p and wanted is not ctypes.c_int64)
        for own, wanted in pairs
    )


class Recompiled:
    """Pickles as a cfunc's source, and so unpickles as the cfunc."""

    def __init__(self, function: Any) -> None:
        self._function = function

    def __reduce__(self) -> tuple[Any, ...]:
        return _compile, (self._function._pyfunc, self._function._sig)


def _compile(function: Any, signature: Any) -> Any:
    import numba

    return numba.cfunc(signature)(function)
