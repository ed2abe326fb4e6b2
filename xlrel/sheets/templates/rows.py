"""Rows that several templates are made of."""

from __future__ import annotations

from ..page import Cell, Page, Ref, calc


def line(page: Page, label: str, cell: Cell, remark: str = "") -> Ref:
    """A label, a value in the next column, and its unit or formula across the rest of the page."""
    return page.add(label, cell, Cell(remark, "working", page.columns - 1 - cell.span))[1]


def steps(end: str, count: int, start: str = "") -> list[Cell]:
    """The x values of a chart, evenly from `start` (or 0) to `end`."""
    span = f"{start}+({end}-{start})" if start else end
    return [calc(f"{span}*{index}/{count}", "0.0##") for index in range(count + 1)]
