import pickle

import numpy as np
import pytest

import paretowalk as pw
from tests.helpers import qap_costs


@pytest.mark.parametrize("largest", [10, 10**5, 10**8])
def test_integer_costs_are_exact(largest):
    rng = np.random.default_rng(largest)
    distances, *flows = rng.integers(-largest, largest, (4, 9, 9))
    solutions = np.array([rng.permutation(9) for _ in range(5)])
    problem = pw.QAP(distances, flows)
    values = problem.evaluate(solutions)
    assert values.dtype == np.int64
    assert values.tolist() == [qap_costs(distances, flows, each).tolist() for each in solutions]
    assert problem.evaluate(solutions[2]).tolist() == values[2].tolist()
    assert (problem.size, problem.maximise) == (9, (False,) * 3)


def test_real_entries_are_not_truncated():
    problem = pw.QAP([[0, 1.5], [0.25, 0]], [[[0, 3], [1, 0]]])
    assert problem.evaluate([[0, 1], [1, 0]]).tolist() == [[4.75], [2.25]]


def test_whole_floats_are_integers():
    assert pw.QAP([[0, 2.0], [1, 0]], [[0, 3], [1, 0]]) == pw.QAP(
        [[0, 2], [1, 0]], [[[0, 3], [1, 0]]]
    )


@pytest.mark.parametrize(
    ("distances", "flows", "message"),
    [
        (np.ones((2, 3)), np.ones((1, 2, 3)), "square"),
        (np.ones((2, 2)), np.ones((1, 3, 3)), r"\(objectives, 2, 2\)"),
        (np.ones((0, 0)), np.ones((1, 0, 0)), "from 1 to 5000 facilities"),
        (np.ones((2, 2)), np.ones((0, 2, 2)), "from 1 to 256 objectives"),
        ([[0, np.nan], [1, 0]], np.ones((2, 2)), r"distances\[0, 1\] is nan"),
        (np.full((3, 3), 2**31), np.full((3, 3), 2**31), "64-bit"),
        ([[0, 2**70], [1, 0]], np.ones((2, 2)), "64-bit"),
        (np.full((2, 2), 1e200), np.full((2, 2), 1e200), "range of floating point"),
        ([["a", "b"], ["c", "d"]], np.ones((2, 2)), "real numbers"),
    ],
)
def test_bad_matrices_are_refused(distances, flows, message):
    with pytest.raises((ValueError, TypeError), match=message):
        pw.QAP(distances, flows)


@pytest.mark.parametrize(
    ("solution", "message"),
    [
        ([1, 2, 3], "not a permutation of 0 to 2: it holds 3"),
        ([[0, 1, 2], [0, 1, 1]], "solution 1 .* repeats 1"),
        ([0, 1], "shape"),
        ([0, 1.5, 2], "1.5"),
        ([0, -1, 2], "-1"),
        ([0, 1, 2**32 + 2], "4294967298"),
    ],
)
def test_bad_solutions_are_refused(solution, message):
    with pytest.raises(ValueError, match=message):
        pw.QAP.generate(3).evaluate(solution)


def test_is_immutable_and_keeps_its_own_copy():
    distances = np.array([[0, 2], [3, 0]])
    problem = pw.QAP(distances, distances)
    distances[0, 1] = 9
    assert problem.distances[0, 1] == 2
    with pytest.raises(ValueError, match="read-only"):
        problem.flows[0, 0, 0] = 1
    with pytest.raises(AttributeError, match="immutable"):
        problem.size = 3


def test_pickles_as_its_declaration():
    generated = pw.QAP.generate(500, 0.5, seed=3)
    given = pw.QAP(np.eye(3) / 2, np.ones((2, 3, 3)))
    for problem in (generated, given):
        assert pickle.loads(pickle.dumps(problem)) == problem
    assert len(pickle.dumps(generated)) < 500
    assert generated != pw.QAP.generate(500, 0.5, seed=4)


@pytest.mark.parametrize(
    ("setting", "pearson"),
    [(0, 0), (0.25, 0.28), (0.5, 0.62), (0.75, 0.91), (-0.75, -0.91), (1, 1)],
)
def test_generator_has_the_documented_correlations(setting, pearson):
    problem = pw.QAP.generate(200, setting, objectives=3)
    matrices = np.concatenate([[problem.distances], problem.flows])
    assert (matrices == matrices.transpose(0, 2, 1)).all()
    assert not matrices.diagonal(axis1=1, axis2=2).any()
    entries = matrices[:, *np.triu_indices(200, 1)]
    assert (entries.min(), entries.max()) == (1, 100)
    assert np.corrcoef(entries)[1] == pytest.approx([0, 1, pearson, pearson], abs=0.025)


def test_a_huge_size_is_refused_before_allocating():
    with pytest.raises(ValueError, match="5000 facilities"):
        pw.QAP.generate(10**9)
