"""Failure records as people keep them: time, status, count, and when a unit was last seen working."""

from __future__ import annotations

import math
from operator import itemgetter

from ..errors import VALUE, XlrelError
from ..locale import _
from ..models.life import Records
from . import cells, tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

_FAILED = "f|fail|fails|failed|failure|true|"
_FAILED += "відмова|відмовив|відмовила|відмовило|отказ|отказал|отказала|отказало|істина|истина"
_RUNNING = (
    "s|c|с|susp|suspended|suspension|censored|right censored|running|working|survived|operating|in service|false|"
    "працює|справний|справна|призупинено|призупинення|цензуровано|работает|исправен|приостановлен|приостановка|"
    "цензурировано|хибність|ложь"
)
_WORDS = {**dict.fromkeys(_FAILED.split("|"), True), **dict.fromkeys(_RUNNING.split("|"), False)}
_TRUTHS = ("true", "false", "істина", "хибність", "истина", "ложь")
_OF_CENSORING = ("cens", "ценз", "susp", "призуп", "приост", "running", "surviv", "працю", "работа")
_COUNT = cells.whole(0, 10**12)


def _word(cell: object) -> str:
    return " ".join(cell.casefold().split()).rstrip(".") if isinstance(cell, str) else ""


def status(cell: Any, heading: object = None) -> bool:
    """Whether the unit failed."""
    word = _word(cell)
    if word in _WORDS and word not in _TRUTHS:
        return _WORDS[word]
    if cells.is_blank(cell) or (word not in _WORDS and any(map(str.isalpha, word))):
        raise XlrelError(
            _(
                "{subject} is {value}; it must be F or 1 for a failure, and S or 0 for a unit still running",
                value=cells.show(cell),
            ),
            VALUE,
        )
    if any(part in _word(heading) for part in _OF_CENSORING) and not _says_which(_word(heading)):
        cause = _(
            '{subject} is {value} under "{heading}", which programs read both ways; write F and S',
            value=cells.show(cell),
            heading=heading,
        )
        raise XlrelError(cause, VALUE)
    return _WORDS[word] if word in _WORDS else cell if isinstance(cell, bool) else bool(cells.whole(0, 1)(cell))


def _says_which(heading: str) -> bool:
    """As in "1: failed; 0: still running"."""
    import re

    return bool(re.search(r"\b1 ?[-:=—–] ?(?:fail|відмов|отказ)", heading))


def is_status(cell: object) -> bool:
    return _word(cell) in _WORDS or _word(cell) in ("0", "1") or (isinstance(cell, (int, float)) and cell in (0, 1))


def _rows(value: Any) -> Sequence[Sequence[Any]]:
    """A plain list, or a row too wide to be one record, is a column of times."""
    if cells.is_range(value) and value and cells.is_range(value[0]) and (len(value) > 1 or len(value[0]) <= 4):
        return value  # type: ignore[no-any-return]
    return [[cell] for cell in cells.flatten(value)]


def _clean(rows: Sequence[Sequence[Any]]) -> Records | None:
    """Plain numbers are checked a column at a time, since a sample can have 100,000 rows."""
    columns = [tuple(map(itemgetter(n), rows)) for n in range(len(rows[0]) if rows else 0)]
    if not 1 <= len(columns) <= 3 or any(not {float, int}.issuperset(map(type, column)) for column in columns):
        return None
    times, marks, counts = [*columns, *[(1,) * len(rows)] * 2][:3]
    failed = tuple(map(bool, marks))
    are_ones_and_zeros = marks.count(1.0) == sum(failed)
    if min(times) <= 0 or not math.isfinite(sum(times)) or not are_ones_and_zeros:
        return None
    if columns[2:] and not all(0 < count <= 10**12 and count % 1 == 0 for count in set(counts)):
        return None
    return Records((times, failed, counts, (None,) * len(rows)))


def _record(row: Sequence[Any], heading: object, has_status: bool) -> tuple[float, bool, int, float | None]:
    step = _("time")
    try:
        time, step = cells.non_negative(row[0]), _("status")
        failed, step = status(row[1], heading) if has_status else True, _("count")
        count, step = 1 if cells.is_blank(row[2]) else _COUNT(row[2]), _("since")
        since = None if cells.is_blank(row[3]) else cells.between(0, time, _("from 0 to the row's time"))(row[3])
        if since is not None and not failed and since != time:
            raise XlrelError(_("{subject} is filled for a unit still running; clear it"), VALUE)
        step = _("time")
        if failed and count:
            cells.positive(time)
    except XlrelError as error:
        raise error.about(_("{subject} {column}", column=step)) from None
    return time, failed, count, None if since == time else since


def read(value: Any) -> Records:
    rows = _rows(value)
    if len(set(map(len, rows))) > 1 or (rows and len(rows[0]) > 4):
        raise XlrelError(_("{subject} must have up to four columns: time, status, count, since"), VALUE)
    if clean := _clean(rows):
        return clean
    filled = [(n, [*row, None, None, None]) for n, row in enumerate(rows, 1) if not all(map(cells.is_blank, row))]
    heading = None
    if (
        filled
        and tables.is_heading(filled[0][1][0])
        and (len(_word(filled[0][1][1])) > 1 or not is_status(filled[0][1][1]))
    ):
        heading = filled.pop(0)[1][1]
    has_status, found = any(not cells.is_blank(row[1]) for _n, row in filled), []
    for number, row in filled:
        try:
            found.append(_record(row, heading, has_status))
        except XlrelError as error:
            raise error.about(_("{subject} row {row}:", row=number)) from None
    if not any(record[2] for record in found):
        raise XlrelError(_("{subject} has no value; it must hold at least one number"), VALUE)
    return Records(zip(*(record for record in found if record[2])))


def _beside(value: Any, has_heading: bool) -> list[Any]:
    """A column's cells, with None for a heading."""
    found = [None if cells.is_blank(cell) else cell for cell in cells.flatten(value)]
    first = next((n for n, cell in enumerate(found) if cell is not None), 0)
    return [None if n == first and has_heading else cell for n, cell in enumerate(found)]


def from_columns(times: Any, failed: Any, count: Any) -> Records:
    """WFIT's arguments. A block whose second column, or row, is mostly statuses is taken as whole records."""
    if failed is None and count is None and cells.is_range(times) and times and cells.is_range(times[0]):
        for block in (times, list(zip(*times))):
            second = [row[1] for row in block if 2 <= len(row) <= 4 and not cells.is_blank(row[1])]
            if len(block) > 1 and 2 * sum(map(is_status, second)) > len(second):
                return _about("times", block)
    try:
        lives = tables.column(cells.non_negative)(times)
    except XlrelError as error:
        raise error.about("times") from None
    columns: list[Any] = [[life for life in lives if life is not None]]
    heading = None
    for name, given in (("failed", failed), ("count", count)):
        if given is None:
            columns.append([None] * len(columns[0]))
            continue
        filled = [cell for cell in cells.flatten(given) if not cells.is_blank(cell)]
        has_heading = tables.is_heading(filled[0]) and (not is_status(filled[0]) or len(filled) == len(columns[0]) + 1)
        heading = filled[0] if has_heading and name == "failed" else heading
        beside = _beside(given, has_heading)
        columns.append([cell for _life, cell in tables.paired(lives, beside, ("times", name))])
    found, places = [], [n for n, life in enumerate(lives, 1) if life is not None]
    for place, row in zip(places, zip(*columns)):
        try:
            found.append(_record([*row, None], heading, failed is not None))
        except XlrelError as error:
            raise error.about(_("cell {place}:", place=place)) from None
    return _about("times", [record[:3] for record in found])


def _about(name: str, value: Any) -> Records:
    try:
        return read(value)
    except XlrelError as error:
        raise error.about(name) from None
