"""Counts of failures: what a test shows, and how many spares a fleet needs."""

from __future__ import annotations

import math
from collections.abc import Callable

from ..errors import XlrelError
from ..locale import _
from . import MAX_FAILURES, MAX_TRIALS, roots


def _tails(k: int, log_mass: float, ratio: Callable[[int], float], last: float) -> tuple[float, float]:
    """P(N ≤ k) and P(N > k), from P(N = k) and P(j + 1) / P(j). The smaller side is summed, so it is exact."""
    term, total = 1.0, 0.0
    if k >= last or ratio(k) < 1:
        while k < last and term > 1e-17 * total:
            term, k = term * ratio(k), k + 1
            total += term
        above = math.exp(log_mass) * total
        return 1 - above, above
    while k >= 0 and term > 1e-17 * total:
        total, k = total + term, k - 1
        term = term / ratio(k) if k >= 0 else 0.0
    below = min(1.0, math.exp(log_mass) * total)
    return below, 1 - below


def poisson(k: int, mean: float) -> tuple[float, float]:
    """P(N ≤ k) and P(N > k)."""
    if mean == 0 or math.isinf(mean):
        return float(not mean), float(bool(mean))
    return _tails(k, k * math.log(mean) - mean - math.lgamma(k + 1), lambda j: mean / (j + 1), math.inf)


def _binomial(k: int, n: int, log_odds: float) -> tuple[float, float]:
    """The same for n trials, each failing at these odds."""
    if k < 1000:  # log-gammas of a large n would cancel
        ways = math.fsum(math.log((n - j) / (j + 1)) for j in range(k))
    else:
        ways = math.lgamma(n + 1) - math.lgamma(k + 1) - math.lgamma(n - k + 1)
    odds = math.exp(log_odds)
    log_mass = ways - k * math.log1p(1 / odds) - (n - k) * math.log1p(odds)
    return _tails(k, log_mass, lambda j: odds * (n - j) / (j + 1), n)


def _excess(tails: tuple[float, float], level: float) -> float:
    """P(N > k) − level, from the side that keeps its digits."""
    return tails[1] - level if level < 0.5 else (1 - level) - tails[0]


def mean_bound(failures: int, level: float) -> float:
    """The mean at which more failures than these have probability `level`: χ²(level, 2·failures + 2) / 2."""
    start = math.log(failures + 1)
    return math.exp(roots.near(lambda u: _excess(poisson(failures, math.exp(u)), level), start, 0.5, 350))


def mtbf_low(time: float, failures: int, level: float, ended: str) -> float:
    if ended == "failure" and not failures:
        raise XlrelError(_('failures is 0, so no failure ended the test; use "time"'))
    return time / mean_bound(failures - (ended == "failure"), level)


def mtbf_high(time: float, failures: int, level: float) -> float:
    if not failures:
        raise XlrelError(_("failures is 0, so the MTBF has no upper bound; use MTBFLOW"))
    return time / mean_bound(failures - 1, 1 - level)


def test_time(mtbf: float, level: float, failures: int) -> float:
    return mtbf * mean_bound(failures, level)


def reliability_low(trials: int, failures: int, level: float) -> float:
    """Clopper and Pearson's bound."""
    if failures > trials:
        raise XlrelError(
            _("failures is {failures}; it must be at most trials = {trials}", failures=failures, trials=trials)
        )
    if failures == trials:
        return 0.0
    start = math.log((failures + 1) / (trials - failures))
    return 1 / (1 + math.exp(roots.near(lambda u: _excess(_binomial(failures, trials, u), level), start, 0.5, 300)))


def _fewest(enough: Callable[[int], bool], least: int, most: int) -> int:
    short, ample = least - 1, least
    while not enough(ample):
        if ample >= most:
            raise XlrelError(_("the answer is above {limit}, which is the limit", limit=most))
        short, ample = ample, min(2 * ample + 1, most)
    while ample - short > 1:
        middle = (short + ample) // 2
        short, ample = (short, middle) if enough(middle) else (middle, ample)
    return ample


def trials(reliability: float, level: float, failures: int) -> int:
    log_odds = math.log1p(-reliability) - math.log(reliability)
    # The slack lets an exact tie, such as 0.5² = 1 − 0.75, count as enough.
    return _fewest(
        lambda n: _excess(_binomial(failures, n, log_odds), level) >= -1e-14 * (1 - level), failures + 1, MAX_TRIALS
    )


def _suffices(tails: tuple[float, float], target: float) -> bool:
    return tails[0] >= target if target < 0.5 else tails[1] <= 1 - target


def stock(target: float, t: float, mtbf: float, units: int) -> int:
    if target == 1 and t > 0:
        raise XlrelError(_("target is 1; it must be below 1, since no number of spares makes failure impossible"))
    return _fewest(lambda spares: _suffices(poisson(spares, units * t / mtbf), target), 0, 10 * MAX_FAILURES)
