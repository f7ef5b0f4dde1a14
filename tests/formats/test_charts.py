"""From-to charts and closeness ratings, in CSV files and workbooks."""

import bz2
import gzip
import lzma
import zipfile
from pathlib import Path

import pytest

import paretowalk as pw
from paretowalk.formats import text

SITES = "From/To,L1,L2,L3\nL1,0,1,2\nL2,1,0,3\nL3,2,3,0\n"
DISTANCES = [[0, 1, 2], [1, 0, 3], [2, 3, 0]]
CHART = "From/To,A,B,C\nA,{0},5,7\nB,2,{0},1\nC,4,3,{0}\n"
FLOWS = [[0, 5, 7], [2, 0, 1], [4, 3, 0]]


@pytest.mark.parametrize("mark", ["", "-", "--", "\u2013", "x", "X", "0"])
def test_a_diagonal_may_be_blank_or_struck_out(files, mark):
    problem = pw.QAP.read(*files(SITES.replace("0", mark), CHART.format(mark)))
    assert problem == pw.QAP(DISTANCES, FLOWS)
    assert problem.facility_names == ("A", "B", "C")
    assert problem.location_names == ("L1", "L2", "L3")


@pytest.mark.parametrize(
    "sites",
    [
        "-,1,2\n1,-,3\n2,3,-\n",
        ",L1,L2,L3\nL1,,1,2\nL2,,,3\nL3,,,\n",
        ",L1,L2,L3\nL1,0\nL2,1,0\nL3,2,3,0\n",
        "L1,L2,L3\nL1,0,1,2\nL2,1,0,3\nL3,2,3,0\n",
        "Site,1,2,3\nNorth,0,1,2\nEast,1,0,3\nWest,2,3,0\n",
        "No,Site,1,2,3\n1,North,,1,2\n2,East,,,3\n3,West\n",
        "L1 L2 L3\nL1 - 1 2\nL2 1 - 3\nL3 2 3 -\n",
    ],
)
def test_distances_may_be_a_triangle_or_lack_a_corner(files, sites):
    assert pw.QAP.read(*files(sites, ",5,7\n2,,1\n4,3,\n")) == pw.QAP(DISTANCES, FLOWS)


def test_a_symmetric_chart_without_labels_keeps_its_first_row(files):
    problem = pw.QAP.read(*files(",4,7\n4,,9\n7,9,\n", CHART.format(0)))
    assert problem.distances.tolist() == [[0, 4, 7], [4, 0, 9], [7, 9, 0]]


def test_totals_are_left_out_and_empty_flows_are_zero_with_a_word(files):
    chart = "From/To,A,B,C,Total\nA,-,5,,5\nB,2,-,-,2\nC,4,3,-,7\nTotal,6,8,0,14\n"
    with pytest.warns(UserWarning, match="Total|line 2: column 4") as said:
        problem = pw.QAP.read(*files(SITES, chart))
    assert problem.flows.tolist() == [[[0, 5, 0], [2, 0, 0], [4, 3, 0]]]
    assert len(said) == 3


@pytest.mark.parametrize(
    "chart",
    [
        ",A,E,C\nA,-,A,X\nE,A,-,o\nC,X,O,-\n",
        ",Saw,Mill,Paint\nSaw,,A/1,X 2\nMill,,,O\nPaint\n",
        "-,A,X\nA,-,O\nX,O,-\n",
    ],
)
def test_closeness_ratings_hold_both_ways_on_a_scale_that_can_be_set(files, chart):
    paths = files(SITES, chart)
    assert pw.QAP.read(*paths).flows.tolist() == [[[0, 4, -1], [4, 0, 1], [-1, 1, 0]]]
    steep = pw.QAP.read(*paths, scale={"A": 81, "x": -0.125})
    assert steep.flows.tolist() == [[[0, 81, -0.125], [81, 0, 1], [-0.125, 1, 0]]]


def test_sheets_name_the_objectives_wherever_the_distances_stand(workbook):
    reordered = "From/To,C,A,B\nC,,4,3\nA,7,,5\nB,1,2,\n"
    path = workbook(
        Notes="Made in May", Trips=CHART.format(""), Distances=SITES, Staff=reordered, Fixed="B,L3"
    )
    problem = pw.QAP.read(path)
    assert problem == pw.QAP(DISTANCES, [FLOWS, FLOWS], fixed={1: 2})
    assert problem.objective_names == ("Trips", "Staff")
    assert pw.QAP.read(path, flows="staff").objective_names == ("Staff",)


def test_unnamed_distances_are_the_first_sheet_with_a_warning(workbook):
    path = workbook(One=SITES, Two=CHART.format(0))
    with pytest.warns(UserWarning, match="sheet 'One' is taken for the distances"):
        assert pw.QAP.read(path).distances.tolist() == DISTANCES
    assert pw.QAP.read(path, distances="Two").distances.tolist() == FLOWS
    with pytest.raises(ValueError, match="did you mean 'Two'"):
        pw.QAP.read(path, distances="Twoo")


def test_titles_say_which_of_a_file_s_charts_has_the_distances(files):
    (path,) = files(f"Flows\n{CHART.format(0)}\nDistances\n{SITES}")
    assert pw.QAP.read(path) == pw.QAP(DISTANCES, FLOWS)


def test_a_tour_s_costs_may_be_sheets(workbook):
    problem = pw.TSP.read(workbook(Km=SITES, Toll=SITES.replace(",3", ",9")))
    assert problem.objective_names == ("Km", "Toll")
    assert problem.evaluate(["L2", "L1", "L3"]).tolist() == [6, 12]


@pytest.mark.parametrize(
    ("flows", "message"),
    [
        (CHART.format(0).replace("7", "lots"), "sheet 'Trips', row 2: column D: .* 'lots'"),
        (CHART.format(0).replace("7", "=1+1"), "row 2: column D: .*save the workbook"),
        (",A,B,C\nA,-,Z,E\nB,,-,O\nC,,,-\n", "column C: expected one of A, E, I, O, U, X"),
        (",A,B,Area\nA,0,5,90\nB,2,0,50\n", "lacks 'Area'"),
        ("from,to,trips\nA,B,5\nB,C,2\nC,A,1\n", "a row for each pair"),
        (",A,B,C,D\nA,0,1,1,1\nB,1,0,1,1\nC,1,1,0,1\nD,1,1,1,0\n", "4 facilities do not fit"),
    ],
)
def test_a_faulty_sheet_is_refused_by_its_cause(workbook, flows, message):
    with pytest.raises(ValueError, match=message):
        pw.QAP.read(workbook(Distances=SITES, Trips=flows))


@pytest.mark.parametrize("first", ["3 56", "3 56 56"])
def test_qaplib_may_state_the_best_value(files, first):
    problem = pw.QAP.read(*files(f"{first}\n\n0 1 2\n1 0 3\n2 3 0\n\n0 4 5\n4 0 6\n5 6 0\n"))
    assert problem.evaluate([0, 1, 2]).tolist() == [2 * (1 * 4 + 2 * 5 + 3 * 6)]


@pytest.mark.parametrize("compress", [gzip.compress, lzma.compress, bz2.compress])
def test_compressed_files_are_read_within_the_limit(files, compress, monkeypatch):
    packed = compress((SITES + CHART.format(0) + "\n" * 5000).encode())
    whole, cut = files(packed, packed[:-9])
    assert pw.QAP.read(whole) == pw.QAP(DISTANCES, FLOWS)
    with pytest.raises(ValueError, match=r"damaged .* compression"):
        pw.QAP.read(cut)
    monkeypatch.setattr(text, "MAX_BYTES", 4000)
    with pytest.raises(ValueError, match="once unpacked"):
        pw.QAP.read(whole)


def test_what_is_no_sound_workbook_is_named(files, workbook, monkeypatch):
    path = workbook(Distances=SITES * 100)
    cut, old, archive = files(path.read_bytes()[:900], b"\xd0\xcf\x11\xe0" + bytes(99), b"")
    with zipfile.ZipFile(archive, "w") as opened:
        opened.writestr("flows.csv", SITES)
    for file, message in [(cut, "damaged workbook"), (old, "old .xls"), (archive, "a zip archive")]:
        with pytest.raises(ValueError, match=message):
            pw.QAP.read(file)
    monkeypatch.setattr(text, "MAX_BYTES", path.stat().st_size)
    with pytest.raises(ValueError, match="once unpacked"):
        pw.QAP.read(path)


def test_the_example_is_what_its_script_says():
    from examples.make_plant import TRIPS

    plant = pw.QAP.read(Path(__file__).parents[2] / "examples/plant.xlsx")
    assert plant.facility_names == tuple(TRIPS)
    assert plant.flows[0].tolist() == [[TRIPS[a].get(b, 0) for b in TRIPS] for a in TRIPS]
    assert plant.location_names[plant.fixed[0]] == "Bay B1"


def test_ratings_that_disagree_and_pins_that_are_ignored_are_warned_of(workbook):
    path = workbook(Distances=SITES, Near=",A,B,C\nA,-,E,U\nB,X,-,O\nC,U,O,-\n", Pins="B,L3")
    with pytest.warns(UserWarning, match="other way round|'Pins' is left out") as said:
        pw.QAP.read(path)
    assert len(said) == 2
