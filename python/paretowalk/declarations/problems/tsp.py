"""The travelling salesman problem."""

import os
import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Self, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from paretowalk import _core, checks, labels
from paretowalk.declarations.problems.base import (
    Names,
    Problem,
    as_integers,
    first_given,
    in_sequence,
    numbered,
    with_columns,
)
from paretowalk.declarations.problems.metrics import Metric, distances
from paretowalk.formats.charts import distances_of
from paretowalk.formats.kind import FileKind
from paretowalk.formats.layout import aligned, charts_in, has_charts, objective_names
from paretowalk.formats.naming import Naming
from paretowalk.formats.sheet import sheets_of
from paretowalk.formats.text import Source, read_source
from paretowalk.formats.tsplib import Cities, read_tsplib

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# `costs` makes matrices of up to this many entries from points, which take 2 GiB.
_MOST_EXPANDED = 1 << 28
_STOPS_AT_A_TIME = 128
_TSPLIB_KEYWORD = re.compile(r"(?im)^\W*(NAME|TYPE|DIMENSION)\s*:|_SECTION|EDGE_WEIGHT")


class TSP(Problem):
    """Visit every city once, and return to the first.

    A solution lists the 0-based cities in order. Its rotations are the same tour, and so is its
    reversal if all costs are symmetric. Results start at city 0. Its neighbours are those of 2-opt
    and Or-opt. All objectives are minimised, and whole numbers are solved exactly.

    Args:
        costs: An (objectives, cities, cities) array, in which `costs[k, a, b]` is what it costs
            to go from `a` to `b`. The diagonals are not used. It may be a mapping from the
            objectives' names to matrices. DataFrames are matched by their labels.
        objective_names: Like the other names, they change no result.
        city_names: By default the labels of the costs, if they have any.

    >>> TSP([[[0, 1, 5], [5, 0, 1], [1, 5, 0]], [[0, 4, 2], [2, 0, 4], [4, 2, 0]]]).evaluate(
    ...     [[0, 1, 2], [0, 2, 1]]
    ... ).tolist()
    [[3, 12], [15, 6]]
    """

    _files = FileKind("tsp", "TSP", mark=r"(?i)\b(EDGE_WEIGHT_(TYPE|SECTION)|NODE_COORD_SECTION)\b")

    @checks.keywords
    def __init__(
        self,
        costs: ArrayLike | Mapping[str, ArrayLike],
        *,
        objective_names: Names = None,
        city_names: Names = None,
    ) -> None:
        entries, cities, keys = labels.squares(costs, "costs")
        _check_before_copying(entries)
        matrices = checks.numeric(_without_infinite_diagonals(entries), "costs")
        if matrices.ndim != 3 or matrices.shape[1] != matrices.shape[2]:
            raise ValueError(
                f"costs must have shape (objectives, cities, cities), not {matrices.shape}"
            )
        objectives, size, _ = matrices.shape
        _core.check_shape("tsp", size=size, objectives=objectives, matrices=1)
        (matrices,) = as_integers(matrices)
        self._declare("TSP", {"costs": matrices}, size, numbered("length", objectives))
        self._name(
            first_given(objective_names, keys), first_given(city_names, labels.as_names(cities))
        )
        self._built  # noqa: B018 - building refuses what is beyond the limits

    @classmethod
    def from_points(
        cls,
        points: ArrayLike,
        metric: Metric | Sequence[Metric] = "euclidean",
        *,
        objective_names: Names = None,
        city_names: Names = None,
    ) -> Self:
        """Each objective is the tour's length in a plane of its own. No large matrix is built.

        Args:
            points: An (objectives, cities, 2) array, or with 3 coordinates for each city.
            metric: One, or one for each objective. "euclidean" gives real lengths. The others are
                TSPLIB's, and give whole ones: "rounded" (`EUC_2D`), "ceiling", "manhattan",
                "maximum", "att" and "geographical".
            objective_names: As in `TSP`.
            city_names: By default the index of the points, if they are DataFrames.
        """
        points, cities, keys = labels.stacked(points, "points")
        planes = checks.numeric(points, "points").astype(np.float64)
        planes.flags.writeable = False
        if planes.ndim != 3 or planes.shape[2] not in (2, 3):
            raise ValueError(f"points must have shape (objectives, cities, 2), not {planes.shape}")
        objectives, size, _ = planes.shape
        _core.check_shape("tsp", size=size, objectives=objectives)
        given = checks.texts(metric, "metric")
        metrics = tuple(checks.choice(each, "metric", get_args(Metric)) for each in given)
        if len(metrics) not in (1, objectives):
            raise ValueError(
                f"metric must be one name, or one for each of the {objectives} objectives, "
                f"not {len(metrics)}"
            )
        arguments = {"points": planes, "metric": metrics * (objectives // len(metrics))}
        problem = cls.__new__(cls)
        problem._declare("TSP.from_points", arguments, size, numbered("length", objectives))
        problem._name(
            first_given(objective_names, keys), first_given(city_names, labels.as_names(cities))
        )
        problem._built  # noqa: B018 - building refuses what is beyond the limits
        return problem

    @classmethod
    def generate(cls, size: int, objectives: int = 2, seed: int = 0) -> Self:
        """Uniformly random points in a square of side 3,163 for each objective, with rounded
        distances, like the Euclidean instances of Paquete and Stützle."""
        size, objectives = checks.whole(size, "size", 1), checks.whole(objectives, "objectives", 1)
        _core.check_shape("tsp", size=size, objectives=objectives)
        arguments = {"size": size, "objectives": objectives, "seed": checks.whole(seed, "seed")}
        names = numbered("length", objectives)
        return cls.__new__(cls)._declare("TSP.generate", arguments, size, names)

    @classmethod
    def read(cls, path: str | os.PathLike[str], *more: str | os.PathLike[str]) -> Self:
        """A TSPLIB file of type TSP or ATSP for each objective, with the cities in one order.

        It also takes charts of costs, as CSV or a workbook with a sheet for each objective.
        """
        sources = [read_source(each) for each in (path, *more)]
        if not _TSPLIB_KEYWORD.search(sources[0].text) and has_charts(sources[0]):
            return cls._of_charts(sources)
        files = list(map(read_tsplib, sources))
        size = len(files[0].values)
        for name, cities in zip(more, files[1:], strict=True):
            if len(cities.values) != size:
                raise ValueError(f"{name} has {len(cities.values)} cities, but {path} has {size}")
        try:
            return cls._of_files(files)
        except ValueError as error:
            raise ValueError(f"{path}: {error}") from None

    @classmethod
    def _of_charts(cls, sources: Sequence[Source]) -> Self:
        charts = charts_in([sheet for source in sources for sheet in sheets_of(source)])
        costs, cities = aligned(charts, distances_of)
        try:
            return cls(costs, objective_names=objective_names(charts), city_names=cities)
        except ValueError as error:
            raise ValueError(f"{sources[0].path}: {error}") from None

    @classmethod
    def _of_files(cls, files: Sequence[Cities]) -> Self:
        metrics: list[Any] = [each.metric for each in files]
        if all(metrics):
            axes = max(each.values.shape[1] for each in files)
            widths = [((0, 0), (0, axes - each.values.shape[1])) for each in files]
            padded = [np.pad(each.values, width) for each, width in zip(files, widths, strict=True)]
            return cls.from_points(padded, metrics)
        _core.check_shape("tsp", size=len(files[0].values), objectives=len(files), matrices=1)
        return cls(
            [_matrix(each.values, each.metric) if each.metric else each.values for each in files]
        )

    @property
    def costs(self) -> NDArray[Any]:
        """The read-only (objectives, cities, cities) costs. From points they are computed anew."""
        points = self.points
        if points is None:
            given: NDArray[Any] = self._arguments["costs"]
            return given
        if len(points) * self.size**2 > _MOST_EXPANDED:
            raise ValueError(f"the matrices of {self.size} cities are too large; use `points`")
        matrices = np.array(list(map(_matrix, points, self._metrics())))
        matrices.flags.writeable = False
        return matrices

    @property
    def points(self) -> NDArray[np.float64] | None:
        """The read-only (objectives, cities, 2) points, unless the problem is made of matrices."""
        if self._kind != "TSP.generate":
            return self._arguments.get("points")
        generated: NDArray[np.float64] = _core.generate("tsp", **self._arguments)["points"]
        generated.flags.writeable = False
        return generated

    @property
    def city_names(self) -> tuple[str, ...]:
        """Their numbers, unless they have names."""
        return self._names_or_numbers("city_names", self.size)

    def plot(self, solution: ArrayLike, ax: "Sequence[Axes] | None" = None) -> NDArray[Any]:
        """Draw the tour in each objective's plane, and return an array of the axes.

        Cities that have only costs are placed so that their distances come near those. `ax` has
        one axes for each objective; by default there is a new pyplot figure.
        """
        from paretowalk.drawing.panels import place_points
        from paretowalk.drawing.tour import plot_tour

        tour = self._one(solution)
        values = self.evaluate(tour)
        points = self.points
        if points is None:
            planes = [place_points(matrix) for matrix in self.costs]
        else:
            # A map has the longitude, which comes second, across.
            is_map = [metric == "geographical" for metric in self._metrics()]
            planes = [p[:, 1::-1] if flip else p for p, flip in zip(points, is_map, strict=True)]
        titles = [f"{name}: {value:.10g}" for name, value in zip(self._names, values, strict=True)]
        return plot_tour(planes, tour, titles, self.city_names, ax, points is not None)

    def _name(self, objectives: Names, cities: Names) -> None:
        self._label(objective_names=(objectives, len(self._names)), city_names=(cities, self.size))

    @property
    def _naming(self) -> Naming:
        return in_sequence(self._labels.get("city_names"), self.size, "stop", "city")

    def _description(self, solution: NDArray[np.int64]) -> Mapping[str, Any]:
        """Each objective has a column with the cost of going on to the next stop."""
        closed, points = np.append(solution, solution[0]), self.points
        if points is None:
            legs = list(self.costs[:, closed[:-1], closed[1:]] * (self.size > 1))
        else:
            legs = [
                _legs(p[closed], metric) for p, metric in zip(points, self._metrics(), strict=True)
            ]
        columns = {"stop": range(1, self.size + 1), "city": self._naming.spelt(solution)}
        return with_columns(columns, self._names, legs)

    def _metrics(self) -> tuple[str, ...]:
        metrics: tuple[str, ...] = self._arguments.get("metric", ("rounded",) * len(self._names))
        return metrics

    def _build(self) -> _core.Problem:
        points = self.points
        if points is None:
            return _core.build("tsp", costs=self.costs)
        return _core.build("tsp", points=points, metrics=self._metrics())

    def _summary(self) -> str:
        return f"a TSP of {self.size} {'city' if self.size == 1 else 'cities'}"


def _matrix(points: NDArray[Any], metric: str) -> NDArray[Any]:
    lengths = distances(points, metric)
    return lengths if metric == "euclidean" else as_integers(lengths)[0]


def _legs(stops: NDArray[Any], metric: str) -> NDArray[Any]:
    """From each stop to the next, without the matrix of them all."""
    starts = range(0, len(stops) - 1, _STOPS_AT_A_TIME)
    parts = (stops[start : start + _STOPS_AT_A_TIME + 1] for start in starts)
    return np.concatenate([_matrix(part, metric).diagonal(1) for part in parts])


def _check_before_copying(costs: ArrayLike) -> None:
    if isinstance(costs, np.ndarray) and costs.ndim == 3 and costs.shape[1] == costs.shape[2]:
        _core.check_shape("tsp", size=costs.shape[1], objectives=len(costs), matrices=1)


def _without_infinite_diagonals(costs: ArrayLike) -> ArrayLike:
    """Many programs forbid staying in a city by a cost that is infinite or missing."""
    try:
        array = np.asarray(costs)
    except ValueError:
        return costs
    if array.dtype.kind != "f" or array.ndim != 3 or array.shape[1] != array.shape[2]:
        return costs
    return np.where(np.eye(array.shape[1], dtype=bool) & ~np.isfinite(array), 0, array)
