"""What the command line needs to know of a kind of problem, to read its files."""

from collections.abc import Callable, Mapping
from typing import Any

import attrs

from paretowalk.formats.text import Source


@attrs.frozen
class Flag:
    """An argument of a problem's `read` that the command line offers.

    One that `tells_kind` says which kind a file is, whatever its content.
    """

    type: Any
    metavar: str
    help: str
    tells_kind: bool = False


NAMES = "NAME [NAME ...]"
SHEET = Flag(str, "NAME", "Which sheet of a workbook has the jobs or the items.")


@attrs.frozen
class FileKind:
    """How to tell a problem's files from others, and what else its `read` takes.

    Attributes:
        name: The value of `--problem`.
        noun: What messages call one such problem.
        mark: A regular expression for the words that give a file away.
        is_mark_vague: True if other kinds' files may have those words too, so that theirs go first.
        trial: Raises `ValueError` unless a file with no mark fits one of the kind's layouts.
        resembles: Whether a file with no mark is meant to be of this kind, even if it is faulty.
        flags: By the name of the argument.
    """

    name: str
    noun: str
    mark: str
    is_mark_vague: bool = False
    trial: Callable[[Source], object] | None = None
    resembles: Callable[[Source], bool] | None = None
    flags: Mapping[str, Flag] = attrs.field(factory=dict)
