"""Declarations to and from plain data, through cattrs.

A value of a family (problems, algorithms, archives and so on) is a table whose `kind` is the
Python name that makes it, and whose other keys are the arguments.

The `kind` is read here and not by cattrs' tagged unions, which answer a misspelt or missing one
with a bare `KeyError`.
"""

import functools
import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, TypeVar, get_origin

import attrs
import cattrs
import numpy as np
from cattrs.cols import is_mapping, is_sequence

from paretowalk import checks
from paretowalk.declarations.algorithms import Algorithm
from paretowalk.declarations.archives import Archive
from paretowalk.declarations.claims import Claim
from paretowalk.declarations.measures import Indicator
from paretowalk.declarations.own import Described, described, is_own
from paretowalk.declarations.problems.base import Problem, constructors
from paretowalk.declarations.recorded import NAMES_FILES, Recorded
from paretowalk.declarations.registry import members

T = TypeVar("T")

_FAMILIES = (Algorithm, Indicator, Claim, Archive)
_OTHER_MEMBERS: dict[type, dict[str, type]] = {
    Algorithm: {"Described": Described, "Recorded": Recorded}
}


def unstructure(value: object, *, defaults: bool = True) -> Any:
    """Plain data with no `None`, which TOML lacks; with `defaults=False`, no default at all."""
    return _writer(defaults).unstructure(value)


def structure(data: object, kind: type[T], folder: Path | None) -> T:
    """Raises one `ValueError` that gives the path of each fault in `data`.

    Files are relative to `folder`; without one, none may be named.
    """
    try:
        return _reader(folder).structure(data, kind)
    except (cattrs.BaseValidationError, TypeError, ValueError) as error:
        raise ValueError("\n".join(_describe(error, ""))) from None


@functools.cache
def _writer(defaults: bool) -> cattrs.Converter:
    converter = cattrs.Converter(unstruct_collection_overrides={tuple: list})

    def write_fields(value: Any) -> dict[str, Any]:
        if isinstance(value, Algorithm) and is_own(value):
            value = described(value)
        data = {"kind": type(value).__name__} if isinstance(value, _FAMILIES) else {}
        for field in attrs.fields(type(value)):
            item = getattr(value, field.name)
            if item is not None and (defaults or item != field.default):
                data[field.name] = converter.unstructure(item)
        return data

    def write_problem(problem: Problem) -> dict[str, Any]:
        return {"kind": problem._kind, **converter.unstructure(dict(problem._stored_arguments()))}

    converter.register_unstructure_hook_func(attrs.has, write_fields)
    converter.register_unstructure_hook(Problem, write_problem)
    converter.register_unstructure_hook(np.ndarray, lambda array: array.tolist())
    converter.register_unstructure_hook(np.generic, lambda scalar: scalar.item())
    return converter


def _reader(folder: Path | None) -> cattrs.Converter:
    converter = cattrs.Converter()

    def is_declared(kind: Any) -> bool:
        """Whether a type holds declarations, as opposed to values that a field checks itself."""
        return attrs.has(kind) or kind is Problem or any(map(is_declared, _parameters(kind)))

    def read_fields(data: Any, kind: type) -> Any:
        if kind in _FAMILIES:
            kind, data = _choose(data, {**members(kind), **_OTHER_MEMBERS.get(kind, {})})
        _check_keys(data, kind)
        arguments, faults = dict(data), []
        for field in attrs.fields(kind):
            if field.metadata == NAMES_FILES and isinstance(data.get(field.name), Mapping):
                arguments[field.name] = {k: located(v) for k, v in data[field.name].items()}
            if data.get(field.name) is not None and is_declared(field.type):
                try:
                    arguments[field.name] = read_field(data[field.name], field.type)
                except (cattrs.BaseValidationError, TypeError, ValueError) as fault:
                    fault.add_note(cattrs.AttributeValidationNote("", field.name, field.type))
                    faults.append(fault)
        if faults:
            raise cattrs.ClassValidationError("", faults, kind)
        try:
            return kind(**arguments)
        except OSError as error:
            raise ValueError(str(error)) from None

    def located(value: Any) -> Any:
        """With the folder before a file's name, or before each in a list."""
        if isinstance(value, list) and value and isinstance(value[0], str):
            return list(map(located, value))
        if not isinstance(value, str):
            return value
        if folder is None:
            raise ValueError("a stored study cannot name a file")
        return folder / value

    def read_field(data: Any, kind: Any) -> Any:
        if is_mapping(kind) and not isinstance(data, Mapping):
            raise TypeError(f"expected a table, not {data!r}")
        if is_sequence(kind) and not isinstance(data, list):
            raise TypeError(f"expected a list, not {data!r}")
        return converter.structure(data, kind)

    def read_problem(data: Any, _: type) -> Problem:
        constructor, arguments = _choose(data, constructors())
        _check_keys(arguments, constructor)
        if "path" not in arguments:
            return constructor(**arguments)
        if folder is None:
            raise ValueError("a stored problem cannot name a file")
        paths = checks.texts(arguments.pop("path"), "path")
        try:
            return constructor(*(folder / path for path in paths), **arguments)
        except OSError as error:
            raise ValueError(str(error)) from None

    converter.register_structure_hook_func(attrs.has, read_fields)
    converter.register_structure_hook(Problem, read_problem)
    converter.register_structure_hook(
        Problem | Sequence[Problem],
        lambda data, _: converter.structure(data, list[Problem] if type(data) is list else Problem),
    )
    return converter


def _parameters(kind: Any) -> tuple[Any, ...]:
    return () if get_origin(kind) is Literal else getattr(kind, "__args__", ())


def _choose(data: Any, options: Mapping[str, T]) -> tuple[T, dict[str, Any]]:
    if not isinstance(data, Mapping) or "kind" not in data:
        raise ValueError(f"expected a table with a 'kind', one of {', '.join(options)}")
    arguments = dict(data)
    return options[checks.choice(arguments.pop("kind"), "kind", options)], arguments


def _check_keys(data: Any, constructor: Callable[..., Any]) -> None:
    if not isinstance(data, Mapping):
        raise TypeError(f"expected a table, not {data!r}")
    parameters = inspect.signature(constructor).parameters.values()
    named = {p.name: p for p in parameters if p.kind is not p.VAR_POSITIONAL}
    for key in data:
        if key not in named:
            raise ValueError(checks.unknown("field", key, named))
    for name, parameter in named.items():
        if parameter.default is parameter.empty and name not in data:
            raise ValueError(f"the field {name!r} is missing")


def _describe(error: BaseException, path: str) -> Iterator[str]:
    for note in getattr(error, "__notes__", ()):
        if isinstance(note, cattrs.AttributeValidationNote):
            path = f"{path}.{note.name}" if path else note.name
        elif isinstance(note, cattrs.IterableValidationNote):
            path += f".{note.index}" if isinstance(note.index, str) else f"[{note.index}]"
    if isinstance(error, ExceptionGroup):
        for inner in error.exceptions:
            yield from _describe(inner, path)
    else:
        yield f"{path}: {error}" if path else str(error)
