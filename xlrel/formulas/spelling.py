"""The ways that Excel and LibreOffice store the names of our functions."""

from __future__ import annotations

import re

from ..functions import CATALOGUE

SERVICE = "org.xlrel.AddIn"

_LIBREOFFICE = re.escape(SERVICE) + r"\."
# A link to the add-in ([1]!, or its path and ! or, in newer LibreOffices, #),
# and the marks that Excel puts on a function that it could not find.
_LINK = r"(?:\[\d+\]|'(?:[^']|'')*(?:\.xlam?|\])'|(?:file:///)?[\w.]+\.xlam?)[!#]"
_MARK = rf"(?:_xludf\.|_xll\.|_xlfn\.|_xldudf_(?:\w+_)?|xlrel\.|{_LIBREOFFICE})"
_NAME = "(" + "|".join(CATALOGUE) + ")"
_QUOTED = r""""(?:[^"]|"")*"|'(?:[^']|'')*'"""


def _calls(prefix: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![\w.!]){prefix}{_NAME}\s*\(|{_QUOTED}", re.IGNORECASE)


_ANY = _calls(rf"(?:{_LINK})?{_MARK}*")
_FROM_LIBREOFFICE = _calls(_LIBREOFFICE)


def _plain(match: re.Match[str]) -> str:
    return f"{match[1].upper()}(" if match[1] else match[0]


def plain(formula: str) -> str:
    """The formula with each of our functions under its bare name. Quoted text is left alone."""
    return _ANY.sub(_plain, formula)


def from_libreoffice(formula: str) -> str:
    """Only LibreOffice's spelling made plain: Excel's own keep a workbook bound to its add-in."""
    return _FROM_LIBREOFFICE.sub(_plain, formula)


def unknown_to_libreoffice(formula: str) -> bool:
    """Whether the formula calls one of our functions by a name that LibreOffice has not bound to the extension."""
    return any(match[1] and not match[0].lower().startswith(SERVICE.lower()) for match in _ANY.finditer(formula))
