"""PLS on the long path: `python -m experiments.benchmarks.path`."""

import functools
import multiprocessing

import tyro

import paretowalk as pw
from experiments.benchmarks.timing import peak_megabytes, print_header, print_row, side_by_side
from experiments.connectedness import protocol
from paretowalk.execution.single import Kernel


def walk(length: int, kernel: Kernel, evaluations: int, seed: int) -> float:
    """Millions of evaluations per second, with the archive and the target of the study."""
    problem = pw.LongPath(length)
    given = protocol("", problem, evaluations)
    result = pw.solve(
        problem,
        pw.PLS(),
        given.budget,
        seed=seed,
        start=given.start,
        archive=given.archive,
        kernel=kernel,
    )
    return result.evaluations / result.seconds / 1e6


def memory(evaluations: int) -> int:
    walk(49, pw.kernels()[-1], evaluations, 0)
    return peak_megabytes()


def main(rounds: int = 3) -> None:
    """Millions of evaluations per second on one thread, and the memory of a whole process."""
    print_header(["length", "plain", "tuned", "ratio"])
    for length in (39, 49, 59):
        measures = {
            "plain": functools.partial(walk, length, "plain", 10**7),
            "tuned": functools.partial(walk, length, pw.kernels()[-1], 5 * 10**7),
        }
        plain, tuned = side_by_side(measures, rounds).values()
        print_row([length, f"{plain:.1f}", f"{tuned:.1f}", f"{tuned / plain:.1f}x"])
    print()
    print_header(["evaluations at length 49", "peak MB"])
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        for evaluations in (10**6, 5 * 10**8):
            print_row([f"{evaluations:,}", pool.apply(memory, [evaluations])])


if __name__ == "__main__":
    tyro.cli(main)
