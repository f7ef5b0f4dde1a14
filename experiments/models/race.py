"""Auto on 0-1 models, beside exact fronts and solvers: `python -m experiments.models.race -h`."""

import time
from pathlib import Path
from typing import Any, Literal

import numpy as np
import tyro
from numpy.typing import NDArray

import paretowalk as pw
from experiments.benchmarks.auto import front_of
from experiments.benchmarks.peer import scaled_hypervolumes
from experiments.benchmarks.timing import peak_megabytes, print_header, print_row
from experiments.models.exact import cp_sat, epsilon_front, highs
from experiments.models.instances import FILES, maximum_cut, published, sparse_model

# The published front of the maximum cut has twelve decimals.
_TOLERANCE = 1e-9


def found(front: NDArray[Any], exact: NDArray[Any], model: pw.BinaryModel) -> int:
    """How many of the exact points a front has."""
    better = front + np.where(model.maximise, _TOLERANCE, -_TOLERANCE)
    return (
        round(len(exact) * pw.coverage(better, exact, maximise=model.maximise)) if len(front) else 0
    )


def known(
    data: Path, seconds: float = 10, threads: int = 2, runs: int = 5, only: tuple[str, ...] = ()
) -> None:
    """The median share of each exact front that is found, and of its hypervolume."""
    print_header(["model", "exact points", "found", "worst seed", "hypervolume ratio"])
    for name in only or [*FILES, "maximum cut"]:
        model, exact = published(data, name) if name in FILES else maximum_cut(data)
        fronts = [front_of(model, seconds, threads, seed) for seed in range(runs)]
        shares = [found(front, exact, model) / len(exact) for front in fronts]
        whole, *volumes = scaled_hypervolumes([exact, *fronts], model.maximise)
        ratio = np.median(volumes) / whole
        print_row(
            [name, len(exact), f"{np.median(shares):.2%}", f"{min(shares):.2%}", f"{ratio:.5f}"]
        )


def solvers(data: Path, seconds: float = 60, only: tuple[str, ...] = ()) -> None:
    """The exact points that an epsilon-constraint loop finds, and the seconds that it takes."""
    print_header(["model", "exact points", "HiGHS", "seconds", "CP-SAT", "seconds"])
    for name in only or FILES:
        model, exact = published(data, name)
        cells = []
        for solver in (highs, cp_sat):
            started = time.perf_counter()
            front = epsilon_front(model, solver, seconds)
            cells += [found(front, exact, model), round(time.perf_counter() - started)]
        print_row([name, len(exact), *cells])


def large(
    kind: Literal["cover", "packing"] = "cover",
    size: int = 100_000,
    seconds: tuple[float, ...] = (3, 10, 30),
    threads: int = 2,
) -> None:
    """A sparse model with ten entries for each variable: hypervolume and memory by the budget."""
    started = time.perf_counter()
    model = sparse_model(kind, size)
    print(f"Made in {time.perf_counter() - started:.1f} s")
    fronts = [front_of(model, length, threads, 0) for length in seconds]
    print_header(["seconds", "points", "hypervolume"])
    volumes = scaled_hypervolumes(fronts, model.maximise)
    for length, front, volume in zip(seconds, fronts, volumes, strict=True):
        print_row([length, len(front), f"{volume:.4f}"])
    print(f"{peak_megabytes()} MB at the peak")


if __name__ == "__main__":
    tyro.extras.subcommand_cli_from_dict({"known": known, "solvers": solvers, "large": large})
