import itertools
import pickle

import numpy as np
import pytest

import paretowalk as pw
from tests.helpers import nondominated


def rmnk_text(links, tables):
    objectives, size, count = links.shape

    def rows(array):
        return [" ".join(map(str, row)) for row in array.transpose(1, 2, 0).reshape(-1, objectives)]

    header = ["c made on 1/2/2020", f"p rMNK 0.4 {objectives} {size} {count - 1}", "p links"]
    return "\n".join([*header, *rows(links), "p tables", *rows(tables)])


LINKS = np.array([[[0, 1], [1, 2], [2, 0]], [[0, 2], [1, 0], [2, 1]]])
TABLES = np.arange(24).reshape(2, 3, 4) / 32


def test_a_file_gives_the_landscape_that_it_describes(tmp_path):
    (tmp_path / "a.dat").write_text(rmnk_text(LINKS, TABLES))
    problem = pw.MNK.read(tmp_path / "a.dat")
    assert problem == pw.MNK(LINKS, TABLES) == pickle.loads(pickle.dumps(problem))
    assert problem.evaluate([1, 0, 0]).tolist() == [(1 + 4 + 10) / 96, (13 + 18 + 20) / 96]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("p rMNK", "p MNK", "expected one line 'p rMNK"),
        ("2 3 1", "2 1000000000 1", "line 2: .* from 1 to 10000 bits"),
        ("1 2\n", "", "expected 12 links, found 10"),
        ("1 2\n", "0 2\n", "must be distinct"),
        ("0.34375 0.71875", "", "ends after 22 of the 24"),
        ("0.34375 0.71875", "0.3 0.7\n1 1", "2 more numbers"),
    ],
)
def test_a_faulty_file_is_refused(tmp_path, old, new, message):
    (tmp_path / "a.dat").write_text(rmnk_text(LINKS, TABLES).replace(old, new, 1))
    with pytest.raises(ValueError, match=rf"a\.dat.*{message}"):
        pw.MNK.read(tmp_path / "a.dat")


def test_the_published_value_of_all_ones(shared):
    problem = pw.MNK.read(shared / "data/rmnk/rmnk_0_2_100_1_0.dat")
    assert problem.evaluate(np.ones(100)) == pytest.approx([0.488446864, 0.4930223457], abs=1e-9)


@pytest.mark.parametrize("algorithm", [pw.GPLS(), pw.HBMOLS("mutation"), pw.NSGA2()], ids=repr)
def test_searches_find_the_front_that_enumeration_gives(algorithm):
    problem = pw.MNK.generate(2, 10, [1, 3], seed=4)
    values = problem.evaluate(list(itertools.product([0, 1], repeat=10)))
    result = pw.solve(problem, algorithm, pw.Budget(40_000))
    assert result.objectives.tolist() == (-nondominated(-values))[::-1].tolist()
    assert (problem.evaluate(result.solutions) == result.objectives).all()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: pw.MNK.generate(2, 10, 10), "k must be at most 9"),
        (lambda: pw.MNK.generate(2, 10, [1, 2, 3]), "one number or 2"),
        (lambda: pw.MNK.generate(10, 10_000, 9_999), "exceed the limit"),
        (lambda: pw.MNK(LINKS, TABLES[:, :, :2]), "to match links"),
        (lambda: pw.MNK.generate(2, 3, 1).evaluate([0, 2, 1]), "holds 2"),
        (lambda: pw.solve(pw.MNK.generate(1, 9, 1), pw.PathRelinking()), "two or more"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
