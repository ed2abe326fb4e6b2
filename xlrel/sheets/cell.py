"""What a layout puts on a page, and the references that it gets back."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..formulas.addresses import address, column_letters, quote_sheet
from ..locale import _

FOUR, SIX = "0.0000", "0.000000"


class Formula(str):
    """Only this becomes a formula; any other text stays text, whatever it begins with."""


class Rule(NamedTuple):
    """What an input may hold. The sheet's validation and --set both enforce it."""

    low: float
    high: float
    whole: bool = False

    def describe(self) -> str:
        if self.whole:
            return _("a whole number from {low:g} to {high:g}", low=self.low, high=self.high)
        return _("a number from {low:g} to {high:g}", low=self.low, high=self.high)


PROBABILITY, POSITIVE, NON_NEGATIVE = Rule(0, 1), Rule(1e-9, 1e12), Rule(0, 1e12)


@dataclass
class Cell:
    """`portable` is the formula to use with no add-in, where it cannot be derived.

    A cell that is `live` stays a formula in a portable workbook even though it reads a fixed one.
    `choices` give it a drop-down; anything else, such as a formula, is still taken after a warning.
    """

    value: str | float | None = None
    style: str = "value"
    span: int = 1
    format: str = "General"
    name: str = ""
    rule: Rule | None = None
    portable: str | None = None
    live: bool = False
    choices: tuple[str, ...] = ()


def calc(formula: str, format: str = "General", style: str = "value", **options: Any) -> Cell:
    return Cell(Formula(formula), style, format=format, **options)


class Ref(NamedTuple):
    """A placed cell. In a formula it reads as its address, and it knows its other spellings."""

    sheet: str
    row: int
    column: int

    def __str__(self) -> str:
        return address(self.row, self.column)

    @property
    def fixed(self) -> str:
        return f"${column_letters(self.column)}${self.row}"

    @property
    def full(self) -> str:
        return f"{quote_sheet(self.sheet)}!{self.fixed}"


def area(refs: Sequence[Ref]) -> str:
    """From the first cell to the last, for use on any sheet."""
    return f"{refs[0].full}:{refs[-1].fixed}"


def near(refs: Sequence[Ref]) -> str:
    """From the first cell to the last, for use on their own sheet."""
    return f"{refs[0].fixed}:{refs[-1].fixed}"
