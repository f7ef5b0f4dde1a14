"""Multi-objective local search and path relinking for combinatorial problems.

The names below are the public interface; the subpackages are not.
"""

from paretowalk._core import __version__
from paretowalk.analysis.results import Results
from paretowalk.declarations.algorithms import (
    GPLS,
    HBMOLS,
    MPLS,
    NSGA2,
    PLS,
    Algorithm,
    PathRelinking,
)
from paretowalk.declarations.budget import Budget
from paretowalk.declarations.claims import (
    Between,
    Claim,
    Grows,
    Leads,
    MatchesPaper,
    Outperforms,
    Rises,
)
from paretowalk.declarations.measures import (
    Coverage,
    Epsilon,
    Hypervolume,
    HypervolumeDifference,
    HypervolumeRatio,
    IGDPlus,
    SummedMaxima,
)
from paretowalk.declarations.plots import Plot
from paretowalk.declarations.problems.base import Problem
from paretowalk.declarations.problems.flow_shop import FlowShop
from paretowalk.declarations.problems.mnk import MNK
from paretowalk.declarations.problems.qap import QAP
from paretowalk.declarations.study import Override, Paper, Study
from paretowalk.execution.result import Result
from paretowalk.execution.single import kernels, solve
from paretowalk.formats.fronts import read_fronts
from paretowalk.indicators import (
    coverage,
    epsilon,
    hypervolume,
    hypervolume_contributions,
    igd_plus,
    is_nondominated,
    summed_maxima,
)
from paretowalk.workflow import load, run

__all__ = [
    "GPLS",
    "HBMOLS",
    "MNK",
    "MPLS",
    "NSGA2",
    "PLS",
    "QAP",
    "Algorithm",
    "Between",
    "Budget",
    "Claim",
    "Coverage",
    "Epsilon",
    "FlowShop",
    "Grows",
    "Hypervolume",
    "HypervolumeDifference",
    "HypervolumeRatio",
    "IGDPlus",
    "Leads",
    "MatchesPaper",
    "Outperforms",
    "Override",
    "Paper",
    "PathRelinking",
    "Plot",
    "Problem",
    "Result",
    "Results",
    "Rises",
    "Study",
    "SummedMaxima",
    "__version__",
    "coverage",
    "epsilon",
    "hypervolume",
    "hypervolume_contributions",
    "igd_plus",
    "is_nondominated",
    "kernels",
    "load",
    "read_fronts",
    "run",
    "solve",
    "summed_maxima",
]
