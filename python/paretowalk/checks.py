"""Checks of single arguments, with errors that name the argument."""

import difflib
import functools
import inspect
import math
import numbers
import os
import reprlib
import sys
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Any, ParamSpec, TypeVar

import attrs
import numpy as np
from numpy.typing import ArrayLike, NDArray

P = ParamSpec("P")
T = TypeVar("T")

MAX_COUNT = 2**64 - 1
MAX_THREADS = 4096
_LARGEST_EXACT = 2**53


def unknown(what: str, name: object, known: Iterable[str]) -> str:
    """A message about a name that is not among `known`, offering the nearest that is."""
    known = list(known)
    folded = {option.lower(): option for option in known}
    nearest = difflib.get_close_matches(str(name).lower(), folded, n=1)
    if nearest:
        return f"unknown {what} {name!r}; did you mean {folded[nearest[0]]!r}?"
    listed = ", ".join(map(repr, known[:12])) + (", ..." if len(known) > 12 else "")
    return f"unknown {what} {name!r}; " + (f"choose from {listed}" if known else "there are none")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(names: Iterable[object], most: int = 12) -> str:
    """Such as `'a', 'b' and 'c'`."""
    words = list(map(repr, names))
    if len(words) > most:
        words[most:] = [f"{len(words) - most:,} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def warn(message: str) -> None:
    """A warning that points at the user's own line, however deep in the package it arises."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("paretowalk."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def keywords(function: Callable[P, T]) -> Callable[P, T]:
    """Answers an unknown keyword, such as `maximize`, with the nearest that there is."""
    known = [name for name in inspect.signature(function).parameters if name != "self"]

    @functools.wraps(function)
    def checking(*arguments: P.args, **named: P.kwargs) -> T:
        for name in named:
            if name not in known:
                raise TypeError(unknown("argument", name, known))
        return function(*arguments, **named)

    return checking


def whole(value: Any, name: str, low: int = 0, high: int = MAX_COUNT) -> int:
    """An integer in a range; 1e6 counts as one."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    if not isinstance(value, numbers.Integral) and not float(value).is_integer():
        raise ValueError(f"{name} must be a whole number, not {value!r}")
    number = int(math.floor(value))  # noqa: RUF046 - NumPy returns its own integers
    if not low <= number <= high:
        limit = f"at least {low}" if number < low else f"at most {high}"
        raise ValueError(f"{name} must be {limit}, not {value!r}")
    return number


def real(value: Any, name: str, low: float = -math.inf, high: float = math.inf) -> float:
    """A finite number in a range."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number, not {value!r}")
    number = float(value)
    if not math.isfinite(number):
        raise ValueError(f"{name} must be finite, not {value!r}")
    if not low <= number <= high:
        limit = f"at least {low}" if number < low else f"at most {high}"
        raise ValueError(f"{name} must be {limit}, not {value!r}")
    return number


def flag(value: Any, name: str) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def text(value: Any, name: str) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be text, not {value!r}")
    return str(value)


def texts(value: Any, name: str) -> tuple[str, ...]:
    """Any number of strings; a lone string stands for itself."""
    if isinstance(value, str) or not isinstance(value, Iterable):
        value = [value]
    return tuple(text(item, f"each of {name}") for item in value)


def choice(value: Any, name: str, options: Iterable[str]) -> str:
    if text(value, name) not in options:
        raise ValueError(unknown(name, value, options))
    return str(value)


def instance(value: Any, name: str, kind: type, example: str) -> Any:
    if not isinstance(value, kind):
        raise TypeError(f"{name} must be like {example}, not {value!r}")
    return value


def labelled(items: Any, name: str, check: Callable[..., Any], *limits: Any) -> dict[str, Any]:
    """A mapping from labels to items that pass `check`."""
    instance(items, name, Mapping, "{'label': ...}")
    return {
        text(label, f"each label in {name}"): check(item, f"{name}[{label!r}]", *limits)
        for label, item in items.items()
    }


def thread_count(threads: int | None) -> int:
    """The given count, or the cores that this process may use."""
    if threads is not None:
        return whole(threads, "threads", 1, MAX_THREADS)
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def numeric(values: ArrayLike, name: str) -> NDArray[Any]:
    """A read-only copy of finite numbers: int64 if they were given as integers, else float64."""
    try:
        array = np.array(values, order="C")
    except ValueError:
        raise ValueError(f"{name} must be rectangular, but its rows differ in length") from None
    if array.dtype.kind == "u" or _holds_objects(array, numbers.Integral):
        if array.size and max(abs(int(array.min())), int(array.max())) >= 2**63:
            raise ValueError(f"{name} holds an integer beyond the 64-bit range")
        array = array.astype(np.int64)
    elif _holds_objects(array, numbers.Real):
        array = array.astype(np.float64)
    if array.dtype.kind not in "bif":
        found = array.dtype if array.ndim else reprlib.repr(values)
        hint = "; pass its .objectives" if hasattr(values, "objectives") else ""
        raise TypeError(f"{name} must hold real numbers, not {found}{hint}")
    array = array.astype(np.float64 if array.dtype.kind == "f" else np.int64, copy=False)
    refuse_where(~np.isfinite(array), array, name, "must be finite")
    array.flags.writeable = False
    return array


def _holds_objects(array: NDArray[Any], kind: type) -> bool:
    return array.dtype.kind == "O" and all(isinstance(item, kind) for item in array.flat)


def solution_rows(value: Any, name: str) -> NDArray[np.int64]:
    """One solution, several, or those of a `Result`. An int64 array is not copied."""
    given = getattr(value, "solutions", value)
    is_ready = type(given) is np.ndarray and given.dtype == np.int64 and given.flags.aligned
    array = np.atleast_2d(given if is_ready else numeric(given, name))
    if array.ndim != 2:
        raise ValueError(f"{name} must be a solution or rows of them, not of shape {array.shape}")
    if array.dtype != np.int64:
        invalid = (array % 1 != 0) | (abs(array) > _LARGEST_EXACT)
        refuse_where(invalid, array, name, "no solution has such an entry")
    return array.astype(np.int64, copy=False)


def solutions(value: Any, name: str) -> tuple[tuple[int, ...], ...]:
    """The same as an immutable value, for a declaration."""
    rows = solution_rows(value, name)
    return tuple(map(tuple, rows.tolist())) if rows.size else ()


def refuse_where(bad: NDArray[np.bool_], array: NDArray[Any], name: str, rule: str) -> None:
    """Names the first entry that breaks a rule."""
    if bad.any():
        where = tuple(map(int, np.argwhere(bad)[0]))
        raise ValueError(f"{name}{list(where) or ''} is {array[where]}, but {rule}")


def checked(check: Callable[..., Any], *limits: Any, optional: bool = False) -> Any:
    """An attrs validator that applies one of these checks and keeps the value that it returns.

    A converter would do the same, but would hide the field's type from type checkers.
    """

    def validate(owner: object, field: "attrs.Attribute[Any]", value: Any) -> None:
        if not (optional and value is None):
            object.__setattr__(owner, field.name, check(value, field.name, *limits))

    return validate
