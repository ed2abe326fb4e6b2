"""The catalogue: every cell function, declared once. Hosts, help and the reference are generated from it."""

from __future__ import annotations

from ..errors import VALUE, XlrelError
from . import blocks, cells, lives, repair, strength, systems
from .declaration import Arg, Function

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = ["CATALOGUE", "FAMILIES", "LANGUAGES", "Function", "cells"]

LANGUAGES = ("en", "uk")


def _why(function: str, arguments: list[Any]) -> str:
    if function.upper() not in CATALOGUE:
        from ..models.names import hint

        raise XlrelError(f'function is "{function}", which xlrel does not have{hint(function, list(CATALOGUE))}', VALUE)
    try:
        CATALOGUE[function.upper()].call(arguments)
    except XlrelError as error:
        return str(error)
    return ""


_RWHY = Function(
    "RWHY",
    _why,
    [
        Arg("function", cells.name, "The function's name, in quotes.", "Назва функції в лапках."),
        Arg("arguments", lambda value: [value], "The arguments it was given.", "Її аргументи.", None, repeats=True),
    ],
    "Why a function returns an error for these arguments; empty text when it does not.",
    "Чому функція повертає помилку для цих аргументів; порожній текст, якщо помилки немає.",
    ('=RWHY("RSERIES",0.9,95)', "RSERIES: r is 95; it must be a probability from 0 to 1"),
)

FAMILIES = {
    "Blocks": blocks.FUNCTIONS,
    "Lives and standby": lives.FUNCTIONS,
    "Repairable groups": repair.FUNCTIONS,
    "Strength against load": strength.FUNCTIONS,
    "Any system": systems.FUNCTIONS,
    "Errors": [_RWHY],
}
CATALOGUE: dict[str, Function] = {function.name: function for family in FAMILIES.values() for function in family}
