"""The three layouts of QAP files."""

import re
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from paretowalk import _core
from paretowalk.formats.numbers import Numbers

Matrices = tuple[NDArray[Any], NDArray[Any]]


def read_qap(paths: Sequence[Path]) -> Matrices:
    """The distances, and the flows of all the files in order."""
    distances, flows = _read_one(paths[0])
    for path in paths[1:]:
        later_distances, later_flows = _read_one(path)
        if later_distances.shape != distances.shape:
            raise ValueError(
                f"{path} has {len(later_distances)} facilities, but {paths[0]} has {len(distances)}"
            )
        if not np.array_equal(later_distances, distances):
            warnings.warn(
                f"the distances of {path} differ from those of {paths[0]} and are ignored",
                stacklevel=3,
            )
        flows = np.concatenate([flows, later_flows])
    return distances, flows


def _read_one(path: Path) -> Matrices:
    numbers = Numbers(path)
    numbers.refuse_remarks_inside()
    header = " ".join(text for _, before, text in numbers.remarks if before == 0)
    size, objectives = _stated(header, "facilities"), _stated(header, "objectives")
    is_qaplib = False
    # A title may mention facilities too; then the size still leads the numbers.
    if size is None or (size > 1 and numbers.left % size**2 == 1 and numbers.left_on_line == 1):
        size = numbers.count("the number of facilities, or a 'facilities = ...' header")
        is_qaplib = objectives is None and round(numbers.left / size**2) <= 2
    if objectives is None:
        objectives = max(1, round(numbers.left / max(1, size) ** 2) - 1)
    try:
        _core.check_qap_shape(min(size, 2**63), min(objectives, 2**63))
    except ValueError as error:
        raise numbers.error(str(error)) from None

    def matrix(what: str) -> NDArray[Any]:
        return numbers.take(size**2, what).reshape(size, size)

    if is_qaplib:
        flows, distances = [matrix("the flow matrix")], matrix("the distance matrix")
    else:
        distances = matrix("the distance matrix")
        flows = [matrix(f"flow matrix {number + 1}") for number in range(objectives)]
    numbers.finish(f"the {objectives + 1} matrices of {size} x {size}")
    return distances, np.array(flows)


def _stated(header: str, name: str) -> int | None:
    match = re.search(rf'\b{name}[\s;,"]*[=:][\s;,"]*([0-9]{{1,30}})', header, re.IGNORECASE)
    return int(match[1]) if match else None
