# Written by workbooks/rebuild.py from the catalogue.
# mypy: disable-error-code="overload-overlap"
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any, Protocol, TypeAlias, overload

import numpy as np
from numpy.typing import NDArray

from .errors import XlrelError as XlrelError

__version__: str

class _Array(Protocol):
    def __array__(self) -> NDArray[Any]: ...
    def __len__(self) -> int: ...

_Number: TypeAlias = float | str | Decimal | Fraction | np.floating[Any] | np.integer[Any]
_Text: TypeAlias = str | float
_Range: TypeAlias = _Number | Iterable[Any]

def rseries(
    *r: _Range,
) -> float:
    """Reliability of units in series: the product of r.

    r: Reliabilities from 0 to 1: any mix of values and ranges.
    """

def rparallel(
    *r: _Range,
) -> float:
    """Reliability of units in parallel: 1 minus the product of (1 - r).

    r: Reliabilities from 0 to 1: any mix of values and ranges.
    """

@overload
def rkofn(
    k: _Number,
    n: _Number,
    r: _Range,
) -> float:
    """Probability that at least k of n units work.

    k: How many units must work.
    n: How many units there are.
    r: One reliability, or a range of n.
    """

@overload
def rkofn(
    k: _Number | _Array,
    n: _Number | _Array,
    r: _Range,
) -> NDArray[np.float64]:
    """Probability that at least k of n units work.

    k: How many units must work.
    n: How many units there are.
    r: One reliability, or a range of n.
    """

@overload
def koz(
    availability: _Number,
    reliability: _Number,
) -> float:
    """Operational availability: ready at the start, and no failure during the task.

    availability: Availability, from 0 to 1.
    reliability: Reliability over the task.
    """

@overload
def koz(
    availability: _Number | _Array,
    reliability: _Number | _Array,
) -> NDArray[np.float64]:
    """Operational availability: ready at the start, and no failure during the task.

    availability: Availability, from 0 to 1.
    reliability: Reliability over the task.
    """

@overload
def nworking(
    fleet: _Number,
    koz: _Number,
) -> float:
    """Expected number of machines in working order, not rounded.

    fleet: Number of machines.
    koz: Operational availability.
    """

@overload
def nworking(
    fleet: _Number | _Array,
    koz: _Number | _Array,
) -> NDArray[np.float64]:
    """Expected number of machines in working order, not rounded.

    fleet: Number of machines.
    koz: Operational availability.
    """

@overload
def rexp(
    t: _Number,
    rate: _Number,
) -> float:
    """Reliability at t of a unit with a constant failure rate: exp(-rate * t).

    t: Time, in the unit of the other times.
    rate: Failure rate: 1 / mean life.
    """

@overload
def rexp(
    t: _Number | _Array,
    rate: _Number | _Array,
) -> NDArray[np.float64]:
    """Reliability at t of a unit with a constant failure rate: exp(-rate * t).

    t: Time, in the unit of the other times.
    rate: Failure rate: 1 / mean life.
    """

@overload
def rweibull(
    t: _Number,
    shape: _Number,
    scale: _Number,
) -> float:
    """Reliability at t of a unit with a Weibull life: exp(-(t / scale) ^ shape).

    t: Time, in the unit of the other times.
    shape: Weibull shape b.
    scale: Weibull scale a.
    """

@overload
def rweibull(
    t: _Number | _Array,
    shape: _Number | _Array,
    scale: _Number | _Array,
) -> NDArray[np.float64]:
    """Reliability at t of a unit with a Weibull life: exp(-(t / scale) ^ shape).

    t: Time, in the unit of the other times.
    shape: Weibull shape b.
    scale: Weibull scale a.
    """

@overload
def wshape(
    cv: _Number,
    method: _Text | None = 'approx',
) -> float:
    """Weibull shape from the coefficient of variation.

    cv: Coefficient of variation of the life: deviation / mean.
    method: "approx" for the course's Weibull fit (the default), or "exact".
    """

@overload
def wshape(
    cv: _Number | _Array,
    method: _Text | None = 'approx',
) -> NDArray[np.float64]:
    """Weibull shape from the coefficient of variation.

    cv: Coefficient of variation of the life: deviation / mean.
    method: "approx" for the course's Weibull fit (the default), or "exact".
    """

@overload
def wscale(
    mean_life: _Number,
    cv: _Number,
    method: _Text | None = 'approx',
) -> float:
    """Weibull scale from the mean life and the coefficient of variation.

    mean_life: Mean life of one unit.
    cv: Coefficient of variation of the life: deviation / mean.
    method: "approx" for the course's Weibull fit (the default), or "exact".
    """

@overload
def wscale(
    mean_life: _Number | _Array,
    cv: _Number | _Array,
    method: _Text | None = 'approx',
) -> NDArray[np.float64]:
    """Weibull scale from the mean life and the coefficient of variation.

    mean_life: Mean life of one unit.
    cv: Coefficient of variation of the life: deviation / mean.
    method: "approx" for the course's Weibull fit (the default), or "exact".
    """

@overload
def rstandby(
    t: _Number,
    mean_life: _Number,
    cv: _Number,
    spares: _Number,
    method: _Text | None = 'approx',
    switch: _Number | None = 1,
) -> float:
    """Probability that one working unit and its cold spares last to t.

    t: Time, in the unit of the other times.
    mean_life: Mean life of one unit.
    cv: Coefficient of variation of the life: deviation / mean.
    spares: Number of cold spares.
    method: "approx" for the course's Weibull fit (the default), or "exact".
    switch: Probability that each change-over succeeds (default 1).
    """

@overload
def rstandby(
    t: _Number | _Array,
    mean_life: _Number | _Array,
    cv: _Number | _Array,
    spares: _Number | _Array,
    method: _Text | None = 'approx',
    switch: _Number | _Array | None = 1,
) -> NDArray[np.float64]:
    """Probability that one working unit and its cold spares last to t.

    t: Time, in the unit of the other times.
    mean_life: Mean life of one unit.
    cv: Coefficient of variation of the life: deviation / mean.
    spares: Number of cold spares.
    method: "approx" for the course's Weibull fit (the default), or "exact".
    switch: Probability that each change-over succeeds (default 1).
    """

@overload
def nspares(
    target: _Number,
    t: _Number,
    mean_life: _Number,
    cv: _Number,
    method: _Text | None = 'approx',
) -> int:
    """Fewest cold spares with which RSTANDBY reaches the target.

    target: Reliability wanted, below 1.
    t: Time, in the unit of the other times.
    mean_life: Mean life of one unit.
    cv: Coefficient of variation of the life: deviation / mean.
    method: "approx" for the course's Weibull fit (the default), or "exact".
    """

@overload
def nspares(
    target: _Number | _Array,
    t: _Number | _Array,
    mean_life: _Number | _Array,
    cv: _Number | _Array,
    method: _Text | None = 'approx',
) -> NDArray[np.int_]:
    """Fewest cold spares with which RSTANDBY reaches the target.

    target: Reliability wanted, below 1.
    t: Time, in the unit of the other times.
    mean_life: Mean life of one unit.
    cv: Coefficient of variation of the life: deviation / mean.
    method: "approx" for the course's Weibull fit (the default), or "exact".
    """

def wfit(
    times: _Range,
    failed: _Range | None = None,
) -> list[list[float]]:
    """Maximum-likelihood Weibull law of observed lives, as a row: shape, scale, mean, cv.

    times: Observed lives.
    failed: For each time, 1 for a failure or 0 for a unit still running (default: all failed).
    """

@overload
def kavail(
    mtbf: _Number,
    mttr: _Number,
    spares: _Number | None = 0,
    standby: _Number | None = 'cold',
    crews: _Number | None = 1,
    needed: _Number | None = 1,
) -> float:
    """Steady-state availability of a repairable unit or group.

    mtbf: Mean life of one running unit.
    mttr: Mean repair time of one unit.
    spares: Number of spares (default 0).
    standby: "cold" (the default), "hot", or the fraction of the running failure rate at which a waiting unit fails.
    crews: Units repaired at once (default 1).
    needed: Units that must be sound (default 1).
    """

@overload
def kavail(
    mtbf: _Number | _Array,
    mttr: _Number | _Array,
    spares: _Number | _Array | None = 0,
    standby: _Number | _Array | None = 'cold',
    crews: _Number | _Array | None = 1,
    needed: _Number | _Array | None = 1,
) -> NDArray[np.float64]:
    """Steady-state availability of a repairable unit or group.

    mtbf: Mean life of one running unit.
    mttr: Mean repair time of one unit.
    spares: Number of spares (default 0).
    standby: "cold" (the default), "hot", or the fraction of the running failure rate at which a waiting unit fails.
    crews: Units repaired at once (default 1).
    needed: Units that must be sound (default 1).
    """

@overload
def kavailt(
    t: _Number,
    mtbf: _Number,
    mttr: _Number,
    spares: _Number | None = 0,
    standby: _Number | None = 'cold',
    crews: _Number | None = 1,
    needed: _Number | None = 1,
) -> float:
    """Availability at the moment t of a group that starts with all units sound.

    t: Time, in the unit of the other times.
    mtbf: Mean life of one running unit.
    mttr: Mean repair time of one unit.
    spares: Number of spares (default 0).
    standby: "cold" (the default), "hot", or the fraction of the running failure rate at which a waiting unit fails.
    crews: Units repaired at once (default 1).
    needed: Units that must be sound (default 1).
    """

@overload
def kavailt(
    t: _Number | _Array,
    mtbf: _Number | _Array,
    mttr: _Number | _Array,
    spares: _Number | _Array | None = 0,
    standby: _Number | _Array | None = 'cold',
    crews: _Number | _Array | None = 1,
    needed: _Number | _Array | None = 1,
) -> NDArray[np.float64]:
    """Availability at the moment t of a group that starts with all units sound.

    t: Time, in the unit of the other times.
    mtbf: Mean life of one running unit.
    mttr: Mean repair time of one unit.
    spares: Number of spares (default 0).
    standby: "cold" (the default), "hot", or the fraction of the running failure rate at which a waiting unit fails.
    crews: Units repaired at once (default 1).
    needed: Units that must be sound (default 1).
    """

@overload
def mtbfsys(
    mtbf: _Number,
    mttr: _Number,
    spares: _Number | None = 0,
    standby: _Number | None = 'cold',
    crews: _Number | None = 1,
    needed: _Number | None = 1,
) -> float:
    """Mean up time between failures of the group, in the steady state.

    mtbf: Mean life of one running unit.
    mttr: Mean repair time of one unit.
    spares: Number of spares (default 0).
    standby: "cold" (the default), "hot", or the fraction of the running failure rate at which a waiting unit fails.
    crews: Units repaired at once (default 1).
    needed: Units that must be sound (default 1).
    """

@overload
def mtbfsys(
    mtbf: _Number | _Array,
    mttr: _Number | _Array,
    spares: _Number | _Array | None = 0,
    standby: _Number | _Array | None = 'cold',
    crews: _Number | _Array | None = 1,
    needed: _Number | _Array | None = 1,
) -> NDArray[np.float64]:
    """Mean up time between failures of the group, in the steady state.

    mtbf: Mean life of one running unit.
    mttr: Mean repair time of one unit.
    spares: Number of spares (default 0).
    standby: "cold" (the default), "hot", or the fraction of the running failure rate at which a waiting unit fails.
    crews: Units repaired at once (default 1).
    needed: Units that must be sound (default 1).
    """

@overload
def mttfsys(
    mtbf: _Number,
    mttr: _Number | None = None,
    spares: _Number | None = 0,
    standby: _Number | None = 'cold',
    crews: _Number | None = 1,
    needed: _Number | None = 1,
) -> float:
    """Mean time to the first failure of the group.

    mtbf: Mean life of one running unit.
    mttr: Mean repair time; leave it out for no repair.
    spares: Number of spares (default 0).
    standby: "cold" (the default), "hot", or the fraction of the running failure rate at which a waiting unit fails.
    crews: Units repaired at once (default 1).
    needed: Units that must be sound (default 1).
    """

@overload
def mttfsys(
    mtbf: _Number | _Array,
    mttr: _Number | _Array | None = None,
    spares: _Number | _Array | None = 0,
    standby: _Number | _Array | None = 'cold',
    crews: _Number | _Array | None = 1,
    needed: _Number | _Array | None = 1,
) -> NDArray[np.float64]:
    """Mean time to the first failure of the group.

    mtbf: Mean life of one running unit.
    mttr: Mean repair time; leave it out for no repair.
    spares: Number of spares (default 0).
    standby: "cold" (the default), "hot", or the fraction of the running failure rate at which a waiting unit fails.
    crews: Units repaired at once (default 1).
    needed: Units that must be sound (default 1).
    """

@overload
def rrepair(
    t: _Number,
    mtbf: _Number,
    mttr: _Number,
    spares: _Number | None = 0,
    standby: _Number | None = 'cold',
    crews: _Number | None = 1,
    needed: _Number | None = 1,
) -> float:
    """Probability that a repairable group does not fail up to t.

    t: Time, in the unit of the other times.
    mtbf: Mean life of one running unit.
    mttr: Mean repair time of one unit.
    spares: Number of spares (default 0).
    standby: "cold" (the default), "hot", or the fraction of the running failure rate at which a waiting unit fails.
    crews: Units repaired at once (default 1).
    needed: Units that must be sound (default 1).
    """

@overload
def rrepair(
    t: _Number | _Array,
    mtbf: _Number | _Array,
    mttr: _Number | _Array,
    spares: _Number | _Array | None = 0,
    standby: _Number | _Array | None = 'cold',
    crews: _Number | _Array | None = 1,
    needed: _Number | _Array | None = 1,
) -> NDArray[np.float64]:
    """Probability that a repairable group does not fail up to t.

    t: Time, in the unit of the other times.
    mtbf: Mean life of one running unit.
    mttr: Mean repair time of one unit.
    spares: Number of spares (default 0).
    standby: "cold" (the default), "hot", or the fraction of the running failure rate at which a waiting unit fails.
    crews: Units repaired at once (default 1).
    needed: Units that must be sound (default 1).
    """

@overload
def risksys(
    t: _Number,
    loss: _Number,
    mtbf: _Number,
    mttr: _Number,
    spares: _Number | None = 0,
    standby: _Number | None = 'cold',
    crews: _Number | None = 1,
    needed: _Number | None = 1,
) -> float:
    """Risk: the loss times the expected number of group failures up to t.

    t: Time, in the unit of the other times.
    loss: Loss from one failure of the group.
    mtbf: Mean life of one running unit.
    mttr: Mean repair time of one unit.
    spares: Number of spares (default 0).
    standby: "cold" (the default), "hot", or the fraction of the running failure rate at which a waiting unit fails.
    crews: Units repaired at once (default 1).
    needed: Units that must be sound (default 1).
    """

@overload
def risksys(
    t: _Number | _Array,
    loss: _Number | _Array,
    mtbf: _Number | _Array,
    mttr: _Number | _Array,
    spares: _Number | _Array | None = 0,
    standby: _Number | _Array | None = 'cold',
    crews: _Number | _Array | None = 1,
    needed: _Number | _Array | None = 1,
) -> NDArray[np.float64]:
    """Risk: the loss times the expected number of group failures up to t.

    t: Time, in the unit of the other times.
    loss: Loss from one failure of the group.
    mtbf: Mean life of one running unit.
    mttr: Mean repair time of one unit.
    spares: Number of spares (default 0).
    standby: "cold" (the default), "hot", or the fraction of the running failure rate at which a waiting unit fails.
    crews: Units repaired at once (default 1).
    needed: Units that must be sound (default 1).
    """

@overload
def rstress(
    strength_mean: _Number,
    strength_sd: _Number,
    load_mean: _Number,
    load_sd: _Number,
    strength_law: _Text | None = 'normal',
    load_law: _Text | None = 'normal',
) -> float:
    """Probability that strength exceeds load.

    strength_mean: Mean strength.
    strength_sd: Standard deviation of strength.
    load_mean: Mean load.
    load_sd: Standard deviation of load.
    strength_law: Law of strength: "normal", "lognormal", "weibull", "gamma".
    load_law: Law of load: "normal", "lognormal", "weibull", "gamma".
    """

@overload
def rstress(
    strength_mean: _Number | _Array,
    strength_sd: _Number | _Array,
    load_mean: _Number | _Array,
    load_sd: _Number | _Array,
    strength_law: _Text | None = 'normal',
    load_law: _Text | None = 'normal',
) -> NDArray[np.float64]:
    """Probability that strength exceeds load.

    strength_mean: Mean strength.
    strength_sd: Standard deviation of strength.
    load_mean: Mean load.
    load_sd: Standard deviation of load.
    strength_law: Law of strength: "normal", "lognormal", "weibull", "gamma".
    load_law: Law of load: "normal", "lognormal", "weibull", "gamma".
    """

@overload
def rsafety(
    factor: _Number,
    strength_cv: _Number,
    load_cv: _Number,
) -> float:
    """Probability that strength exceeds load, both normal, from the safety factor.

    factor: Safety factor: mean strength / mean load.
    strength_cv: Coefficient of variation of strength.
    load_cv: Coefficient of variation of load.
    """

@overload
def rsafety(
    factor: _Number | _Array,
    strength_cv: _Number | _Array,
    load_cv: _Number | _Array,
) -> NDArray[np.float64]:
    """Probability that strength exceeds load, both normal, from the safety factor.

    factor: Safety factor: mean strength / mean load.
    strength_cv: Coefficient of variation of strength.
    load_cv: Coefficient of variation of load.
    """

def rsystem(
    scheme: _Text,
    parts: _Range,
) -> float:
    """Exact reliability of a scheme. A name used twice is one physical part.

    scheme: Text: A*B is series, A|B parallel, 2of(A;B;C) a vote, A[3] three independent copies in parallel.
    parts: Two columns: name, reliability.
    """

def rimportance(
    scheme: _Text,
    parts: _Range,
    part: _Text,
    measure: _Text | None = 'birnbaum',
) -> float:
    """How much one part matters to the reliability of a scheme.

    scheme: Text: A*B is series, A|B parallel, 2of(A;B;C) a vote, A[3] three independent copies in parallel.
    parts: Two columns: name, reliability.
    part: The part's name.
    measure: "birnbaum" (the default), "criticality", "raw" (risk achievement worth) or "rrw" (risk reduction worth).
    """

def cutsets(
    scheme: _Text,
) -> list[list[str]]:
    """Minimal cut sets of a scheme, one a row, smallest first.

    scheme: Text: A*B is series, A|B parallel, 2of(A;B;C) a vote, A[3] three independent copies in parallel.
    """

def rnetwork(
    links: _Range,
    source: _Text,
    sink: _Text,
) -> float:
    """Exact probability that two nodes of a network are joined by working links.

    links: Three columns: from, to, reliability. A link works both ways.
    source: The node at one end.
    sink: The node at the other end.
    """

@overload
def rallocate(
    reliabilities: _Range,
    costs: _Range,
    budget: _Number,
) -> list[list[Any]]:
    """Best number of parallel units for each stage in series within a budget, shaped like reliabilities.

    reliabilities: Reliability of one unit of each stage.
    costs: Cost of one unit of each stage.
    budget: The most that all units may cost.
    """

@overload
def rallocate(
    reliabilities: _Range,
    costs: _Range,
    budget: _Number | _Array,
) -> NDArray[Any]:
    """Best number of parallel units for each stage in series within a budget, shaped like reliabilities.

    reliabilities: Reliability of one unit of each stage.
    costs: Cost of one unit of each stage.
    budget: The most that all units may cost.
    """

@overload
def kmarkov(
    transitions: _Range,
    up_states: _Range,
    t: _Number | None = None,
    start: _Text | None = None,
) -> float:
    """Probability that a Markov chain is in an up state at t, or in the long run.

    transitions: Three columns: from, to, rate.
    up_states: The up states: a range, or text like "a;b".
    t: Time; leave it out for the long run.
    start: State at time 0 (default: the first one named).
    """

@overload
def kmarkov(
    transitions: _Range,
    up_states: _Range,
    t: _Number | _Array | None = None,
    start: _Text | None = None,
) -> NDArray[np.float64]:
    """Probability that a Markov chain is in an up state at t, or in the long run.

    transitions: Three columns: from, to, rate.
    up_states: The up states: a range, or text like "a;b".
    t: Time; leave it out for the long run.
    start: State at time 0 (default: the first one named).
    """

def mttfmarkov(
    transitions: _Range,
    up_states: _Range,
    start: _Text | None = None,
) -> float:
    """Mean time until a Markov chain first leaves its up states.

    transitions: Three columns: from, to, rate.
    up_states: The up states: a range, or text like "a;b".
    start: State at time 0 (default: the first one named).
    """

def rwhy(
    function: _Text,
    *arguments: _Range | None,
) -> str:
    """Why a function returns an error for these arguments; empty text when it does not.

    function: The function's name, in quotes.
    arguments: The arguments it was given.
    """
