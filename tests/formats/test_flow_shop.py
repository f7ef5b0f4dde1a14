import numpy as np
import pytest

import paretowalk as pw

TIMES, DUE_DATES = [[5, 6], [7, 8], [9, 4]], [20, 30, 15]
LIEFOOGHE = "3\n2\n99\n0\n20\n5 6\n1\n30\n7 8\n2\n15\n9 4\n"
MINELLA = "3 2\n0 5 1 6\n0 7 1 8\n0 9 1 4\nReldue\n-1 20 -1 3\n-1 30 -1 1\n-1 15 -1 2\n"
HEAD = "number of jobs, number of machines, seed, bounds :\n 3 2 99 30 28\nprocessing times :\n"
TAILLARD = f"{HEAD}1 1 1\n2 2 2\n{HEAD}5 7 9\n6 8 4\n"


@pytest.fixture
def read(files):
    return lambda content, **options: pw.FlowShop.read(*files(content), **options)


@pytest.mark.parametrize(
    "saved",
    [
        str,
        str.upper,
        lambda text: text.encode("utf-16"),
        lambda text: "Line 2, week 14\n" + text.replace("\n", "\r\n\r\n").replace(" ", "\t"),
        lambda text: text.replace(" ", ";").replace("7", "7,0"),
    ],
)
def test_reads_each_layout_however_it_was_saved(read, saved):
    assert read(saved(LIEFOOGHE)) == read(saved(MINELLA)) == pw.FlowShop(TIMES, DUE_DATES)
    assert read(saved(TAILLARD), index=1) == pw.FlowShop(TIMES)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (LIEFOOGHE[:-3], {}, "line 12: the file ends after 2 of the 3 numbers of job 2"),
        (LIEFOOGHE.replace("5 6", "5"), {}, "line 8: expected the job index 1, found 30"),
        (LIEFOOGHE + "7", {}, "1 more numbers follow the 3 jobs"),
        (LIEFOOGHE.replace("7", "-7"), {}, "must not be negative"),
        (LIEFOOGHE, {"index": 1}, "index must be below 1"),
        (MINELLA.replace("0 7 1 8", "1 7 0 8"), {}, "line 3: .* machines 0 to 1 in order"),
        (MINELLA.replace("-1 30", "4 30"), {}, "line 7: .* release dates"),
        (TAILLARD.replace("1 1 1", "1 1"), {}, "line 7: expected 2 rows of 3 times"),
        (TAILLARD.replace("5 7 9", "x 7 9"), {}, "line 9: expected numbers"),
        (TAILLARD, {"objectives": ["tardiness"]}, "needs due dates"),
        ("1000000000 5", {}, "from 1 to 10000 jobs"),
    ],
)
def test_an_error_names_the_file_and_the_cause(read, text, options, message):
    with pytest.raises(ValueError, match=f"file0.txt.*{message}"):
        read(text, **options)


def test_the_generator_gives_every_file_from_its_seed(shared):
    folder = shared / "data/flowshop"
    cases = [(path, 0, path.read_text().split()[2]) for path in folder.glob("[0-9]*.txt")]
    heads = (folder / "tai20_5.txt").read_text().splitlines()[1::8]
    cases += [(folder / "tai20_5.txt", index, head.split()[2]) for index, head in enumerate(heads)]
    cases += [(folder / "DD_Ta011.txt", 0, (folder / "20_10_01_ta011.txt").read_text().split()[2])]
    assert len(cases) == 31
    for path, index, seed in cases:
        times = pw.FlowShop.read(path, index=index).times
        assert np.array_equal(pw.FlowShop.generate(*times.shape, int(seed)).times, times), path.name
