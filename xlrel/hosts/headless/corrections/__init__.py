"""Built-in functions that the engine lacks or gets wrong, with Excel's rules.

Each takes cell values. ValueError and OverflowError mean #NUM!, and ZeroDivisionError means #DIV/0!.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from . import arithmetic, criteria, distributions, lookups, matrices, texts
from .operators import number

__all__ = ["CORRECTIONS", "operators"]


def _on_numbers(function: Callable[..., Any]) -> Callable[..., float]:
    return lambda *values: float(function(*map(number, values)))


CORRECTIONS: dict[str, Callable[..., Any]] = {
    **{name: _on_numbers(function) for name, function in {**arithmetic.TABLE, **distributions.TABLE}.items()},
    **matrices.TABLE,
    **criteria.TABLE,
    **lookups.TABLE,
    **texts.TABLE,
}
