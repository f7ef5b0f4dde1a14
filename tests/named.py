"""A small problem of each kind with names, some of which are awkward."""

import numpy as np
import pandas as pd

import paretowalk as pw

NAMES = ["Säge", "=1+1", "<b>a;b</b>", 'x1, "$y$"', "#5"]
RNG = np.random.default_rng(0)


def frame(rows=NAMES, columns=NAMES):
    return pd.DataFrame(RNG.integers(1, 30, (len(rows), len(columns))), rows, columns)


def weighed(x):
    return x @ np.array([[1, 5], [2, 3], [3, 4], [4, 1], [5, 2]]) / 3


BAYS = [f"Bay {letter}" for letter in "ABCDEF"]
GOALS = ["</script>cost", "@risk"]
PROBLEMS = {
    "qap": pw.QAP(frame(BAYS, BAYS), {goal: frame() for goal in GOALS}, fixed={"#5": "Bay B"}),
    "flow shop": pw.FlowShop(frame(columns=["Cut", "Sew"]), frame()["#5"]),
    "tsp": pw.TSP({goal: frame() for goal in GOALS}),
    "knapsack": pw.Knapsack(frame(columns=GOALS), frame(columns=["kg"]), {"kg": 45}),
    "permutation": pw.PermutationProblem(5, weighed, GOALS, value_names=NAMES),
    "bits": pw.BinaryProblem(5, weighed, GOALS, (True, False), variable_names=NAMES),
    "integers": pw.IntegerProblem(
        5, weighed, GOALS, (False, True), low=-1, high=1, variable_names=NAMES, value_names=BAYS[:3]
    ),
}


def solved(problem):
    return pw.solve(problem, pw.SEMO(), pw.Budget(2000))
