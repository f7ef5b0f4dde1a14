"""Multi-objective unconstrained binary quadratic programming."""

import os
from collections.abc import Sequence
from typing import Any, Self

from numpy.typing import ArrayLike, NDArray

from paretowalk import _core, checks, labels
from paretowalk.declarations.problems.base import Names, as_integers, first_given, numbered
from paretowalk.declarations.problems.model import BinaryModel
from paretowalk.formats.model import Matrices, ubqp_matrices
from paretowalk.formats.mubqp import read_mubqp
from paretowalk.formats.text import read_source


class UBQP(BinaryModel):
    """Maximise `x @ Q @ x` over all strings of bits, for each of some matrices `Q`.

    For sparse matrices, use the `quadratic` of a `BinaryModel`.

    Args:
        matrices: An (objectives, n, n) array. They need not be symmetric.
        objective_names: As in `BinaryModel`, like the other names.

    >>> UBQP([[[1, -4], [0, 2]], [[0, 3], [3, 0]]]).evaluate([1, 1]).tolist()
    [-1, 6]
    """

    _files = None

    @checks.keywords
    def __init__(
        self, matrices: ArrayLike, *, objective_names: Names = None, variable_names: Names = None
    ) -> None:
        matrices, variables, keys = labels.squares(matrices, "matrices")
        shape: Sequence[int] = getattr(matrices, "shape", ())
        if len(shape) == 3:
            _check_shape(shape[1], shape[0])
        (matrices,) = as_integers(checks.numeric(matrices, "matrices"))
        if matrices.ndim != 3 or matrices.shape[1] != matrices.shape[2]:
            raise ValueError(f"matrices must have shape (objectives, n, n), not {matrices.shape}")
        objectives, size, _ = matrices.shape
        _check_shape(size, objectives)
        self._declare("UBQP", {"matrices": matrices}, size, numbered("objective", objectives), True)
        self._name(
            first_given(objective_names, keys),
            first_given(variable_names, labels.as_names(variables)),
        )
        self._built  # noqa: B018 - building refuses what is beyond the limits

    @classmethod
    def generate(
        cls,
        size: int,
        objectives: int = 2,
        density: float = 0.8,
        correlation: float = 0.0,
        seed: int = 0,
    ) -> Self:
        """As Liefooghe, Verel and Hao do: a share `density` of the entries are from -100 to 100,
        with that `correlation` between any two objectives."""
        size, objectives = checks.whole(size, "size", 1), checks.whole(objectives, "objectives", 1)
        _check_shape(size, objectives)
        arguments = {
            "size": size,
            "objectives": objectives,
            "density": checks.real(density, "density", 0, 1),
            "correlation": checks.real(correlation, "correlation", -1 / max(1, objectives - 1), 1),
            "seed": checks.whole(seed, "seed"),
        }
        names = numbered("objective", objectives)
        return cls.__new__(cls)._declare("UBQP.generate", arguments, size, names, True)

    @classmethod
    def read(cls, path: str | os.PathLike[str]) -> Self:  # type: ignore[override]
        """A file of the mUBQP generator."""
        matrices = read_mubqp(read_source(path))
        try:
            return cls(matrices)
        except ValueError as error:
            raise ValueError(f"{path}: {error}") from None

    @property
    def matrices(self) -> NDArray[Any]:
        """The read-only (objectives, n, n) matrices."""
        if self._kind == "UBQP":
            given: NDArray[Any] = self._arguments["matrices"]
            return given
        return as_integers(_core.generate("model", **self._arguments)["entries"])[0]

    def _derived_matrices(self) -> Matrices:
        return ubqp_matrices(self.matrices)


def _check_shape(size: int, objectives: int) -> None:
    pairs = min(size * size // 2 * objectives, checks.MAX_COUNT)
    _core.check_shape("model", size=size, objectives=objectives, entries=pairs)
