"""The indicators by which a study scores its runs."""

import attrs

from paretowalk.checks import checked, flag, real, text


@attrs.frozen(kw_only=True)
class Indicator:
    """The base class of a study's indicators. Each gives `Results.runs` a column."""

    name: str = attrs.field(validator=checked(text))

    @property
    def larger_is_better(self) -> bool:
        return True


class _Shortfall(Indicator):
    __slots__ = ()

    @property
    def larger_is_better(self) -> bool:
        return False


@attrs.frozen(kw_only=True)
class Hypervolume(Indicator):
    """The hypervolume of a run's front, on a scale that all runs on its problem share.

    Each objective is scaled so that the points of all those fronts span 0 (best) to 1 (worst),
    unless the study fixes the scale by its `scales` or `references`.

    Attributes:
        name: The column's name.
        margin: The reference point is 1 + margin in every objective.
    """

    name: str = attrs.field(default="hypervolume", validator=checked(text))
    margin: float = attrs.field(default=0.1, validator=checked(real, 0))


@attrs.frozen(kw_only=True)
class HypervolumeDifference(_Shortfall):
    """The hypervolume of the reference front, less the run's. Smaller is better.

    Attributes:
        name: The column's name.
        margin: As in `Hypervolume`; by default the reference point has the worst values.
    """

    name: str = attrs.field(default="hypervolume_difference", validator=checked(text))
    margin: float = attrs.field(default=0.0, validator=checked(real, 0))


@attrs.frozen(kw_only=True)
class IGDPlus(_Shortfall):
    """`igd_plus` to the reference or the best points of all runs, on the scale of `Hypervolume`."""

    name: str = attrs.field(default="igd_plus", validator=checked(text))


@attrs.frozen(kw_only=True)
class Epsilon(_Shortfall):
    """`epsilon` to the reference or the best points of all runs, on the scale of `Hypervolume`."""

    name: str = attrs.field(default="epsilon", validator=checked(text))


@attrs.frozen(kw_only=True)
class ReferenceShare(Indicator):
    """The share of the points in the problem's reference front that a run matches or dominates.

    Where the study has no reference, it is the best points of all runs on the problem.
    """

    name: str = attrs.field(default="reference_share", validator=checked(text))


@attrs.frozen(kw_only=True)
class HypervolumeRatio(Indicator):
    """A run's hypervolume over that of another algorithm's run with the same number, unscaled.

    Attributes:
        against: That algorithm's label.
        alpha: The reference point is the worst values of the two fronts, each made worse by
            1 - alpha of its size. For positive, maximised values that is alpha times the worst.
        name: The column's name.
    """

    against: str = attrs.field(validator=checked(text), kw_only=False)
    alpha: float = attrs.field(default=0.99, validator=checked(real, 0, 1))
    name: str = attrs.field(default="hypervolume_ratio", validator=checked(text))


@attrs.frozen(kw_only=True)
class Coverage(Indicator):
    """The share of another algorithm's front that a run covers, in the run with the same number.

    Attributes:
        against: That algorithm's label.
        reverse: The share of the run's front that the other covers instead; smaller is better.
        name: The column's name.
    """

    against: str = attrs.field(validator=checked(text), kw_only=False)
    reverse: bool = attrs.field(default=False, validator=checked(flag))
    name: str = attrs.field(
        default=attrs.Factory(lambda self: "covered" if self.reverse else "coverage", True),
        validator=checked(text),
    )

    @property
    def larger_is_better(self) -> bool:
        return not self.reverse


@attrs.frozen(kw_only=True)
class SummedMaxima(Indicator):
    """The sum of a front's best values. Unless all objectives are maximised, each is first scaled
    from 0, the worst in any front on the problem, to 1, the best.

    Attributes:
        against: The label of an algorithm, to divide by its run with the same number.
        name: The column's name.
    """

    against: str | None = attrs.field(
        default=None, validator=checked(text, optional=True), kw_only=False
    )
    name: str = attrs.field(default="summed_maxima", validator=checked(text))


@attrs.frozen(kw_only=True)
class EvaluationsToTarget(_Shortfall):
    """The evaluations that a run took to reach its budget's `target`. Smaller is better.

    A run that stopped short of it is *capped*: its value is infinite, which tests rank as the
    worst, and which no table or plot shows as a result.
    """

    name: str = attrs.field(default="evaluations_to_target", validator=checked(text))
