"""Limits on a run."""

import attrs

from paretowalk.checks import checked, real, text, whole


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
    """

    evaluations: int | None = attrs.field(default=None, validator=checked(whole, 1, optional=True))
    restarts: int | None = attrs.field(default=None, validator=checked(whole, 1, optional=True))
    seconds: float | None = attrs.field(default=None, validator=checked(real, 1e-9, optional=True))
    evaluations_of: str | None = attrs.field(
        default=None, validator=checked(text, optional=True), kw_only=True
    )

    def __str__(self) -> str:
        limits = [
            self.evaluations and f"{self.evaluations:,} evaluations",
            self.restarts and f"{self.restarts:,} restarts",
            self.seconds and f"{self.seconds:g} s",
            self.evaluations_of and f"as many evaluations as {self.evaluations_of}",
        ]
        return " or ".join(str(limit) for limit in limits if limit) or "until it converges"
