import os

import numpy as np
import pytest

import paretowalk as pw

A, B, C = "0 1 2\n3 0 4\n5 6 0\n", "0 7 8\n9 0 1\n2 3 0\n", "0 4 4\n5 0 6\n7 7 0\n"
HEADED = f"facilities = 3 objectives = 2 seed = 17\n{A}\n{B}\n{C}"
BARE = f"3\n{A}{B}{C}"


def matrix(text):
    return np.array(text.split(), dtype=int).reshape(3, 3)


EXPECTED = pw.QAP(matrix(A), [matrix(B), matrix(C)])


@pytest.fixture
def read(files):
    return lambda *contents: pw.QAP.read(*files(*contents))


@pytest.mark.parametrize("text", [HEADED, HEADED.replace(" =", ":"), BARE])
@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text,
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-16-be"),
        lambda text: f"Données de 2024\n{text}".encode("cp1252"),
        lambda text: f"3 facilities for the new site\n{text}",
        lambda text: text.replace("\n", "\r\n"),
        lambda text: text.replace("\n", "\r"),
        lambda text: text.replace("\n", "\n\n").replace(" ", " \t ").strip(),
        lambda text: text.upper(),
        lambda text: text.replace(" ", ","),
        lambda text: text.replace("5", "5.0"),
        lambda text: text.replace(" ", ";").replace("5", "5,0"),
        lambda text: text.replace("5 6 0\n", "5 6 0 # last row\n# flows\n"),
    ],
)
def test_reads_a_file_however_it_was_saved(read, text, saved):
    assert read(saved(text)) == EXPECTED


def test_qaplib_files_give_an_objective_each(read):
    assert read(f"3\n\n{B}\n{A}", f"3 {' '.join((C + A).split())}") == EXPECTED


def test_differing_distances_of_a_later_file_are_ignored_aloud(read):
    with pytest.warns(UserWarning, match="file1.txt differ .* ignored"):
        assert read(f"3\n{B}{A}", f"3\n{C}{B}") == EXPECTED


def test_a_pipe_is_read_like_a_file():
    reading, writing = os.pipe()
    os.write(writing, BARE.encode())
    os.close(writing)
    assert pw.QAP.read(f"/dev/fd/{reading}") == EXPECTED
    os.close(reading)


def test_a_file_beyond_the_limit_is_refused_with_or_without_a_stated_size(files, monkeypatch):
    monkeypatch.setattr("paretowalk.formats.text.MAX_BYTES", 20)
    for path in (*files(BARE), "/dev/zero"):
        with pytest.raises(ValueError, match="larger than the limit"):
            pw.QAP.read(path)


def test_decimals_and_large_integers_are_kept(read):
    assert read(BARE.replace(" ", ";").replace("9", "1,5")).flows[0, 1, 0] == 1.5
    assert read(BARE.replace("9", f"{2**53 + 1}.0")).flows[0, 1, 0] == 2**53 + 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "ends before the number of facilities"),
        (HEADED[:-4], "line 12: the file ends after 7 of the 9 numbers of flow matrix 2"),
        (HEADED.replace(C, ""), "0 of the 9 numbers of flow matrix 2"),
        (HEADED + "1 2\n", "line 13: 2 more numbers follow"),
        (BARE[:-4], "7 of the 9 numbers of flow matrix 2"),
        (BARE.replace("9", "x"), "line 6: expected numbers, found 'x 0 1'"),
        (BARE.replace("8", "nan"), "line 5: expected a number, found 'nan'"),
        (BARE.replace("8", "1,234"), "line 5: '1,234' may have a decimal or a thousands comma"),
        (BARE.replace("8", "9" * 20), "line 5: .* too large"),
        ("2.5\n" + A, "positive whole number"),
        ("1000000000\n" + A, "from 1 to 5000 facilities, not 1000000000"),
        (HEADED.replace("= 3", "= 1000000000"), "from 1 to 5000 facilities"),
        (b"\x89PNG\x00\x01\x02 binary", "not a text file"),
    ],
)
def test_an_error_names_the_file_and_the_cause(read, text, message):
    with pytest.raises(ValueError, match=f"file0.txt.*{message}"):
        read(text)


def test_every_published_row_evaluates_to_its_cost(shared):
    answers = [*shared.glob("data/mqap/*.PO"), *shared.glob("data/mqap/*.KBP")]
    assert len(answers) >= 7
    for answer in answers:
        problem, rows = pw.QAP.read(answer.with_suffix(".dat")), np.loadtxt(answer, int, ndmin=2)
        assert (problem.evaluate(rows[:, :-2] - 1) == rows[:, -2:]).all(), answer.name


def test_every_qaplib_solution_evaluates_to_its_cost(shared):
    answers = list(shared.glob("data/qaplib/*.sln"))
    assert len(answers) >= 19
    for answer in answers:
        _, cost, *solution = map(int, answer.read_text().replace(",", " ").split())
        problem = pw.QAP.read(answer.with_suffix(".dat"))
        assert problem.evaluate(np.array(solution) - min(solution)).tolist() == [cost], answer.name
