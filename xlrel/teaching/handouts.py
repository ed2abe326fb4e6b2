"""Handouts for a whole class. Those with the same two schemes differ in six cells, so each layout is made once."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from ..books import Book, files
from ..hosts import headless
from ..hosts.headless import Calculation
from ..sheets import uncalculated
from . import fields, key
from .assignment import Report
from .course import Course
from .students import Student


def write_class(
    students: list[Student], course: Course, folder: Path, language: str, portable: bool, force: bool
) -> Iterator[Path]:
    """Check that nothing is in the way and write the key. Each handout is written as its path is taken."""
    paths = {student.token: folder / "students" / student.file for student in students}
    files.check_new([folder / "key.xlsx", *paths.values()], force)
    files.write(folder / "key.xlsx", key.build(students, course, language))

    def written() -> Iterator[Path]:
        for _, group in groupby(sorted(students, key=_layout), _layout):
            alike = list(group)
            report = Report(course, alike[0].variant, language, blank=True, portable=portable)
            blank = uncalculated(report.document)
            for student in alike:
                files.write(paths[student.token], _personal(blank, report, student))
                yield paths[student.token]

    return written()


def _layout(student: Student) -> tuple[tuple[str, str], str]:
    return student.variant.schemes, student.variant.cipher[2]


def _personal(blank: bytes, report: Report, student: Student) -> bytes:
    values: dict[str, str | float] = dict(zip(fields.INPUTS, student.variant.r))
    values.update(student=student.name, cipher=student.variant.cipher, stamp=fields.stamp(student.token))
    book = Book(blank)
    book.sheets[0].fill({report.places[name][1:]: value for name, value in values.items()})
    return headless.with_values(Calculation(book))
