"""The Weibull law that best fits observed lives."""

from __future__ import annotations

import math

from ..errors import XlrelError
from ..locale import _
from . import weibull


def fit(lives: list[float], marks: list[bool]) -> list[list[float]]:
    """Maximum-likelihood shape, scale, mean and cv. A mark is False for a unit still running."""
    failures = [life for life, mark in zip(lives, marks) if mark]
    if not failures:
        raise XlrelError(_("failed marks every unit as still running; a fit needs at least one failure"))
    if math.isclose(min(failures), max(lives), rel_tol=1e-12):
        raise XlrelError(
            _(
                "times has every failure at {failures:g} and no unit that outlived it, so the shape is "
                "infinite; a fit needs lives that differ",
                failures=failures[0],
            )
        )
    from .numerical.fitting import weibull_likelihood

    shape, log_scale = weibull_likelihood(lives, marks)
    mean = math.exp(log_scale + math.lgamma(1 + 1 / shape))
    return [[shape, math.exp(log_scale), mean, math.sqrt(math.expm1(weibull.log_spread(1 / shape)))]]
