"""Multi-objective local search and path relinking for combinatorial problems.

The names below are the public interface; the subpackages are not.
"""

from paretowalk._core import __version__
from paretowalk.declarations.algorithms import (
    GPLS,
    HBMOLS,
    MPLS,
    NSGA2,
    PLS,
    SEMO,
    Algorithm,
    Auto,
    PathRelinking,
    Thrifty,
    TwoPhase,
    WalkPLS,
)
from paretowalk.declarations.archives import BoundedArchive, SpacedArchive
from paretowalk.declarations.budget import Budget, Target
from paretowalk.declarations.claims import (
    Between,
    Claim,
    Grows,
    Leads,
    MatchesPaper,
    Outperforms,
    Ratio,
    Rises,
)
from paretowalk.declarations.measures import (
    Coverage,
    Epsilon,
    EvaluationsToTarget,
    Hypervolume,
    HypervolumeDifference,
    HypervolumeRatio,
    IGDPlus,
    ReferenceShare,
    SummedMaxima,
)
from paretowalk.declarations.own import sweep
from paretowalk.declarations.plots import Plot
from paretowalk.declarations.problems.base import Problem
from paretowalk.declarations.problems.binary import BinaryProblem
from paretowalk.declarations.problems.flow_shop import FlowShop
from paretowalk.declarations.problems.integer import IntegerProblem
from paretowalk.declarations.problems.knapsack import Knapsack
from paretowalk.declarations.problems.mnk import MNK
from paretowalk.declarations.problems.model import BinaryModel
from paretowalk.declarations.problems.path import LongPath, MultiplePath
from paretowalk.declarations.problems.permutation import PermutationProblem
from paretowalk.declarations.problems.pymoo import from_pymoo
from paretowalk.declarations.problems.qap import QAP
from paretowalk.declarations.problems.tsp import TSP
from paretowalk.declarations.problems.ubqp import UBQP
from paretowalk.declarations.pymoo_algorithm import Pymoo
from paretowalk.declarations.recorded import Recorded
from paretowalk.declarations.search import Search
from paretowalk.declarations.study import Override, Paper, Study
from paretowalk.execution.result import Result, read_result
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
from paretowalk.landscape import connected_components, distance, efficient_set, random_walk
from paretowalk.results import Results
from paretowalk.workflow import load, run

__all__ = [
    "GPLS",
    "HBMOLS",
    "MNK",
    "MPLS",
    "NSGA2",
    "PLS",
    "QAP",
    "SEMO",
    "TSP",
    "UBQP",
    "Algorithm",
    "Auto",
    "Between",
    "BinaryModel",
    "BinaryProblem",
    "BoundedArchive",
    "Budget",
    "Claim",
    "Coverage",
    "Epsilon",
    "EvaluationsToTarget",
    "FlowShop",
    "Grows",
    "Hypervolume",
    "HypervolumeDifference",
    "HypervolumeRatio",
    "IGDPlus",
    "IntegerProblem",
    "Knapsack",
    "Leads",
    "LongPath",
    "MatchesPaper",
    "MultiplePath",
    "Outperforms",
    "Override",
    "Paper",
    "PathRelinking",
    "PermutationProblem",
    "Plot",
    "Problem",
    "Pymoo",
    "Ratio",
    "Recorded",
    "ReferenceShare",
    "Result",
    "Results",
    "Rises",
    "Search",
    "SpacedArchive",
    "Study",
    "SummedMaxima",
    "Target",
    "Thrifty",
    "TwoPhase",
    "WalkPLS",
    "__version__",
    "connected_components",
    "coverage",
    "distance",
    "efficient_set",
    "epsilon",
    "from_pymoo",
    "hypervolume",
    "hypervolume_contributions",
    "igd_plus",
    "is_nondominated",
    "kernels",
    "load",
    "random_walk",
    "read_fronts",
    "read_result",
    "run",
    "solve",
    "summed_maxima",
    "sweep",
]
