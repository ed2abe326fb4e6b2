"""A scheme whose parts have Weibull lives."""

from __future__ import annotations

import math
from collections.abc import Callable

from ..errors import XlrelError
from ..locale import _
from . import roots, system, weibull
from .blocks import settle
from .names import key
from .scheme import parse

# Five points of Gauss and Legendre on 0…1, with their weights.
_RULE = [
    ((1 + sign * math.sqrt(5 + side * 2 * math.sqrt(10 / 7)) / 3) / 2, (322 - side * 13 * math.sqrt(70)) / 1800)
    for sign in (-1, 1)
    for side in (-1, 1)
] + [(0.5, 64 / 225)]


def _curve(scheme: str, lives: list[tuple[str, float, float]]) -> Callable[[float], tuple[float, float]]:
    """(works, fails) at any time."""
    tree, listed = parse(scheme), [(name, 0.0) for name, _scale, _shape in lives]
    system.by_key(listed)

    def at(t: float) -> tuple[float, float]:
        hazards = {key(name): weibull.hazard(t, shape, scale) for name, scale, shape in lives}
        return system.chances(tree, {name: (math.exp(-h), -math.expm1(-h)) for name, h in hazards.items()}, listed)

    return at


def reliability(t: float, scheme: str, lives: list[tuple[str, float, float]]) -> float:
    return settle(*_curve(scheme, lives)(t))


def failure(t: float, scheme: str, lives: list[tuple[str, float, float]]) -> float:
    return settle(*_curve(scheme, lives)(t)[::-1])


def _log_age(curve: Callable[[float], tuple[float, float]], fails: float, works: float) -> float:
    def excess(log: float) -> float:
        r, q = curve(math.exp(log))
        return math.log(max(q, 5e-324) / fails) if fails < works else math.log(works / max(r, 5e-324))

    if not excess(-700) < 0 < excess(700):
        raise XlrelError(_("the result is too large for a cell, which holds up to 1e308"))
    return roots.between(excess, -700, 700)


def life(fraction: float, scheme: str, lives: list[tuple[str, float, float]]) -> float:
    return math.exp(_log_age(_curve(scheme, lives), fraction, 1 - fraction))


def mean(scheme: str, lives: list[tuple[str, float, float]]) -> float:
    """∫R over log time, in panels that start at the system's own quantiles and are halved until they agree."""
    curve = _curve(scheme, lives)

    def panel(low: float, high: float) -> float:
        points = [(math.exp(low + place * (high - low)), weight) for place, weight in _RULE]
        return (high - low) * sum(weight * t * curve(t)[0] for t, weight in points)

    edges = [_log_age(curve, 1 - r, r) for r in (0.999, 0.9, 0.5, 0.1, 1e-3, 1e-8, 1e-20, 1e-80)]
    edges[:0] = [edges[0] - gap for gap in (32, 16, 8, 4, 2, 1, 0.3, 0.1, 0.01)]
    todo = [(low, high, panel(low, high)) for low, high in zip(edges, edges[1:])]
    allowed, total = 1e-12 * sum(whole for _low, _high, whole in todo), 0.0
    has_long_tail = math.exp(edges[-1]) * 1e-80 > allowed
    for _panel in range(0 if has_long_tail else 1_500):
        if not todo:
            return total
        low, high, whole = todo.pop()
        halves = [(a, b, panel(a, b)) for a, b in ((low, (low + high) / 2), ((low + high) / 2, high))]
        if abs((finer := halves[0][2] + halves[1][2]) - whole) <= allowed or high - low < 1e-9:
            total += finer
        else:
            todo += halves
    raise XlrelError(_("lives has a shape so extreme that the mean cannot be integrated accurately"))
