"""The long and the multiple k-path problems.

From Verel, Liefooghe, Humeau, Jourdan and Dhaenens, "On the effect of connectedness for biobjective
multiple and long path problems".
"""

from paretowalk import _core, checks
from paretowalk.declarations.problems.base import Problem, numbered


class _PathProblem(Problem):
    _has_bits = True

    _name: str

    def __init__(self, length: int, k: int = 2) -> None:
        arguments = {"length": checks.whole(length, "length", 1), "k": checks.whole(k, "k", 1)}
        names = numbered("objective", 2)
        self._declare(self._name, arguments, arguments["length"], names, maximise=True)
        self._built  # noqa: B018 - building refuses a length that does not suit k

    @property
    def path_length(self) -> int:
        """How many solutions lie on the path."""
        k: int = self._arguments["k"]
        return ((k + 1) << (self.size - 1) // k) - k + 1

    def _build(self) -> _core.Problem:
        return _core.build("path", **self._arguments, multiple=self._name == "MultiplePath")


class LongPath(_PathProblem):
    """Bit strings whose efficient set is one exponentially long path of single flips.

    Position `i` of the path scores `(length + i, length + path_length - 1 - i)`, and any other
    string its count of zeros twice. Both objectives are maximised.

    Args:
        length: Bits; one more than a multiple of `k`.
        k: A shortcut along the path takes this many flips.

    >>> LongPath(7).evaluate([0, 0, 1, 1, 1, 1, 0]).tolist()
    [13, 23]
    """

    _name = "LongPath"


class MultiplePath(_PathProblem):
    """As `LongPath`, but only even positions are efficient, and extra paths join far ones.

    Args:
        length: Bits; one more than a multiple of `k`.
        k: An even number.

    >>> MultiplePath(7).evaluate([1, 0, 1, 1, 1, 1, 0]).tolist()
    [12.5, 22.5]
    """

    _name = "MultiplePath"
