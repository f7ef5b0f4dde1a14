import pickle
from typing import get_args

import numpy as np
import pytest
from matplotlib.figure import Figure

import paretowalk as pw
from paretowalk.declarations.problems.metrics import Metric
from tests.helpers import nondominated, permutations


def lengths(costs, tours):
    return costs[:, tours, np.roll(tours, -1, axis=1)].sum(axis=2).T


def random_costs(objectives, size, is_symmetric):
    costs = np.random.default_rng(size).integers(-20, 100, (objectives, size, size))
    return costs + costs.transpose(0, 2, 1) if is_symmetric else costs


@pytest.mark.parametrize("scale", [1, 10**12, 0.37])
def test_costs_follow_the_definition(scale):
    costs, tours = scale * random_costs(3, 6, False), permutations(6)
    values = pw.TSP(costs).evaluate(tours)
    assert values.dtype == costs.dtype
    assert values == pytest.approx(lengths(costs, tours), rel=1e-12, abs=1e-9)


@pytest.mark.parametrize("metric", get_args(Metric))
def test_points_cost_what_their_matrices_do(metric):
    """The core computes the first, and NumPy the second."""
    problem = pw.TSP.from_points(np.random.default_rng(1).uniform(-80, 80, (2, 6, 2)), metric)
    tours = permutations(6)
    assert problem.evaluate(tours) == pytest.approx(lengths(problem.costs, tours), rel=1e-12)


@pytest.mark.parametrize("is_symmetric", [True, False])
@pytest.mark.parametrize(("objectives", "size"), [(2, 2), (2, 3), (1, 8), (2, 9), (3, 9)])
def test_auto_finds_the_front_of_brute_force(objectives, size, is_symmetric):
    costs = random_costs(objectives, size, is_symmetric)
    result = pw.solve(pw.TSP(costs), budget=pw.Budget(300_000))
    tours = np.insert(permutations(size - 1) + 1, 0, 0, axis=1)
    assert result.objectives.tolist() == nondominated(lengths(costs, tours)).tolist()
    assert (lengths(costs, result.solutions) == result.objectives).all()


def test_rotations_and_the_reversal_are_one_solution():
    problem, tour = pw.TSP.generate(9), np.array([3, 1, 4, 0, 5, 8, 2, 6, 7])
    forms = [np.roll(each, by) for each in (tour, tour[::-1]) for by in range(9)]
    runs = [pw.solve(problem, pw.PLS(), pw.Budget(1), start=form) for form in forms]
    assert {tuple(run.solutions.ravel()) for run in runs} == {(0, 4, 1, 3, 7, 6, 2, 8, 5)}
    assert {int(pw.distance(problem, tour, form)) for form in forms} == {0}


def test_points_on_a_circle_are_visited_in_turn_without_a_matrix():
    """A tour through points in convex position is shortest if it follows their hull."""
    angles = np.random.default_rng(0).permutation(3000) * 2 * np.pi / 3000
    problem = pw.TSP.from_points([np.column_stack([np.cos(angles), np.sin(angles)])])
    result = pw.solve(problem, budget=pw.Budget(10**6))
    assert result.objectives[0, 0] == pytest.approx(6000 * np.sin(np.pi / 3000))


def test_an_infinite_diagonal_is_ignored():
    assert pw.TSP([[[np.inf, 1], [2, np.nan]]]).evaluate([0, 1]).tolist() == [3]


def test_survives_pickle_and_toml():
    problems = {
        "generated": pw.TSP.generate(5, 3, seed=2),
        "matrices": pw.TSP(random_costs(2, 4, False)),
        "points": pw.TSP.from_points([[[0, 0.5], [1, 2]]] * 2, ["att", "euclidean"]),
    }
    study = pw.Study("tours", problems, {"auto": pw.Auto()}, pw.Budget(9))
    assert pw.Study.from_toml(study.to_toml()) == pickle.loads(pickle.dumps(study)) == study


@pytest.mark.parametrize(
    ("declare", "message"),
    [
        (lambda: pw.TSP(np.zeros((2, 3, 4))), r"shape \(objectives, cities, cities\)"),
        (lambda: pw.TSP([[[0, np.inf], [1, 0]]]), r"costs\[0, 0, 1\]"),
        (lambda: pw.TSP(np.full((1, 4, 4), 2**62)), "scale the costs down"),
        (lambda: pw.TSP(np.broadcast_to(0, (2, 19_000, 19_000))), "points"),
        (lambda: pw.TSP.generate(10**9), "20000|20,000"),
        (lambda: pw.TSP.from_points(np.zeros((5, 2))), r"shape \(objectives, cities, 2\)"),
        (lambda: pw.TSP.from_points(np.zeros((1, 5, 2)), "taxi"), "manhattan"),
        (lambda: pw.TSP.from_points(np.zeros((3, 5, 2)), ["att", "att"]), "each of the 3"),
        (lambda: pw.TSP.generate(4).evaluate([0, 1, 1, 2]), "permutation|tour"),
    ],
)
def test_bad_input_is_refused(declare, message):
    with pytest.raises(ValueError, match=message):
        declare()


def test_the_plot_draws_the_closed_tour_in_each_plane():
    problem, tour = pw.TSP.generate(6), [0, 2, 4, 1, 3, 5]
    axes = problem.plot(tour, Figure().subplots(1, 2))
    for ax, points, length in zip(axes, problem.points, problem.evaluate(tour), strict=True):
        assert (ax.lines[0].get_xydata() == points[[*tour, 0]]).all()
        assert str(length) in ax.get_title()


def test_cities_with_only_costs_are_drawn_to_scale():
    costs = pw.TSP.from_points(pw.TSP.generate(6, 1).points).costs
    (ax,) = pw.TSP(costs).plot(range(6), [Figure().subplots()])
    legs = np.linalg.norm(np.diff(ax.lines[0].get_xydata(), axis=0), axis=1)
    given = costs[0, range(6), [1, 2, 3, 4, 5, 0]]
    assert legs / legs.sum() == pytest.approx(given / given.sum())
