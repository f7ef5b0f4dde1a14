"""Fronts as other programs write them."""

import numpy as np
import pandas as pd
import pytest

import paretowalk as pw
from paretowalk.cli.main import main

POINTS = [[1.5, 4.5], [3, 3], [4.5, 1.5]]
RUNS = "algorithm,cost,delay,run\nls,10,30,1\nga,30,10,1\nls,12,28,2\nls,20,20,1\n"


def read(path, **options):
    return [points.tolist() for points in pw.read_fronts(path, **options)]


@pytest.mark.parametrize("columns", [None, ["cost", "time"]])
@pytest.mark.parametrize("name", ["front.csv", "front.csv.gz", "front.xlsx"])
def test_a_frame_with_its_index(tmp_path, name, columns):
    frame = pd.DataFrame(POINTS, [7, 3, 9], columns)
    (frame.to_excel if name.endswith("xlsx") else frame.to_csv)(tmp_path / name)
    assert read(tmp_path / name) == [POINTS]


@pytest.mark.parametrize(
    "text",
    [
        '"","V1","V2"\n"1",1.5,4.5\n"2",3,3\n"3",4.5,1.5\n',
        '"";"V1";"V2"\n"1";1,5;4,5\n"2";3;3\n"3";4,5;1,5\n',
        '"total cost" "V2"\n"1" 1.5 4.5\n"2" 3 3\n"3" 4.5 1.5\n',
        "Unnamed: 0,id,cost,time,rank\n0,17,1.5,4.5,1\n1,4,3,3,1\n2,9,4.5,1.5,1\n",
        "run,0,1\n1,1.5,4.5\n1,3,3\n1,4.5,1.5\n",
        "number,cost,gini index,params_x\n0,1.5,4.5,7\n1,3,3,8\n2,4.5,1.5,2\n",
        "Plan 1\n1.5 4.5\n3 3\n4.5 1.5\n",
        "plan,cost,note,time\n1,1.5,cheap,4.5\n2,3,,3\n3,4.5,,1.5\n",
    ],
)
def test_row_names_and_remarks_are_no_objectives(files, text):
    assert read(*files(text)) == [POINTS]


@pytest.mark.parametrize(
    ("rows", "is_header"),
    [(POINTS, True), ([[5, 9], [7, 3]], True), ([[1, 0]], False)],
)
def test_a_first_row_of_0_and_1_is_warned_of_until_it_is_settled(tmp_path, rows, is_header):
    path = tmp_path / "front.csv"
    pd.DataFrame(rows).to_csv(path, index=False)
    with pytest.warns(UserWarning, match="header"):
        assert read(path) == [rows if is_header else [[0, 1], *rows]]
    assert read(path, header=True) == [rows]
    assert read(path, header=False) == [[[0, 1], *rows]]


def test_a_set_for_each_run_of_each_algorithm(files, workbook, capsys):
    for path in (*files(RUNS), workbook(Runs=RUNS)):
        assert read(path) == [[[10, 30], [20, 20]], [[30, 10]], [[12, 28]]]
        assert read(path, objectives="delay", by="algorithm") == [[[30], [28], [20]], [[10]]]
    assert main(["indicators", str(path)]) == 0
    said = capsys.readouterr().err
    assert "objectives: 'cost' and 'delay'" in said
    assert "set 2: Runs, algorithm=ga, run=1" in said


@pytest.mark.parametrize(
    ("text", "name", "width"),
    [
        ("plan,cost,time\nB,13,7\nC,21,3\nTotal,34,10\n", "'Total'", 2),
        ("cost,time,Total\n13,7,20\n21,3,24\n", "'Total'", 2),
        ("Order no,cost,time\n4711,13,7\n4800,21,3\n", "'Order no'", 2),
        ("0,13,7\n1,21,3\n2,25,1\n", "column 1", 3),
        ("cost,time,Lauf\n1,4,1\n2,3,1\n3,2,2\n4,1,2\n", "'Lauf'", 3),
    ],
)
def test_what_is_in_doubt_is_named(files, text, name, width):
    with pytest.warns(UserWarning, match=name):
        assert pw.read_fronts(*files(text))[0].shape[1] == width


@pytest.mark.parametrize("cell", ["n/a", "", "#DIV/0!", "high"])
def test_a_bad_cell_in_the_first_row_drops_nothing(files, cell):
    with pytest.raises(ValueError, match=r"line 2: column 2 \('cost'\)"):
        read(*files(f"plan,cost,time\nA,{cell},9\nB,13,7\nC,21,3\n"))


@pytest.mark.parametrize(
    ("header", "tail"),
    [
        (
            "# Version=5\n# NumberOfVariables=1\n# NumberOfObjectives=2\n# NumberOfConstraints=1\n",
            " 0.0",
        ),
        ("# Problem = Toy\n# Variables = 1\n# Objectives = 2\n", ""),
    ],
)
def test_the_moea_framework_s_variables_are_no_objectives(files, header, tail):
    body = f"//NFE=100\n2,0,1 1.0 3.0{tail}\n0,1,2 2.0 2.0{tail}\n#\n"
    body += f"//NFE=200\n1,0,2 3.0 1.0{tail}\n#\n"
    whole, bare = files(header + body, body)
    assert read(whole) == [[[1, 3], [2, 2]], [[3, 1]]]
    with pytest.raises(ValueError, match="MOEA Framework without its header"):
        read(bare)


def test_indicators_match_frames_by_their_columns():
    frame = pd.DataFrame({"cost": [1, 2], "time": [30, 20]})
    assert pw.hypervolume(frame, pd.Series({"time": 40, "cost": 3})) == 10 + 20
    assert pw.coverage(frame, frame[["time", "cost"]]) == 1
    assert pw.epsilon(frame, frame[["time", "cost"]]) == np.float64(0)


@pytest.mark.parametrize("cells", [("$10.5", "$12"), ("5 kg", "6 kg"), ("4%", "5%"), ("#N/A", "3")])
def test_numbers_with_units_or_errors_do_not_pass_for_text_or_comments(files, cells):
    with pytest.raises(ValueError, match=r"line 2: column 1 \('cost'\)"):
        read(*files(f"cost,time\n{cells[0]},9\n{cells[1]},7\n"))
