"""QAPs with spare locations and fixed facilities."""

import itertools
import pickle

import numpy as np
import pytest

import paretowalk as pw
from tests.helpers import nondominated, qap_costs, substance


def layout(facilities, locations, fixed, seed=0, unit=1):
    rng = np.random.default_rng(seed)
    distances = rng.integers(0, 30, (locations, locations)) * unit
    return pw.QAP(distances, rng.integers(-3, 20, (2, facilities, facilities)), fixed=fixed)


CASES = [(4, 7, {}), (6, 6, {1: 4, 3: 0}), (5, 8, {4: 2}), (2, 4, {0: 3, 1: 1}), (1, 3, {})]


@pytest.mark.parametrize("unit", [1, 0.25])
@pytest.mark.parametrize(("facilities", "locations", "fixed"), CASES)
def test_the_front_is_that_of_brute_force(facilities, locations, fixed, unit):
    problem = layout(facilities, locations, fixed, unit=unit)
    every = itertools.permutations(range(locations), facilities)
    allowed = [p for p in every if all(p[facility] == at for facility, at in fixed.items())]
    costs = np.array([qap_costs(problem.distances, problem.flows, p) for p in allowed])
    assert problem.evaluate(allowed).tolist() == costs.tolist()
    result = pw.solve(problem, budget=pw.Budget(300_000))
    assert result.objectives.tolist() == nondominated(costs).tolist()
    assert problem.evaluate(result.solutions).tolist() == result.objectives.tolist()
    best = pw.efficient_set(problem)
    assert len(best.solutions) == sum(row in result.objectives.tolist() for row in costs.tolist())


@pytest.mark.parametrize("algorithm", [pw.TwoPhase(), pw.GPLS("neutral"), pw.HBMOLS()], ids=repr)
def test_kernels_agree(algorithm):
    problem = layout(20, 27, {3: 5, 11: 0, 19: 26})
    results = [pw.solve(problem, algorithm, pw.Budget(50_000), kernel=k) for k in pw.kernels()]
    assert all(substance(each) == substance(results[0]) for each in results)


def test_it_continues_from_a_result_and_survives_a_store(tmp_path):
    problem = layout(6, 9, {2: 8})
    first = pw.solve(problem, pw.PLS())
    more = pw.solve(problem, pw.PLS(), pw.Budget(len(first)), start=first)
    assert more.solutions.tolist() == first.solutions.tolist()
    study = pw.Study("s", {"p": problem}, {"a": pw.PLS()}, pw.Budget(500), runs=1)
    pw.run(study, tmp_path, report=False)
    loaded = pw.load(tmp_path)
    assert loaded.study.problems["p"] == problem == pickle.loads(pickle.dumps(problem))
    assert problem != layout(6, 9, {})
    assert set(loaded.front("p", "a").solutions[:, 2]) == {8}


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: layout(3, 4, {0: 1, 2: 1}), "location '1' twice"),
        (lambda: layout(3, 4, {3: 1}), "at most 2"),
        (lambda: layout(3, 4, {"Dock": 1}), "unknown facility 'Dock'"),
        (lambda: layout(4, 3, {}), "fewer facilities"),
        (lambda: layout(3, 4, {0: 1}).evaluate([0, 2, 3]), "fixed elsewhere"),
        (lambda: layout(3, 4, {0: 1}).evaluate([1, 1, 3]), "a location of its own"),
        (lambda: layout(3, 4, {}).evaluate([0, 1, 4]), "no such location"),
        (lambda: pw.QAP(np.eye(2), np.eye(2), facility_names=["1", "2"], fixed={1: 0}), "as text"),
    ],
)
def test_what_cannot_be_is_refused(make, message):
    with pytest.raises(ValueError, match=message):
        make()
