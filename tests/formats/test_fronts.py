import csv
import io

import pytest

import paretowalk as pw
from paretowalk.cli.main import main

POINTS = [[1, 3.5], [2, 2], [3, -1]]


def read(tmp_path, text):
    (tmp_path / "front").write_text(text)
    return [points.tolist() for points in pw.read_fronts(tmp_path / "front")]


@pytest.mark.parametrize(
    "text",
    [
        "1 3.5\n2 2\n3 -1",
        "# a comment\n  1 \t3.5  # here too\n2   2.0\n3 -1e0\n\n",
        "1\t3,5\n2\t2\n3\t\u22121\n",
        "1 3,5\n2 2\n3 -1\n",
        "1,3.5\n\n2, 2\n3,-1\n",
        'Run 7 of 9\n\n"cost, total",time\n1,3.5\n,\n2,2\n3,-1\n',
        "sep=;\na;b\n1;3,5\n2;2\n3;-1\n",
        ";;\n;a;b;\n;1;3,5;\n;2;2;\n;3;-1;\n",
        ",a,b\n0,1,3.5\n1,2,2\n2,3,-1\n",
        "name,a,b\nfirst,1,3.5\nsecond,2,2\nthird,3,-1\n",
        "a,b,x0,x1\n1,3.5,0,1\n2,2,1,0\n3,-1,1,1\n",
        "x0,x1,a,b\n0,1,1,3.5\n1,0,2,2\n1,1,3,-1\n",
        "x0,x1,x0,x1\n1,3.5,0,1\n2,2,1,0\n3,-1,1,1\n",
        "x1,b,x0,x1\n1,3.5,0,1\n2,2,1,0\n3,-1,1,1\n",
        "x0,x1\n1,3.5\n2,2\n3,-1\n",
    ],
)
def test_one_set_however_it_is_saved(tmp_path, text):
    assert read(tmp_path, text) == [POINTS]


def test_blank_lines_and_comments_separate_sets(tmp_path):
    assert read(tmp_path, "1 2\n\n\n3 4\n5 6\n# next\n7 8") == [
        [[1, 2]],
        [[3, 4], [5, 6]],
        [[7, 8]],
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 2\n3\n", "line 2: column 2: expected a number, found nothing"),
        ("1 2\n3 4 5\n", "line 2: expected 2 cells, found 3"),
        ("nan 2\n3 4\n", "line 1: column 1: .* 'nan'"),
        ("a,b\nnan,2\n3,4\n", "line 2: column 1 .* 'nan'"),
        ("1 2\n3 x\n", "line 2: column 2: .* 'x'"),
        ('1,2\n"1,234",4\n', "line 2: .* thousands"),
        ("a,b\n1,\n2,3\n", "line 2: column 2"),
        ("a,b\n", "found none"),
    ],
)
def test_a_faulty_file_is_refused(tmp_path, text, message):
    with pytest.raises(ValueError, match=message):
        read(tmp_path, text)


def test_the_indicators_command(tmp_path, capsys):
    (tmp_path / "sets").write_text("1 3\n2 2\n3 1\n\n2 3\n")
    assert main(["indicators", str(tmp_path / "sets"), "--ref", "4", "4"]) == 0
    rows = list(csv.DictReader(io.StringIO(capsys.readouterr().out)))
    scores = [[float(row[name]) for name in ("hypervolume", "epsilon", "coverage")] for row in rows]
    assert scores == [[6, 0, 1], [2, 2, 0]]
    assert main(["indicators", str(tmp_path / "sets"), "--maximise", "3"]) == 1
    assert "from 1 to 2" in capsys.readouterr().err
