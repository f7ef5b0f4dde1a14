"""Thread scaling and peak memory: `python -m experiments.benchmarks.studies`."""

import functools
import multiprocessing
import statistics
import tempfile
import time
from collections.abc import Callable

import tyro

import paretowalk as pw
from experiments.benchmarks.timing import peak_megabytes, print_header, print_row, side_by_side
from experiments.spls_bqap import StochasticPLS


def study_seconds(threads: int, seed: int) -> float:
    study = StochasticPLS(sizes=(20,), runs=16, seed=seed).study()
    with tempfile.TemporaryDirectory() as folder:
        started = time.perf_counter()
        pw.run(study, folder, threads=threads, report=False, progress=False)
        return time.perf_counter() - started


def peak_memory(correlation: float, seconds: float) -> tuple[int, int]:
    """The points found and the megabytes used, by a process that does nothing else."""
    result = pw.solve(pw.QAP.generate(100, correlation), pw.GPLS(), pw.Budget(seconds=seconds))
    return len(result.objectives), peak_megabytes()


def main(threads: int = 2, rounds: int = 5) -> None:
    """Times a study on one thread and on several, then measures searches with large fronts."""
    with multiprocessing.get_context("spawn").Pool(threads) as pool:

        def independent(seed: int) -> float:
            """What the machine allows: as many one-thread processes, sharing nothing."""
            return statistics.mean(pool.starmap(study_seconds, [(1, seed)] * threads)) / threads

        measures: dict[str, Callable[[int], float]] = {
            "1 thread": functools.partial(study_seconds, 1),
            f"{threads} threads": functools.partial(study_seconds, threads),
            f"{threads} independent processes": independent,
        }
        seconds = side_by_side(measures, rounds)
    print_header(["run by", "seconds per study", "speed-up"])
    for name, taken in seconds.items():
        print_row([name, f"{taken:.1f}", f"{seconds['1 thread'] / taken:.2f}x"])
    print()
    print_header(["correlation", "seconds", "points", "peak MB"])
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        for case in [(0.0, 10), (-0.75, 5), (-0.75, 20)]:
            print_row([*case, *pool.apply(peak_memory, case)])


if __name__ == "__main__":
    tyro.cli(main)
