"""One formula on its own, as a person types it."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import Any

from ...books import Book, minimal
from ...books.sheetxml import escape
from ...errors import Refusal, XlrelError
from ...formulas import spelling, syntax
from ...locale import _
from .calculation import Calculation
from .causes import root_causes

_QUOTED = r'("(?:[^"]|"")*"|\{[^{}]*\})'


def evaluate(formula: str) -> list[list[Any]]:
    """The formula's value as rows. XlrelError if it is an error, Refusal if it cannot be calculated.

    A formula with ";" between its arguments has decimal commas: =RSERIES(0,9;0,8) is =RSERIES(0.9,0.8).
    """
    pieces = re.split(_QUOTED, re.sub("[“”„«»]", '"', formula.strip().removeprefix("=")))
    as_typed, outside = "".join(pieces), "".join(pieces[::2])
    pieces[::2] = [piece.replace(",", ".").replace(";", ",") for piece in pieces[::2]]
    if ";" in outside:
        return _evaluate("".join(pieces))
    try:
        return _evaluate(as_typed)
    except (XlrelError, Refusal):
        if outside.count(",") == 1 and re.search(r"[0-9],[0-9]", outside):  # =WSHAPE(0,5) has no ";" to go by
            with suppress(XlrelError, Refusal):
                return _evaluate("".join(pieces))
        raise


def _evaluate(text: str) -> list[list[Any]]:
    try:
        cells = [node.text for node in syntax.parse(spelling.plain(text)).walk() if node.kind == "area"]
    except syntax.Unsupported as error:
        raise Refusal(_('{cause}; write it like "=RSERIES(0.9,0.8)" or "=RSERIES(0,9;0,8)"', cause=error)) from None
    if cells:
        raise Refusal(
            _(
                "there are no cells here, so {cell} has no value; write the numbers, or an array: {example}",
                cell=cells[0],
                example="{0.9;0.8}",
            )
        )
    element = b'<f t="array" ref="A1">%b</f>' % escape(text).encode(errors="replace")
    calculation = Calculation(Book(minimal.workbook([("Sheet", minimal.rows({(1, 1): (element, None)}, b' cm="1"'))])))
    if calculation.doubts:
        raise Refusal(next(iter(calculation.doubts.values())))
    if len(calculation.values) == 1 and calculation.errors():
        raise XlrelError(root_causes(calculation)[0], str(calculation.values[0]))
    width = calculation.formulas[-1].column
    return [calculation.values[start : start + width] for start in range(0, len(calculation.values), width)]
