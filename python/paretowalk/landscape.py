"""Tools that describe a problem's landscape, as opposed to searching it."""

from collections.abc import Sequence
from typing import Any, NamedTuple, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from paretowalk import _core, checks
from paretowalk.declarations.algorithms import Operator
from paretowalk.declarations.problems.base import Problem

_MAX_WALK_GENES = 200_000_000


class EfficientSet(NamedTuple):
    """Rows sorted by the objectives. Solutions with equal values each have a row."""

    objectives: NDArray[Any]
    solutions: NDArray[np.int64]


def efficient_set(problem: Problem) -> EfficientSet:
    """Every solution that no other dominates, by evaluating them all. Ctrl-C interrupts it.

    A problem with over 2^30 solutions is refused: the limit is 30 bits, or a permutation of 12.

    >>> from paretowalk import LongPath
    >>> efficient_set(LongPath(3)).solutions.tolist()
    [[0, 0, 0], [0, 0, 1], [0, 1, 1], [1, 1, 1], [1, 1, 0]]
    """
    genes, objectives = _core.efficient_set(_checked(problem)._built)
    solutions = problem._decoded(genes)
    # The core tells apart the orders of a layout's empty locations.
    rows = np.sort(np.unique(solutions, axis=0, return_index=True)[1])
    rows = rows[np.lexsort(objectives[rows].T[::-1])]
    return EfficientSet(problem._typed(objectives[rows]), solutions[rows])


def connected_components(
    problem: Problem, solutions: ArrayLike, distance: int = 1
) -> NDArray[np.int64]:
    """For each solution, the number of its component, counted from 0 in order of appearance.

    Two solutions are joined if at most `distance` moves of the problem's neighbourhood lead from
    one to the other. Takes time in proportion to the solutions at distance 1, else to their square.

    >>> from paretowalk import LongPath
    >>> connected_components(LongPath(3), [[0, 0, 0], [1, 1, 1], [0, 0, 1]]).tolist()
    [0, 1, 0]
    """
    genes = _checked(problem)._genes(solutions, "solutions")
    genes = np.atleast_2d(genes)
    labels = _core.components(problem._built, genes, checks.whole(distance, "distance"))
    return np.array(labels, dtype=np.int64)


def distance(problem: Problem, first: ArrayLike, second: ArrayLike) -> NDArray[np.int64]:
    """The fewest moves between two solutions, or between the rows of batches.

    >>> from paretowalk import QAP
    >>> distance(QAP.generate(3), [0, 1, 2], [[1, 0, 2], [1, 2, 0]]).tolist()
    [1, 2]
    """
    pair = [_checked(problem)._genes(first, "first"), problem._genes(second, "second")]
    if pair[0].ndim == pair[1].ndim and len(pair[0]) != len(pair[1]):
        raise ValueError(f"first has {len(pair[0])} solutions, but second has {len(pair[1])}")
    a, b = np.broadcast_arrays(*pair)
    moves = _core.distances(problem._built, *(np.array(each, ndmin=2) for each in (a, b)))
    return np.array(moves, dtype=np.int64).reshape(a.shape[:-1])


def random_walk(
    problem: Problem,
    origin: ArrayLike,
    guide: ArrayLike,
    operator: Operator = "path",
    *,
    steps: Sequence[int] | None = None,
    samples: int = 100,
    seed: int = 0,
) -> NDArray[np.int64]:
    """Independent walks from `origin`, as an array of shape (len(steps), samples, size).

    From section 6 of Drugan and Thierens, "Stochastic Pareto local search".

    Args:
        problem: Its neighbourhood gives the moves.
        origin: Where each walk starts.
        guide: What the path operators walk toward.
        operator: "mutation" makes moves that do not undo each other, and "path" follows a shortest
            path. "blind_mutation" draws moves with replacement, and "blind_path" draws positions
            and gives each the guide's value.
        steps: The lengths of the walks; by default each from 1 to the distance between the two.
        samples: Walks of each length.
        seed: Decides them.
    """
    ends = [_checked(problem)._genes(origin, "origin"), problem._genes(guide, "guide")]
    if any(end.ndim != 1 for end in ends):
        raise ValueError("origin and guide must be one solution each")
    steps = range(1, int(distance(problem, origin, guide)) + 1) if steps is None else steps
    lengths = [checks.whole(length, "each of steps") for length in steps]
    samples = checks.whole(
        samples, "samples", 1, _MAX_WALK_GENES // (problem.size * len(lengths) or 1)
    )
    checks.choice(operator, "operator", get_args(Operator))
    each = [length for length in lengths for _ in range(samples)]
    genes = _core.random_walks(
        problem._built, np.array(ends), operator, each, checks.whole(seed, "seed")
    )
    return problem._decoded(genes).reshape(len(lengths), samples, problem.size)


def _checked(problem: Problem) -> Problem:
    checks.instance(problem, "problem", Problem, "pw.QAP.read(path)")
    return problem
