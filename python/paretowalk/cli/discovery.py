"""Finds the study that a command names."""

import dataclasses
import importlib.metadata
import importlib.util
import inspect
import sys
from pathlib import Path
from typing import Any

import attrs

from paretowalk import checks
from paretowalk.declarations.study import Study


def installed() -> dict[str, importlib.metadata.EntryPoint]:
    """The studies that packages register under the `paretowalk.studies` entry point."""
    points = importlib.metadata.entry_points(group="paretowalk.studies")
    return {point.name: point for point in sorted(points, key=lambda point: point.name)}


def find(target: str) -> Study | type[Any]:
    """A study, or a dataclass with a `study()` method, from a name, a file or `file.py:Name`."""
    if target in installed():
        found: type[Any] = installed()[target].load()
        return found
    file, _, name = target.rpartition(".py:")
    path = Path(f"{file}.py" if file else target)
    if path.suffix.lower() in (".toml", ".json"):
        return Study.read(path)
    if path.suffix == ".py":
        return _from_module(path, name if file else None)
    raise ValueError(
        f"{checks.unknown('study', target, installed())} (or give a .py, .toml or .json file)"
    )


def _from_module(path: Path, name: str | None) -> Study | type[Any]:
    if not path.is_file():
        raise FileNotFoundError(f"{path}: no such file")
    spec = importlib.util.spec_from_file_location("_paretowalk_study", path)
    assert spec
    assert spec.loader
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    # As `python file.py` would, so that the file can import its neighbours.
    sys.path.insert(0, str(path.resolve().parent))
    spec.loader.exec_module(module)
    found: dict[str, Study | type[Any]] = {
        key: value
        for key, value in vars(module).items()
        if isinstance(value, Study) or (_has_parameters(value) and value.__module__ == spec.name)
    }
    if name is not None:
        return found[checks.choice(name, "study", found)]
    if not found:
        raise ValueError(f"{path} defines neither a pw.Study nor a dataclass with a study() method")
    if len(found) > 1:
        raise ValueError(f"{path} defines {', '.join(found)}; choose one as {path}:{min(found)}")
    return found.popitem()[1]


def _has_parameters(value: object) -> bool:
    return (
        inspect.isclass(value)
        and (attrs.has(value) or dataclasses.is_dataclass(value))
        and callable(getattr(value, "study", None))
    )
