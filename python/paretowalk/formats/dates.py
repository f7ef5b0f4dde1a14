"""Calendar dates, as the time since a start."""

import datetime
import re

from paretowalk import checks
from paretowalk.formats.table import Column

Moment = datetime.date | str

_SECONDS = {"seconds": 1, "minutes": 60, "hours": 3600, "days": 86_400, "weeks": 604_800}
_SHORT_UNITS = {
    "s": "seconds",
    "sec": "seconds",
    "min": "minutes",
    "mins": "minutes",
    "h": "hours",
    "hr": "hours",
    "hrs": "hours",
    "d": "days",
}
_TIME = r"(?:[ T]+([0-9]{1,2}):([0-9]{2})(?::([0-9]{2})(?:\.[0-9]+)?)? ?([ap]m)?)?"
_DATE = re.compile(rf"(?i)([0-9]{{1,4}})([-/.])([0-9]{{1,2}})\2([0-9]{{1,4}}){_TIME}")


def has_dates(column: Column) -> bool:
    return any(map(_DATE.fullmatch, column.cells))


def _unit(word: str) -> str:
    return _SHORT_UNITS.get(word.lower(), word.lower().removesuffix("s") + "s")


def unit_in(name: str) -> str | None:
    """The unit of time that a name such as "Paint (h)" states, or a name that is one."""
    word = re.search(r"(?i)(?:^|[(\[] ?|\bin )([a-z]+) ?[)\]]?$", name)
    is_letter_alone = word is not None and word[1] == name and len(name) == 1
    return _unit(word[1]) if word and not is_letter_alone and _unit(word[1]) in _SECONDS else None


def elapsed(column: Column, start: Moment, unit: str) -> list[float]:
    """A date without a time is the midnight at which that day begins."""
    origin = _origin(start)
    length = _SECONDS[checks.choice(_unit(unit), "unit", _SECONDS)]
    matches = []
    for at, cell in enumerate(column.cells):
        if not (match := _DATE.fullmatch(cell)):
            raise ValueError(f"{column.place(at)}: expected a date, found {cell[:40]!r}")
        matches.append(match)
    is_day_first = _is_day_first(column, matches)
    times = []
    for at, match in enumerate(matches):
        try:
            times.append((_moment(match, is_day_first) - origin).total_seconds() / length)
        except ValueError as error:
            raise ValueError(f"{column.place(at)}: {match[0]!r} is no date: {error}") from None
    return times


def _origin(start: Moment) -> datetime.datetime:
    try:
        moment = datetime.datetime.fromisoformat(str(start))
    except ValueError:
        raise ValueError(f"start must be like '2025-03-10 08:00', not {start!r}") from None
    # The dates of a table are in local time.
    return moment.replace(tzinfo=None)


def _is_day_first(column: Column, matches: list[re.Match[str]]) -> bool:
    """Points are for days first. With slashes or dashes, some date must show the order."""
    open_ones = [each for each in matches if len(each[1]) < 4 and each[1] != each[3]]
    if not open_ones or any(each[2] == "." or int(each[1]) > 12 for each in open_ones):
        return True
    if any(int(each[3]) > 12 for each in open_ones):
        return False
    raise ValueError(
        f"{column.place(matches.index(open_ones[0]))}: {open_ones[0][0]!r} may have the day or the "
        "month first; write it as year-month-day"
    )


def _moment(match: re.Match[str], is_day_first: bool) -> datetime.datetime:
    first, second, third = int(match[1]), int(match[3]), int(match[4])
    if len(match[1]) == 4:
        year, month, day = first, second, third
    else:
        day, month = (first, second) if is_day_first else (second, first)
        year = third + 2000 if third < 100 else third
    hour, minute, seconds = (int(part or 0) for part in match.group(5, 6, 7))
    if match[8]:
        hour = hour % 12 + (12 if match[8].lower() == "pm" else 0)
    return datetime.datetime(year, month, day, hour, minute, seconds)
