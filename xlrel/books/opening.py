"""Any kind of workbook, to be read and not saved."""

from __future__ import annotations

from . import opendocument, xls
from .book import Book
from .package import OLE, ZIP, Package


def is_old_workbook(content: bytes) -> bool:
    return content.startswith(OLE) and "EncryptedPackage".encode("utf-16-le") not in content


def is_binary(content: bytes) -> bool:
    """Whether it is packed as office programs pack their files, as opposed to text."""
    return content.startswith((OLE, ZIP))


def open_any(content: bytes) -> Book:
    """An .xlsx, .xlsm or .ods, or the saved values of an .xls."""
    if is_old_workbook(content):
        return Book(xls.as_xlsx(content))
    package = Package(content)
    return Book(opendocument.as_xlsx(package) if "content.xml" in package else content)
