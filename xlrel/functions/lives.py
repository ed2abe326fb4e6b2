"""Life laws, cold standby and life data."""

from __future__ import annotations

from ..models import MAX_CV, MAX_SPARES, MIN_CV
from . import tables
from .cells import between, keyword, non_negative, positive, probability, whole
from .declaration import Arg, Function

TIME = Arg("t", non_negative, "Time, in the unit of the other times.", "Наробіток, у тих самих одиницях часу.")
_MEAN = Arg("mean_life", positive, "Mean life of one unit.", "Середній наробіток до відмови одного елемента.")
_CV = Arg(
    "cv",
    between(MIN_CV, MAX_CV, f"from {MIN_CV:g} to {MAX_CV:g}"),
    "Coefficient of variation of the life: deviation / mean.",
    "Коефіцієнт варіації наробітку: відхилення / середнє.",
)
_METHOD = Arg(
    "method",
    keyword("approx", "exact"),
    '"approx" for the course\'s Weibull fit (the default), or "exact".',
    '"approx": апроксимація Вейбулла з курсу (типово); "exact": точний закон.',
    "approx",
)


def _fit(times: list[float | None], failed: list[float | None] | None) -> list[list[float]]:
    from ..models.lifedata import fit

    pairs = tables.paired(times, failed or [time and 1 for time in times], "times and failed")
    return fit([time for time, _ in pairs], [mark == 1 for _, mark in pairs])


FUNCTIONS = [
    Function(
        "REXP",
        "weibull.exponential",
        [
            TIME,
            Arg("rate", non_negative, "Failure rate: 1 / mean life.", "Інтенсивність відмов: 1 / середній наробіток."),
        ],
        "Reliability at t of a unit with a constant failure rate: exp(-rate * t).",
        "Імовірність безвідмовної роботи за сталої інтенсивності відмов: exp(-rate * t).",
        ("=REXP(100,0.002)", 0.8187307530779818),
    ),
    Function(
        "RWEIBULL",
        "weibull.survival",
        [
            TIME,
            Arg("shape", positive, "Weibull shape b.", "Параметр форми b."),
            Arg("scale", positive, "Weibull scale a.", "Параметр масштабу a."),
        ],
        "Reliability at t of a unit with a Weibull life: exp(-(t / scale) ^ shape).",
        "Імовірність безвідмовної роботи за законом Вейбулла: exp(-(t / scale) ^ shape).",
        ("=RWEIBULL(50,2,100)", 0.7788007830714049),
    ),
    Function(
        "WSHAPE",
        "weibull.shape",
        [_CV, _METHOD],
        "Weibull shape from the coefficient of variation.",
        "Параметр форми закону Вейбулла за коефіцієнтом варіації.",
        ("=WSHAPE(0.5)", 2.159),
    ),
    Function(
        "WSCALE",
        "weibull.scale",
        [_MEAN, _CV, _METHOD],
        "Weibull scale from the mean life and the coefficient of variation.",
        "Параметр масштабу закону Вейбулла за середнім наробітком і коефіцієнтом варіації.",
        ("=WSCALE(600,0.5)", 677.5035489146373),
    ),
    Function(
        "RSTANDBY",
        "standby.reliability",
        [
            TIME,
            _MEAN,
            _CV,
            Arg(
                "spares",
                whole(0, MAX_SPARES),
                "Number of cold spares.",
                "Кількість ненавантажених резервних елементів.",
            ),
            _METHOD,
            Arg(
                "switch",
                probability,
                "Probability that each change-over succeeds (default 1).",
                "Імовірність успіху кожного перемикання (типово 1).",
                1,
            ),
        ],
        "Probability that one working unit and its cold spares last to t.",
        "Імовірність безвідмовної роботи до t за резервування заміщенням.",
        ("=RSTANDBY(1000,600,0.5,2)", 0.9336337752176956),
    ),
    Function(
        "NSPARES",
        "standby.fewest_spares",
        [
            Arg("target", probability, "Reliability wanted, below 1.", "Потрібна ймовірність, менша за 1."),
            TIME,
            _MEAN,
            _CV,
            _METHOD,
        ],
        "Fewest cold spares with which RSTANDBY reaches the target.",
        "Найменша кількість резервних елементів, за якої RSTANDBY досягає потрібного значення.",
        ("=NSPARES(0.95,1000,600,0.5)", 3),
    ),
    Function(
        "WFIT",
        _fit,
        [
            Arg("times", tables.column(positive), "Observed lives.", "Спостережені наробітки."),
            Arg(
                "failed",
                tables.column(whole(0, 1)),
                "For each time, 1 for a failure or 0 for a unit still running (default: all failed).",
                "Для кожного наробітку: 1, якщо відмова, або 0, якщо елемент ще працює (типово всі відмовили).",
                None,
            ),
        ],
        "Maximum-likelihood Weibull law of observed lives, as a row: shape, scale, mean, cv.",
        "Закон Вейбулла за методом найбільшої правдоподібності; рядок: форма, масштаб, середнє, варіація.",
        ("=INDEX(WFIT({310;420;505;590;640;720;800;800},{1;1;1;1;1;1;0;0}),1,1)", 3.1890621562661985),
        returns_array=True,
    ),
]
