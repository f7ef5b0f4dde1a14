import pickle

import attrs
import numpy as np
import pytest

import paretowalk as pw
from experiments.spls_bqap import StochasticPLS
from paretowalk.declarations.algorithms import counters
from paretowalk.declarations.registry import members

TOML = """
name = "from a file"
runs = 3
budget = { evaluations = 1e4 }
problems.small = { kind = "QAP.generate", size = 8 }
algorithms.first = { kind = "GPLS", exploration = "first" }
overrides = [{ problems = ["small"], settings = { initial_restarts = 2 } }]
"""


def test_survives_toml_json_and_pickle():
    study = StochasticPLS().study()
    given = {"given": pw.QAP(np.eye(3) / 3, np.ones((2, 3, 3))), "whole": pw.QAP([[2**60]], [[3]])}
    study = attrs.evolve(study, problems={**study.problems, **given})
    assert pw.Study.from_toml(study.to_toml()) == study
    assert pw.Study.from_json(study.to_json()) == study
    assert pickle.loads(pickle.dumps(study)) == study


def test_toml_keeps_the_order_of_labels():
    problems = {"big": pw.QAP(np.ones((9, 9)), np.ones((9, 9))), "a": pw.QAP.generate(3)}
    study = pw.Study("order", problems, {"z": pw.GPLS(), "a": pw.PLS()}, pw.Budget(seconds=1))
    again = pw.Study.from_toml(study.to_toml())
    assert [*again.problems, *again.algorithms] == ["big", "a", "z", "a"]


def test_paths_in_a_file_are_relative_to_it(tmp_path):
    (tmp_path / "tiny.dat").write_text("2\n0 1\n2 0\n0 3\n4 0\n0 5\n6 0\n")
    text = TOML.replace('"QAP.generate", size = 8', '"QAP.read", path = "tiny.dat"')
    (tmp_path / "study.toml").write_text(text)
    study = pw.Study.read(tmp_path / "study.toml")
    assert study.problems["small"] == pw.QAP.read(tmp_path / "tiny.dat")
    assert study.budget == pw.Budget(evaluations=10_000)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("runs", "rnus", "unknown field 'rnus'; did you mean 'runs'"),
        ("exploration", "exploraton", "algorithms.first: .* did you mean 'exploration'"),
        ('"first" }', '"frist" }', "algorithms.first: .* did you mean 'first'"),
        ("evaluations", "evaluation", "budget: .* did you mean 'evaluations'"),
        ('"GPLS"', '"gpls"', "algorithms.first: .* did you mean 'GPLS'"),
        ("size", "sise", "problems.small: .* did you mean 'size'"),
        ("settings", "setings", r"overrides\[0\]: .* did you mean 'settings'"),
        ('["small"]', '["smal"]', r"overrides\[0\]: .* did you mean 'small'"),
        (", size = 8", "", "problems.small: the field 'size' is missing"),
        ('kind = "GPLS", ', "", "algorithms.first: expected a table with a 'kind'"),
        ("runs = 3", "runs = 2.5", "runs must be a whole number"),
        ("runs = 3", 'runs = "3"', "runs must be a whole number"),
        ("{ evaluations = 1e4 }", "5", "budget: expected a table"),
        ("problems.small =", "problems = 3 #", "problems: expected a table"),
    ],
)
def test_a_fault_is_reported_with_its_path(old, new, message):
    with pytest.raises(ValueError, match=message):
        pw.Study.from_toml(TOML.replace(old, new))


@pytest.mark.parametrize(
    ("declare", "message"),
    [
        (lambda s: pw.Budget(evaluations=0), "evaluations must be at least 1"),
        (lambda s: pw.Budget(seconds=float("nan")), "seconds must be finite"),
        (lambda s: pw.Budget(restarts=True), "restarts must be a whole number"),
        (lambda s: pw.GPLS(mutation_probability=2), "mutation_probability must be at most 1"),
        (lambda s: pw.GPLS(min_strength=5, max_strength=4), "max_strength"),
        (lambda s: pw.MPLS(deactivation="no"), "deactivation must be True or False"),
        (lambda s: attrs.evolve(s, problems={}), "problems must not be empty"),
        (lambda s: attrs.evolve(s, algorithms={"a": pw.GPLS}), r"algorithms\['a'\] is a class"),
        (lambda s: attrs.evolve(s, algorithms=[pw.GPLS()]), "algorithms must be like"),
        (lambda s: attrs.evolve(s, claims=[pw.Leads("", "genetik")]), "did you mean 'genetic'"),
        (
            lambda s: attrs.evolve(s, claims=[pw.Leads("", "genetic", metric="hypervolum")]),
            "did you mean 'hypervolume'",
        ),
        (lambda s: attrs.evolve(s, plots=[pw.Plot("", "restart", {})]), "did you mean 'restarts'"),
        (lambda s: pw.Study.read("study.py"), "is a program"),
        (lambda s: pw.solve(pw.QAP.generate(3), pw.Budget(9)), "budget=..."),
        (lambda s: pw.hypervolume(pw.solve(pw.QAP.generate(3)), [0, 0]), "its .objectives"),
        (lambda s: attrs.evolve(s, groups={"g": ["n=9"]}), "unknown problem 'n=9'"),
        (lambda s: attrs.evolve(s, indicators=[pw.Hypervolume()] * 2), "names that differ"),
    ],
)
def test_bad_values_are_refused_at_once(study, declare, message):
    with pytest.raises((ValueError, TypeError), match=message):
        declare(study)


def test_the_metrics_that_a_study_may_name_are_those_that_algorithms_count():
    problem, budget = pw.QAP.generate(9), pw.Budget(20_000)
    start = [range(9), [*range(1, 9), 0]]
    runs = [
        pw.solve(problem, kind(), budget, start=start) for kind in members(pw.Algorithm).values()
    ]
    with pytest.warns(UserWarning, match="no feasible"):
        runs.append(pw.solve(pw.BinaryProblem(2, lambda x: x + 1, 1, constraints=1)))
    runs.append(pw.solve(pw.BinaryProblem(2, abs, 2, failures="infeasible")))
    assert {name for run in runs for name in run.stats} == set(counters())
