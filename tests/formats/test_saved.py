"""`Result.save` and `read_result`."""

import attrs
import numpy as np
import openpyxl
import pandas as pd
import pytest

import paretowalk as pw
from tests.named import GOALS, NAMES, PROBLEMS, solved

PLAIN = {
    "unnamed": pw.QAP.generate(6),
    "maximised": pw.MNK.generate(3, 8, 2),
    "huge": pw.QAP([[0, 2**30 + 1], [3, 0]], [[[0, 2**30 + 1], [0, 0]], [[0, 0], [2**30 + 3, 0]]]),
    "like genes": pw.Knapsack(np.eye(3), [1] * 3, 2, variable_names=["x1", "x0", "x3"]),
}
formats = pytest.mark.parametrize("name", ["f.csv", "f.xlsx", "f.dat", "f.html"])


@formats
@pytest.mark.parametrize("problem", (PROBLEMS | PLAIN).values(), ids=PROBLEMS | PLAIN)
def test_all_comes_back_and_serves_as_a_start(problem, name, tmp_path):
    result = solved(problem)
    result.save(tmp_path / name)
    again = pw.read_result(tmp_path / name)
    assert again.maximise == result.maximise
    assert list(again.to_frame()) == list(result.to_frame())
    assert again.to_frame().to_numpy().tolist() == result.to_frame().to_numpy().tolist()
    assert [each.tolist() for each in pw.read_fronts(tmp_path / name)] == [
        result.objectives.tolist()
    ]
    continued = pw.solve(problem, pw.PLS(), pw.Budget(len(result)), start=again)
    assert continued.objectives.tolist() == result.objectives.tolist()


@formats
def test_an_empty_front_comes_back(name, tmp_path):
    solved(PROBLEMS["bits"])[[]].save(tmp_path / name)
    again = pw.read_result(tmp_path / name)
    assert again.objectives.shape == (0, 2)
    assert again.maximise == (True, False)


def test_programs_for_the_first_release_find_their_columns(tmp_path):
    named, maximised = solved(PROBLEMS["flow shop"]), solved(PLAIN["maximised"])
    named.save(tmp_path / "named.csv")
    table = pd.read_csv(tmp_path / "named.csv")
    assert list(table)[:7] == ["makespan", "tardiness", "x0", "x1", "x2", "x3", "x4"]
    assert table.iloc[:, 2:7].to_numpy().tolist() == named.solutions.tolist()
    maximised.save(tmp_path / "plain.csv")
    numbers = np.loadtxt(tmp_path / "plain.csv", delimiter=",", skiprows=1)
    assert numbers.tolist() == np.hstack([maximised.objectives, maximised.solutions]).tolist()


@pytest.mark.parametrize(
    "text", ["a,b,x0,x1\n1,2,1,0\n", "# a, b\n1 2\n# The solution of each point:\n# 1 0\n"]
)
def test_the_first_release_s_files_open(files, text):
    table = pw.read_result(*files(text)).to_frame()
    assert table.to_dict("records") == [{"a": 1, "b": 2, "x0": 1, "x1": 0}]


def test_text_stays_text(tmp_path):
    result = solved(PROBLEMS["permutation"])
    for name in ("f.xlsx", "f.csv", "f.html"):
        result.save(tmp_path / name)
    cells = [cell for row in openpyxl.load_workbook(tmp_path / "f.xlsx")["Front"] for cell in row]
    assert {cell.data_type for cell in cells if cell.value in NAMES} == {"s"}
    assert "'=1+1" in pd.read_csv(tmp_path / "f.csv").to_numpy()
    assert GOALS[0] not in (tmp_path / "f.html").read_text()


def test_a_start_is_matched_by_name_to_a_problem_in_another_order(tmp_path):
    shop = PROBLEMS["flow shop"]
    other = pw.FlowShop(shop.times[::-1], shop.due_dates[::-1], job_names=NAMES[::-1])
    result = solved(shop)
    result.save(tmp_path / "f.csv")
    assert other.evaluate(pw.read_result(tmp_path / "f.csv")).tolist() == result.objectives.tolist()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,b\n1,2\n", "read_fronts"),
        ("a,x0,x1,p,q\n1,0,1,A,B\n2,1,0,A,B\n", "line 3: column 4: 'A' does not agree"),
        ("a,x0\n1,0.5\n", "no whole number"),
    ],
)
def test_what_is_no_saved_front_is_refused(files, text, message):
    with pytest.raises(ValueError, match=message):
        pw.read_result(*files(text))


def test_a_front_too_wide_for_a_workbook_is_refused(tmp_path):
    result = solved(PLAIN["unnamed"])[0]
    with pytest.raises(ValueError, match="16,384 columns"):
        attrs.evolve(result, solutions=np.zeros((1, 20_000), int)).save(tmp_path / "f.xlsx")
