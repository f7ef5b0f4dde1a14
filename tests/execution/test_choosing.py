"""Selecting rows, `pick` and `compromise`."""

import itertools

import attrs
import moocore
import numpy as np
import pandas as pd
import pytest

import paretowalk as pw

RESULT = pw.solve(pw.QAP.generate(12), pw.PLS())


def with_points(points, maximise=None):
    points = np.array(points)
    count = points.shape[1]
    return attrs.evolve(
        RESULT,
        objectives=points,
        solutions=np.arange(len(points))[:, None],
        objective_names=tuple("abcdef"[:count]),
        maximise=maximise or (False,) * count,
    )


def random_front(seed, size, objectives):
    points = np.random.default_rng(seed).dirichlet([1] * objectives, size) ** (0.5 + seed % 3 / 2)
    return (points - points.min(axis=0)) / np.ptp(points, axis=0)


def test_rows_are_chosen_by_mask_number_or_slice():
    mask = RESULT.objectives[:, 0] <= RESULT.objectives[2, 0]
    sorted_mask = RESULT.to_frame().iloc[::-1]["cost 1"] <= RESULT.objectives[2, 0]
    for rows in (mask, sorted_mask, [0, 1, 2], slice(3)):
        assert RESULT[rows].solutions.tolist() == RESULT.solutions[:3].tolist()
    assert RESULT[-1].objectives.tolist() == RESULT.objectives[-1:].tolist()
    assert len(RESULT[[]].pick(3)) == 0


@pytest.mark.parametrize("rows", [[True], [999], "cost 1", (0, 1), 0.5])
def test_other_indices_are_refused(rows):
    with pytest.raises((IndexError, TypeError)):
        RESULT[rows]


def test_a_result_stays_one_value_in_arrays_frames_and_conditions():
    assert np.array([RESULT, RESULT])[1] is RESULT
    assert pd.DataFrame({"result": [RESULT]})["result"][0] is RESULT
    assert RESULT[[]]


@pytest.mark.parametrize("seed", range(12))
def test_picking_among_two_objectives_is_exact(seed):
    points = random_front(seed, 11, 2)
    result = with_points(points * [-300, 7], (True, False))
    for count in range(1, 11):
        subsets = itertools.combinations(points, count)
        best = max(moocore.hypervolume(np.array(each), ref=1.1) for each in subsets)
        rows = result.pick(count).solutions[:, 0]
        assert len(set(rows)) == count
        assert moocore.hypervolume(points[rows], ref=1.1) == pytest.approx(best)


@pytest.mark.parametrize("objectives", [3, 5])
def test_picking_among_more_is_greedy(objectives):
    points, chosen = random_front(objectives, 60, objectives), []
    for _ in range(6):
        volumes = [moocore.hypervolume(points[[*chosen, row]], ref=1.1) for row in range(60)]
        chosen.append(int(np.argmax(volumes)))
    assert with_points(points).pick(6).solutions[:, 0].tolist() == sorted(chosen)


def test_the_compromise_is_nearest_the_ideal_on_scaled_objectives():
    # Scaled, these are (0, 1), (0.2, 0.6), (0.4, 0.4) and (1, 0).
    result = with_points([[0, 0], [200, 4], [400, 6], [1000, 10]], (False, True))
    assert result.compromise() == 2
    assert result.compromise(weights=[2, 1]) == 1
    assert result.compromise(weights={"b": 1, "a": 2}) == 1
    assert result.compromise(weights=[0, 1]) == 3
    assert result[0].compromise() == 0


@pytest.mark.parametrize("weights", [[1], [-1, 2], [0, 0], {"cost 1": 1}, {"cots 1": 1}])
def test_senseless_weights_are_refused(weights):
    with pytest.raises(ValueError, match=r"weights|did you mean"):
        RESULT.compromise(weights)
