"""Rewriting the operands of a formula: names, tables and implicit intersections become plain references."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from functools import lru_cache
from typing import NamedTuple

from ....books import Book, Formula, Sheet
from ....errors import VALUE, XlrelError
from ....formulas import syntax
from ....formulas.addresses import LAST_COLUMN, Area
from ....formulas.syntax import Node, Unsupported
from ....functions import CATALOGUE
from ....locale import _
from ..corrections import operators
from . import references
from .references import Place, engine_sheet
from .signatures import BUILT_INS

MAX_RANGE_CELLS = 5_000_000
MAX_NODES = 20_000
MAX_TRANSLATION = 100_000

# In rewritten text, a SLOT stands for that slice of the source, and CELL for the number of the cell.
SLOT = re.compile("\1([0-9]+)\2([0-9]+)\1")
CELL = "\3"
# A range between HELD marks is read by Python through the store; a call between SHARED marks is calculated once.
HELD, SHARED = "\4", "\5"
LARGE = 32  # cells, from which a range is worth holding


class Code(NamedTuple):
    """Engine text, whether its value may be more than one cell, and whether that may be kept in the store."""

    text: str
    many: bool = False
    kept: bool = False


class Context(NamedTuple):
    whole: bool  # a range is wanted as it is, not as one value
    array: bool  # inside an array formula
    copied: bool = False  # the cells will be copied out one by one, so empty ones cost time
    python: bool = False  # the value goes straight to a callback
    measured: bool = False  # only the position or size of a range is wanted
    source: bool = True  # the nodes come from the cell's own text
    variables: tuple[tuple[str, Node, Context], ...] = ()
    depth: int = 0
    qualified: bool = False  # the engine joins two references only if both name their sheet


class Operands(ABC):
    """The rewriting of one formula, but for its function calls."""

    def __init__(self, book: Book, formula: Formula, careful: bool = False) -> None:
        self.book, self.formula = book, formula
        self.careful = careful  # the quick form has failed: calculated ranges are intersected, and all ranges held
        self.root: Node | None = None
        self.reusable = True  # nothing here depends on the cell's position
        self.exact: list[slice] = []  # parts of the source whose digits matter
        self.causes: list[tuple[str, str]] = []
        self.nodes = 0
        self.margin, self.clipped = 1, False

    def whole_formula(self, tree: Node) -> str:
        array = self.formula.array is not None
        self.root, context = tree, Context(whole=array, array=array, copied=array, python=array)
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
            code = self._code(node, context)
            return Code(f"XLREL_SHOW({code.text})", True) if code.kept and not context.python else code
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
            if node.text.upper() in ("#SPILL!", "#CALC!"):
                raise Unsupported(_("it has the error {error} written in it", error=node.text))
            return Code(node.text.upper())
        if kind == "skipped":
            return Code("XLREL_BLANK()" if context.python else "")
        if kind == "array":
            rows = [",".join(self.code(item, context).text for item in row.parts) for row in node.parts]
            return Code("{" + ";".join(rows) + "}", True)
        if kind in ("chain", "sign", "percent"):
            return self.operation(node, context)
        if kind == "one":
            inner = self.code(node.parts[0], context._replace(whole=False, array=False, python=False))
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
        if kind != "span" or any(part.kind == "call" and unmarked(part.text) == "XLOOKUP" for part in node.parts):
            raise Unsupported(_("it joins or intersects ranges that are themselves calculated"))
        inside = context._replace(whole=True, copied=False, python=False, qualified=True)
        ends, self.reusable = [self.code(part, inside).text for part in node.parts], False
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
                    _check_steady(value)
                    context = context._replace(variables=((unmarked(name.text), value, context), *context.variables))
                node = node.parts[-1]
            elif node.kind == "call" and unmarked(node.text) in ("SINGLE", "ANCHORARRAY") and len(node.parts) == 1:
                node = Node("one" if unmarked(node.text) == "SINGLE" else "spill", parts=node.parts)
            elif node.kind == "call" and (definition := self.own_function(node, context)):
                node, context = self.applied(definition, node, context)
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

    def own_function(self, node: Node, context: Context) -> Node | None:
        """The LAMBDA that the workbook has given this name to."""
        key = unmarked(node.text).lower()
        if (
            node.sheet not in ("", "[0]!")
            or key.upper() in BUILT_INS
            or (key.upper() in CATALOGUE and key.upper() not in self.book.foreign)
            or self.book.defined(self.formula.sheet, key) is None
        ):
            return None
        named = references.definition(self.book, self.formula, Node("name", key))
        return named if named.kind == "call" and unmarked(named.text) == "LAMBDA" and named.parts else None

    def applied(self, definition: Node, call: Node, context: Context) -> tuple[Node, Context]:
        """A LAMBDA's body, in which each parameter stands for its argument."""
        self.matters(call, context)
        self.reusable &= not references.is_relative(self.book, unmarked(call.text))
        *parameters, body = definition.parts
        needed = sum(
            not parameter.text.lower().startswith("_xlop.") and parameter.kind == "name" for parameter in parameters
        )
        if not needed <= len(call.parts) <= len(parameters):
            raise XlrelError(_("{name} does not take {count} arguments", name=call.text, count=len(call.parts)), VALUE)
        for part in call.parts:
            _check_steady(part)
        given = [*call.parts, *[Node("skipped")] * len(parameters)]
        variables = tuple((unmarked(name.text.strip("[]")), value, context) for name, value in zip(parameters, given))
        return body, context._replace(source=False, variables=variables, array=True, depth=context.depth + 8)

    def is_reference(self, node: Node, context: Context) -> bool:
        """Whether it may stand for cells, as opposed to a value."""
        try:
            node, context = self.resolved(node, context)
        except XlrelError:
            return False
        if node.kind != "call":
            return node.kind in ("area", "table", "span", "overlap", "spill", "group", "one")
        name = unmarked(node.text)
        chosen = {
            "IF": node.parts[1:],
            "CHOOSE": node.parts[1:],
            "IFS": node.parts[1::2],
            "INDEX": node.parts[:1],
            "XLOOKUP": node.parts[2:3],
        }
        return name in ("OFFSET", "INDIRECT") or any(self.is_reference(part, context) for part in chosen.get(name, ()))

    def held(self, sheet: Sheet, text: str, always: bool = False) -> str:
        return f"{HELD}{'+' if always or self.careful else ''}{sheet.number}!{text}{HELD}"

    def simple_area(self, node: Node, context: Context) -> Code | None:
        """A reference that is passed on as written, whichever digits it has."""
        area, many = Area.parse(node.text), ":" in node.text
        largest = area.width * 10 ** len(str(area.bottom))
        if many and not ((context.whole or context.array) and largest <= MAX_RANGE_CELLS and area.height < 10_000):
            return None
        if area.width == LAST_COLUMN:  # the engine would end 3:3 at the last column in use
            return None
        self.matters(node, context, len(node.sheet))
        sheets = references.sheets_of(self.book, self.formula.sheet, node)
        if len(sheets) > 1:
            return None
        text = self.copy(node.end - len(node.text), node.end, node.text, context)
        if many and context.python and (area.size >= LARGE or "$" in node.text or self.careful):
            return Code(self.held(sheets[0], text), True)
        return Code(f"{engine_sheet(sheets[0])}!{text}" if node.sheet or context.qualified else text, many)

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
        if context.python and area.size > 1:
            return Code(self.held(place.sheet, str(area)), True)
        return Code(f"{engine_sheet(place.sheet)}!{area}", area.size > 1)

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

    def reference(self, code: Code, context: Context, may_loop: bool = False, is_small: bool = False) -> Code:
        """A calculated reference is measured before it is copied out; the engine cannot intersect it with a row."""
        text = code.text
        if len(text) > MAX_TRANSLATION:
            raise Unsupported(_("it has too many calculated references inside one another"))
        checks = []
        if (context.copied or context.python or not context.whole) and not is_small:
            checks.append(
                (f"ROWS({text})*COLUMNS({text})>{MAX_RANGE_CELLS}", _("it calculates a range over the limit"))
            )
        if may_loop and not context.measured:  # the engine does not notice a calculated range that holds its own cell
            inside = [f"{at}()>={at}({text}),{at}()<{at}({text})+{at}S({text})" for at in ("ROW", "COLUMN")]
            checks.append((f"AND({','.join(inside)})", _("it is a circular reference")))
        for check, cause in checks:
            text = f'IF(IFERROR({check},FALSE),XLREL_REFUSE({CELL},"{cause}"),{text})'
        if context.whole or context.array:
            return Code(text, True)
        offsets = f",ROW()-MIN(ROW({code.text})),COLUMN()-MIN(COLUMN({code.text}))" if self.careful else ""
        return Code(f"XLREL_ONE({CELL},{text}{offsets})")

    def operation(self, node: Node, context: Context) -> Code:
        if node.kind == "sign" and node.text == "+":
            return self.code(node.parts[0], context._replace(whole=False))
        operands = [self.code(part, context._replace(whole=False, python=True)) for part in node.parts]
        texts, many = [operand.text for operand in operands], any(operand.many for operand in operands)
        if node.kind == "percent":
            return Code(f'XLREL_OP({CELL},"/",{texts[0]},100)', many, many)
        if node.kind == "sign":
            return Code(f'XLREL_OP({CELL},"-",0,{texts[0]})', many, many)
        symbols = " ".join(node.operators) + (
            operators.LAST if node is self.root and node.operators[-1] in "+-" else ""
        )
        return Code(f'XLREL_OP({CELL},"{symbols}",{",".join(texts)})', many, many)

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


def _check_steady(value: Node) -> None:
    """A variable is written out wherever it is used, which would draw a random number anew each time."""
    if any(node.kind == "call" and "RAND" in node.text.upper() for node in value.walk()):
        raise Unsupported(_("a variable of LET or LAMBDA that holds a random number is not calculated"))


@lru_cache(maxsize=1024)
def unmarked(name: str) -> str:
    """A name without the marks that Excel stores on newer functions."""
    return re.sub(r"^(?:_XL(?:FN|WS|PM|OP)\.)+", "", name.upper())
