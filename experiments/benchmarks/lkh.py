"""LKH on weighted sums, the usual rival on the TSP. Its licence is for non-commercial use."""

import itertools
import multiprocessing
import time
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

import paretowalk as pw

# LKH multiplies its whole costs by 100 in 32 bits, so a weighted cost is scaled to at most this.
_LARGEST_COST = 1_000_000


def lkh_tour(costs: NDArray[Any], weights: NDArray[Any], runs: int = 1) -> list[int]:
    """The best of some runs on a weighted sum of `costs`."""
    import elkai

    summed = np.tensordot(weights, costs, 1)
    whole = np.rint(summed * (_LARGEST_COST / summed.max())).astype(int)
    np.fill_diagonal(whole, 0)
    closed: list[int] = elkai.DistanceMatrix(whole.tolist()).solve_tsp(runs=runs)
    return closed[:-1]


def spread_weights(objectives: int) -> Iterator[tuple[float, ...]]:
    """Ever finer grids on the simplex, each in random order, so that any first part is even."""
    seen: set[tuple[float, ...]] = set()
    for steps in (2**level for level in itertools.count()):
        parts = itertools.product(range(steps + 1), repeat=objectives - 1)
        grid = {tuple(n / steps for n in (*p, steps - sum(p))) for p in parts if sum(p) <= steps}
        yield from map(tuple, np.random.default_rng(steps).permutation(sorted(grid - seen)))
        seen = grid


def _share(problem: pw.TSP, seconds: float, worker: int, workers: int) -> list[list[int]]:
    costs, deadline, tours = problem.costs, time.monotonic() + seconds, []
    for weights in itertools.islice(spread_weights(len(costs)), worker, None, workers):
        tours.append(lkh_tour(costs, np.array(weights)))
        if time.monotonic() > deadline:
            break
    return tours


def lkh_front(problem: pw.TSP, seconds: float, workers: int) -> NDArray[Any]:
    """One run on each of as many evenly spread sums as the processes get through."""
    with multiprocessing.get_context("spawn").Pool(workers) as pool:
        shares = pool.starmap(_share, [(problem, seconds, at, workers) for at in range(workers)])
    points = problem.evaluate(list(itertools.chain(*shares)))
    return points[pw.is_nondominated(points)]
