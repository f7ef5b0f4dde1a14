"""Other people's algorithms in a study: `Pymoo`, `Recorded`, and sweeps."""

import dataclasses

import numpy as np
import pytest

import paretowalk as pw
from tests.helpers import nondominated, substance


@pytest.fixture
def nsga2():
    return pytest.importorskip("pymoo.algorithms.moo.nsga2").NSGA2


def test_pymoo_evaluates_here_what_it_does_alone(nsga2):
    from pymoo.core.problem import Problem
    from pymoo.operators.crossover.pntx import TwoPointCrossover
    from pymoo.operators.mutation.bitflip import BitflipMutation
    from pymoo.operators.sampling.rnd import BinaryRandomSampling
    from pymoo.optimize import minimize

    problem, seen = pw.MNK.generate(2, 30, 3), []

    class Negated(Problem):
        def _evaluate(self, x, out, *_, **__):
            seen.append(-problem.evaluate(x))
            out["F"] = seen[-1]

    algorithm = nsga2(
        20, BinaryRandomSampling(), crossover=TwoPointCrossover(), mutation=BitflipMutation()
    )
    minimize(Negated(30, 2, xl=0, xu=1), algorithm, ("n_eval", 400), seed=5)
    result = pw.solve(problem, pw.Pymoo(algorithm), pw.Budget(400), seed=5)
    expected = nondominated(np.concatenate(seen))
    assert np.unique(-result.objectives, axis=0) == pytest.approx(expected)


@pytest.mark.parametrize(
    "problem", [pw.TSP.generate(12), pw.Knapsack.generate(30), pw.FlowShop.generate(8, 3)], ids=repr
)
def test_pymoo_s_defaults_work_within_the_budget_and_repeat(problem, nsga2):
    algorithm = pw.Pymoo(nsga2(pop_size=20))
    first, again = (pw.solve(problem, algorithm, pw.Budget(333), seed=1) for _ in range(2))
    assert first.evaluations == 333
    assert substance(first) == substance(again)
    assert problem.evaluate(first.solutions).tolist() == first.objectives.tolist()


def test_a_bare_pymoo_algorithm_is_told_how_to_enter(nsga2):
    with pytest.raises(TypeError, match=r"pw\.Pymoo"):
        pw.solve(pw.TSP.generate(5), nsga2())


def test_recorded_fronts_are_scored_and_stored_with_the_study(tmp_path):
    file = tmp_path / "theirs.txt"
    file.write_text("1 3\n3 1\n4 4\n\n2 2\n")
    problems = {"a": pw.QAP.generate(5), "b": pw.QAP.generate(6)}
    algorithms = {"theirs": pw.Recorded({"a": file}), "ours": pw.PLS()}
    study = pw.Study("s", problems, algorithms, pw.Budget(50), 3, scales={"a": [[0, 0], [4, 4]]})
    pw.run(study, tmp_path / "out")
    file.unlink()
    results = pw.load(tmp_path / "out")
    theirs = results.runs.query("algorithm == 'theirs'")
    assert theirs["problem"].tolist() == ["a", "a"]
    # Scaled, the sets are {(1/4, 3/4), (3/4, 1/4)} and {(1/2, 1/2)}, and the reference is 1.1.
    assert theirs["hypervolume"].tolist() == pytest.approx([0.85 * 0.35 + 0.35 * 0.5, 0.36])
    assert results.front("a", "theirs").objectives.tolist() == [[1, 3], [3, 1]]


@pytest.mark.parametrize(
    ("fronts", "message"), [({"b": [[[1, 2]]]}, "'b'"), ({"a": [[[1, 2, 3]]]}, "objectives")]
)
def test_recorded_fronts_must_fit_the_study(fronts, message):
    with pytest.raises(ValueError, match=message):
        pw.Study("s", {"a": pw.QAP.generate(5)}, {"r": pw.Recorded(fronts)}, pw.Budget(50))


@dataclasses.dataclass(frozen=True)
class Sampler(pw.Algorithm):
    count: int = 1
    steps: int = 0

    def search(self, run):
        run.evaluate(run.mutate(run.random(self.count), self.steps))


def test_a_sweep_has_every_combination_and_a_plot(tmp_path):
    algorithms = pw.sweep(Sampler(), count=np.array([1, 8]), steps=[0, 2])
    assert algorithms["count=8, steps=0"] == Sampler(8, 0)
    assert len(algorithms) == 4
    study = pw.Study("s", {"a": pw.QAP.generate(5)}, algorithms, pw.Budget(50), 2)
    results = pw.run(study, tmp_path, threads=1)
    assert results.runs["evaluations"].tolist() == [1] * 4 + [8] * 4
    assert any("count" in path.name for path in (tmp_path / "figures").iterdir())


def test_a_sweep_names_the_nearest_setting():
    with pytest.raises(ValueError, match="did you mean 'count'"):
        pw.sweep(Sampler(), cuont=[1])
