"""Thread scaling and peak memory: `python -m experiments.benchmarks.studies`."""

import functools
import multiprocessing
import resource
import sys
import tempfile
import time

import tyro

import paretowalk as pw
from experiments.benchmarks.timing import print_header, print_row, side_by_side
from experiments.spls_bqap import StochasticPLS


def study_seconds(threads: int, seed: int) -> float:
    study = StochasticPLS(sizes=(25, 30), runs=8, seed=seed).study()
    with tempfile.TemporaryDirectory() as folder:
        started = time.perf_counter()
        pw.run(study, folder, threads=threads, report=False, progress=False)
        return time.perf_counter() - started


def peak_memory(correlation: float, seconds: float) -> tuple[int, int]:
    """The points found and the megabytes used, by a process that does nothing else."""
    result = pw.solve(pw.QAP.generate(100, correlation), pw.GPLS(), pw.Budget(seconds=seconds))
    unit = 1 if sys.platform == "darwin" else 1024
    return len(result.objectives), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit >> 20


def main(threads: int = 2, rounds: int = 3) -> None:
    """Times a study on one thread and on several, then measures searches with large fronts."""
    measures = {str(count): functools.partial(study_seconds, count) for count in (1, threads)}
    seconds = side_by_side(measures, rounds)
    print_header(["threads", "seconds", "speed-up"])
    for count, taken in seconds.items():
        print_row([count, f"{taken:.1f}", f"{seconds['1'] / taken:.2f}x"])
    print()
    print_header(["correlation", "seconds", "points", "peak MB"])
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        for case in [(0.0, 10), (-0.75, 5), (-0.75, 20)]:
            print_row([*case, *pool.apply(peak_memory, case)])


if __name__ == "__main__":
    tyro.cli(main)
