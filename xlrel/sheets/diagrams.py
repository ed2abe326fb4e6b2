"""A block diagram made of cells and their borders, so it shows in every viewer and its numbers are live."""

from __future__ import annotations

from collections.abc import Callable

from ..formulas.addresses import Area
from .blocks import BOX_HEIGHT, Drawing
from .cell import Cell, calc
from .page import Page


def draw(page: Page, drawing: Drawing, value: Callable[[str], str], format: str = "General") -> None:
    """Centre the drawing on the page's grid. `value` gives the formula shown under each part's name."""
    page.gap(3)
    top, left = page.row, 1 + max(0, (page.columns - drawing.width) // 2)
    sides: dict[tuple[int, int], set[str]] = {}

    def mark(side: str, x: int, y: int) -> None:
        sides.setdefault((top + y, left + x), set()).add(side)

    for box in drawing.boxes:
        row, column = top + box.y, left + box.x
        if box.is_part:
            page.put(row, column, Cell(box.label, "block", box.width))
            page.put(row + 1, column, calc(value(box.label), format, "block value", span=box.width))
        else:
            page.put(row, column, Cell(box.label, "block"))
            page.sheet.merged_cells.add(str(Area(row, column, row + 1, column + box.width - 1)))
        for x in range(box.x, box.x + box.width):
            mark("top", x, box.y)
            mark("bottom", x, box.y + BOX_HEIGHT - 1)
        for y in range(box.y, box.y + BOX_HEIGHT):
            mark("left", box.x, y)
            mark("right", box.x + box.width - 1, y)
            mark("right", box.x, y)  # LibreOffice takes a merged cell's borders from its first cell
        if not box.is_part:
            mark("bottom", box.x, box.y)
    for wire in drawing.wires:
        for x in range(wire.x1, wire.x2):
            mark("top", x, wire.y1)
        for y in range(wire.y1, wire.y2):
            mark("left", wire.x1, y)
    for (row, column), marked in sides.items():
        page.document.outline(page.sheet.cell(row, column), frozenset(marked))
    for _ in range(drawing.height):
        page.gap(12.5)
    page.gap(9)
