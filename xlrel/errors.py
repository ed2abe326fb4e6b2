"""The two ways xlrel says no: to a value in a cell, and to a whole file or request."""

from __future__ import annotations

from .locale import Text

NUM = "#NUM!"
VALUE = "#VALUE!"


class Explained(Exception):
    """An error whose message can be shown in any language."""

    @property
    def text(self) -> str:
        message: str = self.args[0]
        return message


class XlrelError(Explained, ValueError):
    """A function's input is wrong. `code` is the spreadsheet error, and the text is its one-line cause."""

    def __init__(self, cause: str, code: str = NUM) -> None:
        super().__init__(cause)
        self.code = code

    def about(self, subject: str) -> XlrelError:
        """The same error, with `subject` naming the value that a reader of cells found fault with."""
        return XlrelError(self.text.filled(subject=subject) if isinstance(self.text, Text) else self.text, self.code)


class Refusal(Explained):
    """A file or request cannot be used. The text says why and what to do; commands exit with 2."""
