"""Giving each student of a roster a cipher, a file name and a token that finds them in the key."""

from __future__ import annotations

import hashlib
import re
from collections import Counter
from typing import NamedTuple

from ..errors import Refusal
from ..locale import _
from .redundancy.course import Course, Variant
from .rosters.reading import Entry


class Student(NamedTuple):
    name: str
    variant: Variant
    token: str
    file: str = ""
    cipher_is_ours: bool = False


def _digest(*parts: object) -> str:
    return hashlib.sha256("\n".join(map(str, parts)).encode()).hexdigest()


def _free_ciphers(entries: list[Entry]) -> dict[int, str]:
    """By row. A cipher follows from the name, so it seldom changes when the list is sorted or added to."""
    taken = {entry.cipher for entry in entries if entry.cipher}
    lacking = sorted((entry.name, entry.row) for entry in entries if not entry.cipher)
    if len(lacking) > 1000 - len(taken):
        raise Refusal(
            _(
                "{count} students have no cipher, and only {free} are free; split the list",
                count=len(lacking),
                free=1000 - len(taken),
            )
        )
    given = {}
    for name, row in lacking:
        start = int(_digest(name), 16)
        given[row] = next(c for step in range(1000) if (c := f"{(start + 137 * step) % 1000:03}") not in taken)
        taken.add(given[row])
    return given


def enrol(entries: list[Entry], course: Course) -> list[Student]:
    free = _free_ciphers(entries)
    seen: Counter[str] = Counter()
    students = []
    for entry in entries:
        cipher = entry.cipher or free[entry.row]
        words = re.findall(r"\w+(?:['’ʼ-]\w+)*", entry.name)
        stem = f"{' '.join(words).encode()[:150].decode(errors='ignore').strip() or 'student'} {cipher}"
        seen[stem.casefold()] += 1
        twin = seen[stem.casefold()]
        file = f"{stem}.xlsx" if twin == 1 else f"{stem} ({twin}).xlsx"
        token = "s" + _digest(entry.name, cipher, twin)[:12]
        students.append(Student(entry.name, course.variant(cipher), token, file, not entry.cipher))
    return students


def shared_ciphers(students: list[Student]) -> list[str]:
    return [cipher for cipher, count in Counter(s.variant.cipher for s in students).items() if count > 1]
