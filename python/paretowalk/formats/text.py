"""The one place where a file's bytes become text."""

import codecs
import os
from pathlib import Path
from typing import NamedTuple

MAX_BYTES = 1 << 30

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class Source(NamedTuple):
    """A file's text, with `\\n` line ends, and its path for errors to name."""

    path: Path
    text: str


def read_source(file: str | os.PathLike[str]) -> Source:
    """Decodes UTF-8, UTF-16, UTF-32 or a legacy code page. It reads once, so a pipe will do."""
    path, content = Path(file), bytearray()
    size = path.stat().st_size
    with path.open("rb") as stream:
        # A pipe or a device states no size, and may never end.
        while size <= MAX_BYTES and (chunk := stream.read(1 << 20)):
            content += chunk
            size = max(size, len(content))
    if size > MAX_BYTES:
        raise ValueError(f"{path}: larger than the limit of {MAX_BYTES >> 20} MiB")
    try:
        text = _decode(content)
    except UnicodeDecodeError as error:
        raise ValueError(f"{path}: not valid {error.encoding} at byte {error.start}") from None
    if "\0" in text:
        raise ValueError(f"{path}: not a text file")
    text = text.replace("\ufeff", "").rstrip("\x1a")
    return Source(path, text.replace("\r\n", "\n").replace("\r", "\n"))


def _decode(content: bytearray) -> str:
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
