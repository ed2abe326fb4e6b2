"""Values as formulas write them."""

from __future__ import annotations

from decimal import Decimal


def quote(text: str) -> str:
    """Text as a constant in a formula."""
    return '"' + text.replace('"', '""') + '"'


def as_text(value: object) -> str:
    """What the & operator makes of a value: a number has 15 digits, and a blank is empty."""
    if isinstance(value, bool):
        return str(value).upper()
    if not isinstance(value, (int, float)):
        return "" if value is None else str(value)
    digits = Decimal(f"{value + 0.0:.15g}").normalize()
    full = f"{digits:f}"
    if len(full.lstrip("-")) <= 20:
        return full
    mantissa, exponent = f"{digits:E}".split("E")
    return f"{mantissa}E{int(exponent):+03d}"
