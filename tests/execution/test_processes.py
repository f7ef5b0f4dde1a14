"""Studies with Python code in them: worker processes, failures, and what is run again."""

import os
import subprocess
import sys
import threading

import attrs
import numpy as np
import pytest

import paretowalk as pw
from tests.helpers import fronts, interrupted

SCRIPT = """
import os, sys, attrs, paretowalk as pw

def how_many():
    return 8

@attrs.frozen
class Mine(pw.Algorithm):
    count: int = 3
    version = 1

    def search(self, run):
        print("a search may print")
        run.evaluate(run.random(how_many() * self.count))
        return {"process": os.getpid()}

study = pw.Study("mine", {"q": pw.QAP.generate(6)}, {"mine": Mine()}, pw.Budget(100), runs=2)
"""
RUN = """
runs = pw.run(study, "out", threads=2, report=False).runs
print(runs["evaluations"].tolist(), os.getpid() in set(runs["process"]))
"""


@attrs.frozen
class Sampler(pw.Algorithm):
    fault: str = ""

    def search(self, run):
        if self.fault == "raise":
            raise KeyError("my mistake")
        if self.fault == "die":
            os._exit(3)
        while not run.done:
            run.evaluate(run.random(10))
        return {"process": os.getpid()}


def study_of(**algorithms):
    weights = np.arange(12).reshape(6, 2) % 5
    problems = {"q": pw.QAP.generate(6), "f": pw.PermutationProblem(6, lambda x: x @ weights, 2)}
    return pw.Study("own", problems, algorithms, pw.Budget(100), runs=2)


def without_stats(results):
    return {cell: (*each[:4], each[5]) for cell, each in fronts(results).items()}


def python(folder, *arguments):
    done = subprocess.run([sys.executable, *arguments], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done


def test_workers_give_the_fronts_of_this_process(tmp_path):
    study = study_of(mine=Sampler(), theirs=pw.SEMO())
    apart = pw.run(study, tmp_path / "a", threads=2, report=False)
    here = pw.run(study, tmp_path / "b", threads=2, processes=False, report=False)
    assert without_stats(apart) == without_stats(here)
    assert os.getpid() not in set(apart.runs["process"])
    assert set(here.runs["process"].dropna()) == {os.getpid()}


@pytest.mark.parametrize("threads", [1, 2])
def test_an_exception_fails_only_its_runs_and_shows_its_line(threads, tmp_path):
    study = study_of(good=Sampler(), bad=Sampler("raise"))
    with pytest.warns(UserWarning, match="4 of 8 runs failed"):
        results = pw.run(study, tmp_path, threads=threads, report=False)
    assert set(results.runs["algorithm"]) == {"good"}
    assert 'raise KeyError("my mistake")' in results.failures["traceback"][0]


def test_a_run_that_kills_its_worker_fails_alone(tmp_path):
    study = attrs.evolve(study_of(bad=Sampler("die"), good=Sampler()), runs=1)
    with pytest.warns(UserWarning, match="exit status 3"):
        assert len(pw.run(study, tmp_path, threads=2, report=False).runs) == 2


def test_an_algorithm_that_cannot_travel_runs_here(tmp_path, capsys):
    class Locked(pw.Algorithm):
        def __init__(self):
            self.lock = threading.Lock()

        search = Sampler.search
        fault = ""

    results = pw.run(study_of(mine=Locked()), tmp_path, threads=2, report=False)
    assert set(results.runs["process"]) == {os.getpid()}
    assert "stay in this process" in capsys.readouterr().err


def test_a_script_needs_no_guard_and_its_edits_are_seen(tmp_path):
    def outcome(script):
        (tmp_path / "study.py").write_text(script + RUN)
        done = python(tmp_path, "study.py")
        return done.stdout.splitlines()[-1], "may print" in done.stdout

    assert outcome(SCRIPT) == ("[24, 24] False", True)
    assert outcome("# A comment changes nothing.\n" + SCRIPT) == ("[24, 24] False", False)
    assert outcome(SCRIPT.replace("return 8", "return 5")) == ("[15, 15] False", True)
    assert outcome(SCRIPT.replace("version = 1", "version = 2")) == ("[24, 24] False", True)


def test_code_without_a_file_runs_in_workers_as_a_notebook_s_does(tmp_path):
    assert python(tmp_path, "-c", SCRIPT + RUN).stdout.endswith("[24, 24] False\n")


def test_the_command_runs_it_and_the_store_opens_without_its_code(tmp_path):
    (tmp_path / "study.py").write_text(SCRIPT)
    python(tmp_path, "-m", "paretowalk", "run", "study.py", "--threads", "2", "--out", "out")
    (tmp_path / "study.py").unlink()
    (tmp_path / "out/report.html").unlink()
    results = pw.load(tmp_path / "out")
    assert results.runs["evaluations"].tolist() == [24, 24]
    assert "Mine(count=3, version=1)" in results.write_report().read_text()


def test_ctrl_c_stops_workers_that_never_evaluate(tmp_path):
    setup = "class Idle(pw.Algorithm):\n def search(self, run):\n  while True: pass"
    study = "pw.Study('s', {'q': pw.QAP.generate(5)}, {'idle': Idle()}, pw.Budget(10))"
    # The workers share the standard error, so this returns only once they have gone too.
    assert "KeyboardInterrupt" in interrupted(setup, f"pw.run({study}, '{tmp_path}', threads=2)")


def test_a_plain_class_keeps_its_attributes_in_a_sweep_and_in_workers(tmp_path):
    class Plain(pw.Algorithm):
        def __init__(self, count=1):
            self.count = count

        def search(self, run):
            run.evaluate(run.random(self.count))

    study = attrs.evolve(study_of(**pw.sweep(Plain(), count=[2, 5])), runs=1)
    runs = pw.run(study, tmp_path, threads=2, report=False).runs
    assert runs["evaluations"].tolist() == [2, 5] * 2
