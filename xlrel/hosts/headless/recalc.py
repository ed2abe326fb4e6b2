"""Bringing a workbook file's cached values up to date, or checking that they are."""

from __future__ import annotations

import io
import math
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import BinaryIO, NamedTuple

from ...books import files, sheetxml
from ...books.book import Book, Sheet
from ...books.sheetxml import Value
from ...errors import Refusal
from ...formulas import spelling
from .calculation import Calculation
from .causes import root_causes

_FORMULA_ELEMENT = re.compile(rb"(<(?:\w+:)?(?:f|formula[12]?|definedName)\b[^>]*>)([^<]+)")
_LIBREOFFICE = spelling.SERVICE.upper().encode()


class Problem(NamedTuple):
    cell: str
    error: str
    cause: str


class Stale(NamedTuple):
    cell: str
    old: Value
    new: Value


class Report(NamedTuple):
    formulas: int
    error_cells: int
    problems: list[Problem]
    stale: list[Stale]


class Doubtful(Refusal):
    """Some cells cannot be calculated with confidence; `cells` says which and why."""

    def __init__(self, cells: list[tuple[str, str]]) -> None:
        lines = [f"{cell}: {cause}" for cell, cause in cells[:20]]
        if len(cells) > 20:
            lines.append(f"… and {len(cells) - 20} more")
        advice = "nothing was written; change these cells, or recalculate it in Excel or LibreOffice"
        super().__init__("\n".join([advice, *lines]))
        self.cells = cells


def calculate(content: bytes) -> Calculation:
    """The workbook's values, all of which can be trusted."""
    calculation = Calculation(Book(content))
    if calculation.doubts:
        raise Doubtful([(str(calculation.formulas[n]), cause) for n, cause in sorted(calculation.doubts.items())])
    return calculation


def recalculate(source: Path, content: bytes, target: Path | None) -> Report:
    """Write the workbook with fresh values to `target`; with no target, list the stale ones instead."""
    calculation = calculate(content)
    formulas, values = calculation.formulas, calculation.values
    stale = []
    if target:
        with files.replacing(target) as stream:
            save(calculation, stream)
            if target == source and files.read(source) != content:
                raise Refusal("another program changed it meanwhile, so it was left as it is; run this again")
    else:
        stale = [Stale(str(f), old, new) for f, new in zip(formulas, values) if not agree(old := f.cached, new)]
    problems = [Problem(str(formulas[n]), str(values[n]), cause) for n, cause in root_causes(calculation).items()]
    return Report(len(formulas), len(calculation.errors()), problems, stale)


def agree(old: Value, new: Value) -> bool:
    """Programs differ in the last digits, and LibreOffice stores TRUE as 1."""
    if isinstance(old, (float, bool)) and isinstance(new, (float, bool)):
        return math.isclose(old, new, rel_tol=1e-11)
    return old == new


def with_values(calculation: Calculation, parts: dict[str, Iterable[bytes]] | None = None) -> bytes:
    stream = io.BytesIO()
    save(calculation, stream, parts)
    return stream.getvalue()


def save(calculation: Calculation, stream: BinaryIO, parts: dict[str, Iterable[bytes]] | None = None) -> None:
    """The workbook with its new values, and with any other `parts` replaced."""
    book = calculation.book
    changed, first = dict(parts or {}), 0
    for sheet in book.sheets:
        if sheet.formulas:
            changed[sheet.part] = _patched(sheet, calculation.values[first : first + len(sheet.formulas)])
            first += len(sheet.formulas)
    if any(spelling.SERVICE.lower() in text.lower() for text in book.names.values()):
        changed[book.part] = [_plain_names(book.package.xml(book.part))]
    book.package.save(stream, changed)


def _patched(sheet: Sheet, values: list[Value]) -> Iterator[bytes]:
    xml, done = sheet.source.xml, 0
    pieces = []
    for formula, value in zip(sheet.formulas, values):
        if formula.value_at > 0 and type(value) is float and value % 1:
            pieces.append(b"%b<v>%r</v></c>" % (xml[done : formula.value_at], value))
        else:
            cell = formula.xml
            pieces += [xml[done : formula.start], sheetxml.cell_xml(cell[1] + cell[2], cell[3], cell[4] or b"", value)]
        done = formula.end
        if len(pieces) > 2_000:
            yield _plain_names(b"".join(pieces))
            pieces.clear()
    yield _plain_names(b"".join([*pieces, xml[done:]]))


def _plain_names(xml: bytes) -> bytes:
    """Our functions under the names that Excel knows, where LibreOffice saved them under its own."""

    def mend(match: re.Match[bytes]) -> bytes:
        return match[1] + sheetxml.escape(spelling.from_libreoffice(sheetxml.decode(match[2]))).encode()

    return _FORMULA_ELEMENT.sub(mend, xml) if _LIBREOFFICE in xml.upper() else xml
