import pickle

import numpy as np
import pytest
from matplotlib.figure import Figure

import paretowalk as pw
from experiments.hbmopr import ALGORITHMS, PATH_VARIANTS
from tests.helpers import nondominated, permutations

ALL = ("makespan", "tardiness", "flowtime")
TA001_SEED = 873654221
TA001_OPTIMUM = [16, 2, 14, 7, 18, 12, 13, 10, 4, 0, 8, 6, 15, 5, 17, 3, 1, 9, 19, 11]


def plain_costs(times, due_dates, solutions):
    free = np.zeros((len(solutions), 1 + times.shape[1]), times.dtype)
    tardiness = flowtime = 0
    for jobs in solutions.T:
        for machine in range(times.shape[1]):
            free[:, machine + 1] = free[:, machine : machine + 2].max(axis=1) + times[jobs, machine]
        tardiness += np.maximum(0, free[:, -1] - due_dates[jobs])
        flowtime += free[:, -1].copy()
    return np.column_stack([free[:, -1], tardiness, flowtime])


@pytest.mark.parametrize("scale", [1, 10**12, 0.37])
def test_costs_and_schedule_follow_the_definition(scale):
    rng = np.random.default_rng(1)
    times, due_dates = scale * rng.integers(0, 50, (5, 4)), scale * rng.integers(-20, 400, 5)
    shop, solutions = pw.FlowShop(times, due_dates, ALL), permutations(5)
    values = shop.evaluate(solutions)
    assert values.dtype == times.dtype
    assert values == pytest.approx(plain_costs(times, due_dates, solutions), rel=1e-14)
    flowtimes = [shop.schedule(solution)[:, -1].sum() for solution in solutions]
    assert flowtimes == pytest.approx(values[:, 2], rel=1e-14)


def test_taillards_seed_gives_his_instance_and_its_optimum():
    assert pw.FlowShop.generate(20, 5, TA001_SEED).evaluate(TA001_OPTIMUM)[0] == 1278


def test_ta001_has_the_published_costs(shared):
    shop = pw.FlowShop.read(shared / "data/flowshop/20_5_01_ta001.txt")
    assert shop.evaluate(TA001_OPTIMUM).tolist() == [1278, 4246]


@pytest.mark.parametrize("seed", [0, 1, 2**31 - 1, 2**64 - 1])
def test_any_seed_gives_times_and_due_dates_in_range(seed):
    shop = pw.FlowShop.generate(200, 10, seed)
    assert (shop.times.min(), shop.times.max()) == (1, 99)
    in_mean_times = shop.due_dates / shop.times.mean()
    assert [in_mean_times.min(), in_mean_times.max()] == pytest.approx([14, 205], abs=4.1)


def test_default_objectives_depend_on_due_dates():
    assert pw.FlowShop([[1]]).objective_names == ("makespan", "flowtime")
    assert pw.FlowShop([[1]], [1]).objective_names == ("makespan", "tardiness")
    assert pw.FlowShop([[2]], [1], ["tardiness", "makespan"]).evaluate([0]).tolist() == [1, 2]


def test_survives_pickle_and_toml():
    shops = {"a": pw.FlowShop.generate(5, 2, objectives=ALL), "b": pw.FlowShop([[1.5, 2]])}
    study = pw.Study("shops", shops, {"h": pw.HBMOLS("mutation", 5)}, pw.Budget(9))
    assert pw.Study.from_toml(study.to_toml()) == pickle.loads(pickle.dumps(study)) == study


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([1, 2],), r"shape \(jobs, machines\)"),
        (([[1, -2]],), r"times\[0, 1\] is -2"),
        (([[1, 2]], [1, 2]), "one entry for each of the 1 jobs"),
        (([[1, 2]], None, ["tardiness"]), "tardiness needs due dates"),
        (([[1, 2]], None, ["makespam"]), "did you mean 'makespan'"),
        (([[1, 2]], None, ["flowtime"] * 2), "each once"),
        ((np.full((3, 3), 2**60),), "64-bit"),
        ((np.ones((0, 3)),), "from 1 to 10000 jobs"),
        ((np.ones((3, 0)),), "from 1 to"),
    ],
)
def test_bad_input_is_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        pw.FlowShop(*arguments)


def enumerated(columns):
    shop = pw.FlowShop.generate(8, 5, seed=7, objectives=[ALL[column] for column in columns])
    front = nondominated(plain_costs(shop.times, shop.due_dates, permutations(8))[:, columns])
    assert len(front) > 2
    return shop, front.tolist()


@pytest.mark.parametrize(
    ("algorithm", "columns"),
    [
        *((ALGORITHMS[name], [0, 1]) for name in (*PATH_VARIANTS, "RM")),
        (pw.HBMOLS(), [0, 2]),
        (pw.HBMOLS(population=8), [0, 1, 2]),
        (pw.MPLS(), [0, 1]),
        (pw.GPLS("first"), [0, 2]),
        (pw.GPLS("neutral"), [0, 1, 2]),
    ],
    ids=repr,
)
def test_finds_the_front_that_enumeration_gives(algorithm, columns):
    shop, expected = enumerated(columns)
    assert pw.solve(shop, algorithm, pw.Budget(10**6)).objectives.tolist() == expected


def test_crossover_finds_it_over_several_runs():
    # It brings in nothing new, so a single run can stall short of the front.
    shop, expected = enumerated([0, 1])
    runs = [pw.solve(shop, ALGORITHMS["CO"], pw.Budget(10**5), seed=seed) for seed in range(10)]
    assert nondominated(np.concatenate([run.objectives for run in runs])).tolist() == expected


def test_the_gantt_chart_has_a_bar_for_each_operation():
    ax = pw.FlowShop([[3, 2], [1, 4]], [5, 5]).gantt([1, 0], Figure().add_subplot())
    bars = {
        (*path.get_extents().intervalx, bool(bars.get_hatch()))
        for bars in ax.collections
        for path in bars.get_paths()
    }
    assert bars == {(0, 1, False), (1, 5, False), (1, 4, True), (5, 7, True)}
