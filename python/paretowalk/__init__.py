"""Multi-objective local search and path relinking for combinatorial problems.

The names below are the public interface; the subpackages are not.
"""

from paretowalk._core import __version__
from paretowalk.analysis.results import Results
from paretowalk.declarations.algorithms import GPLS, HBMOLS, MPLS, PLS, Algorithm
from paretowalk.declarations.budget import Budget
from paretowalk.declarations.claims import Claim, Grows, Leads, MatchesPaper, Outperforms
from paretowalk.declarations.measures import Hypervolume, HypervolumeDifference
from paretowalk.declarations.problems.base import Problem
from paretowalk.declarations.problems.flow_shop import FlowShop
from paretowalk.declarations.problems.qap import QAP
from paretowalk.declarations.study import Override, Paper, Study
from paretowalk.execution.result import Result
from paretowalk.execution.single import kernels, solve
from paretowalk.indicators import hypervolume
from paretowalk.workflow import load, run

__all__ = [
    "GPLS",
    "HBMOLS",
    "MPLS",
    "PLS",
    "QAP",
    "Algorithm",
    "Budget",
    "Claim",
    "FlowShop",
    "Grows",
    "Hypervolume",
    "HypervolumeDifference",
    "Leads",
    "MatchesPaper",
    "Outperforms",
    "Override",
    "Paper",
    "Problem",
    "Result",
    "Results",
    "Study",
    "__version__",
    "hypervolume",
    "kernels",
    "load",
    "run",
    "solve",
]
