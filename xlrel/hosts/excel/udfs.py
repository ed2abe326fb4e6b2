"""Every function of the catalogue as an xlwings UDF. This is also the module for xlwings' Import Functions.

Values are taken raw, because xlwings' usual conversion turns an error cell into a blank. An error is returned as
text such as "#NUM! RSERIES: r is 95; …", which the add-in's VBA makes into a real cell error.
"""

from __future__ import annotations

from collections.abc import Callable
from datetime import datetime, timedelta
from functools import partial
from typing import Any

import xlwings

from ...errors import XlrelError
from ...functions import CATALOGUE, Function
from ...functions.cells import CellError

CATEGORY = "Reliability (xlrel)"
ERROR_NUMBERS = {"#NULL!": 2000, "#DIV/0!": 2007, "#VALUE!": 2015, "#REF!": 2023, "#NAME?": 2029, "#NUM!": 2036}
ERROR_NUMBERS |= {"#N/A": 2042, "#GETTING_DATA": 2043, "#SPILL!": 2045, "#CALC!": 2050}

_VBA_WORDS = ("end", "failed", "function", "rate", "scale", "switch", "time")
_COM_ERRORS = -2146828288  # COM hands over Excel's error n as this plus n; numbers in cells are never integers
_CODES = {_COM_ERRORS + number: code for code, number in ERROR_NUMBERS.items()}


def _value(raw: Any) -> Any:
    if isinstance(raw, (list, tuple)):
        return [_value(item) for item in raw]
    if type(raw) is int and 2000 <= raw - _COM_ERRORS < 2100:
        return CellError(_CODES.get(raw, "#VALUE!"))
    if isinstance(raw, datetime):  # only by Import Functions, whose wrappers do not ask for Value2
        return (raw.replace(tzinfo=None) - datetime(1899, 12, 30)) / timedelta(days=1)
    return raw


def _call(function: Function, values: tuple[Any, ...]) -> Any:
    try:
        result = function.call([_value(value) for value in values])
    except XlrelError as error:
        result = f"{error.code} {error}"
    return result if isinstance(result, list) else [[result]]  # xlwings' server takes rows, and unwraps one cell


def vba_names(function: Function) -> list[str]:
    """Arguments named as something of VBA's own get an underscore."""
    return [arg.name + "_" * (arg.name in _VBA_WORDS) for arg in function.args]


def _udf(function: Function) -> Callable[..., Any]:
    marks: Any = xlwings
    udf = function.define(function.name, partial(_call, function), vba_names(function))
    for name, arg in zip(vba_names(function), function.args):
        udf = marks.arg(name, "raw", doc=str(arg.help))(udf)
    marked: Callable[..., Any] = marks.func(category=CATEGORY)(marks.ret("raw")(udf))
    return marked


globals().update({name: _udf(function) for name, function in CATALOGUE.items()})
