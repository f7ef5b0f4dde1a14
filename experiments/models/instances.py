"""Published 0-1 models with their exact fronts, and large random ones."""

import json
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import LinearConstraint
from scipy.sparse import coo_array

import paretowalk as pw
from experiments.hbmopr import find

# By a short name: the model's file, and its front's.
KNAPSACKS = {
    "ZT 250 x 2": ("250_2.txt", "250_2.front"),
    "ZT 750 x 2": ("750_2.txt", "750_2.front"),
    "ZT 100 x 3": ("knapsack.100.3", "knapsack.100.3.pareto"),
}
MOP_FILES = (
    *("knapsack_2D_750", "knapsack_3D_100", "knapsack_4D_50"),
    *("cover_2scp61B", "cover_2scp81A", "cover_2scp201B", "packing_2spp100_300A"),
    *("location_5_4", "location_8_3", "assignment_30"),
)
FILES = KNAPSACKS | {name: (f"{name}.mop", f"{name}.front") for name in MOP_FILES}


def published(data: Path, name: str) -> tuple[pw.BinaryModel, NDArray[Any]]:
    model, front = (find(data, file) for file in FILES[name])
    lines = [line for line in front.read_text().splitlines() if "Length" not in line]
    return pw.BinaryModel.read(model), np.loadtxt(lines, dtype=np.int64)


def maximum_cut(data: Path) -> tuple[pw.UBQP, NDArray[Any]]:
    """That of Kotil et al. (2025), with a graph for each of three objectives."""
    matrices = []
    for number in range(3):
        graph = json.loads(find(data, f"3o_problem_graph_{number}.json").read_text())
        weights = np.zeros((len(graph["nodes"]),) * 2)
        for link in graph["links"]:
            weights[link["source"], link["target"]] = link["weight"]
        weights += weights.T
        # An edge is cut when x + y - 2xy is 1.
        matrices.append(np.diag(weights.sum(axis=0)) - weights)
    return pw.UBQP(matrices), np.loadtxt(find(data, "3o_exact.front"))


def sparse_model(kind: str, size: int, per_variable: int = 10, seed: int = 0) -> pw.BinaryModel:
    """A "cover", or a "packing" with weights, that has a row for every five variables."""
    rng, rows = np.random.default_rng(seed), size // 5
    places = (rng.integers(rows, size=size * per_variable), np.arange(size).repeat(per_variable))
    linear = rng.integers(1, 100, (2, size))
    if kind == "cover":
        matrix = coo_array((np.ones(size * per_variable), places), shape=(rows, size)).tocsr()
        return pw.BinaryModel(linear, LinearConstraint(matrix.sign(), lb=1))
    weights = coo_array((rng.integers(1, 20, size * per_variable), places), shape=(rows, size))
    return pw.BinaryModel(linear, LinearConstraint(weights, ub=weights.sum(axis=1) // 3), True)
