"""A QAP with spare locations or fixed facilities, as the square one that the core solves."""

import numbers
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from paretowalk import checks

Fixed = Mapping[Any, Any] | Sequence[Sequence[int]] | None
Pairs = tuple[tuple[int, int], ...]


class Seating:
    """The core's facilities are stand-ins for the empty locations, the free ones, and the fixed.

    Its locations are the free ones and then those of the fixed facilities. A solution there places
    all but the fixed.
    """

    def __init__(self, facilities: int, locations: int, fixed: Pairs) -> None:
        self._size, self._locations = facilities, locations
        self._all_fixed = np.array(fixed, dtype=np.int64).reshape(-1, 2)
        # The core needs something to place, so the last of all gets one location to choose from.
        is_settled = len(fixed) == facilities
        self._fixed, self._taken = self._all_fixed[: len(fixed) - is_settled].T
        self._free = np.setdiff1d(np.arange(facilities), self._fixed)
        offered = self._all_fixed[:, 1] if is_settled else np.arange(locations)
        self._open = np.setdiff1d(offered, self._taken)
        self._vacant = len(self._open) - len(self._free)

    def squared(self, distances: NDArray[Any], flows: NDArray[Any]) -> dict[str, Any]:
        """The data of the core's problem."""
        places, order = np.r_[self._open, self._taken], np.r_[self._free, self._fixed]
        padding = ((0, 0), (self._vacant, 0), (self._vacant, 0))
        return {
            "distances": np.ascontiguousarray(distances[np.ix_(places, places)]),
            "flows": np.ascontiguousarray(np.pad(flows[:, order][:, :, order], padding)),
            "vacant": self._vacant,
            "fixed": len(self._fixed),
        }

    def decoded(self, genes: NDArray[Any]) -> NDArray[np.int64]:
        solutions = np.empty((*genes.shape[:-1], self._size), dtype=np.int64)
        solutions[..., self._free] = self._open[genes[..., self._vacant :]]
        solutions[..., self._fixed] = self._taken
        return solutions

    def encoded(self, solutions: NDArray[Any], name: str) -> NDArray[np.int64]:
        if solutions.shape[-1] != self._size:
            raise ValueError(f"{name} needs {self._size} entries, not {solutions.shape[-1]}")
        is_outside = (solutions < 0) | (solutions >= self._locations)
        checks.refuse_where(is_outside, solutions, name, "there is no such location")
        required = np.full(self._size, -1)
        required[self._all_fixed[:, 0]] = self._all_fixed[:, 1]
        is_moved = (required >= 0) & (solutions != required)
        checks.refuse_where(is_moved, solutions, name, "that facility is fixed elsewhere")
        rows = solutions.reshape(-1, self._size).astype(np.int64)
        is_used = np.zeros((len(rows), self._locations), dtype=bool)
        np.put_along_axis(is_used, rows, True, axis=1)
        if (is_used.sum(axis=1) < self._size).any():
            raise ValueError(f"{name} must give each facility a location of its own")
        empty = np.nonzero(~is_used[:, self._open])[1].reshape(len(rows), self._vacant)
        genes = np.hstack([empty, np.searchsorted(self._open, rows[:, self._free])])
        return genes.reshape(*solutions.shape[:-1], len(self._open))


def fixed_pairs(fixed: Fixed, facilities: Sequence[str], locations: Sequence[str]) -> Pairs:
    """By index and in order. A mapping may use names; a list of pairs has indices alone."""
    if fixed is None:
        return ()
    if hasattr(fixed, "items"):
        pairs = [
            (_index(facility, facilities, "facility"), _index(location, locations, "location"))
            for facility, location in fixed.items()
        ]
    else:
        given = checks.instance(fixed, "fixed", list | tuple, "{'Dock': 'North gate'}")  # type: ignore[arg-type]
        if not all(isinstance(pair, list | tuple) and len(pair) == 2 for pair in given):
            raise TypeError(f"fixed must be like {{'Dock': 'North gate'}}, not {fixed!r}")
        pairs = [
            (
                checks.whole(facility, "a fixed facility", 0, len(facilities) - 1),
                checks.whole(location, "a fixed location", 0, len(locations) - 1),
            )
            for facility, location in given
        ]
    for side, (noun, names) in enumerate([("facility", facilities), ("location", locations)]):
        indices = [pair[side] for pair in pairs]
        if len(set(indices)) < len(indices):
            twice = next(index for index in indices if indices.count(index) > 1)
            raise ValueError(f"fixed has the {noun} {names[twice]!r} twice")
    return tuple(sorted(pairs))


def _index(key: Any, names: Sequence[str], noun: str) -> int:
    if isinstance(key, str):
        alike = [at for at, name in enumerate(names) if name.casefold() == key.strip().casefold()]
        return alike[0] if len(alike) == 1 else names.index(checks.choice(key, noun, names))
    if isinstance(key, numbers.Integral) and str(key) in names:
        index = names.index(str(key))
        if index != key and 0 <= int(key) < len(names):
            raise ValueError(
                f"in fixed, {key} may be the name of a {noun} or the index of {names[int(key)]!r}; "
                "give the name as text"
            )
        return index
    return checks.whole(key, f"a fixed {noun}", 0, len(names) - 1)
