import numpy as np
import pytest

import paretowalk as pw
from paretowalk.cli.main import main
from tests.formats.test_mps import MOP

ITEMS = """item,value,score,weight,volume
tent,9,1,5,4
stove,4,6,2,3
lamp,3,2,1,1.5
capacity,,,6,7.5
"""
ZITZLER = """knapsack problem specification (2 knapsacks, 2 items)
=
knapsack 1:
 capacity: +7.5
 item 1:
  weight: +5
  profit: +9
 item 2:
  weight: +2
  profit: +4
=
knapsack 2:
 capacity: +6
 item 1:
  weight: +4
  profit: +1
 item 2:
  weight: +3
  profit: +6
"""
MUBQP = "c two objectives\np MUBQP 0 2 2 1\np matrices\n1 10\n2 20\n3 30\n4 40\n"
KNAPSACK = pw.Knapsack([[9, 1], [4, 6], [3, 2]], [[5, 4], [2, 3], [1, 1.5]], [6, 7.5])
WITHOUT_CAPACITIES = ITEMS.replace("capacity,,,6,7.5\n", "")


def test_columns_with_a_capacity_are_weights(files):
    problem = pw.Knapsack.read(*files(ITEMS))
    assert problem == KNAPSACK
    assert problem.objective_names == ("value", "score")
    assert problem.variable_names == ("tent", "stove", "lamp")
    assert problem.constraint_names == ("weight", "volume")


@pytest.mark.parametrize("capacities", [{"weight": 6, "volume": 7.5}, [6, 7.5]])
def test_capacities_may_be_given_apart(files, capacities):
    assert pw.Knapsack.read(*files(WITHOUT_CAPACITIES), capacities=capacities) == KNAPSACK


@pytest.mark.parametrize(
    "text",
    [
        ITEMS.replace(",", ";").replace(".", ","),
        "value,score,weight,volume,item\n9,1,5,4,a\n4,6,2,3,b\n3,2,1,1.5,c\n,,6,7.5,capacity\n",
        "Things to pack, by value\n\n" + ITEMS,
        ITEMS.replace("tent", "101").replace("stove", "102").replace("lamp", "103"),
        ITEMS.replace("volume", "volume,note").replace("1.5", "1.5,fragile"),
    ],
)
def test_titles_numbered_items_and_notes_change_nothing(files, text):
    assert pw.Knapsack.read(*files(text)) == KNAPSACK


def test_a_model_may_minimise_some_columns(files):
    model = pw.BinaryModel.read(*files(ITEMS.replace("score", "risk")), costs="risk")
    assert (model.objective_names, model.maximise) == (("value", "risk"), (True, False))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (WITHOUT_CAPACITIES, "no column has a capacity"),
        (ITEMS.replace("score", "risk"), "the column 'risk' has no capacity"),
        (ITEMS.replace("4,6", "4,"), "line 3: column 3: expected a number"),
        (ITEMS + "Total,16,9,8,8.5\n", "line 6: .*remove 'Total'"),
        (ITEMS + "limit,,,1,1\n", "line 6: a second row of capacities"),
        (ZITZLER.replace("  weight: +2\n", ""), "line 9: expected a weight, found a profit"),
        (ZITZLER.replace("+9", "nine"), "line 7: expected a number"),
        (ZITZLER.partition("knapsack 2")[0], "have 10 numbers, but the file has 5"),
        (MUBQP.replace("4 40\n", ""), "ends after 6 of the 8"),
        (MUBQP.replace("2 2 1", "2 999999999 1"), "1000000 variables"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(files, text, message):
    with pytest.raises(ValueError, match=f"file0.txt.*{message}"):
        pw.BinaryModel.read(*files(text))


def test_each_knapsack_of_zitzler_and_thiele_is_an_objective_and_a_row(files):
    expected = pw.Knapsack([[9, 1], [4, 6]], [[5, 4], [2, 3]], [7.5, 6])
    assert pw.Knapsack.read(*files(ZITZLER)) == expected


def test_mubqp_matrices_go_column_by_column(files):
    assert pw.UBQP.read(*files(MUBQP)).matrices.tolist() == [[[1, 3], [2, 4]], [[10, 30], [20, 40]]]


@pytest.mark.parametrize(
    ("text", "flags", "front"),
    [
        (ITEMS, "", [[7, 8], [12, 3]]),
        (
            WITHOUT_CAPACITIES,
            "--capacities weight 3 --profits value --costs score",
            [[0, 0], [3, 2], [4, 6], [7, 8]],
        ),
        (ZITZLER, "", [[4, 6], [9, 1]]),
        (MUBQP, "", [[10, 100]]),
        (MOP, "", [[13, 9], [15, 8]]),
    ],
)
def test_the_command_line_recognises_each_layout(files, capsys, text, flags, front):
    assert main(["solve", str(*files(text)), *flags.split()]) == 0
    assert np.loadtxt(capsys.readouterr().out.splitlines(), ndmin=2).tolist() == front
