"""Where a rising function of one number crosses 0. It stands in for SciPy, which the extension does not have."""

from __future__ import annotations

import math
from collections.abc import Callable


def between(rising: Callable[[float], float], low: float, high: float) -> float:
    """By false position, with a halving whenever that has not halved the span."""
    at_low, at_high, halve = rising(low), rising(high), False
    while high - low > 4e-15 * max(1.0, abs(low)) and at_low < 0 < at_high:
        span = high - low
        share = 0.5 if halve or math.isinf(at_high - at_low) else at_low / (at_low - at_high)
        middle = low + span * min(max(share, 1e-3), 1 - 1e-3)
        if not low < middle < high:
            break
        value = rising(middle)
        low, at_low, high, at_high = (middle, value, high, at_high) if value < 0 else (low, at_low, middle, value)
        halve = high - low > span / 2
    return low if -at_low < at_high else high


def near(rising: Callable[[float], float], start: float, step: float = 1.0, reach: float = 1500.0) -> float:
    """The crossing, sought in doubling steps from `start`; an infinity if there is none within `reach`."""
    direction = 1 if rising(start) < 0 else -1
    last = start
    while step < 2 * reach:
        place = start + direction * step
        if (rising(place) < 0) != (direction > 0):
            return between(rising, min(last, place), max(last, place))
        last, step = place, 2 * step
    return direction * math.inf
