"""Rewriting the function calls of a formula: ours and the corrected built-ins become XLREL_… callbacks."""

from __future__ import annotations

import re

from ....errors import XlrelError
from ....formulas import spelling
from ....formulas.addresses import Area, shift
from ....formulas.literals import quote
from ....formulas.syntax import Node, Unsupported
from ....functions import CATALOGUE, Function
from ....functions.cells import CellError
from ....locale import _
from ..corrections import CORRECTIONS, operators
from .operands import CELL, LARGE, MAX_RANGE_CELLS, SHARED, Code, Context, Operands, unmarked
from .references import Place, engine_sheet
from .signatures import ARRAYS, BUILT_INS, REFERENCES, SINGLE


class Rewriter(Operands):
    def call(self, node: Node, context: Context) -> Code:
        self.matters(node, context)
        name = unmarked(node.text)
        if name == "ISOMITTED" and len(node.parts) == 1:
            return Code(str(self.resolved(node.parts[0], context)[0].kind == "skipped").upper())
        is_foreign, name = name in self.book.foreign, name.removeprefix(f"{spelling.SERVICE.upper()}.")
        if node.sheet or is_foreign or (name not in CATALOGUE and name not in BUILT_INS):
            raise self.unknown(node)
        if name in CATALOGUE:
            return self.ours(CATALOGUE[name], node, context)
        kinds = BUILT_INS[name].kinds(len(node.parts))
        if kinds is None:
            raise Unsupported(_("{name} with {count} arguments cannot be calculated", name=name, count=len(node.parts)))
        if name in ("FORMULATEXT", "ISFORMULA", "ISREF", "SHEET"):
            return self.about_cell(name, node, context)
        if name in ("ROW", "COLUMN") or (name in ("ROWS", "COLUMNS") and self.is_reference(node.parts[0], context)):
            return self.position(name, node, context)
        if name == "ERROR.TYPE" and any(sheet.source.count(b' t="e" vm=') for sheet in self.book.sheets):
            raise Unsupported(
                _("the workbook has errors such as #SPILL!, which ERROR.TYPE cannot be told from #VALUE!")
            )
        return self.built_in(name, kinds, node, context)

    def ours(self, function: Function, node: Node, context: Context) -> Code:
        inside = context._replace(whole=True, copied=True, python=True)
        arguments: list[Code] = []
        for part in node.parts:
            arguments += self.spread(part, inside, False) if function.args[0].repeats else [self.code(part, inside)]
        return Code(
            f"XLREL_{function.name}({','.join([CELL, *(code.text for code in arguments)])})", function.returns_array
        )

    def built_in(self, name: str, kinds: str, node: Node, context: Context) -> Code:
        python = name in CORRECTIONS
        if name in ("INDEX", "COUNT", "MAX", "MIN", "AVERAGE"):  # the engine's own are right, and quicker, for cells
            python = not all(
                self.is_reference(p, context) and (name == "INDEX" or p.kind != "call")
                for p, k in zip(node.parts, kinds)
                if k in "xs"
            )
        bases = self.places(node.parts[0], context) if name in ("INDEX", "OFFSET") and not python else []
        if name == "INDEX" and len(kinds) == 2 and any(min(area.height, area.width) > 1 for _sheet, area in bases):
            kinds, node = (
                kinds + "n",
                node._replace(parts=(*node.parts, Node("literal", "0"))),
            )  # or it counts cell by cell
        if not python and (shared := self.shared(name, kinds, node, context)):
            return shared
        arguments = self.arguments(name, kinds, node, context, python)
        if any(code.many and kind.lower() in SINGLE for kind, code in arguments):
            arguments = arguments if python else self.arguments(name, kinds, node, context, True)
            letters, texts = (
                "".join(kind for kind, _code in arguments),
                ",".join(code.text for _kind, code in arguments),
            )
            return Code(f'XLREL_EACH({CELL},"{name}","{letters}",{texts})', True, True)
        passes_array = any(code.many and kind in "pP" for kind, code in arguments)
        if python:
            many = name in ARRAYS or passes_array
            return Code(f"XLREL_{name}({','.join([CELL, *(code.text for _kind, code in arguments)])})", many, many)
        texts_given = [
            self.converted(kind.lower(), code, part, context)
            for (kind, code), part in zip(arguments, [*node.parts, *node.parts[-1:] * len(arguments)])
        ]
        if name == "INDIRECT":
            own = "0,0" if context.measured else "ROW(),COLUMN()"
            place = f"XLREL_PLACE({CELL},{self.formula.sheet.number},{own},{','.join(texts_given)})"
            return self.reference(Code(f"IF(ISERROR({place}),{place},INDIRECT({place}))", True), context)
        text = f"{name}({','.join(texts_given)})"
        if name not in REFERENCES:
            return Code(text, passes_array)
        may_loop = name == "OFFSET" and any(base.sheet is self.formula.sheet for base in bases)
        is_small = name == "INDEX" and len(bases) == 1 and (bases[0].area.size <= MAX_RANGE_CELLS or not context.whole)
        return self.reference(Code(text, True), context, may_loop, is_small)

    def arguments(self, name: str, kinds: str, node: Node, context: Context, python: bool) -> list[tuple[str, Code]]:
        """Each argument's letter and code."""
        fitted = self.fitted(name, node, context)
        # An array that is calculated from whole columns is cut short, so the ranges beside it must be too.
        uncut = "hsb" + (
            "g"
            if all(self.is_reference(p, context) and p.kind != "call" for p, k in zip(node.parts, kinds) if k in "gG")
            else ""
        )
        found: list[tuple[str, Code]] = []
        for place, (letter, part) in enumerate(zip(kinds, node.parts)):
            kind = letter.lower()
            whole = kind not in SINGLE and (kind != "p" or context.whole)
            copied = (kind not in uncut) if python else kind == "p" or (kind in "ax" and name not in REFERENCES)
            inside = context._replace(whole=whole, array=context.array or kind in "agx", copied=copied, python=python)
            if letter.isupper() and python and self.is_skipped(part, context):
                codes = [Code("XLREL_SKIP()")]
            elif part.kind == "skipped" and (letter == "k" or (name in ("GCD", "LCM") and not place)):
                codes = [Code("#N/A")]
            elif name in ("N", "T") and part.kind == "area" and ":" in part.text:  # they take a range's first cell
                codes = [
                    self.place_code(Place(sheet, Area(*area[:2] * 2)), inside)
                    for sheet, area in self.places(part, context)[:1]
                ]
            elif place in fitted:
                codes = [Code(self.held(sheet, str(area), always=True), True) for sheet, area in fitted[place]]
            else:
                codes = self.spread(part, inside, True) if kind in "sbu" else [self.code(part, inside)]
            if kind in "sbh" and not codes[0].many and not self.is_reference(part, context) and part.kind != "number":
                codes = [Code(f'XLREL_AS({CELL},"{"b" if kind == "b" else "n"}",{codes[0].text or 0})')]
            elif kind in SINGLE and codes[0].many and name in ("OFFSET", "INDIRECT"):
                codes = [Code(f"XLREL_ONE({CELL},{codes[0].text})")]
            elif name == "COUNTA" and part.kind == "skipped":
                codes = [Code("0")]
            found += [(letter, code) for code in codes]
        return found

    def is_skipped(self, node: Node, context: Context) -> bool:
        return node.kind == "skipped" or (
            node.kind == "name" and bool(context.variables) and self.resolved(node, context)[0].kind == "skipped"
        )

    def converted(self, kind: str, code: Code, part: Node, context: Context) -> str:
        """An argument for one of the engine's own functions, which convert by other rules than Excel's."""
        is_comparison = part.kind == "chain" and part.operators[0] in operators.COMPARISONS
        is_test = is_comparison or (
            part.kind == "call"
            and unmarked(part.text).startswith(("IS", "AND", "OR", "NOT"))
            and unmarked(part.text) in BUILT_INS
        )
        is_sure = (part.kind == {"t": "string"}.get(kind, "number") and kind != "z") or (kind == "l" and is_test)
        return (
            code.text
            if kind not in SINGLE or kind == "v" or is_sure or not code.text
            else f'XLREL_AS({CELL},"{kind}",{code.text})'
        )

    def shared(self, name: str, kinds: str, node: Node, context: Context) -> Code | None:
        """A summary of large fixed ranges, such as the STDEV in a column of z-scores."""
        if (
            not kinds
            or kinds.strip("sua")
            or self.careful
            or not all(
                p.kind in ("name", "table") or (p.kind == "area" and shift(p.text, 1, 0) == p.text) for p in node.parts
            )
        ):
            return None
        try:
            places = [self.places(part, context) for part in node.parts]
        except XlrelError:
            return None
        if not all(len(found) == 1 and found[0].area.size >= 30 * LARGE for found in places):
            return None
        areas = ",".join(f"{engine_sheet(sheet)}!{self.used(area, False)}" for [(sheet, area)] in places)
        return Code(f"{SHARED}{name}({areas}){SHARED}")

    def fitted(self, name: str, node: Node, context: Context) -> dict[int, list[Place]]:
        """By place, the arguments that stand for other cells than they name, or whose rows must be known."""
        if name in ("SUBTOTAL", "AGGREGATE"):
            first = 1 if name == "SUBTOTAL" else 2
            found = {place: self.places(part, context) for place, part in enumerate(node.parts) if place >= first}
            if any(not places and self.is_reference(node.parts[place], context) for place, places in found.items()):
                raise Unsupported(_("{name} is not calculated over a calculated range", name=name))
            return {place: places for place, places in found.items() if places}
        if name not in ("SUMIF", "AVERAGEIF", "LOOKUP") or len(node.parts) < 3:
            return {}
        model, given = (
            self.places(part, context) for part in node.parts[name == "LOOKUP" :: 1 if name == "LOOKUP" else 2]
        )
        if len(model) != 1 or len(given) != 1:
            return {}
        (sheet, area), (height, width) = given[0], (model[0].area.height, model[0].area.width)
        if name == "LOOKUP":  # its results run on as far as its list does
            length = max(height, width, area.size)
            height, width = (
                (1, length) if area.height == 1 else (length, 1) if area.width == 1 else (area.height, area.width)
            )
        wanted = Area(area.top, area.left, area.top + height - 1, area.left + width - 1)
        return {} if wanted == area else {2: [Place(sheet, wanted)]}

    def about_cell(self, name: str, node: Node, context: Context) -> Code:
        """What is known from the file itself."""
        if name == "ISREF" and not self.is_reference(node.parts[0], context):
            return Code("FALSE")
        places = self.places(node.parts[0], context) if node.parts else [Place(self.formula.sheet, Area(1, 1, 1, 1))]
        if (
            len(places) != 1
            or places[0].sheet not in self.book.sheets
            or (places[0].area.size > 1 and "FORMULA" in name)
        ):
            raise Unsupported(_("{name} is calculated only for a plain reference to one cell", name=name))
        sheet, area = places[0]
        if name in ("ISREF", "SHEET"):
            return Code("TRUE" if name == "ISREF" else str(sheet.tab))
        formula = sheet.by_place.get(area[:2])
        if formula and formula.array:
            formula = None if formula.array.dynamic and not formula.text else sheet.by_place[formula.array.area[:2]]
        if name == "ISFORMULA":
            return Code(str(bool(formula)).upper())
        if not formula:
            raise XlrelError(_("{cell} holds no formula", cell=sheet.label(*area[:2])), "#N/A")
        pieces = re.split(r'("[^"]*")', formula.text)
        if any(mark in piece for piece in pieces[::2] for mark in ("[", "_xlfn.SINGLE", "ANCHORARRAY")):
            raise Unsupported(_("Excel shows that formula otherwise than the file holds it"))
        pieces[::2] = [re.sub(r"_xl(?:fn|ws|pm|udf)\.", "", piece) for piece in pieces[::2]]
        return Code(
            quote(("{{={}}}" if formula.array and not formula.array.dynamic else "={}").format("".join(pieces)))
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
            inner = self.code(
                node.parts[0], context._replace(whole=True, array=True, copied=False, python=False, measured=True)
            ).text
            first, count = f"{name.rstrip('S')}({inner})", f"{name.rstrip('S')}S({inner})"
        if name.endswith("S"):
            return Code(count)
        if count == "1" or not context.array:
            return Code(first)
        if area:
            count = str(self.used(area).height if down else self.used(area).width)
        return Code(f"XLREL_SEQUENCE({CELL},{f'{count},1' if down else f'1,{count}'},{first})", True, True)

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
