import itertools
import subprocess
import sys

import numpy as np
import pytest

import paretowalk as pw

MOP = """NAME example
OBJSENSE
    MAX
ROWS
 N  value
 N  jobs
 L  budget
 E  one
 G  some
COLUMNS
    M1  'MARKER'  'INTORG'
    a  value  5  jobs  1
    a  budget  4  one  1
    b  value  3  jobs  2
    b  budget  2.5  one  1
    c  jobs  7  some  1
    M2  'MARKER'  'INTEND'
RHS
    RHS  budget  6  one  1
    RHS  value  -10
RANGES
    RNG  budget  4
BOUNDS
 BV BND  a
 UP BND  b  1
ENDATA
"""
BITS = np.array(list(itertools.product([0, 1], repeat=3)))


def test_a_mop_file_has_an_objective_for_each_n_row(files):
    model = pw.BinaryModel.read(*files(MOP))
    assert model.objective_names == ("value", "jobs")
    assert model.variable_names == ("a", "b", "c")
    assert model.constraint_names == ("budget", "one", "some")
    assert model.maximise == (True, True)
    assert model.evaluate([1, 0, 1]).tolist() == [15, 8]
    (rows,) = model.constraints
    assert rows.A.toarray().tolist() == [[4, 2.5, 0], [1, 1, 0], [0, 0, 1]]
    assert (rows.lb.tolist(), rows.ub.tolist()) == ([2, 1, 0], [6, 1, np.inf])


@pytest.mark.parametrize(
    "text",
    [
        MOP.replace("OBJSENSE\n    MAX", "OBJSENSE MAXIMIZE"),
        "*SENSE:Maximize\n" + MOP.replace("OBJSENSE\n    MAX\n", ""),
        MOP.replace("    RHS  ", "    ").replace(" BND", ""),
        MOP.replace("\n    ", "\n").replace("\n ", "\n"),
        MOP.replace("  ", "\t").replace("\n", "\r\n"),
        MOP.lower(),
    ],
)
def test_other_ways_of_writing_it(files, text):
    first, second = map(pw.BinaryModel.read, files(MOP, text))
    assert first == second


def test_the_fixed_layout_allows_spaces_in_names(files):
    text = """NAME          spaces
ROWS
 N  net cost
 G  at least
COLUMNS
    site 1    net cost  4.0            at least  1.0
    site 2    net cost  6.0            at least  1.0
RHS
              at least  1.0
BOUNDS
 BV BND       site 1
 BV BND       site 2
ENDATA
"""
    model = pw.BinaryModel.read(*files(text))
    assert model.variable_names == ("site 1", "site 2")
    assert pw.solve(model, budget=pw.Budget(9)).objectives.tolist() == [[4]]


def test_a_fixed_variable_keeps_its_value(files):
    model = pw.BinaryModel.read(*files(MOP.replace("ENDATA", " FX BND c 0\nENDATA")))
    assert not pw.solve(model, budget=pw.Budget(99)).solutions[:, 2].any()


@pytest.mark.parametrize(
    "section", ["QUADOBJ\n a a 6\n a c 4\n", "QMATRIX\n a a 6\n a c 4\n c a 4\n"]
)
def test_quadratic_sections_stand_for_half_of_the_form(files, section):
    plain, quadratic = map(
        pw.BinaryModel.read, files(MOP, MOP.replace("ENDATA", section + "ENDATA"))
    )
    added = (quadratic.evaluate(BITS) - plain.evaluate(BITS))[:, 0]
    assert (added == 3 * BITS[:, 0] + 4 * BITS[:, 0] * BITS[:, 2]).all()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("b  1\nEND", "b  5\nEND", "'b' is an integer from 0 to 5.*IntegerProblem"),
        ("UP BND  b  1", "LO BND  b  0", "'b' is an integer from 0 to inf"),
        ("RHS\n", "    z  jobs  1\nRHS\n", "'z' is continuous.*IntegerProblem"),
        ("c  jobs  7", "c  job  7", "line 16: there is no row 'job'"),
        ("c  jobs  7", "c  jobs  seven", "line 16: expected a number"),
        ("c  jobs  7", "c  some  7", "line 16: a second number"),
        ("c  jobs  7", "c  jobs  1e400", "line 16: .*too large"),
        ("ENDATA", "", "ends without ENDATA"),
        ("ENDATA", "SOS\n S1 SOS s 1\nENDATA", "SOS is not supported"),
        (" N  value\n N  jobs", " L  value\n L  jobs", "an N row for each objective"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(files, old, new, message):
    with pytest.raises(ValueError, match=f"file0.txt.*{message}"):
        pw.BinaryModel.read(*files(MOP.replace(old, new)))


def test_files_with_other_rows_are_joined_with_a_warning(files):
    with pytest.warns(UserWarning, match="file1.txt has other constraints"):
        model = pw.BinaryModel.read(*files(MOP, MOP.replace("budget  6", "budget  5")))
    assert model.constraint_names == ("budget", "one", "some", "budget")


PULP = """
import pulp
for name, sense in [("profit", pulp.LpMaximize), ("risk", pulp.LpMinimize)]:
    problem = pulp.LpProblem(name, sense)
    new = getattr(problem, "add_variable", pulp.LpVariable)
    mill, dock, yard = (new(each, cat="Binary") for each in ("mill", "dock", "build_the_yard"))
    problem += 5 * mill + 3 * dock + 4 * yard if name == "profit" else 2 * mill + 0.5 * yard
    problem += 4 * mill + 2 * dock + 3 * yard <= 6, "budget"
    problem += mill + dock + yard >= 1
    problem.writeMPS(f"{name}.mps")
"""
HIGHS = """
import highspy
for name in ("profit", "risk"):
    h = highspy.Highs()
    mill, dock, yard = (h.addBinary(name=each) for each in ("mill", "dock", "build_the_yard"))
    h.addConstr(4 * mill + 2 * dock + 3 * yard <= 6, name="budget")
    h.addConstr(mill + dock + yard >= 1, name="some")
    if name == "profit":
        h.maximize(5 * mill + 3 * dock + 4 * yard)
    else:
        h.minimize(2 * mill + 0.5 * yard)
    h.writeModel(f"{name}.mps")
"""


@pytest.mark.parametrize("script", [PULP, HIGHS], ids=["PuLP", "HiGHS"])
def test_files_that_modelling_tools_write(tmp_path, script):
    """Each runs in its own process, since SciPy has a copy of HiGHS too."""
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)
    model = pw.BinaryModel.read(tmp_path / "profit.mps", tmp_path / "risk.mps")
    assert model.maximise == (True, False)
    assert len(model.constraint_names) == 2
    frame = pw.solve(model, budget=pw.Budget(99)).to_frame()
    columns = ["profit", "risk", "mill", "dock", "build_the_yard"]
    expected = [[3, 0, 0, 1, 0], [7, 0.5, 0, 1, 1], [8, 2, 1, 1, 0]]
    assert frame[columns].to_numpy().tolist() == expected
