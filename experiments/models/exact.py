"""The usual way to a front with an exact solver: the epsilon-constraint method."""

import time
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array

import paretowalk as pw

# From the costs to minimise, the rows and the seconds left to a proven optimum, if there is one.
Solver = Callable[[NDArray[Any], list[LinearConstraint], float], NDArray[Any] | None]

_FAR = 2**40


def highs(costs: NDArray[Any], rows: list[LinearConstraint], seconds: float) -> NDArray[Any] | None:
    options: Any = {"mip_rel_gap": 0, "time_limit": seconds}
    whole = np.ones(len(costs), dtype=int)
    found = milp(costs, constraints=rows, integrality=whole, bounds=Bounds(0, 1), options=options)
    return np.rint(found.x).astype(int) if found.success and found.x is not None else None


def cp_sat(
    costs: NDArray[Any], rows: list[LinearConstraint], seconds: float, threads: int = 2
) -> NDArray[Any] | None:
    from ortools.sat.python import cp_model

    model, weighted = cp_model.CpModel(), cp_model.LinearExpr.weighted_sum
    bits = np.array([model.new_bool_var("") for _ in costs])
    for block in rows:
        given: Any = block.A
        matrix = csr_array(given)
        lows, highs = np.ceil(block.lb).clip(-_FAR, _FAR), np.floor(block.ub).clip(-_FAR, _FAR)
        for row, (low, high) in enumerate(zip(lows, highs, strict=True)):
            own = slice(*matrix.indptr[row : row + 2])
            terms = weighted(
                bits[matrix.indices[own]].tolist(), matrix.data[own].astype(int).tolist()
            )
            model.add_linear_constraint(terms, int(low), int(high))
    model.minimize(weighted(bits.tolist(), costs.tolist()))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = threads
    # With few workers it would leave clauses out of its relaxation, and prove no cover optimal.
    solver.parameters.subsolvers.extend(["max_lp"])
    if solver.solve(model) != cp_model.OPTIMAL:
        return None
    return np.array([solver.value(bit) for bit in bits])


def epsilon_front(model: pw.BinaryModel, solver: Solver, seconds: float) -> NDArray[Any]:
    """The points that it proves efficient in the time, on a linear model of whole numbers.

    The other objectives are bounded, and break ties on the first, so each solve gives one point.
    With more than two, each point splits the box of bounds in which it was found. A box needs no
    solve if a larger one was empty, or gave a point that lies in it.
    """
    losses = model.linear * np.where(model.maximise, -1, 1)[:, np.newaxis]
    others = losses[1:].sum(axis=0)
    costs = (abs(others).sum() + 1) * losses[0] + others
    deadline, solutions = time.monotonic() + seconds, []
    boxes = [np.full(len(losses) - 1, _FAR)]
    answers: list[tuple[NDArray[Any], NDArray[Any] | None]] = []
    while boxes and (left := deadline - time.monotonic()) > 0:
        box = boxes.pop(0)
        known = [point for wider, point in answers if _settles(wider, point, box)]
        if not known:
            rows = [*model.constraints, LinearConstraint(losses[1:], ub=box)]
            solution = solver(costs, rows, left)
            solutions += [] if solution is None else [solution]
            known = [None if solution is None else losses[1:] @ solution]
            answers.append((box, known[0]))
        if known[0] is not None:
            boxes = _with_parts(boxes, box, known[0])
    return np.unique(model.evaluate(np.reshape(solutions, (-1, model.size))), axis=0)


def _settles(wider: NDArray[Any], point: NDArray[Any] | None, box: NDArray[Any]) -> bool:
    return bool((box <= wider).all() and (point is None or (point <= box).all()))


def _with_parts(
    boxes: list[NDArray[Any]], box: NDArray[Any], point: NDArray[Any]
) -> list[NDArray[Any]]:
    """Adds what the point leaves of its box, and drops any box that lies in another."""
    parts = np.where(np.eye(len(point), dtype=bool), point - 1, box)
    corners = np.array([*boxes, *parts])
    return list(corners[pw.is_nondominated(corners, maximise=True)])
