"""The user's own problem on integers."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from paretowalk import checks, labels
from paretowalk.declarations.problems.base import Names
from paretowalk.declarations.problems.custom import CustomProblem, Failures, Layout

# Values stay exact as doubles, and a range fits the core's genes.
_LARGEST_BOUND = 2**53
_WIDEST_RANGE = 2**31 - 1
_LARGEST_SIZE = 10_000


class IntegerProblem(CustomProblem):
    """Your own problem, whose solutions are rows of whole numbers between bounds.

    The other arguments are those of `PermutationProblem`.

    Args:
        low: The least value: one number, or one for each variable.
        high: The greatest, likewise.
        ordered: True for amounts, where near values act alike. False for categories, such as
            machines.
        neighbourhoods: Any of "step", which adds or takes away a power of two, "assign", which
            gives a variable any other value, and "exchange", which swaps the values of two. By
            default steps if the values are ordered and assignments if not, with exchanges if all
            variables have the same bounds.
        value_names: What each value stands for, from the least bound to the greatest.

    >>> problem = IntegerProblem(2, lambda x: x[:, :1] * x[:, 1:], 1, low=-3, high=[3, 9])
    >>> problem.evaluate([-2, 7]).tolist()
    [-14]
    """

    _name = "IntegerProblem"
    _moves = ("step", "assign", "exchange")
    _low: NDArray[np.int64]
    _high: NDArray[np.int64]
    _is_ordered: bool

    @checks.keywords
    def __init__(
        self,
        size: int,
        evaluate: Callable[..., Any],
        objectives: int | Sequence[str],
        maximise: bool | Sequence[bool] = False,
        *,
        low: ArrayLike = 0,
        high: ArrayLike,
        ordered: bool = True,
        constraints: int = 0,
        neighbourhoods: Sequence[str] | None = None,
        batch: bool = True,
        delta: Callable[..., Any] | None = None,
        version: str | None = None,
        noisy: bool = False,
        failures: Failures = "raise",
        variable_names: Names = None,
        value_names: Names = None,
    ) -> None:
        size = checks.whole(size, "size", 1, _LARGEST_SIZE)
        names = None if variable_names is None else checks.texts(variable_names, "variable_names")
        wanted = names or labels.labels_of(high) or labels.labels_of(low)
        lows = _bounds(labels.matched(low, wanted, "low"), "low", size)
        highs = _bounds(labels.matched(high, wanted, "high"), "high", size)
        checks.refuse_where(highs < lows, highs, "high", "must not be below low")
        is_wide = highs - lows > _WIDEST_RANGE
        checks.refuse_where(is_wide, highs, "high", f"may be at most {_WIDEST_RANGE} above low")
        vars(self).update(_low=lows, _high=highs, _is_ordered=checks.flag(ordered, "ordered"))
        super().__init__(
            size,
            evaluate,
            objectives,
            maximise,
            constraints=constraints,
            neighbourhoods=neighbourhoods,
            batch=batch,
            delta=delta,
            version=version,
            noisy=noisy,
            failures=failures,
            variable_names=names or labels.as_names(wanted),
            value_names=value_names,
        )

    def _has_common_bounds(self) -> bool:
        return bool(np.ptp(self._low) == 0 and np.ptp(self._high) == 0)

    def _default_moves(self) -> tuple[str, ...]:
        own = "step" if self._is_ordered else "assign"
        return (own, "exchange") if self._has_common_bounds() else (own,)

    def _own_arguments(self) -> dict[str, Any]:
        return {"low": _plain(self._low), "high": _plain(self._high), "ordered": self._is_ordered}

    def _layout(self) -> Layout:
        layout = super()._layout()
        if "exchange" in layout.neighbourhoods and not self._has_common_bounds():
            raise ValueError("exchanges need the same bounds on every variable")
        ranges = (self._high - self._low).tolist()
        return layout._replace(integers=(self._low.tolist(), ranges, self._is_ordered))

    def _from_keys(self, keys: NDArray[np.float64]) -> NDArray[np.int64]:
        offsets = (keys * (self._high - self._low + 1)).astype(np.int64)
        return np.asarray(np.minimum(self._low + offsets, self._high))

    def _gene_bounds(self) -> tuple[Any, Any]:
        return self._low, self._high

    def _encoded(self, solutions: NDArray[Any], name: str) -> NDArray[Any]:
        if solutions.shape[-1] != self.size:
            raise ValueError(f"{name} needs {self.size} entries, not {solutions.shape[-1]}")
        is_outside = (solutions < self._low) | (solutions > self._high)
        checks.refuse_where(is_outside, solutions, name, "that is outside its bounds")
        return np.asarray(solutions - self._low)

    def _decoded(self, genes: NDArray[Any]) -> NDArray[np.int64]:
        return np.asarray(genes + self._low, dtype=np.int64)


def _bounds(given: ArrayLike, name: str, size: int) -> NDArray[np.int64]:
    bounds = checks.numeric(given, name)
    if bounds.shape not in ((), (size,)):
        raise ValueError(f"{name} must be one number or {size}, not of shape {bounds.shape}")
    checks.refuse_where(bounds % 1 != 0, bounds, name, "must be a whole number")
    is_huge = (bounds > _LARGEST_BOUND) | (bounds < -_LARGEST_BOUND)
    checks.refuse_where(is_huge, bounds, name, "must be within 2**53 of zero")
    return np.broadcast_to(bounds.astype(np.int64), size)


def _plain(bounds: NDArray[np.int64]) -> int | tuple[int, ...]:
    return int(bounds[0]) if np.ptp(bounds) == 0 else tuple(bounds.tolist())
