"""TSP and ATSP files, as defined by Reinelt, "TSPLIB 95"."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from paretowalk import _core
from paretowalk.formats.numerals import as_array, canonical
from paretowalk.formats.text import Source

# The metric, and the number of coordinates.
_METRICS = {
    "EUC_2D": ("rounded", 2),
    "EUC_3D": ("rounded", 3),
    "CEIL_2D": ("ceiling", 2),
    "MAN_2D": ("manhattan", 2),
    "MAN_3D": ("manhattan", 3),
    "MAX_2D": ("maximum", 2),
    "MAX_3D": ("maximum", 3),
    "ATT": ("att", 2),
    "GEO": ("geographical", 2),
}
_TRIANGLE = re.compile(r"(UPPER|LOWER)_(DIAG_)?(ROW|COL)")
_KEYWORDS = "NAME|TYPE|COMMENT|DIMENSION|CAPACITY|EOF|[A-Z_]+_(?:TYPE|FORMAT|SECTION)"
_KEYWORD_LINE = re.compile(rf"(?im)^[^\S\n]*({_KEYWORDS})\b[^\S\n]*[:=]?")
_COMMENT = re.compile(r"#.*")
_PLAIN_INTEGERS = re.compile(r"[0-9 \t\n]*")
# These hold nothing that changes a tour's cost, or which tours there are.
_IGNORED_SECTIONS = ("DISPLAY_DATA_SECTION", "TOUR_SECTION")
_REPEATABLE = ("COMMENT", "EOF")


class Cities(NamedTuple):
    """A row for each city: its point if there is a metric, and otherwise its costs."""

    values: NDArray[Any]
    metric: str | None


class _Entry(NamedTuple):
    """The text from a keyword up to the next, and the line on which it starts."""

    line: int
    text: str


def read_tsplib(source: Source) -> Cities:
    try:
        return _cities(_entries(source.text))
    except ValueError as error:
        where = ", " if str(error).startswith("line ") else ": "
        raise ValueError(f"{source.path}{where}{error}") from None


def _entries(text: str) -> dict[str, _Entry]:
    marks = list(_KEYWORD_LINE.finditer(text))
    if not marks:
        raise ValueError("not a TSPLIB file: it has no DIMENSION or other keyword")
    entries: dict[str, _Entry] = {}
    line = 1 + text.count("\n", 0, marks[0].start())
    for mark, end in zip(marks, [*(each.start() for each in marks[1:]), len(text)], strict=True):
        keyword = mark[1].upper()
        if keyword in entries and keyword not in _REPEATABLE:
            raise ValueError(f"line {line}: a second {keyword}; give each objective its own file")
        entries[keyword] = _Entry(line, _COMMENT.sub("", text[mark.end() : end]))
        line += text.count("\n", mark.start(), end)
    return entries


def _word(entries: dict[str, _Entry], keyword: str, default: str | None = None) -> str:
    words = entries[keyword].text.split(maxsplit=1) if keyword in entries else []
    if words:
        return words[0].upper()[:40]
    if default is None:
        raise ValueError(f"{keyword} is missing")
    return default


def _cities(entries: dict[str, _Entry]) -> Cities:
    if (kind := _word(entries, "TYPE", "TSP")) not in ("TSP", "ATSP"):
        raise ValueError(f"its TYPE is {kind}, and only TSP and ATSP can be read")
    known = ("NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", *_IGNORED_SECTIONS)
    for keyword, entry in entries.items():
        if keyword.endswith("_SECTION") and keyword not in known:
            raise ValueError(f"line {entry.line}: {keyword[:40]} is not supported")
    dimension = _word(entries, "DIMENSION")
    if not re.fullmatch(r"[0-9]{1,15}", dimension):
        raise ValueError(f"DIMENSION must be a number of cities, not {dimension!r}")
    size, weights = int(dimension), _word(entries, "EDGE_WEIGHT_TYPE")
    if weights == "EXPLICIT":
        _core.check_shape("tsp", size=size, objectives=1, matrices=1)
        layout = _word(entries, "EDGE_WEIGHT_FORMAT")
        return Cities(_matrix(_section(entries, "EDGE_WEIGHT_SECTION"), layout, size), None)
    if weights not in _METRICS:
        raise ValueError(
            f"EDGE_WEIGHT_TYPE {weights} is not supported; use EXPLICIT, {', '.join(_METRICS)}"
        )
    _core.check_shape("tsp", size=size, objectives=1)
    metric, axes = _METRICS[weights]
    return Cities(_points(_section(entries, "NODE_COORD_SECTION"), size, axes), metric)


def _section(entries: dict[str, _Entry], keyword: str) -> _Entry:
    if keyword not in entries:
        raise ValueError(f"{keyword} is missing")
    return entries[keyword]


def _rows(section: _Entry) -> Iterator[tuple[int, list[str]]]:
    """The number and the words of each line that has any."""
    for line, text in enumerate(section.text.split("\n"), section.line):
        if words := text.split():
            yield line, words


def _numbers(section: _Entry) -> NDArray[Any]:
    def error_at(index: int, message: str) -> ValueError:
        lines = [line for line, words in _rows(section) for _ in words]
        return ValueError(f"line {lines[index]}: {message}")

    words = section.text.split()
    # A large matrix is nearly always of plain digits, which need no look one by one.
    if not _PLAIN_INTEGERS.fullmatch(section.text):
        for index, word in enumerate(words):
            try:
                words[index] = canonical(word, thousands=",")
            except ValueError as error:
                raise error_at(index, str(error)) from None
    return as_array(words, error_at)


def _points(section: _Entry, size: int, axes: int) -> NDArray[np.float64]:
    numbers, rows = _numbers(section), list(_rows(section))
    for line, words in rows:
        if len(words) != 1 + axes:
            raise ValueError(
                f"line {line}: expected a city's number and {axes} coordinates, "
                f"found {len(words)} in all"
            )
    if len(rows) != size:
        raise ValueError(f"DIMENSION is {size}, but NODE_COORD_SECTION has {len(rows)} cities")
    table = numbers.reshape(size, 1 + axes).astype(np.float64)
    # The standard counts from 1, and some programs from 0.
    first = 0 if table[:, 0].min() == 0 else 1
    unseen = set(range(first, first + size))
    for (line, words), city in zip(rows, table[:, 0].tolist(), strict=True):
        if city not in unseen:
            raise ValueError(
                f"line {line}: city {words[0][:40]} is repeated, or not from {first} to "
                f"{first + size - 1}"
            )
        unseen.remove(city)
    return table[table[:, 0].argsort(), 1:]


def _matrix(section: _Entry, layout: str, size: int) -> NDArray[Any]:
    triangle = _TRIANGLE.fullmatch(layout)
    if layout != "FULL_MATRIX" and not triangle:
        raise ValueError(
            f"EDGE_WEIGHT_FORMAT {layout} is not supported; use FULL_MATRIX, or a triangle such "
            "as UPPER_ROW or LOWER_DIAG_COL"
        )
    numbers = _numbers(section)
    count = size * (size + (1 if triangle[2] else -1)) // 2 if triangle else size * size
    if len(numbers) != count:
        raise ValueError(
            f"{layout} of {size} cities has {count} weights, but EDGE_WEIGHT_SECTION has "
            f"{len(numbers)}"
        )
    if not triangle:
        return numbers.reshape(size, size)
    # One triangle by columns is the other by rows.
    is_upper = (triangle[1] == "UPPER") == (triangle[3] == "ROW")
    offset = 0 if triangle[2] else 1
    rows, columns = np.triu_indices(size, offset) if is_upper else np.tril_indices(size, -offset)
    matrix = np.zeros((size, size), dtype=numbers.dtype)
    matrix[rows, columns] = numbers
    matrix[columns, rows] = numbers
    return matrix
