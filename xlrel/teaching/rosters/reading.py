"""A class list from any kind of file."""

from __future__ import annotations

import re
from contextlib import suppress
from pathlib import Path

from ...books import Book, Package, decode, files, is_binary, is_old_workbook, open_any, tables
from ...books.tables import Rows
from ...errors import Refusal
from ...locale import _
from . import headings, unheaded
from .listing import Roster, students


def read(path: Path, sheet: str | None = None) -> Roster:
    """Every student of the list. Whatever is ambiguous is refused, all at once, by row."""
    with files.reading(path) as content:
        if not is_binary(content):
            text = decode(content)
            page = tables.from_web_page(text)
            return students(page) if page else students(_from_text(text), is_text=True)
        if not is_old_workbook(content) and tables.is_word_document(package := Package(content)):
            return students(tables.from_word(package))
        return students(_from_workbook(open_any(content), sheet))


def _from_text(text: str) -> Rows:
    def merit(rows: Rows) -> tuple[int, ...]:
        if (number := headings.header(rows)) is not None:
            return 1, *headings.merit(headings.headings(rows[number])), len(rows[number])
        with suppress(Refusal):
            return 0, len(unheaded.columns(rows))
        return 0, 100  # it has found columns, and will say what is doubtful about them

    best = max(tables.delimited(text).values(), key=merit)
    if text.count('"') % 2:  # an open quote takes in the students below it
        for number, row in best.items():
            if any("\n" in str(cell).strip() or "\r" in str(cell).strip() for cell in row.values()):
                raise Refusal(_("row {number} has a quote that is never closed", number=number))
    return {number: row for number, row in best.items() if not (number == 1 and re.fullmatch("sep=.?", str(row[0])))}


def _from_workbook(book: Book, wanted: str | None) -> Rows:
    sheets = {
        name: rows for name, rows in _sheets(book).items() if wanted is None or wanted.casefold() == name.casefold()
    }
    merits = {
        name: headings.merit(headings.headings(rows[number]))
        for name, rows in sheets.items()
        if (number := headings.header(rows)) is not None
    }
    lists = [name for name, (sure, _likely) in merits.items() if sure] or list(merits)
    lists = lists or [name for name, rows in sheets.items() if unheaded.columns(rows)]
    if len(lists) > 1:
        raise Refusal(
            _("several sheets have a list of students ({names}); choose one with --sheet", names=", ".join(lists))
        )
    if wanted is not None and not lists:
        raise Refusal(_('it has no sheet "{wanted}" with a list of students', wanted=wanted))
    return sheets[lists[0]] if lists else {}


def _sheets(book: Book) -> dict[str, Rows]:
    calculation = None
    if any(formula.cached is None for sheet in book.sheets for formula in sheet.formulas):
        from ...hosts.headless import Calculation

        calculation = Calculation(book)
    found: dict[str, Rows] = {}
    for sheet in book.sheets:
        values = calculation.cells(sheet) if calculation else sheet.stored()
        rows = found[sheet.name] = {}
        for (row, column), value in sorted(values.items()):
            rows.setdefault(row, {})[column] = value
        roles = headings.headings(rows.get(headings.header(rows) or 0, {}))
        for formula in sheet.formulas:  # a name such as =1+1, which the spreadsheet took for a formula
            is_name = formula.column in roles and roles[formula.column].role in headings.NAME_ROLES
            is_text = isinstance(values.get((formula.row, formula.column)), str)
            if is_name and not is_text and not re.search("[A-Za-z]", formula.text):
                rows.setdefault(formula.row, {})[formula.column] = f"={formula.text}"
    return found
