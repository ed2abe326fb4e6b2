"""The law of a sum of Weibull lives, through its Laplace transform.

The transform of one life is a trapezoid sum in y = log(life^shape), along a line moved off the real axis so that
the integrand decays instead of oscillating. In that variable the unbounded density of cv > 1 is smooth. The
transform of the sum is inverted by the Fourier series with Euler summation (Abate and Whitt, 1995).
"""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ...errors import XlrelError
from ...locale import _

_DAMPING = 29.0  # the series' aliasing error is exp(−29)
_GROUP = 3  # points per term; rounding errors grow by exp(damping / (2·group))
_BLOCK = 4 * _GROUP
_EULER = np.array([math.comb(14, k) for k in range(15)]) / 2.0**14
_PHASE = np.exp(1j * np.pi * np.arange(1, _BLOCK + 1) / _GROUP)
_NOISE = 2e-12

Complex = NDArray[np.complex128]


@lru_cache(maxsize=32)
def _nodes(shape: float) -> tuple[Complex, Complex]:
    """Lives x and weights w with E exp(−s·life) = Σ w·exp(−s·x), for s in the upper right quadrant."""
    turn = min(1.0, shape) * math.pi / 4
    y = np.arange(-36.0, 4.2, turn / 5.5) - 1j * turn
    weights = np.exp(y - np.exp(y))
    return np.exp(y / shape), weights / weights.sum()


def _powers(base: Complex, first: Complex, count: int) -> Complex:
    rows = np.empty((count, base.size), dtype=np.complex128)
    rows[0], rows[1:] = first, base
    return np.asarray(np.cumprod(rows, axis=0))


def standby_survival(t: float, shape: float, cv: float, spares: int, switch: float) -> float:
    """Σ switch^k · P(exactly k failures by t) over k ≤ spares, for Weibull lives of scale 1."""
    lives, weights = _nodes(shape)
    edge, step = _DAMPING / (2 * _GROUP * t), 1j * math.pi / (_GROUP * t)

    def transform(s: Complex, life: Complex) -> Complex:
        handed_over = switch * life
        whole = 1 - handed_over ** (spares + 1)
        return np.asarray((whole if switch == 1 else whole * (1 - life) / (1 - handed_over)) / s)

    damped = weights * np.exp(-edge * lives)
    turn = np.exp(-step * lives)
    within = _powers(turn, turn, _BLOCK)
    first = transform(np.array([edge + 0j]), np.array([damped.sum()]))[0].real
    # The series cannot settle before it has resolved the steps of the curve, which are cv·√k mean lives wide.
    blocks = 10 + int(math.sqrt(min(t, spares + 1.0) + 1) / cv / 2)
    while blocks < 40_000:
        leaps = _powers(np.exp(-step * _BLOCK * lives), damped, blocks)
        s = np.asarray(edge + step * np.arange(1, blocks * _BLOCK + 1), np.complex128).reshape(blocks, _BLOCK)
        terms = (transform(s, leaps @ within.T) * _PHASE).real.reshape(-1, _GROUP).sum(axis=1)
        sums = (first + 2 * np.cumsum(terms)) * math.exp(edge * t) / (2 * _GROUP * t)
        smoothed = np.convolve(sums, _EULER, "valid")
        last = smoothed[-max(4, len(smoothed) // 4) :]
        if last.max() - last.min() < 2e-11:
            return float(last[-1]) if last[-1] > _NOISE else 0.0
        blocks *= 2
    raise XlrelError(_('"exact" cannot reach its accuracy of 1e-9 for these values; use "approx"'))


@np.errstate(all="ignore")
def sum_below(t: float, shape: float, units: int) -> float:
    """P(the sum of that many lives of scale 1 is below t), with its relative precision however small it is.

    The series is taken through the saddle point of its terms, where they are no larger than their sum. Time is in t.
    """
    if not t or units * shape * math.log(t) < -750:  # each life alone must be below t
        return 0.0
    log_t = math.log(t)
    least, most, turn = _DAMPING / (2 * _GROUP), 2 * units * shape + _DAMPING, min(1.0, shape) * math.pi / 4
    low = min(0.0, shape * (log_t + math.log(shape / most))) - 36 - math.sqrt(72 * shape)
    y = np.arange(low, min(4.2, shape * (log_t + math.log((3 * shape + 60) / least))), turn / 5.5) - 1j * turn
    lives, logs = np.exp(y / shape - log_t), y - np.exp(y) + math.log(turn / 5.5)

    def damped(edge: float) -> tuple[float, Complex]:
        """The logarithm of one life's transform, and weights that add up to 1."""
        exponents = logs - edge * lives
        weights = np.exp(exponents - (top := exponents.real.max()))
        return top + math.log(abs(weights.sum())), weights / weights.sum()

    edge = min(np.geomspace(least, most, 200), key=lambda edge: edge + units * damped(edge)[0] - math.log(edge))
    log_life, weights = damped(edge)
    if (log_size := edge + units * log_life) < -745:
        return 0.0
    kept, step = np.abs(weights) > 1e-18, 1j * math.pi / _GROUP
    lives, weights, blocks = lives[kept], weights[kept], 10 + int(edge / math.sqrt(units * shape))
    turned = np.exp(-step * lives)
    while blocks < 40_000:
        life = _powers(np.exp(-step * _BLOCK * lives), weights, blocks) @ _powers(turned, turned, _BLOCK).T
        s = (edge + step * np.arange(1, blocks * _BLOCK + 1)).reshape(blocks, _BLOCK)
        terms = (life**units / s * _PHASE).real.reshape(-1, _GROUP).sum(axis=1)
        smoothed = np.convolve(1 / edge + 2 * np.cumsum(terms), _EULER, "valid")
        last = smoothed[-max(4, len(smoothed) // 4) :]
        if last.max() - last.min() < 1e-9 * last[-1]:
            return min(1.0, math.exp(log_size + math.log(last[-1] / (2 * _GROUP))))
        blocks *= 2
    raise XlrelError(_('"exact" cannot reach its accuracy of 1e-9 for these values; use "approx"'))
