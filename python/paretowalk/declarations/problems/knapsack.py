"""The multi-objective knapsack problem."""

import os
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from paretowalk import _core, checks, labels
from paretowalk.declarations.problems.base import Names, as_integers, first_given, numbered
from paretowalk.declarations.problems.model import BinaryModel, columns
from paretowalk.formats.items import Capacities
from paretowalk.formats.model import Matrices, knapsack_matrices
from paretowalk.formats.model_files import read_knapsack
from paretowalk.formats.text import read_source


class Knapsack(BinaryModel):
    """Choose items for the highest total of each profit, with each total weight in its capacity.

    DataFrames and Series are matched by their labels, which become the names.

    Args:
        profits: An (items, objectives) array.
        weights: An (items, constraints) array, or (items,) for one constraint.
        capacities: One for each constraint.
        objective_names: As in `BinaryModel`, like the other names.

    >>> Knapsack([[3, 1], [1, 4], [2, 2]], [5, 5, 5], 10).evaluate([1, 1, 0]).tolist()
    [4, 5]
    """

    _files = None

    @checks.keywords
    def __init__(
        self,
        profits: ArrayLike,
        weights: ArrayLike,
        capacities: ArrayLike,
        *,
        objective_names: Names = None,
        variable_names: Names = None,
        constraint_names: Names = None,
    ) -> None:
        items, goals = labels.labels_of(profits), labels.labels_of(profits, "columns")
        limited = labels.labels_of(weights, "columns")
        weights = labels.matched(weights, items, "weights")
        capacities = labels.matched(capacities, limited, "capacities")
        profits, weights = _by_item(profits, "profits"), _by_item(weights, "weights")
        (capacities,) = as_integers(np.atleast_1d(checks.numeric(capacities, "capacities")))
        if len(weights) != len(profits):
            raise ValueError(
                f"profits and weights must have a row for each item, but have {len(profits)} and "
                f"{len(weights)} rows"
            )
        if capacities.shape != weights.shape[1:]:
            raise ValueError(
                f"capacities must have one entry for each of the {weights.shape[1]} columns of "
                f"weights, not shape {capacities.shape}"
            )
        size, objectives = profits.shape
        _core.check_shape("model", size=size, objectives=objectives, entries=weights.size)
        arguments = {"profits": profits, "weights": weights, "capacities": capacities}
        self._declare("Knapsack", arguments, size, numbered("profit", objectives), True)
        self._name(
            first_given(objective_names, labels.as_names(goals)),
            first_given(variable_names, labels.as_names(items)),
            first_given(constraint_names, labels.as_names(limited)),
        )
        self._built  # noqa: B018 - building refuses what is beyond the limits

    @classmethod
    def generate(
        cls, size: int, objectives: int = 2, constraints: int | None = None, seed: int = 0
    ) -> Self:
        """As Zitzler and Thiele do: profits and weights from 10 to 100, and capacities of half the
        total weight. By default there are as many constraints as objectives."""
        size, objectives = checks.whole(size, "size", 1), checks.whole(objectives, "objectives", 1)
        rows = objectives if constraints is None else checks.whole(constraints, "constraints", 1)
        entries = min(size * rows, checks.MAX_COUNT)
        _core.check_shape("model", size=size, objectives=objectives, entries=entries)
        seed = checks.whole(seed, "seed")
        arguments = {"size": size, "objectives": objectives, "constraints": rows, "seed": seed}
        names = numbered("profit", objectives)
        return cls.__new__(cls)._declare("Knapsack.generate", arguments, size, names, True)

    @classmethod
    def read(  # type: ignore[override]
        cls,
        path: str | os.PathLike[str],
        *,
        profits: Names = None,
        capacities: Capacities | None = None,
        sheet: str | None = None,
    ) -> Self:
        """A Zitzler-Thiele file, or a table of items as in `BinaryModel.read`."""
        items = read_knapsack(
            read_source(path), columns(profits, "profits"), None, capacities, sheet
        )
        try:
            return cls(items.values, items.weights, items.capacities, **items.names)
        except ValueError as error:
            raise ValueError(f"{path}: {error}") from None

    @property
    def profits(self) -> NDArray[Any]:
        """The read-only (items, objectives) profits."""
        return self._arrays()[0]

    @property
    def weights(self) -> NDArray[Any]:
        """The read-only (items, constraints) weights."""
        return self._arrays()[1]

    @property
    def capacities(self) -> NDArray[Any]:
        """The read-only capacities."""
        return self._arrays()[2]

    def _arrays(self) -> tuple[NDArray[Any], ...]:
        given = self._arguments
        if self._kind == "Knapsack":
            return given["profits"], given["weights"], given["capacities"]
        table = _core.generate("model", **given)["entries"]
        profits, weights = np.split(table, [given["objectives"]], axis=1)
        return as_integers(profits, weights, weights.sum(axis=0) // 2)

    def _derived_matrices(self) -> Matrices:
        return knapsack_matrices(*self._arrays())


def _by_item(values: ArrayLike, name: str) -> NDArray[Any]:
    (array,) = as_integers(checks.numeric(values, name))
    if array.ndim not in (1, 2):
        raise ValueError(f"{name} must have a row for each item, not shape {array.shape}")
    return array if array.ndim == 2 else array[:, np.newaxis]
