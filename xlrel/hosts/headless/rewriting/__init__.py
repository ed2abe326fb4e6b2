"""Rewriting a workbook's formulas into ones that the engine is known to get right."""

from .operands import HELD, LARGE, SHARED
from .references import engine_sheet, indirect
from .signatures import BUILT_INS, SINGLE
from .translator import ANONYMOUS, UNSIGNED, Translator

__all__ = [
    "ANONYMOUS",
    "BUILT_INS",
    "HELD",
    "LARGE",
    "SHARED",
    "SINGLE",
    "UNSIGNED",
    "Translator",
    "engine_sheet",
    "indirect",
]
