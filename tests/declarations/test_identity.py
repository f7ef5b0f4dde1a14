import subprocess
import sys

import numpy as np
import pytest

import paretowalk as pw
from paretowalk.declarations.functions.identity import describe

SOURCE = """
import functools, numpy as np
from scipy import sparse
WEIGHTS = np.arange(5000.0)
class Model:
    offset = 1
    def __init__(self): self.table = {"a": [2], "b": {"x", "y"}, "m": sparse.eye(3) * 8}
    def shift(self): return self.offset + self.table["a"][0] + 3
@functools.cache
def helper(): return 4
def make(factor):
    def evaluate(x, power=5, model=Model()):
        scaled = np.sqrt(x[:, :2] * WEIGHTS[:2] * factor)
        return scaled**power + helper() + model.shift() + (lambda: 6)()
    return functools.partial(evaluate, power=7)
function = make(9)
"""


def function_from(source):
    namespace = {"__name__": "__main__"}
    exec(source, namespace)
    return namespace["function"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        *(
            (f"{n}{after}", f"{n}1{after}")
            for n, after in enumerate(["\n", "]", "\n", "\n", ",", ")", ")", "}", ")"], 1)
        ),
        ("np.sqrt", "np.exp"),
        ("5000.0)", "5000.0); WEIGHTS[2500] = 0"),
        ("+ helper", "- helper"),
    ],
)
def test_any_edit_changes_the_hash(old, new):
    assert old in SOURCE
    hashes = [
        describe(function_from(text), trusted=False)
        for text in (SOURCE, f"\n# moved\n{SOURCE}", SOURCE.replace(old, new))
    ]
    assert hashes[0] == hashes[1] != hashes[2]


def test_another_process_gets_the_same_hash():
    script = f"{SOURCE}\nfrom {describe.__module__} import describe\n"
    script += "print(describe(function, trusted=False))"
    assert len({subprocess.check_output([sys.executable, "-c", script]) for _ in range(2)}) == 1


def test_what_cannot_be_looked_into_is_never_reused_unless_it_has_a_version():
    opaque = (each for each in range(3))

    def function(x):
        return opaque and x

    assert describe(function, trusted=False) != describe(function, trusted=False)
    assert describe(function, trusted=True) == describe(function, trusted=True)


def test_a_study_reuses_its_runs_until_the_data_changes(tmp_path):
    weights = np.ones((6, 2))
    problem = pw.BinaryProblem(6, lambda x: x @ weights, ["a", "b"], True)
    study = pw.Study("s", {"p": problem}, {"pls": pw.PLS()}, pw.Budget(), runs=2)
    first, again = (pw.run(study, tmp_path, report=False).runs for _ in range(2))
    assert first.equals(again)
    weights *= 2
    pw.run(study, tmp_path, report=False)
    stored = pw.load(tmp_path)
    assert stored.front("p", "pls").objectives.tolist() == [[12, 12]]
    with pytest.raises(ValueError, match="not stored with a study"):
        stored.study.problems["p"].evaluate(np.ones(6))


def test_a_version_does_not_hide_different_data():
    def scaled(factor):
        return pw.BinaryProblem(3, lambda x: x * factor, 3, version="1")

    assert scaled(1) == scaled(1) != scaled(2)
