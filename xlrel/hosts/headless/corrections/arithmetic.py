"""Functions of single numbers. The engine's return infinities, and round in binary where spreadsheets use decimal."""

from __future__ import annotations

import math
from collections.abc import Callable
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Context, Decimal
from functools import partial
from typing import Any

from .operators import close, power

_WIDE = Context(prec=700)


def shown(x: float) -> Decimal:
    """A number as its 15 visible digits."""
    return Decimal(x if x.is_integer() else f"{x:.15g}")


def rounded(mode: str, x: float, digits: float = 0) -> Decimal:
    return shown(x).quantize(Decimal(1).scaleb(-max(-330, min(int(digits), 330))), mode, _WIDE)


def _round(mode: str, x: float, digits: float = 0) -> float:
    return float(rounded(mode, x, digits))


def _floor(x: float) -> int:
    return math.floor(shown(x))


def _mod(x: float, divisor: float) -> float:
    whole = _floor(x / divisor) * divisor
    if x.is_integer() and divisor.is_integer():
        return x % divisor
    return 0.0 if close(x, whole) else x - whole


def _multiple(up: bool, x: float, step: float) -> float:
    if x > 0 > step:
        raise ValueError
    if x == 0 or (up and step == 0):
        return 0.0
    return (-_floor(-x / step) if up else _floor(x / step)) * step


def _multiple_math(up: bool, x: float, step: float = 1, mode: float = 0) -> float:
    return _multiple(up, x, -abs(step) if x < 0 and mode else abs(step)) if step else 0.0


def _nearest_multiple(x: float, step: float) -> float:
    if x * step < 0:
        raise ValueError
    return _round(ROUND_HALF_UP, x / step) * step if step else 0.0


def _above_zero(function: Callable[[float], float], x: float) -> float:
    if x <= 0:
        raise ValueError
    return function(x)


def _annuity(rate: float, periods: float, in_advance: float) -> tuple[float, float]:
    """What 1 grows to, and what a payment of 1 in each period grows to."""
    if rate == 0:
        return 1.0, periods
    exponent = periods * math.log1p(rate)
    return math.exp(exponent), (1 + rate * bool(in_advance)) * math.expm1(exponent) / rate


def _future_value(rate: float, periods: float, payment: float, present: float = 0, in_advance: float = 0) -> float:
    growth, payments = _annuity(rate, periods, in_advance)
    return -present * growth - payment * payments


def _present_value(rate: float, periods: float, payment: float, future: float = 0, in_advance: float = 0) -> float:
    growth, payments = _annuity(rate, periods, in_advance)
    return -(future + payment * payments) / growth


def _payment(rate: float, periods: float, present: float, future: float = 0, in_advance: float = 0) -> float:
    growth, payments = _annuity(rate, periods, in_advance)
    return -(future + present * growth) / payments


def _periods(rate: float, payment: float, present: float, future: float = 0, in_advance: float = 0) -> float:
    if rate == 0:
        return -(present + future) / payment
    due = payment * (1 + rate * bool(in_advance))
    return math.log1p(-rate * (present + future) / (due + present * rate)) / math.log1p(rate)


def _choices(count: Callable[[int, int], int], n: float, k: float) -> int:
    if not 0 <= int(k) <= n or k < 0 or (min(k, n - k) if count is math.comb else k) > 1_100:
        raise ValueError
    return count(int(n), int(k))


TABLE: dict[str, Callable[..., Any]] = {
    **{name: getattr(math, name.lower()) for name in ["COSH", "SINH", "EXP", "SQRT", "LOG10", "GAMMA", "ERFC"]},
    "ABS": abs,
    "LN": math.log,
    "LOG": lambda x, base=10.0: math.log10(x) if base == 10 else math.log(x) / math.log(base),
    "POWER": power,
    "ERF": lambda low, high=None: math.erf(low) if high is None else math.erf(high) - math.erf(low),
    "ERF.PRECISE": math.erf,
    "ERFC.PRECISE": math.erfc,
    "GAMMALN": partial(_above_zero, math.lgamma),
    "GAMMALN.PRECISE": partial(_above_zero, math.lgamma),
    "FISHER": math.atanh,
    "FISHERINV": math.tanh,
    "FACT": lambda n: math.factorial(min(math.floor(n), 171)),
    "COMBIN": partial(_choices, math.comb),
    "PERMUT": partial(_choices, math.perm),
    "INT": _floor,
    "MOD": _mod,
    "QUOTIENT": lambda x, divisor: int(shown(x / divisor)),
    "ROUND": partial(_round, ROUND_HALF_UP),
    "ROUNDUP": partial(_round, ROUND_UP),
    "ROUNDDOWN": partial(_round, ROUND_DOWN),
    "TRUNC": partial(_round, ROUND_DOWN),
    "CEILING": partial(_multiple, True),
    "FLOOR": partial(_multiple, False),
    "CEILING.MATH": partial(_multiple_math, True),
    "FLOOR.MATH": partial(_multiple_math, False),
    "MROUND": _nearest_multiple,
    "FV": _future_value,
    "PV": _present_value,
    "PMT": _payment,
    "NPER": _periods,
}
