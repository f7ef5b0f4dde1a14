"""The one place where a file's bytes become text."""

import bz2
import codecs
import gzip
import io
import lzma
import os
import re
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any, NamedTuple

from paretowalk.formats.workbook import Tab, read_tabs

MAX_BYTES = 1 << 30

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_COMPRESSIONS: dict[str, tuple[bytes, Callable[[IO[bytes]], Any]]] = {
    "gzip": (rb"\x1f\x8b", gzip.open),
    "xz": (rb"\xfd7zXZ\x00", lzma.open),
    "bzip2": (rb"BZh[1-9]1AY&SY", bz2.open),
}
_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


class Source(NamedTuple):
    """A file's text, with `\\n` line ends, and its path for errors to name.

    A workbook also has its sheets, and its text is that of all their cells.
    """

    path: Path
    text: str
    tabs: tuple[Tab, ...] = ()


def read_source(file: str | os.PathLike[str]) -> Source:
    """Text in UTF-8, UTF-16, UTF-32 or a legacy code page, or a workbook; compressed or not.

    It reads once, so a pipe will do.
    """
    path = Path(file)
    if path.stat().st_size > MAX_BYTES:
        raise _too_large(path)
    with path.open("rb") as stream:
        content = _unpacked(path, _within_limit(path, stream))
    if content.startswith(_OLD_OFFICE):
        raise ValueError(f"{path}: an old .xls workbook, or one with a password; save it as .xlsx")
    if content.startswith(_ZIP):
        tabs = read_tabs(path, content, MAX_BYTES)
        lines = ("\t".join(row) for tab in tabs for row in tab.rows)
        return Source(path, "\n".join(lines), tuple(tabs))
    try:
        text = _decode(content)
    except UnicodeDecodeError as error:
        raise ValueError(f"{path}: not valid {error.encoding} at byte {error.start}") from None
    if "\0" in text:
        raise ValueError(f"{path}: not a text file")
    text = text.replace("\ufeff", "").rstrip("\x1a")
    return Source(path, text.replace("\r\n", "\n").replace("\r", "\n"))


def _too_large(path: Path, when: str = "") -> ValueError:
    return ValueError(f"{path}: larger than the limit of {MAX_BYTES >> 20} MiB{when}")


def _within_limit(path: Path, stream: IO[bytes], when: str = "") -> bytes:
    """A pipe, a device or a compressed stream states no size, and may never end."""
    content = io.BytesIO()
    while chunk := stream.read(1 << 20):
        content.write(chunk)
        if content.tell() > MAX_BYTES:
            raise _too_large(path, when)
    return content.getvalue()


def _unpacked(path: Path, content: bytes) -> bytes:
    for name, (mark, unpack) in _COMPRESSIONS.items():
        if re.match(mark, content):
            try:
                with unpack(io.BytesIO(content)) as stream:
                    return _within_limit(path, stream, " once unpacked")
            except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
                raise ValueError(f"{path}: damaged {name} compression: {error}") from None
    return content


def _decode(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding)
    head = content[:1024]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 4:
        return content.decode("utf-16-be" if even > odd else "utf-16-le")
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        # Digits are alike in every code page, so a wrong guess can only garble a title.
        return content.decode("cp1252", errors="replace")
