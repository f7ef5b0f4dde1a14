import pytest

import paretowalk as pw

QAP = pw.QAP([[0, 1, 2], [3, 0, 4], [5, 6, 0]], [[0, 7, 8], [9, 0, 1.5], [2, 3, 0]])
DISTANCES = ",Dock,Hall A,Yard\nDock,0,1,2\nHall A,3,0,4\nYard,5,6,0\n"
FLOWS = "0,7,8\n9,0,1.5\n2,3,0\n"
SHOP = pw.FlowShop([[3, 2], [1, 4.5], [2, 2]], [9, 8, 7])
JOBS = "job,M1,M2,due\nA 1,3,2,9\nB,1,4.5,8\nC,2,2,7\n"

SAVED = [
    lambda text: text,
    lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    lambda text: text.replace(",", "\t").encode("utf-16"),
    lambda text: text.replace(",", ";").replace(".", ","),
    lambda text: f"Données de 2024,,\n,,\n{text},,\n".encode("cp1252"),
    lambda text: text.replace(",", ", ").replace("\n", "\n\n").upper(),
    lambda text: "\n".join('"' + line.replace(",", '","') + '"' for line in text.splitlines()),
]


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize(
    "texts",
    [
        [DISTANCES, FLOWS],
        [f"Distances\n{DISTANCES}\nFlows\n{FLOWS}"],
        ["0,1,2\n3,0,4\n5,6,0\n" + FLOWS],
        [",0,1,2\n0,0,1,2\n1,3,0,4\n2,5,6,0\n", "0,1,2\n" + FLOWS],
        ["from/to,1,2,3\n1,0,1,2\n2,3,0,4\n3,5,6,0\n", "a,b,c\n" + FLOWS],
        [DISTANCES, "from,c,a,b\na,8,0,7\nb,1.5,9,0\nc,0,2,3\n"],
    ],
)
def test_matrices_with_any_labels(files, texts, saved):
    assert pw.QAP.read(*files(*map(saved, texts))) == QAP


def test_flows_are_matched_by_their_labels(files):
    flows = ["a,b,c\n" + FLOWS, "b,a,c\n0,9,1.5\n7,0,8\n3,2,0\n"]
    assert pw.QAP.read(*files(DISTANCES, *flows)) == pw.QAP(QAP.distances, [QAP.flows[0]] * 2)


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize(
    "text",
    [
        JOBS,
        "Due date,Saw,Drill\n9,3,2\n8,1,4.5\n7,2,2\n",
        ",1,2,deadline\n0,3,2,9\n1,1,4.5,8\n2,2,2,7\n",
        "Job ID,M1,due_date,M2\n17,3,9,2\n4,1,8,4.5\n99,2,7,2\n",
    ],
)
def test_jobs_with_any_labels(files, text, saved):
    assert pw.FlowShop.read(*files(saved(text))) == SHOP


@pytest.mark.parametrize(
    ("read", "texts", "message"),
    [
        (pw.QAP.read, [DISTANCES], "holds one matrix"),
        (pw.QAP.read, [DISTANCES, FLOWS[:-6]], "file1.txt, line 2: expected 3 rows"),
        (pw.QAP.read, [DISTANCES, FLOWS, "0,1\n1,0"], "file2.txt, line 1: expected 3 rows"),
        (pw.QAP.read, [DISTANCES.replace("3,0", ",0"), FLOWS], "line 3: column 2: .* nothing"),
        (
            pw.QAP.read,
            [DISTANCES.replace("\nYard", "\nYrad"), FLOWS],
            "line 1: .* has 'Yard' and lacks 'Yrad'",
        ),
        (pw.QAP.read, [DISTANCES.replace("Dock,0,1", "Dock,0,x"), FLOWS], "line 2: column 3"),
        (pw.FlowShop.read, ["job;M1;M2\nA;1.400;2,5\nB;1;2"], "line 2: .* thousands point"),
        (pw.FlowShop.read, [FLOWS], "line 1: expected a header"),
        (pw.FlowShop.read, [JOBS.replace("4.5", "n/a")], "line 3: column 3 .* 'n/a'"),
        (pw.FlowShop.read, [JOBS.replace("3,2,9", "x,y,9")], "line [23]"),
        (pw.FlowShop.read, [JOBS.replace(",7", "")], "line 4: column 4"),
    ],
)
def test_a_faulty_table_is_refused(files, read, texts, message):
    with pytest.raises(ValueError, match=message):
        read(*files(*texts))
