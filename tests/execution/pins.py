"""What each algorithm finds on each kind of problem, as digests in `pins.csv`.

Stored runs are reused on the strength of these. When a result has to change, raise `_revision` on
the algorithm or the problem at fault, and run `python -m tests.execution.pins`. That records the
pairs whose revisions are new, and never changes the digest of one that is not.
"""

import csv
import hashlib
from pathlib import Path

import numpy as np

import paretowalk as pw
from tests.helpers import substance

FILE = Path(__file__).with_name("pins.csv")
COLUMNS = ("algorithm", "algorithm_revision", "problem", "problem_revision", "digest")
EVALUATIONS = 12_000
# A call of a Python function costs as much as a thousand built-in evaluations.
OWN_EVALUATIONS = 1_500
# And the model as much as a hundred such calls.
SCREENED_EVALUATIONS = 80


def table(*shape):
    """Scattered numbers from a formula, since NumPy does not promise to keep its random streams."""
    cells = np.arange(1, np.prod(shape) + 1).reshape(shape)
    return cells**3 * 7919 % 1009 % 97 + 1


ROADS, ITEMS = table(2, 11, 11), table(24, 3)


def tour(orders):
    return ROADS[:, orders, np.roll(orders, 1, axis=1)].sum(axis=2).T


def knapsack(bits):
    return bits @ ITEMS - [0, 0, 500]


def assignment(distance_scale, flow_scale):
    distances, *flows = table(3, 14, 14)
    return pw.QAP(distance_scale * distances, flow_scale * np.array(flows))


PROBLEMS = {
    "QAP": pw.QAP.generate(24, 0.5),
    "QAP in 3 objectives": pw.QAP.generate(12, 0.5, 3),
    "QAP with 32-bit entries": assignment(1, 200),
    "QAP with 64-bit sums": assignment(1000, 1000),
    "QAP with real entries": assignment(0.37, 1),
    "flow shop": pw.FlowShop.generate(12, 4),
    "flow shop of many jobs": pw.FlowShop.generate(60, 3, objectives=["makespan", "flowtime"]),
    "TSP": pw.TSP.generate(20),
    "TSP with one-way costs in 3 objectives": pw.TSP(table(3, 12, 12)),
    "MNK": pw.MNK.generate(2, 30, 3),
    "MNK in 4 objectives": pw.MNK.generate(4, 20, 2),
    "knapsack": pw.Knapsack.generate(30),
    "UBQP": pw.UBQP.generate(24, 3),
    "quadratic subset": pw.BinaryModel(table(2, 24), ([1] * 24, 9, 9), True, table(2, 24, 24)),
    "cover": pw.BinaryModel(table(2, 24) / 7, (table(12, 24) < 25, 1, np.inf)),
    "long path": pw.LongPath(15),
    "multiple path": pw.MultiplePath(15),
    "own permutations": pw.PermutationProblem(11, tour, 2),
    **{
        f"own {move}s": pw.PermutationProblem(11, tour, 2, neighbourhoods=[move])
        for move in ("swap", "insertion", "reversal")
    },
    "own bits with a constraint": pw.BinaryProblem(24, knapsack, 2, True, constraints=1),
    "own subsets": pw.BinaryProblem(24, knapsack, 2, True, constraints=1, ones=(4, 9)),
    "own amounts": pw.IntegerProblem(24, knapsack, 2, True, constraints=1, low=-2, high=3),
    "own categories": pw.IntegerProblem(11, tour, 2, high=4, ordered=False),
    "own real bits": pw.BinaryProblem(24, lambda x: knapsack(x) / 7, 3, neighbourhoods=["flip"]),
}

RESTARTS = ("path_all", "path_best", "path_middle", "path_k_middle", "mutation", "crossover")
ALGORITHMS = {
    **{
        f"{kind.__name__} {exploration}": kind(exploration)
        for kind in (pw.PLS, pw.MPLS, pw.GPLS)
        for exploration in ("best", "first", "neutral")
    },
    "PLS by hypervolume": pw.PLS(selection="hypervolume"),
    "MPLS first in fixed order": pw.MPLS("first", order="fixed"),
    "GPLS neutral in fixed order": pw.GPLS("neutral", order="fixed"),
    **{f"HBMOLS {restart}": pw.HBMOLS(restart, 6) for restart in RESTARTS},
    "PathRelinking": pw.PathRelinking(),
    "PathRelinking in pairs": pw.PathRelinking("pair", False, "random"),
    "NSGA2": pw.NSGA2(),
    "SEMO": pw.SEMO(),
    "WalkPLS": pw.WalkPLS(steps=3),
    "WalkPLS neutral": pw.WalkPLS("neutral", operator="mutation", steps=4, deactivation=True),
    "TwoPhase": pw.TwoPhase(weighted_share=0.3),
    "Thrifty": pw.Thrifty(model=False),
    "Thrifty with its model": pw.Thrifty(model=True),
    "Auto": pw.Auto(),
}


def two_solutions(problem):
    positions = np.arange(problem.size)
    if isinstance(problem, pw.QAP | pw.FlowShop | pw.TSP | pw.PermutationProblem):
        return [positions, np.roll(positions[::-1], 3)]
    if problem is PROBLEMS["quadratic subset"]:
        return [positions < 9, positions > 14]
    if problem is PROBLEMS["own subsets"]:
        return [positions < 5, positions % 3 == 0]
    return [0 * positions, (positions % 3 == 0).astype(int)]


def digest(algorithm_label, problem_label, kernel=None):
    algorithm, problem = ALGORITHMS[algorithm_label], PROBLEMS[problem_label]
    start = two_solutions(problem) if isinstance(algorithm, pw.WalkPLS) else None
    is_own = problem_label.startswith("own")
    budget = pw.Budget(OWN_EVALUATIONS if is_own else EVALUATIONS)
    if algorithm == pw.Thrifty(model=True) or (is_own and algorithm == pw.Auto()):
        budget = pw.Budget(SCREENED_EVALUATIONS)
    result = pw.solve(problem, algorithm, budget, seed=1, start=start, kernel=kernel)
    return hashlib.sha256(repr(substance(result)).encode()).hexdigest()[:10]


def identity(algorithm, problem):
    return (
        algorithm,
        str(ALGORITHMS[algorithm]._revision),
        problem,
        str(PROBLEMS[problem]._revision),
    )


def recorded():
    with FILE.open(newline="") as file:
        _, *rows = csv.reader(file)
    return {tuple(row[:-1]): row[-1] for row in rows}


def record():
    known, rows = recorded(), [COLUMNS]
    for algorithm in ALGORITHMS:
        for problem in PROBLEMS:
            pair = identity(algorithm, problem)
            rows.append((*pair, known.get(pair) or digest(algorithm, problem)))
    with FILE.open("w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


if __name__ == "__main__":
    record()
