"""Rows of cells from files that are not workbooks: delimited text, a Word document, and a web page saved as .xls."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from html.parser import HTMLParser
from xml.etree.ElementTree import Element

from ..errors import Refusal
from ..locale import _
from .package import Package, children, local
from .sheetxml import Value

Rows = dict[int, dict[int, Value]]

OUTSIDE = -1  # the column of a paragraph that is in no table
_WORD_TEXT = "word/document.xml"


def delimited(text: str) -> dict[str, Rows]:
    """The rows that each delimiter would give, for the caller to choose by their headings. Columns count from 0."""
    readings: dict[str, Rows] = {}
    failure = None
    for delimiter in ";\t,|":
        lines = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
        try:
            readings[delimiter] = {number: dict(enumerate(row)) for number, row in enumerate(lines, 1) if any(row)}
        except csv.Error as error:
            failure = Refusal(
                _("line {line} cannot be read ({cause}); check its quotes", line=lines.line_num, cause=error)
            )
    if failure and not readings:
        raise failure
    return readings


def as_csv(rows: Iterable[Sequence[str]], delimiter: str = ",") -> bytes:
    """UTF-8 with the mark that Excel needs to see it as such."""
    output = io.StringIO()
    csv.writer(output, delimiter=delimiter).writerows(rows)
    return output.getvalue().encode("utf-8-sig", "replace")


def inert(text: str) -> str:
    """Text for a CSV cell, with an apostrophe first if a spreadsheet would take it for a formula."""
    risky = re.match(r"\s*[=+@-]|[\t\r]", text) and not re.fullmatch(r"-|[-+]?[0-9.,]+", text)
    return f"'{text}" if risky else text


def is_word_document(package: Package) -> bool:
    return _WORD_TEXT in package


def from_word(package: Package) -> Rows:
    """Table rows and paragraphs in their order, from 1. With no table, each paragraph is a row of its tabbed cells."""
    root = package.tree(_WORD_TEXT)
    has_tables = bool(children(root, "tr"))
    rows: Rows = {}
    for number, block in enumerate(_outermost(root, "tr", "p"), 1):
        if local(block.tag) == "p":
            rows[number] = {OUTSIDE: _words(block)} if has_tables else dict(enumerate(_words(block).split("\t")))
            continue
        column, rows[number] = _count(block, "gridBefore", 0), {}
        for cell in _outermost(block, "tc"):
            rows[number][column] = " ".join(map(_words, children(cell, "p")))
            column += _count(cell, "gridSpan", 1)
    return rows


def _outermost(parent: Element, *names: str) -> Iterator[Element]:
    todo = list(reversed(parent))
    while todo:
        element = todo.pop()
        if local(element.tag) in names:
            yield element
        else:
            todo += reversed(element)


def _words(paragraph: Element) -> str:
    signs = {"tab": "\t", "br": " ", "noBreakHyphen": "-"}
    pieces = (piece for run in _outermost(paragraph, "r") for piece in run)
    return "".join(piece.text or "" if local(piece.tag) == "t" else signs.get(local(piece.tag), "") for piece in pieces)


def _count(element: Element, setting: str, default: int) -> int:
    values = [value for found in children(element, setting) for value in found.attrib.values()]
    return int(values[0]) if values and values[0].isdecimal() else default


class _WebTable(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: Rows = {}
        self.column = self.following = 0
        self.inside = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr":
            self.rows[len(self.rows) + 1], self.following, self.inside = {}, 0, False
        elif tag in ("td", "th") and self.rows:
            span = dict(attrs).get("colspan") or ""
            self.column, self.inside = self.following, True
            self.following += int(span) if span.isdecimal() else 1
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        self.inside &= tag not in ("td", "th", "table")

    def handle_data(self, data: str) -> None:
        if self.inside:
            row = self.rows[len(self.rows)]
            row[self.column] = f"{row.get(self.column, '')}{data}"


def from_web_page(text: str) -> Rows:
    """The rows of its tables; none if the text is no web page."""
    page = _WebTable()
    if text.lstrip().startswith("<"):
        page.feed(text)
    return page.rows
