"""What one run found."""

import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import attrs
import numpy as np
from numpy.typing import NDArray

from paretowalk.checks import counted
from paretowalk.declarations.algorithms import counters
from paretowalk.declarations.problems.base import Problem
from paretowalk.formats.fronts import gene_names, write_front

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

    Attributes:
        objectives: A (points, objectives) array: non-dominated, without repeats, and sorted by the
            first column. It has no rows if no solution met the constraints.
        solutions: A (points, size) array: the solution behind each point.
        evaluations: How many the run used.
        seconds: How long it took.
        stop_reason: "evaluations", "restarts", "seconds" or "target" for a limit of the budget;
            "interrupted" after Ctrl-C; "error" if the user's function failed;
            "converged" if the algorithm ended by itself;
            "collapsed" if `PathRelinking` had nothing left to link; "recorded" for `Recorded`.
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
    _variable_names: tuple[str, ...] | None = None
    # If nothing was feasible, by how much the nearest solution missed each constraint.
    _violations: tuple[float, ...] = ()

    def to_frame(self) -> "pd.DataFrame":
        """A row for each point: its objectives, then its solution under the variables' names."""
        import pandas as pd

        names = self._variable_names or gene_names(self.solutions.shape[1])
        objectives = pd.DataFrame(self.objectives, columns=list(self.objective_names))
        variables = pd.DataFrame(self.solutions, columns=list(names))
        return pd.concat([objectives, variables], axis="columns")

    def plot(self, ax: "Axes | None" = None, **style: Any) -> "Axes":
        """Draw the front on `ax`, or on a new pyplot figure, and return the axes.

        Two or three objectives give a scatter plot; more, or three on flat axes, give parallel
        coordinates. `style` goes to matplotlib's `plot`.
        """
        from paretowalk.drawing.front import plot_front

        return plot_front(self.objectives, self.objective_names, ax, style)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the front with its solutions: as CSV if `path` ends in .csv, else for moocore.

        The CSV has a column for each objective, then x0, x1 and so on for the solution. In
        moocore's layout the solutions follow the points, as comments.
        """
        write_front(Path(path), self.objective_names, self.objectives, self.solutions)

    def __repr__(self) -> str:
        return (
            f"Result({counted(len(self.objectives), 'point')}, "
            f"{counted(self.evaluations, 'evaluation')}, "
            f"{self.seconds:.3g} s, stop_reason={self.stop_reason!r})"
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
        variable_names=problem._labels.get("variable_names"),
        violations=tuple(outcome["violations"]),
    )
    if (error := outcome["error"]) is None:
        return result
    # Not an assignment, which a frozen exception would refuse.
    vars(error)["result"] = result
    return error
