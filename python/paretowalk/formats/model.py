"""A 0-1 model as plain arrays, which is what its readers give."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

# As in MPS, a bound of this size is none. Unlike infinity, it is fit for JSON.
UNBOUNDED = 1e30


class Entries(NamedTuple):
    """A sparse matrix."""

    rows: NDArray[np.int64]
    columns: NDArray[np.int64]
    values: NDArray[Any]

    @classmethod
    def of(cls, dense: NDArray[Any]) -> "Entries":
        rows, columns = dense.nonzero()
        return cls(rows.astype(np.int64), columns.astype(np.int64), dense[rows, columns])


NO_ENTRIES = Entries.of(np.zeros((0, 0), dtype=np.int64))


class Matrices(NamedTuple):
    """The objectives are `constant + linear @ x + x @ quadratic[k] @ x`, with `low <= rows @ x <=
    high`."""

    linear: NDArray[Any]
    quadratic: tuple[Entries, ...]
    constant: NDArray[Any]
    rows: Entries
    low: NDArray[np.float64]
    high: NDArray[np.float64]


class Model(NamedTuple):
    """`names` has any of objective_names, variable_names and constraint_names."""

    matrices: Matrices
    maximise: tuple[bool, ...]
    names: dict[str, tuple[str, ...]]
    notes: tuple[str, ...] = ()
    """Which columns of a table were used for what."""


def knapsack_matrices(
    profits: NDArray[Any], weights: NDArray[Any], capacities: NDArray[Any]
) -> Matrices:
    objectives = profits.shape[1]
    return Matrices(
        linear=profits.T,
        quadratic=(NO_ENTRIES,) * objectives,
        constant=np.zeros(objectives, dtype=np.int64),
        rows=Entries.of(weights.T),
        low=np.full(len(capacities), -UNBOUNDED),
        high=capacities.astype(np.float64),
    )


def ubqp_matrices(matrices: NDArray[Any]) -> Matrices:
    return Matrices(
        linear=np.zeros(matrices.shape[:2], dtype=np.int64),
        quadratic=tuple(map(Entries.of, matrices)),
        constant=np.zeros(len(matrices), dtype=np.int64),
        rows=NO_ENTRIES,
        low=np.zeros(0),
        high=np.zeros(0),
    )
