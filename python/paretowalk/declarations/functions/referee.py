"""What a Python function may return, and what is said when it fails."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from paretowalk.checks import counted
from paretowalk.declarations.functions.calls import Failure, OneAtATime, Rows

_LARGEST_EXACT = 2**53
_BLAME = "evaluate raised this for"


class Converted(NamedTuple):
    values: NDArray[Any]
    failed: list[int]
    """The rows of `values` that mean nothing."""
    error: BaseException | None
    """What ends the run."""


class Referee(NamedTuple):
    """The core reads float64 and int64 arrays itself, and comes here with all else."""

    function: Callable[..., Any]
    objectives: tuple[str, ...]
    constraints: int
    tolerates_failures: bool

    def convert(self, returned: Any, solutions: NDArray[np.int64]) -> Converted:
        if not isinstance(returned, Rows):
            return Converted(self._array(returned, solutions), [], None)
        arrays, fatal = {}, None
        for at, row in enumerate(returned.rows):
            if not isinstance(row, Failure):
                batch = [row] if isinstance(self.function, OneAtATime) else row
                arrays[at] = self._array(batch, solutions[at : at + 1])
            elif fatal is None and not (
                self.tolerates_failures and isinstance(row.error, Exception)
            ):
                fatal = row.error
                if not any(_BLAME in note for note in getattr(fatal, "__notes__", ())):
                    self.explain(fatal, solutions[at : at + 1])
        shape = (len(solutions), len(self.objectives) + self.constraints)
        values = np.zeros(
            shape, np.result_type(np.int64, *{each.dtype for each in arrays.values()})
        )
        for at, array in arrays.items():
            values[at] = array[0]
        return Converted(values, [at for at in range(len(solutions)) if at not in arrays], fatal)

    def _array(self, returned: Any, solutions: NDArray[np.int64]) -> NDArray[Any]:
        shape = (len(solutions), len(self.objectives) + self.constraints)
        columns = counted(len(self.objectives), "objective")
        if self.constraints:
            columns += f" and {counted(self.constraints, 'constraint')}"
        wanted = f"a row of {columns} for each solution, shape {shape}"
        first = f"The first solution was {solutions[0].tolist()}"
        # With as many solutions as columns, a tuple of columns would pass for rows.
        if isinstance(returned, tuple) and returned and np.ndim(returned[0]) > 0:
            raise TypeError(
                f"evaluate returned a tuple, but must return {wanted}; use np.column_stack. {first}"
            )
        try:
            array = np.asarray(
                np.ma.filled(returned, np.nan) if np.ma.is_masked(returned) else returned
            )
        except (ValueError, TypeError):
            raise ValueError(
                f"evaluate returned ragged or masked rows, not {wanted}. {first}"
            ) from None
        if array.dtype.kind not in "biuf":
            found = "None" if returned is None else f"values of type {array.dtype}"
            raise TypeError(
                f"evaluate returned {found}, but must return real numbers: {wanted}. {first}"
            )
        if array.shape != shape and (array.shape, shape[1]) != (shape[:1], 1):
            hint = "" if array.ndim == 2 and len(array) == shape[0] else self._batch_hint()
            if not hint and array.shape[1] > shape[1]:
                extra = array.shape[1] - len(self.objectives)
                hint = f" If the other columns are constraints, pass constraints={extra}."
            raise ValueError(
                f"evaluate returned shape {array.shape}, but must return {wanted}.{hint} {first}"
            )
        array = array.reshape(shape)[:, self._column_order(returned)]
        if array.dtype.kind == "f":
            return array.astype(np.float64)
        if (large := ((array > _LARGEST_EXACT) | (array < -_LARGEST_EXACT)).any(axis=1)).any():
            raise ValueError(
                "evaluate returned an integer beyond 2**53, which would be rounded; subtract an "
                f"offset or return floats. The solution was {solutions[large.argmax()].tolist()}"
            )
        return array.astype(np.int64)

    def explain(self, error: BaseException, solutions: NDArray[np.int64]) -> None:
        """Notes on `error` which solution caused it, found by halving the batch."""
        if isinstance(error, KeyboardInterrupt):
            return
        while len(solutions) > 1:
            halves = np.array_split(solutions, 2)
            failing = next((half for half in halves if self._fails(half, type(error))), None)
            if failing is None:
                break
            solutions = failing
        which = (
            "the solution"
            if len(solutions) == 1
            else f"{len(solutions)} solutions, the first being"
        )
        error.add_note(f"{_BLAME} {which} {solutions[0].tolist()}")
        if isinstance(error, IndexError | TypeError | ValueError) and (hint := self._batch_hint()):
            error.add_note(f"It was given an array of shape {solutions.shape}.{hint}")

    def _batch_hint(self) -> str:
        if isinstance(self.function, OneAtATime):
            return ""
        return " If it takes one solution at a time, pass batch=False."

    def _column_order(self, returned: Any) -> list[int] | slice:
        """A table that names every objective is read by those names; the rest are constraints."""
        labels = list(getattr(returned, "columns", ()))
        named = [labels.index(name) for name in self.objectives if name in labels]
        if len(set(named)) < len(self.objectives):
            return slice(None)
        return named + [at for at in range(len(labels)) if at not in named]

    def _fails(self, solutions: NDArray[np.int64], kind: type[BaseException]) -> bool:
        try:
            self.function(solutions.copy())
        except KeyboardInterrupt:
            raise
        except BaseException as error:
            return type(error) is kind
        return False
