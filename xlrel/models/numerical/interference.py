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


class _Smooth:
    """A law with a bounded density, by special functions alone: scipy.stats takes a millisecond to make one."""

    def __init__(self, name: str, mean: float, sd: float) -> None:
        self.name, cv = name, 0.0 if name == "normal" else sd / mean
        self.shape, self.scale, self.sd = mean, sd, sd
        if name == "lognormal":
            self.shape, self.scale = math.sqrt(math.log1p(cv * cv)), mean / math.sqrt(1 + cv * cv)
        elif name == "gamma":
            self.shape, self.scale = 1 / cv**2, mean * cv**2
        elif name == "weibull":
            self.shape, self.scale = weibull.exact_shape(cv), weibull.scale(mean, cv, "exact")

    def marks(self) -> Any:
        """Near its quantiles, and halving towards 0, where a positive law has a corner."""
        scores, shape = _SCORES[::2], self.shape
        if self.name == "normal":
            return shape + self.scale * scores
        if self.name == "gamma":  # Wilson and Hilferty's approximation
            spread = shape * np.maximum(1 - 1 / (9 * shape) + scores / (3 * math.sqrt(shape)), 0) ** 3
        else:
            spread = np.exp(shape * scores) if self.name == "lognormal" else (-special.log_ndtr(-scores)) ** (1 / shape)
        return np.concatenate([self.scale * spread, 64 * self.sd * 0.5 ** np.arange(66), [0]])

    def above(self, x: Any) -> Any:
        if self.name == "normal":
            return special.ndtr((self.shape - x) / self.scale)
        x = np.maximum(x, 0) / self.scale
        if self.name == "gamma":
            return special.gammaincc(self.shape, x)
        return special.ndtr(-np.log(x) / self.shape) if self.name == "lognormal" else np.exp(-(x**self.shape))

    def density(self, x: Any) -> Any:
        if self.name == "normal":
            return np.exp(-(((x - self.shape) / self.scale) ** 2) / 2) / (self.scale * math.sqrt(2 * math.pi))
        log, shape = np.log(x / self.scale), self.shape
        if self.name == "gamma":
            exponent = shape * log - x / self.scale - math.lgamma(shape)
        elif self.name == "weibull":
            exponent = math.log(shape) + shape * log - np.exp(shape * log)
        else:
            exponent = -((log / shape) ** 2) / 2 - math.log(shape * math.sqrt(2 * math.pi))
        return np.where(x > 0, np.exp(exponent) / x, 0.0)


def _directly(strength: _Smooth, load: _Smooth) -> float:
    """∫ density of the load × P(strength above it), over those panels only that can matter."""
    edges = np.union1d(strength.marks(), load.marks())
    half, density, above = np.diff(edges) / 2, load.density(edges), strength.above(edges)
    most = half * np.maximum(density[:-1], density[1:]) * above[:-1]
    kept = most > 1e-17 * (half * np.minimum(density[:-1], density[1:]) * above[1:]).max()
    x = edges[:-1][kept, None] + half[kept, None] * (1 + _POINTS)
    return min(1.0, float((half[kept, None] * _WEIGHTS * load.density(x) * strength.above(x)).sum()))


@np.errstate(all="ignore")
def exceeds(strength: Side, load: Side) -> float:
    if all(sd > 0 and (name == "normal" or 0.01 <= sd / mean <= 1) for name, mean, sd in (strength, load)):
        return _directly(_Smooth(*strength), _Smooth(*load))
    return by_scores(strength, load)


def by_scores(strength: Side, load: Side) -> float:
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
