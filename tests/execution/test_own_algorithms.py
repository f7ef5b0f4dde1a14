"""An algorithm in Python, run by `solve`."""

import attrs
import numpy as np
import pytest

import paretowalk as pw
from tests.helpers import interrupted, nondominated, substance

WEIGHTS = np.random.default_rng(0).integers(-9, 10, (9, 2))

PROBLEMS = {
    "qap": pw.QAP.generate(9),
    "flow shop": pw.FlowShop.generate(9, 3),
    "tsp": pw.TSP.generate(9),
    "knapsack": pw.Knapsack.generate(12),
    "ubqp": pw.UBQP.generate(9),
    "mnk": pw.MNK.generate(2, 9, 2),
    "path": pw.LongPath(9),
    "permutation": pw.PermutationProblem(9, lambda x: x @ WEIGHTS, 2),
    "bits": pw.BinaryProblem(9, lambda x: x @ WEIGHTS, 2, maximise=(True, False)),
    "subset": pw.BinaryProblem(9, lambda x: x @ WEIGHTS, 2, ones=4),
    "integers": pw.IntegerProblem(9, lambda x: x @ WEIGHTS, 2, low=-3, high=2),
}
every_problem = pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)


@attrs.frozen
class Calls(pw.Algorithm):
    body: object

    def search(self, run):
        return self.body(run)


def solved(body, problem=PROBLEMS["qap"], evaluations=500, **options):
    return pw.solve(problem, Calls(body), pw.Budget(evaluations), **options)


def every_operator(run, log=None):
    batch = run.random(5)
    while not run.done:
        values = run.evaluate(batch)
        if log is not None:
            log.append((batch[: len(values)], values, run.violations))
        parent, other = run.rng.choice(run.front.solutions), run.random()[0]
        choices = (
            run.neighbours(parent),
            run.neighbours(parent, count=3),
            run.mutate([parent, other], steps=2),
            run.crossover([parent], [other]),
            run.path(parent, other),
        )
        batch = choices[run.rng.integers(len(choices))]


@every_problem
def test_the_run_keeps_the_books_that_plain_python_would(problem):
    log = []
    result = solved(lambda run: every_operator(run, log), problem)
    solutions, values, violations = map(np.concatenate, zip(*log, strict=True))
    sign = np.where(problem.maximise, -1, 1)
    assert len(solutions) == result.evaluations == 500
    assert result.stop_reason == "evaluations"
    feasible = violations == 0
    assert values[feasible] == pytest.approx(problem.evaluate(solutions[feasible]))
    best = nondominated(values[feasible] * sign)
    assert np.unique(result.objectives * sign, axis=0) == pytest.approx(best)
    assert problem.evaluate(result.solutions) == pytest.approx(result.objectives)
    assert result.trace[-1].evaluations == 500


@every_problem
def test_a_whole_neighbourhood_has_the_values_of_full_evaluation(problem):
    def body(run):
        neighbours = run.neighbours(run.random()[0])
        assert len(np.unique(neighbours, axis=0)) > 1
        assert run.evaluate(neighbours) == pytest.approx(problem.evaluate(neighbours))
        # A batch that was changed after it was made must not take the fast path.
        changed = run.neighbours(run.random()[0])
        changed[0] = run.random()[0]
        assert run.evaluate(changed) == pytest.approx(problem.evaluate(changed))

    assert solved(body, problem, 10_000).stop_reason == "converged"


def test_the_seed_decides_the_run():
    first, again, other = (substance(solved(every_operator, seed=seed)) for seed in (1, 1, 2))
    assert first == again
    assert first != other


def test_a_search_that_never_looks_at_done_ends():
    def body(run):
        while True:
            run.evaluate(run.random(7))

    assert solved(body).evaluations == 500


def test_a_time_limit_ends_a_search():
    result = pw.solve(PROBLEMS["tsp"], Calls(every_operator), pw.Budget(seconds=0.05))
    assert result.stop_reason == "seconds"


@every_problem
def test_a_hybrid_spends_one_budget_and_keeps_what_both_find(problem):
    inner = []

    def body(run):
        run.evaluate(run.random(10))
        while True:
            inner.append(run.solve(pw.SEMO(), start=run.front, budget=pw.Budget(200)))

    result = solved(body, problem)
    assert [each.evaluations for each in inner] == [200, 200, 90]
    assert result.evaluations == 500
    assert pw.coverage(result.objectives, inner[-1].objectives, problem.maximise) == 1


def test_starts_are_on_the_front_when_the_search_begins():
    start = list(range(9))
    result = solved(lambda run: {"seen": len(run.front)}, start=start)
    assert result.stats["seen"] == 1
    assert result.solutions.tolist() == [start]


def test_an_error_keeps_the_front_so_far():
    def body(run):
        run.evaluate(run.random(20))
        raise KeyError("mine")

    with pytest.raises(KeyError, match="mine") as caught:
        solved(body)
    assert caught.value.result.evaluations == 20


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (lambda run: run.evaluate([0] * 9), "permutation"),
        (lambda run: run.evaluate([0, 1]), r"shape \(9,\)"),
        (lambda run: run.neighbours(run.random(2)), "one solution"),
        (lambda run: run.crossover(run.random(2), run.random(3)), "first has 2"),
        (lambda run: run.evaluate(run.random()), "mapping of counters"),
        (lambda run: {"seconds": 1}, "a counter needs a name"),
        (lambda run: run.solve(Calls(None)), "built-in"),
        (lambda run: None, "evaluat"),
    ],
)
def test_misuse_is_named(body, message):
    with pytest.raises((ValueError, TypeError), match=message):
        solved(body)


def test_a_subclass_without_search_is_told_so():
    class Empty(pw.Algorithm):
        pass

    with pytest.raises(TypeError, match="needs a method search"):
        pw.solve(PROBLEMS["qap"], Empty())


def test_a_loop_without_evaluations_can_be_interrupted():
    setup = "class Idle(pw.Algorithm):\n def search(self, run):\n  while not run.done: pass"
    call = "pw.solve(pw.QAP.generate(5), Idle(), pw.Budget(10))"
    assert "KeyboardInterrupt" in interrupted(setup, call)
