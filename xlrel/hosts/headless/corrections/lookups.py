"""Look-ups and orderings. The engine's take all numbers within 1e-12 for equal, and know only Latin letters' case."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import cmp_to_key, partial
from itertools import islice
from typing import Any

from ....errors import VALUE, XlrelError
from ....formulas.syntax import Unsupported
from ....functions.cells import flatten, show
from ....locale import _
from .criteria import wildcard
from .operators import number, order, pass_on_errors, rows_of, size_of


def _find(wanted: Any, cells: list[Any], direction: float) -> int:
    """The place of `wanted`; or, in a list sorted up (1) or down (−1), of the last cell that is not past it."""
    pass_on_errors(wanted)
    pattern = wildcard(wanted) if isinstance(wanted, str) else None
    alike = [place for place, cell in enumerate(cells) if type(cell) is type(wanted) and cell is not None]
    if direction == 0:
        hits = (place for place in alike if (pattern.match(cells[place]) if pattern else cells[place] == wanted))
        found = list(islice(hits, 1))
    else:
        found = [place for place in alike if order(cells[place], wanted) * direction <= 0]
        if found != alike[: len(found)]:
            raise Unsupported(_("the list is not sorted, so spreadsheets differ; sort it, or ask for an exact match"))
    if not found:
        raise XlrelError(_("{value} was not found", value=show(wanted)), "#N/A")
    return found[-1]


def _match(wanted: Any, cells: Any, direction: Any = 1.0) -> float:
    if min(size_of(cells)) > 1:
        raise XlrelError(_("the range must be one row or one column"), "#N/A")
    return _find(wanted, flatten(cells), number(direction)) + 1.0


def _table_lookup(vertical: bool, wanted: Any, table: Any, index: Any, nearest: Any = True) -> Any:
    lines = list(zip(*rows_of(table))) if vertical else rows_of(table)
    line = int(number(index))
    if not 1 <= line <= len(lines):
        raise XlrelError(_("the table has no column or row {line}", line=line), VALUE if line < 1 else "#REF!")
    return lines[line - 1][_find(wanted, list(lines[0]), bool(number(nearest)))]


def _lookup(wanted: Any, cells: Any, *results: Any) -> Any:
    height, width = size_of(cells)
    if not results:
        return _table_lookup(height >= width, wanted, cells, float(min(height, width)))
    if min(height, width) > 1 or sorted(size_of(results[0])) != sorted((height, width)):
        raise Unsupported(_("its two ranges must be single rows or columns of one length"))
    return flatten(results[0])[_find(wanted, flatten(cells), 1)]


def _mode(*values: Any) -> float:
    counts = Counter(cell for value in values for cell in pass_on_errors(value) if type(cell) is float).most_common(1)
    if not counts or counts[0][1] < 2:
        raise XlrelError(_("no number comes twice"), "#N/A")
    return counts[0][0]


def _xmatch(wanted: Any, cells: Any, mode: Any = None, direction: Any = None) -> float:
    if min(size_of(cells)) > 1:
        raise XlrelError(_("the range must be one row or one column"), VALUE)
    if number(mode) not in (-1, 0, 1, 2) or direction not in (None, 1, -1):
        raise Unsupported(_("this mode of search is not calculated"))
    pass_on_errors(wanted)
    alike = [(place, cell) for place, cell in enumerate(flatten(cells), 1) if type(cell) is type(wanted)]
    alike = alike[::-1] if direction == -1 else alike
    pattern = wildcard(wanted) if mode == 2 and isinstance(wanted, str) else None
    found = [place for place, cell in alike if (pattern.match(cell) if pattern else _folded(cell) == _folded(wanted))]
    if not found and mode in (-1, 1):
        beyond = [(place, cell) for place, cell in alike if order(cell, wanted) * mode >= 0]
        found = [place for place, _ in sorted(beyond, key=lambda pair: _ORDER(pair[1]), reverse=mode < 0)]
    if not found:
        raise XlrelError(_("{value} was not found", value=show(wanted)), "#N/A")
    return float(found[0])


def _xlookup(wanted: Any, cells: Any, results: Any, otherwise: Any = None, *modes: Any) -> Any:
    down = size_of(cells)[1] == 1
    if size_of(cells)[not down] != size_of(results)[not down]:
        raise XlrelError(_("the ranges differ in size"), VALUE)
    try:
        place = int(_xmatch(wanted, cells, *modes)) - 1
    except XlrelError as error:
        if otherwise is None or error.code != "#N/A" or not str(error):
            raise
        return otherwise
    line = [rows_of(results)[place]] if down else [[row[place]] for row in rows_of(results)]
    return line if size_of(line) != (1, 1) else line[0][0]


def _folded(cell: Any) -> tuple[type, Any]:
    return type(cell), cell.lower() if isinstance(cell, str) else cell


def _turned(rows: list[Any], wanted: Any) -> list[Any]:
    return [list(line) for line in zip(*rows)] if number(wanted) else rows


def _unique(cells: Any, by_column: Any = None, only_once: Any = None) -> Any:
    groups: dict[tuple[Any, ...], list[Any]] = {}
    for row in _turned(rows_of(cells), by_column):
        groups.setdefault(tuple(map(_folded, row)), []).append(row)
    kept = [rows[0] for rows in groups.values() if len(rows) == 1 or not number(only_once)]
    if not kept:
        raise Unsupported(_("its result is empty (#CALC!)"))
    return _turned(kept, by_column)


def _sort(cells: Any, index: Any = None, direction: Any = None, by_column: Any = None) -> Any:
    rows, key = _turned(rows_of(cells), by_column), 0 if index is None else int(number(index)) - 1
    if not 0 <= key < len(rows[0]) or direction not in (None, 1, -1):
        raise XlrelError(_("the index or the order is outside what it allows"), VALUE)
    filled = sorted(
        (row for row in rows if row[key] is not None), key=lambda row: _ORDER(row[key]), reverse=direction == -1
    )
    return _turned(filled + [row for row in rows if row[key] is None], by_column)


def _rank(average: bool, value: Any, cells: Any, ascending: Any = None) -> float:
    x, numbers = number(value), [cell for cell in pass_on_errors(cells) if type(cell) is float]
    if x not in numbers:
        raise XlrelError(_("{value} is not in the list", value=show(x)), "#N/A")
    ahead = sum(other < x if number(ascending) else other > x for other in numbers)
    return ahead + ((numbers.count(x) + 1) / 2 if average else 1.0)


def _switch(value: Any, *cases: Any) -> Any:
    for case, result in zip(cases[::2], cases[1::2]):
        if order(value, case) == 0:
            return result
    if len(cases) % 2 == 0:
        raise XlrelError(_("{value} is none of the cases", value=show(value)), "#N/A")
    return cases[-1]


_ORDER = cmp_to_key(order)

TABLE: dict[str, Callable[..., Any]] = {
    "MATCH": _match,
    "VLOOKUP": partial(_table_lookup, True),
    "HLOOKUP": partial(_table_lookup, False),
    "LOOKUP": _lookup,
    "MODE": _mode,
    "MODE.SNGL": _mode,
    "XMATCH": _xmatch,
    "XLOOKUP": _xlookup,
    "UNIQUE": _unique,
    "SORT": _sort,
    "RANK": partial(_rank, False),
    "RANK.EQ": partial(_rank, False),
    "RANK.AVG": partial(_rank, True),
    "SWITCH": _switch,
}
