"""Auto beside known fronts, pymoo and itself: `python -m experiments.benchmarks.auto --help`."""

import functools
import multiprocessing
import statistics
from pathlib import Path
from typing import Any

import numpy as np
import tyro
from numpy.typing import NDArray

import paretowalk as pw
from experiments.benchmarks.peer import pymoo_nsga2, scaled_hypervolumes
from experiments.benchmarks.timing import print_header, print_row
from experiments.hbmopr import find
from experiments.instances import structured_qap


def families() -> dict[str, pw.Problem]:
    return {
        "uniform QAP, n = 100": pw.QAP.generate(100),
        "structured QAP, n = 100": structured_qap(100),
        "flow shop 100 x 20": pw.FlowShop.generate(100, 20),
        "MNK, M = 2, K = 7": pw.MNK.generate(2, 100, 7),
    }


def front_of(problem: pw.Problem, seconds: float, threads: int, seed: int) -> NDArray[Any]:
    budget = pw.Budget(seconds=seconds)
    return pw.solve(problem, budget=budget, threads=threads, seed=seed, progress=False).objectives


def known(data: Path, seconds: float = 10, threads: int = 2, runs: int = 10) -> None:
    """The share of each published front that is matched or dominated, and ta041's makespan."""
    files = {f"KC20-2fl-{name}.dat": f"KC20-2fl-{name}.KBP" for name in ("1rl", "1uni", "2uni")}
    files |= {f"qapStr.25.{name}.1": f"qapStr.25.{name}.1.front" for name in ("0", "n75", "p75")}
    print_header(["instance", "worst", "median", "best"])
    for name, answer in files.items():
        problem, points = pw.QAP.read(find(data, name)), np.loadtxt(find(data, answer))[:, -2:]
        shares = [pw.coverage(front_of(problem, seconds, threads, s), points) for s in range(runs)]
        print_row([name, *(f"{share:.1%}" for share in np.percentile(shares, [0, 50, 100]))])
    shop = pw.FlowShop.read(find(data, "50_10_01_ta041.txt"))
    makespans = [front_of(shop, seconds, threads, seed)[0, 0] for seed in range(runs)]
    print_row(["ta041, makespan", *np.percentile(makespans, [100, 50, 0]).astype(int)])


def duel(problem: pw.Problem, seconds: float, rival: float, seed: int) -> list[NDArray[Any]]:
    other = pw.solve(problem, pymoo_nsga2(problem), pw.Budget(seconds=rival), seed=seed)
    return [front_of(problem, seconds, 1, seed), other.objectives]


def pymoo(
    seconds: float = 0.1, rival: float = 60, runs: int = 10, picture: Path | None = None
) -> None:
    """Median hypervolumes on one thread, a seed to a core. `picture` gets the first fronts."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(12, 3.4), layout="constrained")
    print_header(["problem", f"Auto, {seconds:g} s", f"pymoo's NSGA-II, {rival:g} s"])
    for ax, (label, problem) in zip(figure.subplots(1, 4), families().items(), strict=True):
        with multiprocessing.get_context("spawn").Pool() as pool:
            pairs = pool.map(functools.partial(duel, problem, seconds, rival), range(runs), 1)
        own, other = map(list, zip(*pairs, strict=True))
        volumes = scaled_hypervolumes(own + other, problem.maximise)
        print_row(
            [
                label,
                *(f"{statistics.median(part):.3f}" for part in (volumes[:runs], volumes[runs:])),
            ]
        )
        ax.plot(*other[0].T, ".", color="#E69F00", label=f"pymoo's NSGA-II, {rival:g} s")
        ax.plot(*own[0].T, ".", color="#0072B2", label=f"paretowalk, {seconds:g} s")
        better = "higher" if any(problem.maximise) else "lower"
        ax.set_title(f"{label}\n{better} is better", fontsize=10, y=1.06)
        ax.set(xlabel=problem.objective_names[0], ylabel=problem.objective_names[1])
        ax.locator_params(nbins=3)
    figure.legend(
        *ax.get_legend_handles_labels(), loc="outside lower center", ncols=2, frameon=False
    )
    if picture:
        figure.savefig(picture, dpi=100)


def threads(seconds: float = 0.5, factor: float = 1.7, runs: int = 10) -> None:
    """Median hypervolumes of two threads, and of one for as long and for `factor` times as long."""
    cases = [(seconds, 1), (factor * seconds, 1), (seconds, 2)]
    print_header(["problem", *(f"{count} x {length:g} s" for length, count in cases)])
    for label, problem in families().items():
        found = [front_of(problem, *case, seed) for seed in range(runs) for case in cases]
        volumes = np.reshape(scaled_hypervolumes(found, problem.maximise), (runs, -1))
        print_row([label, *(f"{median:.3f}" for median in np.median(volumes, axis=0))])


if __name__ == "__main__":
    tyro.extras.subcommand_cli_from_dict({"known": known, "pymoo": pymoo, "threads": threads})
