"""What the LibreOffice extension costs: in its own cells, and in a workbook that has none."""

from __future__ import annotations

import math
import os
import statistics
from collections.abc import Iterator
from pathlib import Path
from unittest import mock

import openpyxl

from tests.support.live_office import running
from tests.support.workbooks import parts, zipped
from xlrel.hosts.libreoffice import extension, office

from .measuring import Figure, both
from .workbooks import agree, rows_book

_CONSTANT = b"""
_method = method
def method(function):
    return (lambda _, values: 0.5) if function.name == "RPARALLEL" else _method(function)
"""
_OPENING = """
start = time.perf_counter()
document = load(given)
result = time.perf_counter() - start
document.close(True)
"""
# It runs on LibreOffice's main thread, as a user's work does. On the threads that serve remote scripts, Python
# sets itself up anew for every call, which takes longer than the call.
_IN_CELLS = """
import queue, unohelper
from com.sun.star.awt import XCallback

class Work(unohelper.Base, XCallback):
    def notify(self, _):
        documents = [load(path) for path in given]
        times = [[], []]
        for _ in range(15):
            for document, taken in zip(documents, times):
                start = time.perf_counter()
                document.calculateAll()
                taken.append(time.perf_counter() - start)
        columns = [d.Sheets.getByIndex(0).getCellRangeByName("F1:F10000").DataArray for d in documents]
        done.put([[sorted(taken)[7] for taken in times], [[row[0] for row in column] for column in columns]])

done = queue.Queue()
context.ServiceManager.createInstance("com.sun.star.awt.AsyncCallback").addCallback(Work(), None)
result = done.get(timeout=300)
"""


def _with_a_constant(*settings: object) -> bytes:
    """The extension, with RPARALLEL doing nothing."""
    content = parts(_BUILD(*settings))
    return zipped({name: part + _CONSTANT if name.endswith("methods.py") else part for name, part in content.items()})


_BUILD = extension.build


def libreoffice(folder: Path) -> Iterator[Figure]:
    with mock.patch.object(extension, "build", _with_a_constant):
        office.install(shared=office.is_root())
    unrelated = openpyxl.Workbook(write_only=True)
    sheet = unrelated.create_sheet()
    for row in range(1, 20_001):
        sheet.append([cell for _ in range(5) for cell in ((row, f"=ABS($K{row})") if row % 2 else ("=SUM(1,2)", row))])
    unrelated.save(folder / "unrelated.xlsx")
    books = [rows_book(folder, name, 10_000) for name in ("RSERIES", "RPARALLEL")]
    with running() as run:
        (ours, constant), (values, _) = run(_IN_CELLS, books)
        with mock.patch.dict(os.environ, XLREL_LIBREOFFICE_PROFILE=f"{folder}/plain"), running() as plain:
            rounds = [[each(_OPENING, folder / "unrelated.xlsx") for each in (run, plain)] for _ in range(6)]
    agree(values, [math.prod(row[:5]) for row in openpyxl.load_workbook(books[0]).active.values], 10_000)
    work = "10,000 RSERIES in LibreOffice, time / a function that returns a constant"
    yield Figure(work, ours / constant, 1.3, detail=both(ours, constant))
    extended, bare = map(statistics.median, zip(*rounds[1:]))
    work = "Opening 100,000 scattered formulas of other kinds, time / with no extension"
    yield Figure(work, extended / bare, 1.2, detail=both(extended, bare))
