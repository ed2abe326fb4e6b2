"""From a laid-out document to a file: values are calculated and cached, in cells and in charts."""

from __future__ import annotations

import io
import math
import re
import zipfile
from collections.abc import Iterable, Mapping
from datetime import datetime
from xml.sax.saxutils import escape, unescape

from openpyxl.writer.excel import ExcelWriter

from ..books import Book, Value, editing
from ..errors import Refusal
from ..formulas import syntax
from ..formulas.addresses import Area, address
from ..formulas.closed_forms import NoClosedForm
from ..formulas.literals import as_text
from ..hosts import headless
from ..hosts.headless import Calculation, root_causes
from ..locale import _, joined
from . import guards, portable
from .cell import Ref
from .page import Document

_MADE = datetime(2026, 1, 1)  # a fixed date, so that the same input gives the same file


def uncalculated(document: Document, calculate_on_opening: bool = False) -> bytes:
    guards.guard_all(document)
    return _packed(document, calculate_on_opening)


def _packed(document: Document, calculate_on_opening: bool = False) -> bytes:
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


def finish(document: Document) -> bytes:
    guards.guard_all(document)
    calculation = _calculated(document)
    if document.portable:
        _make_portable(document, calculation)
        calculation = _calculated(document)
    return headless.with_values(calculation, _chart_caches(calculation))


def filled(content: bytes, values: Mapping[Ref, Value]) -> Book:
    """The workbook with other constants in some cells."""
    book = Book(content)
    for sheet in book.sheets:
        if own := {(ref.row, ref.column): value for ref, value in values.items() if ref.sheet == sheet.name}:
            sheet.fill(own)
    return book


def refilled(content: bytes, values: Mapping[Ref, Value]) -> bytes:
    """The same, finished, or refused if a cell cannot be calculated. It is far quicker than a new layout."""
    calculation = headless.trusted(Calculation(filled(content, values)))
    return headless.with_values(calculation, _chart_caches(calculation))


def _calculated(document: Document) -> Calculation:
    calculation = headless.calculate(_packed(document))
    for number, cause in root_causes(calculation).items():
        cell = calculation.formulas[number]
        raise Refusal(_("these inputs do not work together: {cell}: {cause}", cell=cell, cause=cause))
    return calculation


def _make_portable(document: Document, live: Calculation) -> None:
    """Closed forms replace our functions. A cell with none, or that reads such a cell, holds its value, marked."""
    pages = {page.name: page for page in document.pages}
    refs = [Ref(formula.sheet.name, formula.row, formula.column) for formula in live.formulas]
    fixed = set()
    for number, ref in enumerate(refs):
        cell = document.formulas[ref]
        if document.embeds and portable.suits_lambdas(str(cell.value)):
            continue
        try:
            formula = portable.rewrite(cell.portable or str(cell.value))
            pages[ref.sheet].write(ref, guards.guarded(document, ref, formula))
        except NoClosedForm:
            fixed.add(number)
    trial = headless.calculate(_packed(document))
    # A closed form may not cover the inputs that --set chose.
    fixed.update(n for n, (a, b) in enumerate(zip(live.values, trial.values)) if not _same(a, b))
    reads = {n: trial.reads(n) for n, ref in enumerate(refs) if n not in fixed and not document.formulas[ref].live}
    fresh = set(fixed)
    while fresh:
        fresh = {
            number
            for number, areas in reads.items()
            if number not in fixed
            and any(sheet.name == refs[n].sheet and area.holds(*refs[n][1:]) for sheet, area in areas for n in fresh)
        }
        fixed |= fresh
    for number in sorted(fixed):
        ref, value = refs[number], live.values[number]
        assert isinstance(value, (str, float))
        document.dress(pages[ref.sheet].sheet.cell(*ref[1:]), "fixed", document.formulas[ref].format)
        pages[ref.sheet].write(ref, value)
    for page in document.pages:
        if fixed and page.legend_at:
            warning = _(
                "Grey cells in italics are FIXED: they need the xlrel add-in, and here keep their values "
                "when inputs change."
            )
            page.write(page.legend_at, joined(" ", [page.sheet.cell(*page.legend_at[1:]).value, warning]))
            page.sheet.row_dimensions[page.legend_at.row].height = 30


def _same(a: object, b: object) -> bool:
    return math.isclose(a, b, rel_tol=1e-6, abs_tol=1e-12) if isinstance(a, float) and isinstance(b, float) else a == b


def _chart_caches(calculation: Calculation) -> dict[str, Iterable[bytes]]:
    """Viewers that do not calculate draw a chart from the copy of its data that it carries."""
    book = calculation.book
    charts = [name for name in book.package.names() if name.startswith("xl/charts/chart")]
    values = {sheet: calculation.cells(sheet) for sheet in book.sheets if charts}

    def cached(match: re.Match[bytes]) -> bytes:
        source = syntax.parse(unescape(match[2].decode()))
        if source.kind != "area" or source.sheet_name.lower() not in book.by_name:
            return match[0]
        cells = [
            values[book.by_name[source.sheet_name.lower()]].get(place) for place in Area.parse(source.text).cells()
        ]
        points = "".join(
            f'<pt idx="{index}"><v>{escape(as_text(cell))}</v></pt>'
            for index, cell in enumerate(cells)
            if match[1] == b"str" or isinstance(cell, float)
        )
        return b'%b<%bCache><ptCount val="%d"/>%b</%bCache>' % (
            match[0],
            match[1],
            len(cells),
            points.encode(),
            match[1],
        )

    return {name: [re.sub(rb"<(num|str)Ref><f>([^<]*)</f>", cached, book.package.read(name))] for name in charts}
