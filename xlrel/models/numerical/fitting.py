"""Maximum likelihood for right-censored Weibull lives."""

from __future__ import annotations

import math

import numpy as np
from scipy.optimize import brentq


def weibull_likelihood(lives: list[float], failed: list[bool]) -> tuple[float, float]:
    """The shape and the logarithm of the scale. With the scale profiled out, the score rises with the shape."""
    longest = max(lives)
    logs = np.log(lives) - np.log(longest)
    mean_failure = float(logs[failed].mean())

    def score(log_shape: float) -> float:
        weights = np.exp(math.exp(log_shape) * logs)
        return float(weights @ logs / weights.sum()) - math.exp(-log_shape) - mean_failure

    shape = math.exp(brentq(score, -20, 60, xtol=1e-14))
    return shape, math.log(longest) + math.log(np.exp(shape * logs).sum() / sum(failed)) / shape
