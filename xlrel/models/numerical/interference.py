"""P(strength > load) for laws with no closed form."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from scipy import special, stats

from .. import weibull
from .transient import Matrix

Side = tuple[str, float, float]

_SCORES = np.linspace(-37, 37, 297, dtype=np.float64)
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(16)


def _law(name: str, mean: float, sd: float) -> Any:
    if name == "normal":
        return stats.norm(mean, sd)
    cv = sd / mean
    if name == "lognormal":
        return stats.lognorm(math.sqrt(math.log1p(cv * cv)), scale=mean / math.sqrt(1 + cv * cv))
    if name == "gamma":
        return stats.gamma(1 / cv**2, scale=mean * cv**2)
    return stats.weibull_min(weibull.exact_shape(cv), scale=weibull.scale(mean, cv, "exact"))


def _quantiles(law: Any, scores: Matrix) -> Matrix:
    tail = special.ndtr(-np.abs(scores))
    return np.asarray(np.where(scores < 0, law.ppf(tail), law.isf(tail)))


def exceeds(strength: Side, load: Side) -> float:
    """Integrate over the load's normal score, in panels cut at the quantiles of both laws, so neither is missed."""
    with np.errstate(all="ignore"):
        if load[2] == 0:
            return float(_law(*strength).sf(load[1]))
        if strength[2] == 0:
            return float(_law(*load).cdf(strength[1]))
        resists, pushes = _law(*strength), _law(*load)
        # A positive strength has a corner at 0: panels that halve towards it keep the integrand smooth in each.
        marks = np.concatenate([_quantiles(resists, _SCORES), strength[2] * 0.5 ** np.arange(60), [0]])
        below, above = pushes.cdf(marks), pushes.sf(marks)
        cuts = np.where(below < above, special.ndtri(below), -special.ndtri(above))
        edges = np.union1d(_SCORES, cuts[np.abs(cuts) < _SCORES[-1]])
        half = np.diff(edges)[:, None] / 2
        scores = edges[:-1, None] + half * (1 + _POINTS)
        weights = half * _WEIGHTS * np.exp(-(scores**2) / 2)
        return min(1.0, float((weights * resists.sf(_quantiles(pushes, scores))).sum() / weights.sum()))
