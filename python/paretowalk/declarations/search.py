"""What an algorithm that is written in Python works with."""

from collections.abc import Callable
from typing import Any

import attrs
import numpy as np
from numpy.typing import ArrayLike, NDArray

from paretowalk import _core, checks
from paretowalk.declarations.budget import Budget
from paretowalk.declarations.problems.base import Problem

Solutions = NDArray[np.int64]

# A search that goes on for this many calls after the end is taken never to look at `done`.
_CALLS_AFTER_THE_END = 100
_MOST_STEPS = 10**6


class BudgetSpent(BaseException):
    """Ends a search that asks for more than is left. Its `except Exception` lets this pass."""


@attrs.frozen(eq=False)
class Front:
    """Read-only arrays with a row for each point, from the best in the first objective on."""

    objectives: NDArray[Any]
    solutions: Solutions

    def __len__(self) -> int:
        return len(self.solutions)


class Search:
    """One run of your own algorithm, as `Algorithm.search` gets it.

    It counts the evaluations, and keeps the front and the trace. Only `evaluate` and `solve` use up
    the budget. A batch is an array with a row for each solution.

    Attributes:
        problem: What is being solved. Its own `evaluate` is not counted, so use the run's.
        budget: The limits of this run.
        rng: A NumPy generator with the run's seed. Draw all your random numbers from it.
        violations: For each solution of the last batch that was evaluated, by how much it breaks
            the constraints in all. It is 0 for a feasible one.
    """

    def __init__(
        self,
        problem: Problem,
        budget: Budget,
        seed: int,
        session: _core.Session,
        typed: Callable[[NDArray[Any]], NDArray[Any]],
        solver: Callable[[Any, Budget, Solutions | None, int], Any],
    ) -> None:
        self.problem = problem
        self.budget = budget
        self.rng = np.random.default_rng(seed)
        self.violations: NDArray[np.float64] = np.zeros(0)
        self._seed = seed
        self._session = session
        self._typed = typed
        self._solver = solver
        self._front: tuple[int, Front] | None = None
        self._late_calls = 0

    @property
    def done(self) -> bool:
        """Whether the budget is spent."""
        return self._session.is_spent()

    @property
    def evaluations(self) -> int:
        """How many have been used."""
        return self._session.used()[0]

    @property
    def front(self) -> Front:
        """The best so far, with `objectives` and `solutions`.

        While nothing is feasible, it holds the solution that comes nearest, with NaN as values.
        """
        entries = self._session.used()[2]
        if self._front is None or self._front[0] != entries:
            values, genes = self._session.front()
            front = Front(self._typed(values), self.problem._decoded(genes))
            front.objectives.flags.writeable = front.solutions.flags.writeable = False
            self._front = entries, front
        return self._front[1]

    def evaluate(self, solutions: ArrayLike) -> NDArray[Any]:
        """Count a batch, offer it to the front, and return its values as `problem.evaluate` would.

        Where the budget ends within the batch, the rest is left out, so fewer rows come back. One
        solution gives one row of values.
        """
        values, self.violations = self._session.evaluate(self._genes(solutions, "solutions"))
        if not len(values):
            self._late_calls += self.done
            if self._late_calls > _CALLS_AFTER_THE_END:
                raise BudgetSpent
        values = self._typed(values)
        return values[0] if np.ndim(solutions) == 1 and len(values) else values

    def random(self, count: int = 1) -> Solutions:
        """A batch of random solutions. Those of a 0-1 model are built to be feasible."""
        return self.problem._decoded(self._session.random(checks.whole(count, "count")))

    def neighbours(self, solution: ArrayLike, count: int | None = None) -> Solutions:
        """The solutions one move away: all, or up to `count` different random ones.

        On a built-in problem, `evaluate` takes the fast path if it gets this batch whole.
        """
        count = None if count is None else checks.whole(count, "count")
        genes = self._session.neighbours(self._one(solution, "solution"), count)
        return self.problem._decoded(genes)

    def mutate(self, solutions: ArrayLike, steps: int = 1) -> Solutions:
        """A copy of a solution, or of each in a batch, after random moves and any repair."""
        steps = checks.whole(steps, "steps", 0, _MOST_STEPS)
        children = self._session.mutate(self._genes(solutions, "solutions"), steps)
        return self.problem._decoded(children[0] if np.ndim(solutions) == 1 else children)

    def crossover(self, first: ArrayLike, second: ArrayLike) -> Solutions:
        """A child of two solutions, or of each pair from two batches, after any repair."""
        parents = self._genes(first, "first"), self._genes(second, "second")
        if len({len(each) for each in parents} - {1}) > 1:
            raise ValueError(f"first has {len(parents[0])} solutions, and second {len(parents[1])}")
        children = self._session.crossover(*(each.copy() for each in np.broadcast_arrays(*parents)))
        is_one = np.ndim(first) == np.ndim(second) == 1
        return self.problem._decoded(children[0] if is_one else children)

    def path(self, origin: ArrayLike, guide: ArrayLike) -> Solutions:
        """The solutions on a random path from one to the other, without its ends."""
        ends = self._one(origin, "origin"), self._one(guide, "guide")
        return self.problem._decoded(self._session.path(*ends))

    def solve(self, algorithm: Any, start: Any = None, budget: Budget | None = None) -> Any:
        """Run a built-in algorithm out of this run's budget, and return its `Result`.

        What it finds joins the front. If nothing is left of the budget, your search ends here.

        Args:
            algorithm: Such as `pw.PLS()`.
            start: Solutions, a `Result` or `run.front`. Each solution costs an evaluation.
            budget: The most that it may take; by default all that is left.
        """
        wanted = Budget() if budget is None else budget
        checks.instance(wanted, "budget", Budget, "pw.Budget(evaluations=1000)")
        if self.done:
            raise BudgetSpent
        evaluations, seconds, _ = self._session.used()
        limits = attrs.evolve(
            wanted,
            evaluations=_least(wanted.evaluations, self.budget.evaluations, evaluations),
            seconds=_least(wanted.seconds, self.budget.seconds, seconds),
            target=wanted.target or self.budget.target,
        )
        starts = (
            None if start is None else checks.solution_rows(start, "start")[: limits.evaluations]
        )
        return self._solver(algorithm, limits, starts, int(self.rng.integers(2**63)))

    def _genes(self, solutions: ArrayLike, name: str) -> Solutions:
        rows, size = checks.solution_rows(solutions, name), self.problem.size
        if rows.size and rows.shape[1] != size:
            raise ValueError(
                f"{name} must have shape ({size},) or (batch, {size}), not {np.shape(solutions)}"
            )
        return self.problem._encoded(rows.reshape(-1, size), name).astype(np.int64, copy=False)

    def _one(self, solution: ArrayLike, name: str) -> Solutions:
        genes = self._genes(solution, name)
        if len(genes) != 1:
            raise ValueError(f"{name} must be one solution, not {len(genes)}")
        return genes


def _least(wanted: Any, limit: Any, used: float) -> Any:
    """The smaller of what is wanted and what is left, where `None` is no limit."""
    left = None if limit is None else max(limit - used, 1e-9)
    return min((each for each in (wanted, left) if each is not None), default=None)
