"""The calls that a declaration file may name as a problem's `kind`."""

from collections.abc import Callable

from paretowalk.declarations.problems.base import Problem
from paretowalk.declarations.problems.custom import BinaryProblem, PermutationProblem
from paretowalk.declarations.problems.flow_shop import FlowShop
from paretowalk.declarations.problems.mnk import MNK
from paretowalk.declarations.problems.path import LongPath, MultiplePath
from paretowalk.declarations.problems.qap import QAP

CONSTRUCTORS: dict[str, Callable[..., Problem]] = {
    "BinaryProblem": BinaryProblem,
    "FlowShop": FlowShop,
    "FlowShop.generate": FlowShop.generate,
    "FlowShop.read": FlowShop.read,
    "LongPath": LongPath,
    "MultiplePath": MultiplePath,
    "MNK": MNK,
    "MNK.generate": MNK.generate,
    "MNK.read": MNK.read,
    "PermutationProblem": PermutationProblem,
    "QAP": QAP,
    "QAP.generate": QAP.generate,
    "QAP.read": QAP.read,
}
