"""The XLREL_… functions that translated formulas call. The first argument of most is the number of the calling cell."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from functools import partial
from typing import Any

from ....books import Book
from ....errors import NUM, Refusal, XlrelError
from ....formulas.addresses import Area, address
from ....formulas.syntax import Unsupported
from ....functions import CATALOGUE, Function
from ....functions.cells import CellError, flatten
from ....locale import Text, _, prefixed
from ..corrections import CORRECTIONS, operators
from ..rewriting import engine_sheet, indirect
from .adapter import Engine

DOUBT = CellError("#DOUBT")


class Callbacks:
    """Collects, by cell number, why errors arose, what is in doubt, and the results of array formulas."""

    def __init__(self, book: Book, seconds: float) -> None:
        self.book, self.seconds, self.deadline = book, seconds, time.monotonic() + seconds
        self.causes: dict[int, list[tuple[str, str]]] = {}
        self.doubts: dict[int, str] = {}
        self.arrays: dict[int, Any] = {}

    def functions(self) -> dict[str, Callable[..., Any]]:
        table: dict[str, Callable[..., Any]] = {
            "BLANK": lambda: None,
            "DOUBT": lambda: DOUBT,
            "FIRST": lambda value: operators.element(value, 0, 0),
            "KEEP": self.keep,
            "TAKE": lambda cell, row, column, _: operators.element(self.arrays.get(int(cell)), int(row), int(column)),
            "ONE": partial(self.attempt, _one),
            "SAME": partial(self.attempt, _same),
            "ADDRESS": partial(self.attempt, self.address),
            "REFUSE": lambda cell, cause: self.failed(cell, Unsupported(Text(cause))),
            "OP": self.operate,
            "EACH": self.each,
        }
        table.update({name: partial(self.ours, function) for name, function in CATALOGUE.items()})
        table.update({name: partial(self.corrected, name) for name in CORRECTIONS})
        return {f"XLREL_{name}": function for name, function in table.items()}

    def failed(self, cell: float, error: XlrelError | Unsupported) -> CellError:
        if isinstance(error, Unsupported):
            self.doubts.setdefault(int(cell), error.text)
            return DOUBT
        causes = self.causes.setdefault(int(cell), [])
        if str(error) and len(causes) < 20:
            causes.append((error.code, error.text))
        return CellError(error.code)

    def attempt(self, action: Callable[..., Any], cell: float, *values: Any) -> Any:
        try:
            return action(*values)
        except (XlrelError, Unsupported) as error:
            return self.failed(cell, error)

    def check_time(self) -> None:
        if time.monotonic() > self.deadline:
            raise Refusal(
                _("it takes more than {seconds:g} seconds to calculate, which is the limit", seconds=self.seconds)
            )

    def ours(self, function: Function, cell: float, *values: Any) -> Any:
        self.check_time()
        try:
            return function.call(values)
        except XlrelError as error:
            passed_on = any(isinstance(item, CellError) for value in values for item in flatten(value))
            return CellError(error.code) if passed_on else self.failed(cell, error)

    def corrected(self, name: str, cell: float, *values: Any) -> Any:
        self.check_time()
        try:
            result = CORRECTIONS[name](*values)
            if not all(math.isfinite(item) for item in flatten(result) if type(item) is float):
                raise OverflowError
        except XlrelError as error:
            return self.failed(cell, XlrelError(error.text and prefixed(name, error.text), error.code))
        except Unsupported as error:
            return self.failed(cell, Unsupported(prefixed(name, error)))
        except ZeroDivisionError:
            return self.failed(cell, XlrelError(prefixed(name, _("division by zero")), "#DIV/0!"))
        except (OverflowError, ValueError):
            return self.failed(cell, XlrelError(prefixed(name, _("an argument is outside what it allows")), NUM))
        return result

    def address(self, home: float, row: float, column: float, text: Any, a1_style: Any = True) -> str:
        """INDIRECT's text, with the sheet as the engine knows it."""
        if not operators.number(a1_style):
            raise Unsupported(_("INDIRECT is not calculated for R1C1 addresses"))
        sheet, area = indirect(self.book, self.book.sheets[int(home)], operators.text(text))
        if sheet is self.book.sheets[int(home)] and area.holds(int(row), int(column)):
            raise Unsupported(_("it is a circular reference"))
        return f"{engine_sheet(self.book, sheet)}!{area}"

    def keep(self, cell: float, value: Any) -> Any:
        self.arrays[int(cell)] = value
        return operators.element(value, 0, 0)

    def operate(self, cell: float, symbols: str, result: Any, *operands: Any) -> Any:
        for symbol, operand in zip(symbols.split(), operands):
            if type(result) is list or type(operand) is list:
                self.check_time()
                result = self.cell_by_cell(
                    cell, partial(self.attempt, operators.apply, cell, symbol), [result, operand]
                )
            else:
                result = self.attempt(operators.apply, cell, symbol, result, operand)
        return result

    def cell_by_cell(self, cell: float, action: Callable[..., Any], values: list[Any], letters: str = "") -> Any:
        """`action` for each place of the arrays; values whose letter is r or a are handed over whole."""
        whole = [letter in "ra" for letter in letters] or [False] * len(values)
        try:
            height, width = operators.shape([value for value, kept in zip(values, whole) if not kept])
        except Unsupported as error:
            return self.failed(cell, error)
        return [
            [
                action(*[v if kept else operators.element(v, r, c) for v, kept in zip(values, whole)])
                for c in range(width)
            ]
            for r in range(height)
        ]

    def each(self, cell: float, name: str, letters: str, *values: Any) -> Any:
        """A built-in for each place of its array arguments, which the engine cannot do by itself."""
        self.check_time()
        if name in CORRECTIONS:
            results = self.cell_by_cell(cell, partial(self.corrected, name, cell), list(values), letters)
        elif name == "IF":
            results = self.cell_by_cell(cell, partial(self.attempt, _choose, cell), list(values))
        else:
            results = self.by_engine(cell, name, letters, list(values))
        if isinstance(results, list) and len(results) == len(results[0]) == 1:
            return results[0][0]
        if any(isinstance(result, list) for result in flatten(results)):
            return self.failed(cell, Unsupported(_("{name} would give an array of arrays", name=name)))
        return results

    def by_engine(self, cell: float, name: str, letters: str, values: list[Any]) -> Any:
        """Lays the arguments out on a scratch workbook, one sheet each, with one formula for each place."""
        scratch = Engine(None, {"XLREL_ONE": partial(self.attempt, _one, cell)}, self.book.date1904, self.seconds)
        pointers: list[Any] = []
        for index, (letter, value) in enumerate(zip(letters, values)):
            rows = operators.rows_of(value)
            scratch.add_values(f"A_{index}", rows)
            if letter in "ra":
                pointers.append(f"A_{index}!{Area(1, 1, len(rows), len(rows[0]))}")
            else:
                columns = range(1, len(rows[0]) + 1)
                pointers.append([[f"A_{index}!{address(r, c)}" for c in columns] for r in range(1, len(rows) + 1)])
        formulas = self.cell_by_cell(
            cell, lambda *parts: f"=XLREL_ONE({name}({','.join(map(str, parts))}))", pointers, letters
        )
        try:
            if formulas is DOUBT:
                return DOUBT
            scratch.add_formulas("Results", formulas)
            scratch.evaluate()
            return scratch.values("Results", Area(1, 1, len(formulas), len(formulas[0])))
        finally:
            scratch.close()


def _choose(condition: Any, if_true: Any = True, if_false: Any = False) -> Any:
    chosen = if_true if operators.number(condition) else if_false
    return 0.0 if chosen is None else chosen


def _one(value: Any) -> Any:
    if len(flatten(value)) > 1:
        raise Unsupported(_("it uses a calculated range as one value; pick one cell of it, or enter an array formula"))
    return operators.element(value, 0, 0)


def _same(value: Any, with_more_blanks: Any) -> Any:
    if value != with_more_blanks:
        raise Unsupported(_("its result depends on the empty part of a whole row or column; give the range an end"))
    return value
