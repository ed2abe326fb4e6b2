"""Rows that several templates are made of."""

from __future__ import annotations

from ...locale import _
from ..cell import Cell, Ref, calc
from ..page import Page

AS_MADE = _("This is drawn when the file is made. After editing the tables, run `xlrel draw` on it for a new picture.")


def line(page: Page, label: str, cell: Cell, remark: str = "") -> Ref:
    """A label, a value in the next column, and its unit or formula across the rest of the page."""
    return page.add(label, cell, Cell(remark, "working", page.columns - 1 - cell.span))[1]


def steps(end: str, count: int, start: str = "", format: str = "0.0#") -> list[Cell]:
    """The x values of a chart, evenly from `start` (or 0) to `end`."""
    span = f"{start}+({end}-{start})" if start else end
    return [calc(f"{span}*{index}/{count}", format) for index in range(count + 1)]
