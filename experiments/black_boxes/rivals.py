"""pymoo's NSGA-II and Optuna on a black box."""

from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.crossover import Crossover
from pymoo.core.mutation import Mutation
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.crossover.ux import UniformCrossover
from pymoo.operators.mutation.bitflip import BitflipMutation
from pymoo.operators.mutation.inversion import InversionMutation
from pymoo.operators.mutation.pm import PM
from pymoo.operators.repair.rounding import RoundingRepair

import paretowalk as pw
from experiments.benchmarks.peer_operators import CycleCrossover, InsertionMutation, SwapMutation
from experiments.black_boxes.problems import Array, BlackBox

PERMUTATIONS = ("tour", "order", "assignment")
# The spread of children that pymoo's manual uses for integers.
_ETA = 3.0


def _largest(keys: Array, count: int) -> Array:
    """Ones at the `count` largest keys of each row."""
    return np.asarray((-keys).argsort(axis=-1).argsort(axis=-1) < count)


class _SubsetCrossover(Crossover):  # type: ignore[misc]
    """Keeps what both parents chose, and fills up from what one did."""

    def __init__(self) -> None:
        super().__init__(2, 2)

    def _do(self, _: Any, x: Array, *, random_state: np.random.Generator, **__: Any) -> Array:
        return _largest(x.sum(axis=0) + random_state.random(x.shape), x[0, 0].sum())


class _SubsetMutation(Mutation):  # type: ignore[misc]
    def _do(self, _: Any, x: Array, *, random_state: np.random.Generator, **__: Any) -> Array:
        keys = x + random_state.random(x.shape)
        return np.asarray(x.astype(bool) ^ _largest(keys, 1) ^ _largest(-keys, 1))


class _ResetMutation(Mutation):  # type: ignore[misc]
    def _do(self, problem: Any, x: Array, *, random_state: np.random.Generator, **__: Any) -> Array:
        fresh = random_state.integers(problem.xu[0] + 1, size=x.shape)
        return np.where(random_state.random(x.shape) < 1 / x.shape[1], fresh, x)


def _operators(box: BlackBox) -> tuple[Any, Any]:
    rounding = {"eta": _ETA, "vtype": float, "repair": RoundingRepair()}
    return {
        "bits": (UniformCrossover(), BitflipMutation()),
        "subset": (_SubsetCrossover(), _SubsetMutation()),
        "tour": (OrderCrossover(), InversionMutation()),
        "order": (CycleCrossover(), InsertionMutation()),
        "assignment": (CycleCrossover(), SwapMutation()),
        "categories": (UniformCrossover(), _ResetMutation()),
        "levels": (SBX(prob=1.0, **rounding), PM(prob=1.0, **rounding)),
    }[box.kind]


def _random_solutions(box: BlackBox, count: int, rng: np.random.Generator) -> Array:
    keys = rng.random((count, box.size))
    if box.kind in PERMUTATIONS:
        return keys.argsort(axis=1)
    if box.kind == "subset":
        return _largest(keys, box.count)
    return keys < 0.5 if box.kind == "bits" else (keys * box.count).astype(np.int64)


def pymoo_rival(box: BlackBox, seed: int, population: int) -> pw.Pymoo:
    crossover, mutation = _operators(box)
    first = _random_solutions(box, population, np.random.default_rng(seed))
    return pw.Pymoo(NSGA2(population, sampling=first, crossover=crossover, mutation=mutation))


def optuna_values(box: BlackBox, evaluations: int, seed: int) -> Array:
    """Every row that the default sampler evaluates.

    Permutations and subsets are random keys, as Optuna has neither.
    """
    import optuna

    optuna.logging.set_verbosity(optuna.logging.ERROR)
    rows = []

    def suggest(trial: Any) -> Array:
        names = [f"x{at}" for at in range(box.size)]
        if box.kind == "levels":
            return np.array([trial.suggest_int(name, 0, box.count - 1) for name in names])
        if box.kind in ("bits", "categories"):
            return np.array([trial.suggest_categorical(n, range(box.count or 2)) for n in names])
        keys = np.array([trial.suggest_float(name, 0, 1) for name in names])
        return _largest(keys, box.count) if box.kind == "subset" else keys.argsort()

    def objective(trial: Any) -> list[float]:
        rows.append(box.function(suggest(trial)[None].astype(np.int64))[0])
        for at, value in enumerate(rows[-1][box.objectives :]):
            trial.set_constraint(f"g{at}", float(value))
        return list(map(float, rows[-1][: box.objectives]))

    directions = ["minimize"] * box.objectives
    default = type(optuna.create_study(directions=directions).sampler)
    study = optuna.create_study(directions=directions, sampler=default(seed=seed))
    study.optimize(objective, n_trials=evaluations)
    return np.array(rows)
