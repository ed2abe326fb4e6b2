"""COUNTIF and its family. The engine's skip errors, and accept ranges of unequal size."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from fnmatch import translate
from functools import partial
from typing import Any

from ....errors import VALUE, XlrelError
from ....formulas.syntax import Unsupported
from ....functions.cells import CellError, flatten
from ....locale import _
from .operators import ORDERS, PLAIN_NUMBER, looks_numeric, number, order, pass_on_errors, size_of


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
        raise XlrelError(_("the ranges differ in size"), VALUE)
    tests = [map(_criterion(wanted), flatten(cells)) for cells, wanted in zip(conditions[::2], conditions[1::2])]
    return [cell for cell, *passed in zip(flatten(values), *tests) if all(passed)]


def _over(summary: Callable[[list[float]], float], *arguments: Any) -> float:
    return summary([cell for cell in pass_on_errors(_chosen(*arguments)) if type(cell) is float])


def _over_one(summary: Callable[[list[float]], float], cells: Any, wanted: Any, *values: Any) -> float:
    if values and size_of(values[0]) != size_of(cells):
        raise Unsupported(_("its two ranges differ in size; make them equal"))
    return _over(summary, values[0] if values else cells, cells, wanted)


def _mean(numbers: list[float]) -> float:
    return math.fsum(numbers) / len(numbers)


TABLE: dict[str, Callable[..., Any]] = {
    "COUNTIF": lambda *conditions: float(len(_chosen(conditions[0], *conditions))),
    "COUNTIFS": lambda *conditions: float(len(_chosen(conditions[0], *conditions))),
    "SUMIF": partial(_over_one, math.fsum),
    "SUMIFS": partial(_over, math.fsum),
    "AVERAGEIF": partial(_over_one, _mean),
    "AVERAGEIFS": partial(_over, _mean),
    "MAXIFS": partial(_over, partial(max, default=0.0)),
    "MINIFS": partial(_over, partial(min, default=0.0)),
}
