import signal
import time
from pathlib import Path

import moocore
import numpy as np
import pandas as pd
import pytest

import paretowalk as pw
from paretowalk.cli.main import main
from tests.formats.test_tsplib import POINTS, TRIANGLE
from tests.helpers import start

QAP = pw.QAP.generate(14)


@pytest.fixture(autouse=True)
def _an_instance(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    np.savetxt(
        "qap.txt", np.concatenate([QAP.distances, *QAP.flows]), "%d", header="14", comments=""
    )


def test_it_writes_the_front_its_solutions_and_a_picture(tmp_path):
    flags = ["--evaluations", "1e5", "--out", "new/front.csv", "--plot", "front.png"]
    assert main(["solve", "qap.txt", *flags]) == 0
    table, expected = pd.read_csv("new/front.csv"), pw.solve(QAP, budget=pw.Budget(10**5))
    assert list(table.columns[:3]) == ["cost 1", "cost 2", "x0"]
    assert (table.to_numpy() == np.hstack([expected.objectives, expected.solutions])).all()
    assert (tmp_path / "front.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("problem", [QAP, pw.MNK.generate(3, 20, 2)], ids=repr)
def test_a_saved_front_reads_back_exactly(problem):
    result = pw.solve(problem, budget=pw.Budget(10**4))
    for name in ("front.csv", "front.dat"):
        result.save(name)
        assert [each.tolist() for each in pw.read_fronts(name)] == [result.objectives.tolist()]
    assert moocore.read_datasets("front.dat")[:, :-1].tolist() == result.objectives.tolist()


def test_it_says_what_it_took_the_file_for(tmp_path, capsys):
    (tmp_path / "jobs.csv").write_text("job,cut,weld\nA,1,2\nB,3,4\nC,5,6\n")
    assert main(["solve", "jobs.csv"]) == 0
    assert "a flow shop of 3 jobs on 2 machines" in capsys.readouterr().err


def test_several_files_are_tours_if_they_say_so_and_otherwise_a_qap(tmp_path, capsys):
    (tmp_path / "a.tsp").write_text(POINTS)
    (tmp_path / "b.tsp").write_text(TRIANGLE)
    assert main(["solve", "a.tsp", "b.tsp"]) == 0
    assert "a TSP of 4 cities, with 2 objectives" in capsys.readouterr().err
    np.savetxt("distances.csv", QAP.distances, "%d", ",")
    np.savetxt("flows.csv", QAP.flows[0], "%d", ",")
    assert main(["solve", "distances.csv", "flows.csv", "--evaluations", "99"]) == 0
    assert "a QAP of size 14" in capsys.readouterr().err


@pytest.mark.parametrize("high", [3, 10**9])
def test_a_saved_front_is_its_frame(high):
    """Narrow ranges of values are written from a table of numerals, and wide ones one by one."""
    problem = pw.IntegerProblem(
        6, lambda x: np.stack([x.sum(1), -x[:, 0]], 1), 2, low=-12, high=high
    )
    result = pw.solve(problem, budget=pw.Budget(300))
    frame = result.to_frame()
    assert frame.to_numpy().tolist() == np.hstack([result.objectives, result.solutions]).tolist()
    result.save("front.csv")
    pd.testing.assert_frame_equal(pd.read_csv("front.csv"), frame)


def test_ctrl_c_still_writes_the_front():
    script = "import cattrs, paretowalk.cli.main as cli; print(flush=True); exit(cli.main())"
    with start(
        "-c", script, "solve", "qap.txt", "--seconds", 9999, "--out", "front.csv"
    ) as process:
        process.stdout.readline()
        time.sleep(1.5)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130
    table = pd.read_csv("front.csv").to_numpy()
    assert len(table)
    assert (QAP.evaluate(table[:, 2:]) == table[:, :2]).all()


@pytest.mark.parametrize(
    ("files", "header"),
    [
        ("mqap/KC10-2fl-1rl.dat", "cost 1, cost 2"),
        ("mqap/qapUni.75.p75.1.qap.txt", "cost 1, cost 2"),
        ("qaplib/chr12a.dat", "cost 1"),
        ("qaplib/chr12a.dat qaplib/chr12b.dat", "cost 1, cost 2"),
        ("flowshop/20_5_01_ta001.txt", "makespan, tardiness"),
        ("flowshop/tai20_5.txt", "makespan, flowtime"),
        ("flowshop/DD_Ta011.txt", "makespan, tardiness"),
        ("tsp/kroA100.tsp tsp/kroB100.tsp", "length 1, length 2"),
        ("tsp/randomA100.tsp", "length 1"),
        ("rmnk/rmnk_0_2_10_1_0.dat", "objective 1, objective 2"),
    ],
)
def test_the_kind_of_problem_is_recognised(shared, capsys, files, header):
    paths = [str(shared / "data" / file) for file in files.split()]
    assert main(["solve", *paths, "--evaluations", "100"]) == 0
    assert capsys.readouterr().out.startswith(f"# {header}\n")


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--out", "qap.txt"], "would be overwritten"),
        (["--out", "."], "is a folder"),
        (["--out", "qap.txt/front.csv"], "qap.txt"),
        (["--out", "front.xls"], "cannot be saved as .xls"),
        (["--algorithm", "GLPS"], "did you mean"),
        (["--algorithm", "GPLS:explore=first"], "did you mean 'exploration'"),
        (["--pick", "0"], "at least 1"),
        (["--plot", "front.doc"], "ends in one of"),
        (["--index", "1"], "is for flow shops"),
        (["--problem", "mnk"], "p rMNK"),
        (["--seconds", "0"], "seconds must be"),
    ],
)
def test_bad_arguments_are_refused_before_the_search(capsys, flags, message):
    assert main(["solve", "qap.txt", "--seconds", "9999", *flags]) == 1
    assert message in capsys.readouterr().err


@pytest.mark.parametrize(
    "arguments",
    [
        "qap.txt --evaluations 5000 --seed 3",
        "--seed=3 --evaluations=5e3 qap.txt",
        "--eval 5000 --t 1 --pro qap qap.txt --see 3",
        "--eval 5000 qap.txt --see 3 --problem qap",
    ],
)
def test_flags_may_be_joined_shortened_and_put_first(capsys, arguments):
    assert main(["solve", *arguments.split()]) == 0
    printed = np.loadtxt(capsys.readouterr().out.splitlines())
    assert printed.tolist() == pw.solve(QAP, budget=pw.Budget(5000), seed=3).objectives.tolist()


def test_from_a_workbook_to_picked_plans_in_any_format(capsys):
    book = Path(__file__).parents[2] / "examples/plant.xlsx"
    flags = (
        "--evaluations 1e5 --algorithm gpls:exploration=first --pick 3 --out a.xlsx --out a.html"
    )
    assert main(["solve", str(book), *flags.split(), "--fixed", "Office", "Bay A5"]) == 0
    printed, said = capsys.readouterr()
    assert "distances: sheet 'Distances'" in said
    assert "Bay A5" in next(line for line in printed.splitlines() if line.startswith("Office"))
    plant = pw.QAP.read(book, fixed={"Office": "Bay A5"})
    expected = pw.solve(plant, pw.GPLS("first"), pw.Budget(10**5)).pick(3).to_frame()
    assert pw.read_result("a.xlsx").to_frame().equals(expected)
    assert pw.read_result("a.html").to_frame().equals(expected)


def test_it_says_which_columns_it_used_for_what(tmp_path, capsys):
    (tmp_path / "jobs.csv").write_text(
        "Job,Qty,Cut,Sew,When\nA,9,1,2,2025-01-02\nB,9,3,4,2025-01-03"
    )
    flags = "--machines Sew Cut --due When --start 2025-01-01 --unit hours --evaluations 9"
    assert main(["solve", "jobs.csv", *flags.split()]) == 0
    said = capsys.readouterr().err
    for part in [
        "jobs: 'Job'",
        "left out: 'Qty'",
        "in order: 'Sew' and 'Cut'",
        "due dates: 'When'",
    ]:
        assert part in said


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Job,Cut,Due\nA,1,2025-01-02\n", "give --start"),
        ("Job,Cut,Sew\nA,1,x\nB,3,4\n", "found 'x'"),
        (",A,B\nA,0,1\nB,2,0\n", "holds one matrix"),
    ],
)
def test_a_faulty_table_is_refused_as_what_it_is(tmp_path, capsys, text, cause):
    (tmp_path / "table.csv").write_text(text)
    assert main(["solve", "table.csv"]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line


def test_the_picture_of_one_picked_plan_is_that_plan(tmp_path):
    assert main(["solve", "qap.txt", "--evaluations", "99", "--pick", "1", "--plot", "p.svg"]) == 0
    assert "heaviest of cost 1" in (tmp_path / "p.svg").read_text()
