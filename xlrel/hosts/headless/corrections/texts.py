"""Text functions. The engine's change the case of Latin letters only, and misread most number formats."""

from __future__ import annotations

import re
from collections.abc import Callable
from decimal import ROUND_HALF_UP
from functools import partial
from typing import Any

from ....errors import VALUE, XlrelError
from ....formulas.syntax import Unsupported
from ....functions.cells import flatten
from ....locale import _
from .arithmetic import rounded, shown
from .criteria import wildcard
from .operators import MAX_TEXT, check_length, checked_text, looks_numeric, number, text

_LITERAL = r'(?:"[^"]*"|\\.|[-+$€₴() :%])*'
_NUMBER_FORMAT = re.compile(
    rf"({_LITERAL})(#+,[#0]{{2}}(?=[#0]))?(#*)(0*)(?:(\.)(0*)(#*))?(?:(E)([-+])(0+))?({_LITERAL})"
)
_DATE_FORMAT = re.compile(r"(?:yyyy|yy|mm|dd|hh|ss|[-./: ])+", re.IGNORECASE)


def _format(value: Any, pattern: Any, epoch: Any) -> str:
    """TEXT, for the formats that read the same in every region that writes a decimal point."""
    pattern = text(pattern)
    if (
        isinstance(value, bool)
        or pattern.lower() in ("general", "@")
        or (isinstance(value, str) and not looks_numeric(value))
    ):
        return text(value)
    x = number(value)
    if (
        _DATE_FORMAT.fullmatch(pattern)
        and 61 <= x < 2e6
        and "mmm" not in pattern.lower()
        and "ddd" not in pattern.lower()
    ):
        return _date(x, pattern.lower(), number(epoch))
    match = _NUMBER_FORMAT.fullmatch(pattern)
    if not match or not any(match.group(2, 3, 4, 6, 7)) or (match[8] and (match[2] or match[3] or len(match[4]) != 1)):
        raise Unsupported(
            _('the format "{pattern}" is not calculated; 0.00, #,##0, 0%, 0.0E+00 and dd.mm.yyyy are', pattern=pattern)
        )
    before, grouped, __, units, point, places, optional, scientific, sign, power_digits, after = match.groups("")
    x *= 100 ** re.sub(r'"[^"]*"|\\.', "", before + after).count("%")
    decimals, power = len(places + optional), ""
    if scientific:
        exponent = rounded(ROUND_HALF_UP, x, decimals - shown(x).adjusted()).adjusted() if x else 0
        x = float(shown(x).scaleb(-exponent))
        power = f"E{'-' if exponent < 0 else sign.strip('-')}{abs(exponent):0{len(power_digits)}}"
    digits = rounded(ROUND_HALF_UP, x, decimals)
    whole, __, fraction = f"{digits.copy_abs():f}".partition(".")
    whole = whole.lstrip("0").zfill(len(units) + grouped.count("0"))
    if grouped:
        whole = re.sub(r"(?<=.)(?=(?:...)+$)", ",", whole)
    before, after = (re.sub(r'"([^"]*)"|\\(.)', r"\1\2", part) for part in (before, after))
    return f"{'-' * (digits < 0)}{before}{whole}{point}{fraction.rstrip('0').ljust(len(places), '0')}{power}{after}"


def _date(serial: float, pattern: str, epoch: float) -> str:
    """`epoch` is the workbook's day number for 1 January 2000."""
    from datetime import datetime, timedelta

    moment = datetime(2000, 1, 1) + timedelta(seconds=round((serial - epoch) * 86_400))
    pattern = re.sub(r"(?<=hh.)mm|mm(?=.ss)", "%M", pattern)
    for code, field in {"yyyy": "%Y", "yy": "%y", "mm": "%m", "dd": "%d", "hh": "%H", "ss": "%S"}.items():
        pattern = pattern.replace(code, field)
    return moment.strftime(pattern)


def _fixed(value: Any, decimals: Any = 2.0, no_commas: Any = False) -> str:
    digits = rounded(ROUND_HALF_UP, number(value), _count(decimals, -330, 127))
    return format(digits if digits else digits.copy_abs(), "f" if number(no_commas) else ",f")


def _count(value: Any, least: int, most: float = float("inf")) -> int:
    if not least <= number(value) <= most:
        raise XlrelError(_("{value} is outside what it allows", value=text(value)), VALUE)
    return int(number(value))


def _replace(old: Any, start: Any, length: Any, new: Any) -> str:
    at = _count(start, 1) - 1
    return checked_text(text(old)[:at] + text(new) + text(old)[at + _count(length, 0) :])


def _substitute(within: Any, old: Any, new: Any, *which: Any) -> str:
    pieces = text(within).split(text(old)) if text(old) else [text(within)]
    if not which:
        check_length((len(pieces) - 1) * len(text(new)))
        return checked_text(text(new).join(pieces))
    nth = _count(which[0], 1)
    halves = [text(old).join(half) for half in (pieces[:nth], pieces[nth:]) if half]
    return checked_text(text(new).join(halves))


def _find(any_case: bool, wanted: Any, within: Any, start: Any = 1.0) -> float:
    at = _count(start, 1, len(text(within)) + 1) - 1
    if any_case:
        pattern = wildcard(text(wanted) + "*")
        at = next((place for place in range(at, len(text(within)) + 1) if pattern.match(text(within), place)), -1)
    else:
        at = text(within).find(text(wanted), at)
    if at < 0:
        raise XlrelError(_('"{wanted}" was not found', wanted=text(wanted)), VALUE)
    return at + 1.0


def _join(separator: Any, skip_empty: Any, *values: Any) -> str:
    pieces = [text(cell) for value in values for cell in flatten(value)]
    pieces = [piece for piece in pieces if piece] if number(skip_empty) else pieces
    check_length(sum(map(len, pieces)) + (len(pieces) - 1) * len(text(separator)))
    return text(separator).join(pieces)


def _ascii(code: int) -> int:
    if code > 127:
        raise Unsupported(_("codes above 127 depend on the computer; use UNICHAR and UNICODE"))
    return code


def _value(value: Any) -> float:
    if isinstance(value, bool):
        raise XlrelError(_("{value} is not text or a number", value=text(value)), VALUE)
    return number(value)


TABLE: dict[str, Callable[..., Any]] = {
    "UPPER": lambda value: text(value).upper(),
    "LOWER": lambda value: text(value).lower(),
    "PROPER": lambda value: text(value).title(),
    "FIND": partial(_find, False),
    "SEARCH": partial(_find, True),
    "TEXT": _format,
    "FIXED": _fixed,
    "VALUE": _value,
    "REPLACE": _replace,
    "SUBSTITUTE": _substitute,
    "REPT": lambda value, times: text(value) * _count(times, 0, MAX_TEXT / max(1, len(text(value)))),
    "TEXTJOIN": _join,
    "CONCAT": lambda *values: _join("", False, *values),
    "CONCATENATE": lambda *values: _join("", False, *values),
    "CHAR": lambda code: chr(_ascii(_count(code, 1, 255))),
    "CODE": lambda value: float(_ascii(_count(float(ord(text(value)[:1] or "\0")), 1))),
    "HYPERLINK": lambda link, *label: label[0] if label else link,
}
