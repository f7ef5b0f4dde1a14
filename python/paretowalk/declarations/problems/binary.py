"""The user's own problem on bits."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from paretowalk import checks
from paretowalk.declarations.problems.base import Names
from paretowalk.declarations.problems.custom import CustomProblem, Failures, Layout


class BinaryProblem(CustomProblem):
    """Your own problem, whose solutions are rows of 0 and 1.

    The other arguments are those of `PermutationProblem`.

    Args:
        ones: A number, or the fewest and the most. The function sees only solutions with that many
            ones.
        neighbourhoods: Any of "flip" and "exchange", which swaps a 0 and a 1. By default both, or
            exchanges alone if the number of ones is fixed.

    >>> problem = BinaryProblem(4, lambda x: x @ [[1], [2], [4], [8]], 1, ones=2)
    >>> problem.evaluate([1, 0, 1, 0]).tolist()
    [5]
    """

    _name = "BinaryProblem"
    _has_bits = True
    _moves = ("flip", "exchange")
    _revision: ClassVar[int] = 2
    _ones: tuple[int, int] | None

    @checks.keywords
    def __init__(
        self,
        size: int,
        evaluate: Callable[..., Any],
        objectives: int | Sequence[str],
        maximise: bool | Sequence[bool] = False,
        *,
        ones: int | Sequence[int] | None = None,
        constraints: int = 0,
        neighbourhoods: Sequence[str] | None = None,
        batch: bool = True,
        delta: Callable[..., Any] | None = None,
        version: str | None = None,
        noisy: bool = False,
        failures: Failures = "raise",
        variable_names: Names = None,
    ) -> None:
        limits = None if ones is None else _limits(ones, checks.whole(size, "size", 1))
        vars(self)["_ones"] = limits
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
            variable_names=variable_names,
        )

    def _default_moves(self) -> tuple[str, ...]:
        is_fixed = self._ones is not None and self._ones[0] == self._ones[1]
        return ("exchange",) if is_fixed else self._moves

    def _own_arguments(self) -> dict[str, Any]:
        return {} if self._ones is None else {"ones": self._ones}

    def _layout(self) -> Layout:
        return super()._layout()._replace(ones=self._ones)

    def _from_keys(self, keys: NDArray[np.float64]) -> NDArray[np.int64]:
        counts = (keys < 0.5).sum(axis=1, keepdims=True).clip(*self._ones or (0, self.size))
        return np.asarray(keys.argsort(axis=1).argsort(axis=1) < counts, dtype=np.int64)


def _limits(ones: int | Sequence[int], size: int) -> tuple[int, int]:
    given = list(ones) if isinstance(ones, Iterable) else [ones, ones]
    if len(given) != 2:
        raise ValueError(f"ones must be a number, or the fewest and the most, not {ones!r}")
    least, most = (checks.whole(each, "ones", 0, size) for each in given)
    if least > most:
        raise ValueError(f"ones must give the fewest first and then the most, not {ones!r}")
    return least, most
