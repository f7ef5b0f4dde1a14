"""Operators for pymoo. Its own for permutations suit tours, and would handicap it elsewhere."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from pymoo.core.crossover import Crossover
from pymoo.core.mutation import Mutation
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.crossover.pntx import TwoPointCrossover
from pymoo.operators.mutation.bitflip import BitflipMutation
from pymoo.operators.mutation.inversion import InversionMutation
from pymoo.operators.sampling.rnd import BinaryRandomSampling, PermutationRandomSampling

import paretowalk as pw

Array = NDArray[Any]


class SwapMutation(Mutation):  # type: ignore[misc]
    def _do(self, _: Any, x: Array, *, random_state: np.random.Generator, **__: Any) -> Array:
        rows, children = np.arange(len(x)), x.copy()
        first, second = random_state.integers(x.shape[1], size=(2, len(x)))
        children[rows, first], children[rows, second] = x[rows, second], x[rows, first]
        return children


class InsertionMutation(Mutation):  # type: ignore[misc]
    def _do(self, _: Any, x: Array, *, random_state: np.random.Generator, **__: Any) -> Array:
        count, size = x.shape
        places = np.tile(np.arange(size, dtype=float), (count, 1))
        moved = random_state.integers(size, size=count)
        places[np.arange(count), moved] = random_state.uniform(-1, size, count)
        return np.take_along_axis(x, places.argsort(axis=1), axis=1)


class CycleCrossover(Crossover):  # type: ignore[misc]
    """Children take each cycle from one parent or the other, so every item keeps a position."""

    def __init__(self) -> None:
        super().__init__(2, 2)

    def _do(self, _: Any, x: Array, *, random_state: np.random.Generator, **__: Any) -> Array:
        first, second = x
        ahead = np.take_along_axis(first.argsort(axis=1), second, axis=1)
        cycle = np.broadcast_to(np.arange(first.shape[1]), first.shape)
        # Doubling the stride names every cycle by its lowest position in log(n) steps.
        for _step in range(first.shape[1].bit_length()):
            cycle = np.minimum(cycle, np.take_along_axis(cycle, ahead, axis=1))
            ahead = np.take_along_axis(ahead, ahead, axis=1)
        exchanged = np.take_along_axis(random_state.random(first.shape) < 0.5, cycle, axis=1)
        return np.where(exchanged, x[::-1], x)


def operators_for(problem: pw.Problem) -> dict[str, Any]:
    """On the QAP and the flow shop, the pair that served pymoo best; elsewhere its manual's."""
    if isinstance(problem, pw.MNK | pw.BinaryProblem):
        chosen = BinaryRandomSampling(), TwoPointCrossover(), BitflipMutation()
    elif isinstance(problem, pw.QAP):
        chosen = PermutationRandomSampling(), CycleCrossover(), SwapMutation()
    elif isinstance(problem, pw.FlowShop):
        chosen = PermutationRandomSampling(), CycleCrossover(), InsertionMutation()
    else:
        chosen = PermutationRandomSampling(), OrderCrossover(), InversionMutation()
    return dict(zip(("sampling", "crossover", "mutation"), chosen, strict=True))
