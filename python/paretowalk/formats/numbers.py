"""A file as a stream of numbers, each of which knows its line."""

import bisect
import re
from typing import Any

from numpy.typing import NDArray

from paretowalk.formats.numerals import as_array, canonical, is_numeral, thousands_mark
from paretowalk.formats.text import Source

_ONLY_INTEGERS = re.compile(r"[0-9 \t]*")


class Numbers:
    """The numbers of a file in order, and apart from them its lines of text.

    Numbers are separated by white space, semicolons or commas. Where a line has one of the first
    two, a comma between digits is a decimal comma. `#` starts a comment.

    Attributes:
        remarks: Each line that does not start with a number, after its line number and the count
            of the numbers before it.
    """

    def __init__(self, source: Source) -> None:
        self.path, text = source.path, source.text
        self.remarks: list[tuple[int, int, str]] = []
        self._words: list[str] = []
        self._lines: list[int] = []
        self._line_ends: list[int] = []
        self._next = 0
        self._thousands = thousands_mark(text, semicolons=";" in text)
        for number, line in enumerate(text.split("\n"), 1):
            words = line.split() if _ONLY_INTEGERS.fullmatch(line) else self._split(line, number)
            if words:
                self._words += words
                self._lines.append(number)
                self._line_ends.append(len(self._words))

    def _split(self, line: str, number: int) -> list[str]:
        content = line.partition("#")[0].replace('"', "").strip()
        content = re.sub(r",(\s+|$)|\s+,", " ", content).strip()
        words = content.replace(";", " ").split()
        if len(words) == 1 and ";" not in content:
            words = words[0].rstrip(",").split(",") if words[0].strip(",") else []
        numeric = list(map(is_numeral, words))
        is_title = not self._words and sum(numeric) * 2 <= len(words)
        if not words or (not all(numeric) and (is_title or not numeric[0])):
            if line.strip(" \t;,"):
                self.remarks.append((number, len(self._words), line.strip()))
            return []
        try:
            return [canonical(word, self._thousands if ";" in content else ",") for word in words]
        except ValueError as error:
            raise self._error_on(number, str(error)) from None

    @property
    def left(self) -> int:
        """How many numbers have not been taken."""
        return len(self._words) - self._next

    @property
    def left_on_line(self) -> int:
        """How many of those are on the line of the next."""
        return self._line_ends[self._row(self._next)] - self._next if self.left else 0

    @property
    def is_at_line_start(self) -> bool:
        """Whether the number taken last ended its line."""
        return self._next == 0 or self._line_ends[self._row(self._next - 1)] == self._next

    def take(self, count: int, what: str) -> NDArray[Any]:
        """The next numbers: exact int64 if all are whole, else float64."""
        start, end = self._next, self._next + count
        if count > self.left:
            self._next = len(self._words)
            raise self.error(
                f"the file ends after {self._next - start} of the {count} numbers of {what}"
            )
        self._next = end
        return as_array(
            self._words[start:end],
            lambda at, text: self._error_on(
                self._lines[self._row(start + at)], f"in {what}, {text}"
            ),
        )

    def count(self, what: str) -> int:
        """The next number, which must be whole and positive."""
        if not self.left:
            raise self.error(f"the file ends before {what}")
        value = self.take(1, what)[0]
        if not 1 <= value < 2**63 or value % 1:
            raise self.error(f"expected {what}, a positive whole number, found {value}")
        return int(value)

    def finish(self, expected: str) -> None:
        """Refuses numbers that are left over."""
        if self.left:
            raise self.error(f"{self.left} more numbers follow {expected}", ahead=True)

    def refuse_remarks_inside(self, expected: re.Pattern[str] | None = None) -> None:
        """Refuses unexpected text between the numbers, which may be a damaged row."""
        for line, before, text in self.remarks:
            harmless = text.startswith("#") or (expected and expected.search(text))
            if 0 < before < len(self._words) and not harmless:
                raise self._error_on(line, f"expected numbers, found {text[:40]!r}")

    def error(self, message: str, *, ahead: bool = False) -> ValueError:
        """An error at the number taken last, or with `ahead` at the next."""
        if not self._words:
            return ValueError(f"{self.path}: {message}")
        index = min(max(0, self._next - (not ahead)), len(self._words) - 1)
        return self._error_on(self._lines[self._row(index)], message)

    def _row(self, index: int) -> int:
        return bisect.bisect_right(self._line_ends, index)

    def _error_on(self, line: int, message: str) -> ValueError:
        return ValueError(f"{self.path}, line {line}: {message}")
