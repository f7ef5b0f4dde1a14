"""Limits on a run."""

from collections.abc import Sequence
from typing import Any

import attrs

from paretowalk.checks import checked, instance, numeric, real, text, whole


def _point(values: Any, name: str) -> tuple[float, ...]:
    return tuple(map(float, numeric(values, name).reshape(-1)))


@attrs.frozen
class Target:
    """A quality at which to stop.

    Attributes:
        hypervolume: Of the front, in the objectives' own units.
        ref: The reference point.
    """

    hypervolume: float = attrs.field(validator=checked(real, 0))
    ref: Sequence[float] = attrs.field(validator=checked(_point))


@attrs.frozen
class Budget:
    """A run stops at the first of these limits that it reaches.

    Attributes:
        evaluations: Solutions that the algorithm as specified looks at, however cheaply or how
            many at a time the code computes them.
        restarts: Local searches, the first included.
        seconds: Wall-clock time. Unlike the other limits, it makes a run irreproducible.
        evaluations_of: In a study, as many evaluations as the algorithm with this label used in
            the run with the same problem and number.
        target: A hypervolume that is good enough. It may never be reached, so an algorithm that
            does not end by itself needs another limit too.
    """

    evaluations: int | None = attrs.field(default=None, validator=checked(whole, 1, optional=True))
    restarts: int | None = attrs.field(default=None, validator=checked(whole, 1, optional=True))
    seconds: float | None = attrs.field(default=None, validator=checked(real, 1e-9, optional=True))
    evaluations_of: str | None = attrs.field(
        default=None, validator=checked(text, optional=True), kw_only=True
    )
    target: Target | None = attrs.field(
        default=None,
        validator=checked(instance, Target, "pw.Target(0.9, ref=[0, 0])", optional=True),
        kw_only=True,
    )

    def __str__(self) -> str:
        limits = [
            self.evaluations and f"{self.evaluations:,} evaluations",
            self.restarts and f"{self.restarts:,} restarts",
            self.seconds and f"{self.seconds:g} s",
            self.evaluations_of and f"as many evaluations as {self.evaluations_of}",
            self.target and f"a hypervolume of {self.target.hypervolume:.6g}",
        ]
        return " or ".join(str(limit) for limit in limits if limit) or "until it converges"
