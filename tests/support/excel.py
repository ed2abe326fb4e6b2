"""Excel's side of the add-in."""

from oletools.olevba import VBA_Parser
from openpyxl.utils import range_boundaries

from tests.support.com_stand_ins import MISSING, com_error
from xlrel.formulas import syntax
from xlrel.hosts.excel import addin

MODULE = "xlrel.hosts.excel.udfs"


def vba_modules():
    """The add-in's modules, as oletools reads them back."""
    macros = VBA_Parser("xlrel.xlam", data=addin.build()).extract_macros()
    return {name.partition(".")[0]: code for _, _, name, code in macros}


def evaluate(formula, table, call):
    """Plays Excel's part: works out the arguments, and gives our functions to `call`."""

    def cell(row, column):
        value = table[row - 1][column - 1] if row <= len(table) else None
        return com_error(2007) if value == "=1/0" else float(value) if isinstance(value, int) else value

    def rows(result):
        """xlwings' server unwraps a single row."""
        return result if isinstance(result[0], (list, tuple)) else [result]

    def value(node):
        parts = [value(part) for part in node.parts]
        if node.kind == "area":
            left, top, right, bottom = range_boundaries(node.text)
            return tuple(tuple(cell(r, c) for c in range(left, right + 1)) for r in range(top, bottom + 1))
        return {
            "number": lambda: float(node.text),
            "string": lambda: node.text[1:-1],
            "skipped": lambda: MISSING,
            "sign": lambda: -parts[0],
            "chain": lambda: parts[0] / parts[1],
            "ROWS": lambda: len(parts[0]),
            "INDEX": lambda: (
                parts[0] if isinstance(parts[0], str) else rows(parts[0])[int(parts[1]) - 1][int(parts[2]) - 1]
            ),
            "VLOOKUP": lambda: next(row[int(parts[2]) - 1] for row in parts[1] if row[0] == parts[0]),
            "name": lambda: node.text == "TRUE",
            "SUMPRODUCT": lambda: sum(a[0] * b[0] for a, b in zip(*parts)),
        }.get(node.text if node.kind == "call" else node.kind, lambda: call(node.text, parts))()

    return value(syntax.parse(formula[1:]))
