import moocore
import numpy as np
import pytest

import paretowalk as pw
from paretowalk.analysis.curves import anytime, attainment
from paretowalk.analysis.scores import Scale, score
from paretowalk.execution.result import Snapshot


def test_hypervolume_follows_the_papers_normalisation(study, tmp_path):
    results = pw.run(study, tmp_path, report=False)
    for problem, rows in results.runs.groupby("problem"):
        fronts = [
            results.front(problem, row.algorithm, row.run).objectives for row in rows.itertuples()
        ]
        low, span = np.concatenate(fronts).min(axis=0), np.ptp(np.concatenate(fronts), axis=0)
        expected = [moocore.hypervolume(1 + (f - low) / span, ref=[2.1, 2.1]) for f in fronts]
        assert rows["hypervolume"].tolist() == pytest.approx(expected)


@pytest.mark.parametrize("maximise", [False, True])
@pytest.mark.parametrize("offset", [0, 2**62])
def test_a_better_front_scores_higher_even_with_a_zero_range(maximise, offset):
    sign = -1 if maximise else 1
    fronts = [sign * (np.array([[value, 5]]) + offset) for value in (1, 3)]
    scale = Scale.spanning(fronts, (maximise, maximise))
    assert score(pw.Hypervolume(), fronts, scale, 1) == pytest.approx([1.1 * 1.1, 0.1 * 1.1])


def test_attainment_surfaces_of_three_runs():
    fronts = [np.array([[1, 4]]), np.array([[2, 2]]), np.array([[4, 1]])]
    best, median, worst = (each.tolist() for each in attainment(fronts, (False, False)))
    assert (best, median, worst) == ([[1, 4], [2, 2], [4, 1]], [[2, 4], [4, 2]], [[4, 4]])


def test_an_anytime_curve_holds_the_last_snapshot():
    trace = [Snapshot(10, 0, np.array([[2, 2]])), Snapshot(1000, 0, np.array([[0, 0]]))]
    scale = Scale(np.array([0, 0]), np.array([4, 4]), (False, False))
    grid, (_, median, _) = anytime([trace], scale, 0, 1)
    assert median.tolist() == [1 if count == 1000 else 0.25 for count in grid]
