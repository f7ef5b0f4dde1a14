"""Files from the mUBQP generator of MOCObench."""

import re
from typing import Any

from numpy.typing import NDArray

from paretowalk import _core
from paretowalk.formats.numbers import Numbers
from paretowalk.formats.text import Source

_GAP = r"""[\s;,"]+"""
_COUNT = rf"{_GAP}([0-9]{{1,9}})(?:\.0*)?"
MARK = rf"(?im:^\W*p{_GAP}mubqp\b)"
_HEADER = re.compile(rf"^\W*p{_GAP}mubqp{_GAP}\S+?{_COUNT * 2}({_GAP}.*)?$", re.IGNORECASE)
_COMMENT = re.compile(r"^\W*c\b", re.IGNORECASE)


def read_mubqp(source: Source) -> NDArray[Any]:
    """The (objectives, n, n) matrices."""
    path, numbers = source.path, Numbers(source)
    headers = [(line, match) for line, _, text in numbers.remarks if (match := _HEADER.match(text))]
    if len(headers) != 1:
        raise ValueError(
            f"{path}: expected one line 'p MUBQP rho M N density', found {len(headers)}"
        )
    line, header = headers[0]
    objectives, size = int(header[1]), int(header[2])
    try:
        _core.check_shape("model", size=size, objectives=objectives, entries=0)
    except ValueError as error:
        raise ValueError(f"{path}, line {line}: {error}") from None
    numbers.refuse_remarks_inside(_COMMENT)
    entries = numbers.take(size * size * objectives, "the matrices")
    numbers.finish("the matrices")
    return entries.reshape(size, size, objectives).T
