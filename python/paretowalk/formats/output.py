"""What all writers of files share."""

from pathlib import Path


def write_whole(path: Path, content: bytes) -> Path:
    """Replaces the file at once, so that an interruption or a full disk leaves the earlier one."""
    if path.exists() and not path.is_file():
        path.write_bytes(content)
        return path
    target = path.resolve()
    target.parent.mkdir(parents=True, exist_ok=True)
    partial = target.with_name(f".{target.name}.partial")
    try:
        partial.write_bytes(content)
        partial.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        partial.unlink(missing_ok=True)
    return path


def inert(label: str) -> str:
    """Text that a spreadsheet will not run as a formula."""
    return "'" + label if label.startswith(("=", "+", "-", "@", "\t", "\r")) else label


def unescaped(cell: str) -> str:
    """The inverse of `inert`."""
    return cell[1:] if cell.startswith("'") and inert(cell[1:]) == cell else cell
