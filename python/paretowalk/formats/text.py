"""The one place where a file's bytes become text."""

import codecs
from pathlib import Path

MAX_BYTES = 1 << 30

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_text(path: Path) -> str:
    """The content with `\\n` line ends, from UTF-8, UTF-16, UTF-32 or a legacy code page."""
    if path.stat().st_size > MAX_BYTES:
        raise ValueError(f"{path}: larger than the limit of {MAX_BYTES >> 20} MiB")
    content = path.read_bytes()
    try:
        text = _decode(content)
    except UnicodeDecodeError as error:
        raise ValueError(f"{path}: not valid {error.encoding} at byte {error.start}") from None
    if "\0" in text:
        raise ValueError(f"{path}: not a text file")
    return text.replace("\ufeff", "").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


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
