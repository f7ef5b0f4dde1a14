import json
import shutil
import subprocess

import numpy as np
import pytest

import paretowalk as pw
from experiments.spls_bqap import ALGORITHMS, PAPER, StochasticPLS
from paretowalk.cli.main import main


def test_runs_to_its_report(tmp_path):
    flags = ["--sizes", "25", "--runs", "4", "--restarts", "15", "--out", str(tmp_path)]
    assert main(["run", "spls_bqap", *flags]) == 0
    results = pw.load(tmp_path)
    assert (results.runs.groupby(["problem", "run"])["evaluations"].nunique() == 1).all()
    assert (results.verdicts["verdict"] == "not tested").sum() == 1  # one size shows no trend
    assert "(0.95 ± 0.02)" in (tmp_path / "report.html").read_text()


def test_runs_on_an_instance_file(shared, tmp_path):
    file = str(shared / "data/mqap/qapUni.75.p75.1.qap.txt")
    flags = ["--files", file, "--runs", "2", "--restarts", "12", "--out", str(tmp_path)]
    assert main(["run", "spls_bqap", *flags]) == 0
    assert pw.load(tmp_path).front(file, "fGPLS", 1).solutions.shape[1] == 75


def test_the_paper_flag_gives_the_full_protocol():
    study = StochasticPLS(paper=True).study()
    assert (study.runs, list(study.problems)) == (50, list(PAPER.figures["hypervolume"]))


@pytest.mark.parametrize("label", PAPER.figures["calls_per_pls"])
def test_bmpls_makes_the_calls_of_table_3(label):
    problem = StochasticPLS(paper=True).study().problems[label]
    calls = pw.solve(problem, pw.MPLS(), pw.Budget(restarts=40)).stats["calls_per_pls"]
    assert calls == pytest.approx(PAPER.figures["calls_per_pls"][label]["bMPLS"][0], rel=0.25)


@pytest.fixture(scope="module")
def textbook(shared, tmp_path_factory):
    if not shutil.which("g++"):
        pytest.skip("there is no g++ to build the textbook program")
    program = tmp_path_factory.mktemp("textbook") / "program"
    source = shared / "yardsticks/textbook_spls.cpp"
    subprocess.run(["g++", "-std=c++20", "-O2", source, "-o", program], check=True)
    return program


@pytest.mark.parametrize("name", ALGORITHMS)
def test_counts_agree_with_an_independent_program(textbook, tmp_path, name):
    problem, algorithm, evaluations = pw.QAP.generate(25, 0.5), ALGORITHMS[name], 10**6
    rows = np.concatenate([problem.distances, *problem.flows])
    np.savetxt(tmp_path / "instance", rows, fmt="%d", header="25", comments="")
    command = [textbook, tmp_path / "instance", algorithm.exploration, name[1:].lower()]
    seeds = range(20)
    theirs = [
        json.loads(subprocess.check_output([*command, f"evaluations={evaluations}", str(seed)]))
        for seed in seeds
    ]
    ours = [pw.solve(problem, algorithm, pw.Budget(evaluations), seed=seed).stats for seed in seeds]
    for counter in ("restarts", "calls_per_pls", "set_size"):
        a, b = (np.array([run[counter] for run in runs]) for runs in (ours, theirs))
        standard_error = np.sqrt((a.var(ddof=1) + b.var(ddof=1)) / len(seeds))
        assert abs(a.mean() - b.mean()) < 3.5 * standard_error, counter
