"""LibreOffice hands an add-in 0 for a lone blank cell, and one sheet of a 3-D range. An info bar says where."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from ....formulas import spelling
from ....formulas.addresses import Area, address, unquote_sheet
from ....locale import _, joined, languages, translate
from . import finding

BAR = "xlrel"

_WARNING = 2  # com.sun.star.frame.InfobarType
_SHOWN = 8
_PIECE = re.compile(r""""(?:[^"]|"")*"|\{[^}]*\}|(?:'(?:[^']|'')*'|[^"'{();])+\(?|.""", re.DOTALL)
_SHEET = r"(?:\$?('(?:[^']|'')*'|\w+)\.)?"
_REFERENCE = re.compile(rf"{_SHEET}(\$?[A-Z]+\$?[0-9]+)|{_SHEET}[$A-Z0-9]+:{_SHEET}[$A-Z0-9]+")
_OUR_CALL = re.compile(re.escape(spelling.SERVICE.upper()) + r"\.\w+\($")


def arguments(formula: str) -> Iterator[str]:
    """Those arguments of our functions that hold no call themselves."""
    calls: list[list[Any]] = []
    for piece in _PIECE.findall(formula.strip("{}")):
        if piece.endswith("(") and piece[0] != '"':
            if calls:
                calls[-1][1] += piece
            calls.append([bool(_OUR_CALL.search(piece)), ""])
        elif piece in ");" and calls:
            if calls[-1][0]:
                yield calls[-1][1].strip()
            calls[-1][1] = ""
            if piece == ")":
                calls.pop()
        elif calls:
            calls[-1][1] += piece


def suspects(document: Any) -> tuple[list[str], list[str]]:
    """The cells that give us a lone blank cell, and those that give us a 3-D range."""
    blank: dict[str, None] = {}
    deep: dict[str, None] = {}
    named: dict[str, str] | None = None
    for sheet in finding.each(document.Sheets):
        for column, row, formula in finding.formulas(sheet):
            if named is None:
                named = {n.Name.upper(): n.Content for n in finding.names(document) if n.Content.count("$") > 1}
            for argument in arguments(formula):
                if not (found := _REFERENCE.fullmatch(named.get(argument.upper(), argument))):
                    continue
                home, cell, first, last = found.groups()
                if cell:
                    top, left = Area.parse(cell)[:2]
                    source = document.Sheets.getByName(unquote_sheet(home)) if home else sheet
                    is_suspect = source.getCellByPosition(left - 1, top - 1).Type.value == "EMPTY"
                else:
                    is_suspect = last and unquote_sheet(last) != (unquote_sheet(first) if first else sheet.Name)
                if is_suspect:
                    (blank if cell else deep)[f"{sheet.Name}.{address(row + 1, column + 1)}"] = None
    return list(blank), list(deep)


def _listed(cells: list[str]) -> str:
    return ", ".join(cells[:_SHOWN]) + (f" … ({len(cells)})" if len(cells) > _SHOWN else "")


def text(document: Any) -> str:
    blank, deep = suspects(document)
    said = []
    if blank:
        said.append(_("An empty cell counts as 0 in {cells}; fill it, or use a range.", cells=_listed(blank)))
    if deep:
        said.append(_("Only the first sheet of a range counts in {cells}; name each sheet.", cells=_listed(deep)))
    return joined(" ", said)


def show(document: Any, said: str, context: Any) -> bool:
    """In place of any earlier bar. False if the document has no window."""
    view = document.CurrentController
    if not hasattr(view, "appendInfobar"):
        return False
    with suppress(Exception):  # there is none
        view.removeInfobar(BAR)
    if said:
        view.appendInfobar(BAR, "xlrel", translate(said, _language(context)), _WARNING, (), True)
    return True


def _language(context: Any) -> str:
    from com.sun.star.beans import PropertyValue

    settings = context.ServiceManager.createInstance("com.sun.star.configuration.ConfigurationProvider")
    node = PropertyValue(Name="nodepath", Value="/org.openoffice.Setup/L10N")
    access = settings.createInstanceWithArguments("com.sun.star.configuration.ConfigurationAccess", (node,))
    language = str(access.ooLocale).partition("-")[0]
    return language if language in languages() else "en"
