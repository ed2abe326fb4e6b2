"""LibreOffice does not look for add-in functions while it reads an .xlsx, so those formulas are entered again."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ....formulas import spelling

_FORMULA_CELLS = 16  # com.sun.star.sheet.CellFlags.FORMULA
_CALC_ADDRESSES = 0  # com.sun.star.sheet.AddressConvention.OOO


def revive(document: Any) -> None:
    """Bind our functions in cells and defined names, leaving no mark: nothing to undo, and nothing to save."""
    sheets = [document.Sheets.getByIndex(index) for index in range(document.Sheets.Count)]
    names = [
        name
        for scope in (document, *sheets)
        for name in map(scope.NamedRanges.getByName, scope.NamedRanges.ElementNames)
        if spelling.unknown_to_libreoffice(name.Content)
    ]
    cells = [(sheet, *found) for sheet in sheets for found in _unbound(sheet)]
    if not names and not cells:
        return
    modified, automatic = document.isModified(), document.isAutomaticCalculationEnabled()
    changeable = document.IsChangeReadOnlyEnabled
    document.UndoManager.lock()
    document.addActionLock()
    try:
        document.IsChangeReadOnlyEnabled = True  # a mail attachment opens read-only
        document.enableAutomaticCalculation(False)
        for name in names:
            name.Content = spelling.plain(name.Content)
        for sheet, column, row, formula in cells:
            _enter(document, sheet, sheet.getCellByPosition(column, row), spelling.plain(formula))
    finally:
        document.enableAutomaticCalculation(automatic)
        document.IsChangeReadOnlyEnabled = changeable
        document.removeActionLock()
        document.UndoManager.unlock()
    document.calculateAll()
    if not modified:
        for sheet in sheets:  # a chart that has taken new values counts as a change to its document
            for index in range(sheet.Charts.Count):
                sheet.Charts.getByIndex(index).EmbeddedObject.setModified(False)
        document.setModified(False)


def _unbound(sheet: Any) -> Iterator[tuple[int, int, str]]:
    for area in sheet.queryContentCells(_FORMULA_CELLS).RangeAddresses:
        block = sheet.getCellRangeByPosition(area.StartColumn, area.StartRow, area.EndColumn, area.EndRow)
        for row, formulas in enumerate(block.getFormulaArray(), area.StartRow):
            for column, formula in enumerate(formulas, area.StartColumn):
                if spelling.unknown_to_libreoffice(formula):
                    yield column, row, formula


def _enter(document: Any, sheet: Any, cell: Any, formula: str) -> None:
    if formula.startswith("{"):
        if spelling.unknown_to_libreoffice(cell.Formula):  # not yet done for another cell of the same array
            whole = sheet.createCursorByRange(cell)
            whole.collapseToCurrentArray()
            whole.setArrayFormula(formula[1:-1])
    elif sheet.isProtected():  # a locked cell takes no text, but it does take tokens
        parser = document.createInstance("com.sun.star.sheet.FormulaParser")
        parser.CompileEnglish, parser.FormulaConvention = True, _CALC_ADDRESSES
        cell.setTokens(parser.parseFormula(formula, cell.CellAddress))
    else:
        cell.Formula = formula
