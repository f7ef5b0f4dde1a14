"""Numbers as people write them."""

import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

_NUMERAL = re.compile(r"[+\u2212-]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eE][+-]?[0-9]{1,4})?")
_MAYBE_THOUSANDS = re.compile(r"[+\u2212-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_SURELY_DECIMAL = re.compile(r"(?m)(^|;)\W*(0\.[0-9]+|[0-9]+\.([0-9]{1,2}|[0-9]{4,}))\W*(;|$)")


def is_numeral(word: str) -> bool:
    return _NUMERAL.fullmatch(word) is not None and not word.endswith(",")


def thousands_mark(text: str, *, semicolons: bool) -> str:
    """The mark that might group thousands in this file, if any."""
    if not semicolons:
        return ","
    return "" if _SURELY_DECIMAL.search(text) else "."


def canonical(word: str, thousands: str) -> str:
    """The number as Python writes it. It is refused if `thousands` makes it ambiguous."""
    if not is_numeral(word):
        raise ValueError(f"expected a number, found {repr(word[:40]) if word else 'nothing'}")
    if (grouped := _MAYBE_THOUSANDS.fullmatch(word)) and grouped[1] == thousands:
        mark = "comma" if thousands == "," else "point"
        raise ValueError(f"{word!r} may have a decimal or a thousands {mark}; write it without")
    return word.replace(",", ".").replace("\u2212", "-")


def as_array(words: Sequence[str], error_at: Callable[[int, str], Exception]) -> NDArray[Any]:
    """Canonical numbers as exact int64 if all are whole, else as float64."""
    try:
        return np.array(words, dtype=np.int64)
    except (ValueError, OverflowError):
        values = np.array(words, dtype=np.float64)
    whole = bool(np.isfinite(values).all() and (values % 1 == 0).all())
    limit = 2**63 if whole else 1e300
    for index in np.flatnonzero(abs(values) >= limit).tolist():
        if abs(Decimal(words[index])) >= limit:
            raise error_at(index, f"{words[index][:40]} is too large")
    return np.array([round(Decimal(word)) for word in words], dtype=np.int64) if whole else values
