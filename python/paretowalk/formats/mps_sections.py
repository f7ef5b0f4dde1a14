"""The sections of one MPS file, in the free or the fixed layout."""

import math
import re
from array import array
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from paretowalk.formats.numerals import as_array, canonical
from paretowalk.formats.text import Source

_FIXED_FIELDS = ((1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61))
_SENSES = {"MAX": True, "MAXIMIZE": True, "MAXIMISE": True}
_SENSES |= {"MIN": False, "MINIMIZE": False, "MINIMISE": False}
# PuLP gives the direction only in this comment, unless it is asked for OBJSENSE.
_SENSE_COMMENT = re.compile(r"(?i)\*\s*SENSE\s*:\s*(M..)")
_QUADRATIC = ("QUADOBJ", "QMATRIX", "QSECTION")
_UNSUPPORTED = {"QCMATRIX", "SOS", "SETS", "INDICATORS", "GENCONS", "PWLOBJ", "CSECTION"}
_UNSUPPORTED |= {"LAZYCONS", "USERCUTS", "DELAYEDROWS", "MODELCUTS", "SCENARIOS"}
# The kinds of bound that need no number, with the lower and the upper bound that each sets.
_PLAIN_BOUNDS: dict[str, tuple[float | None, float | None]] = {
    "BV": (0, 1),
    "FR": (-math.inf, math.inf),
    "MI": (-math.inf, None),
    "PL": (None, math.inf),
}
_PLAIN_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,4})?")


class LineError(ValueError):
    def __init__(self, line: int, message: str) -> None:
        super().__init__(message)
        self.line = line


class Sections:
    """What a file states, by the numbers of its rows and its columns.

    Attributes:
        kinds: N, L, G or E for each row.
        reversed_rows: The objectives that go against `maximise`.
        low, high: The stated bounds, by column.
        products: For an objective, the terms (column, column, coefficient).
    """

    def __init__(self) -> None:
        self.maximise = False
        self.rows: dict[str, int] = {}
        self.kinds: list[str] = []
        self.reversed_rows: set[int] = set()
        self.columns: dict[str, int] = {}
        self.is_integer: list[bool] = []
        self.entry_rows, self.entry_columns, self._entry_lines = (array("q") for _ in range(3))
        self._entry_words: list[str] = []
        self.sides: dict[int, float] = {}
        self.ranges: dict[int, float] = {}
        self.low: dict[int, float] = {}
        self.high: dict[int, float] = {}
        self.products: dict[int, list[tuple[int, int, float]]] = {}
        self._line = 0
        self._is_in_marker = False
        self._quadratic_row = 0
        self._is_triangle = False

    def values(self, chosen: NDArray[np.bool_]) -> NDArray[Any]:
        """Those of some entries: exact int64 if all are whole."""
        places = np.flatnonzero(chosen).tolist()
        words = [self._entry_words[at] for at in places]
        return as_array(words, lambda at, text: LineError(self._entry_lines[places[at]], text))

    def read(self, text: str, split: Callable[[str], list[str]]) -> "Sections":
        handlers = {
            "NAME": self._ignore,
            "OBJNAME": self._ignore,
            "OBJSENSE": self._sense,
            "ROWS": self._row,
            "COLUMNS": self._column,
            "RHS": lambda words: self._by_row(words, self.sides),
            "RANGES": lambda words: self._by_row(words, self.ranges),
            "BOUNDS": self._bound,
            **dict.fromkeys(_QUADRATIC, self._product),
        }
        handle: Callable[[list[str]], None] = self._ignore
        try:
            for self._line, line in enumerate(text.split("\n"), 1):
                words = split(line) if line[:1] in " \t" else line.split()
                if not words or words[0][0] in "*#":
                    if stated := _SENSE_COMMENT.match(line):
                        self._sense([stated[1]])
                    continue
                # A row may be called RHS, but then its line has a number too.
                keyword = words[0].upper() if len(words) <= 2 or not self.rows else ""
                if keyword == "ENDATA":
                    self._refuse_repeats()
                    return self
                if keyword in _UNSUPPORTED and len(words) <= 1 + (line[0] not in " \t"):
                    raise ValueError(f"{keyword} is not supported; constraints must be linear rows")
                if keyword in handlers and (
                    len(words) == 1 or line[0] not in " \t" or not self.rows
                ):
                    handle = handlers[keyword]
                    self._begin(keyword, words[1:])
                else:
                    handle(words)
        except LineError:
            raise
        except ValueError as error:
            raise LineError(self._line, str(error)) from None
        raise LineError(self._line, "the file ends without ENDATA")

    def _begin(self, keyword: str, rest: list[str]) -> None:
        if keyword == "OBJSENSE" and rest:
            self._sense(rest)
        if keyword in _QUADRATIC:
            first = self.kinds.index("N") if "N" in self.kinds else None
            row = _known(self.rows, rest[0], "row") if rest else first
            if row is None or self.kinds[row] != "N":
                raise ValueError("only an objective may be quadratic")
            self._quadratic_row, self._is_triangle = row, keyword != "QMATRIX"

    def _ignore(self, words: list[str]) -> None:
        """A title."""

    def _sense(self, words: list[str]) -> None:
        if words[0].upper() not in _SENSES:
            raise ValueError(f"expected MAX or MIN, found {words[0][:40]!r}")
        self.maximise = _SENSES[words[0].upper()]

    def _row(self, words: list[str]) -> None:
        kind = words[0].upper()
        # Gurobi follows each of several objectives with its priority, weight and tolerances.
        is_weighted = kind == "N" and len(words) == 6
        if kind not in ("N", "L", "G", "E") or not (len(words) == 2 or is_weighted):
            raise ValueError(f"expected N, L, G or E and a name, found {' '.join(words)[:40]!r}")
        if words[1] in self.rows:
            raise ValueError(f"a second row is called {words[1][:40]!r}")
        if is_weighted and _number(words[3]) < 0:
            self.reversed_rows.add(len(self.kinds))
        self.rows[words[1]] = len(self.kinds)
        self.kinds.append(kind)

    def _column(self, words: list[str]) -> None:
        if len(words) not in (3, 5):
            raise ValueError("expected a variable, and then one or two rows with their numbers")
        if words[1].upper() == "'MARKER'":
            self._is_in_marker = "INTORG" in words[2].upper()
            return
        column = self.columns.setdefault(words[0], len(self.columns))
        if column == len(self.is_integer):
            self.is_integer.append(self._is_in_marker)
        for at in range(1, len(words), 2):
            word = words[at + 1]
            self.entry_rows.append(_known(self.rows, words[at], "row"))
            self.entry_columns.append(column)
            self._entry_lines.append(self._line)
            self._entry_words.append(
                word if _PLAIN_NUMBER.fullmatch(word) else canonical(word, ",")
            )

    def _by_row(self, words: list[str], stated: dict[int, float]) -> None:
        """The name of the set, which may be left out, comes before the pairs."""
        if len(words) < 2:
            raise ValueError(f"expected a row and a number, found {words[0][:40]!r}")
        for at in range(len(words) % 2, len(words), 2):
            row = _known(self.rows, words[at], "row")
            if row in stated:
                raise ValueError(f"a second number for the row {words[at][:40]!r}")
            stated[row] = _number(words[at + 1])

    def _bound(self, words: list[str]) -> None:
        kind = words[0].upper()
        if kind in _PLAIN_BOUNDS and len(words) in (2, 3, 4):
            is_set_named = len(words) == 4 or (len(words) == 3 and words[2] in self.columns)
            name, (low, high) = words[1 + is_set_named], _PLAIN_BOUNDS[kind]
        elif kind in ("UP", "UI", "LO", "LI", "FX") and len(words) in (3, 4):
            name, value = words[-2], _number(words[-1])
            low, high = None if kind[0] == "U" else value, None if kind[0] == "L" else value
        else:
            raise ValueError(f"expected a bound such as 'BV BND x', found {' '.join(words)[:40]!r}")
        column = _known(self.columns, name, "variable")
        self.is_integer[column] |= kind in ("BV", "UI", "LI")
        if low is not None:
            self.low[column] = low
        if high is not None:
            self.high[column] = high

    def _product(self, words: list[str]) -> None:
        """These sections stand for half of x'Qx, and a triangle for both sides of the diagonal."""
        if len(words) != 3:
            raise ValueError("expected two variables and a number")
        first, second = (_known(self.columns, name, "variable") for name in words[:2])
        share = 1 if self._is_triangle and first != second else 0.5
        terms = self.products.setdefault(self._quadratic_row, [])
        terms.append((first, second, share * _number(words[2])))

    def _refuse_repeats(self) -> None:
        cells = np.array(self.entry_columns) * len(self.rows) + np.array(self.entry_rows)
        order = cells.argsort(kind="stable")
        for at in order[1:][np.diff(cells[order]) == 0][:1]:
            raise LineError(self._entry_lines[at], "a second number for this variable in this row")


def _known(numbers: dict[str, int], name: str, noun: str) -> int:
    if name not in numbers:
        raise ValueError(f"there is no {noun} {name[:40]!r}")
    return numbers[name]


def _number(word: str) -> float:
    is_infinite = word.lstrip("+-").lower() in ("inf", "infinity") and word[1:2] not in "+-"
    return float(word if is_infinite else canonical(word, ","))


def _fixed_words(line: str) -> list[str]:
    """Names may hold spaces here, so the gaps between the fields must be empty."""
    words = [word for start, end in _FIXED_FIELDS if (word := line[start:end].strip())]
    if " ".join(words).split() != line[: _FIXED_FIELDS[-1][1]].split():
        raise ValueError("the fields are not in their fixed columns")
    return words


def read_sections(source: Source) -> Sections:
    """Raises the `LineError` of the layout that fits for longer."""
    errors = []
    for split in (str.split, _fixed_words):
        try:
            return Sections().read(source.text, split)
        except LineError as error:
            errors.append(error)
    raise max(errors, key=lambda error: error.line)
