"""What works on this machine, found by putting the self-check workbook to each host."""

from __future__ import annotations

import platform
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from .. import __version__
from ..books import Book, Value, files
from ..errors import Refusal
from ..functions import CATALOGUE
from ..hosts.excel import install as excel
from ..hosts.headless import Calculation
from ..hosts.libreoffice import office
from . import selfcheck


class Finding(NamedTuple):
    state: str  # ok, absent, partly or BROKEN
    subject: str
    detail: str
    next_step: str = ""


def examine() -> Iterator[Finding]:
    yield Finding("ok", f"xlrel {__version__}", f"Python {platform.python_version()} at {sys.executable}")
    content = selfcheck.build()
    yield _headless(content)
    yield _libreoffice(content)
    yield _excel()


def _failing(cells: dict[tuple[int, int], Value]) -> list[str]:
    passed = {cells.get((row, 1)) for (row, _), value in cells.items() if value == "PASS"}
    return [name for name in CATALOGUE if name not in passed]


def _headless(content: bytes) -> Finding:
    subject, book = "xlrel recalc", Book(content)
    try:
        failing = ", ".join(_failing(Calculation(book).cells(book.sheets[0])))
    except (ImportError, Refusal) as error:
        failing = str(error)
    if failing:
        return Finding("BROKEN", subject, f"failed: {failing}", "install xlrel again, in a new virtual environment")
    return Finding("ok", subject, f"all {len(CATALOGUE)} functions are right")


def _libreoffice(content: bytes) -> Finding:
    subject, command = "LibreOffice", "xlrel install libreoffice" + " --shared" * office.is_root()
    if not office.find("soffice"):
        return Finding(
            "absent", subject, "not found", f"to type the functions in cells, install it and run `{command}`"
        )
    try:
        with tempfile.TemporaryDirectory() as folder:
            files.write(Path(folder, "self-check.xlsx"), content)
            saved = office.convert(Path(folder, "self-check.xlsx"), "xlsx", Path(folder, "saved"))
            failing = _failing(Book(files.read(saved)).sheets[0].stored())
        if not failing:
            return Finding("ok", subject, f"the extension is installed, and all {len(CATALOGUE)} functions are right")
        if "RSERIES" not in failing:
            detail = f"the extension works, but these are outdated or cannot reach SciPy: {', '.join(failing)}"
            return Finding("partly", subject, detail, f"run `{command}`, and restart LibreOffice")
        if office.is_installed(shared=True) or office.is_installed(shared=False):
            advice = (
                "restart LibreOffice; on Linux, install its Python support (python3-uno), and start it outside a venv"
            )
            return Finding("BROKEN", subject, "the extension is installed, but does not run", advice)
    except Refusal as error:
        return Finding("BROKEN", subject, str(error), "close LibreOffice, check that Calc is installed, and try again")
    return Finding("absent", subject, "found, without the extension", f"run `{command}`")


def _excel() -> Finding:
    if not excel.on_windows():
        return Finding(
            "absent", "Excel", "the add-in runs on Windows only", "for Excel here, write workbooks with --portable"
        )
    python = excel.interpreter()
    if python is None:
        return Finding("absent", "Excel", "the add-in is not installed", "run `xlrel install excel`")
    if not Path(python).exists():
        return Finding("BROKEN", "Excel", f"the add-in starts {python}, which is gone", "run `xlrel install excel`")
    advice = "to prove it, run `xlrel doctor -o self-check.xlsx` and open that file in Excel"
    return Finding("ok", "Excel", f"the add-in is installed, and starts {python}; Excel itself was not started", advice)
