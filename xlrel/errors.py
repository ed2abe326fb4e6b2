"""The two ways xlrel says no: to a value in a cell, and to a whole file or request."""

from __future__ import annotations

NUM = "#NUM!"
VALUE = "#VALUE!"


class XlrelError(ValueError):
    """A function's input is wrong. `code` is the spreadsheet error, and the text is its one-line cause."""

    def __init__(self, cause: str, code: str = NUM) -> None:
        super().__init__(cause)
        self.code = code


class Refusal(Exception):
    """A file or request cannot be used. The text says why and what to do; commands exit with 2."""
