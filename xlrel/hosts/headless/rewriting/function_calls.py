"""Rewriting the function calls of a formula: ours and the corrected built-ins become XLREL_… callbacks."""

from __future__ import annotations

import re

from ....errors import XlrelError
from ....formulas.syntax import Node, Unsupported
from ....functions import CATALOGUE
from ....functions.cells import CellError
from ....locale import _
from ..corrections import CORRECTIONS
from .operands import CELL, Code, Context, Operands, unmarked
from .signatures import ARRAYS, BUILT_INS, REFERENCES


class Rewriter(Operands):
    def call(self, node: Node, context: Context) -> Code:
        self.matters(node, context)
        name = unmarked(node.text)
        if node.sheet or (name not in CATALOGUE and name not in BUILT_INS):
            raise self.unknown(node)
        if name in CATALOGUE:
            inside = context._replace(whole=True, copied=True)
            function = CATALOGUE[name]
            arguments = []
            for part in node.parts:
                if part.kind == "skipped":
                    arguments.append(Code("XLREL_BLANK()"))
                elif function.args[0].repeats:
                    arguments += self.spread(part, inside, False)
                else:
                    arguments.append(self.code(part, inside))
            return Code(f"XLREL_{name}({','.join([CELL, *(code.text for code in arguments)])})", function.returns_array)
        kinds = BUILT_INS[name].kinds(len(node.parts))
        if kinds is None:
            raise Unsupported(_("{name} with {count} arguments cannot be calculated", name=name, count=len(node.parts)))
        if name in ("ROW", "COLUMN", "ROWS", "COLUMNS"):
            return self.position(name, node, context)
        return self.built_in(name, kinds, node, context)

    def built_in(self, name: str, kinds: str, node: Node, context: Context) -> Code:
        corrected = name in CORRECTIONS
        indexed = self.places(node.parts[0], context) if name == "INDEX" and len(node.parts) == 2 else []
        if any(min(area.height, area.width) > 1 for _, area in indexed):  # the engine would count cell by cell
            kinds, node = kinds + "v", node._replace(parts=(*node.parts, Node("literal", "0")))
        if name == "TEXT":  # it has to know the workbook's date system
            kinds += "v"
            node = node._replace(parts=(*node.parts, Node("literal", "35064" if self.book.date1904 else "36526")))
        if name == "SUBTOTAL":
            self.check_subtotal(node, context)
        arguments: list[Code] = []
        letters = ""
        for kind, part in zip(kinds, node.parts):
            whole = kind in "ra" or (kind == "p" and context.whole)
            copied = corrected or kind == "p" or (kind == "a" and name not in REFERENCES)
            inside = context._replace(whole=whole, array=context.array or kind == "a", copied=copied)
            codes = self.spread(part, inside, True) if BUILT_INS[name] == ("r", "", "r") else [self.code(part, inside)]
            for code in codes:
                if not code.text and corrected:
                    code = Code("XLREL_BLANK()")
                elif kind == "t" and part.kind not in ("string", "skipped"):
                    code = Code(f'XLREL_OP({CELL},"&","",{code.text})', code.many)
                elif kind in "vt" and code.many and name in ("OFFSET", "INDIRECT"):
                    code = Code(f"XLREL_ONE({CELL},{code.text})")
                arguments.append(code)
                letters += kind
        texts = [code.text for code in arguments]
        if name == "INDIRECT":
            home = self.book.sheets.index(self.formula.sheet)
            own = "0,0" if context.measured else "ROW(),COLUMN()"
            texts = [f'IFERROR(XLREL_ADDRESS({CELL},{home},{own},{",".join(texts)}),"!")']  # "!" gives #REF!
        if any(code.many and kind in "vt" for kind, code in zip(letters, arguments)):
            texts = [text or "XLREL_BLANK()" for text in texts]
            return Code(f'XLREL_EACH({CELL},"{name}","{letters}",{",".join(texts)})', True)
        text = f"XLREL_{name}({','.join([CELL, *texts])})" if corrected else f"{name}({','.join(texts)})"
        if name in REFERENCES:
            bases = self.places(node.parts[0], context) if name == "OFFSET" else []
            return self.reference(Code(text, True), context, any(base.sheet is self.formula.sheet for base in bases))
        return Code(text, name in ARRAYS or any(code.many and kind == "p" for kind, code in zip(letters, arguments)))

    def check_subtotal(self, node: Node, context: Context) -> None:
        """The engine is not told which rows are hidden, nor which cells are subtotals themselves."""
        for part in node.parts[1:]:
            places = self.places(part, context)
            if not places or any(
                re.search(rb'<row [^>]*hidden="(?:1|true)"', sheet.source.xml)
                or any(
                    "SUBTOTAL(" in other.text.upper() and area.holds(other.row, other.column)
                    for other in sheet.formulas
                )
                for sheet, area in places
            ):
                raise Unsupported(
                    _("SUBTOTAL is not calculated over hidden rows, other subtotals or calculated ranges")
                )

    def position(self, name: str, node: Node, context: Context) -> Code:
        """ROW, COLUMN, ROWS and COLUMNS look at no values, but the engine would take them for a dependency."""
        down = name.startswith("ROW")
        if node.parts:
            places = self.places(node.parts[0], context)
            area = places[0].area if len(places) == 1 else None
        elif self.formula.array and not self.formula.array.dynamic:
            area = self.formula.array.area
        else:
            return Code(f"{name}()")
        if area:
            first, count = (str(n) for n in ((area.top, area.height) if down else (area.left, area.width)))
        else:
            inner = self.code(node.parts[0], context._replace(whole=True, array=True, copied=False, measured=True)).text
            first, count = f"{name.rstrip('S')}({inner})", f"{name.rstrip('S')}S({inner})"
        if name.endswith("S"):
            return Code(count)
        if count == "1" or not context.array:
            return Code(first)
        if area:
            count = str(self.used(area).height if down else self.used(area).width)
        return Code(f"XLREL_SEQUENCE({CELL},{f'{count},1' if down else f'1,{count}'},{first})", True)

    def unknown(self, node: Node) -> Exception:
        """#NAME? is only right for a function that no spreadsheet would find either."""
        from openpyxl.utils import FORMULAE

        from ....models.names import hint

        name, cached = node.text.upper(), self.formula.cached
        if name == "TABLE":
            return Unsupported(_("what-if data tables are not calculated"))
        elsewhere = name in FORMULAE or node.sheet or name.startswith("_") or "." in name or self.book.has_macros
        defined = any(key == name.lower() for _, key in self.book.names)
        if elsewhere or defined or not (cached in (None, 0, "") or isinstance(cached, CellError)):
            return Unsupported(
                _(
                    "the function {sheet}{name} is not one that xlrel can calculate",
                    sheet=node.sheet,
                    name=unmarked(name),
                )
            )
        return XlrelError(
            _("there is no function {name}{hint}", name=name, hint=hint(name, [*CATALOGUE, *BUILT_INS])), "#NAME?"
        )
