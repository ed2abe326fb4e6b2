"""What a workbook holds of the other files that it links to. They themselves are never opened."""

from __future__ import annotations

from typing import NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from ..formulas.addresses import Area
from ..functions.cells import CellError
from ..locale import _
from . import minimal
from .package import children, damaged
from .sheetxml import SheetXml, Value, unmask


class Link(NamedTuple):
    """`sheets` has the saved cells of each sheet, and `names` each name's definition, both by lower-case name."""

    target: str
    sheets: dict[str, SheetXml]
    names: dict[str, str]


def read(root: Element, targets: list[str]) -> Link:
    titles = [name.get("val", "").lower() for name in children(root, "sheetName")]
    sheets = {}
    try:
        for data in children(root, "sheetData"):
            cells = {Area.parse(cell.get("r", ""))[:2]: (b"", _value(cell)) for cell in children(data, "cell")}
            if cells or (len(data) and data.get("refreshError") not in ("1", "true")):
                xml = b"<worksheet><sheetData>%b</sheetData></worksheet>" % b"".join(minimal.rows(cells))
                sheets[titles[int(data.get("sheetId", ""))]] = SheetXml(xml)
    except (ValueError, IndexError):
        raise damaged(_("its part {name} cannot be read", name="externalLink")) from None
    names = {
        name.get("name", "").lower(): name.get("refersTo", "").removeprefix("=")
        for name in children(root, "definedName")
        if name.get("sheetId") is None
    }
    return Link(unquote(next(iter(targets), "")), sheets, names)


def _value(cell: Element) -> Value:
    text, kind = "".join(value.text or "" for value in children(cell, "v")), cell.get("t", "n")
    if kind in ("str", "s"):
        return unmask(text)
    return (
        None if not text else text in ("1", "true") if kind == "b" else CellError(text) if kind == "e" else float(text)
    )
