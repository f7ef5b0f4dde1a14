"""Choosing among the points of a front."""

import collections
import heapq
from typing import Any

import numpy as np
from numpy.typing import NDArray

from paretowalk import _core
from paretowalk.indicators import is_nondominated

# On scaled objectives, as in a study. Beyond 1, so that the extremes count for something.
REFERENCE = 1.1

Scaled = NDArray[np.float64]


def scaled(points: NDArray[Any], maximise: tuple[bool, ...]) -> Scaled:
    """From 0 at each objective's best value to 1 at its worst."""
    low, high = points.min(axis=0), points.max(axis=0)
    losses = np.where(maximise, high - points, points - low)
    if points.dtype.kind == "i":
        # The difference of two 64-bit integers may need the sign's bit.
        losses = losses.astype(np.int64).view(np.uint64)
    worst = losses.max(axis=0)
    return np.asarray(losses / np.where(worst > 0, worst, 1))


def representatives(points: Scaled, count: int) -> list[int]:
    """The rows of the `count` points with the most hypervolume: exactly with two objectives."""
    rows = np.flatnonzero(is_nondominated(points))
    if count >= len(rows):
        spare = np.setdiff1d(np.arange(len(points)), rows)[: count - len(rows)]
        return sorted([*rows.tolist(), *spare.tolist()])
    if points.shape[1] != 2:
        return sorted(rows[_greedy(points[rows], count)].tolist())
    rows = rows[points[rows, 0].argsort()]
    return sorted(rows[_best_staircase(points[rows], count)].tolist())


def _best_staircase(points: Scaled, count: int) -> list[int]:
    """The dynamic programme of Bringmann, Friedrich and Klitzke, "Two-dimensional subset selection
    for hypervolume and epsilon-indicator" (2014), in O(count * (points - count)).

    `points` rise in the first objective. A point adds its width times its height above the one
    before, so each predecessor is a line in that width, and only their upper envelope matters.
    """
    widths, heights = (REFERENCE - points).T.tolist()
    spare = len(points) - count + 1
    areas = [widths[at] * heights[at] for at in range(spare)]
    predecessors = np.zeros((count, spare), dtype=np.int32)
    for rank in range(1, count):
        # Each line is its offset among the candidates, its area, and its point's height.
        envelope: collections.deque[tuple[int, float, float]] = collections.deque()
        for offset in range(spare):
            _add_line(envelope, (offset, areas[offset], heights[rank - 1 + offset]))
            width = widths[rank + offset]
            while len(envelope) > 1 and _at(envelope[1], width) >= _at(envelope[0], width):
                envelope.popleft()
            areas[offset] = _at(envelope[0], width) + width * heights[rank + offset]
            predecessors[rank, offset] = envelope[0][0]
    offset, chosen = int(np.argmax(areas)), []
    for rank in reversed(range(count)):
        chosen.append(rank + offset)
        offset = int(predecessors[rank, offset])
    return chosen


_Line = tuple[int, float, float]


def _at(line: _Line, width: float) -> float:
    _, area, height = line
    return area - height * width


def _add_line(envelope: collections.deque[_Line], line: _Line) -> None:
    """Drops the lines that the new one and an earlier one hide between them."""
    _, area, height = line
    while len(envelope) > 1:
        (_, first_area, first_height), (_, last_area, last_height) = envelope[-2], envelope[-1]
        rise, new_rise = last_area - first_area, area - last_area
        if rise * (height - last_height) > new_rise * (last_height - first_height):
            break
        envelope.pop()
    envelope.append(line)


def _greedy(points: Scaled, count: int) -> list[int]:
    """Each next point is the one that adds most, which gives at least 63% of the best volume.

    What a point adds can only shrink, so only the most promising are worked out again.
    """
    reference = [REFERENCE] * points.shape[1]
    boxes = np.prod(REFERENCE - points, axis=1)
    queue = [(-box, row, 0) for row, box in enumerate(boxes.tolist())]
    heapq.heapify(queue)
    chosen: list[int] = []
    while len(chosen) < count:
        _, row, known_at = heapq.heappop(queue)
        if known_at == len(chosen):
            chosen.append(row)
            continue
        (shared,) = _core.hypervolumes([(np.maximum(points[chosen], points[row]), reference)], 1)
        heapq.heappush(queue, (shared - boxes[row], row, len(chosen)))
    return chosen
