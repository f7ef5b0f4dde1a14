import multiprocessing
import subprocess
import sys

import numpy as np
import pytest

import paretowalk as pw
from tests.helpers import interrupted, nondominated, permutations, qap_costs, substance

EXPLORATIONS = ["best", "first", "neutral"]


@pytest.mark.parametrize("exploration", EXPLORATIONS)
@pytest.mark.parametrize(("objectives", "scale"), [(1, 1), (2, 1), (3, 10**5), (2, 0.37)])
def test_finds_the_front_that_enumeration_gives(exploration, objectives, scale):
    distances, *flows = scale * np.random.default_rng(1).integers(0, 50, (1 + objectives, 6, 6))
    expected = nondominated(np.array([qap_costs(distances, flows, p) for p in permutations(6)]))
    problem = pw.QAP(distances, flows)
    result = pw.solve(problem, pw.GPLS(exploration, max_strength=6), pw.Budget(restarts=3000))
    assert result.objectives == pytest.approx(expected, rel=1e-13)
    assert (problem.evaluate(result.solutions) == result.objectives).all()


@pytest.mark.parametrize("exploration", EXPLORATIONS)
@pytest.mark.parametrize("name", ["1rl", "1uni", "2rl", "2uni"])
def test_finds_the_published_pareto_sets(shared, name, exploration):
    path = shared / f"data/mqap/KC10-2fl-{name}"
    expected = np.unique(np.loadtxt(f"{path}.PO", int, ndmin=2)[:, -2:], axis=0)
    problem = pw.QAP.read(f"{path}.dat")
    result = pw.solve(problem, pw.GPLS(exploration), pw.Budget(evaluations=5 * 10**6), seed=1)
    assert result.objectives.tolist() == expected.tolist()


@pytest.mark.parametrize("exploration", EXPLORATIONS)
@pytest.mark.parametrize(
    "files",
    [
        ["mqap/Gar60-2fl-1rl.dat"],
        ["mqap/Gar60-4fl-1uni.dat"],
        ["mqap/KC30-3fl-1rl.dat"],
        ["mqap/qapStr.25.n75.1"],
        ["qaplib/bur26a.dat"],
        ["qaplib/esc32a.dat", "qaplib/esc32b.dat"],
        ["qaplib/lipa30a.dat", "qaplib/lipa30b.dat"],
    ],
)
def test_kernels_agree_on_real_instances(shared, files, exploration):
    problem = pw.QAP.read(*(shared / "data" / file for file in files))
    budget = pw.Budget(evaluations=200_000)
    plain, *tuned = (
        pw.solve(problem, pw.GPLS(exploration), budget, kernel=k) for k in pw.kernels()
    )
    assert tuned
    assert all(substance(result) == substance(plain) for result in tuned)


@pytest.mark.parametrize(
    ("algorithm", "budget", "reason"),
    [
        (pw.PLS(), pw.Budget(), "converged"),
        (pw.PLS(), pw.Budget(evaluations=100), "evaluations"),
        (pw.MPLS(), pw.Budget(restarts=3, seconds=1e6), "restarts"),
        (pw.GPLS(), pw.Budget(seconds=0.01, evaluations=10**18), "seconds"),
        (pw.GPLS(), pw.Budget(seconds=1e-9), "seconds"),
    ],
)
def test_stops_at_the_first_limit(algorithm, budget, reason):
    result = pw.solve(pw.QAP.generate(12), algorithm, budget)
    assert (result.stop_reason, result.solutions.shape[1]) == (reason, 12)
    assert {"restarts", "calls_per_pls", "set_size"} <= result.stats.keys()


@pytest.mark.parametrize("size", [1, 2, 3, 30])
@pytest.mark.parametrize("exploration", EXPLORATIONS)
def test_a_plateau_ends(size, exploration):
    problem = pw.QAP(np.zeros((size, size)), np.zeros((2, size, size)))
    result = pw.solve(problem, pw.GPLS(exploration), pw.Budget(restarts=20))
    assert result.objectives.tolist() == [[0, 0]]


def test_deactivation_spares_calls():
    calls = [
        pw.solve(pw.QAP.generate(20), pw.GPLS(deactivation=on), pw.Budget(restarts=100)).stats[
            "calls_per_pls"
        ]
        for on in (True, False)
    ]
    assert calls[0] < 0.7 * calls[1]


def test_distances_between_independent_outputs_are_those_of_random_permutations():
    # On a plateau each output is its random start, and these have 1 + 1/2 + ... + 1/n cycles.
    problem = pw.QAP(np.zeros((20, 20)), np.zeros((2, 20, 20)))
    stats = pw.solve(problem, pw.MPLS(), pw.Budget(restarts=3000)).stats
    assert stats["solution_distance"] == pytest.approx(20 - (1 / np.arange(1, 21)).sum(), abs=0.1)
    assert stats["objective_distance"] == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"algorithm": pw.MPLS(), "budget": pw.Budget()}, "MPLS never ends by itself"),
        ({"algorithm": pw.GPLS}, "algorithm is a class"),
        ({"budget": 5}, "budget must be like"),
        ({"budget": pw.Budget(evaluations_of="x")}, "in a study"),
        ({"seed": -1}, "seed must be at least 0"),
        ({"threads": 0}, "threads must be at least 1"),
        ({"kernel": "plane"}, "did you mean 'plain'"),
    ],
)
def test_bad_arguments_are_refused(arguments, message):
    with pytest.raises((ValueError, TypeError), match=message):
        pw.solve(pw.QAP.generate(5), **arguments)


def test_ctrl_c_interrupts_a_search():
    call = "pw.solve(pw.QAP.generate(300, -0.5), pw.GPLS(), pw.Budget(evaluations=10**18))"
    assert "KeyboardInterrupt" in interrupted("import cattrs", call)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_other_processes_get_the_same_result(method):
    arguments = (pw.QAP.generate(12), pw.GPLS("first"), pw.Budget(restarts=20))
    here = pw.solve(*arguments)
    with multiprocessing.get_context(method).Pool(1) as pool:
        assert substance(pool.apply_async(pw.solve, arguments).get(60)) == substance(here)


def test_solving_loads_no_heavy_library():
    script = (
        "import sys, paretowalk as pw; pw.solve(pw.QAP.generate(5), pw.PLS());"
        "print({'pandas', 'scipy', 'matplotlib', 'rich', 'moocore'} & sys.modules.keys())"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"
