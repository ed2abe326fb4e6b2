"""Series, parallel, voting and operational availability."""

from __future__ import annotations

from ..models.blocks import MAX_VOTING_UNITS, k_of_n, parallel, product, series
from .cells import non_negative, probabilities, probability, whole
from .declaration import Arg, Function

_R = Arg(
    "r",
    probabilities,
    "Reliabilities from 0 to 1: any mix of values and ranges.",
    "Імовірності безвідмовної роботи від 0 до 1: числа або діапазони.",
    repeats=True,
)

FUNCTIONS = [
    Function(
        "RSERIES",
        series,
        [_R],
        "Reliability of units in series: the product of r.",
        "Імовірність безвідмовної роботи за послідовного з'єднання: добуток r.",
        ("=RSERIES(0.9,0.8)", 0.72),
    ),
    Function(
        "RPARALLEL",
        parallel,
        [_R],
        "Reliability of units in parallel: 1 minus the product of (1 - r).",
        "Імовірність безвідмовної роботи за паралельного з'єднання: 1 мінус добуток (1 - r).",
        ("=RPARALLEL(0.9,0.8)", 0.98),
    ),
    Function(
        "RKOFN",
        k_of_n,
        [
            Arg("k", whole(0, MAX_VOTING_UNITS), "How many units must work.", "Скільки елементів мають працювати."),
            Arg("n", whole(1, MAX_VOTING_UNITS), "How many units there are.", "Скільки всього елементів."),
            Arg("r", probabilities, "One reliability, or a range of n.", "Одна ймовірність або діапазон із n значень."),
        ],
        "Probability that at least k of n units work.",
        "Імовірність того, що працюють щонайменше k з n елементів.",
        ("=RKOFN(2,3,0.9)", 0.972),
    ),
    Function(
        "KOZ",
        product,
        [
            Arg("availability", probability, "Availability, from 0 to 1.", "Коефіцієнт готовності від 0 до 1."),
            Arg("reliability", probability, "Reliability over the task.", "Імовірність безвідмовної роботи."),
        ],
        "Operational availability: ready at the start, and no failure during the task.",
        "Коефіцієнт оперативної готовності: готовність на початку й робота без відмов.",
        ("=KOZ(0.95,0.9)", 0.855),
    ),
    Function(
        "NWORKING",
        product,
        [
            Arg("fleet", non_negative, "Number of machines.", "Кількість машин."),
            Arg("koz", probability, "Operational availability.", "Коефіцієнт оперативної готовності."),
        ],
        "Expected number of machines in working order, not rounded.",
        "Очікувана кількість працездатних машин, без округлення.",
        ("=NWORKING(40,0.915)", 36.6),
    ),
]
