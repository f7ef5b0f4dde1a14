from pathlib import Path

import matplotlib
import pytest

import paretowalk as pw

matplotlib.use("agg")

ROOT = Path(__file__).parents[1]


@pytest.fixture(scope="session")
def shared():
    """The folder of benchmark data, which is other people's and not part of the project."""
    folder = ROOT.parent / "shared"
    if not (folder / "data").is_dir():
        pytest.skip("the benchmark data is not in ../shared")
    return folder


@pytest.fixture
def study():
    return pw.Study(
        name="small",
        problems={f"n={n}": pw.QAP.generate(n, correlation=0.3) for n in (8, 14)},
        algorithms={"multi": pw.MPLS(), "genetic": pw.GPLS("first"), "neutral": pw.GPLS("neutral")},
        budget=pw.Budget(evaluations_of="multi"),
        overrides=[pw.Override(algorithms="multi", budget=pw.Budget(restarts=12))],
        runs=4,
    )
