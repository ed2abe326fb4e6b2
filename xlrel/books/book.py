"""What a workbook holds: sheets, formulas, defined names and tables."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property, partial
from typing import NamedTuple
from urllib.parse import unquote

from ..errors import Refusal
from ..formulas import lambdas, spelling, syntax
from ..formulas.addresses import LAST_COLUMN, LAST_ROW, Area, address, column_number, quote_sheet, unquote_sheet
from ..locale import _
from . import links as linking
from . import macros, sheetxml
from .package import Package, children, damaged, local
from .sheetxml import SheetXml, Value, attribute

MAX_CELLS = 5_000_000
MAX_FORMULAS = 1_000_000

_FILTER = re.compile(rb'<(?:\w+:)?autoFilter ref="([^"]*)"[^>/]*>\s*<(?:\w+:)?filterColumn')  # one that is in use
_NUMERIC = re.compile(rb'(?: s="[0-9]+")?(?: t="n")?')


class Array(NamedTuple):
    """The cells that one array formula fills. A dynamic one takes the size of its result."""

    area: Area
    dynamic: bool


class Formula:
    """A calculated cell, and where its XML lies. The other cells of an array formula have no text of their own."""

    __slots__ = ("array", "column", "end", "row", "sheet", "start", "text", "value_at")

    def __init__(self, sheet: Sheet, cell: re.Match[bytes], text: str, array: Array | None = None) -> None:
        self.sheet, self.text, self.array = sheet, text, array
        self.row, self.column = int(cell[2]), column_number(cell[1])
        self.start, self.end = cell.span()
        # Where a number can be put with no other change to the cell; −1 if its type or metadata would have to go.
        self.value_at = -1 if cell[3] and not _NUMERIC.fullmatch(cell[3]) else cell.end(4)

    @property
    def xml(self) -> re.Match[bytes]:
        cell = sheetxml.CELL.match(self.sheet.source.xml, self.start)
        assert cell
        return cell

    @property
    def cached(self) -> Value:
        return sheetxml.stored_value(self.xml, self.sheet.strings)

    @property
    def holds_rich_error(self) -> bool:
        """Excel saves #CALC! and #SPILL! as #VALUE!, with a pointer to what they really are."""
        return b" vm=" in self.xml[3] and b' t="e"' in self.xml[3]

    def __str__(self) -> str:
        return self.sheet.label(self.row, self.column)


class Table(NamedTuple):
    sheet: Sheet
    area: Area
    columns: list[str]
    header_rows: int
    total_rows: int


class Sheet:
    """`number` counts the sheets that hold cells, from 0; `tab` counts all tabs, from 1."""

    def __init__(self, name: str, part: str, source: SheetXml, strings: Callable[[], list[str]], number: int) -> None:
        self.name, self.part, self.source, self.strings = name, part, source, strings
        self.number, self.tab = number, 0
        self.filters = [_area(ref.decode()) for ref in _FILTER.findall(source.xml, source.end)]

    def label(self, row: int, column: int) -> str:
        return f"{self.name if self.name.isidentifier() else quote_sheet(self.name)}!{address(row, column)}"

    def stored(self) -> dict[tuple[int, int], Value]:
        """Every value that the file holds, typed or cached, by row and column."""
        return {
            (int(cell[2]), column_number(cell[1])): sheetxml.stored_value(cell, self.strings)
            for cell in self.source.cells()
            if cell[7] is not None or cell[8] is not None
        }

    @cached_property
    def hidden_rows(self) -> frozenset[int]:
        return frozenset(map(int, re.findall(rb'<row r="([0-9]+)"[^>]* hidden="(?:1|true)"', self.source.xml)))

    @cached_property
    def by_place(self) -> dict[tuple[int, int], Formula]:
        return {(formula.row, formula.column): formula for formula in self.formulas}

    @cached_property
    def formulas(self) -> list[Formula]:
        """In the order of the file."""
        found = list(self._written())
        blocks = [formula.array for formula in found if formula.array and formula.array.area.size > 1]
        if not blocks:
            return found
        if sum(block.area.size for block in blocks) > MAX_FORMULAS:
            raise Refusal(_("its array formulas fill more than {limit} cells, which is the limit", limit=MAX_FORMULAS))
        owners = {place: block for block in blocks for place in block.area.cells()}
        if not owners.keys() <= {(int(cell[2]), column_number(cell[1])) for cell in self.source.cells()}:
            self.source.edit([block.area for block in blocks], lambda row, column, cell: cell[0])
            found = list(self._written())
        for formula in found:
            owner = owners.pop((formula.row, formula.column), formula.array)
            if owner != formula.array:
                raise damaged(_("{formula} has a formula of its own inside an array formula", formula=formula))
        for cell in self.source.cells():
            if owner := owners.get((int(cell[2]), column_number(cell[1]))):
                found.append(Formula(self, cell, "", owner))
        return sorted(found, key=lambda formula: formula.start)

    def _written(self) -> Iterator[Formula]:
        shared: dict[str, tuple[Formula, Callable[[int, int], str]]] = {}
        for cell in self.source.formula_cells():
            text = cell[6] or b""
            formula = Formula(self, cell, sheetxml.decode(text) if b"&" in text else text.decode())
            if not 0 < formula.row <= LAST_ROW or formula.column > LAST_COLUMN:
                raise damaged(_("{formula} is off the sheet", formula=formula))
            if formula.text and not cell[5]:
                yield formula
                continue
            kind = attribute(cell[5], "t")
            if kind == "shared" and formula.text:
                shared[attribute(cell[5], "si")] = (formula, _copier(formula.text))
            elif kind == "shared":
                if attribute(cell[5], "si") not in shared:
                    raise damaged(_("{formula} shares a formula that is not there", formula=formula))
                first, copy = shared[attribute(cell[5], "si")]
                formula.text = copy(formula.row - first.row, formula.column - first.column)
            elif kind == "array":
                area = _area(attribute(cell[5], "ref") or address(formula.row, formula.column))
                if area[:2] != (formula.row, formula.column):
                    raise damaged(_("{formula} is not the first cell of its array formula", formula=formula))
                formula.array = Array(area, bool(attribute(cell[3], "cm")))
            elif kind == "dataTable":
                formula.text = "TABLE()"
            if formula.text:
                yield formula

    def fill(self, values: Mapping[tuple[int, int], Value]) -> None:
        """Put constants into cells, by row and column. Each cell keeps its style."""

        def change(row: int, column: int, cell: re.Match[bytes]) -> bytes:
            return sheetxml.cell_xml(cell[1] + cell[2], cell[3], b"", values[row, column], typed=True)

        self.source.edit([Area(*place, *place) for place in values], change)
        self._forget_formulas()

    def rewrite(self, formulas: Mapping[tuple[int, int], str]) -> None:
        """Put plain formulas into cells, with no saved value."""

        def change(row: int, column: int, cell: re.Match[bytes]) -> bytes:
            return sheetxml.cell_xml(
                cell[1] + cell[2], cell[3], b"<f>%b</f>" % sheetxml.escape(formulas[row, column]).encode(), None
            )

        self.source.edit([Area(*place, *place) for place in formulas], change)
        self._forget_formulas()

    def _forget_formulas(self) -> None:
        for known in ("formulas", "by_place"):
            self.__dict__.pop(known, None)

    def resize(self, changes: list[tuple[Area, Area]]) -> None:
        """Let dynamic arrays, each given as its old and new area, take the size of their results."""

        def change(row: int, column: int, cell: re.Match[bytes]) -> bytes:
            for old, new in changes:
                if (row, column) == old[:2]:
                    return re.sub(rb' ref="[^"]*"', b' ref="%b"' % str(new).encode(), cell[0], count=1)
                if old.holds(row, column):
                    return sheetxml.cell_xml(cell[1] + cell[2], cell[3], b"", None)
            return cell[0]

        self.source.edit([old for old, _ in changes], change)
        self._forget_formulas()


def _copier(text: str) -> Callable[[int, int], str]:
    try:
        return syntax.copier(text)
    except syntax.Unsupported:  # every copy is then refused for the same reason
        return lambda down, across: text


def _area(text: str) -> Area:
    try:
        return Area.parse(text)
    except ValueError as error:
        raise damaged(error) from None


class Book:
    """`names` maps (sheet or None, lower-case name) to a definition; `tables` and `by_name` have lower-case keys."""

    def __init__(self, content: bytes) -> None:
        self.package = package = Package(content)
        if "content.xml" in package:
            raise Refusal(_("it is an OpenDocument (.ods) file; open it in LibreOffice and save it as .xlsx"))
        main = [part for kind, part in self._links("").values() if kind == "officeDocument"]
        if main and main[0].endswith(".bin"):
            raise Refusal(_("it is a binary (.xlsb) workbook; save it as .xlsx"))
        if not main or local((root := package.tree(main[0])).tag) != "workbook":
            raise Refusal(_("it is not a workbook; save it from a spreadsheet as .xlsx"))
        self.part = main[0]
        links = self._links(self.part)
        self.strings_part = next((part for kind, part in links.values() if kind == "sharedStrings"), None)
        self._macro_parts = [part for kind, part in links.values() if kind == "vbaProject"]
        self.has_macros = bool(self._macro_parts)
        self.date1904 = any(item.get("date1904") in ("1", "true") for item in children(root, "workbookPr"))
        self.rounds_values = any(item.get("fullPrecision") in ("0", "false") for item in children(root, "calcPr"))
        self._strings: list[str] | None = None
        self.sheets: list[Sheet] = []
        self.tables: dict[str, Table] = {}
        tabs: dict[str, Sheet] = {}
        for place, tab in enumerate(children(root, "sheet")):
            link = next((value for key, value in tab.items() if local(key) == "id"), "")
            if not link and tab.get("state") == "veryHidden":  # a module of macros from Excel 5
                continue
            if link not in links:
                raise damaged(_("sheet {name} is missing", name=tab.get("name")))
            if links[link][0] == "worksheet":
                tabs[str(place)] = self._add_sheet(tab.get("name", ""), links[link][1])
                tabs[str(place)].tab = place + 1
        self._link_parts = [
            links.get(next((value for key, value in reference.items() if local(key) == "id"), ""), ("", ""))[1]
            for reference in children(root, "externalReference")
        ]
        self.linked: dict[str, Sheet] = {}
        self.links_used: dict[str, None] = {}
        self.by_name = {sheet.name.lower(): sheet for sheet in self.sheets}
        self.names: dict[tuple[Sheet | None, str], str] = {
            (tabs.get(name.get("localSheetId", "")), name.get("name", "").lower()): (name.text or "").removeprefix("=")
            for name in children(root, "definedName")
        }
        self.check_count(b"<c ", MAX_CELLS, _("cells"))
        self.check_count(b"<f", MAX_FORMULAS, _("formulas"))

    def check_count(self, tag: bytes, limit: int, what: str) -> None:
        large = sum(len(sheet.source.xml) for sheet in self.sheets) > limit * len('<c r="A1"/>')
        if large and all(sum(sheet.source.count(part) for sheet in self.sheets) > limit for part in (tag[1:2], tag)):
            raise Refusal(_("it has more than {limit} {what}, which is the limit", limit=limit, what=what))

    def _add_sheet(self, name: str, part: str) -> Sheet:
        if any(part.lower() == sheet.part.lower() or name.lower() == sheet.name.lower() for sheet in self.sheets):
            raise damaged(_("sheet {name} is there twice", name=name))
        source = SheetXml(self.package.read(part), partial(self.package.checked, part))
        sheet = Sheet(name, part, source, self.strings, len(self.sheets))
        self.sheets.append(sheet)
        for kind, table_part in self._links(part).values():
            if kind == "table":
                table = self.package.tree(table_part)
                if children(table, "filterColumn"):
                    sheet.filters.append(_area(table.get("ref", "")))
                self.tables[table.get("displayName", "").lower()] = Table(
                    sheet,
                    _area(table.get("ref", "")),
                    [sheetxml.unmask(c.get("name", "")).lower() for c in children(table, "tableColumn")],
                    int(table.get("headerRowCount") != "0"),
                    int(table.get("totalsRowCount", "0") != "0"),
                )
        return sheet

    def _links(self, part: str, external: bool = False) -> dict[str, tuple[str, str]]:
        """A part's relationships inside the package, or outside it, by id: their kind and where they lead."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        if listing not in self.package:
            return {}
        return {
            link.get("Id", ""): (
                link.get("Type", "").rpartition("/")[2],
                link.get("Target", "")
                if external
                else posixpath.normpath(posixpath.join("/", folder, unquote(link.get("Target", "")))).lstrip("/"),
            )
            for link in self.package.tree(listing)
            if (link.get("TargetMode") == "External") == external
        }

    @cached_property
    def links(self) -> dict[str, linking.Link]:
        """By what formulas call them: [1], [2] and so on."""
        return {
            f"[{number}]": linking.read(self.package.tree(part), [to for _kind, to in self._links(part, True).values()])
            for number, part in enumerate(self._link_parts, 1)
            if part in self.package
        }

    @cached_property
    def foreign(self) -> frozenset[str]:
        """What looks like a call to us and is not; see `spelling`."""
        found = {key.upper() for (_sheet, key), text in self.names.items() if lambdas.is_foreign(key, text)}
        for part in self._macro_parts:
            found |= macros.declared(self.package.read(part)) if part in self.package else set()
        for number, part in enumerate(self._link_parts, 1):
            if not any(spelling.is_our_file(target) for _kind, target in self._links(part, True).values()):
                found.add(f"[{number}]")
        return frozenset(found)

    def linked_sheet(self, name: str) -> Sheet | None:
        """The saved values of a sheet such as [1]Rates."""
        number, bracket, title = name.lower().partition("]")
        link = self.links.get(number + bracket)
        if not link or title not in link.sheets:
            return None
        self.links_used[link.target] = None
        count = len(self.sheets) + len(self.linked)
        return self.linked.setdefault(name.lower(), Sheet(name, "", link.sheets[title], self.strings, count))

    def linked_name(self, number: str, key: str) -> str | None:
        """A name of a linked workbook, as a reference that this one can follow."""
        text = self.links[number].names.get(key, "") if number in self.links else ""
        sheet, mark, area = text.rpartition("!")
        return f"{quote_sheet(number + unquote_sheet(sheet))}!{area}" if mark and "!" not in sheet else None

    def numbered(self, number: int) -> Sheet:
        return (
            self.sheets[number] if number < len(self.sheets) else list(self.linked.values())[number - len(self.sheets)]
        )

    def defined(self, scope: Sheet, key: str) -> str | None:
        """What a lower-case name stands for on a sheet: the sheet's own definition, or else the workbook's."""
        return self.names.get((scope, key), self.names.get((None, key)))

    def strings(self) -> list[str]:
        if self._strings is None:
            self._strings = sheetxml.shared_strings(self.package.xml(self.strings_part)) if self.strings_part else []
        return self._strings

    @cached_property
    def last_row(self) -> int:
        return max(source.last_row() for source in self._sources())

    @cached_property
    def last_column(self) -> int:
        return max(source.last_column() for source in self._sources())

    def _sources(self) -> list[SheetXml]:
        return [
            *(sheet.source for sheet in self.sheets),
            *(xml for link in self.links.values() for xml in link.sheets.values()),
        ]

    def named(self, name: str, home: Sheet | None = None) -> tuple[Sheet, Area] | None:
        """The cells that a defined name stands for, if it still stands for any. The name on `home` comes first."""
        for scope in (home, None, *self.sheets):
            try:
                node = syntax.parse(self.names.get((scope, name.lower()), ""))
            except syntax.Unsupported:
                continue
            if node.kind == "area" and node.sheet_name.lower() in self.by_name:
                return self.by_name[node.sheet_name.lower()], Area.parse(node.text)
        return None
