"""The indicators by which a study scores its runs."""

from typing import ClassVar

import attrs

from paretowalk.checks import checked, real, text


@attrs.frozen(kw_only=True)
class Indicator:
    """The base class of a study's indicators. Each gives `Results.runs` a column."""

    name: str = attrs.field(validator=checked(text))
    larger_is_better: ClassVar[bool] = True


@attrs.frozen(kw_only=True)
class Hypervolume(Indicator):
    """The hypervolume of a run's front, on a scale that all runs on its problem share.

    Each objective is scaled so that the points of all those fronts span 0 (best) to 1 (worst).

    Attributes:
        name: The column's name.
        margin: The reference point is 1 + margin in every objective.
    """

    name: str = attrs.field(default="hypervolume", validator=checked(text))
    margin: float = attrs.field(default=0.1, validator=checked(real, 0))


@attrs.frozen(kw_only=True)
class HypervolumeDifference(Indicator):
    """The hypervolume of all the fronts on a problem together, less the run's. Smaller is better.

    Attributes:
        name: The column's name.
        margin: As in `Hypervolume`; by default the reference point has the worst values.
    """

    name: str = attrs.field(default="hypervolume_difference", validator=checked(text))
    margin: float = attrs.field(default=0.0, validator=checked(real, 0))
    larger_is_better: ClassVar[bool] = False


INDICATORS: tuple[type[Indicator], ...] = (Hypervolume, HypervolumeDifference)
