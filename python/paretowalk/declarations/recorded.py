"""Fronts that come from outside: another program's runs, and references."""

import os
from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

import attrs
import numpy as np

from paretowalk import checks
from paretowalk.declarations.algorithms import Algorithm
from paretowalk.formats.fronts import read_fronts

Points = Sequence[Sequence[float]]

# Marks a field whose values may be files, which in TOML are relative to the declaration.
NAMES_FILES = {"names_files": True}


def points(value: Any, name: str) -> Points:
    """One set, as an immutable value. The sets of a file are pooled."""
    if isinstance(value, str | os.PathLike):
        value = np.concatenate(read_fronts(value))
    array = checks.numeric(getattr(value, "objectives", value), name)
    if array.size and array.ndim != 2:
        raise ValueError(f"{name} must have a row for each point, not shape {array.shape}")
    return tuple(map(tuple, array.tolist())) if array.size else ()


def _sets(value: Any, name: str) -> tuple[Points, ...]:
    if isinstance(value, str | os.PathLike):
        value = read_fronts(value)
    if not hasattr(value, "__len__") or not len(value):
        raise ValueError(f"{name} must be a file, or a list with a set of points for each run")
    return tuple(points(each, f"{name}[{run}]") for run, each in enumerate(value))


@attrs.frozen(repr=False)
class Recorded(Algorithm):
    """The fronts of another program, as an algorithm of a study.

    It has as many runs as there are sets, up to the study's `runs`, and none on other problems.
    They have no solutions, evaluations or times.

    Attributes:
        fronts: By the label of a problem: a file for `read_fronts` with a set for each run, or a
            list with an array or a file for each run. Values are in the problem's own directions.
    """

    _is_built_in: ClassVar[bool] = False

    fronts: Mapping[str, Any] = attrs.field(
        validator=checks.checked(checks.labelled, _sets), metadata=NAMES_FILES
    )

    def __repr__(self) -> str:
        return f"Recorded(<fronts on {checks.counted(len(self.fronts), 'problem')}>)"
