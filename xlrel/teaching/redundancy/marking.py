"""Marks for one student's answers, against the key's data."""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import NamedTuple

from ...errors import XlrelError
from ...functions import cells
from ...models import blocks
from ..marking.submission import Uncalculated
from . import fields
from .course import DIGITS, MAX_STAGE_UNITS, Course, Variant, most_reliable

TOLERANCE = 0.00005  # half of the fourth decimal

RIGHT, CARRIED, WRONG, EMPTY, UNREAD = "right", "carried", "wrong", "empty", "unread"

# Only at the start of a word: "reliabilities", "порівняно" and "сравнение" say nothing of a tie.
_EQUAL = re.compile(r"\b(?:equal|same\b|tie[ds]?\b|однаков|одинаков|рівн[аеиіо]\b|рівно|равн)|^=$", re.IGNORECASE)
_THAN = re.compile(r"\b(?:than|ніж|чем|higher|greater|вищ\w+|більш\w*|выше|больше)\b", re.IGNORECASE)
_WORSE = re.compile(r"worse|less|lower|\bnot\b|гірш|менш|хуж|мень|\bне\b|<", re.IGNORECASE)
_BETTER = re.compile(r"better|more reliable|кращ|надійніш|лучш|над[её]жнее|>", re.IGNORECASE)
_DIGIT = re.compile(r"(?<![0-9])(?<![0-9][.,])(?<![RP])[0-9](?![0-9]|[.,][0-9])")


class Mark(NamedTuple):
    """`given` and `expected` are as they should be shown to the teacher."""

    verdict: str
    points: float
    given: str
    expected: str


def worth(course: Course, field: str) -> float:
    return course.marks["stage" if "stage" in field else "system" if field in fields.SYSTEMS else field]


def number(value: object) -> float | None:
    with suppress(XlrelError):
        return cells.number(value)
    return None


def _round(value: float, places: int) -> float:
    return math.floor(value * 10.0**places + 0.5 + 1e-9) / 10.0**places


def _products(stages: list[float]) -> list[float]:
    """The product of the stages as they are, and with any of them rounded as a student would."""
    return [
        math.prod(choice)
        for places in (4, 5)
        for choice in itertools.product(*((stage, _round(stage, places)) for stage in stages))
    ]


def _schemes_named(value: object, course: Course) -> list[str] | None:
    """The scheme that an answer names: a number, a sentence, or its units ("2 2 2"). Empty for "equal"."""
    text = cells.show(value) if not isinstance(value, str) else value.strip()
    digits = _DIGIT.findall(text)
    units = re.search(r"(?<![0-9.,])([1-8])\W{0,2}([1-8])\W{0,2}([1-8])(?![0-9])", text)
    by_units = [
        digit for digit, counts in course.schemes.items() if units and counts == tuple(map(int, units.groups()))
    ]
    if by_units:
        return by_units[:1]
    if _WORSE.search(text):
        return None
    one_scheme = len(set(digits)) == 1
    better = _BETTER.search(text)  # "2 is better than 5"
    if _EQUAL.search(text):  # "2 is better with the same units" is left to the teacher
        return None if one_scheme or better or _THAN.search(text) else []
    if one_scheme:
        return digits[:1]
    before = _DIGIT.findall(text[: better.start()]) if better else []
    return before if len(before) == 1 else None


class _Marker:
    def __init__(self, course: Course, variant: Variant, values: Mapping[str, object], tolerance: float) -> None:
        self.course, self.r, self.values, self.tolerance = course, variant.r, values, tolerance
        self.marks: dict[str, Mark] = {}
        self.systems = dict(zip(variant.schemes, map(self.scheme, (0, 1), variant.schemes)))
        self.conclusion()
        self.starred()

    def near(self, given: float, candidates: list[float]) -> bool:
        return any(abs(given - candidate) <= self.tolerance + 1e-12 for candidate in candidates)

    def judge(self, field: str, expected: str, verdict: Callable[[object], str]) -> None:
        value = self.values.get(field)
        if isinstance(value, Uncalculated):
            found, given = UNREAD, value.cause
        elif value is None or (isinstance(value, str) and not value.strip()):
            found, given = EMPTY, ""
        else:
            found, given = verdict(value), f"{value:.8g}" if isinstance(value, float) else cells.show(value)
        share = {RIGHT: 1.0, CARRIED: self.course.marks["carried_forward"]}.get(found, 0.0)
        self.marks[field] = Mark(found, share * worth(self.course, field), given, expected)

    def numeric(self, field: str, right: list[float], follows: list[float], rivals: list[float]) -> float | None:
        """`rivals` are the answers to other questions: one of them, to every digit, is no rounding of this one."""

        def verdict(value: object) -> str:
            given = number(value)
            if given is None:
                return WRONG
            rounded = any(abs(given - _round(each, places)) < 1e-13 for each in right for places in range(17))
            if self.near(given, right) and (rounded or all(abs(given - rival) > 1e-13 for rival in rivals)):
                return RIGHT
            return CARRIED if self.near(given, follows) else WRONG

        self.judge(field, f"{right[0]:.6f}" if right[0] < 0.9999 else f"{right[0]:.10g}", verdict)
        return None if self.marks[field].verdict == UNREAD else number(self.values.get(field))

    def scheme(self, order: int, digit: str) -> float | None:
        stages = self.course.stages(self.r, digit)
        theirs = []
        for field, stage, r in zip(fields.STAGES[order], stages, self.r):
            rivals = [blocks.parallel([r] * count) for count in range(1, MAX_STAGE_UNITS + 1)]
            given = self.numeric(field, [stage], [], rivals)
            theirs.append(stage if given is None else given)
        slipped = any(self.marks[field].verdict == WRONG for field in fields.STAGES[order])
        own = _products(theirs) if all(abs(stage) < 1e9 for stage in theirs) else []
        return self.numeric(fields.SYSTEMS[order], _products(stages) + own * (not slipped), own * slipped, [])

    def conclusion(self) -> None:
        right = self.course.best(self.r, "".join(self.systems))
        known = {d: self.course.system(self.r, d) if given is None else given for d, given in self.systems.items()}
        theirs = most_reliable(known)
        slipped = any(self.marks[field].verdict in (WRONG, CARRIED) for field in fields.SYSTEMS)

        def verdict(value: object) -> str:
            named = _schemes_named(value, self.course)
            if named is None:
                return UNREAD
            chosen = set(named or self.systems)
            if chosen <= set(right):
                return RIGHT
            # Two systems can be equal to four decimals, and then a student who rounded cannot tell them apart.
            return (CARRIED if slipped else RIGHT) if chosen == set(theirs) else WRONG

        self.judge("conclusion", right[0] if len(right) == 1 else "=", verdict)

    def starred(self) -> None:
        best = self.course.best(self.r)
        named = _schemes_named(self.values.get("best_scheme"), self.course)
        self.judge("best_scheme", "/".join(best), lambda _: (RIGHT if named[0] in best else WRONG) if named else UNREAD)
        follows = (
            _products(self.course.stages(self.r, named[0]))
            if named and self.marks["best_scheme"].verdict == WRONG
            else []
        )
        rivals = [self.course.system(self.r, digit) for digit in DIGITS]
        self.numeric(
            "best_reliability", [p for d in best for p in _products(self.course.stages(self.r, d))], follows, rivals
        )


def mark(
    course: Course, variant: Variant, values: Mapping[str, object], tolerance: float = TOLERANCE
) -> dict[str, Mark]:
    """A mark for each field of fields.ANSWERS."""
    return _Marker(course, variant, values, tolerance).marks
