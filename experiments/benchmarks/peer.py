"""pymoo's NSGA-II on our problems, with vectorised evaluation and suitable operators."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem
from pymoo.optimize import minimize

import paretowalk as pw
from experiments.benchmarks.peer_operators import operators_for


def pymoo_front(
    problem: pw.Problem,
    budget: pw.Budget,
    seed: int,
    *,
    evaluate: Callable[[NDArray[Any]], NDArray[Any]] | None = None,
    constraints: int = 0,
) -> NDArray[Any]:
    sign, count = np.where(problem.maximise, -1, 1), len(problem.maximise)

    class Wrapped(Problem):  # type: ignore[misc]
        def _evaluate(self, x: NDArray[Any], out: dict[str, Any], *_: Any, **__: Any) -> None:
            values = (evaluate or problem.evaluate)(x.astype(np.int64))
            out["F"] = values[:, :count] * sign
            if constraints:
                out["G"] = values[:, count:]

    wrapped = Wrapped(n_var=problem.size, n_obj=count, n_ieq_constr=constraints, xl=0, xu=1)
    limit = ("time", budget.seconds) if budget.seconds else ("n_eval", budget.evaluations)
    found = minimize(wrapped, NSGA2(pop_size=100, **operators_for(problem)), limit, seed=seed).F
    return np.empty((0, count)) if found is None else found * sign


def scaled_hypervolumes(fronts: list[NDArray[Any]], maximise: tuple[bool, ...]) -> list[float]:
    """With all the fronts together spanning 0 to 1, and the reference point at 1.1."""
    signed = [front * np.where(maximise, -1.0, 1.0) for front in fronts]
    low, span = np.concatenate(signed).min(axis=0), np.ptp(np.concatenate(signed), axis=0)
    return [pw.hypervolume((front - low) / span, [1.1] * len(maximise)) for front in signed]
