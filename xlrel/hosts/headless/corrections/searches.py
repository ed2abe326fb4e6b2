"""Criteria and look-ups. The engine's mix text with numbers, skip errors, and accept ranges of unequal size."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from fnmatch import translate
from functools import partial
from typing import Any

from ....errors import VALUE, XlrelError
from ....functions.cells import CellError, flatten, show
from ..operators import ORDERS, PLAIN_NUMBER, looks_numeric, number, order, pass_on_errors, rows_of, size_of
from ..syntax import Unsupported


def wildcard(pattern: str) -> re.Pattern[str]:
    """* and ? in any letter case, with ~ to take them literally."""
    literal = re.sub(r"~([*?~])|(\[)", lambda match: f"[{match[1] or match[2]}]", pattern)
    return re.compile(translate(literal), re.IGNORECASE)


def _criterion(wanted: Any) -> Callable[[Any], bool]:
    sign = "="
    if isinstance(wanted, str):
        if not wanted:
            return lambda cell: cell is None or cell == ""
        match = re.match("<>|[<>]=?|=", wanted)
        sign, wanted = (match[0], wanted[match.end() :]) if match else (sign, wanted)
        if not wanted and sign in ("=", "<>"):
            return lambda cell: (cell is None) == (sign == "=")
        if wanted.upper() in ("TRUE", "FALSE"):
            wanted = wanted.upper() == "TRUE"
        elif re.fullmatch(r"#[A-Z/0]+[!?]|#N/A", wanted):
            wanted = CellError(wanted)
        elif looks_numeric(wanted):
            wanted = number(wanted)
    wanted = 0.0 if wanted is None else wanted
    if sign not in ("=", "<>"):
        return lambda cell: type(cell) is type(wanted) and order(cell, wanted) in ORDERS[sign]
    pattern = wildcard(wanted) if isinstance(wanted, str) else None

    def equal(cell: Any) -> bool:
        if sign == "=" and type(wanted) is float and isinstance(cell, str) and PLAIN_NUMBER.fullmatch(cell):
            cell = number(cell)
        if type(cell) is not type(wanted) or isinstance(cell, CellError):
            return bool(isinstance(cell, CellError) and cell == wanted)
        return bool(pattern.match(cell)) if pattern else order(cell, wanted) == 0

    return lambda cell: equal(cell) == (sign == "=")


def _chosen(values: Any, *conditions: Any) -> list[Any]:
    """The cells of `values` whose places meet each (range, criterion)."""
    if any(size_of(cells) != size_of(values) for cells in conditions[::2]):
        raise XlrelError("the ranges differ in size", VALUE)
    tests = [map(_criterion(wanted), flatten(cells)) for cells, wanted in zip(conditions[::2], conditions[1::2])]
    return [cell for cell, *passed in zip(flatten(values), *tests) if all(passed)]


def _over(summary: Callable[[list[float]], float], *arguments: Any) -> float:
    return summary([cell for cell in pass_on_errors(_chosen(*arguments)) if type(cell) is float])


def _over_one(summary: Callable[[list[float]], float], cells: Any, wanted: Any, *values: Any) -> float:
    if values and size_of(values[0]) != size_of(cells):
        raise Unsupported("its two ranges differ in size; make them equal")
    return _over(summary, values[0] if values else cells, cells, wanted)


def _mean(numbers: list[float]) -> float:
    return math.fsum(numbers) / len(numbers)


def _find(wanted: Any, cells: list[Any], direction: float) -> int:
    """The place of `wanted`; or, in a list sorted up (1) or down (−1), of the last cell that is not past it."""
    pass_on_errors(wanted)
    alike = [place for place, cell in enumerate(cells) if type(cell) is type(wanted) and cell is not None]
    if direction == 0:
        pattern = wildcard(wanted) if isinstance(wanted, str) else None
        found = [place for place in alike if (pattern.match(cells[place]) if pattern else cells[place] == wanted)][:1]
    else:
        found = [place for place in alike if order(cells[place], wanted) * direction <= 0]
        if found != alike[: len(found)]:
            raise Unsupported("the list is not sorted, so spreadsheets differ; sort it, or ask for an exact match")
    if not found:
        raise XlrelError(f"{show(wanted)} was not found", "#N/A")
    return found[-1]


def _match(wanted: Any, cells: Any, direction: Any = 1.0) -> float:
    if min(size_of(cells)) > 1:
        raise XlrelError("the range must be one row or one column", "#N/A")
    return _find(wanted, flatten(cells), number(direction)) + 1.0


def _table_lookup(vertical: bool, wanted: Any, table: Any, index: Any, nearest: Any = True) -> Any:
    lines = list(zip(*rows_of(table))) if vertical else rows_of(table)
    line = int(number(index))
    if not 1 <= line <= len(lines):
        raise XlrelError(f"the table has no column or row {line}", VALUE if line < 1 else "#REF!")
    return lines[line - 1][_find(wanted, list(lines[0]), bool(number(nearest)))]


def _lookup(wanted: Any, cells: Any, *results: Any) -> Any:
    height, width = size_of(cells)
    if not results:
        return _table_lookup(height >= width, wanted, cells, float(min(height, width)))
    if min(height, width) > 1 or sorted(size_of(results[0])) != sorted((height, width)):
        raise Unsupported("its two ranges must be single rows or columns of one length")
    return flatten(results[0])[_find(wanted, flatten(cells), 1)]


def _mode(*values: Any) -> float:
    from collections import Counter

    counts = Counter(cell for value in values for cell in pass_on_errors(value) if type(cell) is float).most_common(1)
    if not counts or counts[0][1] < 2:
        raise XlrelError("no number comes twice", "#N/A")
    return counts[0][0]


TABLE: dict[str, Callable[..., Any]] = {
    "COUNTIF": lambda *conditions: float(len(_chosen(conditions[0], *conditions))),
    "COUNTIFS": lambda *conditions: float(len(_chosen(conditions[0], *conditions))),
    "SUMIF": partial(_over_one, math.fsum),
    "SUMIFS": partial(_over, math.fsum),
    "AVERAGEIF": partial(_over_one, _mean),
    "AVERAGEIFS": partial(_over, _mean),
    "MAXIFS": partial(_over, partial(max, default=0.0)),
    "MINIFS": partial(_over, partial(min, default=0.0)),
    "MATCH": _match,
    "VLOOKUP": partial(_table_lookup, True),
    "HLOOKUP": partial(_table_lookup, False),
    "LOOKUP": _lookup,
    "MODE": _mode,
    "MODE.SNGL": _mode,
}
