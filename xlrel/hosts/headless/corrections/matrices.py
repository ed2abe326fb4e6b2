"""Functions of whole arrays. The engine lacks the matrix ones, and lets text and unequal sizes through in the rest."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import Any

from ....errors import VALUE, XlrelError
from ....formulas.syntax import Unsupported
from ....functions.cells import flatten
from ....locale import _
from .operators import check_size, number, pass_on_errors, rows_of, size_of

MAX_MATRIX = 1_000


def _sum_product(*arrays: Any) -> float:
    if len({size_of(array) for array in arrays}) > 1:
        raise XlrelError(_("the ranges differ in size"), VALUE)
    rows = zip(*(pass_on_errors(array) for array in arrays))
    return math.fsum(math.prod(row) for row in rows if all(type(cell) is float for cell in row))


def _sum_pairs(term: Callable[[float, float], float], first: Any, second: Any) -> float:
    if len(flatten(first)) != len(flatten(second)):
        raise XlrelError(_("the ranges differ in size"), "#N/A")
    pairs = zip(pass_on_errors(first), pass_on_errors(second))
    return math.fsum(term(x, y) for x, y in pairs if type(x) is float and type(y) is float)


def _whole_numbers(combine: Callable[..., int], *values: Any) -> float:
    numbers = [number(cell) for value in values for cell in flatten(value) if cell is not None]
    if any(n < 0 for n in numbers):
        raise ValueError
    return float(combine(*map(int, numbers)))


def _matrix(value: Any, square: bool = False) -> Any:
    import numpy

    height, width = size_of(value)
    if any(type(cell) is not float for cell in pass_on_errors(value)):
        raise XlrelError(_("every cell must hold a number"), VALUE)
    if square and height != width:
        raise XlrelError(_("the matrix must be square"), VALUE)
    if min(height, width) > MAX_MATRIX:
        raise Unsupported(_("the matrix is larger than {limit} by {limit}, which is the limit", limit=MAX_MATRIX))
    return numpy.array(rows_of(value))


def _multiply(first: Any, second: Any) -> Any:
    if size_of(first)[1] != size_of(second)[0]:
        raise XlrelError(_("the first matrix must have as many columns as the second has rows"), VALUE)
    check_size(size_of(first)[0], size_of(second)[1])
    return (_matrix(first) @ _matrix(second)).tolist()


def _determinant(value: Any) -> float:
    import numpy

    return float(numpy.linalg.det(_matrix(value, square=True)))


def _inverse(value: Any) -> Any:
    import numpy

    matrix = _matrix(value, square=True)
    inverse = numpy.linalg.inv(matrix)
    if (abs(inverse) @ abs(matrix)).sum(axis=1).max() > 1e15:  # singular but for rounding
        raise ValueError
    return inverse.tolist()


def _sequence(rows: Any, columns: Any = None, start: Any = None, step: Any = None) -> Any:
    height, width, first, stride = (1.0 if value is None else number(value) for value in (rows, columns, start, step))
    if height < 1 or width < 1:
        raise XlrelError(_("it needs at least one row and one column"), VALUE)
    check_size(height, width)
    return [
        [first + (row * int(width) + column) * stride for column in range(int(width))] for row in range(int(height))
    ]


def _line(y: Any, x: Any = None, constant: Any = None, statistics: Any = None) -> Any:
    """LINEST, for one variable."""
    import numpy
    from scipy import stats

    ys = _matrix(y).ravel()
    xs = numpy.arange(1.0, len(ys) + 1) if x is None else _matrix(x).ravel()
    if len(xs) != len(ys) or (constant is not None and not number(constant)) or len(set(xs)) < 2 + bool(statistics):
        raise Unsupported(_("it is calculated only for one variable with several values, and a constant term"))
    fit = stats.linregress(xs, ys)
    if not number(statistics):
        return [[float(fit.slope), float(fit.intercept)]]
    left, free = float(((ys - fit.slope * xs - fit.intercept) ** 2).sum()), len(ys) - 2.0
    explained = float(fit.slope**2 * ((xs - xs.mean()) ** 2).sum())
    rows = [
        (fit.slope, fit.intercept),
        (fit.stderr, fit.intercept_stderr),
        (fit.rvalue**2, math.sqrt(left / free)),
        (explained / left * free if left else math.inf, free),
        (explained, left),
    ]
    return [[float(cell) for cell in row] for row in rows]


TABLE: dict[str, Callable[..., Any]] = {
    "SUMPRODUCT": _sum_product,
    "SUMX2MY2": partial(_sum_pairs, lambda x, y: x * x - y * y),
    "SUMX2PY2": partial(_sum_pairs, lambda x, y: x * x + y * y),
    "SUMXMY2": partial(_sum_pairs, lambda x, y: (x - y) ** 2),
    "GCD": partial(_whole_numbers, math.gcd),
    "LCM": partial(_whole_numbers, math.lcm),
    "MMULT": _multiply,
    "MDETERM": _determinant,
    "MINVERSE": _inverse,
    "SEQUENCE": _sequence,
    "LINEST": _line,
}
