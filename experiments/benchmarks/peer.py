"""pymoo's NSGA-II with operators that suit our problems, and a scale for comparing fronts."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

import paretowalk as pw


def pymoo_nsga2(problem: pw.Problem) -> pw.Pymoo:
    from pymoo.algorithms.moo.nsga2 import NSGA2

    from experiments.benchmarks.peer_operators import operators_for

    return pw.Pymoo(NSGA2(pop_size=100, **operators_for(problem)))


def scaled_hypervolumes(fronts: list[NDArray[Any]], maximise: tuple[bool, ...]) -> list[float]:
    """With all the fronts together spanning 0 to 1, and the reference point at 1.1."""
    signed = [front * np.where(maximise, -1.0, 1.0) for front in fronts]
    low, span = np.concatenate(signed).min(axis=0), np.ptp(np.concatenate(signed), axis=0)
    return [pw.hypervolume((front - low) / span, [1.1] * len(maximise)) for front in signed]
