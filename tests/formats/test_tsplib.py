import itertools

import numpy as np
import pytest

import paretowalk as pw

POINTS = """NAME : four
TYPE : TSP
DIMENSION : 4
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 30 40
3 1.5e1 -2.5
4 7 7
EOF
"""
TRIANGLE = """NAME: four
TYPE: TSP
DIMENSION: 4
EDGE_WEIGHT_TYPE: EXPLICIT
EDGE_WEIGHT_FORMAT: UPPER_ROW
EDGE_WEIGHT_SECTION
12 13 14
23 24
34
EOF
"""
MATRIX = [[0, 12, 13, 14], [12, 0, 23, 24], [13, 23, 0, 34], [14, 24, 34, 0]]


def of_points(kind, points):
    rows = "".join(f"{at} {' '.join(map(str, point))}\n" for at, point in enumerate(points, 1))
    return f"DIMENSION: {len(points)}\nEDGE_WEIGHT_TYPE: {kind}\nNODE_COORD_SECTION\n{rows}"


@pytest.mark.parametrize(
    ("layout", "weights"),
    [
        ("FULL_MATRIX", "0 12 13 14 12 0 23 24 13 23 0 34 14 24 34 0"),
        ("UPPER_ROW", "12 13 14 23 24 34"),
        ("LOWER_ROW", "12 13 23 14 24 34"),
        ("UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"),
        ("LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"),
        ("UPPER_COL", "12 13 23 14 24 34"),
        ("LOWER_COL", "12 13 14 23 24 34"),
        ("UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"),
        ("LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"),
    ],
)
def test_every_layout_of_a_matrix(files, layout, weights):
    text = TRIANGLE.replace("UPPER_ROW", layout).replace("12 13 14\n23 24\n34", weights)
    assert pw.TSP.read(*files(text)).costs.tolist() == [MATRIX]


@pytest.mark.parametrize(
    ("kind", "point", "distance"),
    [
        ("EUC_2D", (1, 1), 1),
        ("EUC_2D", (1.5, 2), 3),
        ("CEIL_2D", (1, 1), 2),
        ("CEIL_2D", (3, 4), 5),
        ("EUC_3D", (2, 3, 6), 7),
        ("MAN_2D", (1.4, -2.2), 4),
        ("MAN_3D", (1, 2, 3), 6),
        ("MAX_2D", (1.4, -2.6), 3),
        ("MAX_3D", (1, 2, 3), 3),
        ("ATT", (30, 10), 10),
        ("ATT", (30, 11), 11),
        # A degree and 30 minutes of the equator are 166.99 km, to which TSPLIB adds 1.
        ("GEO", (0, 1.3), 167),
    ],
)
def test_distances_follow_the_standard(files, kind, point, distance):
    problem = pw.TSP.read(*files(of_points(kind, [(0,) * len(point), point])))
    assert problem.evaluate([0, 1]).tolist() == [2 * distance]
    assert problem.costs[0, 0, 1] == distance


def test_files_of_points_and_of_matrices_mix(files):
    problem = pw.TSP.read(*files(POINTS, TRIANGLE))
    assert problem.costs[0, 0].tolist() == [0, 50, 15, 10]
    assert problem.costs[1].tolist() == MATRIX


def test_cities_go_by_their_numbers(files):
    head, rows = POINTS.splitlines()[:5], POINTS.splitlines()[5:9]
    for order in itertools.permutations(rows):
        assert pw.TSP.read(*files("\n".join([*head, *order]))) == pw.TSP.read(*files(POINTS))


def test_an_atsp_keeps_its_directions(files):
    text = TRIANGLE.replace("TYPE: TSP", "TYPE: ATSP").replace("UPPER_ROW", "FULL_MATRIX")
    text = text.replace("12 13 14\n23 24\n34", " ".join(map(str, range(16))))
    assert (pw.TSP.read(*files(text)).costs[0] == np.arange(16).reshape(4, 4)).all()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 2 3\n", "not a TSPLIB file"),
        (POINTS.replace(": TSP", ": CVRP"), "TYPE is CVRP"),
        (POINTS.replace("EUC_2D", "XRAY1"), "XRAY1 is not supported"),
        (POINTS.replace("4 7 7\n", ""), "DIMENSION is 4, but .* has 3 cities"),
        (POINTS.replace("4 7 7", "3 7 7"), "line 9: city 3 is repeated"),
        (POINTS.replace("30 40", "30"), "line 7: expected a city's number and 2 coordinates"),
        (POINTS.replace("30 40", "30 forty"), "line 7: .*forty"),
        (POINTS.replace("EOF", "FIXED_EDGES_SECTION\n1 2\n-1"), "FIXED_EDGES_SECTION"),
        (POINTS.replace(": 4", ": 999999999"), "20000|20,000"),
        (POINTS + POINTS, "give each objective its own file"),
        (TRIANGLE.replace("34\n", ""), "has 6 weights, but .* has 5"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(files, text, message):
    with pytest.raises(ValueError, match=f"file0.txt.*({message})"):
        pw.TSP.read(*files(text))


def test_files_must_have_the_same_number_of_cities(files):
    with pytest.raises(ValueError, match=r"file1\.txt has 2 cities, but .* has 4"):
        pw.TSP.read(*files(POINTS, of_points("EUC_2D", [(0, 0), (1, 1)])))


def test_the_ends_of_kroab100_are_the_published_optima(shared):
    problem = pw.TSP.read(*(shared / f"data/tsp/kro{letter}100.tsp" for letter in "AB"))
    result = pw.solve(problem, budget=pw.Budget(3 * 10**7))
    assert result.objectives.min(axis=0).tolist() == [21282, 22141]
