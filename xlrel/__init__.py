"""Reliability engineering in spreadsheet cells.

Every cell function is here under its lower-case name, and raises XlrelError for bad input:

>>> import xlrel
>>> xlrel.rseries(0.5, "0,8")
0.4

A NumPy array or a pandas Series in place of one number gives an array of results.
"""

from __future__ import annotations

from .errors import XlrelError as XlrelError

TYPE_CHECKING = False  # importing typing would double the time of `import xlrel`
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__version__ = "1.0.0"


def __getattr__(name: str) -> Callable[..., Any]:
    from .functions import CATALOGUE

    if name == "__all__":
        globals()[name] = ["XlrelError", *(key.lower() for key in CATALOGUE)]
    elif name.islower() and name.upper() in CATALOGUE:
        globals()[name] = CATALOGUE[name.upper()].as_python()
    else:
        raise AttributeError(f"module 'xlrel' has no attribute {name!r}")
    found: Callable[..., Any] = globals()[name]
    return found


def __dir__() -> list[str]:
    from .functions import CATALOGUE

    return ["XlrelError", "__version__", *(key.lower() for key in CATALOGUE)]
