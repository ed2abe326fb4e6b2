"""Matrices, which the engine lacks."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ....errors import VALUE, XlrelError
from ....formulas.syntax import Unsupported
from ....locale import _
from .ranges import check_size, pass_on_errors, rows_of, size_of
from .values import need

MAX_MATRIX = 1_000


def matrix(value: Any, square: bool = False) -> Any:
    import numpy

    height, width = size_of(value)
    if square and height != width:
        raise XlrelError(_("the matrix must be square"), VALUE)
    if any(type(cell) is not float for cell in pass_on_errors(value)):
        raise XlrelError(_("every cell must hold a number"), VALUE)
    if min(height, width) > MAX_MATRIX:
        raise Unsupported(_("the matrix is larger than {limit} by {limit}, which is the limit", limit=MAX_MATRIX))
    return numpy.array(rows_of(value))


def _multiply(first: Any, second: Any) -> Any:
    """A term at a time, as Excel does: BLAS would fuse and reorder, and lose exact zeros."""
    import numpy

    a, b = matrix(first), matrix(second)
    if a.shape[1] != len(b):
        raise XlrelError(_("the first matrix must have as many columns as the second has rows"), VALUE)
    check_size(len(a), b.shape[1])
    total = numpy.zeros((len(a), b.shape[1]))
    with numpy.errstate(all="ignore"):
        for column, row in zip(a.T, b):
            total += numpy.outer(column, row)
    return total.tolist()


def _determinant(value: Any) -> float:
    from scipy import linalg

    return float(linalg.det(matrix(value, square=True)))


def _inverse(value: Any) -> Any:
    import numpy

    given = matrix(value, square=True)
    inverse = numpy.linalg.inv(given)
    if (abs(inverse) @ abs(given)).sum(axis=1).max() > 1e15:
        raise Unsupported(_("the matrix is singular but for rounding, so its inverse would be noise"))
    return inverse.tolist()


def _identity(size: float) -> Any:
    need(size >= 1, code=VALUE)
    check_size(size, size)
    return [[float(row == column) for column in range(int(size))] for row in range(int(size))]


TABLE: dict[str, Callable[..., Any]] = {
    "MMULT": _multiply,
    "MDETERM": _determinant,
    "MINVERSE": _inverse,
    "MUNIT": _identity,
}
