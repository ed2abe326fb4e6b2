"""A laid-out document as an .xlsx with no values."""

from __future__ import annotations

import io
import zipfile
from datetime import datetime

from openpyxl.writer.excel import ExcelWriter

from ..books import Book, editing
from ..formulas.addresses import address
from .page import Document

_MADE = datetime(2026, 1, 1)  # a fixed date, so that the same input gives the same file


def packed(document: Document, calculate_on_opening: bool = False) -> bytes:
    document.check_settings()
    book = document.book
    for page in document.pages:
        if page.sheet.sheet_state == "visible":
            page.sheet.print_area = f"A1:{address(page.row - 1, page.columns)}"
    book.properties.creator, book.properties.created, book.properties.modified = "xlrel", _MADE, _MADE
    # As Excel itself saves them: otherwise it recalculates on opening, and without the add-in shows #NAME?.
    book.calculation.fullCalcOnLoad, book.calculation.calcId = calculate_on_opening, 191029
    output = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED)).save()
    if not any(page.drawing for page in document.pages):
        return output.getvalue()
    draft = editing.Draft(made := Book(output.getvalue()))
    for page in document.pages:
        if page.drawing:
            draft.add_drawing(made.by_name[page.name.lower()].part, page.drawing)
    return draft.saved()
