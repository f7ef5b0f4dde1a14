import statistics

import pytest

import paretowalk as pw
from experiments.relinking_mnk import RelinkingMNK
from paretowalk.cli.main import main


def test_it_runs_to_its_report(tmp_path):
    flags = [
        "--objectives",
        "2",
        "6",
        "--epistasis",
        "0",
        "--landscapes",
        "2",
        "--size",
        "30",
        "--evaluations",
        "3000",
    ]
    assert main(["run", "relinking_mnk", *flags, "--out", str(tmp_path)]) == 0
    results = pw.load(tmp_path)
    assert len(results.runs) == 2 * 2 * (8 + 3)
    assert len(list(tmp_path.glob("figures/*.pdf"))) == 4
    assert "not tested" not in results.verdicts["verdict"].tolist()[:5]


def test_the_full_protocol_is_cheap_to_declare():
    study = RelinkingMNK(paper=True).study()
    assert (len(study.problems), study.runs, len(study.claims)) == (9 + 5 * 10, 50, 14)
    assert pw.Study.from_json(study.to_json()) == study


def test_nsga2_is_as_good_per_evaluation_as_pymoos():
    pytest.importorskip("pymoo")
    from experiments.benchmarks.peer import pymoo_nsga2, scaled_hypervolumes

    problem, budget = pw.MNK.generate(2, 60, 2), pw.Budget(4000)
    fronts = [pw.solve(problem, pw.NSGA2(), budget, seed=seed).objectives for seed in range(5)]
    fronts += [
        pw.solve(problem, pymoo_nsga2(problem), budget, seed=seed).objectives for seed in range(5)
    ]
    volumes = scaled_hypervolumes(fronts, problem.maximise)
    assert statistics.mean(volumes[:5]) > 0.9 * statistics.mean(volumes[5:])
