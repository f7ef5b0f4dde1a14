"""The user's own problem on permutations."""

import numpy as np
from numpy.typing import NDArray

from paretowalk.declarations.problems.custom import CustomProblem


class PermutationProblem(CustomProblem):
    """Your own problem, whose solutions are orders of 0 to `size - 1`.

    Args:
        size: Up to 10,000.
        evaluate: Maps an int64 array of shape (batch, size) to (batch, objectives + constraints).
            It may keep or change its input. It may also be a Numba `cfunc` or a ctypes pointer to
            `void f(const int64_t *solution, int64_t size, double *values)`.
        objectives: Their number, or their names.
        maximise: One flag, or one per objective.
        constraints: How many more columns `evaluate` returns. A solution is feasible when all are
            at most 0, and only feasible solutions are returned.
        neighbourhoods: Any of "swap", "insertion" and "reversal". By default all, of which `Auto`
            uses those that pay.
        batch: False for a Python function that takes one solution and returns one row.
        delta: With a compiled `evaluate`, a compiled `void d(const int64_t *solution, int64_t size,
            int64_t kind, int64_t i, int64_t j, double *values)` that changes the solution's values
            into its neighbour's.
        version: A study reuses stored runs only while the function's code and data look the same,
            and it gives the same values. Raise the version after a change that might escape both.
        noisy: True if the function gives different values for the same solution. Its values are
            then never checked, and only its code, data and version decide what is reused.
        failures: With "infeasible", a solution on which the function raises, or gives NaN or
            infinity, counts as infeasible, and `stats["failures"]` counts them. With "raise" that
            ends the run, and the exception's `result` is the front so far.
        variable_names: What tables and files call the entries of a solution.
        value_names: The things that are put in order, which tables then show in place of numbers.

    >>> problem = PermutationProblem(3, lambda p: p[:, :2], objectives=["first", "second"])
    >>> problem.evaluate([2, 0, 1]).tolist()
    [2, 0]
    """

    _name = "PermutationProblem"
    _is_permutation = True
    _moves = ("swap", "insertion", "reversal")

    def _from_keys(self, keys: NDArray[np.float64]) -> NDArray[np.int64]:
        return keys.argsort(axis=1).astype(np.int64)
