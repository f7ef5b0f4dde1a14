"""`Auto` against its rivals on black boxes: `python -m experiments.black_boxes.race --help`."""

import concurrent.futures
import itertools
import re
import statistics
from pathlib import Path
from typing import NamedTuple

import numpy as np
import tyro

import paretowalk as pw
from experiments.benchmarks.peer import scaled_hypervolumes
from experiments.benchmarks.timing import print_header, print_row
from experiments.black_boxes.problems import REPORTED, TUNING, Array
from experiments.black_boxes.rivals import optuna_values, pymoo_rival

OWN = {"Auto": pw.Auto(), "SEMO": pw.SEMO(), "NSGA2": pw.NSGA2()}
PYMOO = {"pymoo 20": 20, "pymoo 100": 100}
OPTUNA = "Optuna"
# Beyond this budget pymoo gets `long_runs` seeds.
SHORT_BUDGET = 5000
# Beyond the first of these Optuna gets `long_optuna_runs` seeds, and beyond the second none.
SHORT_OPTUNA_BUDGET = 200
LARGEST_OPTUNA_BUDGET = 1000


class Run(NamedTuple):
    problem: str
    algorithm: str
    budget: int
    seed: int


def front_of(run: Run, cache: Path) -> Array:
    """An outside rival is credited with the feasible points of all that it evaluated."""
    box = (REPORTED | TUNING)[run.problem]()
    if run.algorithm in OWN:
        budget = pw.Budget(run.budget)
        result = pw.solve(box.problem(), OWN[run.algorithm], budget, seed=run.seed, progress=False)
        return result.objectives
    file = cache / (re.sub(r"\W+", "_", "_".join(map(str, run))) + ".npy")
    if not file.exists():
        if run.algorithm == OPTUNA:
            values = optuna_values(box, run.budget, run.seed)
            points = values[(values[:, box.objectives :] <= 0).all(axis=1), : box.objectives]
        else:
            rival = pymoo_rival(box, run.seed, PYMOO[run.algorithm])
            points = pw.solve(box.problem(), rival, pw.Budget(run.budget), seed=run.seed).objectives
        np.save(file, points[pw.is_nondominated(points)] if len(points) else points)
    return np.asarray(np.load(file))


def medians(fronts: dict[Run, Array]) -> dict[tuple[str, int], float]:
    """By algorithm and budget, for the runs on one problem. All its fronts share one scale."""
    minimised = (False,) * next(iter(fronts.values())).shape[1]
    volumes = scaled_hypervolumes(list(fronts.values()), minimised)
    samples: dict[tuple[str, int], list[float]] = {}
    for run, volume in zip(fronts, volumes, strict=True):
        samples.setdefault((run.algorithm, run.budget), []).append(volume)
    return {cell: statistics.median(sample) for cell, sample in samples.items()}


def print_table(budget: int, by_problem: dict[str, dict[tuple[str, int], float]]) -> None:
    print(f"\n{budget:,} evaluations\n")
    print_header(["problem", "Auto", "pymoo", "Optuna", "SEMO", "NSGA2", "over the best rival"])
    ratios = []
    for problem, volumes in by_problem.items():
        own, pymoo = volumes["Auto", budget], max(volumes[name, budget] for name in PYMOO)
        rivals = [pymoo, *(volumes.get((name, budget)) for name in (OPTUNA, "SEMO", "NSGA2"))]
        texts = ["" if volume is None else f"{volume:.3f}" for volume in (own, *rivals)]
        print_row([problem, *texts, f"{own / max(filter(None, rivals), default=np.nan):.2f}"])
        ratios.append(own / pymoo if pymoo else np.nan)
    print(f"\nAuto over pymoo: {np.nanmean(ratios):.2f} on average.")


def main(
    budgets: tuple[int, ...] = (200, 1000, 5000, 100_000),
    runs: int = 10,
    long_runs: int = 10,
    long_optuna_runs: int = 10,
    tuning: bool = False,
    cache: Path = Path("results/black_boxes"),
) -> None:
    """Median scaled hypervolumes. pymoo gets the better of populations 20 and 100.

    Args:
        budgets: In evaluations.
        runs: Seeds behind each median.
        long_runs: The same for pymoo beyond 5,000 evaluations, where a run takes up to a minute.
        long_optuna_runs: The same for Optuna beyond 200, where a run takes minutes. It does not
            run beyond 1,000.
        tuning: Use the problems that the search was tuned on.
        cache: Keeps the outside rivals' fronts, so that running again resumes.
    """

    def seeds(algorithm: str, budget: int) -> range:
        if algorithm == OPTUNA and budget > SHORT_OPTUNA_BUDGET:
            return range(long_optuna_runs if budget <= LARGEST_OPTUNA_BUDGET else 0)
        return range(long_runs if algorithm in PYMOO and budget > SHORT_BUDGET else runs)

    cache.mkdir(parents=True, exist_ok=True)
    by_problem = {}
    with concurrent.futures.ProcessPoolExecutor() as pool:
        for problem in TUNING if tuning else REPORTED:
            # The longest runs start first, so that no core waits for them at the end.
            cells = itertools.product([OPTUNA, *PYMOO, *OWN], budgets)
            planned = [Run(problem, *cell, seed) for cell in cells for seed in seeds(*cell)]
            fronts = pool.map(front_of, planned, itertools.repeat(cache))
            by_problem[problem] = medians(dict(zip(planned, fronts, strict=True)))
    for budget in budgets:
        print_table(budget, by_problem)


if __name__ == "__main__":
    tyro.cli(main)
