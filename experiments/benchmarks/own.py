"""Your own problem beside pymoo: `python -m experiments.benchmarks.own`."""

import functools
import statistics
from collections.abc import Callable
from typing import Any

import numba
import numpy as np
import tyro
from numpy.typing import NDArray

import paretowalk as pw
from experiments.benchmarks.peer import pymoo_nsga2, scaled_hypervolumes
from experiments.benchmarks.timing import Timed, print_header, print_row, side_by_side

Array = NDArray[Any]

RNG = np.random.default_rng(0)
ITEMS = RNG.integers(10, 101, (100, 4))
LIMITS = np.array([0, 0, *ITEMS[:, 2:].sum(axis=0) // 2])
CITIES = RNG.random((2, 100, 2))
ROADS = np.linalg.norm(CITIES[:, :, None] - CITIES[:, None], axis=3)


def knapsack(x: Array) -> Array:
    return np.asarray(x @ ITEMS - LIMITS)


def tour(x: Array) -> Array:
    return np.asarray(ROADS[:, x, np.roll(x, -1, axis=1)].sum(axis=2).T)


def tour_of_one(order: Any, size: int, values: Any) -> None:
    for k in range(2):
        total = ROADS[k, order[size - 1], order[0]]
        for at in range(size - 1):
            total += ROADS[k, order[at], order[at + 1]]
        values[k] = total


def declare(name: str, function: Callable[..., Any]) -> pw.Problem:
    if name == "knapsack":
        return pw.BinaryProblem(100, function, 2, maximise=True, constraints=2)
    return pw.PermutationProblem(100, function, 2)


def timed_solve(
    name: str, function: Callable[[Array], Array], seconds: float, seed: int
) -> tuple[Array, float]:
    """The front, and the share of the time that went to the function."""
    timed = Timed(function)
    result = pw.solve(
        declare(name, timed), budget=pw.Budget(seconds=seconds), seed=seed, progress=False
    )
    return result.objectives, timed.seconds / result.seconds


def main(seconds: float = 1, rival: float = 10, runs: int = 5) -> None:
    """Medians with the same NumPy function on both sides; then a compiled one on two threads."""
    print_header(
        [
            "problem",
            f"solve, {seconds:g} s",
            f"pymoo's NSGA-II, {rival:g} s",
            "time in the function",
        ]
    )
    for name, function in {"knapsack": knapsack, "tour": tour}.items():
        problem, budget = declare(name, function), pw.Budget(seconds=rival)
        own, shares = zip(
            *(timed_solve(name, function, seconds, s) for s in range(runs)), strict=True
        )
        peer = pymoo_nsga2(problem)
        other = [pw.solve(problem, peer, budget, seed=seed).objectives for seed in range(runs)]
        volumes = scaled_hypervolumes([*own, *other], problem.maximise)
        medians = [f"{statistics.median(part):.3f}" for part in (volumes[:runs], volumes[runs:])]
        print_row([name, *medians, f"{statistics.median(shares):.0%}"])

    problem = declare(
        "tour", numba.cfunc("void(CPointer(int64), int64, CPointer(float64))")(tour_of_one)
    )

    def rate(threads: int, seed: int) -> float:
        result = pw.solve(
            problem, budget=pw.Budget(seconds=seconds), threads=threads, seed=seed, progress=False
        )
        return result.evaluations / result.seconds / 1e6

    one, two = side_by_side(
        {str(count): functools.partial(rate, count) for count in (1, 2)}, runs
    ).values()
    print(f"\nCompiled tour: {one:.1f} M evaluations/s on one thread, {two / one:.2f}x on two.")


if __name__ == "__main__":
    tyro.cli(main)
