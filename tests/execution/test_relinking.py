import numpy as np
import pytest

import paretowalk as pw


def walk(problem, start, guide, weights):
    """Figure 2's inner loop: the values taken, and the evaluations that it needs."""
    taken, evaluations = [], 0
    while (start != guide).sum() > 1:
        candidates = start ^ np.eye(problem.size, dtype=int)[start != guide]
        values = problem.evaluate(candidates)
        start, evaluations = candidates[(values @ weights).argmax()], evaluations + len(values)
        taken.append(problem.evaluate(start))
    return taken, evaluations


@pytest.mark.parametrize(
    ("weights", "toward_first"), [("guiding", [1, 0]), ("initiating", [0, 1]), ("both", [1, 1])]
)
@pytest.mark.parametrize(("pairing", "repeats"), [("pair", 1), ("cycle", 2)])
def test_an_iteration_equals_a_plain_implementation(weights, toward_first, pairing, repeats):
    problem, algorithm = pw.MNK.generate(2, 40, 3), pw.PathRelinking(pairing, weights=weights)
    before, after = (pw.solve(problem, algorithm, pw.Budget(restarts=n), seed=2) for n in (1, 2))
    second, first = before.solutions[[0, -1]]
    there = walk(problem, second, first, toward_first)
    back = walk(problem, first, second, toward_first[::-1])
    points = np.array([*before.objectives, *there[0], *back[0]])
    assert after.objectives.tolist() == sorted(points[pw.is_nondominated(points, True)].tolist())
    assert after.evaluations - before.evaluations == repeats * (there[1] + back[1]) > 0


def test_it_stops_when_the_extremes_collapse():
    result = pw.solve(pw.QAP.generate(12, correlation=1), pw.PathRelinking(), pw.Budget(10**15))
    assert (result.stop_reason, len(result.objectives)) == ("collapsed", 1)


def test_with_many_objectives_it_beats_nsga2_as_in_the_paper():
    problem, budget = pw.MNK.generate(6, 100, 7), pw.Budget(100_000)
    own, other = (
        pw.solve(problem, algorithm, budget).objectives
        for algorithm in (pw.PathRelinking(weights="random"), pw.NSGA2(distinct=False))
    )
    assert len(own) == 100
    assert pw.coverage(own, other, True) > 0.3 > 0.02 > pw.coverage(other, own, True)
