"""Rewriting a workbook's formulas into ones that the engine is known to get right."""

from .references import engine_sheet, indirect
from .signatures import BUILT_INS
from .translator import ANONYMOUS, Translator

__all__ = ["ANONYMOUS", "BUILT_INS", "Translator", "engine_sheet", "indirect"]
