"""The layouts of QAP files."""

import math
import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from paretowalk import _core, checks
from paretowalk.formats.layout import Choices, Layout, read_layout
from paretowalk.formats.matrices import has_labelled_chart
from paretowalk.formats.numbers import Numbers
from paretowalk.formats.sheet import Sheet
from paretowalk.formats.text import Source

Matrices = tuple[NDArray[Any], NDArray[Any]]

# After the size, a QAPLIB file may state the optimum, the best known value, or both.
_MOST_STATED_VALUES = 2


def read_qap(sources: Sequence[Source], choices: Choices) -> Layout:
    """The distances, and the flows of all the files in order."""
    if sources[0].tabs or choices != Choices() or _is_table(sources[0]):
        return read_layout(sources, choices)
    distances, flows = _read_one(sources[0])
    for source in sources[1:]:
        first, path = sources[0].path, source.path
        later_distances, later_flows = _read_one(source)
        if later_distances.shape != distances.shape:
            raise ValueError(
                f"{path} has {len(later_distances)} facilities, but {first} has {len(distances)}"
            )
        if not np.array_equal(later_distances, distances):
            checks.warn(f"the distances of {path} differ from those of {first} and are ignored")
        flows = np.concatenate([flows, later_flows])
    return Layout(distances, flows)


def _is_table(source: Source) -> bool:
    text = source.text
    first = re.search(r'(?m)^[ \t;,"]*[0-9].*', text)
    is_size = first and re.fullmatch(r'[\s;,"]*[0-9]+([.,]0+)?[\s;,"]*(#.*)?', first[0])
    if _stated(text[:10_000], "facilities") is not None or (
        is_size and not text[: first.start() if first else 0].strip()
    ):
        return False
    sheet = Sheet(source)
    data = [row.cells for row in sheet.rows if row.is_data]
    if has_labelled_chart(sheet):
        return True
    if not sheet.is_one_table:
        return False
    # QAPLIB's numbers may wrap anywhere, even right after the size.
    count = sum(map(len, data))
    size = math.isqrt((count - 1) // 2)
    return data[0][0] != str(size) or count - 2 * size**2 not in (1, min(len(data[0]), 3))


def _read_one(source: Source) -> Matrices:
    numbers = Numbers(source)
    numbers.refuse_remarks_inside()
    header = " ".join(text for _, before, text in numbers.remarks if before == 0)
    size, objectives = _stated(header, "facilities"), _stated(header, "objectives")
    is_qaplib = False
    # A title may mention facilities too; then the size still leads the numbers.
    if size is None or (size > 1 and numbers.left % size**2 == 1 and numbers.left_on_line == 1):
        size = numbers.count("the number of facilities, or a 'facilities = ...' header")
        stated = 0 if numbers.is_at_line_start else numbers.left_on_line
        if stated <= _MOST_STATED_VALUES and numbers.left == stated + 2 * size**2:
            numbers.take(stated, "the best value")
        is_qaplib = objectives is None and round(numbers.left / size**2) <= 2
    if objectives is None:
        objectives = max(1, round(numbers.left / max(1, size) ** 2) - 1)
    try:
        _core.check_shape("qap", size=min(size, 2**63), objectives=min(objectives, 2**63))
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
