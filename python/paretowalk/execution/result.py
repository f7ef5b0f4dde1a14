"""What one run found."""

import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, Self

import attrs
import numpy as np
from numpy.typing import ArrayLike, NDArray

from paretowalk import checks, labels
from paretowalk.checks import counted
from paretowalk.declarations.algorithms import counters
from paretowalk.declarations.problems.base import Problem
from paretowalk.execution.choice import representatives, scaled
from paretowalk.formats.naming import NamedFront, Naming, gene_names
from paretowalk.formats.saved import read_saved
from paretowalk.formats.saving import write_front
from paretowalk.formats.text import read_source

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

    from paretowalk._core import Outcome


class Snapshot(NamedTuple):
    """The front at one moment of a run, thinned to a few hundred points."""

    evaluations: int
    seconds: float
    objectives: NDArray[Any]


@attrs.frozen(eq=False, repr=False, kw_only=True)
class Result:
    """The front of one run.

    `result[mask]` and `result[rows]` give a `Result` with only those points, and `len` counts them.

    Attributes:
        objectives: A (points, objectives) array: non-dominated, without repeats, and sorted by the
            first column. It has no rows if no solution met the constraints.
        solutions: A (points, size) array: the solution behind each point.
        evaluations: How many the run used.
        seconds: How long it took.
        stop_reason: "evaluations", "restarts", "seconds" or "target" for a limit of the budget;
            "interrupted" after Ctrl-C; "error" if the user's function failed;
            "converged" if the algorithm ended by itself;
            "collapsed" if `PathRelinking` had nothing left to link; "recorded" for `Recorded`
            and `read_result`.
        stats: The algorithm's counters.
        trace: Snapshots of the front, five for each tenfold rise in evaluations.
        objective_names: As in the problem.
        maximise: As in the problem.
    """

    objectives: NDArray[Any]
    solutions: NDArray[np.int64]
    evaluations: int
    seconds: float
    stop_reason: str
    stats: Mapping[str, float]
    trace: tuple[Snapshot, ...]
    objective_names: tuple[str, ...]
    maximise: tuple[bool, ...]
    _naming: Naming = attrs.field(factory=Naming)
    # If nothing was feasible, by how much the nearest solution missed each constraint.
    _violations: tuple[float, ...] = ()

    def __len__(self) -> int:
        return len(self.objectives)

    def __getitem__(self, rows: "ArrayLike | slice") -> Self:
        chosen = self._row_numbers(rows)
        return attrs.evolve(
            self, objectives=self.objectives[chosen], solutions=self.solutions[chosen]
        )

    # Despite its length it is one value, which NumPy and pandas must not take apart.
    __iter__ = None

    def __bool__(self) -> bool:
        return True

    def __array__(self, *_: object, **__: object) -> NDArray[np.object_]:
        whole = np.empty((), dtype=object)
        whole[()] = self
        return whole

    def _row_numbers(self, rows: "ArrayLike | slice") -> NDArray[np.intp]:
        if isinstance(rows, slice):
            return np.arange(len(self))[rows]
        given = np.atleast_1d(rows)
        if (
            isinstance(rows, tuple)
            or given.ndim != 1
            or (given.size and given.dtype.kind not in "biu")
        ):
            raise TypeError(
                "choose points by a mask or by a list of row numbers; for a column, use to_frame()"
            )
        if given.dtype.kind != "b":
            return np.arange(len(self))[given.astype(np.intp)]
        if len(given) != len(self):
            raise IndexError(
                f"the mask has {len(given)} entries, for {counted(len(self), 'point')}"
            )
        # A mask from a sorted frame still names the rows that it means.
        return np.flatnonzero(labels.matched(rows, tuple(map(str, range(len(self)))), "the mask"))

    def pick(self, count: int) -> Self:
        """The `count` points that represent the front best, or all if it has no more.

        They have the most hypervolume, with each objective scaled from 0 to 1 and the reference
        point at 1.1. That is exact for two objectives, and greedy for more.
        """
        if checks.whole(count, "count", 1) >= len(self):
            return self
        return self[representatives(scaled(self.objectives, self.maximise), int(count))]

    def compromise(self, weights: Sequence[float] | Mapping[str, float] | None = None) -> int:
        """The row nearest the ideal point, which has the best value of every objective.

        Each objective is scaled from 0 at its best here to 1 at its worst, and multiplied by its
        weight. The distance is Euclidean.

        Args:
            weights: How much each objective matters, in order or by name; by default all alike.
        """
        if not len(self):
            raise ValueError("the front is empty, so there is no compromise")
        names = self.objective_names
        for name in weights if isinstance(weights, Mapping) else ():
            checks.choice(name, "objective", names)
        given = (
            np.ones(len(names)) if weights is None else labels.matched(weights, names, "weights")
        )
        factors = checks.numeric(given, "weights")
        if factors.shape != (len(names),) or factors.min() < 0 or not factors.any():
            raise ValueError(
                f"weights must be {counted(len(names), 'number')}, none negative and not all 0"
            )
        losses = scaled(self.objectives, self.maximise) * (factors / factors.max())
        return int(np.square(losses).sum(axis=1).argmin())

    def to_frame(self) -> "pd.DataFrame":
        """A row for each point: its objectives, then its solution, in the problem's names."""
        import pandas as pd

        names = self._naming.variables or gene_names(self.solutions.shape[1])
        objectives = pd.DataFrame(self.objectives, columns=list(self.objective_names))
        spelt = self._naming.spelt(self.solutions)
        variables = pd.DataFrame(spelt, columns=list(names), dtype=spelt.dtype)
        return pd.concat([objectives, variables], axis="columns")

    def plot(self, ax: "Axes | None" = None, **style: Any) -> "Axes":
        """Draw the front on `ax`, or on a new pyplot figure, and return the axes.

        Two or three objectives give a scatter plot; more, or three on flat axes, give parallel
        coordinates. `style` goes to matplotlib's `plot`.
        """
        from paretowalk.drawing.front import plot_front

        return plot_front(self.objectives, self.objective_names, ax, style)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the front with its solutions, names and directions, for `read_result`.

        The end of the name chooses the format: .xlsx, .csv, .html for a page on which to choose a
        plan, and any other for moocore's layout.
        """
        parts = (self.objective_names, self.maximise, self.objectives, self.solutions)
        write_front(Path(path), NamedFront(*parts, self._naming))

    def __repr__(self) -> str:
        return (
            f"Result({counted(len(self.objectives), 'point')}, "
            f"{counted(self.evaluations, 'evaluation')}, "
            f"{self.seconds:.3g} s, stop_reason={self.stop_reason!r})"
        )


def read_result(path: str | os.PathLike[str]) -> Result:
    """A front that `Result.save` wrote, in any of its formats, fit for `start=`.

    A file has no evaluations, times or counters. One without directions is read as minimised.
    """
    return as_recorded(read_saved(read_source(path)))


def as_recorded(front: NamedFront) -> Result:
    """A front from outside, which has no evaluations, times or counters."""
    return Result(
        objectives=front.objectives,
        solutions=front.solutions,
        evaluations=0,
        seconds=0.0,
        stop_reason="recorded",
        stats={},
        trace=(),
        objective_names=front.names,
        maximise=front.maximise,
        naming=front.naming,
    )


def from_outcome(
    outcome: "Outcome | BaseException",
    problem: Problem,
    typed: Callable[[NDArray[Any]], NDArray[Any]] | None = None,
) -> Result | BaseException:
    """What the core's pool returned, for the user.

    An exception from the user's function gets the front so far as its `result`. `typed` stands in
    for the problem's own choice of the values' type.
    """
    if isinstance(outcome, BaseException):
        return outcome
    typed = typed or problem._typed
    result = Result(
        objectives=typed(outcome["objectives"]),
        solutions=problem._decoded(outcome["solutions"]),
        evaluations=outcome["evaluations"],
        seconds=outcome["seconds"],
        stop_reason=outcome["stop_reason"],
        stats={name: counters().get(name, float)(value) for name, value in outcome["stats"]},
        trace=tuple(
            Snapshot(count, seconds, typed(front)) for count, seconds, front in outcome["trace"]
        ),
        objective_names=problem.objective_names,
        maximise=problem.maximise,
        naming=problem._naming,
        violations=tuple(outcome["violations"]),
    )
    if (error := outcome["error"]) is None:
        return result
    # Not an assignment, which a frozen exception would refuse.
    vars(error)["result"] = result
    return error
