"""Handouts for a whole class."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from ..books import files
from . import key
from .redundancy import assignment
from .redundancy.course import Course
from .students import Student


def write_class(students: list[Student], course: Course, folder: Path, language: str, force: bool) -> Iterator[Path]:
    """Check that nothing is in the way and write the key. Each handout is written as its path is taken."""
    paths = {student.token: folder / "students" / student.file for student in students}
    files.check_new([folder / "key.xlsx", *paths.values()], force)
    files.write(folder / "key.xlsx", key.build(students, course, language))

    def written() -> Iterator[Path]:
        for student in sorted(students, key=lambda student: assignment.layout_of(student.variant)):
            handout = assignment.personal(course, student.variant, language, True, student.name, student.token)
            files.write(paths[student.token], handout)
            yield paths[student.token]

    return written()
