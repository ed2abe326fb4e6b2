"""The repairable group."""

from __future__ import annotations

from ..errors import XlrelError
from ..models import MAX_GROUP_UNITS
from .cells import non_negative, positive, probability, show, single, whole
from .declaration import Arg, Function
from .lives import TIME


def _standby(value: object) -> float:
    cell = single(value)
    if isinstance(cell, str) and cell.strip().lower() in ("cold", "hot"):
        return float(cell.strip().lower() == "hot")
    try:
        return probability(cell)
    except XlrelError as error:
        raise XlrelError(f'is {show(cell)}; it must be "cold", "hot" or a number from 0 to 1', error.code) from None


_MTBF = Arg("mtbf", positive, "Mean life of one running unit.", "Середній наробіток на відмову одного елемента.")
_MTTR = Arg("mttr", non_negative, "Mean repair time of one unit.", "Середній час відновлення одного елемента.")
_GROUP = [
    Arg(
        "spares",
        whole(0, MAX_GROUP_UNITS),
        "Number of spares (default 0).",
        "Кількість резервних елементів (типово 0).",
        0,
    ),
    Arg(
        "standby",
        _standby,
        '"cold" (the default), "hot", or the fraction of the running failure rate at which a waiting unit fails.',
        '"cold": заміщення (типово); "hot": постійне резервування; або частка робочої інтенсивності відмов.',
        "cold",
    ),
    Arg(
        "crews",
        whole(1, MAX_GROUP_UNITS),
        "Units repaired at once (default 1).",
        "Кількість ремонтних бригад (типово 1).",
        1,
    ),
    Arg(
        "needed",
        whole(1, MAX_GROUP_UNITS),
        "Units that must be sound (default 1).",
        "Скільки елементів мають бути справними (типово 1).",
        1,
    ),
]

FUNCTIONS = [
    Function(
        "KAVAIL",
        "repair.availability",
        [_MTBF, _MTTR, *_GROUP],
        "Steady-state availability of a repairable unit or group.",
        "Стаціонарний коефіцієнт готовності відновлюваного елемента або групи.",
        ("=KAVAIL(380,38,1)", 110 / 111),
    ),
    Function(
        "KAVAILT",
        "repair.availability_at",
        [TIME, _MTBF, _MTTR, *_GROUP],
        "Availability at the moment t of a group that starts with all units sound.",
        "Функція готовності в момент t для групи, усі елементи якої спочатку справні.",
        ("=KAVAILT(10,380,20)", 0.9795388756950615),
    ),
    Function(
        "MTBFSYS",
        "repair.mean_up_time",
        [_MTBF, _MTTR, *_GROUP],
        "Mean up time between failures of the group, in the steady state.",
        "Середній наробіток між відмовами групи в усталеному режимі.",
        ('=MTBFSYS(380,38,1,"hot")', 2280),
    ),
    Function(
        "MTTFSYS",
        "repair.mean_first_failure",
        [
            _MTBF,
            Arg(
                "mttr",
                non_negative,
                "Mean repair time; leave it out for no repair.",
                "Середній час відновлення; пропустіть, якщо відновлення немає.",
                None,
            ),
            *_GROUP,
        ],
        "Mean time to the first failure of the group.",
        "Середній наробіток до першої відмови групи.",
        ('=MTTFSYS(380,38,1,"hot")', 2470),
    ),
    Function(
        "RREPAIR",
        "repair.reliability",
        [TIME, _MTBF, _MTTR, *_GROUP],
        "Probability that a repairable group does not fail up to t.",
        "Імовірність безвідмовної роботи відновлюваної групи до моменту t.",
        ("=RREPAIR(1000,380,38,1)", 0.8075299320082598),
    ),
    Function(
        "RISKSYS",
        "repair.risk",
        [
            TIME,
            Arg("loss", non_negative, "Loss from one failure of the group.", "Втрати від однієї відмови групи."),
            _MTBF,
            _MTTR,
            *_GROUP,
        ],
        "Risk: the loss times the expected number of group failures up to t.",
        "Ризик: втрати, помножені на очікувану кількість відмов групи до моменту t.",
        ("=RISKSYS(1000,8.5,380,38)", 20.40517616354935),
    ),
]
