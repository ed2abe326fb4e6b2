"""The best numbers of parallel units for stages in series, within a budget.

The loss of a stage, −log(1 − qⁿ), is convex in n. Putting a price on money gives each stage a favourite count and
the whole problem a lower bound (Lagrange). Stages are then joined one at a time, keeping every choice that no
cheaper one beats and that the bound cannot rule out, so the last one left is optimal. A MILP solver would not do:
its tolerances are far coarser than the losses of a highly reliable system.
"""

from __future__ import annotations

import math

from ..errors import XlrelError
from ..locale import _

MAX_STAGES = 200
MAX_COUNT = 1_000_000
MAX_STEPS = 3_000_000


class _Stage:
    """Losses are measured in money, at the price exp(log_price), so that they neither overflow nor vanish."""

    def __init__(self, r: float, cost: float) -> None:
        self.r, self.cost = r, cost
        self.log_q = math.log1p(-r) if r < 1 else -math.inf

    def loss(self, count: int, log_price: float) -> float:
        log_loss = count * self.log_q
        if log_loss > -36:
            log_works = math.log(-math.expm1(log_loss)) if log_loss > -0.7 else math.log1p(-math.exp(log_loss))
            log_loss = math.log(-log_works)
        return math.exp(min(log_loss - log_price, 700))

    def favourite(self, log_price: float) -> int:
        """The count after which one more unit gains less than it costs: qⁿ = g/(r + g), g = exp(price·cost) − 1."""
        log_gain = log_price + math.log(self.cost)
        if self.r == 1 or log_gain > 0:
            return 1
        if log_gain > -36:
            log_gain = math.log(math.expm1(math.exp(log_gain)))
        excess = math.log(self.r) - log_gain
        count = (excess if excess > 36 else math.log1p(math.exp(excess))) / -self.log_q
        return max(1, math.ceil(min(count, 1e18)))


def best_counts(reliabilities: list[float], costs: list[float], budget: float) -> list[int]:
    """The count (at least 1) for each stage that gives the most reliable system whose cost is within `budget`."""
    if len(costs) > MAX_STAGES:
        raise XlrelError(
            _("reliabilities has {count} stages; the limit is {limit}", count=len(costs), limit=MAX_STAGES)
        )
    if 0 in reliabilities:
        raise XlrelError(_("reliabilities has a 0; the system then fails whatever is bought, so each must be above 0"))
    allowed = budget * (1 + 1e-13)  # 0.1 + 0.2 must fit in 0.3
    if math.fsum(costs) > allowed:
        raise XlrelError(
            _(
                "budget is {budget:g}; it must cover one unit of each stage, {costs:g}",
                budget=budget,
                costs=math.fsum(costs),
            )
        )
    if budget > MAX_COUNT * min(costs):
        raise XlrelError(
            _("budget is {budget:g}; it must buy at most {limit} of the cheapest unit", budget=budget, limit=MAX_COUNT)
        )
    stages = [_Stage(r, cost) for r, cost in zip(reliabilities, costs)]

    def spent(counts: list[int]) -> float:
        return math.fsum(count * cost for count, cost in zip(counts, costs))

    cheap, log_price = -40.0 * MAX_COUNT, 800.0
    for __ in range(90):
        middle = (cheap + log_price) / 2
        fits = spent([stage.favourite(middle) for stage in stages]) <= allowed
        cheap, log_price = (cheap, middle) if fits else (middle, log_price)
    favourites = [stage.favourite(log_price) for stage in stages]

    def top_up(counts: list[int]) -> list[int]:
        """Spend what is left, best value first."""
        counts, left = list(counts), allowed - spent(counts)
        for __ in range(2_000):
            gains = [
                ((stage.loss(count, log_price) - stage.loss(count + 1, log_price)) / stage.cost, -index)
                for index, (stage, count) in enumerate(zip(stages, counts))
                if stage.cost <= left and stage.r < 1
            ]
            if not gains:
                break
            index = -max(gains)[1]
            counts[index] += 1
            left -= costs[index]
        return counts

    return top_up(_search(stages, favourites, top_up(favourites), allowed, log_price))


def _search(
    stages: list[_Stage], favourites: list[int], good: list[int], allowed: float, log_price: float
) -> list[int]:
    floors = [stage.loss(count, log_price) + stage.cost * count for stage, count in zip(stages, favourites)]
    good_loss = math.fsum(stage.loss(count, log_price) for stage, count in zip(stages, good))
    # A plan's loss is the bound, plus each stage's regret for leaving its favourite, plus the money left unspent.
    gap = good_loss - (math.fsum(floors) - allowed) + 1e-12 * (good_loss + allowed)
    spare = allowed - math.fsum(stage.cost for stage in stages)
    options: list[list[tuple[float, float, float, int]]] = []
    steps = 0
    for stage, favourite, floor in zip(stages, favourites, floors):
        options.append([])
        most = max(favourite, 1 + int(spare / stage.cost))
        for counts in (range(favourite, 0, -1), range(favourite + 1, most + 1)):
            for count in counts:
                loss = stage.loss(count, log_price)
                regret = loss + stage.cost * count - floor
                if regret > gap:
                    break
                if loss <= good_loss * (1 + 1e-12):
                    options[-1].append((stage.cost * count, loss, regret, count))
                if count >= favourite and loss <= 1e-18 * good_loss:
                    break  # more units change nothing that a cell can show
    if not all(options):
        return good

    order = sorted(range(len(stages)), key=lambda index: len(options[index]))
    least = [min(option[0] for option in options[index]) for index in order]
    plans: list[tuple[float, float, float, tuple[int, ...]]] = [(0.0, 0.0, 0.0, ())]
    for done, index in enumerate(order, 1):
        steps += len(plans) * len(options[index])
        if steps > MAX_STEPS:
            raise XlrelError(
                _("the best plan cannot be proven within the limit of {limit} steps; round the costs", limit=MAX_STEPS)
            )
        room = allowed - math.fsum(least[done:])
        joined = sorted(
            (cost + more_cost, loss + more_loss, regret + more_regret, (*counts, count))
            for cost, loss, regret, counts in plans
            for more_cost, more_loss, more_regret, count in options[index]
            if regret + more_regret <= gap and cost + more_cost <= room
        )
        plans = []
        for plan in joined:
            if not plans or plan[1] < plans[-1][1]:
                plans.append(plan)
    if not plans or plans[-1][1] >= good_loss * (1 - 1e-15):
        return good
    return [count for _, count in sorted(zip(order, plans[-1][3]))]
