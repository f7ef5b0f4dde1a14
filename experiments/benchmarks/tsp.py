"""Auto on the TSP, beside published fronts and LKH: `python -m experiments.benchmarks.tsp -h`."""

import functools
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import tyro
from numpy.typing import NDArray

import paretowalk as pw
from experiments.benchmarks.auto import front_of
from experiments.benchmarks.lkh import lkh_front, lkh_tour
from experiments.benchmarks.peer import scaled_hypervolumes
from experiments.benchmarks.timing import peak_megabytes, print_header, print_row
from experiments.hbmopr import find

# By the name of the front: the files of the objectives, and the seconds of the runs.
REFERENCES = {
    "kroAB100": (("kroA100", "kroB100"), (2, 10)),
    "kroAC100": (("kroA100", "kroC100"), (2, 10)),
    "randomAB100": (("randomA100", "randomB100"), (2, 10)),
    "kroAB200": (("kroA200", "kroB200"), (10,)),
    "kroAB300": (("kroA300", "kroB300"), (30,)),
    "euclAB300": (("euclidA300", "euclidB300"), (30,)),
}


def read(data: Path, *names: str) -> pw.TSP:
    return pw.TSP.read(*(find(data, f"{name}.tsp") for name in names))


def known(data: Path, threads: int = 2, runs: int = 5, only: tuple[str, ...] = ()) -> None:
    """Median points, share of the reference matched or dominated, and hypervolume over its."""
    print_header(["instance", "seconds", "reference", "points", "covered", "hypervolume ratio"])
    for name in only or REFERENCES:
        files, lengths = REFERENCES[name]
        problem, reference = read(data, *files), np.loadtxt(find(data, f"{name}.front"))
        for seconds in lengths:
            fronts = [front_of(problem, seconds, threads, seed) for seed in range(runs)]
            theirs, *ours = scaled_hypervolumes([reference, *fronts], problem.maximise)
            points = int(np.median([len(front) for front in fronts]))
            covered = np.median([pw.coverage(front, reference) for front in fronts])
            ratio = np.median(ours) / theirs
            print_row([name, seconds, len(reference), points, f"{covered:.1%}", f"{ratio:.6f}"])


def lkh(data: Path, seconds: float = 1, rival: float = 60, threads: int = 2, runs: int = 5) -> None:
    """Hypervolumes beside LKH on evenly spread weighted sums, which gets as many processes."""
    print_header(["instance", f"Auto, {seconds:g} s", "points", f"LKH, {rival:g} s", "points"])
    for letters, size in [("AB", 100), ("AB", 200), ("ABC", 100)]:
        problem = read(data, *(f"kro{letter}{size}" for letter in letters))
        other = lkh_front(problem, rival, threads)
        fronts = [front_of(problem, seconds, threads, seed) for seed in range(runs)]
        theirs, *ours = scaled_hypervolumes([other, *fronts], problem.maximise)
        points = int(np.median([len(front) for front in fronts]))
        volumes = [f"{np.median(ours):.5f}", points, f"{theirs:.5f}", len(other)]
        print_row([f"kro{letters}{size}", *volumes])


def large(data: Path, seconds: float = 60, threads: int = 2, runs: int = 5) -> None:
    """On 1,000 cities: the median excess over LKH, the peak memory, and the result's methods."""
    problem = read(data, "kroA1000", "kroB1000")
    weights = np.array([[1, 0], [0.5, 0.5], [0, 1]])
    bests = []
    for seed in range(runs):
        result = pw.solve(problem, budget=pw.Budget(seconds=seconds), seed=seed, threads=threads)
        bests.append((result.objectives @ weights.T).min(axis=0))
    print(f"{len(result.objectives)} points, and {peak_megabytes()} MB at the peak")
    with tempfile.TemporaryDirectory() as folder:
        uses: dict[str, Callable[[], object]] = {
            "to_frame": result.to_frame,
            "save": functools.partial(result.save, Path(folder, "front.csv")),
            "plot": lambda: result.plot().figure.canvas.draw(),
        }
        for name, use in uses.items():
            started = time.perf_counter()
            use()
            print(f"{name} takes {time.perf_counter() - started:.1f} s")
    print_header(["weights", "LKH", "Auto over it"])
    for each, ours in zip(weights, np.median(bests, axis=0), strict=True):
        theirs: NDArray[Any] = problem.evaluate(lkh_tour(problem.costs, each)) @ each
        print_row([each, theirs, f"{ours / theirs - 1:.2%}"])


if __name__ == "__main__":
    tyro.extras.subcommand_cli_from_dict({"known": known, "lkh": lkh, "large": large})
