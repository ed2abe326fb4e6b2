"""A cleared input must give an error, and spreadsheets would take it for 0."""

from __future__ import annotations

from ..formulas import syntax
from ..formulas.addresses import Area
from .cell import Formula, Ref
from .page import Document


def guarded(document: Document, home: Ref, formula: str) -> Formula:
    """The formula, giving #N/A while an input that it reads alone is empty. Ranges have their own rules for blanks."""
    names = {cell.name.lower() for cell in document.inputs.values()}
    read: dict[str, None] = {}
    for node in syntax.parse(formula).walk():
        if node.kind == "name" and node.text.lower() in names:
            read[node.text] = None
        elif node.kind == "area" and ":" not in node.text:
            ref = Ref(node.sheet_name if node.sheet else home.sheet, *Area.parse(node.text)[:2])
            if ref in document.inputs:
                read[node.sheet + node.text] = None
    if not read:
        return Formula(formula)
    empty = f"ISBLANK({next(iter(read))})" if len(read) == 1 else f"COUNTA({','.join(read)})<{len(read)}"
    return Formula(f"IF({empty},NA(),{formula})")


def guard_all(document: Document) -> None:
    pages = {page.name: page for page in document.pages}
    for ref, cell in document.formulas.items() if document.inputs else ():
        pages[ref.sheet].write(ref, guarded(document, ref, str(cell.value)))
