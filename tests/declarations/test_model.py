import itertools
import pickle

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

import paretowalk as pw
from experiments.models.instances import maximum_cut, published, sparse_model
from paretowalk.execution.plan import plan
from tests.execution import pins
from tests.helpers import nondominated

ALL = np.array(list(itertools.product([0, 1], repeat=13)))
RNG = np.random.default_rng(5)
LINEAR, PRODUCTS = RNG.integers(-30, 60, (2, 13)), RNG.integers(-9, 10, (13, 13))
ROWS = np.array([RNG.integers(1, 20, 13), [1] * 4 + [0] * 9, [0] * 11 + [1, -1]])
LOW, HIGH = np.array([30, 2, -np.inf]), np.array([70, 2, 0])


def mixed(scale=1, form=np.asarray, **more):
    constraints = LinearConstraint(form(scale * ROWS), scale * LOW, scale * HIGH)
    quadratic = [None, form(scale * PRODUCTS)]
    return pw.BinaryModel(scale * LINEAR, constraints, [True, False], quadratic, **more)


def plain_values(bits):
    return bits @ LINEAR.T + np.outer(((bits @ PRODUCTS) * bits).sum(axis=1), [0, 1])


def plain_violations(bits):
    return np.maximum(LOW - bits @ ROWS.T, bits @ ROWS.T - HIGH).clip(min=0)


@pytest.mark.parametrize("scale", [1, 10**12, 0.01, np.pi])
def test_values_and_violations_follow_the_definition(scale):
    model = mixed(scale, constant=[7 * scale, 0])
    values = model.evaluate(ALL)
    assert values.dtype == np.asarray(scale).dtype
    np.testing.assert_allclose(values / scale, plain_values(ALL) + np.array([7, 0]), atol=1e-9)
    np.testing.assert_allclose(model.violations(ALL) / scale, plain_violations(ALL), atol=1e-7)
    assert ((model.violations(ALL) > 0) == (plain_violations(ALL) > 0)).all()


@pytest.mark.parametrize("scale", [1, 0.1, np.pi])
def test_auto_finds_the_front_of_brute_force(scale):
    result = pw.solve(mixed(scale), budget=pw.Budget(10**6))
    feasible = ALL[~plain_violations(ALL).any(axis=1)]
    exact = nondominated(plain_values(feasible) * [-1, 1])[::-1] * [-1, 1]
    assert plain_values(result.solutions).tolist() == exact.tolist()
    assert not plain_violations(result.solutions).any()


def test_large_whole_numbers_stay_exact():
    assert pw.BinaryModel([[2**58 + 1, 2]]).evaluate([1, 1]).tolist() == [2**58 + 3]
    tight = pw.BinaryModel([1, 1], LinearConstraint([10**15, 1], ub=10**15))
    assert tight.violations([[1, 0], [1, 1]]).tolist() == [[0], [1]]


def test_decimals_add_up_as_on_paper():
    model = pw.BinaryModel([0.1, 0.2], LinearConstraint([0.1, 0.2], 0.3, 0.3))
    assert model.evaluate([1, 1]).tolist() == [0.3]
    assert not model.violations([1, 1]).any()


def test_a_large_budget_is_not_overspent_by_a_cent():
    model = pw.BinaryModel([1, 1], LinearConstraint([10**9, 0.01], ub=10**9))
    assert model.violations([1, 1]) == pytest.approx([0.01])


@pytest.mark.parametrize("algorithm", pins.ALGORITHMS)
def test_every_algorithm_returns_feasible_solutions(algorithm):
    model = mixed()
    feasible = ALL[~plain_violations(ALL).any(axis=1)]
    start = feasible[[0, -1]] if algorithm.startswith("Walk") else None
    result = pw.solve(model, pins.ALGORITHMS[algorithm], pw.Budget(300), start=start)
    assert len(result.solutions)
    assert not plain_violations(result.solutions).any()
    assert (plain_values(result.solutions) == result.objectives).all()


def assignment(size):
    eye, ones = np.eye(size), np.ones(size)
    rows = LinearConstraint(np.vstack([np.kron(eye, ones), np.kron(ones, eye)]), 1, 1)
    return pw.BinaryModel(np.random.default_rng(1).integers(100, size=(2, size**2)), rows)


@pytest.mark.parametrize(
    "model",
    [assignment(12), sparse_model("cover", 200, 4), pw.Knapsack.generate(120)],
    ids=["assignment", "cover", "knapsack"],
)
def test_the_front_has_the_optima_that_an_exact_solver_finds(model):
    """No single flip or exchange leads from one assignment to another."""
    front = pw.solve(model, budget=pw.Budget(3 * 10**6)).objectives
    sign = -1 if model.maximise[0] else 1
    for weights in sign * np.array([[1, 0], [3, 1], [1, 1], [0, 1]]):
        best = milp(
            weights @ model.linear,
            constraints=model.constraints,
            integrality=1,
            bounds=Bounds(0, 1),
            options={"mip_rel_gap": 0},
        )
        assert (front @ weights).min() == round(best.fun)


def test_with_nothing_feasible_it_names_the_rows():
    rows = LinearConstraint([[1] * 12, [1] + [0] * 11, [2] * 12], [13, 0, 0], [20, 1, 99])
    model = pw.BinaryModel(np.ones((2, 12)), rows, constraint_names=["staff", "first", "room"])
    with pytest.warns(UserWarning, match="in all: staff by 1$"):
        assert not len(pw.solve(model, budget=pw.Budget(10**4)).objectives)


def test_dense_and_sparse_statements_are_one_problem():
    assert mixed() == mixed(form=sparse.coo_array) == mixed(form=sparse.csc_matrix)
    assert mixed() != mixed(2)
    triples = [(row, low, high) for row, low, high in zip(ROWS, LOW, HIGH, strict=True)]
    assert pw.BinaryModel(LINEAR, triples) == pw.BinaryModel(LINEAR, (ROWS, LOW, HIGH))


def test_the_search_goes_by_the_matrices_and_not_by_the_class():
    for special in (pw.Knapsack.generate(40), pw.UBQP.generate(30)):
        general = pw.BinaryModel(special.linear, special.constraints, True, special.quadratic)
        first, second = (pw.solve(each, budget=pw.Budget(10**5)) for each in (special, general))
        assert first.solutions.tolist() == second.solutions.tolist()


def test_names_survive_pickle_and_toml_and_change_no_run():
    named = mixed(objective_names=["a", "b"], variable_names=list("abcdefghijklm"))
    knapsack = pw.Knapsack([[1, 2], [3, 4]], [1.5, 1], 2, variable_names=["tent", "stove"])
    others = [pw.Knapsack.generate(5), pw.UBQP.generate(4), pw.UBQP([[[1, 2], [3, 4]]])]
    problems = {str(at): each for at, each in enumerate([named, knapsack, *others])}
    study = pw.Study("models", problems, {"auto": pw.Auto()}, pw.Budget(9))
    for copy in (pw.Study.from_toml(study.to_toml()), pickle.loads(pickle.dumps(study))):
        assert copy == study
        assert copy.problems["0"].objective_names == ("a", "b")
        assert copy.problems["1"].variable_names == ("tent", "stove")
    jobs = [
        plan(pw.Study("s", {"p": p}, study.algorithms, study.budget))[0] for p in (named, mixed())
    ]
    assert (jobs[0].key, jobs[0].seed) == (jobs[1].key, jobs[1].seed)
    frame = pw.solve(knapsack, budget=pw.Budget(9)).to_frame()
    assert frame.to_dict("records") == [{"profit 1": 3, "profit 2": 4, "tent": 0, "stove": 1}]


def test_generated_instances_are_as_described():
    knapsack = pw.Knapsack.generate(500, 3)
    assert knapsack.weights.shape == knapsack.profits.shape == (500, 3)
    assert (knapsack.profits.min(), knapsack.weights.max()) == (10, 100)
    assert (knapsack.capacities == knapsack.weights.sum(axis=0) // 2).all()
    entries = pw.UBQP.generate(150, 3, density=0.4, correlation=-0.3).matrices.reshape(3, -1)
    filled = entries[:, entries.any(axis=0)]
    assert filled.size / entries.size == pytest.approx(0.4, abs=0.02)
    assert np.corrcoef(filled)[np.triu_indices(3, 1)] == pytest.approx(-0.3, abs=0.04)
    assert filled.std() == pytest.approx(200 / 12**0.5, rel=0.02)


@pytest.mark.parametrize(
    ("declare", "message"),
    [
        (lambda: pw.BinaryModel(np.zeros((2, 2, 2))), r"shape \(objectives, variables\)"),
        (lambda: pw.BinaryModel([[1, np.nan]]), r"linear\[0, 1\]"),
        (lambda: pw.BinaryModel([[2**61, 1]]), "scale it down"),
        (lambda: pw.BinaryModel([1, 2], LinearConstraint([1, 2, 3], ub=1)), "each of the 2"),
        (lambda: pw.BinaryModel([1, 2], LinearConstraint([1, 2], 3, 1)), "must not exceed ub"),
        (lambda: pw.BinaryModel([1, 2], LinearConstraint([1, np.inf])), "must be finite"),
        (lambda: pw.BinaryModel([1, 2], ["x + y <= 1"]), "LinearConstraint"),
        (lambda: pw.BinaryModel([1, 2], quadratic=np.eye(2)), "for each of 1 objectives"),
        (lambda: pw.BinaryModel([1, 2], quadratic=[np.ones((1, 2))]), r"shape \(2, 2\)"),
        (lambda: pw.BinaryModel([1, 2], variable_names=["a", "a"]), "'a' twice"),
        (lambda: pw.BinaryModel(sparse.coo_array((2, 10**9))), "1000000 variables"),
        (lambda: pw.UBQP.generate(10**5), "coefficients"),
        (lambda: pw.UBQP.generate(9, 3, correlation=-0.6), "at least -0.5"),
        (lambda: pw.Knapsack(np.ones((2, 5)), np.ones(5), 3), "a row for each item"),
        (lambda: pw.Knapsack(np.ones((5, 2)), np.ones(5), [3, 4]), "one entry for each of the 1"),
    ],
)
def test_bad_input_is_refused(declare, message):
    with pytest.raises((ValueError, TypeError), match=message):
        declare()


@pytest.mark.parametrize("name", ["ZT 250 x 2", "cover_2scp61B", "location_5_4"])
def test_it_finds_most_of_a_published_front_and_nothing_beyond(shared, name):
    model, exact = published(shared / "data", name)
    front = pw.solve(model, budget=pw.Budget(2 * 10**7)).objectives
    assert pw.coverage(exact, front, maximise=model.maximise) == 1
    assert pw.coverage(front, exact, maximise=model.maximise) > 0.8


def test_a_cut_and_its_complement_are_one_point(shared):
    model, exact = maximum_cut(shared / "data")
    front = pw.solve(model, budget=pw.Budget(10**8)).objectives
    assert front == pytest.approx(exact[np.lexsort(exact.T[::-1])], abs=1e-9)


def test_a_small_budget_is_not_spent_on_one_weighted_sum():
    problem = pw.Knapsack.generate(50)
    best = pw.solve(problem, budget=pw.Budget(10**7), threads=1).objectives
    found = pw.solve(problem, budget=pw.Budget(5000)).objectives
    volumes = [pw.hypervolume(each, 0.95 * best.min(axis=0), True) for each in (found, best)]
    assert volumes[0] > 0.95 * volumes[1]
