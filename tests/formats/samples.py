"""A small file of each layout, for the property tests and the fuzzer to mangle."""

import warnings

import paretowalk as pw
from tests.declarations.test_mnk import LINKS, TABLES, rmnk_text
from tests.formats.test_flow_shop import LIEFOOGHE, MINELLA, TAILLARD
from tests.formats.test_items import ITEMS, MUBQP, ZITZLER
from tests.formats.test_mps import MOP
from tests.formats.test_qap import BARE, HEADED
from tests.formats.test_spreadsheets import DISTANCES, FLOWS, JOBS
from tests.formats.test_tsplib import POINTS, TRIANGLE

STUDY = """name = "s"
runs = 2
budget = { evaluations = 1e3, target = { hypervolume = 1, ref = [9, 9] } }
problems.a = [{ kind = "QAP.generate", size = 5 }]
problems.b = { kind = "FlowShop", times = [[1, 2], [3, 4]] }
algorithms.g = { kind = "GPLS", exploration = "best" }
overrides = [{ problems = ["a"], settings = { exploration = "first" } }]
indicators = [{ kind = "Coverage", against = "g" }]
claims = [{ kind = "Leads", text = "t", algorithm = "g" }]
"""
SAMPLES = [
    *(BARE, HEADED, DISTANCES + FLOWS),
    *(LIEFOOGHE, MINELLA, TAILLARD, JOBS),
    *(POINTS, TRIANGLE),
    *(MOP, ITEMS, ZITZLER, MUBQP),
    rmnk_text(LINKS, TABLES),
    *("1 2\n3 4\n\n# next\n0.5 7\n", "sep=;\nname;cost;time;x0\na;1,5;2;0\nb;3;1e2;1\n"),
    "job,machine,time,due\nA,a,1,5\nA,b,2,5\nB,a,3,9\nB,b,4,9\n",
    "Machine,A,B,Total\ncut,1,2,3\nsew,3,4,7\ndue,5,6\n",
    *("2 2\n0 1 1 2\n0 3 1 4\n", DISTANCES + ",a,b,c\na,-,A,X\nb,,-,E\nc,,,-\n"),
    "algorithm,run,a,b\nx,1,1,2\nx,2,2,1\n",
    "# NumberOfVariables=1\n# NumberOfObjectives=2\n//NFE=1\n0.5 1 2\n#\n",
    "a,b,x0,x1,p,q,directions: max min\n1,2,0,1,A,B\n2,3,1,0,B,A\n",
    '# a, b\n1 2\n# directions: max min\n# names: {"objectives": ["a", "b"]}\n'
    "# The solution of each point:\n# 1 0\n",
    STUDY,
]


def refusals(path):
    """The message of each reader that refuses the file."""
    kinds = (pw.QAP, pw.FlowShop, pw.TSP, pw.MNK, pw.BinaryModel, pw.Knapsack, pw.UBQP, pw.Study)
    for read in (*(kind.read for kind in kinds), pw.read_fronts, pw.read_result):
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", UserWarning)
                read(path)
        except ValueError as error:
            yield str(error)
