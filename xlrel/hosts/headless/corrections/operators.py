"""The operators, as spreadsheets have them. The engine's compare and subtract in raw binary, and print 17 digits."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from typing import Any
from unicodedata import normalize

from ....errors import NUM, VALUE, XlrelError
from ....formulas.literals import as_text
from ....formulas.syntax import Unsupported
from ....functions.cells import CellError, flatten, show
from ....locale import _

MAX_TEXT = 32_767
MAX_ARRAY_CELLS = 5_000_000

_CLOSE = 2.0**-48  # about 15 digits
PLAIN_NUMBER = re.compile(r" *([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?) *(%?) *")


def _passed_on(error: CellError) -> XlrelError:
    return XlrelError("", error.code)


def pass_on_errors(value: Any) -> list[Any]:
    """The cells of a value or range, if none of them is an error."""
    cells = flatten(value)
    for cell in cells:
        if type(cell) is CellError:
            raise _passed_on(cell)
    return cells


def rows_of(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [[value]]


def size_of(value: Any) -> tuple[int, int]:
    return len(rows_of(value)), len(rows_of(value)[0])


def looks_numeric(value: str) -> bool:
    """Whether some region would read this text as a number, a sum of money, a date or a time."""
    return bool(re.fullmatch(r"[-+($€₴\s]*[.,]?[0-9][-+0-9.,:/%eE)$€₴\s]*(?:[AP]M)?", value))


def number(value: Any) -> float:
    if type(value) is float:
        return value
    if isinstance(value, CellError):
        raise _passed_on(value)
    if not isinstance(value, str):
        return float(value or 0)
    if match := PLAIN_NUMBER.fullmatch(value):
        return float(match[1]) / (100 if match[2] else 1)
    if looks_numeric(value):
        raise Unsupported(
            _(
                "it does arithmetic on the text {value}, whose value depends on the computer's regional "
                "settings; enter it as a number",
                value=show(value),
            )
        )
    raise XlrelError(_("{value} is text where a number is needed", value=show(value)), VALUE)


def text(value: Any) -> str:
    if isinstance(value, CellError):
        raise _passed_on(value)
    return value if type(value) is str else as_text(value)


def check_length(length: int) -> None:
    if length > MAX_TEXT:
        raise XlrelError(_("the text would be longer than {limit} characters", limit=MAX_TEXT), VALUE)


def checked_text(value: str) -> str:
    check_length(len(value))
    return value


def close(a: float, b: float) -> bool:
    if a == b:
        return True
    whole = a.is_integer() and b.is_integer() and abs(a) < 2**53
    return not whole and abs(a - b) < _CLOSE * min(abs(a), abs(b))


def _add(a: float, b: float) -> float:
    return 0.0 if close(a, -b) else a + b


def _divide(a: float, b: float) -> float:
    if b == 0:
        raise XlrelError(_("division by zero"), "#DIV/0!")
    return a / b


def power(a: float, b: float) -> float:
    if a == 0 and b < 0:
        raise XlrelError(_("division by zero"), "#DIV/0!")
    try:
        return math.pow(a, b)
    except (ValueError, OverflowError):
        raise XlrelError(
            _(
                "{value} to the power {other_value} is not a number that a cell can hold",
                value=show(a),
                other_value=show(b),
            ),
            NUM,
        ) from None


_MOVED = {"ґ": ord("г") + 0.5, "є": ord("е") + 0.6, "ё": ord("е") + 0.3, "і": ord("и") + 0.3, "ї": ord("и") + 0.6}


def _collation(word: str) -> list[tuple[int, float]]:
    """Dictionary order: signs, digits, then letters, with the Ukrainian ones in their places."""
    return [
        (
            letter.isalnum() + letter.isalpha(),
            _MOVED.get(letter, ord(letter if letter == "й" else normalize("NFD", letter)[0])),
        )
        for letter in word
    ]


def order(a: Any, b: Any) -> int:
    """−1, 0 or 1. Numbers come before text, and text before FALSE and TRUE; a blank is the other side's nothing."""
    for value in (a, b):
        if isinstance(value, CellError):
            raise _passed_on(value)
    if a is None or b is None:
        nothing = type(b if a is None else a)()
        a, b = (nothing if value is None else value for value in (a, b))
    ranks = [2 if isinstance(value, bool) else int(isinstance(value, str)) for value in (a, b)]
    if ranks[0] != ranks[1]:
        a, b = ranks
    elif ranks[0] == 1:
        a, b = ((_collation(word.lower()), word.lower()) for word in (a, b))
    elif a is None or close(float(a), float(b)):
        return 0
    return int(a > b) - int(a < b)


_ARITHMETIC: dict[str, Callable[[float, float], float]] = {
    "+": _add,
    "-": lambda a, b: _add(a, -b),
    "*": lambda a, b: a * b,
    "/": _divide,
    "^": power,
}
ORDERS = {"=": (0,), "<>": (-1, 1), "<": (-1,), ">": (1,), "<=": (-1, 0), ">=": (0, 1)}


def apply(operator: str, a: Any, b: Any) -> Any:
    if operator in _ARITHMETIC:
        if isinstance(b, CellError) and not isinstance(a, CellError):
            raise _passed_on(b)
        result = _ARITHMETIC[operator](number(a), number(b))
        if not math.isfinite(result):
            raise XlrelError(_("the result is too large for a cell"), NUM)
        return result
    return checked_text(text(a) + text(b)) if operator == "&" else order(a, b) in ORDERS[operator]


def shape(values: list[Any]) -> tuple[int, int]:
    """The size of the result when these values and arrays are combined cell by cell."""
    arrays = [value for value in values if isinstance(value, list)]
    height, width = max(map(len, arrays), default=1), max((len(array[0]) for array in arrays), default=1)
    check_size(height, width)
    return height, width


def check_size(height: float, width: float) -> None:
    if height * width > MAX_ARRAY_CELLS:
        raise Unsupported(_("it makes an array of more than {limit} cells, which is the limit", limit=MAX_ARRAY_CELLS))


def element(value: Any, row: int, column: int) -> Any:
    """A single value, row or column stretches over the whole result; past the end of any other array is #N/A."""
    if not isinstance(value, list):
        return value
    try:
        cells = value[row if len(value) > 1 else 0]
        return cells[column if len(cells) > 1 else 0]
    except IndexError:
        return CellError("#N/A")
