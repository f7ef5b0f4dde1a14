"""Hypervolume beside moocore and pygmo: `python -m experiments.benchmarks.hypervolume`."""

import functools
import math
import time
from collections.abc import Callable

import moocore
import numpy as np
import pygmo
import tyro
from numpy.typing import NDArray

import paretowalk as pw
from experiments.benchmarks.timing import print_header, print_row, side_by_side

Points = NDArray[np.float64]

SIZES = {2: 100_000, 3: 100_000, 4: 5_000, 5: 1_000, 6: 300, 8: 100, 10: 100}
PROGRAMS: dict[str, Callable[[Points, Points], float]] = {
    "paretowalk": pw.hypervolume,
    "moocore": lambda points, ref: moocore.hypervolume(points, ref=ref),
    "pygmo": lambda points, ref: pygmo.hypervolume(points).compute(ref),
}


def front(shape: str, objectives: int, count: int) -> Points:
    """Uniform on the unit sphere or the unit simplex."""
    rng = np.random.default_rng(objectives)
    if shape == "linear":
        return rng.dirichlet(np.ones(objectives), count)
    points = abs(rng.normal(size=(count, objectives)))
    return points / np.linalg.norm(points, axis=1, keepdims=True)  # type: ignore[no-any-return]


def milliseconds(name: str, points: Points, volumes: list[float], _: int) -> float:
    started = time.perf_counter()
    volumes.append(PROGRAMS[name](points, np.full(points.shape[1], 1.1)))
    return 1000 * (time.perf_counter() - started)


def main(rounds: int = 5) -> None:
    """Milliseconds on one thread. moocore is left out at 10 objectives, where it takes minutes."""
    print_header(["objectives x points", "front", *PROGRAMS, "over the better peer"])
    for objectives, count in SIZES.items():
        for shape in ("concave", "linear"):
            points = front(shape, objectives, count)
            volumes: list[float] = []
            names = [name for name in PROGRAMS if (name, objectives) != ("moocore", 10)]
            measures = {n: functools.partial(milliseconds, n, points, volumes) for n in names}
            times = side_by_side(measures, rounds)
            if not math.isclose(min(volumes), max(volumes), rel_tol=1e-9):
                raise SystemExit(f"the volumes disagree: {volumes}")
            cells = [f"{times[name]:.1f}" if name in times else "" for name in PROGRAMS]
            own = times.pop("paretowalk")
            ratio = f"{min(times.values()) / own:.1f}x"
            print_row([f"{objectives} x {count:,}", shape, *cells, ratio])


if __name__ == "__main__":
    tyro.cli(main)
