"""Rewriting the operands of a formula: names, tables and implicit intersections become plain references."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from typing import NamedTuple

from ....books import Book, Formula
from ....errors import XlrelError
from ....formulas import syntax
from ....formulas.addresses import Area
from ....formulas.syntax import Node, Unsupported
from ....locale import _
from ..corrections import CORRECTIONS
from . import references
from .references import Place, engine_sheet

MAX_RANGE_CELLS = 5_000_000
MAX_NODES = 20_000
MAX_TRANSLATION = 100_000

# In rewritten text, a SLOT stands for that slice of the source, and CELL for the number of the cell.
SLOT = re.compile("\1([0-9]+)\2([0-9]+)\1")
CELL = "\3"


class Code(NamedTuple):
    """Engine text, and whether its value may be more than one cell."""

    text: str
    many: bool = False


class Context(NamedTuple):
    whole: bool  # a range is wanted as it is, not as one value
    array: bool  # inside an array formula
    copied: bool = False  # the cells will be copied out one by one, so empty ones cost time
    measured: bool = False  # only the position or size of a range is wanted
    source: bool = True  # the nodes come from the cell's own text
    variables: tuple[tuple[str, Node, Context], ...] = ()
    depth: int = 0


class Operands(ABC):
    """The rewriting of one formula, but for its function calls."""

    def __init__(self, book: Book, formula: Formula) -> None:
        self.book, self.formula = book, formula
        self.reusable = True  # nothing here depends on the cell's position
        self.exact: list[slice] = []  # parts of the source whose digits matter
        self.causes: list[tuple[str, str]] = []
        self.nodes = 0
        self.margin, self.clipped = 1, False

    def whole_formula(self, tree: Node) -> str:
        array = self.formula.array is not None
        context = Context(whole=array, array=array, copied=array)
        code = self.code(tree, context)
        if self.clipped:  # if one more empty row changes the result, the million that were left out matter too
            self.margin = 2
            code = Code(f"XLREL_SAME({CELL},{code.text},{self.code(tree, context).text})", code.many)
        if array:
            return f"XLREL_KEEP({CELL},{code.text})"
        return f"XLREL_FIRST({code.text})" if code.many else code.text

    def code(self, node: Node, context: Context) -> Code:
        self.nodes += 1
        if self.nodes > MAX_NODES:
            raise Unsupported(
                _("with its names written out the formula has over {limit} terms, which is the limit", limit=MAX_NODES)
            )
        try:
            return self._code(node, context)
        except XlrelError as failure:
            self.causes.append((failure.code, failure.text))
            return Code(failure.code)

    def _code(self, node: Node, context: Context) -> Code:
        node, context = self.resolved(node, context)
        kind = node.kind
        if kind in ("number", "string"):
            return Code(self.copy(node.start, node.end, node.text, context))
        if kind in ("error", "name", "literal"):
            self.matters(node, context)
            return Code(node.text.upper())
        if kind == "skipped":
            return Code("")
        if kind == "array":
            rows = [",".join(self.code(item, context).text for item in row.parts) for row in node.parts]
            return Code("{" + ";".join(rows) + "}", True)
        if kind in ("chain", "sign", "percent"):
            return self.operation(node, context)
        if kind == "one":
            inner = self.code(node.parts[0], context._replace(whole=False, array=False))
            return Code(f"XLREL_FIRST({inner.text})") if inner.many else inner
        if kind == "area" and (code := self.simple_area(node, context)):
            return code
        places = self.places(node, context)
        if len(places) > 1:
            raise Unsupported(
                _("a union or a range across sheets is only calculated inside SUM, RSERIES and their like")
            )
        if places:
            return self.place_code(places[0], context)
        if kind == "call":
            return self.call(node, context)
        if kind != "span" or any(part.kind == "call" and unmarked(part.text) in CORRECTIONS for part in node.parts):
            raise Unsupported(_("it joins or intersects ranges that are themselves calculated"))
        ends = [self.code(part, context._replace(whole=True, copied=False)).text for part in node.parts]
        return self.reference(Code(":".join(ends), True), context)

    def copy(self, start: int, end: int, text: str, context: Context) -> str:
        return f"\1{start}\2{end}\1" if context.source else text

    def matters(self, node: Node, context: Context, length: int | None = None) -> None:
        if context.source:
            self.exact.append(slice(node.start, node.end if length is None else node.start + length))

    def resolved(self, node: Node, context: Context) -> tuple[Node, Context]:
        """Looks through brackets, LET and names, to what they stand for."""
        while True:
            if context.depth > 4 * syntax.MAX_NESTING:
                raise Unsupported(_("a defined name refers to itself"))
            if node.kind == "group" and len(node.parts) == 1:
                node = node.parts[0]
            elif node.kind == "call" and unmarked(node.text) == "LET" and len(node.parts) % 2:
                for name, value in zip(node.parts[:-1:2], node.parts[1::2]):
                    self.matters(name, context)
                    context = context._replace(variables=((unmarked(name.text), value, context), *context.variables))
                node = node.parts[-1]
            elif node.kind == "call" and unmarked(node.text) in ("SINGLE", "ANCHORARRAY") and len(node.parts) == 1:
                node = Node("one" if unmarked(node.text) == "SINGLE" else "spill", parts=node.parts)
            elif node.kind == "name" and node.text.upper() not in ("TRUE", "FALSE"):
                self.matters(node, context)
                for variable, value, outer in context.variables:
                    if variable == unmarked(node.text):
                        node, context = value, context._replace(source=outer.source, variables=outer.variables)
                        break
                else:
                    named = references.definition(self.book, self.formula, node)
                    self.reusable &= not references.is_relative(self.book, node.text)
                    # A name's formula is always calculated as an array formula; a name for cells is just those cells.
                    array = context.array or named.kind in ("chain", "sign", "percent", "call")
                    node, context = named, context._replace(source=False, variables=(), array=array)
                context = context._replace(depth=context.depth + 1)
            else:
                return node, context

    def simple_area(self, node: Node, context: Context) -> Code | None:
        """A reference that is passed on as written, whichever digits it has."""
        area, many = Area.parse(node.text), ":" in node.text
        largest = area.width * 10 ** len(str(area.bottom))
        if many and not ((context.whole or context.array) and largest <= MAX_RANGE_CELLS and area.height < 10_000):
            return None
        self.matters(node, context, len(node.sheet))
        sheets = references.sheets_of(self.book, self.formula.sheet, node)
        if len(sheets) > 1:
            return None
        prefix = f"{engine_sheet(self.book, sheets[0])}!" if node.sheet else ""
        return Code(prefix + self.copy(node.end - len(node.text), node.end, node.text, context), many)

    def places(self, node: Node, context: Context) -> list[Place]:
        """The areas that a node stands for, or none if that is only known once it is calculated."""
        node, context = self.resolved(node, context)
        self.nodes += 1
        if node.kind == "area":
            self.matters(node, context)
            sheets = references.sheets_of(self.book, self.formula.sheet, node)
            return [Place(sheet, Area.parse(node.text)) for sheet in sheets]
        if node.kind == "table":
            self.matters(node, context)
            self.reusable &= not re.search(r"^\[|@|#this row", node.text, re.IGNORECASE)
            return [references.table_place(self.book, self.formula, node)]
        if node.kind not in ("group", "span", "overlap", "spill") or self.nodes > MAX_NODES:
            return []
        parts = [self.places(part, context) for part in node.parts]
        if node.kind == "group":
            return [place for part in parts for place in part] if all(parts) else []
        if any(len(part) != 1 for part in parts):
            return []
        if node.kind == "spill":
            return [references.spill_place(parts[0][0])]
        return [references.combine(node.kind, parts[0][0], parts[1][0])]

    def place_code(self, place: Place, context: Context, blanks_count: bool = True) -> Code:
        if place.area.size > 1 and not (context.whole or context.array):
            self.reusable = False
            place = references.level_with(place, self.formula)
        area = self.used(place.area, blanks_count) if context.copied or not context.whole else place.area
        return Code(f"{engine_sheet(self.book, place.sheet)}!{area}", area.size > 1)

    def used(self, whole: Area, blanks_count: bool = True) -> Area:
        """A huge range cut down to the part of the workbook that is in use."""
        area = whole
        if area.height >= 10_000:
            area = area._replace(bottom=min(area.bottom, max(area.top, self.book.last_row) + self.margin))
        if area.width >= 1_000:
            area = area._replace(right=min(area.right, max(area.left, self.book.last_column) + self.margin))
        self.clipped |= blanks_count and area != whole
        if area.size > MAX_RANGE_CELLS:
            raise Unsupported(
                _(
                    "the range {whole} has more than {limit} cells, which is the limit",
                    whole=whole,
                    limit=MAX_RANGE_CELLS,
                )
            )
        return area

    def reference(self, code: Code, context: Context, may_loop: bool = False) -> Code:
        """A calculated reference is measured before it is copied out; the engine cannot intersect it with a row."""
        text = code.text
        if len(text) > MAX_TRANSLATION:
            raise Unsupported(_("it has too many calculated references inside one another"))
        checks = []
        if context.copied or not context.whole:
            checks.append(
                (f"ROWS({text})*COLUMNS({text})>{MAX_RANGE_CELLS}", _("it calculates a range over the limit"))
            )
        if may_loop and not context.measured:  # the engine does not notice a calculated range that holds its own cell
            inside = [f"{at}()>={at}({text}),{at}()<{at}({text})+{at}S({text})" for at in ("ROW", "COLUMN")]
            checks.append((f"AND({','.join(inside)})", _("it is a circular reference")))
        for check, cause in checks:
            text = f'IF(IFERROR({check},FALSE),XLREL_REFUSE({CELL},"{cause}"),{text})'
        return Code(text, True) if context.whole or context.array else Code(f"XLREL_ONE({CELL},{text})")

    def operation(self, node: Node, context: Context) -> Code:
        operands = [self.code(part, context._replace(whole=False)) for part in node.parts]
        texts, many = [operand.text for operand in operands], any(operand.many for operand in operands)
        if node.kind == "percent":
            return Code(f'XLREL_OP({CELL},"/",{texts[0]},100)', many)
        if node.kind == "sign":
            return operands[0] if node.text == "+" else Code(f'XLREL_OP({CELL},"-",0,{texts[0]})', many)
        return Code(f'XLREL_OP({CELL},"{" ".join(node.operators)}",{",".join(texts)})', many)

    def spread(self, node: Node, context: Context, blanks_count: bool) -> list[Code]:
        """An argument of a function like SUM, where a union or a 3-D range is as many arguments as it has areas."""
        try:
            inner, inside = self.resolved(node, context)
            if inner.kind == "area" and (code := self.simple_area(inner, inside)):
                return [code]
            places = self.places(inner, inside)
        except XlrelError:
            places = []
        return [self.place_code(place, context, blanks_count) for place in places] or [self.code(node, context)]

    @abstractmethod
    def call(self, node: Node, context: Context) -> Code: ...


def unmarked(name: str) -> str:
    """A name without the marks that Excel stores on newer functions."""
    return re.sub(r"^(?:_XL(?:FN|WS|PM)\.)+", "", name.upper())
