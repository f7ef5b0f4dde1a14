"""0-1 models, stated as matrices."""

import functools
import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from paretowalk import _core, checks, labels
from paretowalk.checks import counted
from paretowalk.declarations.problems.base import (
    Names,
    Problem,
    first_given,
    numbered,
    with_columns,
)
from paretowalk.declarations.problems.model_arguments import as_arguments, built, checked_matrices
from paretowalk.formats.items import Capacities
from paretowalk.formats.kind import NAMES, SHEET, FileKind, Flag
from paretowalk.formats.model import NO_ENTRIES, UNBOUNDED, Entries, Matrices
from paretowalk.formats.model_files import MARK, read_model
from paretowalk.formats.text import read_source
from paretowalk.indicators import signs

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from scipy.optimize import LinearConstraint
    from scipy.sparse import csr_array


class BinaryModel(Problem):
    """Linear or quadratic objectives of 0-1 variables, under linear constraints.

    Objective `k` of a solution `x` is `constant[k] + linear[k] @ x + x @ quadratic[k] @ x`. Whole
    numbers, and those with up to nine decimals, are solved exactly.

    Args:
        linear: An (objectives, variables) array. The labels of a DataFrame, or of a list or a
            mapping of Series, become the names. Those of `quadratic` are matched to them.
        constraints: Any number of `scipy.optimize.LinearConstraint`, dense or sparse, as in
            `scipy.optimize.milp`.
        maximise: One flag, or one for each objective.
        quadratic: For each objective a square matrix, dense or sparse, or `None`.
        constant: One number, or one for each objective.
        objective_names: Like the other names, they change no result.
        variable_names: For the columns of `Result.to_frame`.
        constraint_names: One for each row of all the constraints, for messages.

    >>> from scipy.optimize import LinearConstraint
    >>> model = BinaryModel([[3, 1, 2], [1, 4, 2]], LinearConstraint([1, 1, 1], ub=2), True)
    >>> model.evaluate([1, 1, 1]).tolist(), model.violations([1, 1, 1]).tolist()
    ([6, 7], [1.0])
    """

    _has_bits = True
    _files: ClassVar[FileKind | None] = FileKind(
        "model",
        "0-1 model",
        mark=MARK,
        flags={
            "profits": Flag(list[str], NAMES, "Of a table of items: to maximise.", True),
            "costs": Flag(list[str], NAMES, "Of a table of items: to minimise.", True),
            "capacities": Flag(
                dict[str, float], "NAME LIMIT [NAME LIMIT ...]", "Of a table of items.", True
            ),
            "sheet": SHEET,
        },
    )

    @checks.keywords
    def __init__(
        self,
        linear: ArrayLike,
        constraints: "LinearConstraint | Sequence[LinearConstraint]" = (),
        maximise: bool | Sequence[bool] = False,
        quadratic: Sequence[Any] | NDArray[Any] | None = None,
        *,
        constant: ArrayLike = 0,
        objective_names: Names = None,
        variable_names: Names = None,
        constraint_names: Names = None,
    ) -> None:
        is_series = hasattr(linear, "iloc") and np.ndim(linear) == 1
        linear, variables, keys = labels.stacked([linear] if is_series else linear, "linear")
        if quadratic is not None:
            quadratic, variables, _ = labels.squares(quadratic, "quadratic", variables)
        constant = labels.matched(constant, keys, "constant")
        matrices = checked_matrices(linear, constraints, quadratic, constant)
        objectives, size = matrices.linear.shape
        directions = tuple(
            (signs(labels.matched(maximise, keys, "maximise"), objectives) < 0).tolist()
        )
        arguments = {**as_arguments(matrices), "maximise": directions}
        self._declare("BinaryModel", arguments, size, numbered("objective", objectives), directions)
        vars(self)["_matrices"] = matrices
        self._name(
            first_given(objective_names, labels.as_names(keys)),
            first_given(variable_names, labels.as_names(variables)),
            constraint_names,
        )
        self._built  # noqa: B018 - building refuses what is beyond the limits

    @classmethod
    def read(
        cls,
        path: str | os.PathLike[str],
        *more: str | os.PathLike[str],
        profits: Names = None,
        costs: Names = None,
        capacities: Capacities | None = None,
        sheet: str | None = None,
    ) -> Self:
        """An MPS or .mop file, or several; a Zitzler-Thiele or mUBQP file; or a table of items.

        Args:
            path: The layout is recognised from the content.
            *more: Further MPS files, for further objectives.
            profits: The columns of a table to maximise. By default, all without a capacity.
            costs: Those to minimise.
            capacities: The limit on the total of each of some columns, by its name.
            sheet: Of a workbook.
        """
        sources = [read_source(each) for each in (path, *more)]
        model = read_model(
            sources, columns(profits, "profits"), columns(costs, "costs"), capacities, sheet
        )
        arguments = {**as_arguments(model.matrices), **model.names}
        try:
            return cls(maximise=model.maximise, **arguments)._noting(model.notes)
        except ValueError as error:
            raise ValueError(f"{path}: {error}") from None

    @property
    def linear(self) -> NDArray[Any]:
        """The read-only (objectives, variables) coefficients."""
        view = self._matrices.linear.view()
        view.flags.writeable = False
        return view

    @property
    def quadratic(self) -> "tuple[csr_array | None, ...]":
        """A sparse matrix or `None` for each objective."""
        shape, quadratic = (self.size, self.size), self._matrices.quadratic
        return tuple(_sparse(each, shape) if len(each.values) else None for each in quadratic)

    @property
    def constraints(self) -> "tuple[LinearConstraint, ...]":
        """All the rows as one sparse constraint, or nothing if there are none."""
        from scipy.optimize import LinearConstraint

        *_, rows, low, high = self._matrices
        if not len(low):
            return ()
        lb, ub = (np.where(abs(b) < UNBOUNDED, b, np.copysign(np.inf, b)) for b in (low, high))
        return (LinearConstraint(_sparse(rows, (len(low), self.size)), lb, ub),)

    @property
    def constraint_names(self) -> tuple[str, ...]:
        """One for each row."""
        default = tuple(f"row {number}" for number in range(len(self._matrices.low)))
        names: tuple[str, ...] = self._labels.get("constraint_names", default)
        return names

    def evaluate(self, solutions: ArrayLike) -> NDArray[Any]:
        """The objective values of one solution or of a batch, feasible or not."""
        genes = self._genes(solutions, "solutions")
        values = self._without_rows.evaluate(genes.reshape(-1, self.size))
        return values.reshape(*genes.shape[:-1], len(self.maximise))

    def violations(self, solutions: ArrayLike) -> NDArray[np.float64]:
        """For each row, by how much one solution, or each of a batch, misses its bounds."""
        genes = self._genes(solutions, "solutions")
        amounts = self._built.violations(genes.reshape(-1, self.size))
        return amounts.reshape(*genes.shape[:-1], len(self._matrices.low))

    @functools.cached_property
    def _matrices(self) -> Matrices:
        return self._derived_matrices()

    def _derived_matrices(self) -> Matrices:
        """Those of a subclass, from its own arguments."""
        given = self._arguments
        parts = (given.get("constraints"), given.get("quadratic"), given.get("constant", 0))
        return checked_matrices(given["linear"], *parts)

    def _build(self) -> _core.Problem:
        return built(self._matrices, self.maximise)

    @functools.cached_property
    def _without_rows(self) -> _core.Problem:
        if not len(self._matrices.low):
            return self._built
        free = self._matrices._replace(rows=NO_ENTRIES, low=np.zeros(0), high=np.zeros(0))
        return built(free, self.maximise)

    def _name(self, objectives: Names, variables: Names, constraints: Names = None) -> None:
        self._label(
            objective_names=(objectives, len(self.maximise)),
            variable_names=(variables, self.size),
            constraint_names=(constraints, len(self._matrices.low)),
        )

    def plot(self, solution: ArrayLike, ax: "Axes | None" = None) -> "Axes":
        """Draw the chosen items with their shares of each objective, on `ax` or a new figure."""
        from paretowalk.drawing.entries import plot_items

        one = self._one(solution)
        names = np.array(self.variable_names)[one == 1].tolist()
        return plot_items(names, self._parts(one), self._names, self._title(one), ax)

    def _description(self, solution: NDArray[np.int64]) -> Mapping[str, Any]:
        return with_columns(super()._description(solution), self._names, self._parts(solution))

    def _parts(self, solution: NDArray[np.int64]) -> NDArray[Any]:
        """What each chosen variable adds to each objective, with the products in its own row."""
        parts = self._matrices.linear.copy()
        for part, (rows, columns, values) in zip(parts, self._matrices.quadratic, strict=True):
            np.add.at(part, rows, values * solution[columns])
        return parts[:, solution == 1]

    @property
    def _is_constrained(self) -> bool:
        return len(self._matrices.low) > 0

    def _constraint_name(self, row: int) -> str:
        return self.constraint_names[row]

    def _summary(self) -> str:
        rows = counted(len(self._matrices.low), "constraint")
        pairs = zip(self.objective_names, self.maximise, strict=True)
        aims = ", ".join(f"{'maximise' if flag else 'minimise'} {name}" for name, flag in pairs)
        return f"a model of {counted(self.size, 'variable')} and {rows} ({aims})"


def columns(names: Names, argument: str) -> Names:
    return None if names is None else checks.texts(names, argument)


def _sparse(entries: Entries, shape: tuple[int, int]) -> "csr_array":
    from scipy.sparse import csr_array

    return csr_array((entries.values, (entries.rows, entries.columns)), shape=shape, copy=True)
