"""A workbook's formulas, as ones that the engine is known to get right. What cannot be put right is Unsupported."""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import accumulate
from operator import itemgetter

from ....books import Book, Formula, Sheet
from ....formulas import spelling, syntax
from ....formulas.syntax import Unsupported
from ....locale import _
from .function_calls import Rewriter
from .operands import CELL, SLOT

ANONYMOUS = 2_000_000_000
MAX_DEPTH = 70  # of brackets; past it the engine refuses the whole workbook without saying where

UNSIGNED = str(ANONYMOUS)
_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)


class Translator:
    """Formulas that differ only in their digits, as those filled down a column do, are translated once."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self.causes: dict[int, list[tuple[str, str]]] = {}
        self._known: dict[tuple[Sheet, bytes], Callable[[str, str], str]] = {}

    def like_an_earlier_one(self, formula: Formula, signature: str) -> str:
        """The translation, if it is only a matter of filling in digits; or else ""."""
        known = self._known.get((formula.sheet, formula.text.encode().translate(_ZEROS)))
        return known(formula.text, signature) if known else ""

    def translate(self, formula: Formula, number: int, signed: bool = True, careful: bool = False) -> str:
        """Calls are `signed` with the cell's number, or else with ANONYMOUS."""
        signature = str(number) if signed or formula.array else UNSIGNED
        reusable = formula.array is None and not careful
        if reusable and (text := self.like_an_earlier_one(formula, signature)):
            return text
        source = spelling.plain(formula.text, foreign := self.book.foreign)
        job = Rewriter(self.book, formula, careful)
        try:
            text = job.whole_formula(syntax.parse(source))
        except RecursionError:
            raise Unsupported(
                _("the formula is nested more than {limit} deep, which is the limit", limit=syntax.MAX_NESTING)
            ) from None
        if not text or text.endswith(f"{CELL},)"):
            raise Unsupported(_("the formula is unfinished"))
        if job.causes:
            self.causes[number] = job.causes
        fill = _template(text, source, job.exact)
        if text.count("(") > MAX_DEPTH and _depth(fill(source, signature)) > MAX_DEPTH:
            raise Unsupported(
                _("its functions and operators are nested deeper than the limit; split it over two cells")
            )
        if reusable and job.reusable and not job.causes and not (foreign and "]!" in formula.text):
            key = (formula.sheet, formula.text.encode().translate(_ZEROS))
            self._known[key] = fill if source == formula.text else lambda t, n: fill(spelling.plain(t, foreign), n)
        return fill(source, signature)


def _depth(text: str) -> int:
    brackets = re.findall("[()]", re.sub('"[^"]*"', "", text))
    return max(accumulate(1 if bracket == "(" else -1 for bracket in brackets), default=0)


def _template(text: str, source: str, exact: list[slice]) -> Callable[[str, str], str]:
    """Fills the slots from another formula of the same shape; gives "" if it differs in a part that matters."""
    pieces = SLOT.split(text)
    pattern = "%s".join(piece.replace("%", "%%") for piece in pieces[::3]) + "%s%s"
    empty = slice(0, 0)  # two of these make itemgetter return a tuple, however few slots there are
    slots = itemgetter(*[slice(int(a), int(b)) for a, b in zip(pieces[1::3], pieces[2::3])], empty, empty)
    fixed = itemgetter(empty, *exact)
    expected = fixed(source)
    return lambda text, signature: (pattern % slots(text)).replace(CELL, signature) if fixed(text) == expected else ""
