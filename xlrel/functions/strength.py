"""Strength against load."""

from __future__ import annotations

from .cells import keyword, non_negative, number, positive
from .declaration import Arg, Function

_LAW = keyword("normal", "lognormal", "weibull", "gamma")
_LAWS = '"normal", "lognormal", "weibull", "gamma"'

FUNCTIONS = [
    Function(
        "RSTRESS",
        "strength.interference",
        [
            Arg("strength_mean", number, "Mean strength.", "Середня міцність."),
            Arg("strength_sd", non_negative, "Standard deviation of strength.", "Стандартне відхилення міцності."),
            Arg("load_mean", number, "Mean load.", "Середнє навантаження."),
            Arg("load_sd", non_negative, "Standard deviation of load.", "Стандартне відхилення навантаження."),
            Arg("strength_law", _LAW, f"Law of strength: {_LAWS}.", f"Закон міцності: {_LAWS}.", "normal"),
            Arg("load_law", _LAW, f"Law of load: {_LAWS}.", f"Закон навантаження: {_LAWS}.", "normal"),
        ],
        "Probability that strength exceeds load.",
        "Імовірність того, що міцність перевищує навантаження.",
        ("=RSTRESS(125,16,90,10)", 0.9682016218155888),
    ),
    Function(
        "RSAFETY",
        "strength.from_safety_factor",
        [
            Arg(
                "factor",
                positive,
                "Safety factor: mean strength / mean load.",
                "Коефіцієнт запасу: середня міцність / середнє навантаження.",
            ),
            Arg("strength_cv", non_negative, "Coefficient of variation of strength.", "Коефіцієнт варіації міцності."),
            Arg("load_cv", non_negative, "Coefficient of variation of load.", "Коефіцієнт варіації навантаження."),
        ],
        "Probability that strength exceeds load, both normal, from the safety factor.",
        "Імовірність того, що міцність перевищує навантаження (нормальні закони), за коефіцієнтом запасу.",
        ("=RSAFETY(125/90,16/125,10/90)", 0.9682016218155888),
    ),
]
