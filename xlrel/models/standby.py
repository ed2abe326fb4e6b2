"""Standby by replacement: one working unit and cold spares."""

from __future__ import annotations

import math

from ..errors import XlrelError
from ..locale import _
from . import MAX_SPARES, weibull

MAX_EXACT_SPARES = 1_000
EXACT_CV = (0.01, 10.0)


def reliability(t: float, mean_life: float, cv: float, spares: int, method: str, switch: float) -> float:
    """P(the unit and its spares last to t), each change-over succeeding with probability `switch`."""
    lives = t / mean_life
    if method == "exact":
        return _exact(lives, cv, spares, switch)
    total = switch**spares * _fitted(lives, cv, spares)
    if switch < 1:  # only k spares are ever reached, with probability switch^k·(1 − switch)
        total += sum(switch**k * (1 - switch) * _fitted(lives, cv, k) for k in range(spares))
    return 1.0 if t == 0 else min(total, 1.0)


def _fitted(lives: float, cv: float, spares: int) -> float:
    spread = cv / math.sqrt(spares + 1)
    return weibull.survival(lives, weibull.shape(spread, "approx"), weibull.scale(spares + 1, spread, "approx"))


def _exact(lives: float, cv: float, spares: int, switch: float) -> float:
    shape, scale = weibull.exact_shape(cv), weibull.scale(1.0, cv, "exact")
    alone = weibull.survival(lives, shape, scale)
    if spares == 0 or switch == 0:
        return alone
    if spares > MAX_EXACT_SPARES:
        raise XlrelError(_('spares is {spares}; "exact" takes at most {limit}', spares=spares, limit=MAX_EXACT_SPARES))
    low, high = EXACT_CV
    if not low <= cv <= high:
        raise XlrelError(_('cv is {cv:g}; "exact" takes {low:g} to {high:g}', cv=cv, low=low, high=high))
    # For the sum to reach t, some unit must last its equal share of t.
    ceiling = min(1.0, (spares + 1) * weibull.survival(lives / (spares + 1), shape, scale))
    if alone == 1 or ceiling == 0:
        return alone
    if cv == 1:  # exponential lives: a Poisson count of failures
        log_step = math.log(lives) + math.log(switch)
        return min(1.0, math.fsum(math.exp(k * log_step - lives - math.lgamma(k + 1)) for k in range(spares + 1)))
    from .numerical.convolution import standby_survival

    return max(alone, min(standby_survival(lives / scale, shape, cv, spares, switch), ceiling))


def fewest_spares(target: float, t: float, mean_life: float, cv: float, method: str) -> int:
    """The smallest number of spares whose reliability at t is at least `target`."""
    if target == 1 and t > 0:
        raise XlrelError(_("target is 1; it must be below 1, since no number of spares makes failure impossible"))

    def enough(spares: int) -> bool:
        return reliability(t, mean_life, cv, spares, method, 1.0) >= target

    most = MAX_EXACT_SPARES if method == "exact" else MAX_SPARES
    if method == "approx":  # the fit jumps where it stops holding, so try each count in turn
        for spares in range(most + 1):
            if enough(spares):
                return spares
    elif enough(0):
        return 0
    elif enough(most):
        short, ample = 0, most
        while ample - short > 1:
            middle = (short + ample) // 2
            short, ample = (short, middle) if enough(middle) else (middle, ample)
        return ample
    raise XlrelError(
        _(
            "target {target:g} at t = {t:g} needs more than {most} spares, which is the limit",
            target=target,
            t=t,
            most=most,
        )
    )
