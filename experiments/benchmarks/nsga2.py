"""NSGA2's quality per evaluation beside pymoo's: `python -m experiments.benchmarks.nsga2`."""

import statistics

import tyro

import paretowalk as pw
from experiments.benchmarks.peer import pymoo_nsga2, scaled_hypervolumes
from experiments.benchmarks.timing import print_header, print_row


def main(evaluations: int = 20_000, runs: int = 7) -> None:
    """Median hypervolumes after equal numbers of evaluations."""
    problems: dict[str, pw.Problem] = {
        "MNK, M = 2": pw.MNK.generate(2, 100, 7),
        "MNK, M = 6": pw.MNK.generate(6, 100, 7),
        "QAP, n = 30": pw.QAP.generate(30),
        "flow shop 30 x 10": pw.FlowShop.generate(30, 10),
    }
    budget = pw.Budget(evaluations)
    print_header(["problem", "NSGA2()", "distinct=False", "pymoo"])
    for label, problem in problems.items():
        fronts = [
            pw.solve(problem, pw.NSGA2(distinct=distinct), budget, seed=seed).objectives
            for distinct in (True, False)
            for seed in range(runs)
        ]
        # Ours returns its last population, so pymoo's front is kept to that size.
        peer, archive = pymoo_nsga2(problem), pw.BoundedArchive(100)
        fronts += [
            pw.solve(problem, peer, budget, seed=seed, archive=archive).objectives
            for seed in range(runs)
        ]
        volumes = scaled_hypervolumes(fronts, problem.maximise)
        medians = (statistics.median(volumes[at : at + runs]) for at in range(0, 3 * runs, runs))
        print_row([label, *(f"{median:.3f}" for median in medians)])


if __name__ == "__main__":
    tyro.cli(main)
