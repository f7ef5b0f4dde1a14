"""The multi-objective quadratic assignment problem."""

import functools
import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from paretowalk import _core, checks, labels
from paretowalk.checks import counted
from paretowalk.declarations.problems.base import (
    Names,
    Problem,
    as_integers,
    first_given,
    numbered,
    with_columns,
)
from paretowalk.declarations.problems.seating import Fixed, Seating, fixed_pairs
from paretowalk.formats.kind import NAMES, FileKind, Flag
from paretowalk.formats.layout import Choices
from paretowalk.formats.matrices import has_labelled_chart
from paretowalk.formats.naming import Naming
from paretowalk.formats.qap import read_qap
from paretowalk.formats.sheet import sheets_of
from paretowalk.formats.text import read_source

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class QAP(Problem):
    """Assign facilities to locations so that large flows travel short distances.

    In a solution `p`, `p[i]` is the 0-based location of facility `i`. Objective `k`, minimised, is
    the sum of `flows[k][i][j] * distances[p[i]][p[j]]` over all `i` and `j`. The matrices may be
    asymmetric and have diagonals. Whole numbers are solved exactly.

    Args:
        distances: A (locations, locations) array. There may be more locations than facilities.
        flows: An (objectives, facilities, facilities) array, one matrix for one objective, or a
            mapping from the objectives' names to matrices. DataFrames are matched by their labels.
        fixed: Facilities that may not move, each with its location, by name or index.
        objective_names: Like the other names, they change no result.
        facility_names: By default the labels of the flows, if they have any.
        location_names: By default those of the distances.

    >>> QAP([[0, 2], [3, 0]], [[[0, 1], [0, 0]], [[0, 0], [5, 0]]]).evaluate([1, 0]).tolist()
    [3, 10]
    """

    _files = FileKind(
        "qap",
        "QAP",
        mark=r"(?i)\bfacilities\W*[=:]",
        trial=lambda source: read_qap([source], Choices()),
        resembles=lambda source: any(map(has_labelled_chart, sheets_of(source))),
        flags={
            "distances": Flag(str, "SHEET", "Of a layout: the sheet with the distances.", True),
            "flows": Flag(list[str], NAMES, "Of a layout: a sheet for each objective.", True),
            "scale": Flag(dict[str, float], "A 4 [E 3 ...]", "Of closeness ratings.", True),
            "fixed": Flag(
                dict[str, str], "FACILITY LOCATION [...]", "Of a layout: what may not move.", True
            ),
        },
    )

    @checks.keywords
    def __init__(
        self,
        distances: ArrayLike,
        flows: ArrayLike | Mapping[str, ArrayLike],
        *,
        fixed: Fixed = None,
        objective_names: Names = None,
        facility_names: Names = None,
        location_names: Names = None,
    ) -> None:
        distances, locations = labels.square(distances, "distances")
        entries, facilities, objectives = labels.squares(flows, "flows")
        distances, flows = as_integers(
            checks.numeric(distances, "distances"), checks.numeric(entries, "flows")
        )
        if distances.ndim != 2 or distances.shape[0] != distances.shape[1]:
            raise ValueError(f"distances must be a square matrix, not of shape {distances.shape}")
        room = len(distances)
        if flows.ndim not in (2, 3) or not flows.shape[-2] == flows.shape[-1] <= room:
            raise ValueError(
                f"flows must have shape (objectives, {room}, {room}) to match distances, or have "
                f"fewer facilities, not {flows.shape}"
            )
        flows = flows if flows.ndim == 3 else flows[np.newaxis]
        _core.check_shape("qap", size=room, objectives=len(flows))
        size = checks.whole(flows.shape[1], "the number of facilities", 1)
        arguments: dict[str, Any] = {"distances": distances, "flows": flows}
        self._declare("QAP", arguments, size, numbered("cost", len(flows)))
        self._label(
            objective_names=(first_given(objective_names, objectives), len(flows)),
            facility_names=(first_given(facility_names, labels.as_names(facilities)), size),
            location_names=(first_given(location_names, labels.as_names(locations)), room),
        )
        if pairs := fixed_pairs(fixed, self.facility_names, self.location_names):
            arguments["fixed"] = pairs
        self._built  # noqa: B018 - building refuses costs beyond 64 bits

    @classmethod
    def generate(
        cls, size: int, correlation: float = 0.0, objectives: int = 2, seed: int = 0
    ) -> Self:
        """A uniform instance of Knowles and Corne: symmetric, with entries from 1 to 100.

        `correlation`, from -1 to 1, ties each later flow to the first. It is their generator's
        setting, not a Pearson coefficient: 0.25, 0.5 and 0.75 give about 0.28, 0.62 and 0.91.
        """
        size, objectives = checks.whole(size, "size", 1), checks.whole(objectives, "objectives", 1)
        _core.check_shape("qap", size=size, objectives=objectives)
        arguments = {
            "size": size,
            "correlation": checks.real(correlation, "correlation", -1, 1) + 0.0,
            "objectives": objectives,
            "seed": checks.whole(seed, "seed"),
        }
        return cls.__new__(cls)._declare(
            "QAP.generate", arguments, size, numbered("cost", objectives)
        )

    @classmethod
    def read(
        cls,
        path: str | os.PathLike[str],
        *more: str | os.PathLike[str],
        distances: str | None = None,
        flows: Names = None,
        scale: Mapping[str, float] | None = None,
        fixed: Fixed = None,
        objective_names: Names = None,
    ) -> Self:
        """A workbook or CSV files of charts; a Knowles-Corne file; or a QAPLIB file per objective.

        The format is recognised from the content. QAPLIB files share the distances of the first;
        a later file's are ignored, with a warning if they differ.

        Args:
            path: A workbook has a sheet for each matrix, whose name becomes the objective's.
            *more: Further files.
            distances: The sheet with the distances. By default the chart that is called so, or else
                the first.
            flows: The sheets with the flows. By default all the others.
            scale: What closeness ratings are worth, where not A=4, E=3, I=2, O=1, U=0 and X=-1.
            fixed: As in `QAP`. By default the pairs on a sheet called "Fixed".
            objective_names: As in `QAP`.
        """
        choices = Choices(
            None if distances is None else checks.text(distances, "distances"),
            None if flows is None else checks.texts(flows, "flows"),
            None if scale is None else checks.labelled(scale, "scale", checks.real),
        )
        layout = read_qap([read_source(each) for each in (path, *more)], choices)
        try:
            return cls(
                layout.distances,
                layout.flows,
                fixed=layout.fixed if fixed is None else fixed,
                objective_names=first_given(objective_names, layout.objective_names),
                facility_names=layout.facility_names,
                location_names=layout.location_names,
            )._noting(layout.notes)
        except ValueError as error:
            raise ValueError(f"{path}: {error}") from None

    @property
    def distances(self) -> NDArray[Any]:
        """The read-only (locations, locations) distances."""
        return self._matrices()[0]

    @property
    def flows(self) -> NDArray[Any]:
        """The read-only (objectives, facilities, facilities) flows."""
        return self._matrices()[1]

    @property
    def fixed(self) -> dict[int, int]:
        """The location of each facility that may not move."""
        return dict(self._arguments.get("fixed", ()))

    @property
    def facility_names(self) -> tuple[str, ...]:
        """Their numbers, unless they have names."""
        return self._names_or_numbers("facility_names", self.size)

    @property
    def location_names(self) -> tuple[str, ...]:
        """Their numbers, unless they have names."""
        return self._names_or_numbers("location_names", self._locations)

    def plot(self, solution: ArrayLike, ax: "Axes | None" = None) -> "Axes":
        """Draw the layout and each objective's heaviest flows, on `ax` or a new pyplot figure.

        The locations are placed so that their distances come near the given ones.
        """
        from paretowalk.drawing.layout import Plant, plot_layout

        one = self._one(solution)
        places = self._labels.get("location_names") or [f"at {at}" for at in self.location_names]
        plant = Plant(*self._matrices(), self._names, self.facility_names, places, self.fixed)
        return plot_layout(plant, one, self._title(one), ax)

    def _description(self, solution: NDArray[np.int64]) -> Mapping[str, Any]:
        """Each objective has a column with the cost of the flows that leave the facility."""
        distances, flows = self._matrices()
        costs = (flows * distances[np.ix_(solution, solution)]).sum(axis=2)
        facilities = self._labels.get("facility_names", range(self.size))
        columns = {"facility": facilities, "location": self._naming.spelt(solution)}
        return with_columns(columns, self._names, costs)

    @property
    def _naming(self) -> Naming:
        facilities, locations = map(self._labels.get, ("facility_names", "location_names"))
        if locations and not facilities:
            facilities = tuple(f"facility {number}" for number in range(self.size))
        return Naming(facilities, locations, 0, ("facility", "location"))

    @property
    def _locations(self) -> int:
        return len(self._arguments["distances"]) if self._kind == "QAP" else self.size

    @functools.cached_property
    def _seating(self) -> Seating | None:
        fixed = self._arguments.get("fixed", ())
        is_plain = not fixed and self._locations == self.size
        return None if is_plain else Seating(self.size, self._locations, fixed)

    def _encoded(self, solutions: NDArray[Any], name: str) -> NDArray[Any]:
        return (self._seating.encoded if self._seating else super()._encoded)(solutions, name)

    def _decoded(self, genes: NDArray[Any]) -> NDArray[np.int64]:
        return (self._seating.decoded if self._seating else super()._decoded)(genes)

    def _gene_bounds(self) -> tuple[Any, Any]:
        return 0, max(1, self._locations - 1)

    def _summary(self) -> str:
        if self._seating is None:
            return super()._summary()
        fixed = f" ({len(self.fixed)} fixed)" if self.fixed else ""
        return f"a QAP of size {self.size}{fixed} on {counted(self._locations, 'location')}"

    def _matrices(self) -> tuple[NDArray[Any], NDArray[Any]]:
        if self._kind == "QAP":
            return self._arguments["distances"], self._arguments["flows"]
        generated = _core.generate("qap", **self._arguments)
        distances, flows = as_integers(generated["distances"], generated["flows"])
        return distances, flows

    def _build(self) -> _core.Problem:
        distances, flows = self._matrices()
        if self._seating:
            return _core.build("qap", **self._seating.squared(distances, flows))
        return _core.build("qap", distances=distances, flows=flows, vacant=0, fixed=0)
